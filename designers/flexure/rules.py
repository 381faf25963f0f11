"""Sizing rules for the neck, tip, rim, dowels and cam teeth. SI; every function broadcasts.

A `line_load` is one tip's force per unit of thickness, in N/m.
"""

import numpy as np

from designers.hardware import LEAST_PIN, LEAST_WALL, NOTCH_FACTOR, ring_wall
from designers.requirement import Manufacturing
from scaling.arrays import Values

MOST_DOWELS = 8  # as in Bons et al.
DOWEL_STEP = 0.5e-3
TIP_OVER_NECK = 1.25  # the least disc that stands clear of its neck
TIP_CLEARANCE = 0.2  # under a tip at rest, in tip radii
OVERTRAVEL = 1.1  # the flanks stay engaged to this multiple of the deflection
TOOTH_NOTCH_FACTOR = 2.0  # for a tooth sized in shear alone
TOOTH_BACKING = 1.2  # the wall under the teeth, in tooth depths
BUCKLING_MARGIN = 3.0  # a thin disc is never quite flat, and nothing guides the tips


def neck_width(
    line_load: Values, disc_thickness: Values, allowable: Values, making: Manufacturing
) -> Values:
    """The least width of a flexure: what can be cut, and what carries the shear beside the tip."""
    cuttable = np.maximum(making.min_feature, disc_thickness / making.max_aspect)
    return np.maximum(cuttable, 4.5 * line_load / allowable)


def sideways_buckling_force(
    root_width: Values,
    disc_thickness: Values,
    length: Values,
    youngs_modulus: Values,
    shear_modulus: Values,
) -> Values:
    """The tip force at which a flexure wider than it is thick twists out of its plane, in N.

    3.21·√(EI·GJ)/L² for rigidities that fall with the square root of the reach, as the taper's do.
    """
    cubed = disc_thickness * disc_thickness * disc_thickness
    twist = 1 / (1 + 0.63 * disc_thickness / root_width + (disc_thickness / root_width) ** 2)
    rigidity = root_width * cubed / 6 * np.sqrt(youngs_modulus * shear_modulus * twist)
    return 3.21 * rigidity / (length * length)


def contact_modulus(youngs_modulus: Values, other_modulus: Values) -> Values:
    """Hertz's E* for two metals, with Poisson's ratio 0.3."""
    return youngs_modulus * other_modulus / (0.91 * (youngs_modulus + other_modulus))


def contact_pressure(line_load: Values, relative_radius: Values, modulus: Values) -> Values:
    """Hertz's peak pressure between parallel cylinders, in Pa; `modulus` is E*."""
    return np.sqrt(line_load * modulus / (np.pi * relative_radius))


def shakedown_pressure(yield_strength: Values) -> Values:
    """The most that a repeated line contact bears with no lasting flow: 4 times the shear yield.

    Johnson, "Contact Mechanics", section 9.2, for little friction.
    """
    return 4 / np.sqrt(3) * yield_strength


def least_path_radius(contact_radius: Values, angle: Values, length: Values = np.inf) -> Values:
    """How flat the flank starts. An involute starts at a cusp, which a disc would undercut.

    Flatter is kinder to the contact, but stiffens the spring as the tip climbs: a flat flank by
    about 4.5·(rise/travel)². This radius keeps that near 1 %.
    """
    climb = tip_rise(contact_radius, length, angle) / (contact_radius * angle)
    return 0.005 * contact_radius * angle / (climb * climb)


def flank_stiffening(rise: Values, tip_travel: Values, tip_radius: Values) -> Values:
    """How far the torque ends above the initial rate's, where the tip's size flattens the flank."""
    climb = rise / tip_travel
    reach = tip_travel / (2.2 * tip_radius)  # fitted to the rod: where the involute takes over
    return 4.5 * climb * climb / (1 + reach * reach)


def tip_radius_for_contact(
    line_load: Values, path_radius: Values, modulus: Values, pressure: Values
) -> Values:
    """The least disc that keeps to `pressure`, when its centre runs on an arc of `path_radius`.

    The flank's radius is `path_radius` less the disc's, and never less than the disc's.
    """
    relative = line_load * modulus / (np.pi * pressure * pressure)
    return 2 * relative / (1 + np.sqrt(np.maximum(1 - 4 * relative / path_radius, 0.0)))


