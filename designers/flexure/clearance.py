"""Gaps between real outlines, through the stroke."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely import LineString, Polygon

from designers.flexure.edge import blend_length
from designers.flexure.stroke import Stroke
from designers.plane import Complex, as_pairs


def least_gap(strokes: Sequence[Stroke]) -> float:
    """Between a flexure and its neighbour, at every step, up to the slot's rounded end."""
    flexure = strokes[0].flexure
    spec = flexure.spec
    slot_end = spec.root_radius - blend_length(spec, flexure.beam.half_width[-1])
    free = np.hypot(*flexure.edge.T) < slot_end
    edges = np.array([stroke.edge(angle)[free] for stroke in strokes for angle in stroke.angles])
    lines, neighbours = (
        shapely.linestrings(as_pairs(edges * turn)) for turn in (1, np.exp(1j * spec.pitch))
    )
    shapely.prepare(lines)
    return float(shapely.length(shapely.shortest_line(lines, neighbours)).min())


def overlap(edge: Complex, part: Polygon) -> float:
    """How deep the body inside `edge` and `part` cut into each other; zero if they only touch."""
    shared = LineString(as_pairs(edge)).intersection(part)
    if shared.length == 0:
        return 0.0
    inside = shapely.points(shapely.get_coordinates(shared.segmentize(shared.length / 16)))
    return float(shapely.distance(inside, part.exterior).max())
