"""Parameters that the user fixes, read against a family's declarations."""

from collections.abc import Iterable, Mapping

from designers.errors import InputError, unknown_name
from designers.family import COUNT, Family
from kb import units
from kb.request.values import quoted, whole, within


def split_pins(settings: Iterable[str]) -> dict[str, str]:
    """`NAME=VALUE` texts as a mapping."""
    typed: dict[str, str] = {}
    for setting in settings:
        name, equals, value = (part.strip() for part in setting.partition("="))
        if not (name and equals and value):
            raise InputError("set", f"{quoted(setting)} is not NAME=VALUE, such as count=3.")
        if typed.setdefault(name, value) != value:
            raise InputError("set", f"{quoted(name)} is given two values. Keep one.")
    return typed


def parse_pins(family: Family, typed: Mapping[str, str | float]) -> dict[str, float | str]:
    declared = {each.name: each for each in (COUNT, *family.parameters) if each.pinnable}
    derived = {each.name for each in family.parameters} - declared.keys()
    pins: dict[str, float | str] = {}
    for name, value in typed.items():
        parameter = declared.get(spelled := name.replace("-", "_"))
        if spelled in derived:
            raise InputError(
                "set", f"{spelled} follows from the rest. {_instead(spelled, declared)}"
            )
        if parameter is None:
            raise unknown_name("set", name, declared)
        name = parameter.name
        if parameter.choices:
            if value not in parameter.choices:
                raise unknown_name(name, str(value), parameter.choices)
            pins[name] = value
            continue
        number = units.parse(value, units.KIND_OF_UNIT[parameter.unit], name)
        within(name, number, parameter.unit, parameter.low, parameter.high, quoted(value))
        pins[name] = whole(name, number) if parameter.integer else number
    return pins


def _instead(derived: str, pinnable: Iterable[str]) -> str:
    if "bore" in derived:
        return "Ask for the least that you need, with --min-bore."
    if derived == "min_gap":
        return "Ask for the least that you need, with --min-gap."
    return f"Pin one of these: {', '.join(pinnable)}."
