"""The stacks of both directions, with their rims and camshaft, as the search sees them."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from designers.curve import TargetCurve
from designers.errors import InputError
from designers.families.progressive_flexure.layout import Group, Layout, SetSpec, lay_out
from designers.families.progressive_flexure.refine import Plan, choices
from designers.families.progressive_flexure.split import MOST_GROUPS
from designers.family import Problem
from designers.flexure import equations, rules
from designers.hardware import shaft_radius
from designers.material import Material
from designers.search.model import Bound, Cases, Sizing, Span, at_least, at_most
from scaling.arrays import Array, Values

# What leads the names of each branch's parameters and bounds.
SIDES = ("", "reverse_")
FEWEST_REPEATS, MOST_REPEATS = 2, 24
MOST_DEFLECTION = np.radians(25)
MOST_STOUTNESS = 0.35  # a root's width over the flexure's length
MOST_TIP_SLOPE = 0.4
MOST_SLENDERNESS = 25  # length over thickness: the tips meet edge on, and must stay in plane
MOST_FAN = 0.7  # rad, from a stack's first flexure to its last
TRAVEL_OVER_TOLERANCE = 10  # with less, the stacks would not share the load evenly
_EFFORTS = (2, 4)  # of the search, for one branch and for two
_GAP_MARGIN = 1.12  # a real gap is a little under the difference of two tips' travels
# A flexure's largest stress over the closed form's. `benchmarks/validation/stack.py` measures both.
STRESS_RAISERS = {"peak": 1.05, "nominal": 1.015}


def curve_of(problem: Problem) -> TargetCurve:
    if problem.requirement.curve is None:
        raise ValueError("a stack is sized for a curve")
    return problem.requirement.curve


def prepared(problem: Problem) -> Problem:
    """The problem with enough effort for its variables, once its pins are known to apply."""
    branches = len(curve_of(problem).wanted)
    for name in problem.pins:
        if name.startswith(SIDES[1]) and branches == 1:
            raise InputError(
                "set",
                f"{name} is for a curve whose directions differ, and this one's do not. "
                f"Pin {name.removeprefix(SIDES[1])} instead.",
            )
    return replace(problem, effort=problem.effort * _EFFORTS[branches - 1])


def plans_for(problem: Problem) -> tuple[tuple[Plan, ...], ...]:
    pinned = problem.pins.get("stages")
    return choices(curve_of(problem), None if pinned is None else int(pinned))


def promised_errors(problem: Problem) -> Array:
    """For each of `plans_for`, the curve error that its detailed design will keep within."""
    peak = curve_of(problem).peak_torque
    return np.array([max(p.error + _bowing(p, peak) for p in each) for each in plans_for(problem)])


def most_pressure(material: Material, problem: Problem) -> float:
    yields = [each.static_strength("bending") for each in (material, problem.hardware.hard)]
    return float(rules.shakedown_pressure(min(yields)))


def retreats(problem: Problem) -> list[float]:
    """For each branch, how far the cam turns the other way."""
    deflections = [each.deflection for each in curve_of(problem).wanted]
    return deflections[::-1] if problem.requirement.both_ways or len(deflections) > 1 else [0.0]


def _bowing(plan: Plan, peak_torque: float) -> float:
    """What real geometry may add to a plan's error: its pieces are not quite straight."""
    split = plan.split
    angle = min(split.deflection, MOST_DEFLECTION)
    return float((0.001 + 0.03 * angle * angle) * split.torques.sum() / peak_torque)


def options(problem: Problem, material: Material) -> dict[str, Values]:
    requirement, found = problem.requirement, plans_for(problem)
    peak = curve_of(problem).peak_torque
    _, hard = problem.hardware.rated(requirement)
    columns: dict[str, Values] = {
        "error": promised_errors(problem),
        "peak_torque": np.array([max(p.split.torques.sum() for p in plans) for plans in found]),
        "energy": np.array([max(p.split.branch().energy for p in plans) for plans in found]),
        "allowable": material.allowable("bending", requirement.duty, reversing=False),
        "most_pressure": most_pressure(material, problem),
        "shaft_radius": shaft_radius(peak, hard.shear_allowable, requirement.limits.min_bore),
        "fewest_discs": problem.counts[0],
        "most_discs": problem.counts[-1],
    }
    for branch, (side, retreat) in enumerate(zip(SIDES, retreats(problem), strict=False)):
        plans = [each[branch] for each in found]
        columns[f"{side}deflection"] = plans[0].split.deflection
        columns[f"{side}retreat"] = retreat
        for group in range(MOST_GROUPS):
            # A plan with fewer groups repeats its last, with no flexures.
            rows = [(plan, min(group, len(plan.counts) - 1)) for plan in plans]
            table = np.array(
                [
                    (
                        p.counts[i] * (i == group),
                        p.split.engages_at[i],
                        p.split.torques[i] / p.counts[i],
                    )
                    for p, i in rows
                ]
            )
            for name, values in zip(("flexures", "engages_at", "torque"), table.T, strict=True):
                columns[f"{side}{name}_{group}"] = values
    return columns


