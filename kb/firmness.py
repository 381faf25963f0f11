"""How firm a ranking is: how far each input can move before another family wins."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from designers.candidate import unit_key
from designers.detail import Progress, no_progress
from designers.requirement import Requirement
from kb.ranking import Ranking
from kb.ranking.order import measure
from kb.request import FIELDS
from kb.sweep import fitting, value_of, with_value
from kb.units import System, show

# Factors tried outward; the first that changes the winner is then halved, to within about 3 %.
_LADDER = (1.25, 1.6, 2.0, 2.8, 4.0)
_HALVINGS = 3
_LIMITS = ("max_mass", "max_volume", "max_diameter", "max_length", "min_bore")


@dataclass(frozen=True)
class Edge:
    value: float  # the farthest at which the winner was seen to win
    ends: bool  # False: it still won at the farthest value tried
    then: str | None = None  # who wins beyond; None where nothing fits


@dataclass(frozen=True)
class Range:
    input: str
    value: float
    low: Edge
    high: Edge


@dataclass
class _Walk:
    """One input moving one way."""

    input: str
    start: float
    direction: int
    wins: float = 1.0
    loses: float | None = None
    then: str | None = None
    halvings: int = 0

    def next_factor(self) -> float | None:
        if self.loses is None:
            return next((step for step in _LADDER if step > self.wins), None)
        return math.sqrt(self.wins * self.loses) if self.halvings < _HALVINGS else None

    def at(self, factor: float) -> float:
        return self.start * factor**self.direction

    def edge(self) -> Edge:
        return Edge(self.at(self.wins), self.loses is not None, self.then)


def firmness(ranking: Ranking, progress: Progress = no_progress) -> tuple[Range, ...]:
    """For the load, the travel and each limit that is set. Empty where nothing fits."""
    requirement, winner = ranking.requirement, ranking.winner
    if winner is None:
        return ()
    names = ["force", "stroke"] if requirement.straight else ["torque", "deflection"]
    names += [name for name in _LIMITS if 0 < value_of(requirement, name) < math.inf]
    if requirement.curve:
        names.append("curve_tolerance")
    walks = [_Walk(name, value_of(requirement, name), way) for name in names for way in (-1, 1)]
    rounds = len(_LADDER) + _HALVINGS
    for done in range(rounds):
        progress(done / rounds, "Ranking nearby requirements")
        steps = [(walk, factor) for walk in walks if (factor := walk.next_factor())]
        nearby = [with_value(requirement, walk.input, walk.at(factor)) for walk, factor in steps]
        for (walk, factor), family in zip(steps, _winners(ranking, nearby), strict=True):
            walk.halvings += walk.loses is not None
            if family == winner.family:
                walk.wins = factor
            else:
                walk.loses, walk.then = factor, family
    return tuple(
        Range(down.input, down.start, down.edge(), up.edge())
        for down, up in zip(walks[::2], walks[1::2], strict=True)
    )


def _winners(ranking: Ranking, requirements: Sequence[Requirement]) -> list[str | None]:
    objective = ranking.requirement.objective
    found = zip(*(fitting(each, requirements) for each in ranking.entrants), strict=True)
    best = [
        min(filter(None, row), key=lambda c: measure(c, objective), default=None) for row in found
    ]
    return [each.family if each else None for each in best]


def firmness_to_dicts(ranges: Sequence[Range]) -> list[dict[str, object]]:
    return [
        {
            "input": unit_key(each.input, FIELDS[each.input].unit or ""),
            "value": each.value,
            "low": vars(each.low),
            "high": vars(each.high),
        }
        for each in ranges
    ]


def firmness_rows(
    ranges: Sequence[Range], ranking: Ranking, system: System
) -> list[dict[str, str]]:
    def beyond(edge: Edge) -> str:
        if not edge.ends:
            return "not tried"
        return ranking.name(edge.then) if edge.then else "nothing fits"

    rows = []
    for each in ranges:
        field = FIELDS[each.input]
        now, low, high = (
            show(value, field.unit or "", system, digits=3)
            for value in (each.value, each.low.value, each.high.value)
        )
        rows.append(
            {
                "Input": field.label,
                "Now": now,
                "The winner stays the winner": f"from {low} to {high}",
                "Below that": beyond(each.low),
                "Above that": beyond(each.high),
            }
        )
    return rows
