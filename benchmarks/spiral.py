"""How long the spiral takes to size and to verify."""

import math
from collections.abc import Iterator
from functools import partial

from benchmarks.figure import Figure, seconds
from designers.families.spiral import FAMILY
from designers.family import Problem
from designers.requirement import Duty, Requirement
from kb.catalog import open_catalog

DISC = Requirement(30.0, math.radians(12))
CLOCK_SPRING = Requirement(0.02, math.pi, duty=Duty(one_way=True))


def posed(requirement: Requirement, **pins: float) -> Problem:
    catalog = open_catalog()
    materials = tuple(each for each in catalog.materials() if each.forms & FAMILY.forms)
    return Problem(requirement, materials, catalog.hardware(), pins)


def measure() -> Iterator[Figure]:
    sizing = seconds(partial(FAMILY.size, posed(DISC)))
    yield Figure("Size a spiral over all materials", 1e3 * sizing, 15, "ms")
    for name, requirement in (("spiral disc", DISC), ("clock spring", CLOCK_SPRING)):
        verified = partial(FAMILY.detail, posed(requirement), verify=True)
        yield Figure(f"Verified {name}", seconds(verified, repeats=1), 5, "s")
