"""Parts as STEP solids in millimetres. Importing this needs the `cad` extra."""

import math
import tempfile
import threading
from itertools import pairwise
from pathlib import Path

import build123d as cad
import numpy as np
import shapely

from designers.detail import FlatPart, Part, TurnedPart, WirePart
from designers.errors import DesignError
from designers.export.arcs import lines_and_arcs
from scaling.arrays import Array

_POINTS_PER_TURN = 24
_KERNEL_LOCK = threading.Lock()  # the STEP writer keeps its settings in globals


def step_file(part: Part) -> bytes:
    """One piece of the part, whatever its quantity."""
    with _KERNEL_LOCK, tempfile.TemporaryDirectory() as folder:
        if isinstance(part, FlatPart):
            solids = _extruded(part)
        else:
            solids = [_coiled(part) if isinstance(part, WirePart) else _revolved(part)]
        if not all(solid.is_valid for solid in solids):
            raise DesignError(f"The part {part.name!r} does not make a valid solid.")
        shape = solids[0] if len(solids) == 1 else cad.Compound(solids)
        shape.label = part.name
        path = Path(folder) / "part.step"
        cad.export_step(shape, path, write_pcurves=False, timestamp="2000-01-01T00:00:00")
        return path.read_bytes()


def _extruded(part: FlatPart) -> list[cad.Solid]:
    def edge(points: Array) -> cad.Edge:
        make = cad.Edge.make_line if len(points) == 2 else cad.Edge.make_three_point_arc
        return make(*map(tuple, (points * 1e3).tolist()))

    solids = []
    for outline in part.outlines:
        clean = shapely.orient_polygons(outline.simplify(1e-8))
        outer, *holes = (
            cad.Wire([edge(each) for each in lines_and_arcs(shapely.get_coordinates(ring))])
            for ring in shapely.get_rings(clean)
        )
        solids.append(cad.Solid.extrude(cad.Face(outer, holes), (0, 0, part.thickness * 1e3)))
    return solids


def _revolved(part: TurnedPart) -> cad.Solid:
    section = shapely.Polygon(part.section).simplify(1e-9)
    corners = [(radius, 0, z) for radius, z in (shapely.get_coordinates(section) * 1e3).tolist()]
    return cad.Solid.revolve(cad.Face(cad.Wire.make_polygon(corners[:-1])), 360, cad.Axis.Z)


def _coiled(part: WirePart) -> cad.Solid:
    """The wire swept along its centre line, half a turn to a face."""
    turns, pitches = np.array([run for run in part.runs if run[0] > 0]).T
    marks = np.concatenate([[0.0], np.cumsum(turns)])
    heights = np.concatenate([[0.0], np.cumsum(turns * pitches)]) * 1e3
    halves, per_half = math.ceil(2 * marks[-1]), _POINTS_PER_TURN // 2
    along = np.linspace(0, marks[-1], halves * per_half + 1)
    radius, angles = part.mean_diameter * 1e3 / 2, math.tau * along
    z = np.interp(along, marks, heights)
    points = np.column_stack([radius * np.cos(angles), radius * np.sin(angles), z])
    tangents = np.column_stack([-points[:, 1], points[:, 0], np.gradient(z, angles)])
    tangents /= np.linalg.norm(tangents, axis=1)[:, None]
    if part.left_hand:
        points, tangents = points * (1, -1, 1), tangents * (1, -1, 1)

    def vectors(rows: Array) -> list[cad.Vector]:
        return [cad.Vector(*row) for row in rows.tolist()]

    edges = [
        cad.Edge.make_spline(vectors(points[start : end + 1]), vectors(tangents[[start, end]]))
        for start, end in pairwise(range(0, len(points), per_half))
    ]
    ends = points[[0, -1]]
    tips = ends + tangents[[0, -1]] * [[-1], [1]] * part.leg_length * 1e3
    if part.leg_length > 0:
        (first, last), (first_tip, last_tip) = vectors(ends), vectors(tips)
        edges = [cad.Edge.make_line(first_tip, first), *edges, cad.Edge.make_line(last, last_tip)]
    plane = cad.Plane(vectors(tips)[0], z_dir=vectors(tangents)[0])
    section = cad.Face(cad.Wire.make_circle(part.wire_diameter * 1e3 / 2, plane))
    return cad.Solid.sweep(section, cad.Wire(edges))
