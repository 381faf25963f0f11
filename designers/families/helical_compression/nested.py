"""Springs one inside another, of alternate hand, as the search sees them.

All share the stroke. Each wire is the stock size nearest a fixed ratio of the one round it, each
coil just fits inside the last, and each takes the same share of the force that it could bear.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import reduce

import numpy as np

from designers.coils.layout import Layout
from designers.coils.wire import between, coiling_bounds, index_of, wire_sizes
from designers.families.helical_compression import layout, straight
from designers.families.helical_compression.spring import Spring, Wire, spring_for
from designers.family import Problem
from designers.hardware import LEAST_WALL, Metal
from designers.material import Material
from designers.search.model import Bound, Cases, Sizing, Span, at_least, at_most
from scaling import helical
from scaling.arrays import Array, Values

MOST_NESTED = 6
WIRE_RATIOS = (0.55, 0.62, 0.68, 0.73, 0.78, 0.82, 0.86)
SPANS = {"spring_index": Span(helical.LEAST_INDEX, helical.MOST_INDEX)}


def inner_wire(material: Material, outermost: Values, ratio: Values, place: int) -> Values:
    wanted = outermost * ratio**place
    if place == 0 or not material.stock_sizes:
        return wanted
    stock = np.array(material.stock_sizes)
    return stock[np.searchsorted(np.sqrt(stock[1:] * stock[:-1]), wanted)]


def options(problem: Problem, material: Material) -> Mapping[str, Values]:
    duty, deepest = problem.requirement.duty, min(problem.counts[-1], MOST_NESTED)
    counts = [count for count in problem.counts if count <= deepest] or [problem.counts[0]]
    count, ratio = np.array(
        [(each, ratio) for each in counts for ratio in (WIRE_RATIOS if each > 1 else (1.0,))]
    ).T
    # At equal stress and index, force goes as the wire's square.
    shares = sum(ratio ** (2 * place) * (place < count) for place in range(deepest))
    wires = Wire.rated(wire_sizes(problem, material), material, duty)
    useful = straight.useful_wires(problem, wires, material.shear_modulus, np.asarray(shares))
    row, chosen = between(wires.wire, *useful, spare=1)
    columns = {"count": count[row], "wire_ratio": ratio[row], "safety_factor": duty.safety_factor}
    for place in range(deepest):
        sizes = inner_wire(material, wires.wire[chosen], ratio[row], place)
        columns |= Wire.rated(sizes, material, duty).columns(slice(None), _suffix(place))
    return columns


def _suffix(place: int) -> str:
    return f"_{place}" if place else ""


def nest(
    wires: Sequence[Wire],
    index: Values,
    *,
    count: Values,
    force: Values,
    stroke: Values,
    shear_modulus: Values,
    density: Values,
    least_gap: float,
    pins: Mapping[str, float],
) -> tuple[list[Spring], Values]:
    """The springs from the outside in, and the least index that the room inside leaves any.

    Pins are the outermost spring's. Springs past `count` are sized too, and bear nothing.
    """
    indices, tightest, mean = [index], index, index * wires[0].wire
    for place in range(1, len(wires)):
        outside, size = wires[place - 1].wire, wires[place].wire
        gap = np.maximum(layout.CLEARANCE * (mean + outside), least_gap)
        fitted = np.minimum((mean - outside - size - 2 * gap) / size, helical.MOST_INDEX)
        tightest = np.where(place < count, np.minimum(tightest, fitted), tightest)
        indices.append(np.maximum(fitted, 2.0))
        mean = indices[-1] * size
    able = [wire.most_force(each, shear_modulus) for wire, each in zip(wires, indices, strict=True)]
    use = force / sum(most * (place < count) for place, most in enumerate(able))
    springs = [
        spring_for(wire, each, most * use, stroke, shear_modulus, density, {} if place else pins)
        for place, (wire, each, most) in enumerate(zip(wires, indices, able, strict=True))
    ]
    return springs, tightest


def _last(values: Sequence[Values], count: Values) -> Values:
    """The value of the innermost spring in use."""
    return reduce(
        lambda kept, place: np.where(place < count, values[place], kept),
        range(1, len(values)),
        values[0],
    )


def _worst(bounds: Sequence[Bound], count: Values) -> Bound:
    worst = bounds[0]
    for place, bound in enumerate(bounds[1:], 1):
        worse = (place < count) & (bound.use > worst.use)
        worst = replace(
            worst,
            value=np.where(worse, bound.value, worst.value),
            limit=np.where(worse, bound.limit, worst.limit),
        )
    return worst


def place_nest(
    springs: Sequence[Spring],
    bucklings: Sequence[Bound],
    *,
    count: Values,
    force: Values,
    bore: Values,
    least_gap: float,
    light: Metal,
    hard: Metal,
) -> Layout:
    """Discs grooved for each coil; only the innermost has room for pins or a guide."""
    coils = [spring.coil for spring in springs]
    outermost, used = coils[0], [place < count for place in range(len(coils))]
    height = reduce(np.maximum, (c.free_length * on for c, on in zip(coils, used, strict=True)))
    innermost = layout.Coil(
        **{name: _last([vars(coil)[name] for coil in coils], count) for name in vars(outermost)}
    )
    inside = layout.in_line(
        replace(innermost, free_length=height),
        count=np.ones_like(count),
        circle=0.0,
        held=True,
        guided=_last([each.value > each.limit for each in bucklings], count),
        bore=bore,
        least_gap=least_gap,
        light=light,
        hard=hard,
    )
    disc = layout.disc_thickness(force, outermost.mean_diameter / 2, outermost.stroke, light)
    face = np.pi / 4 * np.maximum(outermost.outer_diameter**2 - bore * bore, 0.0)
    spacers = sum(
        on * coil.mean_diameter * np.minimum(coil.wire, LEAST_WALL) * (height - coil.free_length)
        for coil, on in zip(coils, used, strict=True)
    )
    return Layout(
        diameter=outermost.outer_diameter,
        length=height + 2 * disc,
        hardware=inside.hardware
        | {"discs": 2 * light.density * face * disc, "spacers": np.pi * light.density * spacers},
        bounds=inside.bounds,
        sizes=inside.sizes | {"disc": disc},
    )


def evaluate(cases: Cases, free: Mapping[str, Array]) -> Sizing:
    options, index = cases.options, index_of(cases, free)
    wires = [
        Wire.of(options, _suffix(place))
        for place in range(MOST_NESTED)
        if "wire" + _suffix(place) in options
    ]
    count, gap = np.minimum(options["count"], MOST_NESTED), cases.making.min_gap
    springs, tightest = nest(
        wires,
        index,
        count=count,
        force=cases.load,
        stroke=cases.travel,
        shear_modulus=cases.shear_modulus,
        density=cases.density,
        least_gap=gap,
        pins=cases.pins,
    )
    moduli = cases.shear_modulus / cases.youngs_modulus
    bucklings = [
        layout.buckling(each.coil, moduli, options["safety_factor"], helical.FLAT_SEATS)
        for each in springs
    ]
    placed = place_nest(
        springs,
        bucklings,
        count=count,
        force=cases.load,
        bore=cases.min_bore,
        least_gap=gap,
        light=cases.light,
        hard=cases.hard,
    )
    own = [each.bounds | coiling_bounds(cases, index, each.active_coils) for each in springs]
    bounds = {name: _worst([each[name] for each in own if name in each], count) for name in own[0]}
    unguided = _worst(bucklings, count - 1)
    stress = _worst(
        [at_most(each.stress, w.allowable) for each, w in zip(springs, wires, strict=True)], count
    )
    return Sizing(
        count=count,
        sets=1,
        spring_mass=sum(each.mass * (place < count) for place, each in enumerate(springs)),
        hardware=placed.hardware,
        diameter=placed.diameter,
        length=placed.length,
        stiffness=sum(each.rate * (place < count) for place, each in enumerate(springs)),
        stress=stress.value,
        allowable=stress.limit,
        parameters={
            **springs[0].parameters,
            "arrangement": float(straight.NESTED),
            "wire_ratio": options["wire_ratio"],
        },
        bounds={
            "max_nested_springs": at_most(options["count"], MOST_NESTED),
            **bounds,
            **placed.bounds,
            "min_spring_index": at_least(tightest, helical.LEAST_INDEX),
            "buckling_slenderness": replace(unguided, value=unguided.value * (count > 1)),
        },
    )
