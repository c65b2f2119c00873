"""What people run: scenario files, studies, sweeps, lessons, the command line and the server.

The public names are listed in ``__init__.pyi``.
"""

import lazy_loader

import viz as _viz  # noqa: F401  (in Jupyter, this makes a trace show as the stepper)

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
