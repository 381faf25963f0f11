"""Reshape a spoke until finite elements give it the wanted rate and an even stress."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.spatial import KDTree
from shapely import Polygon

from designers import fem
from designers.detail import Progress
from designers.drawing import Point
from designers.errors import DesignError
from designers.families.spoked_hinged import frame
from designers.families.spoked_hinged.disc import Disc, assembled, spoke_edges
from designers.families.spoked_hinged.elements import one_sector, seat
from designers.families.spoked_hinged.layout import Layout
from designers.fem.boundary import Indices
from designers.material import Material
from designers.plane import Complex, as_pairs, as_point
from scaling.arrays import Array

_LINKS = 18
_MOST_ROUNDS = 5
_RATE_ERROR = 0.004
_AIM = 0.985  # of the allowable stress
_GAIN = 1.6  # over 1, since the taper smooths part of each change away


@dataclass(frozen=True, eq=False)
class Spoke:
    """One trial shape, with its frame at full deflection and its finite-element model.

    The elements are linear. Loaded at the tip in three ways, they give the stress at each place
    for any forces on its section, and those come from the frame at large deflection.
    """

    disc: Disc
    material: Material
    layout: Layout
    widths: Array  # (1, points), in pin-circle radii
    angle: float
    bent: frame.Bent

    @cached_property
    def edges(self) -> tuple[Complex, Complex]:
        return spoke_edges(self.disc, self.layout, self.widths[0] * self.disc.pin_radius)

    @cached_property
    def outline(self) -> Polygon:
        """Of the whole disc."""
        return assembled(self.disc, [self.edges])

    @cached_property
    def _unit_cases(self) -> tuple[list[fem.Solution], Array]:
        """For a force in x, one in y and a moment at the tip; and the tip's flexibility."""
        disc, pin = self.disc, self.disc.pins[0]
        tip = fem.Rigid(seat(disc, pin), as_point(pin), turns=True, slides=((1, 0), (0, 1)))
        plate = one_sector(disc, self.outline, self.material, [fem.Rigid(disc.bore), tip])
        loads = [fem.RigidLoad(tip, moment, (x, y)) for x, y, moment in np.eye(3)]
        cases = [plate.solve(load) for load in loads]
        return cases, np.array([case.motions[tip] for case in cases])

    @property
    def torque_unit(self) -> float:
        """Turns the frame's torques into N·m on one spoke."""
        return self.material.youngs_modulus * self.disc.thickness * self.disc.pin_radius**2

    @cached_property
    def _loads_per_angle(self) -> Array:
        """Fx, Fy and the moment on the tip at small deflection, by finite elements."""
        held, pin = 2 + self.disc.topology.clamped, self.disc.pins[0]
        motion = np.array([-pin.imag, pin.real, 1.0])[:held]
        loads = np.linalg.solve(self._unit_cases[1][:held, :held], motion)
        return np.pad(loads, (0, 3 - held))

    @property
    def small_rate(self) -> float:
        """Of one disc at rest, by finite elements."""
        pin = self.disc.pins[0]
        return self.disc.topology.spokes * float(self._loads_per_angle @ (-pin.imag, pin.real, 1))

    @cached_property
    def missed_loads(self) -> Array:
        """What the frame's tip loads lack, a radian, since it knows nothing of eyes and fillets."""
        by_frame = frame.small_loads(self.layout, self.widths)[0] * self._load_units
        return self._loads_per_angle - by_frame

    @property
    def _load_units(self) -> Array:
        return self.torque_unit / np.array([self.disc.pin_radius, self.disc.pin_radius, 1.0])

    @cached_property
    def hardening(self) -> float:
        """The share by which the torque at full deflection exceeds the line of `small_rate`."""
        return (
            self.bent.torque / self.angle / frame.small_rate(self.layout, self.widths)
        ).item() - 1

    @property
    def rate(self) -> float:
        """Of one disc: torque over deflection, at full deflection."""
        return self.small_rate * (1 + self.hardening)

    @cached_property
    def _places(self) -> tuple[Array, Indices]:
        """Each node of the mesh, and the number of the layout's point nearest to it."""
        nodes = self._unit_cases[0][0].plate.mesh.nodes
        centre_line = as_pairs(self.layout.points[0]) * self.disc.pin_radius
        return nodes, KDTree(centre_line).query(nodes)[1]

    @cached_property
    def node_stresses(self) -> Array:
        """(direction, node): von Mises stress at full deflection."""
        bent = self.bent
        rotations = bent.kinks.cumsum(axis=-1) - bent.kinks / 2
        forces = bent.force * np.exp(-1j * rotations)  # as each section sees it
        levers = self.layout.points[:, -1:] - self.layout.points
        moments = bent.moments - (levers.conj() * forces).imag
        loads = np.stack([forces.real, forces.imag, moments], axis=-1)[:, 0] * self._load_units
        loads += np.outer([self.angle, -self.angle], self.missed_loads)[:, None]
        unit_stresses = np.array([case.stresses for case in self._unit_cases[0]])
        return fem.von_mises(np.einsum("dnl,lnc->dnc", loads[:, self._places[1]], unit_stresses))

    @property
    def peak(self) -> tuple[float, Point]:
        worst = self.node_stresses.max(axis=0)
        x, y = self._places[0][worst.argmax()]
        return float(worst.max()), (float(x), float(y))

    def excess(self, stress: float) -> Array:
        """Along the spoke, its peak nearby over `stress`, and 1 where that is not exceeded."""
        stations = self.layout.stations
        found = np.zeros(stations.shape[1])
        np.maximum.at(found, self._places[1], self.node_stresses.max(axis=0))
        near = np.abs(stations.T - stations) <= 0.6 * self.widths.T
        return self.layout.smoothed(((near * found).max(axis=1) / stress).clip(1.0, 1.5)[None])


def shaped(
    disc: Disc, material: Material, angle: float, rate: float, stress: float, progress: Progress
) -> Spoke:
    """The first trial with one disc's `rate` and no more than `stress`, or else the nearest."""
    layout, angles = disc.layout(_LINKS), np.array([[angle]])
    mean, correction, stiffening = layout.width, np.ones(layout.points.shape), 1.0
    trials = []
    for number in range(_MOST_ROUNDS):
        progress(0.1 + 0.5 * number / _MOST_ROUNDS, "Shaping the spokes by finite elements")
        for _ in range(3):
            widths, bent = frame.tapered(layout, angles, mean, correction)
            spoke = Spoke(disc, material, layout, widths, angle, bent)
            frame_rate = disc.topology.spokes * spoke.torque_unit * bent.torque.item() / angle
            if not (frame_rate > 0 and frame.is_settled(layout, widths, angles, bent).all()):
                raise DesignError("The spokes buckle before they reach the deflection.")
            mean = mean * np.cbrt(rate / (stiffening * frame_rate))
        trials.append(spoke)
        if abs(spoke.rate / rate - 1) < _RATE_ERROR and spoke.peak[0] <= stress:
            return spoke
        stiffening = spoke.rate / frame_rate
        # Only overstressed places change, so the spoke bends as the table that sized it says.
        correction = correction * spoke.excess(_AIM * stress) ** _GAIN
    return min(trials, key=lambda each: each.peak[0] / stress + 3 * abs(each.rate / rate - 1))
