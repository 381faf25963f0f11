"""The flexure rings that tests, benchmarks and the validation table share."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from designers.families.cantilever_flexure import FAMILY
from designers.family import Problem
from designers.requirement import Duty, Limits, Objective, Requirement, StressBasis
from kb.catalog import open_catalog

RATE = 150.0  # N·m/rad, of every spring in Bons et al.
NOMINAL = Duty(design_stress=912e6, stress_basis="nominal")


@dataclass(frozen=True)
class Published:
    """A row of Tables I and II of Bons et al., in degrees, mm, g and N·m/rad."""

    degrees: float
    root_radius: float
    contact_radius: float
    flexures: int
    serpentine_factor: float
    density_factor: float
    mass: float
    measured_rate: float | None


PUBLISHED = {
    "S1": Published(12.6, 31, 6, 24, 1.00, 0.40, 57.3, 155.9),
    "S2": Published(14.5, 31, 6, 24, 1.24, 0.53, 71.0, 159.3),
    "S3": Published(12.1, 26, 6, 24, 1.32, 0.53, 51.8, 154.9),
    "S4": Published(13.4, 26, 5.1, 31, 1.17, 0.64, 60.1, None),
}


def problem(requirement: Requirement, material_id: str = "ss420", **pins: float) -> Problem:
    catalog = open_catalog()
    materials = tuple(each for each in catalog.materials() if each.id == material_id)
    return Problem(requirement, materials, catalog.hardware(), pins)


def published_problem(name: str) -> Problem:
    row = PUBLISHED[name]
    angle = math.radians(row.degrees)
    return problem(
        Requirement(RATE * angle, angle, duty=NOMINAL),
        flexures=row.flexures,
        root_radius=row.root_radius * 1e-3,
        contact_radius=row.contact_radius * 1e-3,
        thickness=4.5e-3,
        rim=2.5e-3,
    )


def showcase(degrees: float, duty: Duty = NOMINAL) -> Problem:
    """150 N·m/rad in Ø67 by 5 mm."""
    angle, room = math.radians(degrees), Limits(max_diameter=67e-3, max_length=5e-3)
    return problem(Requirement(RATE * angle, angle, limits=room, duty=duty))


def furthest_showcase(duty: Duty = NOMINAL) -> float:
    """The largest deflection that is ranked as fitting, in degrees, to 0.01°."""
    low, high = 1000, 2400
    while high - low > 1:
        middle = (low + high) // 2
        fits = FAMILY.size(showcase(middle / 100, duty)).feasible
        low, high = (middle, high) if fits else (low, middle)
    return low / 100


def seeded_problems(count: int, basis: StressBasis = "peak") -> Iterator[Problem]:
    """1 to 300 N·m and 2 to 25° in three materials. Least diameter makes the flexures wind."""
    objectives: tuple[Objective, ...] = ("mass", "diameter", "volume", "mass")
    for number in range(count):
        random = np.random.default_rng([2024, number])
        torque, degrees = np.exp(random.uniform(np.log([1, 2]), np.log([300, 25]))).tolist()
        duty = Duty(
            cycles=float(random.choice([1e3, 1e5, 1e5, 1e7])),
            one_way=random.random() < 0.15,
            stress_basis=basis,
        )
        limits = Limits(min_bore=4e-3 * torque ** (1 / 3) * (random.random() < 0.25))
        requirement = Requirement(
            torque,
            math.radians(degrees),
            duty=duty,
            limits=limits,
            objective=objectives[number % 4],
        )
        yield problem(requirement, ("ss420", "ti-6al-4v", "al7075-t6")[number % 3])
