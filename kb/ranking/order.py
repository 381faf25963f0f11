"""Which of two candidates is ahead."""

import math
from collections.abc import Iterable

from designers.candidate import Candidate, Violation
from designers.limits import can_be_made
from designers.requirement import Objective


def measure(candidate: Candidate, objective: Objective) -> float:
    return float(getattr(candidate, objective))


def shortfall(violation: Violation) -> float:
    """The log of the factor by which a limit is missed, from either side."""
    if violation.needed <= 0 or violation.allowed <= 0:
        return 10.0
    return abs(math.log(violation.needed / violation.allowed))


def place(candidate: Candidate, objective: Objective) -> tuple[bool, float, float]:
    """Sorts the feasible by the objective, then the rest by how near they come."""
    missed = sum(shortfall(each) for each in candidate.violations)
    return not can_be_made(candidate), missed, measure(candidate, objective)


def pareto_front(candidates: Iterable[Candidate]) -> list[Candidate]:
    """Those that no other beats on both mass and volume, smallest first."""
    front: list[Candidate] = []
    for each in sorted(candidates, key=lambda each: (each.volume, each.mass)):
        if not front or each.mass < front[-1].mass:
            front.append(each)
    return front
