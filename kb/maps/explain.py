"""A map in sentences."""

from collections import Counter
from collections.abc import Sequence

from kb.catalog import SpringType
from kb.maps.grid import Map, Plan, map_to_dict
from kb.request import FIELDS
from kb.units import System, show


def held(drawn: Map, system: System) -> str:
    """What stays the same in every cell."""
    plan: Plan = drawn.plan
    fixed = map_to_dict(Map(plan, ()))["requirement"]
    parts = []
    for name, field in FIELDS.items():
        if field.unit is None or field.group not in ("Load", "Limits", "Duty"):
            continue
        key = next((key for key in fixed if key == name or key.startswith(f"{name}_")), "")
        if fixed.get(key) and (name != "curve_tolerance" or plan.query.requirement.curve):
            unit = "N_per_m" if key.endswith("N_per_m") else field.unit
            parts.append(f"{field.label.lower()} {show(fixed[key], unit, system)}")
    ways = "both directions" if plan.query.requirement.both_ways else "one way"
    return f"In every cell: {', '.join([*parts, ways])}."


def shares(drawn: Map, kinds: Sequence[SpringType]) -> str:
    names: dict[str | None, str] = {kind.id: kind.name for kind in kinds}
    counts = Counter(cell.winner for cell in drawn.cells)
    empty = counts.pop(None, 0)
    if not counts:
        return "Nothing fits anywhere on this map."
    wins = ", ".join(f"{names[family]} {count}" for family, count in counts.most_common())
    return f"Of {len(drawn.cells)} cells: {wins}." + (f" Nothing fits in {empty}." if empty else "")
