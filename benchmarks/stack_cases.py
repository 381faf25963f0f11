"""The stiffening curves that the stack's tests, benchmarks and validation figures share."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from designers.curve import Branch, TargetCurve
from designers.families import load_family
from designers.families.progressive_flexure import FAMILY
from designers.families.progressive_flexure.assembly import Assembly
from designers.families.progressive_flexure.sets import sets_of
from designers.families.progressive_flexure.tuning import tune
from designers.family import Problem
from designers.requirement import Duty, Limits, Objective, Requirement
from kb.catalog import open_catalog
from scaling.arrays import Array

_OBJECTIVES: tuple[Objective, ...] = ("mass", "volume", "diameter")
MATERIALS = ("ss420", "maraging-300", "ti-6al-4v", "60si2mn", "al7075-t6", "17-4ph-h900")


def branch(torque: float, degrees: float, shape: Callable[[Array], Array]) -> Branch:
    """`shape` rises from 0 to 1 over 0 to 1."""
    shares = np.linspace(0.0, 1.0, 101)
    return Branch(tuple(np.radians(degrees) * shares), tuple(torque * shape(shares)))


def asking(*branches: Branch, **rest: Any) -> Requirement:
    curve = TargetCurve(branches, branches)
    return Requirement(curve.peak_torque, curve.deflection, curve=curve, **rest)


def quadratic(shares: Array) -> Array:
    return 0.3 * shares + 0.7 * shares**2


def random_branch(rng: np.random.Generator, torque: float, degrees: float) -> Branch:
    """A power law, an exponential, or straight pieces."""
    kind, first, power = rng.integers(3), rng.uniform(0.05, 0.7), rng.uniform(1.7, 4)
    growth, kinks = rng.uniform(0.8, 3), np.sort(rng.uniform(0.2, 0.75, rng.integers(1, 3)))
    added = rng.uniform(0.5, 3, len(kinks))

    def shape(x: Array) -> Array:
        if kind == 0:
            return first * x + (1 - first) * x**power
        if kind == 1:
            return np.expm1(growth * x) / np.expm1(growth)
        pieces = x + np.maximum(x[:, None] - kinks, 0) @ added
        return pieces / pieces[-1]

    return branch(torque, degrees, shape)


def seeded(seed: int) -> tuple[Requirement, str]:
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
        objective=_OBJECTIVES[rng.choice(3)],
    )
    return requirement, MATERIALS[seed % len(MATERIALS)]


KNEE = asking(branch(30, 15, quadratic), limits=Limits(max_diameter=0.1, curve_tolerance=0.025))


def problem(requirement: Requirement, *material_ids: str) -> Problem:
    """In the materials named, or else in every plate."""
    catalog = open_catalog()
    plates = [each for each in catalog.materials() if "plate" in each.forms]
    chosen = tuple(each for each in plates if each.id in material_ids or not material_ids)
    return Problem(requirement, chosen, catalog.hardware())


def assembled(asked: Problem) -> Assembly:
    """The set for the positive direction."""
    disc = sets_of(FAMILY.size(asked), asked)[0]
    return Assembly(disc, tune(disc))


def flexure_mass_ratio(requirement: Requirement, material_id: str) -> float:
    """The flexures of all sets, over a linear ring's of the same peak torque and deflection."""
    linear = replace(requirement, curve=None)
    masses = []
    for family, asked in ((FAMILY, requirement), (load_family("cantilever-flexure"), linear)):
        sized = family.size(problem(replace(asked, objective="mass"), material_id))
        rim, root, thickness = (sized.parameters[n] for n in ("rim", "root_radius", "thickness"))
        rims = sized.sets * sized.count * thickness * np.pi * rim * (2 * root + rim)
        masses.append(sized.spring_mass - sized.material.density * rims)
    return float(masses[0] / masses[1])
