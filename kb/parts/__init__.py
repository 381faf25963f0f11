"""Stock parts: lists that users import, the search through them, and laws fitted to them.

Reading a file is in `kb.parts.reading`, which ranking has no need to load.
"""

from kb.parts.choice import StockChoice
from kb.parts.find import find_parts, nearest_parts
from kb.parts.fit import Fit, FittedLaw, fit_list, fitted_laws, save_law
from kb.parts.store import (
    PartList,
    list_materials,
    part_lists,
    remove_list,
    save_list,
    shipped_files,
)

__all__ = [
    "Fit",
    "FittedLaw",
    "PartList",
    "StockChoice",
    "find_parts",
    "fit_list",
    "fitted_laws",
    "list_materials",
    "nearest_parts",
    "part_lists",
    "remove_list",
    "save_law",
    "save_list",
    "shipped_files",
]
