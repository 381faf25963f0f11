"""The cam and the base around given leaves, by the rules that size them. Everything broadcasts."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from designers.families.leaf_cam.leaf import CLAMP_DEPTH, FILLET_LENGTH, FILLET_WIDTH, Contact, Leaf
from designers.hardware import LEAST_PIN, LEAST_WALL, NOTCH_FACTOR, Metal, ring_wall
from designers.requirement import Manufacturing
from scaling.arrays import Values

TOOTH_GIVE = 0.01  # the share of peak torque that may be lost to the teeth's own bending
RELIEF = 0.05  # rad by which a flank turns away from the leaf past its last contact
MOST_DOWELS = 4
# Hertz pressure at first yield under a line contact, over the yield strength (Johnson).
FIRST_YIELD_PRESSURE = 1.79


def largest(values: Sequence[Values]) -> Values:
    return reduce(np.maximum, values)


@dataclass(frozen=True, eq=False)
class Pressed:
    """One direction's leaves at full deflection."""

    leaf: Leaf
    contact: Contact
    force: Values  # on a unit width
    angle: Values
    steepness: Values  # the curve's last slope over its peak torque, per rad

    @cached_property
    def deflection(self) -> Values:
        return self.force * self.contact.compliance

    @cached_property
    def slope(self) -> Values:
        return self.force * self.contact.slope

    @cached_property
    def shift(self) -> Values:
        """How much further out the contact is than its lever arm, as the force leans with φ."""
        return self.slope * (self.deflection + self.contact.radius * self.slope / 2)

    @cached_property
    def cam_radius(self) -> Values:
        along = self.contact.radius + self.shift
        return np.sqrt(along * along + self.deflection * self.deflection)

    @cached_property
    def cam_rise(self) -> Values:
        """The polar angle of the last contact, in the cam's frame."""
        return self.angle - np.arcsin(self.deflection / self.cam_radius)


@dataclass(frozen=True, eq=False)
class Layout:
    """The cam and the base. Each field is one of the family's parameters."""

    nose_radius: Values  # the sharpest that a flank may be, and each leaf's overhang inside R
    bore: Values
    hub_radius: Values
    cam_radius: Values  # over the teeth
    tooth_angle: Values  # between a tooth's two flanks, where they are radial
    outer_radius: Values  # of the base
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


def lay_out(
    pressed: Sequence[Pressed],
    *,
    sets: int,
    leaves: Values,
    width: Values,
    torque: Values,
    most_pressure: Values,
    light: Metal,
    hard: Metal,
    making: Manufacturing,
) -> Estimate:
    """`pressed` has the thicker leaves first, and one entry if both `sets` are alike.

    `width` is that of all discs together.
    """
    leaf, alike = pressed[0].leaf, sets // len(pressed)
    force = largest([each.force for each in pressed])
    hertz = contact_modulus(leaf, hard) / (np.pi * most_pressure * most_pressure)
    nose = np.maximum(force * hertz, making.min_feature / 2)
    inner_end = np.maximum(leaf.tip_radius - nose, leaf.tip_radius / 2)
    # The flat face stretches, which brings the tip inward until the bend draws it back.
    stretch = leaf.root_height * leaf.root_height / (4 * leaf.length)
    hub = np.maximum(inner_end - stretch - making.min_gap, inner_end / 2)
    reach = largest([each.cam_radius for each in pressed])
    top = reach + nose
    base = leaf.base_radius

    heights = alike * sum(each.leaf.root_height for each in pressed)
    rises = alike * sum(_top_rise(each, reach, alone=len(pressed) == 1) for each in pressed)
    tooth_angle = largest(
        [
            rises + 2 * RELIEF * (len(pressed) - 1) + 2.5 * nose / reach,
            rises / 2 + largest([_sound_tooth(each, hub, hard) for each in pressed]),
            making.min_feature / hub,
            (FILLET_WIDTH * heights + making.min_gap) / leaf.root_radius,
        ]
    )

    slot = 2 * np.pi / leaves - tooth_angle
    swing = largest(
        [each.deflection + each.slope * (each.cam_radius - inner_end) for each in pressed]
    )
    tips = alike * sum(each.leaf.tip_height for each in pressed)
    leaf_gap = np.minimum(
        inner_end * slot - tips - swing, leaf.root_radius * slot - (1 + FILLET_WIDTH) * heights
    )

    dowels = np.minimum(leaves, MOST_DOWELS)
    dowel = np.maximum(2 * torque / (dowels * light.allowable) / (base * width), LEAST_PIN)
    # The ring is as strong as the leaf's root, whatever the load.
    wall = np.maximum(ring_wall(leaf.root_height * leaf.root_height, 6.0, 1.0), dowel)
    ring_area = np.pi * (wall * (2 * base + wall) - dowels / 8 * dowel * dowel)
    leaf_area = alike * sum(_leaf_area(each.leaf, nose) for each in pressed)

    bore = _largest_bore(hub, torque, force * (reach - hub), hard)
    teeth_area = leaves / 2 * (tooth_angle - rises / 4) * (top * top - hub * hub)
    return Estimate(
        Layout(nose, 2 * bore, hub, top, tooth_angle, base + wall, dowels, dowel),
        leaf_gap,
        spring_area=ring_area + leaves * leaf_area,
        cam_area=np.pi * (hub * hub - bore * bore) + teeth_area,
    )


