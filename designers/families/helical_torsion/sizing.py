"""Torsion springs on a mandrel, as the search sees them."""

from collections.abc import Mapping

import numpy as np

from designers.coils.wire import between, coiling_bounds, index_of, shape_is_pinned, wire_sizes
from designers.families.helical_torsion import layout
from designers.family import Problem
from designers.hardware import shaft_radius
from designers.material import Material
from designers.search.model import Cases, Sizing, Span, at_least
from scaling import helical
from scaling.arrays import Array, Values

LEAST_BODY_COILS = 2.0


def options(problem: Problem, material: Material) -> Mapping[str, Values]:
    requirement, counts = problem.requirement, np.array(problem.counts, float)
    sizes = wire_sizes(problem, material)
    # A spring is only ever wound up: the other direction has its own set.
    allowable = material.allowable("torsion-wire", requirement.duty, reversing=False, size=sizes)
    _, hard = problem.hardware.rated(requirement)
    shaft = 2 * shaft_radius(requirement.load, hard.shear_allowable, requirement.limits.min_bore)
    # The most that each wire could give: at its strongest, and in its tightest, fewest coils.
    tightest = np.maximum(shaft / layout.MANDREL_SHARE / sizes + 1, helical.LEAST_INDEX)
    strong = allowable / helical.bending_stress(helical.bending_factor(helical.MOST_INDEX), sizes)
    stiff = helical.torsion_rate(material.youngs_modulus, sizes, tightest, LEAST_BODY_COILS)
    moments = np.minimum(strong, stiff * requirement.travel) * (tightest <= helical.MOST_INDEX)
    first = np.searchsorted(np.maximum.accumulate(moments), requirement.load / counts)
    thinnest = sizes[np.minimum(first, len(sizes) - 1)]
    # Wound far up, a coil shrinks onto the shaft, and only a thicker wire has the turns to spare.
    reach = 5.0 if shape_is_pinned(problem) else 1.35
    row, chosen = between(sizes, thinnest, reach * thinnest, spare=1)
    return {
        "count": counts[row],
        "wire": sizes[chosen],
        "allowable": allowable[chosen],
        "shaft_radius": shaft / 2,
        "tightest": np.minimum(tightest[chosen], helical.MOST_INDEX),
    }


def _index_by_coils(cases: Cases) -> Array:
    """The product of index and active coils, which the rate fixes."""
    one = helical.torsion_rate(cases.youngs_modulus, cases.options["wire"], 1.0, 1.0)
    return one * cases.options["count"] / cases.stiffness


def spans(cases: Cases) -> Mapping[str, Span]:
    """From the coil that just takes the shaft to the one with the fewest turns."""
    widest = np.minimum(_index_by_coils(cases) / LEAST_BODY_COILS, helical.MOST_INDEX)
    return {"spring_index": Span(cases.options["tightest"], widest)}


def evaluate(cases: Cases, free: Mapping[str, Array]) -> Sizing:
    count, wire, sets = cases.options["count"], cases.options["wire"], 2 if cases.both_ways else 1
    index = index_of(cases, free)
    index_by_coils = _index_by_coils(cases)
    if "active_coils" in cases.pins and not cases.pins.keys() & {"mean_diameter", "spring_index"}:
        index = index_by_coils / cases.pins["active_coils"]
        index = np.clip(index, helical.LEAST_INDEX, helical.MOST_INDEX)
    mean = index * wire
    coils = cases.pinned("active_coils", index_by_coils / index)
    least_leg = layout.least_leg(wire, mean)
    leg = cases.pinned("leg_length", least_leg)
    body = coils - helical.leg_coils(leg, mean)
    made_body = np.maximum(body, 0.25)
    rate = helical.torsion_rate(cases.youngs_modulus, wire, index, coils)
    moment = rate * cases.travel
    placed = layout.on_mandrel(
        layout.Coil(wire, mean, made_body, leg, moment, cases.travel),
        count=count,
        sets=sets,
        bore=cases.min_bore,
        least_gap=cases.making.min_gap,
        light=cases.light,
        hard=cases.hard,
        least_radius=cases.options["shaft_radius"],
    )
    bounds = placed.bounds | coiling_bounds(cases, index, coils)
    del bounds["min_active_coils"]
    bounds["min_body_coils"] = at_least(body, LEAST_BODY_COILS)
    if "leg_length" in cases.pins:
        bounds["min_leg_length"] = at_least(leg, least_leg, "m")
    wire_length = np.pi * mean * made_body + 2 * (leg + wire)  # a leg ends a wire past its pin
    return Sizing(
        count=count,
        sets=sets,
        spring_mass=helical.wire_mass(count * sets * cases.density, wire, wire_length),
        hardware=placed.hardware,
        diameter=placed.diameter,
        length=placed.length,
        stiffness=count * rate,
        stress=helical.bending_stress(moment, wire) * helical.bending_factor(index),
        allowable=cases.options["allowable"],
        parameters={
            "wire_diameter": wire,
            "mean_diameter": mean,
            "spring_index": index,
            "active_coils": coils,
            "body_coils": made_body,
            "leg_length": leg,
            "mandrel_diameter": 2 * placed.sizes["mandrel_radius"],
        },
        bounds=bounds,
    )
