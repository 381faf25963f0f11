"""Stock parts for a requirement."""

from collections.abc import Sequence
from dataclasses import replace

from sqlalchemy import select

from designers.candidate import Unit, Violation
from designers.errors import InputError, unknown_name
from designers.requirement import Limits, Requirement
from kb.catalog import Catalog
from kb.catalog.models import PartListRow
from kb.parts.choice import StockChoice
from kb.parts.store import list_named, load_parts
from kb.units import show

MOST_TOLERANCE = 0.9
MOST_CHOICES = 10_000
_SIZES: dict[str, Unit] = {"mass": "kg", "volume": "m3", "diameter": "m", "length": "m"}


def find_parts(
    catalog: Catalog,
    requirement: Requirement,
    *,
    rate_tolerance: float = 0.1,
    count: int | None = None,
    limit: int = 10,
    families: Sequence[str] = (),
    materials: Sequence[str] = (),
    list_name: str | None = None,
) -> tuple[StockChoice, ...]:
    """The best by the requirement's objective, each part once, at `count` or at its best count."""
    if not 0 <= rate_tolerance <= MOST_TOLERANCE:
        said = show(rate_tolerance, "share")
        raise InputError("rate_tolerance", f"{said} is out of range. Give 0 to 90 %.")
    if not 1 <= limit <= MOST_CHOICES:
        raise InputError("limit", f"{limit} is out of range. Give 1 to {MOST_CHOICES}.")
    with catalog.reading() as session:
        rows = session.scalars(select(PartListRow).order_by(PartListRow.name)).all()
        stock = [
            (row.name, row.kind, load_parts(session, row.id))
            for row in ([list_named(session, list_name)] if list_name else rows)
            if not families or row.kind in families
        ]
    if not stock:
        return ()
    from kb.parts.matching import best_in_list, need_of

    known = {each.id: each for each in catalog.materials()}
    for each in materials:
        if each not in known:
            raise unknown_name("material", each, known)
    need = need_of(requirement, rate_tolerance, catalog.hardware())
    counts = [count] if count else list(range(1, requirement.max_count + 1))
    choices = [
        choice
        for name, family, parts in stock
        for choice in best_in_list(name, family, parts, known, materials, need, counts, limit)
    ]
    choices.sort(key=lambda each: (getattr(each, requirement.objective), each.mass))
    # The same part may stand in two lists.
    unique: dict[tuple[str, int, str], StockChoice] = {}
    for choice in choices:
        unique.setdefault((choice.part_number, choice.count, f"{choice.mass:.3e}"), choice)
    return tuple(unique.values())[:limit]


def nearest_parts(
    catalog: Catalog, requirement: Requirement, *, limit: int = 3, **options: object
) -> tuple[StockChoice, ...]:
    """Those that carry the load at the rate, and miss the limits of size by the least."""
    limits = requirement.limits
    loose = Limits(min_bore=limits.min_bore, curve_tolerance=limits.curve_tolerance)
    allowed = {name: getattr(limits, f"max_{name}") for name in _SIZES}
    found = {}
    for objective in (name for name, most in allowed.items() if most < float("inf")):
        relaxed = replace(requirement, limits=loose, objective=objective)  # type: ignore[arg-type]
        for choice in find_parts(catalog, relaxed, limit=20, **options):  # type: ignore[arg-type]
            missed = tuple(
                Violation(f"max_{name}", allowed[name], getattr(choice, name), unit)
                for name, unit in _SIZES.items()
                if getattr(choice, name) > allowed[name]
            )
            found[choice.part_number, choice.count] = replace(choice, violations=missed)

    def worst(choice: StockChoice) -> float:
        return max((each.needed / each.allowed for each in choice.violations), default=0.0)

    return tuple(sorted(found.values(), key=worst)[:limit])
