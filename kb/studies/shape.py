"""Checks that JSON from outside has the shape expected, and says where it does not."""

import math
from dataclasses import dataclass
from typing import Any

from designers.errors import InputError
from kb.own import checked_text

_NOUNS = {str: "text", bool: "true or false", float: "a finite number", list: "a list"}
_DEEPEST = 12


@dataclass(frozen=True)
class Maybe:
    """The key must be there, but its value may be null."""

    shape: Any


def check(value: Any, shape: Any, where: str) -> None:
    """A shape is a type, [the shape of each item], {key: shape}, {str: shape} or a `Maybe`."""
    if isinstance(shape, Maybe):
        if value is not None:
            check(value, shape.shape, where)
    elif isinstance(shape, list):
        check(value, list, where)
        for index, item in enumerate(value):
            check(item, shape[0], f"{where}[{index}]")
    elif isinstance(shape, dict):
        check(value, dict, where)
        for key, inner in (dict.fromkeys(value, shape[str]) if str in shape else shape).items():
            place = f"{where}.{key}".lstrip(".")
            if key not in value:
                raise InputError(place, "is missing.")
            check(value[key], inner, place)
    elif not (_is_number(value) if shape is float else isinstance(value, shape)):
        raise InputError(where, f"must be {_NOUNS.get(shape, 'an object')}, not {value!r:.60}.")


def check_printable(value: Any, where: str = "", depth: int = 0) -> None:
    """Everywhere, known key or not: no control characters, and only finite numbers."""
    if depth > _DEEPEST:
        raise InputError(where, "is nested too deeply.")
    if isinstance(value, dict):
        for key, item in value.items():
            checked_text(where or "a key", key)
            check_printable(item, f"{where}.{key}".lstrip("."), depth + 1)
    elif isinstance(value, list):
        for item in value:
            check_printable(item, where, depth + 1)
    elif isinstance(value, str):
        checked_text(where, value, lines=True)
    elif value is not None and not isinstance(value, bool) and not _is_number(value):
        raise InputError(where, "is not a finite number.")


def _is_number(value: Any) -> bool:
    return type(value) in (int, float) and abs(value) < 1e100 and not math.isnan(value)
