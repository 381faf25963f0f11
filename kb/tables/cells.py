"""What one cell holds."""

import re
from functools import lru_cache

from kb.tables.source import Cell
from kb.units.spelling import plain, terms_of

_MISSING = frozenset(
    ("", "-", "--", "---", "–", "—", "n/a", "na", "n.a.", "#n/a", "nan", "null", "none", "k.a.")
)
_NUMBER = re.compile(
    r"'?([-+]?) ?(\d+[ -]\d+/\d+|\d+/\d+"
    r"|(?:\d{1,3}(?:[ ']\d{3})+(?:[.,]\d+)?|[.,]?\d[\d.,]*)(?:[eE][-+]?\d+)?) ?(.*)",
    re.ASCII,
)
PLAIN_NUMBER = re.compile(r"[-+]?\d+(?:\.\d+)?(?:[eE][-+]?\d{1,2})?", re.ASCII)
_known_unit = lru_cache(maxsize=1024)(terms_of)


def is_missing(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.lower() in _MISSING


def split_number(cell: str) -> tuple[str, str] | None:
    """The signed digits and the unit of a cell such as "1,5 mm", or None if it is other text."""
    text = cell if cell.isascii() else plain(cell)
    if text.endswith((")", "-")) and re.fullmatch(r"\([\d.,]+\)|[\d.,]+-", text):
        text = "-" + text.strip("()-")  # as accounting programs write it
    match = _NUMBER.fullmatch(text) if len(text) < 60 else None
    if not match or (match[3] and not _known_unit(match[3])):
        return None
    return match[1] + match[2], match[3]


def is_number(cell: Cell) -> bool:
    if not isinstance(cell, str) or PLAIN_NUMBER.fullmatch(cell):
        return True
    return cell != "" and split_number(cell) is not None


def is_word(cell: Cell) -> bool:
    return not (is_missing(cell) or is_number(cell))


def as_text(cell: Cell) -> str:
    """A cell as it was typed, without the marks that keep spreadsheets from evaluating it."""
    if not isinstance(cell, str):
        return f"{cell:.15g}"
    if cell.startswith('="') and cell.endswith('"') and cell.count('"') == 2:
        return cell[2:-1]
    return cell[1:] if cell.startswith(("'=", "'+", "'-", "'@")) else cell
