"""Checks that every family makes in the same way."""

from dataclasses import replace

from designers.candidate import Unit
from designers.detail import Check, Detail
from designers.material import Material
from designers.requirement import RATE_TOLERANCE, Requirement
from designers.search.model import Bound
from scaling.bar import polar_moment, wind_up_loss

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


def with_shaft_twist(detail: Detail, shaft: Material, outer: float, inner: float) -> Detail:
    """For a shaft of these radii that was sized for strength alone, and taken as rigid."""
    candidate, rigidity = detail.candidate, shaft.shear_modulus * polar_moment(outer, inner)
    loss = float(wind_up_loss(candidate.stiffness, candidate.length, rigidity))
    note = (
        "The rate lost to the shaft's twist if it is driven from one end. The rate leaves it out."
    )
    if loss > RATE_TOLERANCE:
        warning = (
            f"Driven from one end, the shaft twists: the rate falls by up to {loss:.0%}, and at "
            f"full torque that end's stress rises by up to {loss / (1 - loss):.0%}. Drive it from "
            "both ends, or allow a wider, shorter spring."
        )
        candidate = replace(candidate, notes=(*candidate.notes, warning))
    checks = (*detail.checks, Check("shaft_twist", loss, "share", note=note))
    return replace(detail, candidate=candidate, checks=checks)
