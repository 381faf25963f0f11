"""Equal compression springs in a straight line, as the search sees them."""

from collections.abc import Mapping

import numpy as np

from designers.coils.wire import between, coiling_bounds, index_of, shape_is_pinned, wire_sizes
from designers.families.helical_compression import layout
from designers.families.helical_compression.spring import Wire, pinned_coils, spring_for
from designers.family import Problem
from designers.material import Material
from designers.search.model import Cases, Sizing, Span, at_most
from scaling import helical
from scaling.arrays import Array, Values

ARRANGEMENTS = ("ring", "packed", "nested", "bare")
RING, PACKED, NESTED, BARE = range(4)
_FINE = 0.03  # the narrowing starts here, so that its log scale is finest near the widest coil


def arrangement_of(problem: Problem, count: int) -> int:
    """The pinned arrangement, or else the one that is best for so many equal springs."""
    if "arrangement" in problem.pins:
        return ARRANGEMENTS.index(str(problem.pins["arrangement"]))
    if count == 1:
        return BARE
    return RING if count <= 6 or problem.requirement.limits.min_bore else PACKED


def circle_of(arrangement: int, count: int) -> float:
    return layout.packed_circle(count) if arrangement == PACKED else layout.ring_circle(count)


def useful_wires(
    problem: Problem, wires: Wire, shear_modulus: float, counts: Array
) -> tuple[Array, Array]:
    """From the wire that needs the tightest coil to the one that can use the widest."""
    requirement, sizes = problem.requirement, wires.wire

    def wire_for(index: float) -> Array:
        stiff = helical.compression_rate(shear_modulus, sizes, index, helical.LEAST_ACTIVE_COILS)
        forces = np.minimum(wires.most_force(index, shear_modulus), stiff * requirement.travel)
        return np.interp(requirement.load / counts, np.maximum.accumulate(forces), sizes)

    # A tight coil loses more of its static strength to the clash allowance than a wider one.
    thinnest = np.minimum(wire_for(helical.LEAST_INDEX), wire_for(6.0))
    round_bore = (counts == 1) * (requirement.limits.min_bore + 2e-3) / 12
    thickest = np.maximum(np.minimum(wire_for(helical.MOST_INDEX), 2.5 * thinnest), round_bore)
    if shape_is_pinned(problem) or requirement.limits.min_bore:
        thickest = np.maximum(wire_for(helical.MOST_INDEX), 3 * thickest)
    # A long, light stroke needs a wide coil to keep its slenderness, and so a thicker wire.
    return thinnest, np.maximum(thickest, requirement.travel / 120)


def options(problem: Problem, material: Material) -> Mapping[str, Values]:
    duty, counts = problem.requirement.duty, np.array(problem.counts, float)
    wires = Wire.rated(wire_sizes(problem, material), material, duty)
    row, chosen = between(
        wires.wire, *useful_wires(problem, wires, material.shear_modulus, counts), spare=1
    )
    kinds = [arrangement_of(problem, count) for count in problem.counts]
    columns, force = wires.columns(chosen), problem.requirement.load / counts[row]
    stroke = problem.requirement.travel
    return {
        "widest": Wire.of(columns).widest_index(
            force, stroke, material.shear_modulus, exact=shape_is_pinned(problem)
        ),
        "count": counts[row],
        "arrangement": np.array(kinds)[row],
        "circle": np.array(list(map(circle_of, kinds, problem.counts)))[row],
        "safety_factor": duty.safety_factor,
        **columns,
    }


def spans(cases: Cases) -> Mapping[str, Span]:
    return {"narrowing": Span(_FINE, 1.0 + _FINE)}


def _index(cases: Cases, free: Mapping[str, Array]) -> Values:
    widest, wire = cases.options["widest"], cases.options["wire"]
    index = widest - (free["narrowing"] - _FINE) * (widest - helical.LEAST_INDEX)
    coils = pinned_coils(cases.pins, wire)
    if coils is not None:
        one_coil = helical.compression_rate(cases.shear_modulus, wire, 1.0, 1.0)
        index = np.cbrt(one_coil * cases.options["count"] / cases.stiffness / coils)
        index = np.clip(index, helical.LEAST_INDEX, helical.MOST_INDEX)
    return index_of(cases, {"spring_index": cases.pinned("spring_index", index)})


def evaluate(cases: Cases, free: Mapping[str, Array]) -> Sizing:
    count, arrangement = cases.options["count"], cases.options["arrangement"]
    wire, index, force = Wire.of(cases.options), _index(cases, free), cases.load / count
    spring = spring_for(
        wire, index, force, cases.travel, cases.shear_modulus, cases.density, cases.pins
    )
    buckling = layout.buckling(
        spring.coil,
        cases.shear_modulus / cases.youngs_modulus,
        cases.options["safety_factor"],
        helical.FLAT_SEATS,
    )
    placed = layout.in_line(
        spring.coil,
        count=count,
        circle=cases.options["circle"],
        held=arrangement != BARE,
        guided=buckling.value > buckling.limit,
        bore=cases.min_bore,
        least_gap=cases.making.min_gap,
        light=cases.light,
        hard=cases.hard,
    )
    bounds = spring.bounds | placed.bounds | coiling_bounds(cases, index, spring.active_coils)
    if cases.pins.get("arrangement") == BARE:
        bounds["springs_without_discs"] = at_most(count * (count > 1), 1.0)
    return Sizing(
        count=count,
        sets=1,
        spring_mass=count * spring.mass,
        hardware=placed.hardware,
        diameter=placed.diameter,
        length=placed.length,
        stiffness=count * spring.rate,
        stress=spring.stress,
        allowable=wire.allowable,
        parameters={**spring.parameters, "arrangement": arrangement},
        bounds=bounds,
    )
