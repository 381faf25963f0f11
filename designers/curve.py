"""A target torque-deflection curve. Angles in rad, torques in N·m."""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial import polynomial

from scaling.arrays import Values


@dataclass(frozen=True)
class Branch:
    """One direction of a curve as magnitudes, from (0, 0) with rising angles.

    `coefficients` (of angle¹, angle², …) make it exact; without them it is linear between points.
    """

    angles: tuple[float, ...]
    torques: tuple[float, ...]
    coefficients: tuple[float, ...] = ()

    @property
    def deflection(self) -> float:
        return self.angles[-1]

    @property
    def peak_torque(self) -> float:
        return max(self.torques)

    @property
    def energy(self) -> float:
        return float(np.trapezoid(self.torques, self.angles))

    @property
    def first_slope(self) -> float:
        return self.coefficients[0] if self.coefficients else self.torques[1] / self.angles[1]

    def torque(self, angle: Values) -> Values:
        if self.coefficients:
            return polynomial.polyval(angle, (0.0, *self.coefficients))
        return np.interp(angle, self.angles, self.torques)

    def stretched(self, wider: float, higher: float) -> "Branch":
        return Branch(
            tuple(angle * wider for angle in self.angles),
            tuple(torque * higher for torque in self.torques),
            tuple(each * higher / wider**power for power, each in enumerate(self.coefficients, 1)),
        )

    @classmethod
    def from_polynomial(cls, coefficients: tuple[float, ...], deflection: float) -> "Branch":
        angles = np.linspace(0.0, deflection, 201)
        torques = polynomial.polyval(angles, (0.0, *coefficients))
        return cls(tuple(angles.tolist()), tuple(torques.tolist()), coefficients)


@dataclass(frozen=True)
class TargetCurve:
    """What the user asked for, and the nearest curve that a stiffening spring can follow.

    Each holds one branch (used both ways, or one way if the duty says so) or two (positive, then
    negative). Springs are shaped to `stiffening`; their error is always taken against `wanted`.
    """

    wanted: tuple[Branch, ...]
    stiffening: tuple[Branch, ...]
    rest_angle: float = 0.0  # the user's angle at zero torque, where the branches start
    points: tuple[tuple[float, float], ...] = ()  # as given, in the user's angles; for charts
    notes: tuple[str, ...] = ()  # every change made to what was given

    @property
    def peak_torque(self) -> float:
        return max(branch.peak_torque for branch in self.wanted)

    @property
    def deflection(self) -> float:
        return max(branch.deflection for branch in self.wanted)

    def stretched(self, wider: float, higher: float) -> "TargetCurve":
        """The same shape, with its angles and its torques multiplied by these factors."""
        return TargetCurve(
            tuple(branch.stretched(wider, higher) for branch in self.wanted),
            tuple(branch.stretched(wider, higher) for branch in self.stiffening),
        )

    def error(self, achieved: tuple[Branch, ...]) -> float:
        """Largest torque error as a share of peak torque. A lone branch serves both directions."""
        worst = 0.0
        for index, wanted in enumerate(self.wanted):
            branch = achieved[min(index, len(achieved) - 1)]
            corners = [angle for angle in branch.angles if angle < wanted.deflection]
            angles = np.union1d(wanted.angles, corners)
            worst = max(worst, float(np.abs(branch.torque(angles) - wanted.torque(angles)).max()))
        return worst / self.peak_torque

    def nearest_line(self) -> tuple[float, float]:
        """The stiffness whose largest error is least, and that error as a share of peak torque."""
        angles = np.concatenate([branch.angles for branch in self.wanted])
        torques = np.concatenate([branch.torques for branch in self.wanted])
        low, high = 0.0, 2 * self.peak_torque / self.deflection
        for _ in range(50):  # the best line errs equally above and below
            stiffness = (low + high) / 2
            errors = stiffness * angles - torques
            low, high = (low, stiffness) if errors.max() > -errors.min() else (stiffness, high)
        return stiffness, float(np.abs(errors).max()) / self.peak_torque
