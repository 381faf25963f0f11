"""The rod in equilibrium."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from designers.beams.rod import Rod
from designers.plane import Complex, as_complex, as_pairs
from scaling.arrays import Array, Values


def deformed_links(rod: Rod, directions: Complex, force: complex) -> Complex:
    """Each link as a vector, stretched and sheared by `force`, its section facing `directions`."""
    local = force / directions
    strain = local.real / rod.axial_rigidity + 1j * (local.imag / rod.shear_rigidity)
    return rod.lengths * directions * (1 + strain)


@dataclass(frozen=True, eq=False)
class State:
    rod: Rod
    link_rotations: Array  # of each link's section, from rest
    force: Array  # (2,), on the rod at its tip; the root takes the opposite
    moment: float  # on the rod at its tip

    @cached_property
    def _directions(self) -> Complex:
        return self.rod.directions * np.exp(1j * self.link_rotations)

    @cached_property
    def _nodes(self) -> Complex:
        links = deformed_links(self.rod, self._directions, complex(*self.force))
        return self.rod.nodes[0] + np.append(0, np.cumsum(links))

    @property
    def points(self) -> Array:
        """The deformed centre line, (n, 2)."""
        return as_pairs(self._nodes)

    @cached_property
    def moments(self) -> Array:
        """The bending moment at each point; positive turns the rod ahead anticlockwise."""
        reach = self._nodes[-1] - self._nodes
        return self.moment + reach.real * self.force[1] - reach.imag * self.force[0]

    @cached_property
    def rotations(self) -> Array:
        """The section's rotation from rest at each point, inside the supports' own compliance."""
        beyond_links = self.link_rotations + self.moments[1:] * self.rod.half_compliances
        return np.append(self.moments[0] * self.rod.root_compliance, beyond_links)

    @property
    def axial_forces(self) -> Array:
        """Tension at each point."""
        directions = self._directions
        mean = np.concatenate([directions[:1], directions[:-1] + directions[1:], directions[-1:]])
        return (complex(*self.force) * np.abs(mean) / mean).real

    @property
    def torque(self) -> float:
        """The moment about the axis of the loads on the tip."""
        tip = self._nodes[-1]
        return float(self.moment + tip.real * self.force[1] - tip.imag * self.force[0])

    @property
    def energy(self) -> float:
        rod, local = self.rod, complex(*self.force) / self._directions
        per_length = local.real**2 / rod.axial_rigidity + local.imag**2 / rod.shear_rigidity
        return float(rod.hinge_compliances @ self.moments**2 + rod.lengths @ per_length) / 2

    def carry(self, points: Array, stations: Values | None = None) -> Array:
        """Where `points` (m, 2) of the body at rest have moved, each fixed to a section.

        That is the nearest section, unless `stations` gives each one's distance from the root.
        """
        rod, at_rest = self.rod, as_complex(points)
        if stations is None:
            stations = _nearest_stations(rod, at_rest)
        offsets = at_rest - np.interp(stations, rod.stations, rod.nodes)
        turn = np.exp(1j * np.interp(stations, rod.stations, self.rotations))
        return as_pairs(np.interp(stations, rod.stations, self._nodes) + offsets * turn)


def _nearest_stations(rod: Rod, points: Complex) -> Array:
    from scipy.spatial import cKDTree

    middles = (rod.nodes[:-1] + rod.nodes[1:]) / 2
    links = cKDTree(as_pairs(middles)).query(as_pairs(points))[1]
    along = ((points - rod.nodes[links]) / rod.directions[links]).real
    return rod.stations[links] + np.clip(along, 0, rod.lengths[links])
