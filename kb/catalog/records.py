"""What the catalog hands out."""

import math
from dataclasses import dataclass

from designers.candidate import Unit


@dataclass(frozen=True)
class SpringType:
    id: str
    name: str
    summary: str
    colour: str
    position: int
    caveat: str


@dataclass(frozen=True)
class CheckedRange:
    """Where a family's model was checked: `quantity` is load, travel or a parameter's name."""

    quantity: str
    low: float
    high: float
    unit: Unit


@dataclass(frozen=True)
class ScalingLaw:
    """A published fit a·x^b, with x in metres.

    `strength` gives Pa from the wire diameter or strip thickness; a spiral's `outer_radius` and
    `radius_sum` give metres from turns × thickness.
    """

    id: str
    family: str
    law: str
    vendor: str
    grade: str
    a: float
    b: float
    r_squared: float
    is_default: bool
    source: str


@dataclass(frozen=True)
class KnownSpring:
    """A published spring or one that the user measured, as a point for the energy charts."""

    name: str
    family: str | None
    own: bool
    basis: str  # measured, designed, vendor data or second-hand
    energy: float | None
    mass: float | None
    diameter: float | None
    length: float | None
    note: str
    source: str  # a citation

    @property
    def volume(self) -> float | None:
        if self.diameter is None or self.length is None:
            return None
        return math.pi / 4 * self.diameter**2 * self.length
