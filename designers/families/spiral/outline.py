"""The outlines of the spring and its hardware, at rest or with the outer member turned."""

import math
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from designers.beams import State
from designers.families.spiral.assembly import Assembly
from designers.families.spiral.faces import INNER, OUTER, cut_face, ring_arc, strip_end, wound_face
from designers.families.spiral.layout import SPLINE_PITCH
from designers.outline import CHORD_ERROR, circle, polar_pattern, turned
from designers.plane import Complex, as_pairs, as_point

_LEAST_TEETH = 6
_MOST_TEETH = 120


class Pieces(NamedTuple):
    """`inner` is the arbor or shaft, and `outer` the anchor ring or the dowels."""

    spring: Polygon  # invalid if its coils overlap
    inner: BaseGeometry
    outer: BaseGeometry


def pieces(
    assembly: Assembly, state: State | None = None, travel: float = 0.0, *, fine: bool = True
) -> Pieces:
    build = _disc if assembly.coil.cut else _clock_spring
    return build(assembly, state, travel, fine)


def held_end(assembly: Assembly, which: int, fine: bool = True) -> Polygon:
    """The seat and tab of a strip, at its `OUTER` or `INNER` end."""
    outer, inner = (strip_end(assembly.coil, which, side, fine) for side in (OUTER, INNER))
    return Polygon(as_pairs(np.append(outer, inner[::-1])))


def spline_teeth(assembly: Assembly) -> int:
    layout = assembly.layout
    teeth = round(float(math.tau * layout.shaft_radius / (SPLINE_PITCH * layout.spline_depth)))
    return min(max(teeth, _LEAST_TEETH), _MOST_TEETH)


def _disc(assembly: Assembly, state: State | None, travel: float, fine: bool) -> Pieces:
    coil, layout, around = assembly.coil, assembly.layout, assembly.layout.around
    step = np.exp(1j * math.tau / coil.arms)
    outer, inner = (
        cut_face(assembly, side, fine).points(coil, state, travel) for side in (OUTER, INNER)
    )
    inner = inner / step  # of the arm that lies outside this one
    along_rim = ring_arc(around.rim_radius, outer[-1], inner[0], -1, fine)
    along_hub = ring_arc(around.hub_radius, inner[-1], outer[0], 1, fine)
    slot = np.concatenate([outer, along_rim, inner, along_hub])
    spline = as_pairs(_spline(assembly, fine))

    seat = layout.outside_radius * np.exp(1j * (coil.sweep + around.outer_angle / 2 + travel))
    dowel = _circle(layout.dowel_diameter / 2, fine, seat)
    dowels = shapely.union_all(polar_pattern(dowel, coil.arms))
    blank = _circle(layout.outside_radius, fine).difference(dowels)
    edge = max(shapely.get_parts(blank), key=lambda part: part.area, default=dowel).exterior
    slots = [as_pairs(slot * step**arm) for arm in range(coil.arms)]
    return Pieces(Polygon(edge, [spline, *slots]), _bored(Polygon(spline), assembly, fine), dowels)


def _spline(assembly: Assembly, fine: bool) -> Complex:
    """A sine wave round the shaft: it has no corner to cut or to crack."""
    layout, teeth = assembly.layout, spline_teeth(assembly)
    depth = float(layout.spline_depth)
    each = max(24, math.ceil(math.pi * math.sqrt(depth / CHORD_ERROR / 2))) if fine else 10
    angles = np.linspace(0, math.tau, teeth * each, endpoint=False)
    root = max(float(layout.shaft_radius), depth)
    return (root + depth * (1 + np.cos(teeth * angles)) / 2) * np.exp(1j * angles)


def _clock_spring(assembly: Assembly, state: State | None, travel: float, fine: bool) -> Pieces:
    coil, layout, around = assembly.coil, assembly.layout, assembly.layout.around
    faces = [wound_face(coil, side, fine).points(coil, state, travel) for side in (OUTER, INNER)]
    arbor = _circle(around.hub_radius, fine).union(_boss(assembly, INNER, fine))
    ring = _circle(layout.outside_radius, fine).difference(_circle(around.rim_radius, fine))
    ring = ring.union(_boss(assembly, OUTER, fine))
    return Pieces(
        Polygon(as_pairs(np.concatenate(faces))),
        _bored(arbor, assembly, fine),
        turned(ring, travel),
    )


def _boss(assembly: Assembly, which: int, fine: bool) -> BaseGeometry:
    """The land under a seat and the wall behind its tab, reaching into the arbor or ring."""
    coil, layout, around = assembly.coil, assembly.layout, assembly.layout.around
    clamp, span = (coil.sweep, around.outer_angle) if which == OUTER else (0.0, around.inner_angle)
    base = (around.rim_radius + layout.outside_radius) / 2
    if which == INNER:
        base = (around.hub_radius + layout.bore_radius) / 2
    angles = clamp + which * np.linspace(0, span, 120 if fine else 16)
    # Its top stops at the strip's centre line, so that the slot opens cleanly.
    lip = coil.point(clamp, which * coil.thickness / 2)
    lip_angle = clamp + np.angle(lip / coil.point(clamp))
    top = np.append(lip, coil.point(angles[1:]))
    foot = base * np.exp(1j * np.linspace(angles[-1], lip_angle, len(angles)))
    block = shapely.make_valid(Polygon(as_pairs(np.append(top, foot))), method="structure")
    if which == INNER:  # the wedge narrows towards the axis, and the tab does not
        tab = shapely.LineString(as_pairs(strip_end(coil, INNER, 0, fine)[-2:]))
        block = block.union(tab.buffer(coil.thickness))
    return block.difference(shapely.make_valid(held_end(assembly, which, fine), method="structure"))


def _bored(shape: BaseGeometry, assembly: Assembly, fine: bool) -> BaseGeometry:
    radius = float(assembly.layout.bore_radius)
    return shape.difference(_circle(radius, fine)) if radius > 0 else shape


def _circle(radius: float, fine: bool, centre: complex = 0j) -> Polygon:
    place = as_point(centre)
    return circle(float(radius), place) if fine else shapely.Point(place).buffer(float(radius), 24)
