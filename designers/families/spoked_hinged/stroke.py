"""The cut disc through its stroke, by the large-deflection rod."""

from functools import cached_property

import numpy as np
from shapely import Polygon

from designers import fem
from designers.beams import Clamp, NoEquilibrium, Pin, Rod, State, follow
from designers.errors import DesignError
from designers.families.spoked_hinged import frame
from designers.families.spoked_hinged.disc import assembled
from designers.families.spoked_hinged.shaping import Spoke
from designers.plane import Complex, as_complex, as_pairs
from scaling.arrays import Array

_STEPS = 8  # each way
_RATE_PROBE = 1e-3  # of the deflection


class Stroke:
    """The hub is held, and the pins or rim turn. A mirrored spoke is this one turned back."""

    def __init__(self, spoke: Spoke) -> None:
        self.spoke, self.disc = spoke, spoke.disc
        self.angles = np.linspace(-spoke.angle, spoke.angle, 2 * _STEPS + 1)
        self.angles[_STEPS] = 0.0
        self._end = Clamp if self.disc.topology.clamped else Pin
        self._rod = self._rod_with(0.0)
        self.states = self._follow(self._rod, self.angles)

    def _rod_with(self, overcut: float) -> Rod:
        spoke, radius, material = self.spoke, self.disc.pin_radius, self.spoke.material
        widths = spoke.widths[0] * radius - 2 * overcut
        fillets = np.ravel(frame.end_fillets(spoke.layout, spoke.widths)) * radius
        ends = widths[[0, -1]]
        rigidities = material.youngs_modulus * self.disc.thickness * ends**3 / 12
        root, tip = frame.end_length(ends, fillets) / rigidities
        return Rod.rectangular(
            as_pairs(spoke.layout.points[0]) * radius,
            widths,
            self.disc.thickness,
            material.youngs_modulus,
            material.shear_modulus,
            root_compliance=root,
            tip_compliance=tip * self.disc.topology.clamped,
        )

    def _follow(self, rod: Rod, angles: Array | list[float]) -> list[State]:
        try:
            return follow(rod, self._end, angles)
        except NoEquilibrium as error:
            raise DesignError("The spokes buckle before they reach the deflection.") from error

    def _small_rate(self, rod: Rod) -> float:
        angle = _RATE_PROBE * self.spoke.angle
        back, forth = self._follow(rod, [-angle, angle])
        return (forth.torque - back.torque) / (2 * angle)

    @cached_property
    def torques(self) -> Array:
        """On one disc. The rod gives the curve's shape, and finite elements its first slope."""
        each = np.array([state.torque for state in self.states])
        return (each - each[::-1]) / 2 * self.spoke.small_rate / self._small_rate(self._rod)

    @cached_property
    def _tip_forces(self) -> Complex:
        by_rod = np.array([state.force for state in self.states])
        return as_complex(by_rod + np.outer(self.angles, self.spoke.missed_loads[:2]))

    @property
    def tip_force(self) -> float:
        """The largest on one disc's eye, or on its rim from one spoke."""
        return float(np.abs(self._tip_forces).max())

    @property
    def radial_force(self) -> float:
        tips = as_complex([state.points[-1] for state in self.states])
        return float(np.abs((self._tip_forces * tips.conj()).real / np.abs(tips)).max())

    @property
    def hinge_turn(self) -> float:
        """The most that an eye turns on its pin."""
        turns = np.array([state.rotations[-1] for state in self.states])
        return float(np.abs(turns - self.angles).max())

    def rate_change(self, overcut: float) -> float:
        """The share of the rate lost if every edge is cut `overcut` too deep."""
        return 1 - self._small_rate(self._rod_with(overcut)) / self._small_rate(self._rod)

    def _edges(self, state: State, angle: float) -> tuple[Complex, Complex]:
        def carried(edge: Complex) -> Complex:
            moved = as_complex(state.carry(as_pairs(edge)))
            # The feet of the fillets stay on the hub and on the rim.
            along = np.append(0, np.cumsum(np.abs(np.diff(edge)))) / self.disc.spoke_width
            moved += (edge[0] - moved[0]) * np.clip(1 - along / 3, 0, 1) ** 2
            if self.disc.topology.clamped:
                fade = np.clip(1 - (along[-1] - along) / 3, 0, 1) ** 2
                moved += (edge[-1] * np.exp(1j * angle) - moved[-1]) * fade
            return moved

        right, left = self.spoke.edges
        return carried(right), carried(left)

    @property
    def reach(self) -> float:
        """The largest radius of a spoke's edge, which is often in the middle of the stroke."""
        poses = zip(self.states, self.angles.tolist(), strict=True)
        return float(max(np.abs(edge).max() for pose in poses for edge in self._edges(*pose)))

    def outline(self, angle: float) -> Polygon:
        if angle == 0:
            return self.spoke.outline
        known = dict(zip(self.angles.tolist(), self.states, strict=True))
        pair = [angle, -angle]
        states = [known.get(each) or self._follow(self._rod, [each])[0] for each in pair]
        edges = [self._edges(state, each) for state, each in zip(states, pair, strict=True)]
        return assembled(self.disc, edges, np.exp(1j * angle))

    def least_gap(self, angle: float) -> float:
        """Zero where spokes cross. The disc at −angle is the mirror image of this one."""
        shape = self.outline(angle)
        if not shape.is_valid:
            return 0.0
        # The bore and the pin holes are not gaps between spokes.
        holes = list(shape.interiors)[1:] if self.disc.topology.clamped else []
        outer = shape.envelope.buffer(self.disc.hub_radius) if holes else shape
        spokes = Polygon(outer.exterior, holes)
        return fem.narrowest(spokes, self.disc.pin_radius / 4, gap=True)