def sides_of(cases: Cases) -> list[str]:
    return [side for side in SIDES if f"{side}deflection" in cases.options]


def spans(cases: Cases) -> dict[str, Span]:
    making, known, found = cases.making, cases.options, {}
    strain = known["allowable"] / cases.youngs_modulus
    for side in sides_of(cases):
        angle = np.minimum(known[f"{side}deflection"], MOST_DEFLECTION)
        least = np.maximum(known["shaft_radius"] + 2 * making.min_gap, making.min_gap / angle)
        # The side of a cube of this material that stores the energy.
        cube = np.cbrt(6 * known["energy"] / (strain * known["allowable"]))
        found[f"{side}contact_radius"] = Span(least, np.maximum(10 * least, 5 * cube))
        if f"{side}thickness" in cases.pins:
            found[f"{side}repeats"] = Span(FEWEST_REPEATS, MOST_REPEATS, integer=True)
            found["count"] = Span(known["fewest_discs"], known["most_discs"], integer=True)
        else:
            # Of a flexure with the first group's travel: its root's width over its length.
            found[f"{side}stoutness"] = Span(0.02, MOST_STOUTNESS)
        if f"{side}root_radius" not in cases.pins:
            # The length over that of the longest flexure that the groups need by themselves.
            found[f"{side}length_ratio"] = Span(0.95, 4.0 if cases.pins else 1.5)
    return found


@dataclass(frozen=True, eq=False)
class SizedSet:
    """The discs and cam of one direction."""

    spec: SetSpec
    layout: Layout
    count: Values
    length: Values
    stress: Values
    spring_mass: Values
    hardware: Mapping[str, Values]
    parameters: Mapping[str, Values]
    bounds: Mapping[str, Bound]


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
        stress_raiser=STRESS_RAISERS[cases.stress_basis],
        most_pressure=known["most_pressure"],
        cam=cases.hard,
        making=cases.making,
    )
    return spec, depth


