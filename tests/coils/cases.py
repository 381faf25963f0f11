"""Requirements for the coil and bar tests."""

import math

import numpy as np

from designers.families import load_family
from designers.requirement import Duty, Limits, Requirement
from tests.support import problem_for

COMPRESSION, TORSION, BAR = "helical-compression", "helical-torsion", "torsion-bar"


def rotary(torque, degrees, **more):
    return Requirement(torque, math.radians(degrees), **more)


JOINT = rotary(30, 12)
GRIPPER = rotary(0.02, 180, duty=Duty(one_way=True))
HIP = rotary(200, 5, limits=Limits(min_bore=0.03))
STRUT = Requirement(1021, 0.054, straight=True)


def posed(family_id, requirement, materials=(), **pins):
    family = load_family(family_id)
    return family, problem_for(family, requirement, materials, **pins)


def sized(family_id, requirement, materials=(), **pins):
    family, problem = posed(family_id, requirement, materials, **pins)
    return family.size(problem)


def missed(candidate):
    return {each.limit for each in candidate.violations}


def seeded(seed, most_degrees=None):
    """A rotary requirement up to `most_degrees`, or a straight one without it."""
    random = np.random.default_rng(seed)

    def spread(low, high):
        return float(np.exp(random.uniform(np.log(low), np.log(high))))

    shared = {
        "duty": Duty(cycles=random.choice([1e3, 1e5, 1e7]), one_way=bool(random.random() < 0.3)),
        "limits": Limits(min_bore=spread(0.003, 0.04) * (random.random() < 0.3)),
        "objective": str(random.choice(["mass", "mass", "volume", "diameter"])),
    }
    if most_degrees is None:
        return Requirement(spread(1, 5000), spread(0.002, 0.1), straight=True, **shared)
    return rotary(spread(0.02, 500), spread(2, most_degrees), **shared)


KINDS = [(COMPRESSION, 25), (COMPRESSION, None), (TORSION, 360), (BAR, 120)]
