"""How a plate is held and loaded."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from designers.drawing import Point
from designers.outline import CHORD_ERROR, ORIGIN
from scaling.arrays import Array

# A shape (an area or a line, taken with a margin of 5 µm), or a test on arrays of x and y.
Region = BaseGeometry | Callable[[Array, Array], NDArray[np.bool_]]

_MARGIN = 2.5 * CHORD_ERROR


def inside(region: Region, points: Array) -> NDArray[np.bool_]:
    x, y = points[..., 0], points[..., 1]
    if isinstance(region, BaseGeometry):
        return shapely.contains_xy(region.buffer(_MARGIN, quad_segs=2), x, y)
    return region(x, y)


@dataclass(frozen=True, eq=False)
class Rigid:
    """The nodes in `region` move as one body, which is held except as allowed here.

    A clamp is `Rigid(region)`. A hub on its bearing, or a pin, is `Rigid(region, centre,
    turns=True)`. A roller adds `slides=(direction,)`.
    """

    region: Region
    centre: Point = ORIGIN
    turns: bool = False
    slides: tuple[Point, ...] = ()

    @property
    def freedoms(self) -> Array:
        """(3, n): each motion allowed, as x, y and rotation."""
        motions = [(*direction, 0.0) for direction in self.slides] + [(0, 0, 1.0)] * self.turns
        return np.reshape(motions, (-1, 3)).T


@dataclass(frozen=True, eq=False)
class Guided:
    """Each node in `region` moves on its own, but only along `direction`.

    On a line of symmetry, guide along the line; under an antisymmetric load, across it.
    """

    region: Region
    direction: Point


@dataclass(frozen=True, eq=False)
class RigidLoad:
    """An anticlockwise torque on a rigid body, and a force at its centre."""

    body: Rigid
    torque: float = 0.0
    force: Point = (0.0, 0.0)


@dataclass(frozen=True, eq=False)
class EdgeForce:
    """A total force spread evenly along the boundary inside `region`."""

    region: Region
    force: Point


@dataclass(frozen=True, eq=False)
class AreaForce:
    """A total force spread evenly over the material inside `region`, such as a tip's disc."""

    region: Region
    force: Point


Load = RigidLoad | EdgeForce | AreaForce
