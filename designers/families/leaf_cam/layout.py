"""The cam and the base around given leaves, by the rules that size them. Everything broadcasts."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from designers.families.leaf_cam.leaf import (
    CLAMP_DEPTH,
    FILLET_LENGTH,
    FILLET_WIDTH,
    LEAST_BASE,
    Contact,
    Leaf,
)
from designers.hardware import LEAST_PIN, LEAST_WALL, NOTCH_FACTOR, Metal
from designers.search import Cases
from scaling.arrays import Values

# The model's cam is rigid. These are the shares of torque that the real one may lose.
TOOTH_GIVE = 0.01
SHAFT_GIVE = 0.01
RELIEF = 0.05  # rad by which a flank turns away from the leaf past its last contact
MOST_DOWELS = 4
# Hertz pressure at first yield under a line contact, over the yield strength.
FIRST_YIELD_PRESSURE = 1.79
_FOOT_NOTCH = 2.2  # a tooth's fillet is small beside its thickness
_SHEAR_OVER_YOUNGS = 1 / 2.6  # of the cam


def largest(values: Sequence[Values]) -> Values:
    return reduce(np.maximum, values)


def total(values: Sequence[Values]) -> Values:
    return reduce(np.add, values)


@dataclass(frozen=True, eq=False)
class Pressed:
    """One direction's leaves at full deflection, to second order in their slope.

    The second-order terms bound what the large-deflection leaf does; tests compare the two.
    """

    leaf: Leaf
    contact: Contact
    force: Values  # on a unit width
    angle: Values
    steepness: Values  # the curve's last slope over its last torque, per rad

    @cached_property
    def deflection(self) -> Values:
        return self.force * self.contact.compliance

    @cached_property
    def slope(self) -> Values:
        return self.force * self.contact.slope

    @cached_property
    def lean(self) -> Values:
        """The share by which the contact is further out than the force's lever arm."""
        return self.slope * (self.deflection / self.contact.radius + self.slope / 2)

    @cached_property
    def cam_radius(self) -> Values:
        """Of the last contact. The arm shortens and the contact moves out, keeping K the same."""
        contact = self.contact
        kept = 1 / (1 + contact.radius * contact.slope / contact.compliance)
        drawn_back = 0.12 * self.slope * self.slope * contact.span  # as the leaf bends
        along = contact.radius * (1 + kept * self.lean) + (1 - kept) * drawn_back
        return np.sqrt(along * along + self.deflection * self.deflection)

    @cached_property
    def cam_rise(self) -> Values:
        """The polar angle of the last contact, in the cam's frame."""
        lag = np.arcsin(self.deflection / self.cam_radius)
        return self.angle - lag * (1 - 0.6 * self.slope * self.slope)

    @cached_property
    def softening(self) -> Values:
        """The share of torque lost to a give at the contact of one force over E."""
        return self.force * self.steepness / self.contact.radius

    def contact_give(self, hard: Metal) -> Values:
        """The share of torque lost to dents and to the root, beyond the beam formulas.

        The factors cover what finite elements showed; a leaf of even height gives the most.
        """
        taper = self.contact.taper
        in_leaf = (6 + 18 * taper * taper) / self.leaf.youngs_modulus
        return self.softening * (in_leaf + 8 / hard.youngs_modulus)


@dataclass(frozen=True, eq=False)
class Layout:
    """The cam and the base. Each field is one of the family's parameters."""

    nose_radius: Values  # the sharpest that a flank may be, and each leaf's overhang inside R
    bore: Values
    hub_radius: Values
    cam_radius: Values  # over the teeth
    tooth_angle: Values  # between a tooth's two flanks, where they are radial
    base_radius: Values
    outer_radius: Values
    dowels: Values
    dowel_diameter: Values

    @property
    def dowel_area(self) -> Values:
        return np.pi / 4 * self.dowels * self.dowel_diameter * self.dowel_diameter

    @property
    def diameter(self) -> Values:
        return 2 * self.outer_radius + self.dowel_diameter


