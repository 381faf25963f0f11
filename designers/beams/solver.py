"""Newton's method on the links' rotations and the tip's loads, stepped along a stroke."""

from collections.abc import Callable, Iterable

import numpy as np
from scipy.linalg.lapack import dgtsv

from designers.beams.ends import End, Load, Tip
from designers.beams.rod import Rod
from designers.beams.state import State, deformed_links
from designers.errors import DesignError
from scaling.arrays import Array

_TOLERANCE = 1e-7  # rad or strain, of the last correction; the error left is about its square
_MOST_ITERATIONS = 12
_LARGEST_TURN = 0.5  # rad in one correction; more could land on another branch
_MOST_HALVINGS = 14


class NoEquilibrium(DesignError):
    """The rod snaps through, or cannot reach, before the end of the stroke."""

    def __init__(self, reached: float) -> None:
        super().__init__("The spring buckles or locks before the end of its stroke.")
        self.reached = reached


def follow(rod: Rod, end_at: Callable[[float], End], stroke: Iterable[float]) -> list[State]:
    """The state at each value of `stroke`, in the order given. `end_at(0)` must load nothing.

    Each sign is followed outward from rest, in as many further steps as it needs.
    """
    values = [float(value) for value in stroke]
    states = {0.0: _at_rest(rod)}
    for sign in (1, -1):
        reached = 0.0
        for target in sorted({value for value in values if value * sign > 0}, key=abs):
            states[target] = _advance(states[reached], end_at, reached, target)
            reached = target
    return [states[value] for value in values]


def deflect(rod: Rod, force: tuple[float, float] = (0.0, 0.0), moment: float = 0.0) -> State:
    """The state under a tip force of fixed direction and a moment, raised together from rest."""

    def load(share: float) -> Load:
        return Load((share * force[0], share * force[1]), share * moment)

    return follow(rod, load, [1.0])[0]


def tip_compliance(rod: Rod) -> Array:
    """The small-deflection (3, 3) matrix from the tip's Fx, Fy and moment to x, y and rotation."""
    return _linearise(rod, np.zeros(len(rod.lengths)), 0j, 0.0)[2][:, 1:]


def _at_rest(rod: Rod) -> State:
    return State(rod, np.zeros(len(rod.lengths)), np.zeros(2), 0.0)


def _advance(state: State, end_at: Callable[[float], End], start: float, target: float) -> State:
    done, step = 0.0, 1.0  # shares of the way, exact in binary
    while done < 1:
        share = min(done + step, 1.0)
        found = _equilibrium(state, end_at(start * (1 - share) + target * share))
        if found:
            state, done, step = found, share, 2 * step
        elif (step := (share - done) / 2) < 0.5**_MOST_HALVINGS:
            raise NoEquilibrium(start * (1 - done) + target * done)
    return state


def _equilibrium(start: State, end: End) -> State | None:
    rod, rotations = start.rod, start.link_rotations
    loads = np.append(start.force, start.moment)
    softest = min(np.min(rod.axial_rigidity), np.min(rod.shear_rigidity))
    for _ in range(_MOST_ITERATIONS):
        tip, turns, motion = _linearise(rod, rotations, complex(*loads[:2]), loads[2])
        residuals, slopes = end.conditions(tip)
        coupled = slopes[:, :3] @ motion
        try:
            change = -np.linalg.solve(coupled[:, 1:] + slopes[:, 3:], coupled[:, 0] + residuals)
        except np.linalg.LinAlgError:
            return None
        turn = turns[:, 0] + turns[:, 1:] @ change
        correction = np.abs(turn).max() + np.abs(change[:2]).max() / softest
        if not correction <= _LARGEST_TURN:
            return None
        rotations, loads = rotations + turn, loads + change
        if correction < _TOLERANCE:
            return State(rod, rotations, loads[:2], float(loads[2]))
    return None


def _linearise(
    rod: Rod, rotations: Array, force: complex, moment: float
) -> tuple[Tip, Array, Array]:
    """The tip, and how the links (n, 4) and the tip (3, 4) move to restore equilibrium.

    Column 0 is the motion at the present loads; the others are per unit of Fx, Fy and moment.
    """
    lengths, hinges = rod.lengths, rod.hinge_compliances
    stretch, shear = lengths / rod.axial_rigidity, lengths / rod.shear_rigidity
    unequal = stretch - shear
    directions = rod.directions * np.exp(1j * rotations)
    local = force / directions
    axial, transverse = local.real, local.imag
    levers = lengths + unequal * axial
    swing = directions * (unequal * transverse + 1j * levers)  # of a link's end, as it turns

    springs = 1 / hinges[:-1]
    bends = rotations.copy()
    bends[1:] -= rotations[:-1]
    moments = np.append(springs * bends, moment)
    sides = np.zeros((len(lengths), 4), order="F")
    sides[:, 0] = moments[1:] - moments[:-1] + levers * transverse
    sides[:, 1], sides[:, 2], sides[-1, 3] = swing.real, swing.imag, 1.0
    diagonal = springs + levers * axial - unequal * transverse * transverse
    diagonal[:-1] += springs[1:]
    turns = dgtsv(-springs[1:], diagonal, -springs[1:], sides)[3]

    motion = sides[:, 1:].T @ turns
    mean, skew = (stretch + shear).sum() / 2, (unequal * directions) @ directions / 2
    motion[:2, 1:3] += ((mean + skew.real, skew.imag), (skew.imag, mean - skew.real))
    motion[2, 3] += hinges[-1]
    position = rod.nodes[0] + deformed_links(rod, directions, force).sum()
    rotation = rotations[-1] + moment * hinges[-1]
    return Tip(rod.nodes[-1], position, rotation, force, moment), turns, motion
