"""The search's view: thickness, turns and Ri/Ro are free, and the rest follows in closed form.

For those three, the best spiral is the smallest that keeps its stress, its gaps and its arbor.
The width then gives the rate.
"""

from collections.abc import Mapping
from itertools import pairwise

import numpy as np

from designers.families.spiral import coil as model
from designers.families.spiral.coil import Coil, arm_length, rest_spacing, running_clearance
from designers.families.spiral.layout import (
    SPLINE_PITCH,
    Layout,
    Service,
    end_gaps,
    hub_walls,
    lay_out,
    least_core,
)
from designers.families.spiral.response import (
    FEW_TURNS,
    RADIUS_RATIOS,
    TURNS,
    WINDS,
    Response,
    respond,
)
from designers.hardware import LEAST_WALL, NOTCH_FACTOR
from designers.search import Bound, Cases, Sizing, Span, at_least, at_most
from scaling.arrays import Array, Values
from scaling.spiral import LEAST_WIDTH_RATIO, MOST_WIDTH_RATIO, rate

MOST_NONLINEARITY_ONE_WAY = 0.03  # between the first slope and the rate
MOST_NONLINEARITY_BOTH_WAYS = 0.05  # between either direction and their mean
MOST_TURNS = round(TURNS[-1])
# Unless its width is pinned, a strip under 2 mm wide stays flat, so that its ends can be fixed.
NARROW_STRIP = 2e-3
NARROW_STRIP_RATIO = 5.0
# Cover for the table's interpolation, so that the rod finds no more stress and no less room.
STRESS_MARGIN = 1.012
SPACING_MARGIN = 0.985
CLOSING_MARGIN = 0.12  # times (Ri/Ro)⁴: narrow rings close up within the table's first step of wind
MOST_RATIO_WOUND = 0.92  # Ri/Ro
# An arm's stress is most even at a few particular numbers of turns, each a narrow optimum of its
# own. Each band, by whether the part is cut, holds one and is searched apart.
TURN_BANDS = {
    True: tuple(pairwise((0.0, 0.55, 0.85, 1.3, np.inf))),
    False: tuple(pairwise((0.0, 1.3, 2.4, 3.4, np.inf))),
}


def spans(cases: Cases) -> dict[str, Span]:
    arms, pins = cases.options["arms"], cases.pins
    cut, full_turns = arms > 1, cases.travel / (2 * np.pi)
    fewest = np.maximum(_least_turns(cut), full_turns / WINDS[-1])
    free_form = not pins.keys() - {"arms", "count"}
    most = np.minimum(8 + 40 * full_turns, MOST_TURNS) if free_form else MOST_TURNS
    most = np.maximum(np.where(cut, FEW_TURNS, most), fewest)

    by_stress = np.cbrt(6 * cases.load / (arms * cases.options["allowable"]))
    by_rate = np.cbrt(120 * cases.stiffness / (arms * cases.youngs_modulus))
    thinnest = np.maximum(_least_thickness(cases), 1e-5)
    widest = np.where(cut, cases.making.max_aspect, MOST_WIDTH_RATIO) * cases.options["most_count"]
    low = np.maximum(by_stress / np.cbrt(widest), thinnest)
    high = np.maximum(4 * np.maximum(by_stress, by_rate), 3 * thinnest)
    found = {
        "thickness": Span(low, high),
        "turns": Span(
            np.clip(cases.options["turns_from"], fewest, most),
            np.clip(cases.options["turns_to"], fewest, most),
        ),
    }
    if not {"inner_radius", "outer_radius"} <= pins.keys():
        found["radius_ratio"] = Span(RADIUS_RATIOS[0], _most_ratio(cut))
    return found


