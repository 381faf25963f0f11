"""The second stage: a small evolution strategy, which minds neither corners nor whole numbers.

Each runner samples a cloud around its best point, and stretches the cloud along the points that
did well, which lets it follow the narrow ridges that active limits make.
"""

from collections.abc import Sequence
from functools import cache
from statistics import NormalDist

import numpy as np

from designers.search.runners import Runners, even_points
from designers.search.space import Space
from scaling.arrays import Array

_FIRST_WIDTH = 0.05
_MEMORY = 0.2  # share of a cloud's old shape that it keeps


def polish(
    space: Space, runners: Runners, problems: int, rounds: Sequence[tuple[int, int]]
) -> None:
    """Each round has a number of runners for each problem, and of points for each runner."""
    identity = np.eye(space.dimensions)
    spread = np.tile(identity * _FIRST_WIDTH**2, (len(runners.row), 1, 1))
    for number, (most, count) in enumerate(rounds):
        kept = runners.leading(problems, most)
        runners.keep(kept)
        spread, centre = spread[kept], runners.point[:, :, None]
        steps = np.linalg.cholesky(spread) @ _cloud(space.dimensions, count, number)
        points = centre + steps
        # Rows have their optima in like places, so each runner also tries near the leader's.
        leader = runners.point[runners.leading(problems, 1)].repeat(len(kept) // problems, axis=0)
        points[:, :, ::8] = leader[:, :, None] + steps[:, :, ::8] / 2
        points = np.clip(points, 0.0, 1.0)
        merit = runners.offer(points, space.score(runners.row, points.transpose(1, 0, 2)))
        elite = np.argsort(merit, axis=1, kind="stable")[:, None, : max(3, count // 8)]
        moves = np.take_along_axis(points, elite, axis=2) - centre
        learned = moves @ moves.transpose(0, 2, 1) / moves.shape[2]
        spread = _MEMORY * spread + (1 - _MEMORY) * learned + 1e-14 * identity


@cache
def _cloud(dimensions: int, count: int, number: int) -> Array:
    """Evenly spread standard normal points, in opposed pairs; different in each round."""
    half = even_points(dimensions, count // 2, number + 1).clip(1e-3, 1 - 1e-3)
    normal = np.vectorize(NormalDist().inv_cdf)(half)
    return np.hstack([normal, -normal])
