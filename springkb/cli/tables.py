"""Tables laid out for a terminal's width. No figure or name is ever broken or cut off."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from rich import box
from rich.cells import cell_len
from rich.table import Table
from rich.text import Text

_PROSE = 28  # a column with a longer cell wraps, but to no less than this
_QUANTITY = re.compile(r"(-?[\d.]+(?:e-?\d+)?) (\S+)")


@dataclass(frozen=True)
class _Column:
    heading: str
    cells: tuple[str, ...]
    left: bool

    @property
    def longest(self) -> int:
        return max(map(cell_len, self.cells), default=0)

    @property
    def least_width(self) -> int:
        return max([min(self.longest, _PROSE), *map(cell_len, self.heading.split())])

    def with_unit_in_heading(self) -> "_Column":
        found = {cell: _QUANTITY.fullmatch(cell) for cell in self.cells if cell not in ("", "–")}
        units = {match[2] if match else "" for match in found.values()}
        if self.left or len(units) != 1 or "" in units:
            return self
        numbers = tuple(cell.partition(" ")[0] for cell in self.cells)
        return replace(self, heading=f"{self.heading}\n{units.pop()}", cells=numbers)


def tables(
    headings: Sequence[str], rows: Sequence[Sequence[str]], left: int, width: int
) -> list[Table]:
    """One table if it fits; else one with its units in the headings; else several."""
    columns = [
        _Column(heading, tuple(row[index] for row in rows), index < left)
        for index, heading in enumerate(headings)
    ]
    if _width(columns, gap=2) > width:
        columns = [each.with_unit_in_heading() for each in columns]
    return [_table(panel, width) for panel in _panels(columns, width)]


def _width(columns: Sequence[_Column], gap: int) -> int:
    return sum(each.least_width + gap for each in columns) - gap


def _panels(columns: Sequence[_Column], width: int) -> Iterator[list[_Column]]:
    """Each starts with the columns that name the row."""
    names = list(columns[: 2 if columns[0].heading == "#" else 1])
    panel = names
    for column in columns[len(names) :]:
        if panel is not names and _width([*panel, column], gap=1) > width:
            yield panel
            panel = names
        panel = [*panel, column]
    yield panel


def _table(columns: Sequence[_Column], width: int) -> Table:
    padding = (0, 1) if _width(columns, gap=2) <= width else (0, 0)
    table = Table(
        box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=padding, collapse_padding=True
    )
    table.show_header = any(each.heading for each in columns)
    fits = _width(columns, gap=1) <= width
    for each in columns:
        prose = each.longest > _PROSE
        table.add_column(
            Text(each.heading),
            justify="left" if each.left or prose else "right",
            overflow="fold",
            width=each.least_width if fits and not prose else None,
        )
    for row in zip(*(each.cells for each in columns), strict=True):
        if any(row[1:] or row):
            table.add_row(*map(Text, row))
    return table
