"""How close the real outlines come, at rest and through the stroke."""

from itertools import pairwise

import numpy as np
import shapely
from shapely import LineString

from designers import outline
from designers.families.progressive_flexure.assembly import Assembly
from designers.plane import as_pairs

_CONTACT_ZONE = 1.6  # around a tip's centre, in tip radii


def narrowest_slot(assembly: Assembly) -> float:
    """Between any two flexures, as cut."""
    lines = [line for stack in _lines(assembly, 0.0) for line in stack]
    return min(_apart(*pair) for pair in pairwise(lines))


def running_clearance(assembly: Assembly) -> float:
    """The closest that parts come through the stroke, where they are not meant to touch."""
    split, retreat = assembly.disc.split, float(assembly.disc.spec.retreat)
    corners = np.array([*split.engages_at, split.deflection])
    least = np.inf
    for angle in (-retreat, *corners, *(corners[:-1] + np.diff(corners) / 2)):
        cam = outline.turned(assembly.cam.exterior, angle)
        whole, shanks = _lines(assembly, angle), _lines(assembly, angle, _CONTACT_ZONE)
        for lines, bare, following in zip(whole, shanks, whole[1:], strict=False):
            pairs = [
                *((cam, line) for line in (bare[0], *lines[1:])),
                *zip(bare, lines[1:], strict=False),
                (following[0], lines[-1]),
            ]
            least = min(least, *(_apart(*pair) for pair in pairs))
            # A first tip that ends its stack faces the next tooth, which it must not touch.
            if len(lines) == 1 and angle < 0:
                least = min(least, _apart(cam, lines[0]))
    return float(least)


def _lines(assembly: Assembly, angle: float, zone: float = 0.0) -> list[list[shapely.Geometry]]:
    """The edges of each stack of a cell and of the next one, less `zone` around each tip."""
    stacks = []
    for depth, start in assembly.disc.stacks[: len(assembly.cell) + 1]:
        lines: list[shapely.Geometry] = []
        for blade, edge in zip(assembly.stack.blades, assembly.edges(depth, angle), strict=False):
            points = as_pairs(edge * np.exp(1j * start))
            inside = np.flatnonzero(
                np.abs(blade.edge - blade.centre) < zone * blade.flexure.tip.radius
            )
            lines.append(
                shapely.MultiLineString([points[: inside[0]], points[inside[-1] + 1 :]])
                if zone
                else LineString(points)
            )
        stacks.append(lines)
    return stacks


def _apart(first: shapely.Geometry, second: shapely.Geometry) -> float:
    shapely.prepare(first)
    return float(shapely.shortest_line(first, second).length)
