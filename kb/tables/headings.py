"""A column's heading, and the unit in it."""

import re
from dataclasses import dataclass
from functools import cached_property

from kb.units import Kind, unit_factor
from kb.units.spelling import plain, terms_of

_BRACKETED = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_BREAK = re.compile(r"[ _,:/.-]+|(?<=[a-z])(?=[A-Z])|(?<=\w)(?=°)")


@dataclass(frozen=True)
class Column:
    index: int
    heading: str  # empty where the table has none
    unit_cell: str = ""  # from a row of units
    above: str = ""  # from a further row of headings

    @property
    def label(self) -> str:
        return repr(self.heading[:60]) if self.heading else f"column {self.index + 1}"

    @cached_property
    def readings(self) -> tuple[tuple[str, str], ...]:
        """Each way to read the heading as (name, unit), longest unit first.

        Only the kind of quantity can tell "Torque in lb" from "Load in lb".
        """
        heading = plain(self.heading)
        found = [
            (f"{heading[: each.start()]} {heading[each.end() :]}", each[1].removeprefix("in "))
            for each in _BRACKETED.finditer(heading)
        ]
        found = [(" ".join(name.split()), each.strip()) for name, each in found]
        found[:0] = [
            (heading[: each.start()], heading[each.end() :])
            for each in _BREAK.finditer(heading)
            if each.start() and terms_of(heading[each.end() :].replace("_per_", "/"))
        ]
        named = [(re.sub(r"[ _]in$", "", name), unit) for name, unit in found]
        return (*named, (heading, ""))

    def unit(self, kind: Kind) -> str | None:
        """The column's unit as written, if it gives one of this kind."""
        written = [self.unit_cell, *_BRACKETED.findall(self.heading)]
        if any(map(terms_of, written)):  # then a word of the name is not taken for one
            written += [unit.strip("([").removeprefix("in ") for unit in written]
        else:
            written += [unit for _, unit in self.readings] + [self.heading]
        return next((unit.strip("()[] ") for unit in written if unit_factor(unit, kind)), None)


def is_unit(cell: str) -> bool:
    text = cell.strip("()[] .").lower()
    return bool(terms_of(cell)) or text in ("unit", "units", "einheit", "pc", "pcs", "stk", "1")
