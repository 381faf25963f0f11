"""A workbook's sheet to a grid of cells."""

import io
import re
import zipfile
import zlib
from typing import Any

from designers.errors import InputError, unknown_name
from kb.tables.cells import is_number
from kb.tables.source import HEAD_ROWS, MOST_BYTES, Cell, File
from kb.tables.text import Row

_MOST_UNPACKED = 10 * MOST_BYTES
_EXTENT = re.compile(rb'<dimension ref="(?:\w+:)?([A-Z]{1,3})(\d{1,8})"')


def is_workbook(file: File) -> bool:
    return file.content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def sheet_rows(file: File, sheet: str | None) -> tuple[list[Row], list[str]]:
    """The rows of the named sheet, or of the only one that holds a table of numbers."""
    from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    try:
        _check_extent(file)
        book = CalamineWorkbook.from_filelike(io.BytesIO(file.content))
        sheets = [each for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
        if sheet:
            names = [_named(str(sheet), [each.name for each in sheets])]
        else:
            names = [each.name for each in sheets if each.visible == SheetVisibleEnum.Visible]
        grids = {name: _rows(file, book.get_sheet_by_name(name)) for name in names}
    except (CalamineError, zipfile.BadZipFile, zlib.error, OSError, RuntimeError) as error:
        raise file.error(
            "is damaged, locked by a password, or not a workbook. Save it again as .xlsx or CSV."
        ) from error
    tables = [name for name, rows in grids.items() if _has_numbers(rows)] or names[:1]
    if len(tables) > 1:
        choices = ", ".join(map(repr, tables))
        raise InputError("sheet", f"{file.name!r} has several. Choose with --sheet: {choices}.")
    if not tables:
        return [], []
    return grids[tables[0]], [f"Read the sheet {tables[0]!r}."] if len(sheets) > 1 else []


def _check_extent(file: File) -> None:
    """Refuse an oversized .xlsx from its index, before it is unpacked."""
    if not file.content.startswith(b"PK"):
        return
    with zipfile.ZipFile(io.BytesIO(file.content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > _MOST_UNPACKED:
            raise file.error("is too large once unpacked. Save the one sheet needed as CSV.")
        for name in archive.namelist():
            if name.startswith("xl/worksheets/") and name.endswith(".xml"):
                with archive.open(name) as stream:
                    extent = _EXTENT.search(stream.read(4096))
                if extent:
                    columns = sum((c - 64) * 26**i for i, c in enumerate(reversed(extent[1])))
                    file.check_size(int(extent[2]) - 1, columns)


def _named(sheet: str, names: list[str]) -> str:
    for name in names:
        if name.strip().casefold() == sheet.strip().casefold():
            return name
    if sheet in map(str, range(1, len(names) + 1)):
        return names[int(sheet) - 1]
    raise unknown_name("sheet", sheet, names)


def _rows(file: File, sheet: Any) -> list[Row]:
    file.check_size(sheet.height - 1, sheet.width)
    rows = ([_cell(value) for value in row] for row in sheet.to_python(skip_empty_area=False))
    return [(line, row) for line, row in enumerate(rows, 1) if row.count("") < len(row)]


def _cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return str(value).strip()


def _has_numbers(rows: list[Row]) -> bool:
    return any(sum(map(is_number, cells)) > 1 for _, cells in rows[: 2 * HEAD_ROWS])
