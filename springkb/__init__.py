"""Size every kind of spring for a joint, and rank them fairly.

Inputs are the command line's flags, as text with units or as numbers in its default units.
Results carry the keys of its JSON, in SI. Only the names in `__all__` are public.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from springkb.api import (
        Candidate,
        CatalogError,
        Design,
        DesignError,
        InputError,
        Ranking,
        design,
        rank,
    )

__all__ = [
    "Candidate",
    "CatalogError",
    "Design",
    "DesignError",
    "InputError",
    "Ranking",
    "design",
    "rank",
]


def __getattr__(name: str) -> Any:
    """Loads the API on first use, so that the command can set itself up before NumPy loads."""
    if name not in __all__:
        raise AttributeError(f"module 'springkb' has no attribute {name!r}")
    return getattr(import_module("springkb.api"), name)


def __dir__() -> list[str]:
    return __all__
