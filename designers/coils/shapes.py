"""Pieces of drawings. Points are complex numbers, x + iy, so that a product turns them."""

from collections.abc import Iterable, Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from designers.drawing import Shape
from designers.plane import as_pairs
from scaling.arrays import Values


def polygon(points: Values) -> BaseGeometry:
    return shapely.Polygon(as_pairs(points))


def line(points: Values) -> BaseGeometry:
    return shapely.LineString(as_pairs(points))


def rod(points: Values, diameter: float) -> BaseGeometry:
    return line(points).buffer(diameter / 2, quad_segs=6)


def box(left: float, right: float, bottom: float, top: float) -> BaseGeometry:
    return shapely.box(left, bottom, right, top)


def ring(outer: float, inner: float = 0.0, centre: complex = 0j) -> BaseGeometry:
    turn = np.exp(2j * np.pi * np.arange(96) / 96)
    holes = [as_pairs(centre + inner * turn)] if 0 < inner < outer else []
    return shapely.Polygon(as_pairs(centre + outer * turn), holes)


def tube(left: float, right: float, outer: float, inner: float) -> BaseGeometry:
    """A tube along x, in section."""
    if not 0 < inner < outer:
        return box(left, right, -outer, outer)
    return group([box(left, right, inner, outer), box(left, right, -outer, -inner)])


def group(pieces: Iterable[BaseGeometry]) -> BaseGeometry:
    return shapely.GeometryCollection(list(pieces))


def placed(
    geometry: BaseGeometry, turn: complex = 1, shift: complex = 0, *, mirror: bool = False
) -> BaseGeometry:
    """Mirrored left to right if asked, then multiplied by `turn`, then shifted."""
    across = -1 if mirror else 1
    return shapely.transform(
        geometry,
        lambda points: as_pairs((across * points[:, 0] + 1j * points[:, 1]) * turn + shift),
    )


def axis(left: float, right: float) -> Shape:
    spare = 0.04 * (right - left)
    return Shape(line([left - spare, right + spare]), "guide")


def helix(
    wire: float,
    mean_diameter: float,
    turns: Sequence[float],
    heights: Sequence[float],
    *,
    left_hand: bool = False,
) -> BaseGeometry:
    """A coil along x from the side, a half turn to a piece. It passes `heights` at `turns`."""
    edges = np.append(np.arange(0.0, turns[-1] - 0.02, 0.5), turns[-1])
    along = np.linspace(edges[:-1], edges[1:], 7, axis=1)
    points = np.interp(along, turns, heights) + 0.5j * mean_diameter * np.cos(2 * np.pi * along)
    halves: Values = shapely.buffer(shapely.linestrings(as_pairs(points)), wire / 2, quad_segs=4)
    behind, in_front = (halves[::2], halves[1::2]) if left_hand else (halves[1::2], halves[::2])
    # A hairline round the near strands lets the eye follow the wire.
    near = shapely.buffer(shapely.union_all(in_front), wire / 8, quad_segs=2)
    return group([*shapely.difference(behind, near), *in_front])
