"""The search over tip radius, length, taper and leaf count.

The root height follows from the stress and the width from the least stiffness, unless pinned.
"""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from designers.families.leaf_cam.layout import (
    FIRST_YIELD_PRESSURE,
    SHAFT_GIVE,
    Estimate,
    Pressed,
    base_wall,
    largest,
    lay_out,
    twist_loss,
)
from designers.families.leaf_cam.leaf import Contact, Leaf, bending_stress, stress_factor
from designers.families.leaf_cam.target import StraightStroke, Stroke, Target
from designers.family import Problem
from designers.hardware import shaft_radius
from designers.material import Material
from designers.search import Bound, Cases, Sizing, Span, at_least, at_most
from scaling.arrays import Array, Values

MOST_LEAVES = 48
# Where the model has been checked.
LEAST_SLENDERNESS = 5.0  # working length over root height
LEAST_TAPER = 0.15
MOST_DEFLECTION = np.radians(40)
MOST_LEAF_SLOPE = 0.3
MOST_CAM_SLOPE = np.radians(50)
MOST_TOOTH_ANGLE = np.radians(100)  # a wider wedge is hardly stiffer
MOST_NOSE = 0.15  # of the tip radius
MOST_CONTACT_GIVE = 0.015  # the share of torque lost where leaf and cam dent each other


def most_pressure(problem: Problem, material: Material) -> float:
    """On the cam. Pressure goes with the root of the force, and so of the safety factor."""
    softer = min(each.static_strength("bending") for each in (material, problem.hardware.hard))
    return float(FIRST_YIELD_PRESSURE * softer / np.sqrt(problem.requirement.duty.safety_factor))


def options(problem: Problem, material: Material) -> dict[str, Values]:
    requirement = problem.requirement
    _, hard = problem.hardware.rated(requirement)
    return {
        # Each leaf is pressed from one side only.
        "allowable": material.allowable("bending", requirement.duty, reversing=False),
        "most_pressure": most_pressure(problem, material),
        "shaft": shaft_radius(requirement.load, hard.shear_allowable, requirement.limits.min_bore),
        "fewest_discs": problem.counts[0],
        "most_discs": problem.counts[-1],
    }


def spans(cases: Cases, target: Target | None) -> dict[str, Span]:
    making = cases.making
    least = cases.options["shaft"] + making.min_gap + making.min_feature / 2
    found = {
        "leaves": Span(1.6, MOST_LEAVES + 0.4, integer=True),
        # A short stroke needs a large radius to bend even the shortest leaf.
        "tip_radius": Span(least, least * (14 + 0.1 / cases.travel)),
    }
    if "leaf_length" not in cases.pins:
        turn = np.minimum(cases.travel, 1.0)
        spare = 4.0 if target or cases.pins.keys() - {"count"} else 1.0
        shortest = np.minimum(np.sqrt(turn), 20 * turn)
        found["length_ratio"] = Span(shortest, 40 * spare * np.sqrt(turn))
    if not {"tip_height", "root_height"} <= cases.pins.keys():
        found["taper"] = Span(LEAST_TAPER if target or cases.pins else 0.25, 1.0)
    return found


def evaluate(cases: Cases, free: Mapping[str, Array], target: Target | None) -> Sizing:
    making, leaves = cases.making, free["leaves"]
    strokes = _strokes(cases, target)
    leaf = _main_leaf(cases, free, strokes)
    tip_stiffness = leaf.tip_contact.stiffness
    needed_width = strokes[0].least_stiffness / (leaves * tip_stiffness)

    widest = np.minimum(making.max_aspect * leaf.tip_height, cases.max_size)
    discs = _discs(cases, needed_width, widest)
    width = cases.pinned("width", needed_width / discs)
    total_width = width * discs * leaves
    least_stiffness = tip_stiffness * total_width

    length = discs * (width + making.min_gap) - making.min_gap
    wall, dowel = base_wall(cases, leaves, leaf, width * discs)

    sets = [leaf]
    sets += [_second_leaf(leaf, each.least_stiffness / total_width, wall) for each in strokes[1:]]
    pressed = [each.press(one, total_width) for each, one in zip(strokes, sets, strict=True)]
    twist = twist_loss(largest([each.last_slope for each in strokes]), length, cases.hard)
    estimate = lay_out(cases, leaves, pressed, wall, dowel, twist)
    stress = largest([bent_stress(each.leaf, each.contact, each.force) for each in pressed])
    layout, bounds = estimate.layout, _bounds(cases, pressed, estimate, width, twist)
    error = None
    if target:
        on_the_way, bounds["stiffening_rate"] = _stations(target, sets, total_width)
        stress = np.maximum(stress, on_the_way)
        if {"root_height", "width"} <= cases.pins.keys() and not _fixed_leaf(cases):
            most = 1.02 * strokes[0].least_stiffness  # or the search would spend the tolerance
            bounds["least_stiffness"] = at_most(least_stiffness, most, "Nm_per_rad")
        pairs = zip(target.strokes, sets, strict=True)
        error = largest([each.error(one, total_width) for each, one in pairs]) / target.peak_torque

    parameters = {
        "leaves": leaves,
        "leaf_length": leaf.length,
        "tip_radius": leaf.tip_radius,
        "tip_height": leaf.tip_height,
        "root_height": leaf.root_height,
        "width": width,
        "least_stiffness": least_stiffness,
        **vars(layout),
    }
    for second in sets[1:]:
        parameters["second_leaf_length"] = second.length
        parameters["second_tip_height"] = second.tip_height
        parameters["second_root_height"] = second.root_height
    return Sizing(
        count=discs,
        sets=2 if cases.both_ways else 1,
        spring_mass=cases.density * estimate.spring_area * width * discs,
        hardware={
            "cam": cases.hard.density * estimate.cam_area * length,
            "dowels": cases.hard.density * layout.dowel_area * length,
        },
        diameter=layout.diameter,
        length=length,
        stiffness=cases.stiffness if target else least_stiffness,
        stress=stress * stress_factor(cases.stress_basis),
        allowable=cases.options["allowable"],
        parameters=parameters,
        bounds=bounds,
        curve_error=error,
    )


