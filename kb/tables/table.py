"""A table that has been read, and its columns as numbers."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from designers.errors import InputError
from kb.tables.cells import PLAIN_NUMBER, as_text, is_missing, is_number, split_number
from kb.tables.headings import Column
from kb.tables.source import Cell
from kb.units import Kind, unit_factor
from kb.units.kinds import MEASURES
from scaling.arrays import Array

_EITHER = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")  # 1,021: a decimal or a thousand
_GROUPED = {
    ".": re.compile(r"[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?"),
    ",": re.compile(r"[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?"),
}
_FRACTION = re.compile(r"([-+]?)(?:(\d+)[ -])?(\d+)/(\d+)")


@dataclass(frozen=True, eq=False)
class Table:
    name: str
    field: str
    titles: tuple[str, ...]  # the text above the headings
    columns: tuple[Column, ...]  # but for empty ones
    cells: tuple[tuple[Cell, ...], ...]  # by `Column.index`, then row
    lines: tuple[int, ...]  # each row's place in the file
    notes: tuple[str, ...]
    points_may_group: bool  # it is set out as a spreadsheet with decimal commas would save it

    def texts(self, column: Column) -> list[str]:
        return [as_text(cell) for cell in self.cells[column.index]]

    def holds_numbers(self, column: Column) -> bool:
        filled = [cell for cell in self.cells[column.index][:500] if not is_missing(cell)]
        return 2 * sum(map(is_number, filled)) > len(filled)

    def unit(self, column: Column, kind: Kind) -> str | None:
        """The unit of this kind that the heading, the row of units or else the cells give."""
        if written := column.unit(kind):
            return written
        parts = (split_number(c) for c in self.cells[column.index][:50] if isinstance(c, str))
        return next((each[1] for each in parts if each and unit_factor(each[1], kind)), None)

    def column(self, name: str, field: str) -> Column:
        """The column with this heading or number (from 1). Case counts only where it must."""
        name = " ".join(str(name).split())
        spellings = [{each.heading, *(n for n, _ in each.readings)} for each in self.columns]
        tests = (
            [each.heading == name for each in self.columns],
            [name in each for each in spellings],
            [name.casefold() in {n.casefold() for n in each} for each in spellings],
            [name == str(each.index + 1) for each in self.columns],
            [len(name) > 2 and name.casefold() in e.heading.casefold() for e in self.columns],
        )
        matches = next((test for test in tests if any(test)), ())
        found = [each for each, match in zip(self.columns, matches, strict=False) if match]
        if len(found) == 1:
            return found[0]
        problem = "fits several columns" if found else f"is not a column of {self.name!r}"
        choices = listed(found or self.columns)
        raise InputError(field, f"{name[:60]!r} {problem}. Give a name or number from: {choices}.")

    def numbers(self, column: Column, kind: Kind = "number", unit: str | None = None) -> Array:
        """The column in SI, with NaN for blanks. `unit` serves the cells that have none."""
        cells = self.cells[column.index]
        size = 1.0 if kind == "number" else unit_factor(unit or "", kind)
        if size and _is_plain(cells):
            return np.array([cell or "nan" for cell in cells], dtype=float) * size
        parts = {c: _parts(c) for c in set(cells) if isinstance(c, str) and not is_missing(c)}
        marks = _decimal_marks(each[0] for each in parts.values() if each)
        values: dict[Cell, float] = {}
        for row, cell in enumerate(cells):
            if cell in values:
                continue
            try:
                if not isinstance(cell, str):
                    values[cell] = _scaled(cell, "", kind, size)
                elif cell not in parts:
                    values[cell] = math.nan
                elif found := parts[cell]:
                    values[cell] = _scaled(self._number(found[0], marks), found[1], kind, size)
                else:
                    raise ValueError("is not a number. Mend it or leave the cell empty")
            except ValueError as error:
                place = f"line {self.lines[row]} of {self.name!r}, under {column.label}"
                said = as_text(cell)[:40]
                raise InputError(self.field, f"In {place}, {said!r} {error}.") from None
        return np.array([values[cell] for cell in cells])

    @cached_property
    def _marks(self) -> set[str]:
        """The decimal marks of the measured columns. A code such as 1.4310 proves nothing."""
        measured = [each for each in self.columns if each.has_unit] or self.columns
        cells = {cell for each in measured for cell in self.cells[each.index][:2000]}
        texts = (c for c in cells if isinstance(c, str) and not re.fullmatch(r"1\.\d{4}", c))
        return _decimal_marks(each[0] for each in map(_parts, texts) if each)

    def _number(self, digits: str, marks: set[str]) -> float:
        if _EITHER.fullmatch(digits):
            marks = marks or self._marks
            if len(marks) > 1 or (not marks and ("," in digits or self.points_may_group)):
                whole, decimal = re.sub("[.,]", "", digits), digits.replace(",", ".")
                raise ValueError(f"could mean {whole} or {decimal}. Write {whole} or {decimal}0")
            mark = next(iter(marks), ".")
        elif fraction := "/" in digits and _FRACTION.fullmatch(digits):
            sign, units, above, below = fraction.groups()
            if int(below) not in (2, 3, 4, 8, 16, 32, 64):
                raise ValueError("is not a number, and may be a date. Write it as a decimal")
            return (-1 if sign == "-" else 1) * (int(units or 0) + int(above) / int(below))
        else:
            digits = digits.replace(" ", "").replace("'", "")
            mark = _decimal_mark(digits) or "."
        if _GROUPED[mark].fullmatch(digits):
            digits = digits.replace("," if mark == "." else ".", "")
        try:
            return float(digits.replace(",", "."))
        except ValueError:
            raise ValueError("is not a number, and may be a date. Mend it") from None


def listed(columns: Sequence[Column]) -> str:
    names = [f"{each.index + 1} {each.label}" if each.heading else each.label for each in columns]
    return ", ".join(names[:40])


def some_lines(lines: Sequence[int]) -> str:
    more = f" and {len(lines) - 6} more" if len(lines) > 6 else ""
    return f"line{'s' * (len(lines) > 1)} {', '.join(map(str, lines[:6]))}{more}"


def _is_plain(cells: Sequence[Cell]) -> bool:
    """Whether all are blank or digits with a point, one of which proves it the decimal mark."""
    return all(
        isinstance(cell, str) and (not cell or (len(cell) < 60 and PLAIN_NUMBER.fullmatch(cell)))
        for cell in cells
    ) and any(_decimal_mark(str(cell)) for cell in cells[:100])


def _parts(cell: str) -> tuple[str, str] | None:
    return split_number(as_text(cell))


def _decimal_mark(digits: str) -> str | None:
    """The decimal mark that these digits prove, if any."""
    last = max(digits.rfind("."), digits.rfind(","))
    if last < 0 or _EITHER.fullmatch(digits):
        return None
    mark = digits[last]
    return mark if digits.count(mark) == 1 else {".": ",", ",": "."}[mark]


def _decimal_marks(numbers: Iterable[str]) -> set[str]:
    # Dates and version numbers have several points, and prove nothing.
    proofs = (each for each in numbers if each.count(".") < 2 or _GROUPED[","].fullmatch(each))
    return {mark for mark in map(_decimal_mark, proofs) if mark}


def _scaled(number: float, unit: str, kind: Kind, column_size: float | None) -> float:
    size = unit_factor(unit, kind) if unit else column_size
    if kind == "number" and unit in ("turn", "turns"):
        size = 1.0
    if size is None:
        noun = MEASURES[kind].noun
        raise ValueError(f"is not {noun}" if unit else "has no unit. Put one in the heading")
    if not math.isfinite(number * size):
        raise ValueError("is not a finite number")
    return number * size
