"""What holds or loads the tip. Angles and moments are anticlockwise; the axis is the origin."""

import cmath
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np

from scaling.arrays import Array, Values


class Tip(NamedTuple):
    """The tip during the solution. Plane vectors are complex: x + iy."""

    rest: complex
    position: complex
    rotation: float
    force: complex  # on the rod
    moment: float


class End(Protocol):
    def conditions(self, tip: Tip) -> tuple[Values, Array]:
        """Three residuals, and their (3, 6) derivatives by x, y, rotation, Fx, Fy and moment."""


_X, _Y, _ROTATION, _FX, _FY, _MOMENT = range(6)
_UNIT = np.eye(6)


@dataclass(frozen=True)
class Load:
    """A force of fixed direction, and a moment."""

    force: tuple[float, float] = (0.0, 0.0)
    moment: float = 0.0

    def conditions(self, tip: Tip) -> tuple[Values, Array]:
        excess = tip.force - complex(*self.force)
        return (excess.real, excess.imag, tip.moment - self.moment), _UNIT[[_FX, _FY, _MOMENT]]


@dataclass(frozen=True)
class Pin:
    """A frictionless pin, carried round the axis by `angle`."""

    angle: float

    def conditions(self, tip: Tip) -> tuple[Values, Array]:
        miss = tip.position - tip.rest * cmath.exp(1j * self.angle)
        return (miss.real, miss.imag, tip.moment), _UNIT[[_X, _Y, _MOMENT]]


@dataclass(frozen=True)
class Clamp:
    """A clamp, carried round the axis by `angle` and turning with it."""

    angle: float

    def conditions(self, tip: Tip) -> tuple[Values, Array]:
        miss = tip.position - tip.rest * cmath.exp(1j * self.angle)
        return (miss.real, miss.imag, tip.rotation - self.angle), _UNIT[[_X, _Y, _ROTATION]]