def size_set(cases: Cases, free: Mapping[str, Values], side: str) -> SizedSet:
    known, making = cases.options, cases.making
    spec, depth = _spec(cases, free, side)
    layout = lay_out(spec)
    members, root_radius = layout.members, spec.root_radius
    lengths = [np.maximum(root_radius - each.tip_centre, making.min_feature) for each in members]
    thinnest = np.maximum(
        np.maximum(making.min_feature, cases.min_size), lengths[0] / MOST_SLENDERNESS
    )
    thickest = np.minimum(
        making.max_aspect * _least([each.neck for each in members]), cases.max_size
    )
    if f"{side}thickness" in cases.pins:
        repeats, count = free[f"{side}repeats"], free["count"]
    else:
        most = np.minimum(2 * np.pi / layout.cell_angle, depth / (thinnest * known["fewest_discs"]))
        repeats = cases.pinned(f"{side}repeats", np.floor(most).clip(FEWEST_REPEATS, MOST_REPEATS))
        count = np.ceil(depth / (repeats * thickest)).clip(
            known["fewest_discs"], known["most_discs"]
        )
    total = depth / repeats
    thickness, length = total / count, total + (count - 1) * making.min_gap

    torque, floor = known["peak_torque"], layout.floor_radius
    bearing = np.minimum(spec.allowable, cases.light.allowable)
    own_torque = depth * sum(each.flexures * each.torque for each in spec.groups)
    dowel = rules.dowel_diameter(own_torque, root_radius, repeats, total, bearing)
    dowel_area = np.pi / 4 * repeats * dowel * dowel
    moment = _most([each.line_load * arm for each, arm in zip(members, lengths, strict=True)])
    least_rim = rules.rim_width(moment, 1.0, spec.allowable, dowel, making.min_feature)
    rim = cases.pinned(f"{side}rim", least_rim)
    flexure_area = repeats * sum(
        g.flexures * m.area for g, m in zip(spec.groups, members, strict=True)
    )
    ring_area = flexure_area + np.pi * rim * (2 * root_radius + rim) - dowel_area / 2
    backing = np.maximum(layout.top_radius - floor, _most([each.tooth_width for each in members]))
    bore = rules.cam_bore(torque, floor, backing / 1.2, cases.hard.shear_allowable)
    cam_area = np.pi * (floor * floor - bore * bore / 4) + repeats * layout.teeth_area

    buckling = _most(
        [
            each.line_load * thickness / rules.sideways_buckling_force(
                2 * each.root_half_width, thickness, arm, cases.youngs_modulus, cases.shear_modulus
            )
            for each, arm in zip(members, lengths, strict=True)
        ]
    )  # fmt: skip
    gaps = [
        np.where(group.flexures > 0, each.gap / _GAP_MARGIN, np.inf)
        for group, each in zip(spec.groups[1:], members[1:], strict=True)
    ]
    real = [group.flexures > 0 for group in spec.groups]
    bounds = {
        "room_around_cam": at_most(repeats * layout.cell_angle, 2 * np.pi, "rad"),
        "tip_gap": at_least(_least([*gaps, members[0].travel]), making.min_gap, "m"),
        "tip_travel": at_least(members[-1].travel, TRAVEL_OVER_TOLERANCE * making.tolerance, "m"),
        "tip_slope": at_most(3 * members[0].travel / lengths[0], MOST_TIP_SLOPE, "rad"),
        "stack_fan": at_most(_most([m.angle for m in members], real), MOST_FAN, "rad"),
        "root_width_over_length": at_most(
            2
            * _most(
                [m.root_half_width / arm for m, arm in zip(members, lengths, strict=True)], real
            ),
            MOST_STOUTNESS,
        ),
        "tip_radius_over_length": at_most(members[0].tip_radius / lengths[0], 0.12),
        "root_width": at_least(2 * members[0].root_half_width, 1.5 * making.min_feature, "m"),
        "sideways_buckling": at_most(buckling, 1 / rules.BUCKLING_MARGIN, "share"),
        "cam_root_radius": at_least(floor, known["shaft_radius"], "m"),
        "thinnest_plate": at_least(thickness, thinnest, "m"),
        "thickest_plate": at_most(thickness, thickest, "m"),
    }
    if np.any(cases.min_bore):
        bounds["min_bore"] = at_least(bore, cases.min_bore, "m")
    if f"{side}rim" in cases.pins:
        bounds["least_rim"] = at_least(rim, least_rim, "m")
    return SizedSet(
        spec=spec,
        layout=layout,
        count=count,
        length=length,
        stress=_most([each.stress for each in members], real),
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


def evaluate(cases: Cases, free: Mapping[str, Array]) -> Sizing:
    sized = {side: size_set(cases, free, side) for side in sides_of(cases)}
    sets = list(sized.values())
    if len(sets) == 1 and cases.both_ways:
        sets *= 2
    known = cases.options
    between = (len(sets) - 1) * cases.making.min_gap
    return Sizing(
        count=_most([each.count for each in sets]),
        sets=len(sets),
        spring_mass=sum(each.spring_mass for each in sets),
        hardware={name: sum(each.hardware[name] for each in sets) for name in sets[0].hardware},
        diameter=2 * _most([each.spec.root_radius + each.parameters["rim"] for each in sets]),
        length=sum(each.length for each in sets) + between,
        stiffness=known["peak_torque"] / cases.travel,
        stress=_most([each.stress for each in sets]),
        allowable=known["allowable"],
        parameters={
            s + name: value for s, each in sized.items() for name, value in each.parameters.items()
        },
        bounds={
            "deflection": at_most(cases.travel, MOST_DEFLECTION, "rad"),
            **{s + name: b for s, each in sized.items() for name, b in each.bounds.items()},
        },
        curve_error=known["error"],
        energy=known["energy"],
    )


def _most(values: list[Values], counted: list[Values] | None = None) -> Values:
    if counted:
        values = [value * flag for value, flag in zip(values, counted, strict=True)]
    return reduce(np.maximum, values)


def _least(values: list[Values]) -> Values:
    return reduce(np.minimum, values)
