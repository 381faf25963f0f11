"""The user's own materials and measured springs."""

from kb.own.entries import Entry, checked_text
from kb.own.materials import MATERIALS
from kb.own.shelf import Shelf
from kb.own.springs import SPRINGS

__all__ = ["MATERIALS", "SPRINGS", "Entry", "Shelf", "checked_text"]
