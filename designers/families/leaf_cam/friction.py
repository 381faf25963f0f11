"""Sliding between leaf and cam, and what it costs (Ju et al., Eqs 23–32, corrected)."""

from dataclasses import dataclass

import numpy as np

from designers.families.leaf_cam.flank import Flank
from scaling.arrays import Array


@dataclass(frozen=True, eq=False)
class Sliding:
    """Over the loading stroke, to first order in the coefficient of friction."""

    distances: Array  # slid so far, at each step
    torques: Array  # lost; also the friction's power in watts at 1 rad/s
    work: float  # lost
    stored: float

    @property
    def efficiency(self) -> float:
        return self.stored / (self.stored + self.work)

    @property
    def hysteresis(self) -> float:
        """The share of the work put in that a full cycle does not give back."""
        return 2 * self.work / (self.stored + self.work)


def sliding(flank: Flank, friction: float) -> Sliding:
    """The contact runs along both faces; the difference between the two runs is slid."""
    schedule = flank.schedule
    tangents = np.exp(0.5j * (flank.directions[1:] + flank.directions[:-1]))
    on_cam = (np.diff(flank.contacts) / tangents).real
    on_leaf = np.diff(flank.bent.stations[:, 0])
    distances = np.append(0.0, np.cumsum(np.abs(on_cam - on_leaf)))
    torques = friction * flank.normal_forces * np.gradient(distances, schedule.angles)
    work = float(np.trapezoid(torques, schedule.angles))
    return Sliding(distances, torques, work, float(schedule.energies[-1]))
