"""One typed value, parsed and held to its range."""

from collections.abc import Mapping
from typing import Any

from designers.candidate import Unit
from designers.errors import InputError
from kb import units
from kb.request.fields import FIELDS

_SLACK = 1e-9  # 3600° typed must pass a limit of 3600° computed


def within(field: str, value: float, unit: Unit, low: float, high: float, said: str) -> float:
    """`value`, or an error that quotes it as `said` and gives the range."""
    if low * (1 - _SLACK) <= value <= high * (1 + _SLACK):
        return value
    if value <= 0 < low:
        raise InputError(field, f"{said} is not above zero. Give a positive magnitude.")
    span = f"at least {units.show(low, unit)}"
    if high < float("inf"):
        span = f"from {units.show(low, unit)} to {units.show(high, unit)}"
    raise InputError(field, f"{said} is out of range. Give a value {span}.")


def checked(name: str, value: float, said: str) -> float:
    field = FIELDS[name]
    return within(name, value, field.unit or "", field.low, field.high, said)


def quantity(given: Mapping[str, Any], name: str) -> float | None:
    """The named input in SI, or None if it was not given."""
    if name not in given:
        return None
    value = units.parse(given[name], units.KIND_OF_UNIT[FIELDS[name].unit or ""], name)
    return checked(name, value, quoted(given[name]))


def whole(field: str, value: float) -> int:
    if value != round(value):
        raise InputError(field, f"{value:g} is not a whole number.")
    return round(value)


def quoted(typed: object) -> str:
    return repr(str(typed)[:60])
