"""The search: a race between rows, each refined by a small evolution strategy.

Every row is sampled across its whole range. The best go on as runners; each runner samples a
cloud around its best point, and stretches the cloud along the points that did well, which lets it
follow the narrow ridges that active limits make. After each round the worst runners drop out.
The clouds are fixed quasi-random sets, so a problem gets the same answer alone or in a batch.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from statistics import NormalDist
from typing import TYPE_CHECKING

import numpy as np

from designers.candidate import Candidate
from designers.errors import DesignError
from designers.family import Problem
from designers.search.judge import ROUNDING
from designers.search.result import candidates_from
from designers.search.rows import Indices, Rows, joined, rows_of
from designers.search.space import NO_DESIGN, Space
from scaling.arrays import Array

if TYPE_CHECKING:
    from designers.search.family import SearchedFamily

_FIRST_POINTS = 4096  # of the first sweep, over all of a problem's rows
# Runners, and points a runner, in each later round.
_RUNNERS = (128, 96, 64, 40, 24, 16, 10, 6, 4, 3)
_POINTS = (16, 16, 24, 32, 48, 64, 64, 96, 96, 96)
_ROUNDS = tuple(zip(_RUNNERS, _POINTS, strict=True))
_NEAR_MISS = 0.1  # so close to fitting that "cannot" needs a harder look
_MEMORY = 0.2  # share of a cloud's old shape that it keeps


def best_designs(family: "SearchedFamily", problems: Sequence[Problem]) -> list[Candidate]:
    effort = problems[0].effort if problems else 1.0
    with np.errstate(all="ignore"):  # points that are no design are NaN, and lose
        tables = [rows_of(family, problem) for problem in problems]
        if problems and problems[0].pins.keys() - {"count"}:
            effort *= 2
        found = _race_all(family, tables, effort)
        close = [index for index, (_, miss) in enumerate(found) if ROUNDING < miss < _NEAR_MISS]
        again = _race_all(family, [tables[index] for index in close], 3 * effort)
    for index, second in zip(close, again, strict=True):
        found[index] = min(found[index], second, key=lambda result: result[1])
    return [candidate for candidate, _ in found]


def _race_all(
    family: "SearchedFamily", tables: Sequence[Rows], effort: float
) -> list[tuple[Candidate, float]]:
    by_height = defaultdict(list)
    for index, table in enumerate(tables):
        by_height[len(table)].append(index)
    found: dict[int, tuple[Candidate, float]] = {}
    for indices in by_height.values():
        for start in range(0, len(indices), 64):  # bounds the memory
            batch = indices[start : start + 64]
            found |= zip(batch, _race(family, [tables[i] for i in batch], effort), strict=True)
    return [found[index] for index in range(len(tables))]


@dataclass(eq=False)
class _Runners:
    """Equally many runners for each problem, one problem after another."""

    row: Indices
    point: Array  # (runners, dimensions): the best so far
    spread: Array  # (runners, dimensions, dimensions): the cloud's covariance
    merit: Array
    miss: Array
    promise: Array  # the best merit so far under a mild penalty

    def best(self, problems: int, most: int) -> "_Runners":
        """Those that lead on merit or on promise: an early miss says little about a row."""
        merit, promise = self.merit.reshape(problems, -1), self.promise.reshape(problems, -1)
        if merit.shape[1] <= most:
            return self
        place = np.minimum(2 * _places(merit), 2 * _places(promise) + 1)
        order = np.argsort(place, axis=1, kind="stable")[:, :most]
        kept = (order + merit.shape[1] * np.arange(problems)[:, None]).ravel()
        return _Runners(*(values[kept] for values in vars(self).values()))


def _race(
    family: "SearchedFamily", tables: Sequence[Rows], effort: float
) -> list[tuple[Candidate, float]]:
    space = Space(family, joined(tables))
    height = len(tables[0])
    runners = _first_sweep(space, height, effort)
    rounds = _ROUNDS + _ROUNDS[-1:] * (2 * max(space.dimensions - 2, 0) + math.ceil(effort) - 1)
    for number, (most, points) in enumerate(rounds if space.dimensions else ()):
        kept = math.ceil(most * effort)
        runners = runners.best(len(tables), kept)
        spare = kept * len(tables) // len(runners.row)
        _refine(space, runners, points * min(spare, 4), number)
    winners = runners.best(len(tables), 1)
    if (winners.miss >= NO_DESIGN).any():
        raise DesignError("Its equations have no solution for this load with these pinned values.")
    cases, sizing = space.size(winners.row, winners.point.T[:, :, None])
    materials = [
        table.material(row % height) for table, row in zip(tables, winners.row, strict=True)
    ]
    candidates = candidates_from(family, cases, sizing, materials)
    return list(zip(candidates, winners.miss.tolist(), strict=True))


def _first_sweep(space: Space, height: int, effort: float) -> _Runners:
    dimensions, rows = space.dimensions, np.arange(len(space.rows))
    count = int(np.clip(effort * _FIRST_POINTS // height, 2 + 2**dimensions, 32**dimensions))
    count = count if dimensions else 1
    sweep = _even_points(dimensions, count, 0)
    cost, miss = space.score(rows, np.broadcast_to(sweep[:, None], (dimensions, len(rows), count)))
    merit, promise = _merit(cost, miss), _promise(cost, miss)
    # With few rows, each starts more than one runner, in case it has more than one optimum.
    starts = min(count, max(1, int(24 * effort / height)))
    chosen = np.argsort(merit, axis=1, kind="stable")[:, :starts]
    if starts > 1:
        chosen[:, -1] = promise.argmin(axis=1)
    row, chosen = np.repeat(rows, starts), chosen.ravel()
    width = 0.6 / count ** (1 / max(dimensions, 1))
    return _Runners(
        row=row,
        point=sweep.T[chosen],
        spread=np.tile(np.eye(dimensions) * width**2, (len(row), 1, 1)),
        merit=merit[row, chosen],
        miss=miss[row, chosen],
        promise=promise.min(axis=1)[row],
    )


def _refine(space: Space, runners: _Runners, count: int, number: int) -> None:
    centre = runners.point[:, :, None]
    steps = np.linalg.cholesky(runners.spread) @ _cloud(space.dimensions, count, number)
    points = np.clip(centre + steps, 0.0, 1.0)
    cost, miss = space.score(runners.row, points.transpose(1, 0, 2))
    merit = _merit(cost, miss)
    each = np.arange(len(merit))
    elite = np.argsort(merit, axis=1, kind="stable")[:, : max(3, count // 8)]

    moves = points[each[:, None], :, elite] - runners.point[:, None, :]
    learned = moves.transpose(0, 2, 1) @ moves / elite.shape[1]
    floor = 1e-14 * np.eye(space.dimensions)
    runners.spread = _MEMORY * runners.spread + (1 - _MEMORY) * learned + floor

    first = elite[:, 0]
    better = merit[each, first] < runners.merit
    runners.point = np.where(better[:, None], points[each, :, first], runners.point)
    runners.miss = np.where(better, miss[each, first], runners.miss)
    runners.merit = np.minimum(merit[each, first], runners.merit)
    runners.promise = np.minimum(_promise(cost, miss).min(axis=1), runners.promise)


def _merit(cost: Array, miss: Array) -> Array:
    """Any design that fits beats any that does not; the root makes the last bit of a miss count."""
    return np.where(miss > ROUNDING, cost + 100 + 30 * miss + 5 * np.sqrt(miss), cost)


def _promise(cost: Array, miss: Array) -> Array:
    return cost + miss


def _places(values: Array) -> Indices:
    return np.argsort(np.argsort(values, axis=1, kind="stable"), axis=1, kind="stable")


@cache
def _even_points(dimensions: int, count: int, number: int) -> Array:
    """Points spread evenly over the unit cube, by Roberts's additive recurrence."""
    root = 2.0
    for _ in range(40):
        root = (1 + root) ** (1 / (dimensions + 1))
    strides = root ** -np.arange(1.0, dimensions + 1)
    return np.asarray(0.5 + strides[:, None] * (number * count + np.arange(count)), float) % 1.0


@cache
def _cloud(dimensions: int, count: int, number: int) -> Array:
    """Evenly spread standard normal points, in opposed pairs; different in each round."""
    half = _even_points(dimensions, count // 2, number + 1).clip(1e-3, 1 - 1e-3)
    normal = np.vectorize(NormalDist().inv_cdf)(half)
    return np.hstack([normal, -normal])
