"""Splitting a curve into groups of flexures: step 2 of Thomas et al."""

from dataclasses import dataclass

import numpy as np

from designers.curve import Branch
from scaling.arrays import Array, Values

MOST_GROUPS = 4
MOST_STACKS_IN_A_CELL = 14
_NODES = 49  # where a breakpoint may start from


@dataclass(frozen=True)
class Split:
    """A convex piecewise-linear curve: each group adds its `stiffness` from `engages_at` on."""

    engages_at: tuple[float, ...]  # rising, from zero
    stiffness: tuple[float, ...]
    deflection: float

    @property
    def strokes(self) -> Array:
        """How far each group turns."""
        return self.deflection - np.array(self.engages_at)

    @property
    def torques(self) -> Array:
        """What each group carries at full deflection: Eq 10."""
        return self.strokes * self.stiffness

    @property
    def energy(self) -> float:
        """Eq 7."""
        return float(self.torques @ self.strokes) / 2

    def torque(self, angle: Values) -> Values:
        return np.maximum(np.subtract.outer(angle, self.engages_at), 0) @ self.stiffness

    def branch(self) -> Branch:
        angles = (*self.engages_at, self.deflection)
        return Branch(angles, tuple(np.asarray(self.torque(np.array(angles))).tolist()))


def chord_splits(branch: Branch, most: int = MOST_GROUPS) -> list[Split]:
    """For 1 to `most` groups, the chords of a stiffening curve that stray least from it."""
    angles = np.linspace(0.0, branch.deflection, _NODES)
    torques = np.asarray(branch.torque(angles))
    start, end, between = np.ogrid[:_NODES, :_NODES, :_NODES]
    share = (between - start) / np.maximum(end - start, 1)
    chords = torques[start] + share * (torques[end] - torques[start])
    inside = (start <= between) & (between <= end)
    strays = np.where(inside, np.abs(chords - torques[between]), 0.0).max(axis=2)
    # Among equally close splits, the one with even pieces wins.
    strays += 1e-6 * branch.peak_torque * ((end - start)[..., 0] / _NODES) ** 2
    strays[np.tril_indices(_NODES)] = np.inf

    worst, paths, splits = strays[0], [[0, node] for node in range(_NODES)], []
    for _ in range(most):
        corners = paths[-1]
        slopes = np.diff(torques[corners]) / np.diff(angles[corners])
        added = np.maximum(np.diff(slopes, prepend=0.0), 1e-3 * slopes.max())
        splits.append(
            Split(tuple(angles[corners[:-1]].tolist()), tuple(added.tolist()), branch.deflection)
        )
        through = np.maximum(worst[:, None], strays)
        paths = [[*paths[last], node] for node, last in enumerate(through.argmin(axis=0))]
        worst = through.min(axis=0)
    return splits


def flexure_count(lone_factor: Values) -> Values:
    """N = ⌊g²⌋ for a group whose serpentine factor as one flexure is g (Eq 21).

    Each then has g/√N, from 1 to below √2. Zero says that the group cannot be built.

    >>> flexure_count(np.array([0.9, 1.4, 3.0]))
    array([0., 1., 9.])
    """
    return np.floor(np.square(lone_factor))


def cell_counts(split: Split) -> Array:
    """Rows of flexures a group worth trying in one cell, the part that repeats around the ring.

    g² goes with Δk·θ³ times a scale that the ring's size sets, so every scale is tried. Each
    flexure is pushed by one of the group before, so the counts never rise.
    """
    demand = split.torques * split.strokes**2
    scales = np.geomspace(1.0, MOST_STACKS_IN_A_CELL + 0.5, 60)[:, None, None]
    # Refining can even out the demands, above all the first group's, so flatter ones are tried.
    flattened = demand ** np.array([[1.0], [1.0], [1.0], [0.7], [0.7]])
    flattened[:, 0] *= (1.0, 0.6, 0.3, 1.0, 0.5)
    flattened /= flattened.max(axis=1, keepdims=True)
    counts = np.maximum(flexure_count(np.sqrt(scales * flattened)), 1).reshape(-1, len(demand))
    counts = np.maximum.accumulate(counts[:, ::-1], axis=1)[:, ::-1].astype(int)
    return np.unique(counts // np.gcd.reduce(counts, axis=1)[:, None], axis=0)
