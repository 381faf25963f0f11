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
from designers.requirement import Requirement
from kb.maps.grid import Plan
from kb.maps.workers import shared_out
from kb.ranking import Entrant
from kb.ranking.order import measure, shortfall
from kb.sweep import sized

Place = tuple[int, int]

_WIDEST_BLOCK = 4.5  # the most that an axis may grow between two cells of the coarse lattice
_LIGHT_EFFORT = 0.15
_CLOSE_CALL = 1.015
_NEAR_MISS = 0.1
_BATCH = 640
_TASK = 64  # cells that one worker sizes at a time


@dataclass(frozen=True, slots=True)
class _Seen:
    """One family in one cell: sized there, or estimated from the cells around."""

    measure: float
    material: str
    missed: frozenset[str]  # the limits that it misses
    shortfall: float
    sized: bool = True

    @property
    def fits(self) -> bool:
        return not self.missed


_NO_DESIGN = _Seen(math.inf, "", frozenset({"all"}), math.inf)


def _look(entrant: Entrant, requirements: Sequence[Requirement]) -> list[_Seen]:
    return [
        _NO_DESIGN
        if each is None
        else _Seen(
            measure(each, requirements[0].objective),
            each.material.id,
            frozenset(violation.limit for violation in each.violations),
            sum(map(shortfall, each.violations)),
        )
        for each in sized(entrant, requirements)
    ]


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
        tasks = []
        for (family, materials), places in batches.items():
            entrant = self.field[family]
            if materials is not None:
                chosen = tuple(each for each in entrant.materials if each.id in materials)
                entrant = replace(
                    entrant, materials=chosen or entrant.materials, effort=_LIGHT_EFFORT
                )
            tasks += [(entrant, places[at : at + _TASK]) for at in range(0, len(places), _TASK)]
        tasks.sort(key=lambda task: -task[0].effort * len(task[1]))  # the longest first
        work = [(entrant, [self.plan.requirement(*p) for p in places]) for entrant, places in tasks]
        for (entrant, places), found in zip(
            tasks, shared_out(_look, work, self.total), strict=True
        ):
            for place, seen in zip(places, found, strict=True):
                self.seen[place][entrant.id] = seen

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
                materials[place, family] = self._likely_materials(family, around)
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

    def _likely_materials(self, family: str, around: Sequence[_Seen]) -> frozenset[str]:
        """At the edge of a family's region its materials drop out one by one, so any may lead."""
        if all(each.fits for each in around):
            return frozenset(each.material for each in around)
        return frozenset(each.id for each in self.field[family].materials)

    def _close_calls(self, place: Place) -> list[tuple[Place, str, None]]:
        fitting = self.fitting(place)
        best = fitting[0][0] if fitting else math.inf
        tied = [family for value, family in fitting if value < best * _CLOSE_CALL]
        nearly = [
            family
            for family, seen in self.seen[place].items()
            if seen.sized and 0 < seen.shortfall < _NEAR_MISS and seen.measure < best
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
    for start in range(0, len(coarse), 40):
        places = coarse[start : start + 40]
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
