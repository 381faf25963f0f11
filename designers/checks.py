"""Checks that every family makes in the same way."""

from designers.candidate import Unit
from designers.detail import Check
from designers.requirement import RATE_TOLERANCE, Requirement
from designers.search.model import Bound

FE_STRESS_LIMIT = 1.05  # the most that finite elements may find, over the allowable


def near(name: str, value: float, unit: Unit, target: float, share: float, note: str = "") -> Check:
    return Check(name, float(value), unit, (1 - share) * target, (1 + share) * target, note)


def rate_check(
    name: str, rate: float, requirement: Requirement, share: float = RATE_TOLERANCE, note: str = ""
) -> Check:
    unit: Unit = "N_per_m" if requirement.straight else "Nm_per_rad"
    return near(name, rate, unit, requirement.stiffness, share, note)


def check_of(name: str, bound: Bound, note: str = "") -> Check:
    limit = float(bound.limit)
    least, most = (None, limit) if bound.upper else (limit, None)
    return Check(name, float(bound.value), bound.unit, least, most, note)
