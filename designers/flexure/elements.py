"""Flexures by plane-stress finite elements: the rim's outer edge held, each tip disc pushed."""

from collections.abc import Sequence

import numpy as np
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from designers import outline
from designers.fem import AreaForce, Plate, Rigid, Solution, mesh_outline
from designers.fem.conditions import inside
from designers.flexure.edge import arc
from designers.flexure.flexure import Flexure
from designers.material import Material, TensileLaw
from designers.plane import as_complex, as_pairs, as_point
from scaling.arrays import Array


def with_rim(flexure: Flexure, rim: float, neighbours: int = 0) -> tuple[Polygon, LineString]:
    """The flexure and `neighbours` on each side on their share of the rim, and its outer edge."""
    spec, edge = flexure.spec, as_complex(flexure.edge)
    first, last = np.angle(edge[[0, -1]])
    spare = (spec.pitch - (last - first)) / 2
    unit = np.concatenate([arc(0, edge[0], -spare)[:0:-1], edge, arc(0, edge[-1], spare)[1:]])
    turns = spec.pitch * np.arange(-neighbours, neighbours + 1)
    inner = np.outer(np.exp(1j * turns), unit)
    outer = outline.arc(spec.root_radius + rim, last + spare + turns[-1], first - spare + turns[0])
    loop = np.vstack([as_pairs(np.append(inner[:, :-1], inner[-1, -1])), outer])
    return Polygon(loop), LineString(outer)


def tip_load(flexure: Flexure, angle: float = 0.0) -> AreaForce:
    """The spec's force, spread over the tip disc of the flexure turned to `angle`."""
    spec, turn = flexure.spec, np.exp(1j * angle)
    centre, force = spec.contact_radius * turn, 1j * spec.force * turn
    disc = outline.circle(flexure.tip.radius, as_point(centre))
    return AreaForce(disc, as_point(force))


def solve(
    flexure: Flexure,
    part: Polygon,
    held: BaseGeometry,
    angles: Sequence[float] = (0.0,),
    fineness: float = 1.0,
) -> Solution:
    """`part`, which holds a copy of the flexure at each of `angles`, with all of them loaded."""
    spec = flexure.spec
    elastic = Material(
        "", "", frozenset(), spec.youngs_modulus, spec.shear_modulus, 0.0, TensileLaw("constant")
    )
    # The peak where the tip's fillets meet the flanks is narrower than the mesh would see.
    reach = spec.contact_radius + 1.6 * flexure.tip.radius
    half_width = float(np.interp(reach, flexure.beam.centre.real, flexure.beam.half_width))
    necks = [((reach, side * half_width), half_width / 6) for side in (-1, 1)]
    plate = Plate(mesh_outline(part, fineness, necks), spec.thickness, elastic, [Rigid(held)])
    return plate.solve(*(tip_load(flexure, angle) for angle in angles))


def solve_alone(flexure: Flexure, rim: float, fineness: float = 1.0) -> Solution:
    return solve(flexure, *with_rim(flexure, rim), fineness=fineness)


def solve_in_ring(flexure: Flexure, rim: float, fineness: float = 1.0) -> Solution:
    """As `solve_alone`, with a loaded neighbour on each side if they are near enough to matter."""
    spec = flexure.spec
    if max(4 * flexure.beam.half_width[-1], 2 * rim) < spec.pitch * spec.root_radius:
        return solve_alone(flexure, rim, fineness)
    angles = (-spec.pitch, 0.0, spec.pitch)
    return solve(flexure, *with_rim(flexure, rim, neighbours=1), angles, fineness)


def tip_deflection(flexure: Flexure, solution: Solution) -> float:
    return float(solution.mean_displacement(tip_load(flexure))[1])


def station_peaks(flexure: Flexure, solution: Solution) -> Array:
    """The largest edge stress beside each of the beam's stations, from tip to root."""
    mesh = solution.plate.mesh
    nodes = np.unique(mesh.edges)
    beam = flexure.beam
    own, _ = with_rim(flexure, beam.half_width[-1] / 10)
    nodes = nodes[inside(own, mesh.nodes[nodes])]
    apart = np.abs(as_complex(mesh.nodes[nodes])[:, None] - beam.centre)
    nearest = (apart - beam.half_width).argmin(axis=1)
    peaks = np.zeros(len(beam.centre))
    np.maximum.at(peaks, nearest, solution.von_mises[nodes])
    # Where the mesh is coarser than the stations, the edges are read between its nodes.
    heading = np.gradient(beam.centre)
    across = 1j * heading / np.abs(heading) * beam.half_width
    edges = solution.boundary_stress(
        as_pairs(np.stack([beam.centre + across, beam.centre - across]))
    )
    return np.maximum(peaks, edges.reshape(2, -1).max(axis=0))
