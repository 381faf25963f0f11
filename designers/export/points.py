"""Curves as lists of points."""

import numpy as np

from designers.errors import unknown_name
from scaling.arrays import Array

_METRES = {"mm": 1e-3, "in": 0.0254}
_SPELLINGS = {"inch": "in", "inches": "in"}


def metres_per(unit: str) -> float:
    name = _SPELLINGS.get(unit.lower(), unit.lower())
    if name not in _METRES:
        raise unknown_name("point_unit", unit, _METRES)
    return _METRES[name]


def xyz(points: Array, unit: str, separator: str) -> bytes:
    """Rows of x, y and z = 0 for curve import, which takes no header and no repeated point."""
    return _rows(np.column_stack([points / metres_per(unit), np.zeros(len(points))]), separator)


def profile(points: Array) -> bytes:
    return b"x_mm,y_mm\n" + _rows(points * 1e3, ",")


def _rows(values: Array, separator: str) -> bytes:
    values = values.round(7) + 0.0  # no "-0.0"
    is_new = np.append(True, np.diff(values, axis=0).any(axis=1))
    rows = (separator.join(f"{value:.7f}" for value in row) for row in values[is_new].tolist())
    return "".join(f"{row}\n" for row in rows).encode()