@dataclass(frozen=True, eq=False)
class Estimate:
    """What the outlines will come to, from the safe side."""

    layout: Layout
    leaf_gap: Values  # the least between the backs of leaves, through the stroke
    spring_area: Values
    cam_area: Values


def contact_modulus(leaf: Leaf, hard: Metal) -> Values:
    """Hertz's E*, for Poisson's ratio 0.3."""
    return 1 / (0.91 / leaf.youngs_modulus + 0.91 / hard.youngs_modulus)


def twist_loss(last_slope: Values, length: Values, hard: Metal) -> Values:
    """The share of torque lost to a hub's mean twist, TL/3GJ, times its rₒ⁴ − rᵢ⁴."""
    return 2 / (3 * np.pi * _SHEAR_OVER_YOUNGS) * last_slope / hard.youngs_modulus * length


def base_wall(cases: Cases, leaves: Values, leaf: Leaf, width: Values) -> tuple[Values, Values]:
    """The base's wall and its dowels' diameter. `width` is that of all discs together."""
    dowels = np.minimum(leaves, MOST_DOWELS)
    bearing = 2 * cases.load / (dowels * cases.light.allowable)
    dowel = np.maximum(bearing / (leaf.root_radius * width), LEAST_PIN)
    return np.maximum(LEAST_BASE * leaf.root_height, dowel), dowel


def lay_out(
    cases: Cases,
    leaves: Values,
    pressed: Sequence[Pressed],
    wall: Values,
    dowel: Values,
    twist: Values,
) -> Estimate:
    """`pressed` has the thicker leaves first, and one entry if both sets are alike."""
    making, hard = cases.making, cases.hard
    leaf, alike = pressed[0].leaf, (2 if cases.both_ways else 1) // len(pressed)
    hertz = contact_modulus(leaf, hard) / (np.pi * cases.options["most_pressure"] ** 2)
    force = largest([each.force * (1.01 + each.lean) for each in pressed])
    nose = np.maximum(force * hertz, making.min_feature / 2)
    inner_end = np.maximum(leaf.tip_radius - nose, leaf.tip_radius / 2)
    # The flat face stretches, which brings the tip inward until the bend draws it back.
    stretch = leaf.root_height * leaf.root_height / (4 * leaf.length)
    room = stretch + np.maximum(leaf.tip_height / 2, making.min_gap)  # twice the teeth's fillet
    hub = np.maximum(inner_end - room, inner_end / 2)
    reach = largest([each.cam_radius for each in pressed])
    top, base = reach + nose, leaf.root_radius + leaf.clamp_depth(wall)

    heights = alike * total([each.leaf.root_height for each in pressed])
    if len(pressed) == 1:
        rises = alike * pressed[0].cam_rise
        under_flanks = alike * _area_under(pressed[0]) + rises * reach * nose
    else:
        ends = [_rise_at(each, reach) for each in pressed]
        rises = total(ends)
        under_flanks = rises * reach * nose + total(
            [
                _area_under(each) + _area_beyond(each, reach, end)
                for each, end in zip(pressed, ends, strict=True)
            ]
        )
    tooth_angle = largest(
        [
            rises + (2.5 * nose / reach + RELIEF * (len(pressed) - 1)),
            rises / 2 + largest([_sound_tooth(each, hub, hard) for each in pressed]),
            making.min_feature / hub,
            (FILLET_WIDTH * heights + making.min_gap) / base,
            # A tooth is also the gap that is cut between the tips of a pair.
            2 * cases.both_ways * np.arcsin(np.minimum(making.min_gap / (2 * inner_end), 1.0)),
        ]
    )

    pitch = 2 * np.pi / leaves
    slot = pitch - tooth_angle
    swing = largest([e.deflection + e.slope * (e.cam_radius - inner_end) for e in pressed])
    tips = alike * total([each.leaf.tip_height for each in pressed])
    flared = leaf.height(base) / leaf.root_height + FILLET_WIDTH
    leaf_gap = np.minimum(inner_end * slot - tips - swing, base * slot - flared * heights)

    dowels = np.minimum(leaves, MOST_DOWELS)
    ring_area = np.pi * (wall * (2 * base + wall) - dowels / 8 * dowel * dowel)
    leaf_area = total([_leaf_area(each.leaf, nose) for each in pressed])
    bore = _largest_bore(hub, cases.load, twist, hub * tooth_angle, hard)
    sector = (top * top - hub * hub) / 2
    tooth_area = np.clip(tooth_angle * sector - under_flanks + room * room / 8, 0.0, pitch * sector)
    return Estimate(
        Layout(nose, 2 * bore, hub, top, tooth_angle, base, base + wall, dowels, dowel),
        leaf_gap,
        spring_area=ring_area + alike * leaves * leaf_area,
        cam_area=np.pi * (hub * hub - bore * bore) + leaves * tooth_area,
    )


