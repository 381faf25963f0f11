"""The spoked spring's equations for the search."""

from collections.abc import Mapping
from functools import cache

import numpy as np

from designers.candidate import Parameter
from designers.errors import InputError
from designers.families.spoked_hinged import fittings
from designers.families.spoked_hinged.layout import (
    LEAST_FILL,
    LEAST_ODDS,
    MOST_AROUND,
    MOST_SEGMENTS,
    SPOKE_COUNTS,
    TOPOLOGIES,
    hub_ratio,
    widest,
)
from designers.families.spoked_hinged.table import look_up, rough_strain, top_angles
from designers.family import Problem
from designers.hardware import ring_wall, shaft_radius, tube_mass
from designers.material import Material
from designers.search.model import Bound, Cases, Sizing, Span, at_least, at_most
from designers.shaft import largest_hollow, stiff_section, twist_bound
from scaling.arrays import Array, Values

ENDS = ("hinged", "clamped")
PARAMETERS = (
    Parameter("spokes", "", "Spokes, in mirrored pairs", 4, SPOKE_COUNTS[-1], integer=True),
    Parameter("segments", "", "Radial segments in a spoke", 1, MOST_SEGMENTS, integer=True),
    Parameter("ends", "", "Hinged on pins, or clamped in a rim", choices=ENDS),
    Parameter("hub_radius", "m", "Where the spokes begin", 0.5e-3, 5.0),
    Parameter("pin_radius", "m", "Of the pin circle, or of the inside of the rim", 2e-3, 10.0),
    Parameter("thickness", "m", "Of one disc", 0.1e-3, 0.2),
    Parameter(
        "spoke_width",
        "m",
        "Mean, in the plane; as cut, it is trimmed a little to meet the rate",
        0.1e-3,
        1.0,
    ),
    Parameter("pin_diameter", "m", "Zero if clamped", pinnable=False),
    Parameter("eye_diameter", "m", "Zero if clamped", pinnable=False),
    Parameter("carrier_thickness", "m", "Zero if clamped", pinnable=False),
    Parameter("rim", "m", "Its radial wall; zero if hinged", pinnable=False),
    Parameter("bore_diameter", "m", "Of the disc, which the shaft fills", pinnable=False),
    Parameter("shaft_bore", "m", "The clear hole through the shaft", pinnable=False),
    Parameter("key_diameter", "m", "Of the round keys", pinnable=False),
)

_LEAST_GIVEN_UP = 0.04
_LEAST_NECK = 0.387  # the narrowest place as cut, over the mean width
MOST_NONLINEARITY = 0.04
SHORT_OF_BUCKLING = 0.8  # the table for an even number of segments ends where they nearly buckle
MOST_FLATNESS = 100  # diameter over thickness; a thinner disc does not stay flat once cut
LEAST_BORE = 0.55  # of the hub
# `detail` reshapes the spoke by finite elements. These leave it room to do so.
STRESS_ALLOWANCE = 1.04
FORCE_ALLOWANCE = 1.05
EYE_ALLOWANCE = 0.14  # more stress, times the square of the eye's share of the radial room
AREA_ALLOWANCE = 1.015
MOTION_ALLOWANCE = 0.01  # of the tip's travel, in each gap and at the outside
WIDTH_ALLOWANCE = 0.08  # of the mean width, likewise


def options(problem: Problem, material: Material) -> Mapping[str, Values]:
    pins, need = problem.pins, problem.requirement
    shear = problem.hardware.rated(need)[1].shear_allowable
    rows = _topologies(pins.get("spokes"), pins.get("segments"), pins.get("ends"))
    reach = top_angles()[rows["topology"].astype(int)]
    worth_trying = reach >= min(need.travel, 0.8 * reach.max())
    return {
        **{name: column[worth_trying] for name, column in rows.items()},
        "allowable": material.allowable("bending", need.duty, reversing=need.both_ways),
        "least_solid": shaft_radius(need.load, shear),
        "least_shaft": shaft_radius(need.load, shear, need.limits.min_bore),
        "fewest": problem.counts[0],
        "most": problem.counts[-1],
    }


