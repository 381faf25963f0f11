"""One flexure on its cam flank through the stroke, by the large-deflection rod."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from designers.beams import NoEquilibrium, State, follow
from designers.errors import DesignError
from designers.flexure.cam import CamContact, CamFlank
from designers.flexure.flexure import Flexure
from designers.plane import Complex, as_complex
from scaling.arrays import Array


@dataclass(frozen=True, eq=False)
class Stroke:
    """One direction, from first contact. Figures are magnitudes, for one flexure."""

    flexure: Flexure
    flank: CamFlank
    direction: int  # +1 or −1; the states of −1 are those of the mirrored flexure
    angles: Array
    states: tuple[State, ...]

    @cached_property
    def torques(self) -> Array:
        return np.array([state.torque for state in self.states])

    @cached_property
    def forces(self) -> Array:
        return np.array([np.hypot(*state.force) for state in self.states])

    @cached_property
    def _tips(self) -> Complex:
        """In the cam's frame."""
        tips = as_complex([state.points[-1] for state in self.states])
        return np.asarray(tips * np.exp(-1j * self.angles))

    @cached_property
    def leans(self) -> Array:
        return np.array([self.flank.lean_at(tip) for tip in self._tips])

    @property
    def rise(self) -> float:
        """How far the tip climbs the flank."""
        return float(self._tips.real.max() - self.flank.contact_radius)

    @property
    def contact_radii(self) -> Array:
        """How far from the axis the tip touches the flank."""
        return np.abs(self._tips - 1j * self.flank.tip_radius * np.exp(-1j * self.leans))

    @property
    def relative_radii(self) -> Array:
        """Of the disc on the flank, for Hertz's pressure."""
        radius = self.flank.tip_radius
        return np.asarray(radius * (1 - radius / self.flank.path_radius(self.leans)))

    @cached_property
    def sliding_torques(self) -> Array:
        """The friction torque at a coefficient of 1: the force times the slip per unit of angle."""
        climb = np.append(0, np.cumsum(np.diff(self._tips.real) / np.cos(self.leans[1:])))
        spin = np.array([state.rotations[-1] for state in self.states]) - self.angles
        slip = climb + self.flank.tip_radius * spin
        return np.asarray(self.forces * np.abs(np.gradient(slip, self.angles, edge_order=2)))

    def hysteresis(self, friction: float) -> float:
        """The energy lost in loading and unloading, as a share of the work of loading."""
        lost = friction * np.trapezoid(self.sliding_torques, self.angles)
        return float(2 * lost / (np.trapezoid(self.torques, self.angles) + lost))

    @property
    def moment_ratios(self) -> Array:
        """From tip to root: the real moment over the small-deflection one, at full torque."""
        flexure, spec = self.flexure, self.flexure.spec
        reach = flexure.beam.centre.real - spec.contact_radius
        moments = np.abs(self.states[-1].moments[::-1])
        ratios = moments[1:] / (self.torques[-1] / spec.contact_radius * reach[1:])
        return np.append(ratios[0], ratios)

    @cached_property
    def _edges(self) -> Complex:
        mirror = [1, self.direction]
        edge = self.flexure.edge * mirror
        return as_complex([state.carry(edge) * mirror for state in self.states])

    def edge(self, angle: float) -> Complex:
        """The flexure's edge when the flank has turned by `angle`."""
        place = np.interp(angle, self.angles, np.arange(len(self.angles)))
        before = min(int(place), len(self.angles) - 2)
        share = place - before
        return np.asarray((1 - share) * self._edges[before] + share * self._edges[before + 1])


def flank_for(flexure: Flexure) -> CamFlank:
    spec = flexure.spec
    angle = spec.deflection / spec.contact_radius
    return CamFlank(spec.contact_radius, flexure.tip.radius, angle, spec.length)


def follow_cam(flexure: Flexure, steps: int = 12) -> tuple[Stroke, ...]:
    """The stroke towards +y and, if the load reverses, towards −y."""
    flank = flank_for(flexure)
    angles = np.linspace(0.0, flank.angle, steps + 1)
    strokes = []
    for direction in (1, -1) if flexure.spec.reversing else (1,):
        try:
            rod = flexure.rod(mirrored=direction < 0)
            states = follow(rod, lambda angle: CamContact(flank, angle), angles)
        except NoEquilibrium as error:
            raise DesignError("The flexures do not stay on the cam through the stroke.") from error
        strokes.append(Stroke(flexure, flank, direction, angles, tuple(states)))
    return tuple(strokes)
