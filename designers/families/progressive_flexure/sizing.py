"""The stacks of both directions, with their rims and camshaft, as the search sees them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import reduce

import numpy as np

from designers.families.progressive_flexure.bowing import sags
from designers.families.progressive_flexure.layout import (
    MOST_DEFLECTION,
    MOST_STOUTNESS,
    Group,
    Layout,
    SetSpec,
    lay_out,
)
from designers.families.progressive_flexure.options import FEWEST_REPEATS, MOST_REPEATS, sides_of
from designers.families.progressive_flexure.split import MOST_GROUPS
from designers.flexure import equations, rules
from designers.hardware import Metal
from designers.search.model import Bound, Cases, Sizing, at_least, at_most
from scaling.arrays import Array, Values

MOST_TIP_SLOPE = 0.4
MOST_SLENDERNESS = 25  # length over thickness: the tips meet edge on, and must stay in plane
MOST_FAN = 0.7  # rad, from a stack's first flexure to its last
MOST_TIP_SIZE = 0.12  # the first tip's radius over its flexure's length
MOST_TWIST = 0.005  # of the cam along its teeth, as a share of the deflection
TRAVEL_OVER_TOLERANCE = 10  # with less, the stacks would not share the load evenly
_GAP_MARGIN = 1.08  # a real gap may be a little under the closed form's


@dataclass(frozen=True, eq=False)
class SizedSet:
    """The discs and cam of one direction."""

    diameter: Values
    error: Values  # in torque
    count: Values
    length: Values
    stress: Values
    spring_mass: Values
    hardware: Mapping[str, Values]
    parameters: Mapping[str, Values]
    bounds: Mapping[str, Bound]


def cam_twist(torque: Values, length: Values, fourth_powers: Values, metal: Metal) -> Values:
    """Of a tube whose radii's fourth powers differ by `fourth_powers`, with Poisson's ratio 0.3."""
    return 5.2 * torque * length / (np.pi * metal.youngs_modulus * fourth_powers)


def _spec(cases: Cases, free: Mapping[str, Values], side: str) -> tuple[SetSpec, Values]:
    """The set's spec, and the thickness that it would have as one cell on one disc."""
    known, radius = cases.options, free[f"{side}contact_radius"]
    allowable, modulus = known["allowable"], cases.youngs_modulus
    scale = np.minimum(MOST_DEFLECTION / known[f"{side}deflection"], 1.0)
    deflection = scale * known[f"{side}deflection"]
    used = [i for i in range(MOST_GROUPS) if np.any(known[f"{side}flexures_{i}"])]
    torques = [known[f"{side}torque_{i}"] for i in used]
    angles = [scale * known[f"{side}engages_at_{i}"] for i in used]
    # The group with the largest serpentine factor needs the longest flexure.
    demands = [t * (1 - a / deflection) ** 2 for t, a in zip(torques, angles, strict=True)]
    demand, travel = reduce(np.maximum, demands) / radius, radius * deflection
    if f"{side}thickness" in cases.pins:
        depth = free[f"{side}repeats"] * free["count"] * cases.pins[f"{side}thickness"]
        needed = equations.straight_length(demand, travel, depth, allowable, modulus)
    else:
        stoutness = free[f"{side}stoutness"]
        needed = 0.75 * modulus / allowable * stoutness * travel
        depth = 6 * demand / (allowable * needed * stoutness * stoutness)
    if f"{side}root_radius" in cases.pins:
        root_radius = cases.pins[f"{side}root_radius"] * np.where(
            cases.pins[f"{side}root_radius"] > radius, 1.0, np.nan
        )
    else:
        root_radius = radius + needed * free[f"{side}length_ratio"]
    spec = SetSpec(
        groups=tuple(
            Group(known[f"{side}flexures_{i}"], angles[i], torques[i] / depth) for i in used
        ),
        deflection=deflection,
        retreat=np.minimum(known[f"{side}retreat"], MOST_DEFLECTION),
        contact_radius=radius,
        root_radius=root_radius,
        youngs_modulus=modulus,
        allowable=allowable,
        basis=cases.stress_basis,
        most_pressure=known["most_pressure"],
        cam=cases.hard,
        making=cases.making,
    )
    return spec, depth


