"""All of a user's inputs, checked against each other and turned into SI."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from designers.errors import InputError, unknown_name
from designers.requirement import Duty, Limits, Manufacturing, Requirement
from kb.request.fields import FIELDS, INFINITE_LIFE
from kb.request.load import load_of
from kb.request.values import quantity, quoted, whole

_ENDLESS = ("infinite", "infinity", "inf", "∞")


@dataclass(frozen=True)
class Query:
    """A requirement, and the materials and families to try; none named means all."""

    requirement: Requirement
    materials: tuple[str, ...] = ()
    families: tuple[str, ...] = ()


def resolve(inputs: Mapping[str, Any]) -> Query:
    """Raises `InputError` for the first input that is wrong. None counts as not given."""
    for name in inputs:
        if name not in FIELDS:
            raise unknown_name("input", name, FIELDS)
    given = {name: value for name, value in inputs.items() if value is not None}
    if str(given.get("cycles")).strip().lower() in _ENDLESS:
        given["cycles"] = INFINITE_LIFE
    if not isinstance(given.get("one_way", False), bool):
        raise InputError("one_way", f"{quoted(given['one_way'])} is neither True nor False.")

    def quantities(*names: str) -> dict[str, Any]:
        return {name: quantity(given, name) for name in names if name in given}

    load = load_of(given)
    limits = Limits(**quantities(*(name for name in FIELDS if FIELDS[name].group == "Limits")))
    if limits.min_bore >= limits.max_diameter:
        raise InputError(
            "min_bore",
            f"{quoted(given['min_bore'])} leaves no room inside the max diameter of "
            f"{quoted(given['max_diameter'])}. Give a smaller bore.",
        )
    making = quantities("min_feature", "min_gap", "max_aspect")
    if "cut_tolerance" in given:
        making["tolerance"] = quantity(given, "cut_tolerance")
    requirement = replace(
        load,
        limits=limits,
        duty=Duty(
            one_way=given.get("one_way", False) or load.straight,
            stress_basis=_choice(given, "stress_basis"),
            **quantities("cycles", "safety_factor", "design_stress"),
        ),
        making=Manufacturing(**making),
        objective=_choice(given, "by"),
        max_count=whole("max_count", quantity(given, "max_count") or load.max_count),
    )
    return Query(requirement, _names(given, "material"), _names(given, "family"))


def _choice(given: Mapping[str, Any], name: str) -> Any:
    choices = FIELDS[name].choices
    value = str(given.get(name, choices[0])).strip().lower()
    if value not in choices:
        raise unknown_name(name, value, choices)
    return value


def _names(given: Mapping[str, Any], name: str) -> tuple[str, ...]:
    value = given.get(name, ())
    listed = value if isinstance(value, list | tuple | set) else [value]
    return tuple(dict.fromkeys(str(each).strip() for each in listed))