def evaluate(cases: Cases, free: Mapping[str, Array]) -> Sizing:
    t, turns, pins = free["thickness"], free["turns"], cases.pins
    arms, allowable = cases.options["arms"], cases.options["allowable"]
    ratio = free.get("radius_ratio")
    if ratio is None:
        ratio = np.full_like(t, pins["inner_radius"] / pins["outer_radius"])
    response = respond(turns, ratio, cases.travel, arms, cases.both_ways)
    service = Service(
        cases.load,
        cases.stiffness,
        cases.light,
        cases.hard,
        cases.min_bore,
        cases.options["least_shaft_radius"],
        cases.making,
    )
    # Lengths for an outer radius of 1.
    rise = (1 - ratio) / (2 * np.pi * turns)
    length = arm_length(ratio, 1.0, rise)
    at_rest, moving = rest_spacing(ratio, rise, arms), response.spacing / (turns * arms)
    doubt = CLOSING_MARGIN * np.square(ratio * ratio) * np.maximum(at_rest - moving, 0)
    spacings = at_rest, SPACING_MARGIN * moving - doubt
    # With the reach r = t·Ro/Ri and the stretch s, the compliance goes as Ro + s/Ro.
    reach = t / ratio
    stretch = response.compliance_slope / response.compliance * reach * reach
    width_per_radius = (
        cases.stiffness * response.compliance / rate(cases.youngs_modulus * arms, 1.0, t, length)
    )
    # The stress is (a·Ro + b)/(Ro² + s).
    nominal = STRESS_MARGIN / 2 * cases.youngs_modulus * cases.travel * t / length
    nominal = nominal / response.compliance
    a, b = nominal * response.stress, nominal * response.stress_slope * reach

    stock = cases.min_size, cases.max_size
    narrowest, widest = width_range(t, arms > 1, stock, cases.making.max_aspect)
    if "width" in pins:
        narrowest = np.maximum(LEAST_WIDTH_RATIO * t, (arms > 1) * cases.min_size)
    by_stress = _larger_root(a / allowable, stretch - b / allowable)
    outer = np.maximum(by_stress, _least_room(t, ratio, rise, spacings, response, cases, service))
    each = cases.pinned("width", widest)
    outer = _pinned_radius(cases, ratio, length, outer)
    count = np.ceil(
        width_per_radius * (outer + stretch / outer) / each - (0.01 if "width" in pins else 1e-9)
    )
    count = np.minimum(np.maximum(count, cases.options["least_count"]), cases.options["most_count"])
    by_width = _larger_root(count * cases.pinned("width", narrowest) / width_per_radius, stretch)
    outer = _pinned_radius(cases, ratio, length, np.maximum(outer, by_width))
    needed_width = width_per_radius * (outer + stretch / outer) / count
    width = cases.pinned("width", needed_width)

    coil = Coil(t, width, ratio * outer, outer, turns, arms, count)
    stress = (a * outer + b) / (outer * outer + stretch)
    layout = lay_out(coil, response, stress, allowable, service)
    bounds = _making_bounds(coil, cases, spacings, narrowest)
    bounds |= _hub_bounds(coil, layout, stress, cases, service)
    bounds |= _model_bounds(coil, cases, ratio, response)
    bounds["stretch_over_bending"] = at_most(stretch / (outer * outer), _most_stretch(t, cases))
    return Sizing(
        count=count,
        sets=1,
        spring_mass=cases.density * layout.spring_area * (width * count),
        hardware=layout.hardware,
        diameter=layout.diameter,
        length=layout.length,
        stiffness=cases.stiffness * width / needed_width,
        stress=stress,
        allowable=allowable,
        parameters={
            "arms": arms,
            "thickness": t,
            "width": width,
            "strip_length": length * outer,
            "inner_radius": coil.inner_radius,
            "outer_radius": outer,
            "turns": turns,
        },
        bounds=bounds,
    )


def most_nonlinearity(both_ways: bool) -> float:
    return MOST_NONLINEARITY_BOTH_WAYS if both_ways else MOST_NONLINEARITY_ONE_WAY


def width_range(
    t: Values, cut: Values, stock: tuple[Values, Values], max_aspect: float
) -> tuple[Values, Values]:
    """The least and most width, given the sizes in `stock`. No arm is deeper than it is wide."""
    weldable = np.minimum(NARROW_STRIP, NARROW_STRIP_RATIO * t)
    least = np.maximum(LEAST_WIDTH_RATIO * t, np.where(cut, stock[0], weldable))
    most = np.where(cut, max_aspect, MOST_WIDTH_RATIO) * t
    return least, np.minimum(most, np.where(cut, stock[1], np.inf))


def _larger_root(total: Array, product: Array) -> Array:
    """Of x² − total·x + product; where there is none, the x at which that is least."""
    half = total / 2
    return half + np.sqrt(np.maximum(half * half - product, 0))


def _least_turns(cut: Values) -> Array:
    return np.where(cut, model.LEAST_TURNS_CUT, model.LEAST_TURNS_WOUND)


def _most_ratio(cut: Values) -> Array:
    return np.where(cut, RADIUS_RATIOS[-1], MOST_RATIO_WOUND)


def _most_stretch(t: Array, cases: Cases) -> Array:
    """Less for very thin arms: least walls and gaps make their posts softer than the model's."""
    in_proportion = max(LEAST_WALL, 2 * cases.making.min_feature, 2 * cases.making.min_gap)
    return model.MOST_STRETCH * np.minimum(t / in_proportion, 1.0)


def _least_thickness(cases: Cases) -> Array:
    return np.where(cases.options["arms"] > 1, cases.making.min_feature, cases.min_size)