def _leaf_area(leaf: Leaf, overhang: Values) -> Values:
    root = CLAMP_DEPTH + FILLET_LENGTH * FILLET_WIDTH / 3
    taper = leaf.length * (leaf.tip_height + leaf.root_height) / 2
    return taper + overhang * leaf.tip_height + root * leaf.root_height * leaf.root_height


def _top_rise(pressed: Pressed, reach: Values, alone: bool) -> Values:
    """The polar angle of a flank at `reach`, if it runs straight on from its last contact."""
    if alone:
        return pressed.cam_rise
    direction = pressed.angle + pressed.slope
    return direction - np.arcsin(pressed.cam_radius / reach * np.sin(direction - pressed.cam_rise))


def _sound_tooth(pressed: Pressed, hub: Values, hard: Metal) -> Values:
    """The angle of a wedge that is strong enough at the hub, and gives less than TOOTH_GIVE."""
    ratio = pressed.cam_radius / hub
    lever, log = ratio - 1, np.log(ratio)
    strong = np.sqrt(6 * NOTCH_FACTOR / hard.allowable * pressed.force * lever / hub)
    # Deflection times E over force is bending/τ³ + root/τ² + shear/τ, for a wedge of angle τ.
    allowed = TOOTH_GIVE * hard.youngs_modulus / pressed.steepness * pressed.contact.radius
    share = pressed.force / allowed
    bending = 12 * share * (log - lever + lever * lever / 2)
    root = 16.67 / np.pi * share * lever * lever  # O'Donnell's built-in support
    shear = share * (3.1 * log + 1)
    stiff = shear + np.sqrt(root) + np.cbrt(bending)
    stiff = np.cbrt(bending + stiff * (root + stiff * shear))  # nearer, from the safe side
    return np.maximum(strong, stiff)


def _largest_bore(hub: Values, torque: Values, tooth_moment: Values, hard: Metal) -> Values:
    """The bore's radius that leaves a hub strong enough in torsion and under each tooth."""
    solid_cubed = 2 * NOTCH_FACTOR * torque / (np.pi * hard.shear_allowable)
    in_torsion = np.sqrt(np.sqrt(np.maximum(hub * (hub * hub * hub - solid_cubed), 0.0)))
    wall = np.maximum(ring_wall(tooth_moment, 1.0, hard.allowable), LEAST_WALL)
    return np.maximum(np.minimum(in_torsion, hub - wall), 0.0)
