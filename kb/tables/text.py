"""Delimited text to a grid of cells."""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from kb.tables.cells import is_number
from kb.tables.source import HEAD_ROWS, MOST_ROWS, Cell, File

Row = tuple[int, list[Cell]]  # with its line number

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WESTERN = ("cp1252", "mac_roman", "cp850")
_EXPECTED = frozenset("°º²³µ·×±Øø½¼¾äöüÄÖÜßéèàç–—’“”€®\xa0")
_SPACES = " "
_DELIMITERS = ("\t", ";", ",", "|", _SPACES)
_SPACED_CELL = re.compile(r'"[^"]*"|\S+(?: [(\[][^)\]]*[)\]])?')


def text_rows(file: File) -> tuple[list[Row], list[str], str]:
    """The rows that are not blank, notes on how they were read, and the delimiter."""
    text, notes = _decode(file)
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    text = text.replace("\ufeff", "").rstrip("\x1a\0")
    if re.search(r"[\0-\x08]|^%PDF|^\s*(<[!?a-zA-Z]|\{\s*\"|\[\s*[{\[])", text[:4096]):
        raise file.error("is not a table. Save it as CSV, TSV or an Excel workbook.")
    if text.count("\n") > MOST_ROWS:
        file.check_size(len(re.findall(r"\n[^\n\d]*\d", text)))
    declared = re.match(r'"?sep=(.)"?[,;\t]*(?=\n)', text)
    text = text[declared.end() :] if declared else text
    delimiter = declared[1] if declared else _delimiter(text)
    rows: list[Row] = []
    try:
        rows.extend(_split(text, delimiter, strict=True))
    except csv.Error as error:
        raise file.error(
            f"cannot be split into cells after line {rows[-1][0] if rows else 1} ({error}). "
            "Look there for a quotation mark that is not closed."
        ) from error
    return rows, notes, delimiter


def _decode(file: File) -> tuple[str, list[str]]:
    content = file.content
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), "utf-8")
    head = content[:2000]
    if encoding == "utf-8" and head.count(0) > len(head) / 3:
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        return content.decode(encoding), []
    except UnicodeDecodeError as error:
        if encoding != "utf-8":
            raise file.error("is cut short or damaged. Save it again as UTF-8.") from error
    encoding = _code_page(content)
    note = f"The file is not UTF-8, and was read as {encoding}."
    return content.removeprefix(codecs.BOM_UTF8).decode(encoding, errors="replace"), [note]


def _code_page(content: bytes) -> str:
    """A few signs among digits are too little for statistics, so the usual signs decide first."""
    unusual = bytes(set(content.translate(None, bytes(range(128)))))
    for encoding in _WESTERN:
        if set(unusual.decode(encoding, errors="replace")) <= _EXPECTED:
            return encoding
    if not re.search(rb"[\x80-\xff]{3}", content):  # accents among Latin letters
        return _WESTERN[0]
    from charset_normalizer import from_bytes

    best = from_bytes(content[:1_000_000].rsplit(b"\n", 1)[0]).best()
    return best.encoding if best else _WESTERN[0]


def _delimiter(text: str) -> str:
    """The one that sets the most numbers free, and then the fewest other cells."""
    head = text[:200_000]

    def merit(delimiter: str) -> tuple[int, int]:
        try:
            rows = [cells for _, cells in islice(_split(head, delimiter), 2 * HEAD_ROWS)]
        except csv.Error:
            return 0, 0
        cells = [cell for row in rows if len(row) > 1 for cell in row]
        numbers = sum(map(is_number, cells))
        return numbers, numbers - len(cells)

    merits = {each: merit(each) for each in _DELIMITERS if each in head.strip()}
    if (
        any(merits[each][0] > 1 for each in merits if each not in (",", _SPACES))
        or ", " in head[-99:]
    ):
        merits.pop(_SPACES, None)  # they are padding, or group digits
    return max(merits, key=merits.__getitem__, default=",")


def _split(text: str, delimiter: str, *, strict: bool = False) -> Iterator[Row]:
    if delimiter == _SPACES:
        for number, line in enumerate(text.split("\n"), 1):
            line = line.removeprefix("# ")
            if found := _SPACED_CELL.findall(line):
                yield number, [cell.strip('"') for cell in found]
        return
    if strict and '"' in text:  # csv's strict mode would refuse a space after a closing quote
        text = re.sub(f'" +(?=[{re.escape(delimiter)}\n]|$)', '"', text)
    reader = csv.reader(
        io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=strict
    )
    for row in reader:
        cells: list[Cell] = [cell.strip() for cell in row]
        if any(cells):
            yield reader.line_num, cells
