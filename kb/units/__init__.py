"""Quantities as people type and read them. Everything inside the program is SI."""

from kb.units.kinds import KIND_OF_UNIT, Kind, System
from kb.units.reading import parse, unit_factor
from kb.units.showing import display, figure, show, show_range

__all__ = [
    "KIND_OF_UNIT",
    "Kind",
    "System",
    "display",
    "figure",
    "parse",
    "show",
    "show_range",
    "unit_factor",
]
