"""Sphinx's settings for the manual. Build it with ``sphinx-build -W docs build/manual``."""

from importlib.metadata import version as installed_version

from pygments.lexers.special import TextLexer
from sphinx.highlighting import lexers

project = html_title = "peermon"
release = installed_version("peermon")
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]

myst_enable_extensions = ["strikethrough"]
suppress_warnings = ["myst.strikethrough"]  # which only says that it needs HTML
myst_heading_anchors = 3  # so that links to sections work here as they do in plain Markdown
lexers["csv"] = TextLexer()

autodoc_typehints = "none"  # the docstrings give each type in words
autodoc_member_order = "bysource"
autodoc_preserve_defaults = True
napoleon_use_ivar = True
napoleon_use_rtype = False

html_theme = "furo"
html_show_copyright = html_show_sourcelink = False
toc_object_entries_show_parents = "hide"
