"""Seeded requirements for the leaf-cam."""

from math import radians

import numpy as np

from designers.curve import Branch, TargetCurve
from designers.families import load_family
from designers.requirement import Duty, Limits, Requirement
from tests.support import problem_for

FAMILY = load_family("leaf-cam")


def following(*branches, **rest):
    curve = TargetCurve(branches, branches)
    return Requirement(curve.peak_torque, curve.deflection, curve=curve, **rest)


def power_series(torque, angle, shares):
    shares = np.array(shares) / sum(shares)
    powers = np.arange(1, len(shares) + 1)
    return Branch.from_polynomial(tuple((torque * shares / angle**powers).tolist()), angle)


def seeded(seed):
    """By turns: a rate, a polynomial, a convex polyline, and a different polyline each way."""
    random, kind = np.random.default_rng(seed), seed % 4
    torque, angle = 10 ** random.uniform(-1.5, 3.2), radians(10 ** random.uniform(-0.3, 1.5))
    rest = {
        "duty": Duty(float(random.choice([1e3, 1e5, 1e7])), one_way=kind < 3 and seed % 5 == 0),
        "objective": str(random.choice(["mass", "mass", "volume", "diameter", "length"])),
        "limits": Limits(min_bore=float(random.choice([0, 0, 0, 0.02]))),
    }
    materials = [(), (), (), ("ti-6al-4v",), ("al7075-t6",), ("ss420",)][random.integers(6)]

    def polyline(torque, angle):
        runs = random.uniform(0.3, 1, random.integers(2, 12))
        rises = runs * np.cumsum(random.random(len(runs)) ** 2 + 0.01)
        angles, torques = (np.append(0, np.cumsum(each)) / each.sum() for each in (runs, rises))
        return Branch(tuple((angles * angle).tolist()), tuple((torques * torque).tolist()))

    if kind == 0:
        need = Requirement(torque, angle, **rest)
    elif kind == 1:
        need = following(power_series(torque, angle, random.random(4) ** 3 + 0.003), **rest)
    else:
        branches = [polyline(torque, angle)]
        if kind == 3:
            branches += [
                polyline(torque * random.uniform(0.2, 1.5), angle * random.uniform(0.4, 1.2))
            ]
        need = following(*branches, **rest)
    return problem_for(FAMILY, need, materials)
