"""Ranking many requirements that differ in one or two inputs."""

from collections.abc import Sequence
from dataclasses import replace

from designers.candidate import Candidate
from designers.errors import DesignError
from designers.requirement import Requirement
from kb.ranking import Entrant

_LOAD = ("torque", "force")
_TRAVEL = ("deflection", "stroke")


def value_of(requirement: Requirement, name: str) -> float:
    """An input by its field's name: a load, a travel, the cycles or a limit."""
    if name in (*_LOAD, *_TRAVEL):
        return requirement.load if name in _LOAD else requirement.travel
    return float(getattr(requirement.duty if name == "cycles" else requirement.limits, name))


def with_value(requirement: Requirement, name: str, value: float) -> Requirement:
    """The requirement with one input changed. A curve is stretched to its new load or travel."""
    if name == "cycles":
        return replace(requirement, duty=replace(requirement.duty, cycles=value))
    if name not in (*_LOAD, *_TRAVEL):
        return replace(requirement, limits=replace(requirement.limits, **{name: value}))
    load, travel = (value, requirement.travel) if name in _LOAD else (requirement.load, value)
    curve = requirement.curve
    if curve:
        curve = curve.stretched(travel / requirement.travel, load / requirement.load)
    return replace(requirement, load=load, travel=travel, curve=curve)


def fitting(entrant: Entrant, requirements: Sequence[Requirement]) -> list[Candidate | None]:
    """The family's design for each requirement, or None where it has none that fits."""
    return [each if each and each.feasible else None for each in sized(entrant, requirements)]


def sized(entrant: Entrant, requirements: Sequence[Requirement]) -> list[Candidate | None]:
    """The family's best or nearest design for each requirement, or None where it has none."""
    if not requirements or entrant.why_not(requirements[0]):
        return [None] * len(requirements)
    try:
        return [*entrant.size_many(requirements)]
    except DesignError:
        if len(requirements) == 1:
            return [None]
        return [found for each in requirements for found in sized(entrant, [each])]