def size_set(cases: Cases, free: Mapping[str, Values], side: str) -> SizedSet:
    known, making = cases.options, cases.making
    spec, depth = _spec(cases, free, side)
    layout = lay_out(spec)
    members, groups, root_radius = layout.members, spec.groups, spec.root_radius
    thinnest = np.maximum(
        np.maximum(making.min_feature, cases.min_size), spec.length / MOST_SLENDERNESS
    )
    thickest = np.minimum(
        making.max_aspect * _least(spec, [each.neck for each in members]), cases.max_size
    )
    if f"{side}thickness" in cases.pins:
        repeats, count = free[f"{side}repeats"], free["count"]
    else:
        discs = known["fewest_discs"], known["most_discs"]
        most = np.minimum(2 * np.pi / layout.cell_angle, depth / (thinnest * discs[0]))
        repeats = cases.pinned(f"{side}repeats", np.floor(most).clip(FEWEST_REPEATS, MOST_REPEATS))
        count = np.ceil(depth / (repeats * thickest)).clip(*discs)
    total = depth / repeats
    thickness, length = total / count, total + (count - 1) * making.min_gap

    torque = depth * sum(each.flexures * each.torque for each in groups)
    bearing = np.minimum(spec.allowable, cases.light.allowable)
    dowel = rules.dowel_diameter(torque, root_radius, repeats, total, bearing)
    dowel_area = np.pi / 4 * repeats * dowel * dowel
    moment = _most(spec, [each.line_load * each.length for each in members])
    least_rim = rules.rim_width(moment, 1.0, spec.allowable, dowel, making.min_feature)
    rim = cases.pinned(f"{side}rim", least_rim)
    cell_area = sum(group.flexures * each.area for group, each in zip(groups, members, strict=True))
    ring_area = repeats * cell_area + np.pi * rim * (2 * root_radius + rim) - dowel_area / 2

    floor = layout.floor_radius
    backing = np.maximum(layout.top_radius - floor, _most(spec, [t.width for t in layout.teeth]))
    # A cam that winds up would load its discs unequally, and soften the end of the curve.
    toothed = length * (2 if cases.both_ways else 1)
    stiff_enough = cam_twist(torque, toothed, 1.0, cases.hard) / (MOST_TWIST * spec.deflection)
    squared = floor * floor
    bore = np.minimum(
        rules.cam_bore(known["peak_torque"], floor, backing, cases.hard.shear_allowable),
        2 * np.sqrt(np.sqrt(np.maximum(squared * squared - stiff_enough, 0.0))),
    )
    cam_area = np.pi * (squared - bore * bore / 4) + repeats * layout.teeth_area

    bounds = {
        "room_around_cam": at_most(repeats * layout.cell_angle, 2 * np.pi, "rad"),
        **_stack_bounds(spec, layout, thickness, cases.shear_modulus),
        "cam_root_radius": at_least(floor, known["shaft_radius"], "m"),
        "cam_twist": at_most(
            cam_twist(torque, toothed, squared * squared, cases.hard),
            MOST_TWIST * spec.deflection,
            "rad",
        ),
        "thinnest_plate": at_least(thickness, thinnest, "m"),
        "thickest_plate": at_most(thickness, thickest, "m"),
    }
    if np.any(cases.min_bore):
        bounds["cam_wall"] = at_least(floor - cases.min_bore / 2, floor - bore / 2, "m")
    if f"{side}rim" in cases.pins:
        bounds["least_rim"] = at_least(rim, least_rim, "m")
    harmful = [
        depth * sag - known[f"{side}harmless_sag_{index}"]
        for index, sag in enumerate(sags(spec, layout))
    ]
    return SizedSet(
        diameter=2 * (root_radius + rim),
        error=known[f"{side}error"] + np.maximum(_most(spec, harmful), 0.0),
        count=count,
        length=length,
        stress=_most(spec, [each.stress for each in members]),
        spring_mass=cases.density * total * ring_area,
        hardware={
            "camshaft": cases.hard.density * length * cam_area,
            "dowels": cases.hard.density * length * dowel_area,
        },
        parameters={
            "root_radius": root_radius,
            "contact_radius": spec.contact_radius,
            "rim": rim,
            "thickness": thickness,
            "repeats": repeats,
            "discs": count,
            "dowel_diameter": dowel,
            "bore": bore,
        },
        bounds=bounds,
    )


