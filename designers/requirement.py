"""What the spring must do, and in what room. SI floats throughout."""

import math
from dataclasses import dataclass, field, replace
from typing import Literal

from designers.curve import TargetCurve
from scaling.strength import STATIC_CYCLES

Objective = Literal["mass", "volume", "diameter", "length"]
StressBasis = Literal["peak", "nominal"]

RATE_TOLERANCE = 0.02


@dataclass(frozen=True)
class Limits:
    max_mass: float = math.inf
    max_volume: float = math.inf
    max_diameter: float = math.inf
    max_length: float = math.inf  # axial
    min_bore: float = 0.0  # diameter of a clear hole along the axis
    curve_tolerance: float = 0.05  # largest torque error as a share of peak torque


@dataclass(frozen=True)
class Duty:
    cycles: float = 1e5
    safety_factor: float = 1.2
    one_way: bool = False
    design_stress: float | None = None  # sets the spring's allowable outright
    stress_basis: StressBasis = "peak"

    @property
    def static(self) -> bool:
        return self.cycles <= STATIC_CYCLES


@dataclass(frozen=True)
class Manufacturing:
    min_feature: float = 0.4e-3
    min_gap: float = 0.25e-3
    max_aspect: float = 50.0  # a cut part's axial thickness over its thinnest feature
    tolerance: float = 10e-6  # how far a cut edge may be from where it is drawn


@dataclass(frozen=True)
class Requirement:
    """A rotary need (N·m, rad) or, if `straight`, a one-way linear one (N, m).

    With a `curve`, `load` and `travel` are its peak torque and its larger deflection.
    """

    load: float
    travel: float
    straight: bool = False
    curve: TargetCurve | None = None
    limits: Limits = field(default_factory=Limits)
    duty: Duty = field(default_factory=Duty)
    making: Manufacturing = field(default_factory=Manufacturing)
    objective: Objective = "mass"
    max_count: int = 12  # most springs sharing the load

    @property
    def stiffness(self) -> float:
        return self.load / self.travel

    @property
    def energy(self) -> float:
        if self.curve:
            return max(branch.energy for branch in self.curve.wanted)
        return self.load * self.travel / 2

    @property
    def both_ways(self) -> bool:
        return not (self.straight or self.duty.one_way)

    def as_line(self) -> "Requirement":
        """For a linear spring: the nearest line, as far as both the peak torque and the angle."""
        if not self.curve:
            return self
        stiffness, _ = self.curve.nearest_line()
        travel = max(self.travel, self.load / stiffness)
        return replace(self, load=stiffness * travel, travel=travel, curve=None)
