"""The runners of a race: for each problem, equally many points that are being improved."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from designers.search.judge import Scores
from designers.search.rows import Indices
from designers.search.space import Space
from scaling.arrays import Array

_FIRST_POINTS = 4000  # of the first sweep, over all of a problem's rows
_STARTS = 384


@dataclass(eq=False)
class Runners:
    """One problem's runners after another's."""

    row: Indices
    point: Array  # (runners, dimensions): the best so far
    merit: Array
    miss: Array
    promise: Array  # the best merit so far under a mild penalty

    def leading(self, problems: int, most: int) -> Indices:
        """Those that lead on merit or on promise: an early miss says little about a row."""
        merit, promise = self.merit.reshape(problems, -1), self.promise.reshape(problems, -1)
        if merit.shape[1] <= most:
            return np.arange(merit.size)
        place = np.minimum(2 * _places(merit), 2 * _places(promise) + 1)
        order = np.argsort(place, axis=1, kind="stable")[:, :most]
        return np.ravel(order + merit.shape[1] * np.arange(problems)[:, None])

    def keep(self, kept: Indices) -> None:
        vars(self).update({name: values[kept] for name, values in vars(self).items()})

    def offer(self, points: Array, scores: Scores) -> Array:
        """Take the best of `points` (runners, dimensions, points) if better; give their merits."""
        merit = scores.merit
        each, first = np.arange(len(merit)), merit.argmin(axis=1)
        better = merit[each, first] < self.merit
        self.point = np.where(better[:, None], points[each, :, first], self.point)
        self.miss = np.where(better, scores.miss[each, first], self.miss)
        self.merit = np.minimum(merit[each, first], self.merit)
        self.promise = np.minimum((scores.cost + scores.miss).min(axis=1), self.promise)
        return merit


def first_sweep(space: Space, height: int, effort: float) -> Runners:
    """Sample each row's whole range. With few rows, each starts a runner in several parts of it.

    The parts are halves of the last variables, so those should be the ones with several optima.
    """
    dimensions, rows = space.dimensions, np.arange(len(space.rows))
    halved = int(np.clip(np.log2(_STARTS * effort / height), 0, dimensions))
    count = int(np.clip(effort * _FIRST_POINTS // height, 2 * dimensions, 32**dimensions))
    sweep = even_points(dimensions, max(count, 1), 0)
    if count > 1:  # the low corner too: families put the tightest design there
        sweep = np.column_stack([sweep, np.zeros(dimensions)])
    scores = space.score(
        rows, np.broadcast_to(sweep[:, None], (dimensions, len(rows), sweep.shape[1]))
    )
    merit, promise = scores.merit, scores.cost + scores.miss
    part = 2 ** np.arange(halved) @ (sweep[dimensions - halved :] > 0.5)
    starts = [np.where(part == each, promise, np.inf).argmin(axis=1) for each in range(2**halved)]
    row, chosen = np.repeat(rows, len(starts)), np.column_stack(starts).ravel()
    return Runners(
        row, sweep.T[chosen], *(each[row, chosen] for each in (merit, scores.miss, promise))
    )


def _places(values: Array) -> Indices:
    return np.argsort(np.argsort(values, axis=1, kind="stable"), axis=1, kind="stable")


@cache
def even_points(dimensions: int, count: int, number: int) -> Array:
    """Points spread evenly over the unit cube, by Roberts's additive recurrence."""
    root = 2.0
    for _ in range(40):
        root = (1 + root) ** (1 / (dimensions + 1))
    strides = root ** -np.arange(1.0, dimensions + 1)
    return np.asarray(0.5 + strides[:, None] * (number * count + np.arange(count)), float) % 1.0