def tip_radius_for_clearance(
    half_width_behind: Values, behind: Values, tip_slope: Values, tolerance: float
) -> Values:
    """The least disc that holds the flexure off the tooth's top, which passes `behind` the disc."""
    return half_width_behind + 0.6 * tip_slope * behind + tolerance


def tooth_passes_at(rise: Values, tip_radius: Values, tip_slope: Values) -> Values:
    """How far behind a disc's centre the tooth's top comes nearest the flexure, in mid-stroke."""
    return 0.75 * rise + (0.4 + tip_slope) * tip_radius


def tip_rise(contact_radius: Values, length: Values, angle: Values) -> Values:
    """How far a tip climbs its tooth: it leaves the contact circle, and the flexure shortens."""
    return contact_radius * angle * angle * (0.5 + 0.75 * contact_radius / length)


def tooth_height(rise: Values, tip_radius: Values) -> Values:
    """How far a tooth stands above the contact radius, for a tip that climbs by `rise`."""
    return OVERTRAVEL**2 * rise + 0.3 * tip_radius


def tooth_width(
    pitch: Values, contact_radius: Values, tip_radius: Values, backlash: Values
) -> Values:
    """The waist of a tooth, between the round floors of two slots `pitch` rad apart."""
    chord = pitch * (1 - pitch * pitch / 24)
    return chord * (contact_radius - TIP_CLEARANCE * tip_radius) - 2 * tip_radius - backlash


def tooth_land(waist: Values, contact_radius: Values, height: Values) -> Values:
    """The flat left on top of a tooth, once both involutes have leaned back."""
    share = height / contact_radius
    return waist * (1 + share) - 4 / 3 * height * np.sqrt(2 * share)


def tooth_stress(
    line_load: Values, rise: Values, tip_radius: Values, tooth_width: Values
) -> Values:
    """Bending and shear at the root of a tooth between round-bottomed slots (after Lewis).

    The second term is the slot's own notch. Both factors bound finite elements from above.
    """
    # The worst section is a little below the waist, where the slots' floors begin to curve.
    arm = rise + TIP_CLEARANCE * tip_radius + 0.4 * np.sqrt(tooth_width * tip_radius)
    root = 1.16 * tooth_width
    bending = 6 * arm / root
    return line_load * (1.17 * np.sqrt(bending * bending + 3) / root + 1.45 / tip_radius)


def cam_bore(
    torque: Values, floor_radius: Values, tooth_depth: Values, shear_allowable: Values
) -> Values:
    """The largest bore (a diameter) under the slots that carries `torque` and backs the teeth."""
    solid_cubed = 2 * NOTCH_FACTOR * torque / (np.pi * shear_allowable)
    fourth = floor_radius * (floor_radius * floor_radius * floor_radius - solid_cubed)
    in_torsion = np.sqrt(np.sqrt(np.maximum(fourth, 0.0)))
    backed = floor_radius - np.maximum(TOOTH_BACKING * tooth_depth, LEAST_WALL)
    return 2 * np.maximum(np.minimum(in_torsion, backed), 0.0)


def dowel_diameter(
    torque: Values, radius: Values, dowels: Values, thickness: Values, bearing_allowable: Values
) -> Values:
    """Dowels lie half in the rim and half in the housing; half of them are counted on to bear."""
    needed = 4 * torque / (radius * dowels * thickness * bearing_allowable)
    return np.maximum(np.ceil(needed / DOWEL_STEP) * DOWEL_STEP, LEAST_PIN)


def rim_width(
    line_load: Values, length: Values, stress: Values, dowel: Values, min_feature: float
) -> Values:
    """A rim that takes each root's moment with no help from the housing, and seats the dowels."""
    return np.maximum(
        ring_wall(line_load * length, 1.0, stress), dowel / 2 + np.maximum(dowel / 2, min_feature)
    )
