"""Shapely helpers for cut parts. Metres and radians, with the axis at the origin."""

import math
from collections.abc import Iterable
from typing import cast

import numpy as np
import shapely
from shapely import Polygon, affinity
from shapely.geometry.base import BaseGeometry

from designers.drawing import Point
from designers.errors import DesignError
from scaling.arrays import Array, Values

CHORD_ERROR = 2e-6  # the most that an outline may stray from the true curve
ORIGIN = (0.0, 0.0)
_WIDEST_STEP = math.radians(10)


def arc_steps(radius: float, sweep: float) -> int:
    """Chords needed for an arc. They use half of `CHORD_ERROR`, leaving half for later offsets."""
    step = min(math.sqrt(4 * CHORD_ERROR / radius), _WIDEST_STEP)
    return max(1, math.ceil(abs(sweep) / step))


def arc(radius: float, start: float, end: float, centre: Point = ORIGIN) -> Array:
    """Points (n, 2) from the angle `start` to `end`, both included."""
    angles = np.linspace(start, end, arc_steps(radius, end - start) + 1)
    return np.asarray(centre) + radius * np.column_stack([np.cos(angles), np.sin(angles)])


def circle(radius: float, centre: Point = ORIGIN) -> Polygon:
    return shapely.Point(centre).buffer(radius, quad_segs=arc_steps(radius, math.pi / 2))


def annulus(inner_radius: float, outer_radius: float, centre: Point = ORIGIN) -> Polygon:
    """A ring, or a disc if `inner_radius` is zero."""
    holes = [circle(inner_radius, centre).exterior] if inner_radius > 0 else []
    return Polygon(circle(outer_radius, centre).exterior, holes)


def sector(inner_radius: float, outer_radius: float, start: float, end: float) -> Polygon:
    """The part of a ring or disc between two angles, less than a whole turn apart."""
    inside = arc(inner_radius, end, start) if inner_radius > 0 else np.zeros((1, 2))
    return Polygon(np.vstack([arc(outer_radius, start, end), inside]))


def strip_edges(centre_line: Array, half_widths: Values) -> tuple[Array, Array]:
    """The left and right edges of a strip, offset along the unit normal of its centre line."""
    along = np.concatenate([[0.0], np.cumsum(np.hypot(*np.diff(centre_line, axis=0).T))])
    tangent = np.gradient(centre_line, along, axis=0, edge_order=2 if len(along) > 2 else 1)
    normal = np.column_stack([-tangent[:, 1], tangent[:, 0]]) / np.hypot(*tangent.T)[:, None]
    offset = normal * np.reshape(half_widths, (-1, 1))
    return centre_line + offset, centre_line - offset


def strip(centre_line: Array, half_widths: Values) -> Polygon:
    """A square-ended strip. It is invalid where a half-width exceeds the radius of its bend."""
    left, right = strip_edges(centre_line, half_widths)
    return Polygon(np.vstack([right, left[::-1]]))


def offset(shape: BaseGeometry, distance: float) -> BaseGeometry:
    """Grow, or if negative shrink, with round corners."""
    if distance == 0:
        return shape
    return shape.buffer(distance, quad_segs=arc_steps(abs(distance), math.pi / 2))


def fillet_inside(
    shape: BaseGeometry, radius: float, within: BaseGeometry | None = None
) -> BaseGeometry:
    """Fill re-entrant corners to `radius`, and with them any gap under twice that.

    Give `within` to touch only that region, which is also much quicker. It must hold the whole
    of each fillet.
    """
    if within is None:
        return offset(offset(shape, radius), -radius)
    nearby = shape.intersection(offset(within, 3 * radius))
    added = fillet_inside(nearby, radius).intersection(within)
    return _without_specks(shape.union(added))


def turned(shape: BaseGeometry, angle: float, centre: Point = ORIGIN) -> BaseGeometry:
    return affinity.rotate(shape, angle, origin=centre, use_radians=True)


def turned_points(points: Array, angle: Values) -> Array:
    """Points (n, 2) turned anticlockwise about the axis, by one angle or one each."""
    x, y = np.asarray(points).T
    cos, sin = np.cos(angle), np.sin(angle)
    return np.stack([x * cos - y * sin, x * sin + y * cos], axis=-1)


def mirrored(shape: BaseGeometry, angle: float = 0.0) -> BaseGeometry:
    """The reflection in the line through the axis at `angle`."""
    cos, sin = math.cos(2 * angle), math.sin(2 * angle)
    return affinity.affine_transform(shape, [cos, sin, sin, -cos, 0.0, 0.0])


def polar_pattern(
    shape: BaseGeometry, count: int, *, alternate: bool = False
) -> list[BaseGeometry]:
    """`count` copies evenly around the axis; with `alternate`, odd ones are mirrored in x first."""
    pair = (shape, mirrored(shape) if alternate else shape)
    return [turned(pair[index % 2], math.tau * index / count) for index in range(count)]


def largest_piece(shape: BaseGeometry) -> Polygon:
    return cast(Polygon, max(shapely.get_parts(shape), key=lambda part: part.area))


def one_piece(shapes: BaseGeometry | Iterable[BaseGeometry], name: str = "outline") -> Polygon:
    """The union as one valid anticlockwise polygon, or a `DesignError` that says what is wrong."""
    pieces = [shapes] if isinstance(shapes, BaseGeometry) else list(shapes)
    if not all(piece.is_valid for piece in pieces):
        raise DesignError(f"The {name} crosses itself.")
    whole = _without_specks(shapely.union_all(pieces))
    if whole.is_empty:
        raise DesignError(f"Nothing is left of the {name}.")
    if not isinstance(whole, Polygon):
        raise DesignError(f"The {name} falls into {shapely.get_num_geometries(whole)} pieces.")
    return cast(Polygon, shapely.orient_polygons(whole.simplify(CHORD_ERROR / 200)))


def _without_specks(shape: BaseGeometry) -> BaseGeometry:
    """Drop the pieces and holes, thinner than the chord error, that unions leave along seams."""

    def is_real(polygon: BaseGeometry) -> bool:
        return polygon.area > CHORD_ERROR * polygon.length

    kept = [
        Polygon(part.exterior, [hole for hole in part.interiors if is_real(Polygon(hole))])
        for part in shapely.get_parts(shape)
        if isinstance(part, Polygon) and is_real(part)
    ]
    return kept[0] if len(kept) == 1 else shapely.MultiPolygon(kept)
