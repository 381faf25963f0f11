"""A spiral followed through its stroke by the large-deflection rod."""

import math
from dataclasses import dataclass, replace

import numpy as np

from designers.beams import Clamp, Rod, State, follow
from designers.families.spiral.arm import arm_rod, centre_line, face_stresses, least_spacing
from designers.families.spiral.assembly import Assembly
from scaling.arrays import Array

_LEAST_STEPS = 12  # in each direction
_MOST_STEPS = 48
_LARGEST_STEP = math.radians(15)


@dataclass(frozen=True, eq=False)
class Stroke:
    """Arrays run over `travel`, which rises through zero; a positive angle winds the spring up."""

    travel: Array
    states: list[State]  # of one arm
    torque: Array  # of all arms of all springs
    stress: Array  # the peak
    coil_gap: Array
    hub_gap: Array
    rim_gap: Array

    @property
    def end_rates(self) -> Array:
        """Torque over angle at full deflection: unwinding if it does, then winding."""
        ends = [0, -1] if self.travel[0] < 0 else [-1]
        return self.torque[ends] / self.travel[ends]

    @property
    def rate(self) -> float:
        return float(self.end_rates.mean())

    def widened(self, factor: float) -> "Stroke":
        """The same for a wider spring: the loads grow, and shapes and stresses stay."""
        old = self.states[0].rod
        rod = Rod(
            old.points,
            old.bending_rigidity * factor,
            old.axial_rigidity * factor,
            old.shear_rigidity * factor,
            old.root_compliance / factor,
            old.tip_compliance / factor,
        )
        states = [
            State(rod, each.link_rotations, each.force * factor, each.moment * factor)
            for each in self.states
        ]
        return replace(self, states=states, torque=self.torque * factor)


def run_stroke(assembly: Assembly) -> Stroke:
    coil, material, requirement = assembly.coil, assembly.material, assembly.requirement
    steps = min(max(math.ceil(requirement.travel / _LARGEST_STEP), _LEAST_STEPS), _MOST_STEPS)
    shares = np.arange(-steps if requirement.both_ways else 0, steps + 1) / steps
    travel = requirement.travel * shares
    states = follow(arm_rod(coil, material.youngs_modulus, material.shear_modulus), Clamp, travel)
    around, t = assembly.layout.around, coil.thickness
    radii = np.abs([centre_line(coil, state) for state in states])
    spacings = [least_spacing(coil, *at, around) for at in zip(states, travel, strict=True)]
    return Stroke(
        travel=travel,
        states=states,
        torque=coil.arms * coil.count * np.array([state.torque for state in states]),
        stress=np.array([face_stresses(coil, state).max() for state in states]),
        coil_gap=np.array(spacings) - t,
        hub_gap=radii.min(axis=1) - t / 2 - around.hub_radius,
        rim_gap=around.rim_radius - radii.max(axis=1) - t / 2,
    )
