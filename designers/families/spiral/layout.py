"""The hardware around a spiral, and the room that it all takes. Everything broadcasts, in SI.

A wound strip has an arbor and an anchor ring. A cut disc has its own hub and rim, and sits on a
splined shaft with a dowel behind each arm.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from designers.families.spiral import coil as ends
from designers.families.spiral.coil import Coil, running_clearance
from designers.families.spiral.response import Response, respond
from designers.hardware import LEAST_PIN, LEAST_WALL, NOTCH_FACTOR, Metal, ring_wall, shaft_radius
from designers.requirement import Manufacturing
from designers.search.model import Bound
from designers.shaft import largest_hollow, stiff_section, twist_bound
from scaling.arrays import Values
from scaling.spiral import bending_stress

HUB_WALL = 0.5  # of a disc, in thicknesses
SPLINE_DEPTH = 0.2
SPLINE_PITCH = 4.0  # in depths
# The flare's slope tilts a slot's round end, so that only a segment of it cuts into the post.
_TILT = np.arctan(ends.FLARE_POWER * ends.FLARE / ends.FLARE_LENGTH)
_ROUND_AREA = (np.pi / 2 - _TILT - np.sin(2 * _TILT) / 2) / np.cos(_TILT / 2) ** 4

HARDWARE_RULES = {
    "arbor": "Hard steel, as hollow as torque, moment and twist allow, with a slotted boss.",
    "anchor ring": "A light ring that takes the strip's moment at one point, with a slotted boss.",
    "splined shaft": "Hard steel through the hub, as hollow as torque and twist allow.",
    "dowels": "One in the rim behind each arm, sized for bearing pressure.",
}


@dataclass(frozen=True, eq=False)
class Service:
    """What the hardware is sized for."""

    torque: Values  # of all the springs together
    stiffness: Values
    light: Metal
    hard: Metal
    bore: Values
    least_shaft_radius: Values  # `designers.hardware.shaft_radius` for that torque and bore
    making: Manufacturing


class Surround(NamedTuple):
    """What faces the arms. Each end of an arm runs into a post (for a strip, a boss)."""

    hub_radius: Values  # of the hub or arbor
    rim_radius: Values  # inside the rim or anchor ring
    inner_angle: Values  # that the post spans
    outer_angle: Values
    rounds_area: Values  # that the slots' round ends take from an arm's two posts


@dataclass(frozen=True, eq=False)
class Layout:
    """Radii from the inside out, and masses for the whole stack."""

    bore_radius: Values
    shaft_radius: Values  # to the roots of a spline
    twist: Bound
    spline_depth: Values
    around: Surround
    outside_radius: Values
    dowel_diameter: Values
    length: Values
    spring_area: Values  # of one spring's outline
    hardware: dict[str, Values]

    @property
    def diameter(self) -> Values:
        return 2 * self.outside_radius + self.dowel_diameter


def end_gaps(
    thickness: Values, lead: Values, cut: Values, making: Manufacturing
) -> tuple[Values, Values]:
    """The room from an arm's end to the hub or rim: for the fixing, and beyond the arm's motion."""
    fixing = np.where(cut, ends.SLOT_END, ends.BOSS_HEIGHT + 2 * lead) * thickness
    return (
        np.maximum(fixing, cut * (ends.FLARE * thickness + making.min_gap)),
        running_clearance(thickness, cut, making.tolerance),
    )


def hub_walls(thickness: Values, cut: Values, making: Manufacturing) -> tuple[Values, Values]:
    """A disc's wall outside its spline, and the spline's depth. A strip has neither."""
    return (
        cut * np.maximum(HUB_WALL * thickness, making.min_feature),
        cut * np.maximum(SPLINE_DEPTH * thickness, making.min_gap),
    )


def shaft_wall(thickness: Values, stress: Values, cut: Values, hard: Metal) -> Values:
    """An arbor takes the strip's moment at one point; a spline spreads it."""
    return ring_wall(stress * thickness * thickness, 1.0, np.where(cut, np.inf, 6 * hard.allowable))


def surround(coil: Coil, inward: Values, outward: Values, making: Manufacturing) -> Surround:
    """The hub and rim that clear a centre line moving so far `inward` and `outward`, in m."""
    t, cut = coil.thickness, coil.cut
    inner_fixing, running = end_gaps(t, coil.rise / coil.inner_radius, cut, making)
    outer_fixing, _ = end_gaps(t, coil.rise / coil.outer_radius, cut, making)
    inner_gap = np.maximum(inner_fixing, inward + running)
    outer_gap = np.maximum(outer_fixing, outward + running)
    hub = np.maximum(coil.inner_radius - t / 2 - inner_gap, t / 10)
    inner_round, outer_round = (cut * (gap - ends.FLARE * t) / 2 for gap in (inner_gap, outer_gap))
    post = np.where(cut, ends.POST_WIDTH, ends.BOSS_WIDTH) * t
    return Surround(
        hub_radius=hub,
        rim_radius=coil.outer_radius + t / 2 + outer_gap,
        inner_angle=(post + inner_round) / np.where(cut, hub, coil.inner_radius),
        outer_angle=(post + outer_round) / coil.outer_radius,
        rounds_area=_ROUND_AREA * (inner_round * inner_round + outer_round * outer_round),
    )


