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
from designers.outline import CHORD_ERROR
from scaling.arrays import Array

_DEGREE = 7  # follows half a turn to a few millionths of its radius
# An exact rational cubic: each pole's share of the centre and of two radii at right angles.
_SEMICIRCLE = np.array([[1, 1, 0], [1, 1, 2], [1, -1, 2], [1, -1, 0]])
_WEIGHTS = [1.0, 1 / 3, 1 / 3, 1.0]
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
        clean = shapely.orient_polygons(outline.simplify(CHORD_ERROR / 8))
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
    """The wire's skin as Bézier patches, sewn up. The kernel's own sweep fails on close coils."""
    pieces = [piece * (1, -1 if part.left_hand else 1, 1) for piece in _wire_pieces(part)]
    faces = []
    for side in (1.0, -1.0):
        for piece in pieces:
            poles = _half_section(piece, side)
            faces.append(cad.Face.make_bezier_surface(poles.tolist(), [_WEIGHTS] * len(poles)))
    for end in (pieces[0][:1], pieces[-1][-1:]):
        halves = [_half_section(end, side)[0].tolist() for side in (1.0, -1.0)]
        edges = [cad.Edge.make_bezier(*half, weights=_WEIGHTS) for half in halves]
        faces.append(cad.Face(cad.Wire(edges)))
    return cad.Solid(cad.Shell(faces))


def _half_section(piece: Array, side: float) -> Array:
    return np.einsum("sv,pvc->psc", _SEMICIRCLE * (1, side, side), piece)


def _wire_pieces(part: WirePart) -> list[Array]:
    """For each leg and half turn, the poles (n, 3, 3) of the section's centre and two radii."""
    turns, pitches = np.array([run for run in part.runs if run[0] > 0]).T
    marks = np.concatenate([[0.0], np.cumsum(turns)])
    heights = np.concatenate([[0.0], np.cumsum(turns * pitches)]) * 1e3
    radius, wire_radius = part.mean_diameter * 500, part.wire_diameter * 500

    def frames(along: Array) -> Array:
        cos, sin, zero = np.cos(math.tau * along), np.sin(math.tau * along), 0 * along
        before, after = (np.clip(along + each, 0, marks[-1]) for each in (-0.125, 0.125))
        rise = np.interp(after, marks, heights) - np.interp(before, marks, heights)
        tangent = np.column_stack([-sin, cos, rise / (after - before) / (math.tau * radius)])
        outward = np.column_stack([cos, sin, zero])
        upward = np.cross(outward, tangent) / np.linalg.norm(tangent, axis=1)[:, None]
        centre = np.column_stack([radius * cos, radius * sin, np.interp(along, marks, heights)])
        return np.stack([centre, wire_radius * outward, wire_radius * upward], axis=1)

    shares = (1 - np.cos(np.linspace(0, math.pi, _DEGREE + 1))) / 2
    bernstein = [
        [math.comb(_DEGREE, k) * t**k * (1 - t) ** (_DEGREE - k) for k in range(_DEGREE + 1)]
        for t in shares
    ]
    to_poles = np.linalg.inv(bernstein)
    pieces = [
        np.tensordot(to_poles, frames(start + (end - start) * shares), axes=1)
        for first, last in pairwise(marks)
        for start, end in pairwise(np.linspace(first, last, math.ceil(2 * (last - first)) + 1))
    ]
    if part.leg_length <= 0:
        return pieces

    def leg_tip(frame: Array, sign: float) -> Array:
        tangent = np.cross(frame[2], frame[1]) / wire_radius**2
        return frame + np.outer([1, 0, 0], sign * part.leg_length * 1e3 * tangent)

    start, end = pieces[0][0], pieces[-1][-1]
    return [np.array([leg_tip(start, -1), start]), *pieces, np.array([end, leg_tip(end, 1)])]
