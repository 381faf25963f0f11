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


def descend(space: Space, runners: Runners, problems: int, fields: Sequence[int]) -> None:
    """One step for each of `fields`, the number of a problem's runners that take it.

    Runners are the last axis of every array here, where NumPy's loops are long and quick.
    """
    here = runners.point.T.copy()
    worth = np.full(len(runners.row), np.inf)
    reach = np.full(len(runners.row), _FIRST_REACH / _GROW)
    model = np.zeros((1, 1, len(runners.row)))
    for number, most in enumerate(fields):
        if len(runners.row) > most * problems:
            kept = runners.leading(problems, most)
            runners.keep(kept)
            # Indexing would leave the runners' axis outermost in memory; `take` does not.
            here, worth, reach, model = (a.take(kept, -1) for a in (here, worth, reach, model))
        trial = np.clip(here + _step(model, here, reach), 0.0, 1.0) if number else here
        tried = _linearised(space, runners, trial)
        cost, excess = tried[0, 0], np.maximum(tried[0, 1:], 0).sum(axis=0)
        runners.promise = np.fmin(runners.promise, cost + _MILD_PENALTY * excess)
        better = cost + _PENALTY * excess < worth
        model, here = np.where(better, tried, model), np.where(better, trial, here)
        worth = np.where(better, cost + _PENALTY * excess, worth)
        reach = np.minimum(reach * np.where(better, _GROW, _SHRINK), 1.0)


def _linearised(space: Space, runners: Runners, at: Array) -> Array:
    """(the value then each slope, the cost then each condition's log use, runners)."""
    probe = np.maximum(space.least_steps.take(runners.row, 1), _PROBE) * np.where(at > 0.5, -1, 1)
    points = at[:, :, None] + probe[:, :, None] * np.eye(space.dimensions + 1)[1:, None]
    scores = space.score(runners.row, points)
    runners.offer(points.transpose(1, 0, 2), scores)
    model = np.empty((space.dimensions + 1, len(scores.uses) + 1, len(runners.row)))
    model[:, 0] = scores.cost.T
    model[:, 1:] = np.log(scores.uses).transpose(2, 0, 1)
    slopes = (model[1:] - model[0]) / probe[:, None]
    model[1:] = np.where(np.abs(slopes) < 1e4, slopes, 0.0)  # else the probe found no design
    return model


def _step(model: Array, here: Array, reach: Array) -> Array:
    """Downhill by `reach`, then back onto the conditions passed, taking the worst one a pass."""
    dimensions, count = here.shape
    identity = np.eye(dimensions)[:, :, None]
    walls = np.broadcast_to(3 * identity, (dimensions, dimensions, count))
    slopes = np.concatenate([model[1:, 1:], walls, -walls], axis=1)
    values = np.concatenate([np.fmax(model[0, 1:], -9) + _MARGIN, 3 * (here - 1), -3 * here])
    steepness = np.sqrt(np.einsum("dcr,dcr->cr", slopes, slopes)) + 0.3
    # Only the nearest conditions can be met in one step.
    nearest = np.argsort(-values / steepness, axis=0, kind="stable")[: 2 * dimensions + 2]
    nearest = nearest * count + np.arange(count)
    steepness = steepness.take(nearest)
    slopes = slopes.reshape(dimensions, -1).take(nearest, 1) / steepness
    values = values.take(nearest) / steepness

    downhill = -model[1:, 0] * (reach / (_length(model[1:, 0]) + 1e-9))
    step, active = downhill, np.zeros(values.shape, bool)
    for _ in range(dimensions + 1):
        passed = values + np.einsum("dcr,dr->cr", slopes, step)
        worst = (passed * ~active).max(axis=0)
        active = (passed > 0) & (active | (passed >= worst))
        held = slopes * active
        step = _solved(
            np.einsum("dcr,ecr->der", held, slopes) + identity / _STIFFNESS,
            downhill / _STIFFNESS - np.einsum("dcr,cr->dr", held, values),
        )
    longest = np.minimum(_LONGEST, 1.5 * reach)
    return np.asarray(step * np.minimum(1.0, longest / (_length(step) + 1e-12)))


def _length(vectors: Array) -> Array:
    return np.asarray(np.sqrt((vectors * vectors).sum(axis=0)))


def _solved(matrices: Array, sides: Array) -> Array:
    """Many tiny positive definite systems by Gauss-Jordan: LAPACK's cost is per system."""
    table = np.concatenate([matrices, sides[:, None]], axis=1)
    for pivot in range(len(table)):
        row = table[pivot] / table[pivot, pivot]
        table -= table[:, pivot, None] * row
        table[pivot] = row
    return table[:, -1]