def _least_room(
    t: Array,
    ratio: Array,
    rise: Array,
    spacings: tuple[Array, Array],
    response: Response,
    cases: Cases,
    service: Service,
) -> Array:
    """The least outer radius that keeps the gaps, and leaves room inside for the shaft."""
    cut, making = cases.options["arms"] > 1, cases.making
    at_rest, moving = spacings
    fixing, running = end_gaps(t, rise / ratio, cut, making)
    by_gaps = np.maximum(
        (t + cut * making.min_gap) / at_rest, (t + running) / np.maximum(moving, at_rest / 20)
    )
    core = least_core(t, cases.options["allowable"], cut, service)
    inside = core + sum(hub_walls(t, cut, making)) + t / 2
    by_shaft = np.maximum(
        np.maximum(inside + fixing, model.LEAST_INDEX / 2 * t) / ratio,
        (inside + running) / np.maximum(ratio - response.inward, ratio / 20),
    )
    return np.maximum(by_gaps, by_shaft)


def _pinned_radius(cases: Cases, ratio: Array, length: Array, unpinned: Array) -> Values:
    for name, per_radius in (
        ("outer_radius", 1),
        ("inner_radius", ratio),
        ("strip_length", length),
    ):
        if name in cases.pins:
            return np.broadcast_to(cases.pins[name] / per_radius, ratio.shape)
    return unpinned


def _making_bounds(
    coil: Coil, cases: Cases, spacings: tuple[Array, Array], narrowest: Array
) -> dict[str, Bound]:
    t, cut, making = coil.thickness, coil.cut, cases.making
    at_rest, moving = (spacing * coil.outer_radius - t for spacing in spacings)
    running = running_clearance(t, cut, making.tolerance)
    return {
        "coil_clearance": at_least(moving, running, "m"),
        "min_gap": at_least(at_rest, np.where(cut, making.min_gap, 1e-9), "m"),
        "min_thickness": at_least(t, np.maximum(_least_thickness(cases), 1e-9), "m"),
        "min_width": at_least(coil.width, narrowest, "m"),
        "width_over_thickness": at_most(
            coil.width / t, np.where(cut, making.max_aspect, MOST_WIDTH_RATIO)
        ),
        "stock_thickness": at_most(np.where(cut, coil.width, t), cases.max_size, "m"),
    }


def _hub_bounds(
    coil: Coil, layout: Layout, stress: Array, cases: Cases, service: Service
) -> dict[str, Bound]:
    radius = layout.shaft_radius
    core = least_core(
        coil.thickness, np.minimum(stress, cases.options["allowable"]), coil.cut, service
    )
    radius_squared = np.maximum(radius, core) ** 2
    flanks = 2 * np.pi / SPLINE_PITCH * radius_squared * coil.width * coil.count
    post_angle = np.minimum(
        model.MOST_INNER_POST_ANGLE, model.MOST_POST_SHARE * 2 * np.pi / coil.arms
    )
    bearing = np.minimum(cases.options["allowable"], cases.hard.allowable)
    return {
        "shaft_radius": at_least(radius, core, "m"),
        "shaft_twist": layout.twist,
        "spline_pressure": at_most(coil.cut * NOTCH_FACTOR * cases.load / flanks, bearing, "Pa"),
        "hub_post_angle": at_most(layout.around.inner_angle, post_angle, "rad"),
    }


def _model_bounds(coil: Coil, cases: Cases, ratio: Array, response: Response) -> dict[str, Bound]:
    steepest = np.minimum(model.STEEPEST_LEAD, model.STEEPEST_LEAD_PER_TURN * coil.turns)
    bounds = {
        "nonlinearity": at_most(response.nonlinearity, most_nonlinearity(cases.both_ways), "share"),
        "inner_coil_index": at_least(2 * coil.inner_radius / coil.thickness, model.LEAST_INDEX),
        "spiral_steepness": at_most(coil.rise / coil.inner_radius, steepest),
        "max_turns": at_most(coil.turns, np.where(coil.cut, FEW_TURNS, MOST_TURNS)),
    }
    if "turns" in cases.pins:
        fewest = np.maximum(_least_turns(coil.cut), cases.travel / (2 * np.pi * WINDS[-1]))
        bounds["min_turns"] = at_least(coil.turns, fewest)
    if {"inner_radius", "outer_radius"} <= cases.pins.keys():
        bounds["min_inner_over_outer_radius"] = at_least(ratio, RADIUS_RATIOS[0])
        bounds["max_inner_over_outer_radius"] = at_most(ratio, _most_ratio(coil.cut))
    return bounds