@cache
def _topologies(spokes: float | None, segments: float | None, ends: str | None) -> dict[str, Array]:
    if spokes is not None and spokes not in SPOKE_COUNTS:
        raise InputError(
            "spokes", f"{spokes:g} is odd. Spokes come in mirrored pairs: make it even."
        )
    if ends == "clamped" and segments and segments % 2 == 0:
        raise InputError(
            "segments", f"{segments:g} would end short of the rim. Make it odd, or the ends hinged."
        )
    rows = [
        (index, each.spokes, each.segments, each.clamped, each.span, each.spread, each.most_odds)
        for index, each in enumerate(TOPOLOGIES)
        if spokes in (None, each.spokes)
        and segments in (None, each.segments)
        and ends in (None, ENDS[each.clamped])
    ]
    if not rows:
        raise InputError(
            "segments",
            f"{segments:g} in each of {spokes:g} spokes do not fit. "
            f"Keep spokes × segments to {MOST_AROUND} or fewer.",
        )
    names = ("topology", "spokes", "segments", "ends", "span", "spread", "most_odds")
    return dict(zip(names, np.array(rows, float).T, strict=True))


def spans(cases: Cases) -> Mapping[str, Span]:
    """The radius is scaled on a cube that could store the energy, and on what can be cut."""
    allowable = cases.options["allowable"]
    cube = np.cbrt(3 * cases.youngs_modulus * cases.load * cases.travel / (allowable * allowable))
    shaft = cases.options["least_shaft"]
    finest = 60 * max(cases.making.min_feature, cases.making.min_gap)
    return {
        "pin_radius": Span(np.maximum(0.4 * cube, 1.5 * shaft), 4 * cube + 12 * shaft + 3 * finest),
        "width_given_up": Span(_LEAST_GIVEN_UP, 1.0),
        "hub_odds": Span(LEAST_ODDS, cases.options["most_odds"]),  # small or large: two optima
    }


