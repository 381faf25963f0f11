"""The smooth curve behind an outline's chords, and where to put nodes on it."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from designers.drawing import Point
from designers.outline import CHORD_ERROR
from scaling.arrays import Array

Indices = NDArray[np.intp]

GROWTH = 0.35  # of element size with distance
_SIZE_PER_WIDTH = 0.5
_TURN_IN_FILLET = math.radians(9)  # per element
_TURN_ON_ROUND = math.radians(24)
_SHARP_TURN = math.radians(35)
_KINK_TURN = math.radians(8)


def cross(first: Array, second: Array) -> Array:
    return first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]


class Loop:
    """One closed boundary with the material on its left, addressed by distance along it.

    Chords are bowed back onto their curve: nodes left on the chords would make a ripple that
    shows as several per cent of stress in a fillet.
    """

    def __init__(self, closed_points: Array) -> None:
        self.starts = closed_points[:-1]
        chords = np.diff(closed_points, axis=0)
        self.lengths = np.hypot(*chords.T)
        self.tangents = chords / self.lengths[:, None]
        self.stations = np.concatenate([[0.0], np.cumsum(self.lengths)])
        self.length = float(self.stations[-1])

        before, length_before = np.roll(self.tangents, 1, axis=0), np.roll(self.lengths, 1)
        turn = np.arctan2(cross(before, self.tangents), (before * self.tangents).sum(axis=1))
        bow = np.abs(turn) * np.minimum(self.lengths, length_before) / 8
        self.is_corner = (np.abs(turn) > _SHARP_TURN) | (
            (np.abs(turn) > _KINK_TURN) & (bow > 3 * CHORD_ERROR)
        )
        at_start = np.where(self.is_corner, np.nan, 2 * turn / (self.lengths + length_before))
        at_end = np.roll(at_start, -1)
        low, high = np.fmin(at_start, at_end), np.fmax(at_start, at_end)
        gentler = np.nan_to_num(np.clip(0.0, low, high))
        is_straight = np.abs(gentler) * self.lengths**2 / 8 > 1.5 * CHORD_ERROR
        self.curvatures = np.where(is_straight, 0.0, gentler)  # of each chord; convex is positive

    def chord_at(self, stations: Array) -> Indices:
        return np.searchsorted(self.stations[:-1], stations % self.length, side="right") - 1

    def inward(self, stations: Array) -> Array:
        return self.tangents[self.chord_at(stations)] @ np.array([[0.0, 1.0], [-1.0, 0.0]])

    def at(self, stations: Array) -> Array:
        chord = self.chord_at(stations)
        along = stations % self.length - self.stations[chord]
        bow = self.curvatures[chord] * along * (self.lengths[chord] - along) / 2
        on_chord = self.starts[chord] + along[:, None] * self.tangents[chord]
        return on_chord - bow[:, None] * self.inward(stations)

    def middles(self, stations: Array) -> Array:
        """Halfway from each of these rising stations to the next, around the loop."""
        return (stations + np.append(stations[1:], stations[0] + self.length)) / 2


def place_nodes(
    outline: Polygon, fineness: float, refine: Sequence[tuple[Point, float]]
) -> tuple[list[Loop], list[Array]]:
    """Each boundary, and the stations of its nodes: close in thin places and tight curves."""
    clean = shapely.orient_polygons(outline.simplify(CHORD_ERROR / 10))
    loops = [Loop(np.asarray(ring.coords)) for ring in shapely.get_rings(clean)]
    largest = math.sqrt(outline.area) / 5
    mean_width = 2 * outline.area / outline.length
    walls = _Walls(loops)
    placed = []
    for loop in loops:
        pieces = np.ceil(loop.lengths / (mean_width / 3))
        samples = loop.middles(_subdivided(loop.stations, pieces)[:-1])
        points = loop.at(samples)
        inward, reach = loop.inward(samples), largest / _SIZE_PER_WIDTH
        short = min(2 * mean_width, reach)  # most rays end early, and short ones meet few chords
        widths = walls.distance(points, inward, short)
        wide = widths >= short
        widths[wide] = walls.distance(points[wide], inward[wide], reach)
        curvature = loop.curvatures[loop.chord_at(samples)]
        turn = np.where(curvature < 0, _TURN_IN_FILLET, _TURN_ON_ROUND)
        sizes = np.minimum(_SIZE_PER_WIDTH * widths, turn / np.maximum(np.abs(curvature), 1e-9))
        sizes = np.maximum(sizes, min(mean_width / 50, 10 * CHORD_ERROR))
        for centre, size in refine:
            sizes = np.minimum(sizes, size + GROWTH * np.hypot(*(points - centre).T))
        placed.append(_spaced(loop, samples, sizes, fineness))
    return loops, placed


def narrowest(outline: BaseGeometry, reach: float, *, gap: bool) -> float:
    """The least gap between facing edges of a valid outline, or its least width, up to `reach`."""
    turned = shapely.orient_polygons(outline.simplify(CHORD_ERROR / 10), exterior_cw=gap)
    rings = shapely.get_rings(shapely.get_parts(turned))
    loops = [Loop(shapely.get_coordinates(ring)) for ring in rings]
    walls = _Walls(loops, least_cosine=0.8)  # the two sides of a corner do not face each other
    points, directions = [], []
    for loop in loops:
        samples = loop.middles(_subdivided(loop.stations, np.ceil(8 * loop.lengths / reach))[:-1])
        points.append(loop.at(samples))
        directions.append(loop.inward(samples))
    for length in reach / 2.0 ** np.arange(4, -1, -1):  # short rays meet few chords
        least = walls.distance(np.vstack(points), np.vstack(directions), length).min()
        if least < length:
            break
    return float(least)


class _Walls:
    """Every chord of an outline, for measuring across the material."""

    def __init__(self, loops: list[Loop], least_cosine: float = 0.0) -> None:
        self.least_cosine = least_cosine  # a wall met more obliquely is passed over
        self.lengths = np.concatenate([loop.lengths for loop in loops])
        self.starts = np.vstack([loop.starts for loop in loops])
        self.chords = np.vstack([loop.tangents * loop.lengths[:, None] for loop in loops])
        self.tree = shapely.STRtree(_segments(self.starts, self.chords))

    def distance(self, points: Array, directions: Array, reach: float) -> Array:
        """How far each ray runs before it leaves the material, up to `reach`."""
        nearest = np.full(len(points), reach)
        ray, wall = self.tree.query(_segments(points, reach * directions))
        facing = cross(directions[ray], self.chords[wall])
        leaving = facing > self.least_cosine * self.lengths[wall]
        ray, wall, facing = ray[leaving], wall[leaving], facing[leaving]
        to_wall = self.starts[wall] - points[ray]
        run = cross(to_wall, self.chords[wall]) / facing
        share = cross(to_wall, directions[ray]) / facing
        hit = (run > 0) & (np.abs(share - 0.5) <= 0.5 + 1e-9)
        np.minimum.at(nearest, ray[hit], run[hit])
        return nearest


def _segments(starts: Array, vectors: Array) -> Array:
    return np.asarray(shapely.linestrings(np.stack([starts, starts + vectors], axis=1)))


def _subdivided(stations: Array, pieces: Array) -> Array:
    marks = np.concatenate([[0.0], np.cumsum(pieces)])
    return np.interp(np.arange(marks[-1] + 1), marks, stations)


def _spaced(loop: Loop, samples: Array, sizes: Array, fineness: float) -> Array:
    """Stations that keep every corner and follow `sizes`, once those change gradually."""
    corners = loop.stations[:-1][loop.is_corner]
    if len(corners):
        spans = np.diff(corners, append=corners[0] + loop.length)
        samples = np.concatenate([samples, corners])
        sizes = np.concatenate([sizes, np.minimum(spans, np.roll(spans, 1))])
        order = np.argsort(samples)
        samples, sizes = samples[order], sizes[order]
    else:
        corners = np.zeros(1)
    samples = np.concatenate([samples + lap * loop.length for lap in (-1, 0, 1, 2)])
    sizes, slope = np.tile(sizes, 4), GROWTH * samples
    sizes = np.minimum(
        np.minimum.accumulate(sizes - slope) + slope,
        np.minimum.accumulate((sizes + slope)[::-1])[::-1] - slope,
    )
    pieces = np.clip(np.ceil(np.diff(samples) / np.minimum(sizes[1:], sizes[:-1])), 1, 50)
    fine = _subdivided(samples, pieces)
    density = fineness / np.interp((fine[1:] + fine[:-1]) / 2, samples, sizes)
    elements = np.concatenate([[0.0], np.cumsum(density * np.diff(fine))])
    marks = np.interp(np.append(corners, corners[0] + loop.length), fine, elements)
    fewest = math.ceil(3 / len(corners))
    steps = [
        np.linspace(start, end, max(fewest, math.ceil(end - start - 0.2)), endpoint=False)
        for start, end in pairwise(marks)
    ]
    return np.interp(np.concatenate(steps), elements, fine)
