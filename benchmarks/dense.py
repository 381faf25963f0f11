"""A slow, dense search over a family's own equations, to hold the fast search against."""

import math

import numpy as np

from designers.family import Problem
from designers.requirement import Duty, Limits, Requirement
from designers.search import SearchedFamily
from designers.search.judge import ROUNDING, measures
from designers.search.rows import rows_of
from designers.search.space import Space


def spread_of_requirements(count: int, seed: int = 7) -> list[Requirement]:
    """From 0.01 to 2,000 N·m and 0.5 to 360°, in rooms near the size of a real spring."""
    random = np.random.default_rng(seed)

    def between(low: float, high: float) -> float:
        return float(np.exp(random.uniform(math.log(low), math.log(high))))

    def maybe(low: float, high: float) -> float:
        return between(low, high) if random.random() < 0.6 else math.inf

    found = []
    for _ in range(count):
        torque = between(0.01, 2000)
        angle = math.radians(between(0.5, 360) if random.random() < 0.4 else between(2, 25))
        size = 0.04 * max(torque * angle / 2, 0.05 * torque, 0.03) ** (1 / 3)
        limits = Limits(
            max_diameter=maybe(size, 3 * size),
            max_length=maybe(0.15 * size, 3 * size),
            min_bore=0.2 * size * (random.random() < 0.25),
        )
        duty = Duty(cycles=float(random.choice([1e3, 1e5, 1e7])), one_way=random.random() < 0.4)
        objective = ("mass", "mass", "mass", "volume", "diameter", "length")[random.integers(6)]
        found.append(Requirement(torque, angle, limits=limits, duty=duty, objective=objective))
    return found


def densest_best(family: SearchedFamily, problem: Problem, points: int = 1_000_000) -> float | None:
    """The least objective among designs that fit: random points, then ever smaller boxes."""
    random = np.random.default_rng(0)
    with np.errstate(all="ignore"):
        space = Space(family, rows_of(family, problem))
        rows = np.arange(len(space.rows))
        best = np.full((space.dimensions, len(rows), 1), 0.5)
        merit, width, budget = np.full(len(rows), np.inf), 0.5, points // 2
        for kept in (len(rows), 120, 60, 30, 30, 12, 12, 12, 6, 6, 6, 6, 6):
            order = np.argsort(merit)[:kept]
            rows, best, merit = rows[order], best[:, order], merit[order]
            shape = (space.dimensions, len(rows), max(budget // len(rows), 1))
            trial = np.clip(best + random.uniform(-width, width, shape), 0, 1)
            cost, miss, *_ = space.score(rows, trial)
            scores = cost + np.where(miss > ROUNDING, 100 + 1e3 * miss, 0)
            each, chosen = np.arange(len(rows)), scores.argmin(axis=1)
            better = scores[each, chosen] < merit
            best[:, better, 0] = trial[:, each, chosen][:, better]
            merit = np.minimum(merit, scores[each, chosen])
            width, budget = width * 0.55, points // 24
        if merit.min() > 50:
            return None
        first = merit.argmin()[None]
        _, sizing = space.size(rows[first], best[:, first])
    return float(np.ravel(measures(sizing)[problem.requirement.objective])[0])
