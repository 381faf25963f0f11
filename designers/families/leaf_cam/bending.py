"""A leaf at large deflection, pressed at right angles to its face.

Seen from the contact, the force has a fixed direction and the rod is an initial-value problem, so
a few passes of integration solve it for every step of the stroke at once. Plane vectors are
complex: x + iy. Each array has a row for each step.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.polynomial import chebyshev

from designers.errors import DesignError
from designers.families.leaf_cam.leaf import SHEAR_FACTOR, Leaf
from designers.families.leaf_cam.schedule import Schedule
from designers.plane import Complex
from scaling.arrays import Array

_NODES = 20  # enough for a taper of 1:7 to 10⁻⁵
_PASSES = 3  # each gains a factor of about φ²/10
_MOST_CORRECTIONS = 40


@dataclass(frozen=True, eq=False)
class Bent:
    """Leaves in the base's frame, with the flat face on the x axis when at rest."""

    leaf: Leaf
    forces: Array  # on a unit width
    stations: Array  # (steps, nodes): radii at rest, from the contact to the root
    face: Complex  # where those points of the flat face are now
    slopes: Array  # of the sections there
    moments: Array
    energies: Array  # on a unit width

    @property
    def arms(self) -> Array:
        """The force's lever arm about the axis."""
        return (self.face[:, 0] * np.exp(-1j * self.slopes[:, 0])).real

    @property
    def stresses(self) -> Array:
        """In bending, by the beam formula."""
        return 6 * self.moments / self.leaf.height(self.stations) ** 2

    def carry(self, points: Complex, step: int = 0) -> Complex:
        """Where points of the leaf at rest have moved. It stays straight inside the contact."""
        stations = self.stations[step]
        held = np.clip(points.real, stations[0], stations[-1])
        face = np.interp(held, stations, self.face[step])
        return face + (points - held) * np.exp(1j * np.interp(held, stations, self.slopes[step]))


def bend(leaf: Leaf, radii: Array, forces: Array) -> Bent:
    """Leaves pressed toward −y at the points that lie at `radii` when at rest."""
    shares, integral = _quadrature()
    spans, force = (leaf.root_radius - radii)[:, None], forces[:, None]
    stations = radii[:, None] + spans * shares
    heights = leaf.height(stations)
    flexibility = 12 / (leaf.youngs_modulus * heights**3)
    shear = SHEAR_FACTOR * force / (leaf.shear_modulus * heights)
    lean = -(leaf.root_height - leaf.tip_height) / (2 * leaf.length)  # of the centre line

    centre = spans * shares + 0j
    for _ in range(_PASSES):
        turns = -spans * ((force * centre.real * flexibility) @ integral)
        directions = np.exp(1j * turns)
        across = shear * directions.real
        centre = spans * ((directions * (1 + 1j * (lean + across))) @ integral)
    moments = force * centre.real
    density = (moments**2 * flexibility + force * directions.real * across) / 2

    face = centre + 0.5j * heights * directions
    return Bent(
        leaf,
        forces,
        stations,
        face=leaf.root_radius + (face - face[:, -1:]) / directions[:, -1:],
        slopes=turns - turns[:, -1:],
        moments=moments,
        energies=spans[:, 0] * (density @ integral[:, -1]),
    )


def bend_to_schedule(leaf: Leaf, total_width: float, schedule: Schedule) -> Bent:
    """The contact and force at each step that give both its torque and its stored energy.

    The small-deflection leaf is the first guess. Its K is then corrected until the real one fits.
    """
    torques, wanted = schedule.torques / total_width, schedule.stiffnesses / total_width
    asked, arm_shares = wanted.copy(), np.ones_like(wanted)
    for _ in range(_MOST_CORRECTIONS):
        radii = leaf.with_stiffness(asked, passes=5).radius
        bent = bend(leaf, radii, torques / (radii * arm_shares))
        arms, last_shares = bent.arms, arm_shares
        arm_shares = arms / radii
        shortfall = 2 * wanted[1:] * bent.energies[1:] / (arms * bent.forces)[1:] ** 2
        asked[1:] = np.maximum(asked[1:] * shortfall, leaf.tip_contact.stiffness)
        free = asked[1:] > leaf.tip_contact.stiffness
        if np.abs((shortfall - 1) * free).max() + np.abs(arm_shares - last_shares).max() < 3e-7:
            return bent
    raise DesignError("The leaves bend too far for a cam to follow the curve.")


@cache
def _quadrature() -> tuple[Array, Array]:
    """Chebyshev nodes on 0…1, and the matrix that takes a row of values to its running integral."""
    nodes = chebyshev.chebpts2(_NODES)
    coefficients = np.linalg.inv(chebyshev.chebvander(nodes, _NODES - 1))
    return (nodes + 1) / 2, chebyshev.chebval(nodes, chebyshev.chebint(coefficients, lbnd=-1)) / 2
