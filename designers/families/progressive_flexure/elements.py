"""Loaded flexures by plane-stress finite elements, with the rim's outer edge held."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from designers import outline
from designers.families.progressive_flexure.blade import Blade
from designers.families.progressive_flexure.sets import DiscSet
from designers.fem import AreaForce, Peak, Plate, Rigid, Solution, mesh_outline
from designers.flexure.edge import arc
from designers.plane import as_pairs, as_point


@dataclass(frozen=True)
class Loaded:
    blade: Blade
    force: complex  # at its tip's centre, in its stack's frame
    stack_angle: float = 0.0


@dataclass(frozen=True)
class Reading:
    compliance: float  # across the flexure, in m/N
    peak: Peak  # in the flexure or the rim behind it


def stack_on_rim(blades: Sequence[Blade], disc: DiscSet) -> tuple[Polygon, LineString]:
    """One stack with a length of rim to each side, and that rim's outer edge."""
    edges = [blade.edge for blade in blades]
    spare = min(2 * disc.rim / disc.outer_radius, 0.5)
    loop = [arc(0, edges[0][0], -spare)[:0:-1]]
    for edge, following in zip(edges, [*edges[1:], None], strict=True):
        sweep = spare if following is None else float(np.angle(following[0] / edge[-1]))
        loop += [edge, arc(0, edge[-1], sweep)[1 : None if following is None else -1]]
    inner = np.concatenate(loop)
    outer = outline.arc(disc.outer_radius, np.angle(inner[-1]), np.angle(inner[0]))
    return outline.one_piece(Polygon(np.vstack([as_pairs(inner), outer])), "stack"), LineString(
        outer
    )


def solve(
    part: Polygon, held: BaseGeometry, loaded: Sequence[Loaded], disc: DiscSet, fineness: float
) -> tuple[Solution, list[Reading]]:
    loads = []
    for each in loaded:
        turn = np.exp(1j * each.stack_angle)
        centre, force = each.blade.centre * turn, each.force * turn
        tip = outline.circle(each.blade.flexure.tip.radius, as_point(centre))
        loads.append(AreaForce(tip, as_point(force)))
    plate = Plate(mesh_outline(part, fineness), disc.thickness, disc.material, [Rigid(held)])
    solution = plate.solve(*loads)

    # Each node counts for the flexure whose radial line is nearest.
    nodes = plate.mesh.nodes
    lines = np.exp(1j * np.array([each.stack_angle + each.blade.angle for each in loaded]))
    local = (nodes[:, :1] + 1j * nodes[:, 1:]) / lines
    halves = [each.blade.flexure.beam.half_width[-1] for each in loaded]
    owners = (np.abs(np.angle(local)) / halves).argmin(axis=1)
    readings = []
    for index, load in enumerate(loads):
        moved = complex(*solution.mean_displacement(load)) / lines[index]
        worst = (solution.von_mises * (owners == index)).argmax()
        peak = Peak(float(solution.von_mises[worst]), tuple(nodes[worst].tolist()))
        readings.append(Reading(moved.imag / (complex(*load.force) / lines[index]).imag, peak))
    return solution, readings


def read_stack(blades: Sequence[Blade], forces: Sequence[complex], disc: DiscSet) -> list[Reading]:
    loaded = [Loaded(*pair) for pair in zip(blades, forces, strict=True)]
    return solve(*stack_on_rim(blades, disc), loaded, disc, 1.0)[1]
