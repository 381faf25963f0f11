"""One stack on its cam tooth: large-deflection rods in frictionless contact, tip to tip.

Each tip is a disc. The first bears on the tooth's flat flank, and each bears in turn on the flat
pad of the next tip. Plane vectors are complex, in the frame of the stack's first flexure.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from designers.beams import Rod, State, deflect, tip_compliance
from designers.errors import DesignError
from designers.plane import Complex
from scaling.arrays import Array

_TOLERANCE = 1e-6  # of the last correction, in the first rod's lengths or in rad
_STEP = 1e-7
_MOST_ITERATIONS = 30


@dataclass(frozen=True, eq=False)
class Link:
    """A flexure, and the flat face that loads it: the cam's for the first, else its own pad."""

    rod: Rod
    tip_radius: float
    normal: complex  # of that face at rest, the way that it pushes
    reach: float  # from the tip's centre back to that face, at rest
    give: float  # of the contact itself, in m/N

    @property
    def centre(self) -> complex:
        return complex(self.rod.nodes[-1])

    @cached_property
    def compliance(self) -> Array:
        return tip_compliance(self.rod)


@dataclass(frozen=True, eq=False)
class Stance:
    """A stack in equilibrium. Arrays have an entry for each link; a free link has no force."""

    angle: float  # of the cam
    states: tuple[State, ...]
    centres: Complex
    turns: Array  # of the tips
    normals: Complex
    forces: Array  # at the contact that loads each link
    gaps: Array

    @property
    def torque(self) -> float:
        return float(self.forces[0] * self.places[0])

    @property
    def places(self) -> Array:
        """Where each contact is along its face, outward from the foot of the tip or the axis."""
        discs = np.append(self.centres[0], self.centres[:-1] - self.centres[1:])
        return np.asarray((1j * discs / self.normals).real)


def follow_stack(links: Sequence[Link], angles: Sequence[float] | Array) -> list[Stance]:
    """The stack at each of the cam's rising `angles`. A link joins in once its gap has closed."""
    unknowns, engaged, stances = np.zeros((len(links), 4)), 1, []
    for angle in angles:
        while True:
            unknowns[:engaged], states = _balance(links[:engaged], angle, unknowns[:engaged])
            centres, normals, gaps, _ = _contacts(links, angle, unknowns)
            if engaged == len(links) or gaps[engaged] > -_TOLERANCE * links[0].rod.stations[-1]:
                break
            engaged += 1
        turns, forces = unknowns[:, 2].copy(), unknowns[:, 3].copy()
        if forces.min() < -1e-3 * forces.max() - 1e-9:
            raise DesignError("The tips of a stack part again before the end of the stroke.")
        states += [deflect(link.rod) for link in links[engaged:]]
        stances.append(Stance(float(angle), tuple(states), centres, turns, normals, forces, gaps))
    return stances


def _contacts(
    links: Sequence[Link], angle: float, unknowns: Array
) -> tuple[Complex, Complex, Array, Array]:
    """Centres, normals, gaps and the (Fx, Fy, moment) on each tip.

    `unknowns` is (…, links, 4): each tip's x, y and rotation from rest, and its contact's force.
    """
    centres = [link.centre for link in links] + unknowns[..., 0] + 1j * unknowns[..., 1]
    turns, forces = unknowns[..., 2].copy(), unknowns[..., 3]
    turns[..., 0] = angle
    normals = [link.normal for link in links] * np.exp(1j * turns)
    # From the centre of the disc behind, or from the axis.
    arms = np.diff(centres, prepend=0.0)
    closed = [(links[0].centre / links[0].normal).real]
    closed += [link.reach + before.tip_radius for before, link in pairwise(links)]
    gaps = (arms / normals).real - closed + forces * [link.give for link in links]
    net = -np.diff(forces * normals, append=0.0)
    moments = forces * (arms / normals).imag
    moments[..., 0] = 0.0
    return centres, normals, gaps, np.stack([net.real, net.imag, moments], axis=-1)


def _balance(links: Sequence[Link], angle: float, start: Array) -> tuple[Array, list[State]]:
    """Newton's method, with the rods' slopes taken at rest and their deflections in full."""
    length = links[0].rod.stations[-1]
    compliances = np.array([link.compliance for link in links])
    scale = np.array([length, length, 1.0, length / compliances[0, 1, 1]])
    steps = _STEP * np.eye(start.size + 1, start.size, -1).reshape(-1, *start.shape) * scale
    unknowns, beyond_linear = start, None
    states: list[State] = []
    for _ in range(_MOST_ITERATIONS):
        trials = unknowns + steps
        _, _, gaps, loads = _contacts(links, angle, trials)
        linear = (compliances @ loads[..., None])[..., 0]
        if beyond_linear is None:  # the start is in equilibrium at an earlier angle
            beyond_linear = start[:, :3] - linear[0]
        else:
            states = [
                deflect(link.rod, (load[0], load[1]), load[2])
                for link, load in zip(links, loads[0], strict=True)
            ]
            moved = [
                [*(each.points[-1] - each.rod.points[-1]), each.rotations[-1]] for each in states
            ]
            beyond_linear = moved - linear[0]
        misses = np.dstack([(trials[..., :3] - linear - beyond_linear) / scale[:3], gaps / length])
        misses = misses.reshape(len(steps), -1)
        change = np.linalg.solve((misses[1:] - misses[0]).T / _STEP, -misses[0])
        change = change.reshape(start.shape)
        unknowns = unknowns + change * scale
        if states and np.abs(change[:, :3]).max() < _TOLERANCE:
            return unknowns, states
        if not np.abs(change[:, :3]).max() < 1:
            break
    raise DesignError("A stack buckles, or slips off its tooth, before the end of the stroke.")
