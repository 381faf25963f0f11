"""Where in a grid the titles, the headings, the units and the data are."""

import re
from collections import Counter

from kb.tables.cells import as_text, is_missing, is_number, is_word
from kb.tables.headings import Column, is_unit
from kb.tables.source import HEAD_ROWS, Cell, File, Source, load
from kb.tables.table import Table, some_lines
from kb.tables.text import Row, text_rows
from kb.tables.workbook import is_workbook, sheet_rows

_SUMMARY = re.compile(
    r"(?i)#+ .*|((grand |sub)?totals?|summe?|gesamt|mean|average|mittelwert|median|max|min):?"
)
_LONGEST_PREAMBLE = 2  # rows of numbers among the titles


def read_table(source: Source, *, field: str = "file", sheet: str | None = None) -> Table:
    """A table from CSV, TSV, pasted text or a workbook, however it was saved."""
    file = load(source, field)
    rows, notes, delimiter = (
        (*sheet_rows(file, sheet), "") if is_workbook(file) else text_rows(file)
    )
    width = max((len(cells) for _, cells in rows), default=0)
    file.check_size(len(rows) - 1, width)
    for _, cells in rows:
        cells.extend([""] * (width - len(cells)))
    if _lies_across(rows):
        turned = zip(*(cells for _, cells in rows), strict=True)
        rows = [(line, list(cells)) for line, cells in enumerate(turned, 1)]
        notes.append("The table runs across, so its rows were read as columns.")
    numeric = _numeric_columns(file, rows)
    head, start = _head(rows, numeric)
    columns = _columns([cells for _, cells in head], len(rows[0][1]))
    if skipped := [line for line, _ in rows[: start - len(head)]]:
        notes.append(f"Skipped as titles: {some_lines(skipped)}.")
    body, others = _body(file, rows[start:], head, numeric)
    if others:
        notes.append(f"Skipped as remarks or totals: {some_lines(others)}.")
    _check_widths(file, body, columns)
    cells_by_column = tuple(zip(*(cells for _, cells in body), strict=True))
    return Table(
        name=file.name,
        field=field,
        titles=tuple(as_text(c) for _, cells in rows[: start - len(head)] for c in cells if c),
        columns=tuple(
            each
            for each in columns
            if each.heading or not all(map(is_missing, cells_by_column[each.index]))
        ),
        cells=cells_by_column,
        lines=tuple(line for line, _ in body),
        notes=tuple(notes),
        points_may_group=delimiter in (";", "\t"),
    )


def _lies_across(rows: list[Row]) -> bool:
    return (
        len(rows) == 2
        and len(rows[0][1]) > 3
        and all(all(map(is_number, cells[1:])) for _, cells in rows)
    )


def _numeric_columns(file: File, rows: list[Row]) -> list[int]:
    marked = [
        [i for i, c in enumerate(cells) if is_number(c)] for _, cells in rows[: 3 * HEAD_ROWS]
    ]
    counts = Counter(index for each in marked if len(each) > 1 for index in each)
    if not counts:
        raise file.error(
            "has no rows of two or more numbers. Part them by commas, semicolons or tabs."
        )
    second = sorted(counts.values())[-2]
    return sorted(index for index, count in counts.items() if 2 * count >= second)


def _has_number(cells: list[Cell], numeric: list[int]) -> bool:
    return any(map(is_number, map(cells.__getitem__, numeric)))


def _is_data(cells: list[Cell], numeric: list[int]) -> bool:
    return sum(is_number(cells[index]) for index in numeric) >= 2


def _is_heading(cells: list[Cell], numeric: list[int]) -> bool:
    words = sum(is_word(cells[index]) for index in numeric)
    return words >= max(2, len(numeric) / 2) and not _is_data(cells, numeric)


def _is_units(cells: list[Cell]) -> bool:
    filled = [as_text(cell) for cell in cells if not is_missing(cell)]
    has_word = any(map(is_word, cells))
    return has_word and sum(map(is_unit, filled)) >= 0.6 * len(filled)


def _head(rows: list[Row], numeric: list[int]) -> tuple[list[Row], int]:
    """The rows of headings and units, and the index of the row after them."""
    last, data_rows = None, 0
    for index, (_, cells) in enumerate(rows[:HEAD_ROWS]):
        if _is_heading(cells, numeric):
            followed = any(_has_number(later, numeric) for _, later in rows[index + 1 : index + 6])
            if followed and not (
                data_rows and last is not None and _heads_data(rows, last, numeric)
            ):
                last, data_rows = index, 0
        elif _is_data(cells, numeric):
            data_rows += 1
            if data_rows > _LONGEST_PREAMBLE:
                break
    if last is None:
        return [], next(i for i, (_, cells) in enumerate(rows) if any(map(is_number, cells)))
    if last + 1 < len(rows) and _is_units(rows[last + 1][1]):
        last += not _is_data(rows[last + 1][1], numeric)
    first = last
    while first and _is_heading(rows[first - 1][1], numeric):
        named = last - first + 1 - _is_units(rows[last][1])
        if named >= (2 if len(numeric) > 2 else 1):  # a narrow table's titles look like headings
            break
        first -= 1
    return rows[first : last + 1], last + 1


def _heads_data(rows: list[Row], index: int, numeric: list[int]) -> bool:
    return index + 1 < len(rows) and all(is_number(rows[index + 1][1][i]) for i in numeric)


def _columns(head: list[list[Cell]], width: int) -> list[Column]:
    texts = [[" ".join(as_text(cell).lstrip("#").split()) for cell in cells] for cells in head]
    blank = [""] * width
    units = texts.pop() if len(head) > 1 and _is_units(head[-1]) else blank
    above, names = [blank, blank, *texts][-2:]
    return [Column(i, names[i] or above[i], units[i], above[i]) for i in range(width)]


def _body(
    file: File, rows: list[Row], head: list[Row], numeric: list[int]
) -> tuple[list[Row], list[int]]:
    """The rows of data, and the lines of the others."""
    headings = [cells for _, cells in head]
    body: list[Row] = []
    others: list[int] = []
    second_table = None
    for line, cells in rows:
        first = cells[0]
        summary = isinstance(first, str) and _SUMMARY.fullmatch(first)
        if not summary and _has_number(cells, numeric):
            if second_table:
                raise file.error(
                    f"has text in place of numbers, or a second table, at line {second_table}. "
                    "Keep one table in a file."
                )
            body.append((line, cells))
        elif cells not in headings:
            others.append(line)
            if not summary and _is_heading(cells, numeric):
                second_table = line
    if not body:
        raise file.error("has no rows of data under its headings.")
    return body, others


def _check_widths(file: File, body: list[Row], columns: list[Column]) -> None:
    """A delimiter inside a cell shifts the rest of its row past the last heading."""
    headed = max((each.index + 1 for each in columns if each.heading), default=len(columns))
    if headed == len(columns):
        return
    for line, cells in body:
        if isinstance(cells[headed], str) and is_number(cells[headed]):
            raise file.error(
                f"has more cells in line {line} than it has headings. Give each column a heading; "
                "if commas set the columns apart, write decimals with a point."
            )
