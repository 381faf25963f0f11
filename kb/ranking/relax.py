"""When nothing fits: the one limit to give up, and how far."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from designers.candidate import Candidate, Unit
from designers.limits import can_be_made
from designers.requirement import Objective, Requirement
from kb.ranking.entrants import Entrant
from kb.ranking.order import measure
from kb.request import FIELDS

_SIZES: tuple[Objective, ...] = ("mass", "volume", "diameter", "length")
_NEAREST = 3  # families tried


@dataclass(frozen=True)
class Relaxation:
    family: str
    limit: str
    allowed: float
    needed: float  # checked: with this value and nothing else changed, the family fits
    design: Candidate  # the one that then fits

    @property
    def unit(self) -> Unit:
        return FIELDS[self.limit].unit or ""


@dataclass(frozen=True)
class _Option:
    """A relaxation that has not been checked yet."""

    limit: str
    allowed: float
    needed: float

    @property
    def factor(self) -> float:
        if self.needed == 0:
            return 10.0  # giving up the bore altogether is a large step, but a finite one
        return max(self.needed / self.allowed, self.allowed / self.needed)


def with_limit(requirement: Requirement, limit: str, value: float) -> Requirement:
    return replace(requirement, limits=replace(requirement.limits, **{limit: value}))


def least_relaxation(
    requirement: Requirement, losers: Sequence[tuple[Entrant, Candidate]]
) -> Relaxation | None:
    """The smallest change to a single limit that lets one of the nearest `losers` fit."""
    nearest: dict[str, tuple[Entrant, Candidate]] = {}
    for entrant, candidate in losers:
        if can_be_made(candidate):
            nearest.setdefault(entrant.id, (entrant, candidate))
    entrants = list(nearest.values())
    for tried in (entrants[:_NEAREST], entrants[_NEAREST:]):
        options = [(each, pair[0]) for pair in tried for each in _options(*pair, requirement)]
        for option, entrant in sorted(options, key=lambda pair: pair[0].factor):
            if confirmed := _confirmed(entrant, requirement, option):
                return confirmed
    return None


def _options(entrant: Entrant, nearest: Candidate, requirement: Requirement) -> Iterator[_Option]:
    limits, (first, *others) = requirement.limits, nearest.violations
    if first.limit == "curve_tolerance" and not others:  # the room is not what holds it back
        yield _Option(first.limit, first.allowed, first.needed)
        return
    for size in _SIZES:
        limit = f"max_{size}"
        if math.isfinite(allowed := getattr(limits, limit)):
            least = entrant.size(replace(with_limit(requirement, limit, math.inf), objective=size))
            if least.feasible:
                yield _Option(limit, allowed, max(measure(least, size), allowed))
    if limits.min_bore:
        bores = (limits.min_bore * np.linspace(0.95, 0.0, 20)).tolist()
        sized = entrant.size_many([with_limit(requirement, "min_bore", bore) for bore in bores])
        fitting = [bore for bore, each in zip(bores, sized, strict=True) if each.feasible]
        if fitting:
            yield _Option("min_bore", limits.min_bore, fitting[0])
    if requirement.curve:
        allowed = limits.curve_tolerance
        for tolerance in sorted({min(allowed * factor, 1.0) for factor in (1.5, 3, 1e4)}):
            loose = entrant.size(with_limit(requirement, "curve_tolerance", tolerance))
            if loose.feasible:
                needed = max(loose.curve_error or tolerance, allowed)
                yield _Option("curve_tolerance", allowed, needed)
                break


def _confirmed(entrant: Entrant, requirement: Requirement, option: _Option) -> Relaxation | None:
    """The option at a value that can be typed, once a search with that value has succeeded."""
    for margin in (1.001, 1.01, 1.03):
        looser = option.needed / margin if option.limit == "min_bore" else option.needed * margin
        needed = _three_digits(looser, up=option.limit != "min_bore")
        design = entrant.size(with_limit(requirement, option.limit, needed))
        if design.feasible:
            return Relaxation(entrant.id, option.limit, option.allowed, needed, design)
    return None


def _three_digits(value: float, *, up: bool) -> float:
    if value == 0:
        return 0.0
    step = 10.0 ** (math.floor(math.log10(value)) - 2)
    return float(f"{(math.ceil if up else math.floor)(value / step) * step:.3g}")
