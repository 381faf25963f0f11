"""The lines and arcs behind an outline's chords, so that a solid has round holes and few faces."""

from collections.abc import Iterator

import numpy as np

from designers.outline import CHORD_ERROR
from scaling.arrays import Array

_FEWEST_CHORDS = 3  # any two chords fit some arc


def lines_and_arcs(ring: Array) -> Iterator[Array]:
    """Around a closed ring: two points for a line, or an arc's start, middle and end."""
    start, last = 0, len(ring) - 1
    while start < last:
        fits, fails = _FEWEST_CHORDS - 1, last - start + 1
        while fails - fits > 1:
            chords = min(2 * fits, (fits + fails) // 2)
            if _is_arc(ring[start : start + chords + 1]):
                fits = chords
            else:
                fails = chords
        steps = [0, fits // 2, fits] if fits >= _FEWEST_CHORDS else [0, 1]
        yield ring[start:][steps]
        start += steps[-1]


def _is_arc(points: Array) -> bool:
    """Whether the arc through the ends and the middle, half a turn at most, follows them all."""
    points = (points - points[0]) @ np.array([1, 1j])
    middle, end = points[(len(points) - 1) // 2], points[-1]
    twice_area = (middle.conjugate() * end).imag
    if abs(twice_area) <= abs(end) * CHORD_ERROR / 10 or abs(end / 2 - middle) > 0.52 * abs(end):
        return False
    centre = (abs(middle) ** 2 * end - abs(end) ** 2 * middle) / (2j * twice_area)
    at_points = np.abs(np.abs(points - centre) - abs(centre)).max()
    between = np.abs(np.abs((points[1:] + points[:-1]) / 2 - centre) - abs(centre)).max()
    return bool(at_points <= CHORD_ERROR / 4 and between <= CHORD_ERROR)
