"""A column's heading, and the unit in it."""

import re
from dataclasses import dataclass
from functools import cached_property

from kb.units import Kind, unit_factor
from kb.units.spelling import plain, terms_of

_BRACKETED = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_SCALED = re.compile(r"(?i)(?<![\w.])x?(100+|10\^-?\d|1e-?\d|0[.,]0*1)(?![\d.])")  # as in "×1000"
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
            if each.start() and _is_whole_unit(heading[each.end() :])
        ]
        named = [(re.sub(r"[ _]in$", "", name), unit) for name, unit in found]
        return (*named, (heading, ""))

    @property
    def has_unit(self) -> bool:
        return any(map(terms_of, (self.unit_cell, *(unit for _, unit in self.readings))))

    def unit(self, kind: Kind) -> str | None:
        """The column's unit as written, if it gives one of this kind."""
        if _SCALED.search(plain(f"{self.heading} {self.unit_cell}")):
            return None
        written = [self.unit_cell, *_BRACKETED.findall(self.heading)]
        if any(map(terms_of, written)):  # then a word of the name is not taken for one
            written += [unit.strip("([").removeprefix("in ") for unit in written]
        else:
            written += [unit for _, unit in self.readings] + [self.heading]
        return next((unit.strip("()[] ") for unit in written if unit_factor(unit, kind)), None)


def _is_whole_unit(text: str) -> bool:
    """Not the end of something in brackets."""
    return sum(map(text.count, "([")) == sum(map(text.count, ")]")) and bool(terms_of(text))


def is_unit(cell: str) -> bool:
    text = cell.strip("()[] .").lower()
    return bool(terms_of(cell)) or text in ("unit", "units", "einheit", "pc", "pcs", "stk", "1")
