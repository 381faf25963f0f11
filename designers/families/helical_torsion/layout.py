"""Torsion springs in a row on a mandrel: the room they take and the hardware that holds them.

Each leg bears on a pin at its end and on the mandrel at its root, so the body is in pure bending.
Neighbours stand back to back, and share an arm of the mandrel or a lug of the carrier.
All of it broadcasts and needs only outer dimensions, so stock parts are charged the same.
"""

from dataclasses import dataclass

import numpy as np

from designers.coils.layout import Layout
from designers.hardware import (
    LEAST_WALL,
    NOTCH_FACTOR,
    Metal,
    arm_mass,
    pin_diameter,
    ring_wall,
    shaft_radius,
    tube_mass,
)
from designers.search.model import at_least, at_most
from designers.shaft import largest_hollow, stiff_section, twist_bound
from scaling import helical
from scaling.arrays import Values

MANDREL_SHARE = 0.9  # of the wound-up inner diameter
PITCH = 1.05  # in wires: the coils must not rub
# An idle spring floats, and each of its legs can leave its pin by most of a turn.
MOST_ANGLE_BOTH_WAYS = np.radians(600.0)

HARDWARE_RULES = {
    "mandrel": "A steel tube, 90 % of the wound-up inner diameter, with the wall that takes the "
    "torque in notched shear and twists little.",
    "arms": "Light-alloy arms from the mandrel to the inner legs, tapered to even stress.",
    "pins": "A steel pin at the end of each leg, sized in shear and bending.",
    "carrier": "A light-alloy ring with a lug for the outer legs of each pair of springs, and a "
    "sleeve that joins the rings.",
}


@dataclass(frozen=True, eq=False)
class Coil:
    """One spring as its surroundings see it, with its moment and angle at full load."""

    wire: Values
    mean_diameter: Values
    body_coils: Values
    leg_length: Values  # from the tangent point to the pin
    moment: Values
    angle: Values


def least_leg(wire: Values, mean_diameter: Values) -> Values:
    """The shortest leg on which a pin clears the body."""
    return np.maximum(mean_diameter / 2, 3 * wire)


def is_left_hand(place: int, count: int) -> bool:
    """Hands alternate along a set. The second set winds the other way, so it starts out of step."""
    return (place % 2 == 1) != (place >= count)


def on_mandrel(
    coil: Coil,
    *,
    count: Values,
    sets: int,
    bore: Values,
    least_gap: float,
    light: Metal,
    hard: Metal,
    least_radius: Values | None = None,  # the mandrel's `shaft_radius`, if that is already known
) -> Layout:
    """`count` springs for each direction, each wound up by its load."""
    wire, mean, torque = coil.wire, coil.mean_diameter, coil.moment * count
    springs = count * sets
    wound = helical.wound_diameter(mean, coil.body_coils, coil.angle)
    room = MANDREL_SHARE / 2 * (wound - wire)
    if least_radius is None:
        least_radius = shaft_radius(torque, hard.shear_allowable, bore)
    mandrel = np.maximum(room, least_radius)
    solid_cubed = 2 * NOTCH_FACTOR / np.pi * torque / hard.shear_allowable
    hollow = np.sqrt(np.sqrt(np.maximum(mandrel * (mandrel * mandrel * mandrel - solid_cubed), 0)))

    force = coil.moment / coil.leg_length
    slot = helical.body_length(PITCH * wire, wire, coil.body_coils, coil.angle)
    growth = PITCH * wire * coil.angle / (2 * np.pi)
    pin = pin_diameter(force, (wire + growth) / 2, hard)
    pin_line = (mean + wire + pin) / 2
    pin_radius = np.sqrt(coil.leg_length * coil.leg_length + pin_line * pin_line)
    tip = coil.leg_length + wire
    outside = (mean + wire) / 2
    swept = np.maximum(pin_radius + pin / 2 + LEAST_WALL, np.sqrt(tip * tip + outside * outside))

    # Plates alternate along the axis, an arm at each end where it can be; each is a pin thick.
    lugs = np.ceil(springs / 2)
    arms = springs + 1 - lugs
    length = springs * slot + (springs + 1) * pin
    twisted = sets * length  # the far set is driven through the whole of the near one's mandrel
    section = stiff_section(torque / coil.angle, twisted, hard)
    hollow = np.minimum(hollow, largest_hollow(mandrel, section))
    hollow = np.maximum(np.minimum(hollow, mandrel - LEAST_WALL), bore / 2)
    ring = swept + least_gap
    # A plate between two springs of one set takes both their loads.
    shared = np.where(count > 1, 2.0, 1.0)
    sleeve = np.maximum(
        NOTCH_FACTOR / (2 * np.pi) * torque / light.shear_allowable / (ring * ring), LEAST_WALL
    )
    wall = np.maximum(ring_wall(shared * force * (ring - pin_radius), pin, light.allowable), sleeve)
    boss = np.pi * LEAST_WALL * (pin + LEAST_WALL) * pin * light.density
    reach = np.maximum(pin_radius - mandrel, pin)
    arm = arm_mass(shared * coil.moment / pin_radius, reach, pin, light)
    between_rings = (lugs - 1) * (2 * slot + pin)
    carrier = lugs * wall * (2 * ring + wall) * pin + sleeve * (2 * ring + sleeve) * between_rings
    pin_length = 2 * springs * (wire + growth) + (springs + 1) * pin
    bounds = {
        "mandrel_diameter": at_least(2 * room, 2 * least_radius, "m"),
        "shaft_twist": twist_bound(mandrel, bore, section),
    }
    if sets == 2:
        bounds["deflection"] = at_most(coil.angle, MOST_ANGLE_BOTH_WAYS, "rad")
    return Layout(
        diameter=2 * (ring + wall),
        length=length,
        hardware={
            "mandrel": tube_mass(mandrel, hollow, length, hard.density),
            "arms": arms * (arm + boss),
            "pins": np.pi / 4 * hard.density * pin * pin * pin_length,
            "carrier": np.pi * light.density * carrier + lugs * boss,
        },
        bounds=bounds,
        sizes={
            "mandrel_radius": mandrel,
            "mandrel_hollow": hollow,
            "twisted_length": twisted,
            "slot": slot,
            "pin": pin,
            "pin_line": pin_line,
            "arm_depth": 1.5 * arm / (light.density * pin * reach),
            "ring_radius": ring,
            "ring_wall": wall,
            "sleeve": sleeve,
        },
    )
