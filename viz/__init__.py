"""Views of a result: sentences, pictures, pages and files. ``__init__.pyi`` lists the names."""

import lazy_loader

from viz.notebook import show_traces_as_steppers as _show_traces_as_steppers

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
_show_traces_as_steppers()