def _fixed_leaf(cases: Cases) -> bool:
    return {"leaf_length", "tip_radius", "root_height", "width"} <= cases.pins.keys()


def _strokes(cases: Cases, target: Target | None) -> tuple[Stroke, ...]:
    if target is None:
        rate = cases.pinned("least_stiffness", cases.stiffness)
        angle = np.minimum(cases.travel, MOST_DEFLECTION)  # the nearest design goes this far
        return (StraightStroke(rate, angle),)
    first, *others = target.strokes
    least = cases.pinned("least_stiffness", first.least_stiffness)
    if _fixed_leaf(cases):
        least = target.courses[0].aim.first_slope  # the fewest discs that will do
    return (replace(first, least_stiffness=least), *others)


def bent_stress(leaf: Leaf, contact: Contact, force: Values) -> Values:
    """With an allowance that covers what the large-deflection leaf was seen to add."""
    slope = force * contact.slope
    turn = force * contact.compliance / contact.radius
    return bending_stress(leaf, contact, force) * (1.002 + slope * (0.2 * slope + 0.04 * turn))


def _main_leaf(cases: Cases, free: Mapping[str, Array], strokes: tuple[Stroke, ...]) -> Leaf:
    pins, radius = cases.pins, free["tip_radius"]
    length = cases.pinned("leaf_length", radius * free.get("length_ratio", 0.0))
    taper = free.get("taper", 1.0)
    if "root_height" in pins:
        root = cases.pinned("root_height", 0.0)
    else:
        root = _thickest_root(cases, free["leaves"], radius, length, taper, strokes)
    tip = cases.pinned("tip_height", taper * root)
    leaf = Leaf(radius, length, tip, root, cases.youngs_modulus, cases.shear_modulus)
    if "width" not in pins or "root_height" in pins:
        return leaf
    all_leaves = free["leaves"] * pins["width"]
    needed = strokes[0].least_stiffness / all_leaves
    needed = needed / _discs(cases, pins["width"] * needed / leaf.tip_contact.stiffness, np.inf)
    for _ in range(8):
        root = root * np.cbrt(needed / leaf.tip_contact.stiffness)
        leaf = replace(leaf, root_height=root, tip_height=cases.pinned("tip_height", taper * root))
    return leaf


def _thickest_root(
    cases: Cases,
    leaves: Array,
    radius: Array,
    length: Array,
    taper: Values,
    strokes: tuple[Stroke, ...],
) -> Array:
    """Without shear, a leaf's stress goes with its height, and the width it needs with 1/h³."""
    trial = Leaf(radius, length, taper * length, length, cases.youngs_modulus, np.inf)
    total_width = strokes[0].least_stiffness / trial.tip_contact.stiffness
    pressed = strokes[0].press(trial, total_width)
    span = pressed.contact.span
    by_stress = (
        length
        * (cases.options["allowable"] / stress_factor(cases.stress_basis))
        / bent_stress(trial, pressed.contact, pressed.force)
    )
    width = total_width / (leaves * cases.options["fewest_discs"])
    thinnest_plate = np.maximum(cases.min_size, cases.making.min_feature)
    by_width = length * np.minimum(
        np.cbrt(width / thinnest_plate), np.sqrt(np.sqrt(width / length))
    )
    return np.minimum(np.minimum(by_stress, by_width), span / LEAST_SLENDERNESS / 1.01)


