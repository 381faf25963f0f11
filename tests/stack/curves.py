"""Seeded stiffening curves, and requirements made of them."""

import numpy as np

from designers.curve import Branch, TargetCurve
from designers.requirement import Duty, Limits, Requirement

MATERIALS = ("ss420", "maraging-300", "ti-6al-4v", "60si2mn", "al7075-t6", "17-4ph-h900")


def branch(torque, degrees, shape):
    """`shape` rises from 0 to 1 over 0 to 1."""
    shares = np.linspace(0.0, 1.0, 101)
    return Branch(tuple(np.radians(degrees) * shares), tuple(torque * shape(shares)))


def asking(*branches, **rest):
    curve = TargetCurve(branches, branches)
    return Requirement(curve.peak_torque, curve.deflection, curve=curve, **rest)


def quadratic(shares):
    return 0.3 * shares + 0.7 * shares**2


def random_branch(rng, torque, degrees):
    """A power law, an exponential, or straight pieces."""
    kind, first, power = rng.integers(3), rng.uniform(0.05, 0.7), rng.uniform(1.7, 4)
    growth, kinks = rng.uniform(0.8, 3), np.sort(rng.uniform(0.2, 0.75, rng.integers(1, 3)))
    added = rng.uniform(0.5, 3, len(kinks))

    def shape(x):
        if kind == 0:
            return first * x + (1 - first) * x**power
        if kind == 1:
            return np.expm1(growth * x) / np.expm1(growth)
        pieces = x + np.maximum(x[:, None] - kinks, 0) @ added
        return pieces / pieces[-1]

    return branch(torque, degrees, shape)


def seeded(seed):
    """A requirement from 1 to 500 N·m and 3 to 24°, and a material for it."""
    rng = np.random.default_rng(seed)
    torque, degrees = 500 ** rng.uniform(), 3 * 8 ** rng.uniform()
    branches = [random_branch(rng, torque, degrees)]
    directions = rng.choice(["both", "one", "unlike"], p=[0.5, 0.3, 0.2])
    if directions == "unlike":
        shares = rng.uniform(0.3, 1, 2)
        branches.append(random_branch(rng, torque * shares[0], degrees * shares[1]))
    requirement = asking(
        *branches,
        limits=Limits(curve_tolerance=float(rng.choice([0.05, 0.05, 0.03]))),
        duty=Duty(one_way=bool(directions == "one"), cycles=float(rng.choice([1e3, 1e5, 1e7]))),
        objective=str(rng.choice(["mass", "volume", "diameter"])),
    )
    return requirement, MATERIALS[seed % len(MATERIALS)]