def _stack_bounds(
    spec: SetSpec, layout: Layout, thickness: Values, shear_modulus: Values
) -> dict[str, Bound]:
    members, making = layout.members, spec.making
    first, moduli = members[0], (spec.youngs_modulus, shear_modulus)
    buckling = [
        each.line_load
        * thickness
        / rules.sideways_buckling_force(2 * each.root_half_width, thickness, each.length, *moduli)
        for each in members
    ]
    gap = _least(spec, [first.travel, *(each.gap for each in members[1:])]) / _GAP_MARGIN
    travel = _least(spec, [each.travel for each in members])
    stoutness = 2 * _most(spec, [each.root_half_width / each.length for each in members])
    return {
        "tip_gap": at_least(gap, making.min_gap, "m"),
        "tip_travel": at_least(travel, TRAVEL_OVER_TOLERANCE * making.tolerance, "m"),
        "tip_slope": at_most(3 * first.travel / first.length, MOST_TIP_SLOPE, "rad"),
        "stack_fan": at_most(_most(spec, [each.angle for each in members]), MOST_FAN, "rad"),
        "root_width_over_length": at_most(stoutness, MOST_STOUTNESS),
        "tip_radius_over_length": at_most(first.tip_radius / first.length, MOST_TIP_SIZE),
        "root_width": at_least(2 * first.root_half_width, 1.5 * making.min_feature, "m"),
        "sideways_buckling": at_most(_most(spec, buckling), 1 / rules.BUCKLING_MARGIN, "share"),
    }


def evaluate(cases: Cases, free: Mapping[str, Array]) -> Sizing:
    sized = {side: size_set(cases, free, side) for side in sides_of(cases)}
    known, sets, gap = cases.options, list(sized.values()), cases.making.min_gap
    copies = known["copies"]
    return Sizing(
        count=_largest(each.count for each in sets),
        sets=2 if cases.both_ways else len(sets),
        spring_mass=copies * sum(each.spring_mass for each in sets),
        hardware={
            name: copies * sum(each.hardware[name] for each in sets) for name in sets[0].hardware
        },
        diameter=_largest(each.diameter for each in sets),
        length=copies * sum(each.length + gap for each in sets) - gap,
        stiffness=known["peak_torque"] / cases.travel,
        stress=_largest(each.stress for each in sets),
        allowable=known["allowable"],
        parameters={
            "plan": known["plan"],
            **{s + name: v for s, each in sized.items() for name, v in each.parameters.items()},
        },
        bounds={
            "deflection": at_most(cases.travel, MOST_DEFLECTION, "rad"),
            **{s + name: b for s, each in sized.items() for name, b in each.bounds.items()},
        },
        curve_error=_largest(each.error for each in sets) / known["wanted_torque"],
        energy=known["energy"],
    )


def _largest(values: Iterable[Values]) -> Values:
    return reduce(np.maximum, values)


def _most(spec: SetSpec, values: list[Values]) -> Values:
    """Of a value for each group, leaving out the groups that only pad a plan."""
    later = zip(spec.groups[1:], values[1:], strict=True)
    return _largest([values[0], *(np.where(g.flexures > 0, v, values[0]) for g, v in later)])


def _least(spec: SetSpec, values: list[Values]) -> Values:
    return -_most(spec, [-value for value in values])