def _second_leaf(main: Leaf, stiffness: Array, wall: Array) -> Leaf:
    """The weaker direction's: thinner if it starts softer, else alike and met further out."""
    leaf, to_base = main, main.length + main.clamp_depth(wall)
    for _ in range(3):
        scale = np.cbrt(stiffness / leaf.tip_contact.stiffness) * leaf.root_height
        scale = np.minimum(scale / main.root_height, 1.0)
        leaf = replace(
            main, tip_height=scale * main.tip_height, root_height=scale * main.root_height
        )
        leaf = replace(leaf, length=to_base - leaf.clamp_depth(wall))
    return leaf


def _discs(cases: Cases, width: Values, widest: Values) -> Values:
    if "width" in cases.pins:
        return np.clip(np.ceil(width / cases.pins["width"] - 0.02), *_disc_range(cases))
    return np.clip(np.ceil(width / widest), *_disc_range(cases))


def _disc_range(cases: Cases) -> tuple[Array, Array]:
    return cases.options["fewest_discs"], cases.options["most_discs"]


def _bounds(
    cases: Cases, pressed: list[Pressed], estimate: Estimate, width: Values, twist: Values
) -> dict[str, Bound]:
    making, leaf, thinner = cases.making, pressed[0].leaf, pressed[-1].leaf
    layout = estimate.layout
    span = np.minimum(pressed[0].contact.span, pressed[-1].contact.span)
    bounds = {
        "deflection": at_most(cases.travel, MOST_DEFLECTION, "rad"),
        "min_feature": at_least(thinner.tip_height, making.min_feature, "m"),
        "min_gap": at_least(estimate.leaf_gap, making.min_gap, "m"),
        "max_aspect": at_most(width / thinner.tip_height, making.max_aspect),
        "thickest_plate": at_most(width, cases.max_size, "m"),
        "thinnest_plate": at_least(width, np.maximum(cases.min_size, making.min_feature), "m"),
        "width_over_height": at_least(width / leaf.root_height, 1.0),
        "camshaft_radius": at_least(layout.hub_radius, cases.options["shaft"], "m"),
        "leaf_slenderness": at_least(span / leaf.root_height, LEAST_SLENDERNESS),
        "leaf_slope": at_most(largest([each.slope for each in pressed]), MOST_LEAF_SLOPE, "rad"),
        "cam_slope": at_most(
            largest([each.angle + each.slope for each in pressed]), MOST_CAM_SLOPE, "rad"
        ),
        "tooth_angle": at_most(layout.tooth_angle, MOST_TOOTH_ANGLE, "rad"),
        "contact_give": at_most(
            largest([each.contact_give(cases.hard) for each in pressed]), MOST_CONTACT_GIVE, "share"
        ),
        "cam_nose_radius": at_most(layout.nose_radius, MOST_NOSE * leaf.tip_radius, "m"),
    }
    if cases.min_bore.any():
        bounds["min_bore"] = at_least(layout.bore + 1e-12, cases.min_bore + 1e-12, "m")
    if not {"tip_radius", "width"} <= cases.pins.keys():  # if pinned, a check reports it
        square = layout.hub_radius * layout.hub_radius
        bounds["cam_twist"] = at_most(twist / (square * square), SHAFT_GIVE, "share")
    if {"tip_height", "width"} <= cases.pins.keys():  # the user's own choice; a note says so
        del bounds["max_aspect"]
    if cases.pins.keys() & {"tip_height", "root_height"}:
        taper = leaf.tip_height / leaf.root_height
        bounds["least_taper"] = at_least(taper, LEAST_TAPER)
        bounds["most_taper"] = at_most(taper, 1.0)
    return bounds


def _stations(target: Target, sets: list[Leaf], total_width: Values) -> tuple[Values, Bound]:
    """The largest stress before the end of the stroke, and whether the cam stays convex."""
    stresses, surges = [], []
    for stroke, leaf in zip(target.strokes, sets, strict=True):
        # Leaves pinned stiffer than planned start late, and the cam then catches up at full speed.
        late = leaf.tip_contact.stiffness * total_width > 1.05 * stroke.least_stiffness
        for stiffness, torque, surge in stroke.stations:
            contact = leaf.with_stiffness(stiffness / total_width, passes=2)
            force = torque / (total_width * contact.radius)
            stresses.append(bent_stress(leaf, contact, force))
            surges.append(
                np.where(late, stroke.course.most_surge, surge) / contact.fastest_stiffening
            )
    return largest(stresses), at_most(largest(surges), 0.9, "share")
