"""Problems for the spiral's tests and benchmarks."""

import math

import numpy as np

from designers.families.spiral import FAMILY
from designers.requirement import Duty, Limits, Requirement
from tests.support import problem_for


def problem(torque, degrees, one_way=False, objective="mass", limits=None, materials=(), **pins):
    requirement = Requirement(
        torque,
        math.radians(degrees),
        limits=Limits(**(limits or {})),
        duty=Duty(one_way=one_way),
        objective=objective,
    )
    return problem_for(FAMILY, requirement, materials, **pins)


def seeded_problem(seed):
    """From 0.01 to 2,000 N·m and 0.5° to 360°, with any objective, and at times a bore or arms."""
    rng = np.random.default_rng(seed)
    torque, degrees, bore = np.exp(
        rng.uniform(np.log([0.01, 0.5, 0.003]), np.log([2e3, 360, 0.06]))
    )
    limits = {"min_bore": float(bore)} if rng.random() < 0.3 else {}
    pins = {"arms": int(rng.integers(1, 4))} if rng.random() < 0.3 and degrees < 40 else {}
    objective = str(rng.choice(["mass", "mass", "volume", "diameter", "length"]))
    return problem(float(torque), float(degrees), rng.random() < 0.4, objective, limits, **pins)