def lay_out(
    coil: Coil, response: Response, stress: Values, allowable: Values, service: Service
) -> Layout:
    """The layout of `coil`, at a peak `stress`, in a material good for `allowable`."""
    t, cut, making, hard = coil.thickness, coil.cut, service.making, service.hard
    scale = coil.outer_radius
    around = surround(coil, response.inward * scale, response.outward * scale, making)
    hub, rim, inner_angle, outer_angle, rounds = around
    ring_allowable = np.where(cut, allowable, service.light.allowable)
    wall = ring_wall(stress * t * t, 6.0, ring_allowable)
    outside = rim + np.maximum(wall, cut * making.min_feature)

    hub_wall, spline = hub_walls(t, cut, making)
    shaft = hub - hub_wall - spline
    solid_cubed = 2 * NOTCH_FACTOR / np.pi * service.torque / hard.shear_allowable
    by_torque = np.sqrt(np.sqrt(np.maximum(shaft * (shaft * shaft * shaft - solid_cubed), 0)))
    total_width = coil.count * coil.width
    length = total_width + (coil.count - 1) * making.min_gap
    section = stiff_section(service.stiffness, length, hard)
    bore = np.minimum(by_torque, largest_hollow(shaft, section))
    bore = np.maximum(np.minimum(bore, shaft - shaft_wall(t, stress, cut, hard)), 0)

    inner_post = _sector(coil.radius(-inner_angle / 2) + t / 2, hub, inner_angle)
    outer_post = _sector(rim, coil.outer_radius + coil.rise * outer_angle / 2 - t / 2, outer_angle)
    pitch_circle = shaft + spline / 2
    core, ring = _sector(pitch_circle, bore), _sector(outside, rim)

    bearing = coil.arms * np.minimum(allowable, hard.allowable)
    dowel = 2 * NOTCH_FACTOR * service.torque / bearing / (outside * total_width)
    dowel = cut * np.maximum(dowel, LEAST_PIN)
    dowels = np.pi / 4 * coil.arms * dowel * dowel

    tab = ends.STRIP_END * t * t
    flares = 2 / (ends.FLARE_POWER + 1) * ends.FLARE * ends.FLARE_LENGTH * t * t
    frame = _sector(hub, pitch_circle) + ring - dowels / 2
    frame = frame + coil.arms * (inner_post + outer_post + flares - rounds)
    return Layout(
        bore_radius=bore,
        shaft_radius=shaft,
        twist=twist_bound(np.maximum(shaft, LEAST_WALL), service.bore, section),
        spline_depth=spline,
        around=around,
        outside_radius=outside,
        dowel_diameter=dowel,
        length=length,
        spring_area=coil.arms * coil.length * t + np.where(cut, frame, 2 * tab),
        hardware={
            "arbor": (1 - cut) * hard.density * length * (core + inner_post - tab),
            "anchor ring": (1 - cut) * service.light.density * length * (ring + outer_post - tab),
            "splined shaft": cut * hard.density * length * core,
            "dowels": hard.density * length * dowels,
        },
    )


def lay_out_stock(
    coil: Coil,
    torque: Values,
    travel: Values,
    light: Metal,
    hard: Metal,
    *,
    both_ways: bool,
    bore: Values = 0.0,
    making: Manufacturing | None = None,
) -> tuple[Layout, Values]:
    """The layout of `coil.count` bought clock springs sharing `torque`, and whether the arbor fits.

    The arbor fits if there is room inside the coil for one that carries the torque and the bore.
    """
    ratio = coil.inner_radius / coil.outer_radius
    response = respond(coil.turns, ratio, travel, coil.arms, both_ways)
    factor = response.stress + response.stress_slope * coil.thickness / coil.inner_radius
    stress = factor * bending_stress(torque / coil.count, coil.width, coil.thickness)
    least = shaft_radius(torque, hard.shear_allowable, bore)
    service = Service(torque, torque / travel, light, hard, bore, least, making or Manufacturing())
    layout = lay_out(coil, response, stress, stress, service)
    room = layout.shaft_radius >= least_core(coil.thickness, stress, coil.cut, service)
    return layout, room & (layout.twist.use <= 1)


def least_core(thickness: Values, stress: Values, cut: Values, service: Service) -> Values:
    """The least radius of the shaft or arbor."""
    wall = np.where(service.bore > 0, shaft_wall(thickness, stress, cut, service.hard), LEAST_WALL)
    return np.maximum(service.least_shaft_radius, service.bore / 2 + wall)


def _sector(outer: Values, inner: Values, angle: Values = 2 * np.pi) -> Values:
    return angle / 2 * (outer * outer - inner * inner)
