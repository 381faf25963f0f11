"""The ranking itself."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from designers.candidate import Candidate
from designers.errors import DesignError
from designers.requirement import Requirement
from kb.catalog import Catalog
from kb.own.springs import springs_that_serve
from kb.parts import StockChoice, find_parts
from kb.ranking.entrants import Entrant, Excluded, entrants
from kb.ranking.order import place
from kb.ranking.relax import Relaxation, least_relaxation
from kb.request import Query

_STOCK_SHOWN = 3


@dataclass(frozen=True)
class Ranking:
    requirement: Requirement
    entrants: tuple[Entrant, ...]
    candidates: tuple[Candidate, ...]  # feasible ones first, best first
    excluded: tuple[Excluded, ...]
    relaxation: Relaxation | None = None  # only where nothing fits

    stock: tuple[StockChoice, ...] = ()  # the best imported parts that fit
    measured: tuple[Mapping[str, Any], ...] = ()  # the user's own springs that would serve

    @property
    def winner(self) -> Candidate | None:
        return next((each for each in self.candidates if each.feasible), None)

    def entrant(self, family: str) -> Entrant:
        return next(each for each in self.entrants if each.id == family)

    def name(self, family: str) -> str:
        return self.entrant(family).kind.name


def rank(catalog: Catalog, query: Query, *, all_materials: bool = False) -> Ranking:
    """One candidate a family, or with `all_materials` one a family and material."""
    field = entrants(catalog, query)
    return with_ready_made(catalog, query, rank_custom(field, query.requirement, all_materials))


def with_ready_made(catalog: Catalog, query: Query, ranking: Ranking) -> Ranking:
    """The ranking with what need not be made: stock parts, and springs that the user has."""
    stock = find_parts(
        catalog,
        query.requirement,
        limit=_STOCK_SHOWN,
        families=query.families,
        materials=query.materials,
    )
    measured = springs_that_serve(catalog, query.requirement)
    return replace(ranking, stock=stock, measured=tuple(measured))


def rank_custom(field: Sequence[Entrant], requirement: Requirement, all_materials: bool) -> Ranking:
    ranking = race(field, requirement, all_materials=all_materials)
    if ranking.winner:
        return ranking
    losers = [(ranking.entrant(each.family), each) for each in ranking.candidates]
    return replace(ranking, relaxation=least_relaxation(requirement, losers))


def race(
    field: Sequence[Entrant], requirement: Requirement, *, all_materials: bool = False
) -> Ranking:
    candidates, excluded = [], []
    for entrant in field:
        reason = entrant.why_not(requirement)
        found = []
        choices = [(each,) for each in entrant.materials] if all_materials else [entrant.materials]
        for materials in [] if reason else choices:
            try:
                found.append(replace(entrant, materials=materials).size(requirement))
            except DesignError as error:
                reason = str(error)
        candidates += found
        if not found:
            excluded.append(Excluded(entrant.id, reason or ""))
    candidates.sort(key=lambda each: place(each, requirement.objective))
    return Ranking(requirement, tuple(field), tuple(candidates), tuple(excluded))
