"""Checks and the Goodman diagram, for any spring of round section."""

import numpy as np

from designers.candidate import Candidate, Unit
from designers.detail import Chart, Check, Series
from designers.errors import DesignError
from designers.material import Loading, Material
from designers.requirement import RATE_TOLERANCE, Duty, Requirement
from designers.search.model import Bound

_ROOM_LIMITS = {"max_mass", "max_volume", "max_diameter", "max_length", "curve_tolerance"}
_ULTIMATE_SHEAR_SHARE = 0.67  # of tensile strength (Shigley)
STRESS_AGREEMENT = 1.05  # finite elements over the handbook equation


def require_sound(candidate: Candidate) -> None:
    """A design that only misses the user's limits can be drawn; any other cannot."""
    missed = [
        f"{each.limit.replace('_', ' ')} ({each.needed:.3g} against {each.allowed:.3g}"
        f"{' ' + each.unit.replace('_per_', '/') if each.unit not in ('', 'share') else ''})"
        for each in candidate.violations
        if each.limit not in _ROOM_LIMITS
    ]
    if missed:
        raise DesignError(f"No sound design exists. The nearest misses: {'; '.join(missed)}.")


def check_of(name: str, bound: Bound, note: str = "") -> Check:
    limit = float(bound.limit)
    least, most = (None, limit) if bound.upper else (limit, None)
    return Check(name, float(bound.value), bound.unit, least, most, note)


def rate_check(
    name: str, rate: float, requirement: Requirement, share: float = RATE_TOLERANCE, note: str = ""
) -> Check:
    unit: Unit = "N_per_m" if requirement.straight else "Nm_per_rad"
    wanted = requirement.stiffness
    return Check(name, float(rate), unit, (1 - share) * wanted, (1 + share) * wanted, note)


def goodman_chart(
    material: Material,
    loading: Loading,
    duty: Duty,
    size: float,
    stress: float,
    *,
    reversing: bool = False,
    title: str = "Goodman diagram",
) -> Chart:
    """Amplitude against mean stress: the line through the strength at this life, cut by yield."""
    in_shear = loading in ("torsion", "compression-wire")
    ultimate = float(material.tensile.at(size)) * (_ULTIMATE_SHEAR_SHARE if in_shear else 1.0)
    static = float(material.static_strength(loading, size))
    survived = float(material.strength(loading, duty.cycles, reversing=reversing, size=size))
    at_no_mean = survived if reversing else 1 / (2 / survived - 1 / ultimate)
    means = np.union1d(np.linspace(0.0, static, 81), [survived / 2])
    amplitudes = static - means
    if not duty.static:
        amplitudes = np.minimum(at_no_mean * (1 - means / ultimate), amplitudes)
    mean, amplitude = (0.0, stress) if reversing else (stress / 2, stress / 2)
    factor, kind = duty.safety_factor, "shear" if in_shear else "bending"
    return Chart(
        title,
        (f"Mean {kind} stress", "Pa"),
        (f"Amplitude of {kind} stress", "Pa"),
        (
            Series("Strength at this life", means, amplitudes),
            Series("With the safety factor", means / factor, amplitudes / factor, "dashed"),
            Series("This spring", np.array([mean]), np.array([amplitude]), "points"),
        ),
    )
