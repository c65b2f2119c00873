"""The economics of peer monitoring: teams, contracts, elimination, design and play.

The public names are listed in ``__init__.pyi``. Each loads on first use, so that a mistake in a
scenario is reported before Mesa and SciPy are imported.
"""

import warnings

import lazy_loader

# Mesa imports tqdm, which greets every notebook that lacks ipywidgets with this.
warnings.filterwarnings("ignore", "IProgress not found", module="tqdm")

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
