"""What can be read from a solved plate."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
import shapely
from numpy.typing import ArrayLike

from designers.detail import StressField
from designers.drawing import Point
from designers.fem.conditions import AreaForce, EdgeForce, Region, Rigid, inside
from designers.outline import turned_points
from scaling.arrays import Array

if TYPE_CHECKING:
    from designers.fem.plate import Plate

# A six-node triangle as four three-node ones.
_QUARTERS = [0, 3, 5, 3, 1, 4, 5, 4, 2, 3, 4, 5]


def von_mises(stresses: Array) -> Array:
    """Of plane stresses (…, 3): σx, σy and τxy."""
    x, y, shear = np.moveaxis(stresses, -1, 0)
    return np.sqrt(x * x - x * y + y * y + 3 * shear * shear)


@dataclass(frozen=True)
class Peak:
    stress: float
    place: Point


@dataclass(frozen=True, eq=False)
class Solution:
    plate: "Plate"
    displacements: Array  # (nodes, 2)
    energy: float  # stored; a torque T alone gives the rate T²/(2·energy)
    motions: Mapping[Rigid, Array]  # of each support's centre: x, y and rotation
    reactions: Mapping[Rigid, Array]  # on the part: x, y and the moment about the centre

    @cached_property
    def stresses(self) -> Array:
        """(nodes, 3): σx, σy and τxy, averaged over the elements that meet at each node."""
        elements = self.plate.mesh.elements
        (ux, uy), (vx, vy) = np.einsum(
            "sden,esc->cden", self.plate.nodal_gradients, self.displacements[elements]
        )
        direct, lateral, shear = self.plate.elasticity
        parts = (direct * ux + lateral * vy, direct * vy + lateral * ux, shear * (uy + vx))
        sums = [np.bincount(elements.ravel(), part.ravel()) for part in parts]
        return np.column_stack(sums) / np.bincount(elements.ravel())[:, None]

    @cached_property
    def von_mises(self) -> Array:
        return von_mises(self.stresses)

    def peak(self, within: Region | None = None, excluding: Region | None = None) -> Peak:
        """The largest von Mises stress. Exclude sharp inside corners: they have no finite one."""
        nodes, stress = self.plate.mesh.nodes, self.von_mises
        if within is not None:
            stress = stress * inside(within, nodes)
        if excluding is not None:
            stress = stress * ~inside(excluding, nodes)
        worst = stress.argmax()
        return Peak(float(stress[worst]), (float(nodes[worst, 0]), float(nodes[worst, 1])))

    def boundary_stress(self, points: ArrayLike) -> Array:
        """Von Mises stress at the place on the boundary nearest to each of `points` (n, 2)."""
        mesh, points = self.plate.mesh, np.reshape(np.asarray(points, float), (-1, 2))
        halves = mesh.edges[:, [0, 1, 1, 2]].reshape(-1, 2)
        lines = np.asarray(shapely.linestrings(mesh.nodes[halves]))
        probes = shapely.points(points)
        nearest = shapely.STRtree(lines).nearest(probes)
        share = shapely.line_locate_point(lines[nearest], probes, normalized=True)
        start, end = self.von_mises[halves[nearest]].T
        return start + share * (end - start)

    def mean_displacement(self, load: EdgeForce | AreaForce) -> Array:
        """(2,): how far the region of a load moves, whether or not that load was applied."""
        return self.plate.shares(load) @ self.displacements

    def field(self) -> StressField:
        mesh = self.plate.mesh
        return StressField(mesh.nodes, mesh.elements[:, _QUARTERS].reshape(-1, 3), self.von_mises)


def around_ring(field: StressField, count: int, *, alternate: bool = False) -> StressField:
    """A sector's field repeated as `designers.outline.polar_pattern` repeats its shape."""
    pair = (field.points, field.points * (1, -1) if alternate else field.points)
    return StressField(
        np.vstack([turned_points(pair[i % 2], math.tau * i / count) for i in range(count)]),
        np.vstack([field.triangles + i * len(field.points) for i in range(count)]),
        np.tile(field.stress, count),
    )