def _leaf_area(leaf: Leaf, overhang: Values) -> Values:
    root = CLAMP_DEPTH + FILLET_LENGTH * FILLET_WIDTH / 3
    taper = leaf.length * (leaf.tip_height + leaf.root_height) / 2
    return taper + overhang * leaf.tip_height + root * leaf.root_height * leaf.root_height


def _area_under(pressed: Pressed) -> Values:
    """A little less than lies under a power curve with the flank's rise, run and last slope."""
    rise = np.maximum(pressed.cam_rise * pressed.cam_radius, 0.0)
    run = pressed.cam_radius - pressed.leaf.tip_radius
    return 0.85 * rise * rise * run / (rise + run * (pressed.angle + pressed.slope))


def _area_beyond(pressed: Pressed, reach: Values, last_rise: Values) -> Values:
    """Under the run-out of the shorter flank, out to the other's reach."""
    run, middle = reach - pressed.cam_radius, (reach + pressed.cam_radius) / 2
    return run * (middle * (pressed.cam_rise + last_rise) + RELIEF * run) / 2


def _rise_at(pressed: Pressed, reach: Values) -> Values:
    """The polar angle of a flank at `reach`, if it runs straight on from its last contact."""
    direction = pressed.angle + pressed.slope
    return direction - np.arcsin(pressed.cam_radius / reach * np.sin(direction - pressed.cam_rise))


def _sound_tooth(pressed: Pressed, hub: Values, hard: Metal) -> Values:
    """The angle of a wedge that is strong enough at the hub, and gives less than TOOTH_GIVE."""
    ratio = pressed.cam_radius / hub
    lever, log = ratio - 1, np.log(ratio)
    strong = np.sqrt(6 * _FOOT_NOTCH / hard.allowable * pressed.force * lever / hub)
    # A wedge of angle τ gives by bending/τ³ + foot/τ² + shear/τ, as a share of what it may.
    share, square = pressed.softening / (TOOTH_GIVE * hard.youngs_modulus), lever * lever
    bending = 12 * share * np.abs(log - lever + square / 2)
    foot = 16.67 / np.pi * share * square  # a cantilever built into a half-plane
    shear = share * (1.2 / _SHEAR_OVER_YOUNGS * log + 1)
    stiff = shear + np.sqrt(foot) + np.cbrt(bending)
    stiff = np.cbrt(bending + stiff * (foot + stiff * shear))  # nearer, from the safe side
    return np.maximum(strong, stiff)


def _largest_bore(
    hub: Values, torque: Values, twist: Values, tooth_foot: Values, hard: Metal
) -> Values:
    """As a radius. The hub stays strong and stiff in torsion, and half as thick as a tooth."""
    strong = 2 * NOTCH_FACTOR * torque / (np.pi * hard.shear_allowable) * hub
    square = hub * hub
    spare = np.maximum(square * square - np.maximum(strong, twist / SHAFT_GIVE), 0.0)
    backed = hub - np.maximum(tooth_foot / 2, LEAST_WALL)
    return np.maximum(np.minimum(np.sqrt(np.sqrt(spare)), backed), 0.0)
