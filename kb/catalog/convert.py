"""From rows to the values that the mechanics and the charts work with."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from designers.material import Material, TensileLaw
from scaling.strength import STEEL_ENDURANCE_CYCLES

Row = Mapping[str, Any]


def to_material(row: Row, wire_sizes: Sequence[float]) -> Material:
    forms = frozenset(row["forms"].split())
    low, high = row["min_size_m"] or 0.0, row["max_size_m"] or math.inf
    on_sale = tuple(size for size in wire_sizes if low * (1 - 1e-9) <= size <= high * (1 + 1e-9))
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
        caveat=row.get("caveat", ""),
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


def stored_energy(row: Row) -> float | None:
    """As stated, or that of a line at the measured rate if there is one, else at the design rate.

    None for a nonlinear spring whose curve is not known.
    """
    if row["energy_J"]:
        return float(row["energy_J"])
    if row["force_N"] and row["stiffness_N_per_m"]:
        return float(row["force_N"] ** 2 / (2 * row["stiffness_N_per_m"]))
    rate = row["measured_stiffness_Nm_per_rad"] or row["stiffness_Nm_per_rad"]
    if rate and row["deflection_rad"]:
        return float(rate * row["deflection_rad"] ** 2 / 2)
    if rate and row["torque_Nm"]:
        return float(row["torque_Nm"] ** 2 / (2 * rate))
    return None
