"""Ranking: its speed, and how near its optima are to a dense search's."""

from collections.abc import Iterator
from itertools import count

import springkb
from benchmarks.dense import densest_best, spread_of_requirements
from benchmarks.figure import Figure, in_fresh_process, seconds
from designers.search import SearchedFamily
from kb.catalog import open_catalog
from kb.ranking import entrants
from kb.ranking.order import measure as measure_of
from kb.request import Inputs, Query

EXAMPLE = Inputs(
    torque="30 Nm", deflection="12deg", max_mass="150g", max_volume="60cm3", max_diameter="80mm"
)


def measure() -> Iterator[Figure]:
    warm = seconds(lambda: springkb.rank(**EXAMPLE), repeats=9)
    yield Figure("Ranking all families and materials, warm", warm * 1e3, 150, "ms")
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in EXAMPLE.items()]
    runs = sorted(in_fresh_process("-m", "springkb", "rank", *flags) for _ in range(3))
    elapsed, memory = runs[1]
    yield Figure("`springkb rank`, whole command", elapsed, 1.5, "s")
    yield Figure("`springkb rank`, memory", memory, 250, "MB")
    cubics = count(0.687, 0.001)  # a new curve each time, as work on a curve is remembered
    curved = seconds(lambda: springkb.rank(polynomial=(0.18, 0.213, next(cubics)), deflection=3))
    yield Figure("Ranking for a curve", curved, 1, "s")

    worst, lost = 0.0, 0
    for requirement in spread_of_requirements(30):
        for entrant in entrants(open_catalog(), Query(requirement)):
            if entrant.why_not(requirement) or not isinstance(entrant.family, SearchedFamily):
                continue
            if dense := densest_best(entrant.family, entrant.problem(requirement)):
                found = entrant.size(requirement)
                lost += not found.feasible
                if found.feasible:
                    worst = max(worst, measure_of(found, requirement.objective) / dense - 1)
    yield Figure("Worst optimum above a dense search's, 30 requirements", 100 * worst, 3, "%")
    yield Figure("Called infeasible where the dense search fits", lost, 0, "designs")
