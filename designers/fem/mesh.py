"""Graded six-node triangles on any polygon, by Delaunay refinement."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.spatial import Delaunay, KDTree
from shapely import Polygon
from skfem import MeshTri1, MeshTri2

from designers.drawing import Point
from designers.errors import DesignError
from designers.fem.boundary import GROWTH, Indices, Loop, cross, place_nodes
from scaling.arrays import Array

MOST_POINTS = 150_000
_MOST_ROUNDS = 40
_RADIUS_PER_SIZE = 0.75  # a triangle with a larger circumcircle is split
_RADIUS_PER_EDGE = 1.4  # and so is one with an angle under 21°


@dataclass(frozen=True, eq=False)
class Mesh:
    """Mid-side nodes on the boundary lie on the outline, so elements there are curved."""

    nodes: Array  # (n, 2), the triangles' corners first
    elements: Indices  # (m, 6): corners anticlockwise, then the middles of sides 01, 12 and 20
    edges: Indices  # (k, 3): start, middle and end of each boundary side, the material on its left
    quadratic: MeshTri2


def mesh_outline(
    outline: Polygon, fineness: float = 1.0, refine: Sequence[tuple[Point, float]] = ()
) -> Mesh:
    """Mesh a valid polygon, holes and all.

    `fineness` divides every element's size: 1 gives peak stress to about 2 %, and 0.6 is enough
    for a rate. `refine` lists (point, element size) for places such as a small contact patch.
    """
    if not isinstance(outline, Polygon) or outline.is_empty or not outline.is_valid:
        raise DesignError("The outline is not one valid piece, so it cannot be meshed.")
    loops, stations = place_nodes(outline, fineness, refine)
    border = _Border(loops, stations)
    shortest = border.lengths.min() / 2
    inner = np.empty((0, 2))
    for round_ in range(_MOST_ROUNDS):
        points = np.vstack([border.points, inner])
        if len(points) > MOST_POINTS:
            break
        triangles = _delaunay(points)
        to_split = ~np.isin(_keys(border.sides), _keys(_sides(triangles)))
        if not to_split.any():
            triangles = triangles[border.contains(points[triangles].mean(axis=1))]
            added, to_split = _improvements(points[triangles], border, GROWTH / fineness)
            to_split &= border.lengths > 2 * shortest
            if not (len(added) or to_split.any()) or round_ > _MOST_ROUNDS / 2:
                return _quadratic(
                    _smoothed(points, triangles, len(border.points)), triangles, border
                )
            inner = np.vstack([inner, added])
        if to_split.any():
            border = border.split(to_split)
    raise DesignError("The outline has features too fine for its size, so it cannot be meshed.")


class _Border:
    """The boundary nodes, numbered loop by loop, and the straight sides between them."""

    def __init__(self, loops: list[Loop], stations: list[Array]) -> None:
        self.loops, self.stations = loops, stations
        rings = [loop.at(each) for loop, each in zip(loops, stations, strict=True)]
        self.points = np.vstack(rings)
        self.firsts = np.cumsum([len(ring) for ring in rings])[:-1]
        numbers = np.arange(len(self.points))
        following = np.concatenate([np.roll(each, -1) for each in np.split(numbers, self.firsts)])
        self.sides = np.column_stack([numbers, following])
        self.lengths = np.hypot(*(self.points[following] - self.points).T)
        self.tree = KDTree(self.points[self.sides].mean(axis=1))
        self.polygon = Polygon(rings[0], rings[1:])
        shapely.prepare(self.polygon)

    def contains(self, points: Array) -> NDArray[np.bool_]:
        return shapely.contains_xy(self.polygon, points[:, 0], points[:, 1])

    def nearby(self, points: Array) -> tuple[Array, Indices]:
        return self.tree.query(points, k=min(8, len(self.points)))

    def curved_middles(self) -> Array:
        pairs = zip(self.loops, self.stations, strict=True)
        return np.vstack([loop.at(loop.middles(stations)) for loop, stations in pairs])

    def split(self, chosen: NDArray[np.bool_]) -> "_Border":
        each_loop = zip(self.loops, self.stations, np.split(chosen, self.firsts), strict=True)
        stations = [np.union1d(old, loop.middles(old)[mask]) for loop, old, mask in each_loop]
        return _Border(self.loops, stations)


def _delaunay(points: Array) -> Indices:
    """Anticlockwise triangles. A far frame keeps edges off the hull, where slivers form."""
    unit = (points - points.mean(axis=0)) / np.ptp(points, axis=0).max()
    frame = np.array([[-3.0, -3.1], [3.2, -3.0], [3.0, 3.3], [-3.4, 3.0]])
    triangles = Delaunay(np.vstack([unit, frame])).simplices.astype(np.intp)
    return triangles[(triangles < len(points)).all(axis=1)]


def _sides(triangles: Indices) -> Indices:
    return triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)


def _keys(sides: Indices) -> NDArray[np.int64]:
    return sides.min(axis=1).astype(np.int64) * 2**32 + sides.max(axis=1)


def _improvements(
    corners: Array, border: _Border, growth: float
) -> tuple[Array, NDArray[np.bool_]]:
    """Circumcentres to add for large or thin triangles, and boundary sides to halve instead."""
    first, second = corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]
    squares = (np.stack([first, second, second - first]) ** 2).sum(axis=2)
    normal = squares[0][:, None] * second - squares[1][:, None] * first
    to_centre = normal[:, ::-1] * [1, -1] / (2 * cross(first, second))[:, None]
    radii = np.hypot(*to_centre.T)
    distances, sides = border.nearby(corners.mean(axis=1))
    sizes = (border.lengths[sides] + growth * distances).min(axis=1)
    thin = (radii**2 > _RADIUS_PER_EDGE**2 * squares.min(axis=0)) & (radii > 0.3 * sizes)
    poor = np.flatnonzero(thin | (radii > _RADIUS_PER_SIZE * sizes))
    poor = poor[np.argsort(-radii[poor], kind="stable")]
    centres, radii = (corners[:, 0] + to_centre)[poor], radii[poor]

    distances, sides = border.nearby(centres)
    crowds = distances < 0.55 * border.lengths[sides]
    to_split = np.zeros(len(border.lengths), bool)
    to_split[sides[crowds & thin[poor, None]]] = True
    free = ~crowds.any(axis=1) & border.contains(centres)
    centres, radii = centres[free], radii[free]
    kept = np.ones(len(centres), bool)
    for index, near in enumerate(KDTree(centres).query_ball_point(centres, 0.9 * radii)):
        if kept[index]:
            kept[near] = False
            kept[index] = True
    return centres[kept], to_split


def _shape_quality(corners: Array) -> Array:
    """1 for an equilateral triangle, 0 for a flat one, and negative if turned over."""
    sides = np.roll(corners, -1, axis=1) - corners
    return 2 * np.sqrt(3) * cross(sides[:, 0], sides[:, 1]) / (sides**2).sum(axis=(1, 2))


def _smoothed(points: Array, triangles: Indices, fixed: int) -> Array:
    """Move inner points to the mean of their neighbours, except where that spoils a triangle."""
    start, end = _sides(triangles).T
    neighbours = np.maximum(np.bincount(start, minlength=len(points)), 1)
    for _ in range(2):
        sums = [np.bincount(start, points[end, axis], len(points)) for axis in (0, 1)]
        moved = np.column_stack(sums) / neighbours[:, None]
        moved[:fixed] = points[:fixed]
        floor = np.minimum(_shape_quality(points[triangles]), 0.6)
        while len(spoilt := triangles[_shape_quality(moved[triangles]) < floor - 1e-9]):
            moved[spoilt] = points[spoilt]
        points = moved
    return points


def _quadratic(points: Array, triangles: Indices, border: _Border) -> Mesh:
    used, renumbered = np.unique(triangles, return_inverse=True)
    points, triangles = points[used], renumbered.reshape(-1, 3)
    area = cross(*(points[triangles[:, 1:]] - points[triangles[:, :1]]).swapaxes(0, 1)).sum() / 2
    if abs(area / border.polygon.area - 1) > 1e-6:
        raise DesignError("The mesh does not fill the outline.")
    corners = np.ascontiguousarray(triangles.T)
    linear = MeshTri1(np.ascontiguousarray(points.T), corners, sort_t=False)
    keys = _keys(linear.facets.T)
    order = np.argsort(keys)
    middles = len(points) + order[np.searchsorted(keys[order], _keys(border.sides))]
    nodes = np.vstack([points, points[linear.facets.T].mean(axis=1)])
    nodes[middles] = border.curved_middles()
    return Mesh(
        nodes,
        np.hstack([triangles, len(points) + linear.t2f.T]),
        np.column_stack([border.sides[:, 0], middles, border.sides[:, 1]]),
        MeshTri2(np.ascontiguousarray(nodes.T), corners),
    )
