"""The first two families in every cell, without sizing every family everywhere.

A coarse lattice is ranked in full, exactly as `rank` does. The lattice is then halved again and
again. A new cell sizes only the families, in the materials, that the four cells around it show to
have a chance, and with a lighter search; where that leaves a close call, it is settled in full.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import product

from designers.detail import Progress
from kb.maps.grid import Plan
from kb.ranking import Entrant
from kb.ranking.order import measure, shortfall
from kb.sweep import sized

Place = tuple[int, int]

_WIDEST_BLOCK = 3.0  # the most that an axis may grow between two cells of the coarse lattice
_LIGHT_EFFORT = 0.2
_CLOSE_CALL = 1.015
_BATCH = 256


@dataclass(frozen=True, slots=True)
class _Seen:
    """One family in one cell: sized there, or estimated from the cells around."""

    measure: float
    material: str
    missed: frozenset[str]  # the limits that it misses
    shortfall: float
    exact: bool = False
    sized: bool = True

    @property
    def fits(self) -> bool:
        return not self.missed


_NO_DESIGN = _Seen(math.inf, "", frozenset({"all"}), math.inf, exact=True)


class _Survey:
    def __init__(self, plan: Plan, field: Sequence[Entrant], progress: Progress) -> None:
        self.plan, self.progress = plan, progress
        self.field = {each.id: each for each in field}
        self.seen: dict[Place, dict[str, _Seen]] = defaultdict(dict)
        self.total = len(plan.x.values) * len(plan.y.values)
        self.done = 0

    def size(self, jobs: Iterable[tuple[Place, str, frozenset[str] | None]]) -> None:
        """Each job is a cell, a family and its materials; None asks for the full search."""
        batches = defaultdict(list)
        for place, family, materials in jobs:
            batches[family, materials].append(place)
        objective = self.plan.query.requirement.objective
        for (family, materials), places in batches.items():
            entrant = self.field[family]
            if materials is not None:
                chosen = tuple(each for each in entrant.materials if each.id in materials)
                entrant = replace(
                    entrant, materials=chosen or entrant.materials, effort=_LIGHT_EFFORT
                )
            found = sized(entrant, [self.plan.requirement(*place) for place in places])
            for place, each in zip(places, found, strict=True):
                self.seen[place][family] = _NO_DESIGN if each is None else _Seen(
                    measure(each, objective),
                    each.material.id,
                    frozenset(violation.limit for violation in each.violations),
                    sum(map(shortfall, each.violations)),
                    exact=materials is None,
                )  # fmt: skip

    def fitting(self, place: Place) -> list[tuple[float, str]]:
        seen = self.seen[place]
        return sorted((s.measure, family) for family, s in seen.items() if s.fits and s.sized)

    def advance(self, cells: int) -> None:
        self.done += cells
        self.progress(self.done / self.total, f"{self.done} of {self.total} cells")

    def fill(self, blocks: dict[Place, list[Place]], doubt: float) -> None:
        """New cells, each with the cells around it. An estimate may be off by `doubt` times."""
        materials = {}
        waiting: dict[Place, list[str]] = {}
        jobs = []
        for place, corners in blocks.items():
            waiting[place] = []
            for family in self.field:
                around = [self.seen[corner][family] for corner in corners]
                self.seen[place][family] = estimate = _estimate(around)
                materials[place, family] = frozenset(each.material for each in around)
                if estimate.fits:
                    waiting[place].append(family)
            waiting[place].sort(key=lambda family: self.seen[place][family].measure)
            jobs += [(place, family, materials[place, family]) for family in waiting[place][:2]]
        # Size the likeliest two, then any other that could still be among the first two.
        while jobs:
            self.size(jobs)
            jobs = []
            for place, families in waiting.items():
                fitting, seen = self.fitting(place), self.seen[place]
                to_beat = fitting[1][0] * doubt if len(fitting) > 1 else math.inf
                hopeful = [f for f in families if not seen[f].sized and seen[f].measure < to_beat]
                jobs += [(place, family, materials[place, family]) for family in hopeful[:1]]
        self.size(job for place in blocks for job in self._close_calls(place))

    def _close_calls(self, place: Place) -> list[tuple[Place, str, None]]:
        fitting = self.fitting(place)
        best = fitting[0][0] if fitting else math.inf
        tied = [family for value, family in fitting if value < best * _CLOSE_CALL]
        nearly = [
            family
            for family, seen in self.seen[place].items()
            if seen.sized and 0 < seen.shortfall < math.log(_CLOSE_CALL) and seen.measure < best
        ]
        return [(place, family, None) for family in nearly + (tied if len(tied) > 1 else [])]


def _estimate(around: Sequence[_Seen]) -> _Seen:
    """It is taken to miss only what it misses in every cell around."""
    missed = frozenset.intersection(*(each.missed for each in around))
    values = [each.measure for each in around if each.fits] or [0.0]
    # Beside an edge of its region a family's measure changes fast, so its best is assumed.
    typical = math.prod(values) ** (1 / len(values)) if len(values) == len(around) else min(values)
    return _Seen(typical, around[0].material, missed, math.inf, sized=False)


def _lattice(count: int, stride: int) -> list[int]:
    return sorted({*range(0, count, stride), count - 1})


def _around(index: int, count: int, stride: int) -> set[int]:
    if index % stride == 0 or index == count - 1:
        return {index}
    return {index - index % stride, min(index - index % stride + stride, count - 1)}


def winners(
    plan: Plan, field: Sequence[Entrant], progress: Progress
) -> dict[Place, list[tuple[str, str, float]]]:
    survey = _Survey(plan, field, progress)
    across, up = len(plan.x.values), len(plan.y.values)
    step = max(math.log(axis.values[1] / axis.values[0]) for axis in (plan.x, plan.y))
    widest = min(math.log(_WIDEST_BLOCK) / step, max(across, up))
    stride = 2 ** int(math.log2(max(widest, 1)))

    coarse = list(product(_lattice(across, stride), _lattice(up, stride)))
    for start in range(0, len(coarse), 16):
        places = coarse[start : start + 16]
        survey.size((place, family, None) for place in places for family in survey.field)
        survey.advance(len(places))
    while stride > 1:
        fresh = [
            place
            for place in product(_lattice(across, stride // 2), _lattice(up, stride // 2))
            if place not in survey.seen
        ]
        for start in range(0, len(fresh), _BATCH):
            blocks = {
                (i, j): list(product(_around(i, across, stride), _around(j, up, stride)))
                for i, j in fresh[start : start + _BATCH]
            }
            survey.fill(blocks, doubt=1.03 + 0.15 * step * stride)
            survey.advance(len(blocks))
        stride //= 2
    return {
        place: [(f, survey.seen[place][f].material, value) for value, f in survey.fitting(place)]
        for place in product(range(across), range(up))
    }
