"""The first stage: every runner steps toward the optimum of its linearised problem.

On log scales the objective and the conditions are nearly linear, so a few steps of a few points
each bring hundreds of rows close enough to their optima to be compared.
"""

from collections.abc import Sequence

import numpy as np

from designers.search.runners import Runners
from designers.search.space import Space
from scaling.arrays import Array

_PROBE = 0.003  # of the finite differences
_MARGIN = 0.001  # aimed inside each limit, so that most steps land on a design that fits
_STIFFNESS = 3e4  # of the quadratic penalty in a step
_PENALTY = 7.0  # on the excesses, when a step is judged
_MILD_PENALTY = 3.0  # on them, when a row is judged
_FIRST_REACH, _GROW, _SHRINK, _LONGEST = 0.25, 1.6, 0.35, 0.35
_PASSES = 5


def descend(space: Space, runners: Runners, problems: int, fields: Sequence[int]) -> None:
    """One step for each of `fields`, the number of a problem's runners that take it."""
    here = runners.point
    worth = np.full(len(here), np.inf)
    reach = np.full(len(here), _FIRST_REACH / _GROW)
    model = np.zeros((len(here), 1, 1))
    for number, most in enumerate(fields):
        kept = runners.leading(problems, most)
        runners.keep(kept)
        here, worth, reach, model = (each[kept] for each in (here, worth, reach, model))
        trial = np.clip(here + _step(model, here, reach), 0.0, 1.0) if number else here
        tried = _linearised(space, runners, trial)
        cost, excess = tried[:, 0, 0], np.maximum(tried[:, 1:, 0], 0).sum(axis=1)
        runners.promise = np.fmin(runners.promise, cost + _MILD_PENALTY * excess)
        better = cost + _PENALTY * excess < worth
        model = np.where(better[:, None, None], tried, model)
        here = np.where(better[:, None], trial, here)
        worth = np.where(better, cost + _PENALTY * excess, worth)
        reach = np.minimum(reach * np.where(better, _GROW, _SHRINK), 1.0)


def _linearised(space: Space, runners: Runners, at: Array) -> Array:
    """(runners, cost then each condition's log use, value then each slope)."""
    probe = np.maximum(space.least_steps(runners.row), _PROBE) * np.where(at > 0.5, -1, 1)
    points = at[:, :, None] + probe[:, :, None] * np.eye(space.dimensions + 1)[1:]
    scores = space.score(runners.row, points.transpose(1, 0, 2))
    runners.offer(points, scores)
    model = np.concatenate([scores.cost[None], np.log(np.maximum(scores.uses, 0.05))]).transpose(
        1, 0, 2
    )
    model[:, :, 1:] = (model[:, :, 1:] - model[:, :, :1]) / probe[:, None, :]
    model[:, :, 1:][~(np.abs(model[:, :, 1:]) < 1e4)] = 0.0  # a probe that found no design
    return model


def _step(model: Array, here: Array, reach: Array) -> Array:
    """Downhill by `reach`, then back onto the conditions passed, taking the worst one a pass."""
    runners, dimensions = here.shape
    walls = np.broadcast_to(
        np.vstack([np.eye(dimensions), -np.eye(dimensions)]), (runners, 2 * dimensions, dimensions)
    )
    slopes = np.concatenate([model[:, 1:, 1:], 3 * walls], axis=1)
    values = np.concatenate(
        [np.nan_to_num(model[:, 1:, 0]) + _MARGIN, 3 * (here - 1), -3 * here], axis=1
    )[:, :, None]
    steepness = np.sqrt((slopes * slopes).sum(axis=2, keepdims=True)) + 0.3
    slopes, values = slopes / steepness, values / steepness
    downhill = -model[:, 0, 1:, None]
    downhill = downhill * (
        reach[:, None, None] / (np.linalg.norm(downhill, axis=1, keepdims=True) + 1e-9)
    )
    damping = np.eye(dimensions) / _STIFFNESS
    step, active = downhill, np.zeros(values.shape, bool)
    for _ in range(_PASSES):
        passed = values + slopes @ step
        worst = np.where(active, 0.0, passed).max(axis=1, keepdims=True)
        active = (passed > 0) & (active | (passed >= worst))
        held = (slopes * active).transpose(0, 2, 1)
        step = np.linalg.solve(held @ slopes + damping, downhill / _STIFFNESS - held @ values)
    length = np.linalg.norm(step, axis=1, keepdims=True)
    longest = np.minimum(_LONGEST, 1.5 * reach[:, None, None])
    return (step * np.minimum(1.0, longest / (length + 1e-12)))[:, :, 0]
