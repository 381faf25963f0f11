"""Rules for the hardware around a spring, shared so that every family pays the same for it.

An element runs from an inner member (shaft, hub, arbor or cam) to an outer one (rim, carrier ring
or far end fitting). Bearings and the housing are the joint's, and are not counted.
All functions broadcast, in SI.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from designers.material import Material
from designers.requirement import Duty, Requirement
from scaling.arrays import Values
from scaling.strength import SHEAR_SHARE

NOTCH_FACTOR = 1.5  # of a spline, key seat or shoulder
LEAST_WALL = 0.8e-3  # of machined hardware
LEAST_PIN = 1e-3


@dataclass(frozen=True)
class Metal:
    density: Values
    allowable: Values  # in bending and in bearing
    youngs_modulus: Values

    @property
    def shear_allowable(self) -> Values:
        return SHEAR_SHARE * self.allowable


@dataclass(frozen=True)
class HardwareMaterials:
    light: Material  # levers, carriers, seats
    hard: Material  # shafts, cams, pins

    def rated(self, requirement: Requirement) -> tuple[Metal, Metal]:
        """The light and the hard metal, rated for the spring's own life and safety factor."""
        duty, reversing = requirement.duty, requirement.both_ways
        return _rate(self.light, duty, reversing), _rate(self.hard, duty, reversing)


@lru_cache(maxsize=1024)
def _rate(material: Material, duty: Duty, reversing: bool) -> Metal:
    survived = float(material.strength("bending", duty.cycles, reversing=reversing))
    return Metal(material.density, survived / duty.safety_factor, material.youngs_modulus)


def shaft_radius(torque: Values, shear_allowable: Values, bore: Values = 0.0) -> Values:
    """Least outer radius of a notched shaft or hub around a `bore` (a diameter): τ = K·T·r/J."""
    inner = bore / 2
    solid_cubed = 2 * NOTCH_FACTOR * torque / (np.pi * shear_allowable)
    inner_fourth = (inner * inner) ** 2
    radius = np.cbrt(solid_cubed) + inner
    for _ in range(12):  # r⁴ = rᵢ⁴ + r₀³·r, approached from the safe side
        radius = np.sqrt(np.sqrt(inner_fourth + solid_cubed * radius))
    return np.maximum(radius, inner + LEAST_WALL)


def tube_mass(
    outer_radius: Values, inner_radius: Values, length: Values, density: Values
) -> Values:
    return np.pi * (outer_radius * outer_radius - inner_radius * inner_radius) * length * density


def pin_diameter(force: Values, overhang: Values, metal: Metal) -> Values:
    """Least diameter of a pin in single shear (τ = 4V/3A), bent by `force` at `overhang`."""
    in_shear = np.sqrt(16 * force / (3 * np.pi * metal.shear_allowable))
    in_bending = np.cbrt(32 * force * overhang / (np.pi * metal.allowable))
    return np.maximum(np.maximum(in_shear, in_bending), LEAST_PIN)


def arm_mass(force: Values, reach: Values, width: Values, metal: Metal) -> Values:
    """A lever arm of axial `width`, tapered to even bending stress: ⅔ of its root's depth."""
    root = np.sqrt(6 * NOTCH_FACTOR * force * reach / (width * metal.allowable))
    return np.maximum(2 / 3 * root, LEAST_WALL) * width * reach * metal.density


def ring_wall(moment: Values, width: Values, allowable: Values) -> Values:
    """Radial wall of a ring of axial `width` that takes a point `moment`, half to each side."""
    return np.maximum(np.sqrt(3 * NOTCH_FACTOR * moment / (width * allowable)), LEAST_WALL)
