"""What joins the discs to the joint: a keyed shaft inside, and pins or a keyed rim outside.

All functions broadcast, in SI. `stack` is the discs' thicknesses added up.
"""

from dataclasses import dataclass

import numpy as np

from designers.hardware import LEAST_PIN, LEAST_WALL, NOTCH_FACTOR, Metal, pin_diameter, tube_mass
from scaling.arrays import Values

RULES = {
    "shaft": "A tube that fills the bore, sized for torque and twist, and no thinner than the hub.",
    "keys": "A round key for each pair of spokes, in the bore and in any rim, sized in bearing.",
    "pins": "One a spoke, overhung from the carrier and sized for strength and stiffness.",
    "carrier": "A light ring on the pin circle, thick enough to hold the pins' moment in bearing.",
}
# Peak stress in a pin-loaded eye over the mean bearing pressure. Finite elements give 11 when
# the pin pushes across a thin neck, and under 5 when it pulls along it.
EYE_FACTOR = 12.0
MOST_SAG = 0.01  # of a pin, as a share of its travel


def key_radius(force: Values, stack: Values, allowable: Values) -> Values:
    """Of a round key that bears `force` on its half in the discs."""
    return np.maximum(NOTCH_FACTOR * force / (stack * allowable), LEAST_PIN / 2)


def keyed_wall(end_width: Values, key: Values, min_feature: float) -> Values:
    """Of the hub or rim. At 0.9 of the spoke's width it can take the spoke's moment."""
    return np.maximum(0.9 * end_width, key + np.maximum(0.4 * end_width, 1.1 * min_feature))


@dataclass(frozen=True, eq=False)
class Hinge:
    pin_diameter: Values
    eye_radius: Values
    carrier_width: Values
    carrier_thickness: Values


def carrier_width(pin: Values) -> Values:
    return pin + 2 * np.maximum(0.4 * pin, LEAST_WALL)


def pin_sag(force: Values, overhang: Values, diameter: Values, metal: Metal) -> Values:
    """A round cantilever's deflection, F·l³/(3EI)."""
    cubed = overhang * overhang * overhang
    return 64 / (3 * np.pi * metal.youngs_modulus * diameter**4) * force * cubed


def hinge(
    force: Values,
    tip_width: Values,
    stack: Values,
    overhang: Values,
    travel: Values,
    allowable: Values,
    metals: tuple[Metal, Metal],
    min_feature: float,
) -> Hinge:
    """For `force` on each pin, at `overhang` from the carrier's face, as it moves `travel`."""
    light, hard = metals
    in_bearing = EYE_FACTOR * force / (stack * allowable)
    stiff = np.sqrt(np.sqrt(pin_sag(force, overhang, 1.0, hard) / (MOST_SAG * travel)))
    pin = np.maximum(pin_diameter(force, overhang, hard), np.maximum(in_bearing, stiff))
    eye_radius = pin / 2 + np.maximum(np.maximum(0.5 * pin, 0.6 * tip_width), 1.1 * min_feature)
    # A rigid pin in a seat of depth t presses with F·(4 + 6·overhang/t)/(d·t).
    depth = force / (pin * light.allowable)
    thickness = np.maximum(2 * depth + np.sqrt(4 * depth * depth + 6 * depth * overhang), pin)
    return Hinge(pin, eye_radius, carrier_width(pin), thickness)


def shaft_bore(radius: Values, key: Values, least_solid: Values, hub_wall: Values) -> Values:
    """The inner radius of a tube as strong under its keyways as a bar of radius `least_solid`.

    It keeps the hub round, so its wall is no thinner than the hub's.
    """
    outer = radius - key
    fourth = np.maximum(outer * (outer * outer * outer - least_solid**3), 0.0)
    largest = np.minimum(outer - LEAST_WALL, radius - hub_wall)
    return np.minimum(np.sqrt(np.sqrt(fourth)), np.maximum(largest, 0.0))


def carrier_mass(joint: Hinge, pin_radius: Values, pins: Values, density: Values) -> Values:
    ring = 2 * np.pi * pin_radius * joint.carrier_width * joint.carrier_thickness * density
    return ring - pins * tube_mass(joint.pin_diameter / 2, 0.0, joint.carrier_thickness, density)
