"""The dimensions of Archimedean arms of even thickness, and the proportions of their ends."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from designers.candidate import Candidate
from scaling.arrays import Array, Values
from scaling.spiral import wide_strip_factor

# The range of the model.
LEAST_INDEX = 5.0  # 2·Ri/t
MOST_STRETCH = 0.35  # compliance from stretch, shear and the posts, over that from bending
STEEPEST_LEAD = 0.35  # dr/(r·dφ) at the inner end
STEEPEST_LEAD_PER_TURN = 0.6  # a short, steep arm is stiffer than the fit of its ends allows
LEAST_TURNS_CUT = 0.3
LEAST_TURNS_WOUND = 1.0
MOST_INNER_POST_ANGLE = 1.4  # rad
MOST_POST_SHARE = 0.55  # of the hub between two arms; its fillet and a slot's end take the rest

# A cut arm's ends, in thicknesses: it flares, and its slot ends in a round against a post.
SLOT_END = 0.83  # from the arm to the hub or rim
FLARE = 0.36
FLARE_LENGTH = 2.9
FLARE_POWER = 4  # a start this gentle adds little to the curvature of the inner face
POST_WIDTH = 1.4

# A wound strip's ends, in thicknesses: a seat fixed to a boss, then a tab bent into its slot.
SEAT = 1.0
TAB_BEND = 1.0  # radius of the centre line
TAB = 0.8  # straight, after the bend
BOSS_HEIGHT = 1.5
BOSS_WIDTH = 3.5
STRIP_END = SEAT + np.pi / 2 * TAB_BEND + TAB


@dataclass(frozen=True, eq=False)
class Coil:
    """Floats, or arrays that broadcast. Radii are the centre line's, at the two clamps.

    An arm starts on the x axis and runs outward anticlockwise.
    """

    thickness: Values
    width: Values
    inner_radius: Values
    outer_radius: Values
    turns: Values
    arms: Values = 1
    count: Values = 1

    @classmethod
    def of(cls, candidate: Candidate) -> "Coil":
        names = ("thickness", "width", "inner_radius", "outer_radius", "turns", "arms")
        return cls(**{name: candidate.parameters[name] for name in names}, count=candidate.count)

    @property
    def cut(self) -> Values:
        return self.arms > 1

    @cached_property
    def sweep(self) -> Values:
        return 2 * np.pi * self.turns

    @cached_property
    def rise(self) -> Values:
        """dr/dφ."""
        return (self.outer_radius - self.inner_radius) / self.sweep

    @cached_property
    def length(self) -> Values:
        """Of one arm between its clamps."""
        return arm_length(self.inner_radius, self.outer_radius, self.rise)

    def radius(self, angle: Values) -> Values:
        return self.inner_radius + self.rise * angle

    def station(self, angle: Values) -> Values:
        """Distance along the arm from its inner clamp."""
        return arm_length(self.inner_radius, self.radius(angle), self.rise)

    def point(self, angle: Values, offset: Values = 0.0) -> Values:
        """x + iy of the point `offset` outside the centre line."""
        radius = self.radius(angle)
        normal = (radius - 1j * self.rise) / np.hypot(radius, self.rise)
        return (radius + offset * normal) * np.exp(1j * angle)

    def wide_strip_stiffening(self, poissons_ratio: float) -> float:
        """The share by which one spring is stiffer than beam theory says."""
        radii = np.linspace(self.inner_radius, self.outer_radius, 21)
        factors = wide_strip_factor(self.width, self.thickness, radii, poissons_ratio)
        return float(1 / np.average(1 / factors, weights=radii) - 1)

    def bend_radius(self, angle: Array) -> Array:
        squared = self.radius(angle) ** 2 + self.rise**2
        return squared**1.5 / (squared + self.rise**2)


def arm_length(inner_radius: Values, outer_radius: Values, rise: Values) -> Values:
    """The exact length of an Archimedean spiral."""
    rise_squared = rise * rise
    inner = np.sqrt(inner_radius * inner_radius + rise_squared)
    outer = np.sqrt(outer_radius * outer_radius + rise_squared)
    logarithm = np.log((outer_radius + outer) / (inner_radius + inner))
    return (outer_radius * outer - inner_radius * inner + rise_squared * logarithm) / (2 * rise)


def rest_spacing(inner_radius: Values, rise: Values, arms: Values) -> Values:
    """The least distance between neighbouring centre lines: the radial step times cos(lead).

    That is over the back of the inner post, where the spiral is steepest.
    """
    radius = np.maximum(inner_radius - rise / 2, inner_radius / 2)
    return 2 * np.pi / arms * rise * radius / np.sqrt(radius * radius + rise * rise)


def running_clearance(thickness: Values, cut: Values, tolerance: float) -> Values:
    """The gap kept at full stroke. Wound coils are less true than cut ones."""
    return np.where(cut, 0.05, 0.1) * thickness + 2 * tolerance
