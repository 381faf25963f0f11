"""From rows to the values that the mechanics and the charts work with."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, get_args

from designers.candidate import Evidence
from designers.material import Form, Material, TensileLaw
from scaling.strength import STEEL_ENDURANCE_CYCLES

Row = Mapping[str, Any]

OWN_SOURCE = "own"
_ROUNDING = 1.0001  # of a size range that was typed in inches
FORMS: tuple[str, ...] = get_args(Form)
_LAW_NEEDS = {
    "constant": ["tensile_strength_Pa"],
    "log": ["tensile_strength_Pa", "tensile_drop_Pa"],
    "power": ["tensile_strength_Pa", "tensile_exponent"],
    "table": [],
}
_OPTIONAL = (
    "yield_strength_Pa", "tensile_cap_Pa", "fatigue_strength_Pa", "fatigue_cycles", "min_size_m",
    "max_size_m",
)  # fmt: skip


def to_material(row: Row, wire_sizes: Sequence[float]) -> Material:
    forms = frozenset(row["forms"].split())
    low, high = row["min_size_m"] or 0.0, row["max_size_m"] or math.inf
    on_sale = tuple(size for size in wire_sizes if low / _ROUNDING <= size <= high * _ROUNDING)
    return Material(
        id=row["id"],
        name=row["name"],
        forms=forms,
        youngs_modulus=row["youngs_modulus_Pa"],
        shear_modulus=row["shear_modulus_Pa"],
        density=row["density_kg_per_m3"],
        tensile=tensile_law(row),
        yield_strength=row["yield_strength_Pa"],
        min_size=low,
        max_size=high,
        stock_sizes=on_sale if "wire" in forms else (),
        fatigue_strength=row["fatigue_strength_Pa"],
        fatigue_cycles=row["fatigue_cycles"] or STEEL_ENDURANCE_CYCLES,
        has_plateau=row["has_plateau"],
        peened=row["peened"],
        caveat=row["caveat"] if "caveat" in row else _own_caveat(row),
        source=row["source"],
    )


def tensile_law(row: Row) -> TensileLaw:
    kind = row["tensile_law"]
    return TensileLaw(
        kind=kind,
        a=row["tensile_strength_Pa"] or 0.0,
        b=row["tensile_drop_Pa" if kind == "log" else "tensile_exponent"] or 0.0,
        cap=row["tensile_cap_Pa"] or math.inf,
        points=tuple((size, strength) for size, strength in row["tensile_points_m_Pa"] or ()),
    )


def material_fault(row: Row) -> str | None:
    """What stops a row, perhaps edited in the database itself, from being designed with."""
    forms, law = set(str(row["forms"]).split()), row["tensile_law"]
    if not forms or not forms <= set(FORMS):
        return f"forms must be some of {', '.join(FORMS)}, separated by spaces"
    if law not in _LAW_NEEDS:
        return f"tensile_law must be one of {', '.join(_LAW_NEEDS)}"
    if law != "constant" and forms != {"wire"}:
        return "tensile_law must be constant for anything but wire"
    needed = ["youngs_modulus_Pa", "shear_modulus_Pa", "density_kg_per_m3", *_LAW_NEEDS[law]]
    needed += [] if forms == {"wire"} else ["yield_strength_Pa"]
    for column in (*needed, *(each for each in _OPTIONAL if row[each])):
        if not _positive(row[column]):
            return f"{column} must be a positive number, not {row[column]!r}"
    points = row["tensile_points_m_Pa"]
    if (points or law == "table") and not _is_table(points):
        return "tensile_points_m_Pa must be a list of [size, strength] pairs in rising size"
    return None


def _positive(value: object) -> bool:
    return isinstance(value, int | float) and 0 < value < math.inf


def _is_table(points: Any) -> bool:
    try:
        sizes, strengths = zip(*points, strict=True)
    except (TypeError, ValueError):
        return False
    return all(map(_positive, sizes + strengths)) and list(sizes) == sorted(set(sizes))


def is_like_steel(row: Row) -> bool:
    return bool(
        170e9 <= row["youngs_modulus_Pa"] <= 230e9 and 7400 <= row["density_kg_per_m3"] <= 8300
    )


def _own_caveat(row: Row) -> str:
    if row["fatigue_strength_Pa"] or is_like_steel(row):
        return ""
    return (
        f"{row['name']} has no fatigue strength, so its life follows the rule for steel, "
        "which may be unsafe for it."
    )


def load_and_travel(row: Row) -> tuple[float, float] | None:
    """A spring's peak and its travel, from any two of those and its rate.

    The measured rate counts before the designed one.
    """
    load = row["torque_Nm"] or row["force_N"] or 0.0
    travel = row["deflection_rad"] or row.get("stroke_m") or 0.0
    rate = _rate(row)
    if load and travel:
        return load, travel
    if rate and (load or travel):
        return (load, load / rate) if load else (rate * travel, travel)
    return None


def _rate(row: Row) -> Any:
    return (
        row["measured_stiffness_Nm_per_rad"]
        or row["stiffness_Nm_per_rad"]
        or row["stiffness_N_per_m"]
    )


def stored_energy(row: Row, *, own: bool) -> float | None:
    """As stated, or that of a line. A published spring with no rate is not a line: None."""
    ends = load_and_travel(row)
    if row["energy_J"] or not ends or not (own or _rate(row)):
        return row["energy_J"] and float(row["energy_J"])
    return ends[0] * ends[1] / 2


def measured_evidence(row: Row) -> Evidence | None:
    """What a user's spring says about its family, if both its rates are known."""
    designed, measured = row["stiffness_Nm_per_rad"], row["measured_stiffness_Nm_per_rad"]
    if not measured and row["torque_Nm"] and row["deflection_rad"]:
        measured = row["torque_Nm"] / row["deflection_rad"]
    if not (designed and measured):
        return None
    error = measured / designed - 1
    return Evidence(
        kind="hardware",
        against=f"Your own spring, {row['name']}",
        error=f"Measured rate {100 * abs(error):.1f} % {'below' if error < 0 else 'above'} design",
        source=OWN_SOURCE,
    )
