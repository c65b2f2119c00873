"""Views of a result: sentences, pictures, pages and files. ``__init__.pyi`` lists the names."""

import lazy_loader

from viz.notebook import register_views as _register_views

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
_register_views()
