"""From the winning point of a search to a candidate."""

from typing import TYPE_CHECKING, Any

import numpy as np

from designers.candidate import Candidate, HardwareItem, Unit, Violation
from designers.material import Material
from designers.search.judge import ROUNDING, measures, relative_error, target_errors, user_limits
from designers.search.model import Cases, Sizing, at_most
from scaling.arrays import Values

if TYPE_CHECKING:
    from designers.search.family import SearchedFamily

_ACTIVE = 0.99  # a limit used this far is what holds the design back


def candidates_from(
    family: "SearchedFamily", cases: Cases, sizing: Sizing, materials: list[Material]
) -> list[Candidate]:
    """One candidate a row, from a sizing with one point a row."""

    def column(values: Values) -> list[float]:
        full = np.empty((len(materials), 1))
        full[...] = values
        return list(full.ravel().tolist())

    declared = {each.name: each for each in family.parameters}
    units: dict[str, Unit] = {name: each.unit for name, each in declared.items()}
    units["stiffness"] = "N_per_m" if cases.straight else "Nm_per_rad"
    bounds = {
        **user_limits(cases, sizing, measures(sizing)),
        "stress": at_most(sizing.stress, sizing.allowable, "Pa"),
        **sizing.bounds,
    }
    # Each condition as (use, allowed, needed, unit); a rate or pin counts only once it is missed.
    conditions = {
        name: (column(bound.use), column(bound.limit), column(bound.value), bound.unit)
        for name, bound in bounds.items()
    }
    for name, (value, target, tolerance) in target_errors(cases, sizing).items():
        excess = np.abs(relative_error(value, target)) - tolerance
        use = column(np.where(excess > ROUNDING, 1 + excess, 0.0))
        label = name if name == "stiffness" else f"pinned_{name}"
        conditions[label] = (use, column(target), column(value), units[name])

    energy = sizing.stiffness * cases.travel**2 / 2 if sizing.energy is None else sizing.energy
    figures = {
        name: column(getattr(sizing, name))
        for name in ("spring_mass", "diameter", "length", "stiffness", "stress", "allowable")
    } | {"energy": column(energy)}
    counts, sets = column(sizing.count), column(sizing.sets)
    errors = None if sizing.curve_error is None else column(sizing.curve_error)
    hardware = {name: column(mass) for name, mass in sizing.hardware.items()}
    parameters = {name: column(values) for name, values in sizing.parameters.items()}

    def typed(name: str, value: float) -> Any:
        if declared[name].choices:
            return declared[name].choices[round(value)]
        return round(value) if declared[name].integer else value

    def candidate(row: int) -> Candidate:
        uses = {name: use[row] for name, (use, *_) in conditions.items()}
        by_use = sorted(uses, key=lambda name: -uses[name])
        missed = [name for name in by_use if uses[name] > 1 + ROUNDING]
        active = missed[:1] or [name for name in uses if uses[name] >= _ACTIVE] or by_use[:1]
        sizes: dict[str, Any] = {name: values[row] for name, values in figures.items()}
        return Candidate(
            family=family.id,
            material=materials[row],
            count=round(counts[row]),
            sets=round(sets[row]),
            hardware=tuple(
                HardwareItem(name, masses[row], family.hardware_rules[name])
                for name, masses in hardware.items()
                if masses[row] > 0
            ),
            parameters={name: typed(name, values[row]) for name, values in parameters.items()},
            limited_by=", ".join(active[:3]),
            violations=tuple(
                Violation(name, allowed[row], needed[row], unit)
                for name in missed
                for _, allowed, needed, unit in [conditions[name]]
            ),
            curve_error=errors[row] if errors else None,
            **sizes,
        )

    return [candidate(row) for row in range(len(materials))]
