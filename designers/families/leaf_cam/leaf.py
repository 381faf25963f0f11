"""A tapered leaf as a small-deflection beam (Ju et al., Eqs 3–6 and 14, corrected).

Its flat face lies on a radius. Forces are per unit of axial width, and everything broadcasts.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from designers.requirement import StressBasis
from scaling.arrays import Values

SHEAR_FACTOR = 1.2

# The root flares into the base on two parabolas; these are in root heights. The flare's stiffness
# makes up for the base's give, so that the leaf acts as if clamped a little short of the base.
FILLET_LENGTH = 2.0
FILLET_WIDTH = 0.6
LEAST_BASE = 0.87  # the wall as strong as the root, by `designers.hardware.ring_wall`
# From finite elements, in benchmarks/calibration/leaf_cam.py.
CLAMP_DEPTH = 0.485  # on the thinnest base
THICK_BASE_GIVE = 0.05  # how much less it is on a very thick one
PEAK_OVER_NOMINAL = 1.03


@dataclass(frozen=True, eq=False)
class Leaf:
    tip_radius: Values  # R
    length: Values  # L, from the tip to the equivalent clamp
    tip_height: Values  # h₁
    root_height: Values  # h₂
    youngs_modulus: Values
    shear_modulus: Values

    @cached_property
    def root_radius(self) -> Values:
        return self.tip_radius + self.length

    def clamp_depth(self, wall: Values) -> Values:
        """From the equivalent clamp to the inside of a base whose outside is held."""
        height = self.root_height
        return height * (CLAMP_DEPTH - THICK_BASE_GIVE * (1 - LEAST_BASE * height / wall))

    def height(self, radius: Values) -> Values:
        beyond_tip = np.maximum(radius - self.tip_radius, 0.0)
        return self.tip_height + (self.root_height - self.tip_height) * beyond_tip / self.length

    @cached_property
    def tip_contact(self) -> "Contact":
        return self._contact(self.tip_radius, self.length, self.tip_height)

    def at(self, radius: Values) -> "Contact":
        return self._contact(radius, self.root_radius - radius, self.height(radius))

    def with_stiffness(self, stiffness: Values, passes: int = 3) -> "Contact":
        """The contact at which the leaf has this `Contact.stiffness`; never inside the tip."""
        contact = self.tip_contact
        least = odds = self.tip_radius / self.length
        for _ in range(passes):  # Newton's method; ln K is nearly straight in ln(radius/span)
            radius, span = contact.radius, contact.span
            rise = 2 * span * (1 + radius * contact.slope / contact.compliance) / self.root_radius
            odds = np.maximum(odds * np.exp(np.log(stiffness / contact.stiffness) / rise), least)
            contact = self.at(self.root_radius * odds / (1 + odds))
        return contact

    def _contact(self, radius: Values, span: Values, height: Values) -> "Contact":
        taper = height / self.root_height
        loss = np.maximum(1 - taper, 1e-4)
        log = -np.log1p(-loss) / loss
        slenderness = span / self.root_height
        cube = 12 / self.youngs_modulus * slenderness * slenderness * slenderness
        bending = cube * (log - 1 - loss / 2) / (loss * loss)
        shear = SHEAR_FACTOR / self.shear_modulus * slenderness * log
        return Contact(radius, span, taper, bending + shear, cube / (2 * taper * span))


@dataclass(frozen=True, eq=False)
class Contact:
    """A leaf pressed at `radius`, under a unit force on a unit width."""

    radius: Values
    span: Values  # the working length, l
    taper: Values  # the height here over the root's
    compliance: Values  # v
    slope: Values  # φ

    @cached_property
    def stiffness(self) -> Values:
        """Torque per radian on a unit width, were the contact to stay here."""
        return self.radius * self.radius / self.compliance

    @property
    def fastest_stiffening(self) -> Values:
        """The most by which a convex cam lifts the tangent stiffness above `stiffness`, as a share.

        The cam is then flat: the contact runs outward while α + φ stands still.
        """
        turn = self.slope * (1 + self.taper) / (self.taper * self.span)  # under a unit moment
        lever = self.compliance / self.radius + self.slope
        return lever * lever / (turn * self.compliance - self.slope * self.slope)


def bending_stress(leaf: Leaf, contact: Contact, force: Values) -> Values:
    """The largest along the leaf: at the root, or where it is twice as high as at the contact."""
    at_root = 6 * force * contact.span / (leaf.root_height * leaf.root_height)
    thin = np.minimum(contact.taper, 0.5)
    return at_root / (4 * thin * (1 - thin))


def stress_factor(basis: StressBasis) -> float:
    return PEAK_OVER_NOMINAL if basis == "peak" else 1.0
