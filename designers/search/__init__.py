"""One deterministic, batched search that sizes every family."""

from designers.search.family import SearchedFamily
from designers.search.model import Bound, Cases, Sizing, Span, at_least, at_most, combinations

__all__ = [
    "Bound",
    "Cases",
    "SearchedFamily",
    "Sizing",
    "Span",
    "at_least",
    "at_most",
    "combinations",
]
