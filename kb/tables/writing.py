"""CSV that opens in a spreadsheet, with text as text."""

import csv
import io
import json
import math
from collections.abc import Iterable, Mapping
from numbers import Real

_EVALUATED = ("=", "+", "-", "@", "＝", "＋", "－", "＠")


def write_csv(rows: Iterable[Mapping[str, object]]) -> bytes:
    """UTF-8 with a byte-order mark. Text that would be taken for a formula gets a leading `'`."""
    rows = list(rows)
    keys = list(dict.fromkeys(key for row in rows for key in row))
    stream = io.StringIO()
    writer = csv.writer(stream, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerow(map(_cell, keys))
    writer.writerows([_cell(row.get(key)) for key in keys] for row in rows)
    return stream.getvalue().encode("utf-8-sig")


def _cell(value: object) -> object:
    if isinstance(value, Real):
        return value if math.isfinite(value) else ""
    if value is None:
        return ""
    nested = isinstance(value, dict | list | tuple)
    text = json.dumps(value, ensure_ascii=False, default=str) if nested else str(value)
    return f"'{text}" if text.lstrip().startswith(_EVALUATED) else text
