"""One direction's cam flank, in the cam's frame (Ju et al., Fig. 3). Points are complex: x + iy.

At rest the leaf's flat face lies on the x axis with the cam above it; the base then turns
anticlockwise.
"""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import isotonic_regression

from designers.families.leaf_cam.bending import Bent, bend, bend_to_schedule
from designers.families.leaf_cam.leaf import Leaf
from designers.families.leaf_cam.schedule import Schedule
from designers.plane import Complex
from scaling.arrays import Array
from scaling.curve_fitting import lower_hull


@dataclass(frozen=True, eq=False)
class Flank:
    """Each array has an entry for each step of the schedule."""

    schedule: Schedule
    bent: Bent
    total_width: float  # of all this direction's leaves
    contacts: Complex  # where the schedule puts the contact
    points: Complex  # the flank as cut: convex, and nowhere sharper than the nose radius
    directions: Array  # of the flank: α + φ

    @property
    def leaf(self) -> Leaf:
        return self.bent.leaf

    @property
    def normal_forces(self) -> Array:
        """On all this direction's leaves together."""
        return self.bent.forces * self.total_width

    def bent_at(self, angle: float) -> Bent:
        angles = self.schedule.angles
        radius = np.interp([angle], angles, self.bent.stations[:, 0])
        return bend(self.leaf, radius, np.interp([angle], angles, self.bent.forces))


def shape_flank(leaf: Leaf, total_width: float, schedule: Schedule, nose: float) -> Flank:
    bent = bend_to_schedule(leaf, total_width, schedule)
    contacts = bent.face[:, 0] * np.exp(1j * schedule.angles)
    directions = np.maximum.accumulate(schedule.angles + bent.slopes[:, 0])
    points = _convex(_rounded(contacts, directions, nose))
    return Flank(schedule, bent, total_width, contacts, points, directions)


def _rounded(points: Complex, directions: Array, nose: float) -> Complex:
    """Take off what a roller of radius `nose` inside the cam could not reach.

    Arc length less nose × direction must not fall; the nearest such run keeps the flank's lines
    of support wherever it is already round enough.
    """
    tangents, turns = np.exp(1j * directions), np.diff(directions)
    runs = (np.diff(points) / np.sqrt(tangents[1:] * tangents[:-1])).real
    spare = np.append(0.0, np.cumsum(runs)) - nose * directions
    weights = np.append(turns, 0.0) + np.append(0.0, turns) + 1e-12 * directions[-1]
    along = isotonic_regression(spare, weights=weights).x - spare
    inward = -np.append(0.0, np.cumsum(turns * (along[1:] + along[:-1]) / 2))
    return points + (along + 1j * inward) * tangents


def _convex(points: Complex) -> Complex:
    """Lower the points onto their hull, which bridges any hollow too slight to matter."""
    x = np.maximum.accumulate(points.real)
    return x + 1j * lower_hull(x, points.imag)
