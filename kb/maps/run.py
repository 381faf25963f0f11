"""Filling a map's cells."""

from collections.abc import Sequence

from designers.detail import Progress, no_progress
from kb.maps.grid import Cell, Map, Plan
from kb.maps.softest import softest
from kb.maps.winners import winners
from kb.ranking import Entrant


def draw_map(plan: Plan, field: Sequence[Entrant], progress: Progress = no_progress) -> Map:
    able = [each for each in field if not each.why_not(plan.query.requirement)]
    found = (winners if plan.mode == "winner" else softest)(plan, able, progress)
    cells = (
        Cell(x, y, tuple(sorted(found[column, row], key=lambda each: each[2])))
        for row, y in enumerate(plan.y.values)
        for column, x in enumerate(plan.x.values)
    )
    return Map(plan, tuple(cells))