def evaluate(cases: Cases, free: Mapping[str, Array]) -> Sizing:
    row, making, angle = cases.options, cases.making, cases.travel
    spokes, span, clamped, allowable = row["spokes"], row["span"], row["ends"], row["allowable"]
    hinged, radius = 1 - clamped, free["pin_radius"]
    hub_radius = cases.pinned("hub_radius", hub_ratio(free["hub_odds"], span) * radius)
    least_hub, most_hub = hub_ratio(LEAST_ODDS, span), hub_ratio(row["most_odds"], span)
    hub = np.clip(hub_radius / radius, least_hub, most_hub)
    most_width = widest(hub, span, row["spread"]) * radius
    place = (row["topology"], row["most_odds"], hub / (span - hub))
    # The search works down from about the width that stress allows: good designs are just under.
    by_stress = allowable / (STRESS_ALLOWANCE * cases.youngs_modulus * angle) / rough_strain(*place)
    share = (1 - free["width_given_up"]) / (1 - _LEAST_GIVEN_UP)
    finest = np.clip(making.min_feature / _LEAST_NECK, LEAST_FILL * most_width, most_width)
    width = finest + share * np.maximum(np.minimum(by_stress * radius, most_width) - finest, 0)
    width = cases.pinned("spoke_width", width)
    shape, top_angle = look_up(*place, width / most_width, angle)

    slenderness = width / radius
    strain = np.exp(shape.log_strain) * slenderness * angle
    rate_per_thickness = (
        spokes * cases.youngs_modulus * np.exp(shape.log_rate) * slenderness * width * width
    )
    stack = cases.stiffness / rate_per_thickness
    thinnest = shape.thinnest * width
    thickest = np.minimum(0.95 * making.max_aspect * thinnest, cases.max_size)
    pinned = cases.pins.get("thickness")
    count = np.rint(stack / pinned) if pinned else np.ceil(stack / thickest)
    count = np.clip(count, row["fewest"], row["most"])
    thickness = cases.pinned("thickness", stack / count)
    stack = count * thickness
    height = stack + (count - 1) * making.min_gap

    tip_width, keys = shape.tip * width, spokes / 2
    bearing = np.minimum(allowable, cases.hard.allowable)
    key_force = cases.load / (keys * LEAST_BORE * hub_radius)
    key = fittings.key_radius(key_force, stack, bearing)
    wall = fittings.keyed_wall(shape.root * width, key, making.min_feature)
    rim = fittings.keyed_wall(tip_width, key, making.min_feature)
    rim = clamped * np.maximum(rim, ring_wall(cases.load / spokes, stack, allowable))
    bore = hub_radius - wall
    joint = fittings.hinge(
        FORCE_ALLOWANCE * shape.force * cases.load / (spokes * radius),
        tip_width,
        stack,
        height / 2 + making.min_gap,
        radius * angle,
        allowable,
        (cases.light, cases.hard),
        making.min_feature,
    )
    pin, eye = hinged * joint.pin_diameter, hinged * joint.eye_radius
    carrier_thickness = hinged * joint.carrier_thickness
    length = height + hinged * making.min_gap + carrier_thickness

    # An eye and its fillets add about as much as the end of the spoke that it covers.
    area = spokes * (shape.length * radius * width + np.pi * (eye * eye - pin * pin / 4))
    area += np.pi * (wall * (hub_radius + bore) + rim * (2 * radius + rim))
    key_area = keys * (1 + clamped) * np.pi / 2 * key * key
    shaft_bore = fittings.shaft_bore(bore, key, row["least_solid"], wall)
    section = stiff_section(cases.stiffness, length, cases.hard)
    shaft_bore = np.minimum(shaft_bore, largest_hollow(bore, section))
    spare = WIDTH_ALLOWANCE * width + MOTION_ALLOWANCE * radius * angle
    beyond_pins = np.maximum(np.maximum(eye, hinged * joint.carrier_width / 2), rim)
    outer_radius = np.maximum(radius + beyond_pins, hinged * (shape.reach * radius + spare))
    eye_share = 2 * eye / ((1 - hub) * radius)
    next_pin = radius * row["spread"]
    eye_gap = np.minimum(shape.eye_room * radius - 1.15 * eye, 2 * (next_pin - eye))
    gap = np.minimum(shape.gap * radius, eye_gap + clamped * radius) - spare
    least_bore = np.maximum(row["least_shaft"] + key, cases.min_bore / 2 + wall)
    # A thin plate buckles sideways at M = π·h·b³·√(EG)/(6L); this keeps a factor of two.
    stable = np.sqrt(strain * shape.root * width * shape.length * radius)

    return Sizing(
        count=count,
        sets=1,
        spring_mass=AREA_ALLOWANCE * (area - key_area) * stack * cases.density,
        hardware={
            "shaft": tube_mass(bore, shaft_bore, height, cases.hard.density),
            "keys": key_area * (1 + clamped / 2) * height * cases.hard.density,
            "pins": spokes * tube_mass(pin / 2, 0.0, length, cases.hard.density),
            "carrier": hinged * fittings.carrier_mass(joint, radius, spokes, cases.light.density),
        },
        diameter=2 * outer_radius,
        length=length,
        stiffness=rate_per_thickness * stack,
        stress=(STRESS_ALLOWANCE + EYE_ALLOWANCE * eye_share * eye_share)
        * strain
        * cases.youngs_modulus,
        allowable=allowable,
        parameters={
            "spokes": spokes,
            "segments": row["segments"],
            "ends": clamped,
            "hub_radius": hub_radius,
            "pin_radius": radius,
            "thickness": thickness,
            "spoke_width": width,
            "pin_diameter": pin,
            "eye_diameter": 2 * eye,
            "carrier_thickness": carrier_thickness,
            "rim": rim,
            "bore_diameter": 2 * bore,
            "shaft_bore": 2 * shaft_bore,
            "key_diameter": 2 * key,
        },
        bounds={
            "min_gap": at_least(gap, making.min_gap, "m"),
            "min_feature": at_least(0.95 * thinnest, making.min_feature, "m"),
            "max_thickness": at_most(thickness, thickest, "m"),
            "min_thickness": at_least(thickness, np.maximum(stable, cases.min_size), "m"),
            "diameter_over_thickness": at_most(2 * outer_radius / thickness, MOST_FLATNESS),
            "deflection": at_most(
                angle, np.where(span > 1, SHORT_OF_BUCKLING, 1) * top_angle, "rad"
            ),
            "nonlinearity": at_most(np.abs(shape.hardening), MOST_NONLINEARITY, "share"),
            "room_for_shaft": at_least(2 * bore, 2 * least_bore, "m"),
            "shaft_twist": twist_bound(bore, cases.min_bore, section),
            "hub_wall": at_most(wall, (1 - LEAST_BORE) * hub_radius, "m"),
            "eye_over_spoke_length": at_most(eye_share, 0.5, "share"),
            **_pinned_proportions(cases, hub_radius, radius, least_hub, most_hub, most_width),
        },
    )


def _pinned_proportions(
    cases: Cases, hub_radius: Values, radius: Array, least: Array, most: Array, most_width: Array
) -> dict[str, Bound]:
    """Free variables keep inside the table of shapes; pinned ones must be held to it."""
    bounds = {}
    if "hub_radius" in cases.pins:
        bounds["min_hub_radius"] = at_least(hub_radius, least * radius, "m")
        bounds["max_hub_radius"] = at_most(hub_radius, most * radius, "m")
    if width := cases.pins.get("spoke_width"):
        bounds["min_spoke_width"] = at_least(width, LEAST_FILL * most_width, "m")
        bounds["max_spoke_width"] = at_most(width, most_width, "m")
    return bounds
