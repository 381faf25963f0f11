"""Drawings as plain geometry, in metres. `designers.export.svg` renders them."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry

Point = tuple[float, float]


@dataclass(frozen=True)
class Shape:
    """Polygons are filled and lines stroked, later shapes on top. `guide` is thin and dashed."""

    geometry: "BaseGeometry"
    role: Literal["spring", "hardware", "guide"] = "spring"


@dataclass(frozen=True)
class Dimension:
    """The distance between two points, written in the reader's units after `prefix`."""

    start: Point
    end: Point
    offset: float  # of the dimension line, to the left of start → end
    prefix: str = ""  # such as "Ø" or "L0 "


@dataclass(frozen=True)
class Drawing:
    title: str
    shapes: tuple[Shape, ...]
    dimensions: tuple[Dimension, ...] = ()
