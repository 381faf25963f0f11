"""Size every kind of spring for a joint, and rank them fairly.

Inputs are the command line's flags, as text with units or as numbers in its default units.
Results carry the keys of its JSON, in SI. Only the names in `__all__` are public.
"""

from designers.errors import DesignError, InputError
from kb.catalog import CatalogError
from springkb.api import design, rank
from springkb.results import Candidate, Design, Ranking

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
