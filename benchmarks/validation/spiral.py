"""The spiral's rod against finite elements, and its discs beside published ones."""

import math
from collections.abc import Iterator

from benchmarks.figure import Comparison
from designers.families.spiral import FAMILY
from designers.family import Problem
from designers.requirement import Duty, Limits, Requirement
from kb.catalog import open_catalog

# Radius and thickness in mm, rate in N·m/rad, deflection in degrees. Second-hand, with no
# material, life or shape, so they only show whether our room is of the right order.
PUBLISHED = {
    "Tsagarakis 2009": (35, 10, 153, 10),
    "Lagoda 2010": (37.5, 15, 353, 16.23),
    "Carpino 2012": (42.5, 3, 92, 4.76),
    "Wang 2013": (41.5, 10.5, 800, 7.16),
    "dos Santos 2015": (62.5, 6, 150, 5.73),
    "Georgiev 2017": (74, 9.5, 600, 20),
}
DISC = Requirement(30.0, math.radians(12))
SHORT_ARMS = Requirement(100.0, math.radians(1))
CLOCK_SPRING = Requirement(0.02, math.pi, duty=Duty(one_way=True))


def posed(requirement: Requirement) -> Problem:
    catalog = open_catalog()
    materials = tuple(each for each in catalog.materials() if each.forms & FAMILY.forms)
    return Problem(requirement, materials, catalog.hardware())


def compare() -> Iterator[Comparison]:
    cases = {"Spiral disc": DISC, "Short-armed disc": SHORT_ARMS, "Clock spring": CLOCK_SPRING}
    for name, requirement in cases.items():
        detail = FAMILY.detail(posed(requirement), verify=True)
        built, found = detail.candidate, {check.name: check.value for check in detail.checks}
        against = "plane-stress finite elements"
        rates = built.stiffness, None, found["fe_stiffness"]
        stresses = built.stress / 1e6, None, found["fe_peak_stress"] / 1e6
        yield Comparison(f"{name}, rate", "N·m/rad", *rates, against)
        yield Comparison(f"{name}, peak stress", "MPa", *stresses, against)
    yield from beside_published()


def beside_published() -> Iterator[Comparison]:
    for name, (radius, thickness, stiffness, degrees) in PUBLISHED.items():
        travel = math.radians(degrees)
        requirement = Requirement(
            stiffness * travel,
            travel,
            limits=Limits(max_length=thickness * 1e-3),
            duty=Duty(cycles=1e3, safety_factor=1.0),
            objective="diameter",
        )
        subject = f"Least spiral diameter at yield for the load and thickness of {name}"
        diameter = FAMILY.size(posed(requirement)).diameter
        yield Comparison(subject, "mm", 1e3 * diameter, 2 * radius, against=f"{name}, second-hand")
