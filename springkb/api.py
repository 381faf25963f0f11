"""The public names."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, Unpack

from designers.errors import DesignError as DesignError
from designers.errors import InputError as InputError
from kb import design as designing
from kb import ranking
from kb.catalog import CatalogError as CatalogError
from kb.catalog import open_catalog
from kb.request import Inputs, resolve
from springkb.results import Candidate as Candidate
from springkb.results import Design, Ranking


def rank(
    *, all_materials: bool = False, db: str | Path | None = None, **inputs: Unpack[Inputs]
) -> Ranking:
    """Size every family for a requirement, and rank them. Raises `InputError` for bad input."""
    query, catalog = resolve(inputs), open_catalog(db)
    return Ranking(catalog, ranking.rank(catalog, query, all_materials=all_materials))


def design(
    family: str,
    *,
    set: Mapping[str, str | float] | None = None,
    verify: bool = False,
    db: str | Path | None = None,
    **inputs: Any,
) -> Design:
    """One family in detail. `set` pins parameters by name; `inputs` are those of `rank`."""
    query, catalog = resolve(inputs), open_catalog(db)
    entrant = designing.entrant_for(catalog, query, family, set or {})
    return Design(catalog, designing.design(entrant, query.requirement, verify=verify))
