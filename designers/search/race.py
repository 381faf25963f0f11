"""The search: a race between rows.

Every row is sampled across its whole range, and its best points start as runners. They descend by
linearised steps, the worst dropping out as they go, and the leaders are then polished. Nothing is
random, so a problem gets the same answer alone or in a batch.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from designers.candidate import Candidate
from designers.errors import DesignError
from designers.family import Problem
from designers.search.descent import descend
from designers.search.judge import NO_DESIGN, ROUNDING
from designers.search.polish import polish
from designers.search.result import candidates_from
from designers.search.rows import Rows, joined, rows_of
from designers.search.runners import first_sweep
from designers.search.space import Space

if TYPE_CHECKING:
    from designers.search.family import SearchedFamily

# For one, two and more free variables: the runners in each step of the descent, and the runners
# and their points in each round of the polish.
_DESCENT = ((320, 160, 60), (384, 320, 200, 100, 50), (384, 360, 280, 200, 140, 90, 60, 40))
_POLISH = (
    ((24, 32), (8, 64), (4, 128)),
    ((32, 32), (12, 64), (6, 96), (3, 192), (2, 256)),
    ((32, 32), (16, 64), (8, 96), (4, 192), (3, 192), (2, 256), (2, 256)),
)
_BATCH = 32  # problems at once, which bounds the memory
_NEAR_MISS = 0.1  # so close to fitting that "cannot" needs a harder look


class _Found(NamedTuple):
    candidate: Candidate
    miss: float
    merit: float


def best_designs(family: "SearchedFamily", problems: Sequence[Problem]) -> list[Candidate]:
    effort = problems[0].effort if problems else 1.0
    with np.errstate(all="ignore"):  # points that are no design are NaN, and lose
        tables = [rows_of(family, problem) for problem in problems]
        if problems and problems[0].pins.keys() - {"count"}:
            effort *= 2
        if problems and problems[0].requirement.objective != "mass":
            effort *= 3  # many designs tie on one dimension, which gives the race little to go on
        found = _race_all(family, tables, effort)
        close = [index for index, each in enumerate(found) if ROUNDING < each.miss < _NEAR_MISS]
        again = _race_all(family, [tables[index] for index in close], 3 * effort)
    for index, second in zip(close, again, strict=True):
        found[index] = min(found[index], second, key=lambda result: result.merit)
    return [each.candidate for each in found]


def _race_all(family: "SearchedFamily", tables: Sequence[Rows], effort: float) -> list[_Found]:
    alike = defaultdict(list)  # a bore may add conditions
    for index, table in enumerate(tables):
        alike[len(table), bool(table.problem.requirement.limits.min_bore)].append(index)
    found: dict[int, _Found] = {}
    for indices in alike.values():
        for start in range(0, len(indices), _BATCH):
            batch = indices[start : start + _BATCH]
            found |= zip(batch, _race(family, [tables[i] for i in batch], effort), strict=True)
    return [found[index] for index in range(len(tables))]


def _race(family: "SearchedFamily", tables: Sequence[Rows], effort: float) -> list[_Found]:
    space, problems, height = Space(family, joined(tables)), len(tables), len(tables[0])
    runners = first_sweep(space, height, effort)
    if space.dimensions:
        extra, kind = math.ceil(effort) - 1, min(space.dimensions, 3) - 1
        steps = _DESCENT[kind] + _DESCENT[kind][-1:] * extra
        descend(space, runners, problems, [math.ceil(most * effort) for most in steps])
        thinned = 2 if effort < 0.5 else 1
        rounds = _POLISH[kind] + _POLISH[kind][-1:] * extra
        polish(
            space,
            runners,
            problems,
            [(math.ceil(most * effort), n // thinned) for most, n in rounds],
        )
    runners.keep(runners.leading(problems, 1))
    if (runners.miss >= NO_DESIGN).any():
        raise DesignError("Its equations have no solution for this load with these pinned values.")
    cases, sizing = space.size(runners.row, runners.point.T[:, :, None])
    materials = [
        table.material(row % height) for table, row in zip(tables, runners.row, strict=True)
    ]
    candidates = candidates_from(family, cases, sizing, materials)
    return list(map(_Found, candidates, runners.miss.tolist(), runners.merit.tolist()))
