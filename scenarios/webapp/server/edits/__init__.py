"""The sandbox's edits, each turning one design into another."""

from scenarios.webapp.server.edits.actions import edited
from scenarios.webapp.server.edits.edit import Edit

__all__ = ["Edit", "edited"]
