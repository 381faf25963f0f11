"""The user's limits, which a sound design may miss, as against those of making and of the model."""

from collections.abc import Collection, Mapping
from dataclasses import fields, replace

from designers.candidate import Candidate, Violation
from designers.errors import DesignError
from designers.requirement import Limits

USER_LIMITS = frozenset(each.name for each in fields(Limits))
# Parts are drawn round the bore, so a design that has no room for it has no geometry.
_DRAWN_ANYWAY = USER_LIMITS - {"min_bore"}
_ROUNDING = 1e-9


def can_be_made(candidate: Candidate) -> bool:
    """True if it misses nothing but the user's own limits."""
    return all(each.limit in USER_LIMITS for each in candidate.violations)


def require_sound(
    candidate: Candidate, *, excused: Collection[str] = (), reasons: Mapping[str, str] | None = None
) -> None:
    """`DesignError` unless it can be drawn. `reasons` say what a limit's name does not."""
    reasons = reasons or {}
    missed = [
        name.replace("_", " ") + (f" ({reasons[name]})" if name in reasons else "")
        for name in (each.limit for each in candidate.violations)
        if name not in _DRAWN_ANYWAY and name not in excused
    ]
    if missed:
        raise DesignError(f"The nearest design cannot be made. It misses: {', '.join(missed)}.")


def held_to_limits(drawn: Candidate, limits: Limits) -> Candidate:
    """Judged again by the user's limits, once its figures are those of the real geometry."""
    judged = (
        Violation("max_mass", limits.max_mass, drawn.mass, "kg"),
        Violation("max_volume", limits.max_volume, drawn.volume, "m3"),
        Violation("max_diameter", limits.max_diameter, drawn.diameter, "m"),
        Violation("max_length", limits.max_length, drawn.length, "m"),
        Violation("curve_tolerance", limits.curve_tolerance, drawn.curve_error or 0.0, "share"),
    )
    kept = [each for each in drawn.violations if each.limit not in _DRAWN_ANYWAY]
    missed = [each for each in judged if each.needed > each.allowed * (1 + _ROUNDING)]
    return replace(drawn, violations=(*kept, *missed))
