"""Time to design and verify coils and bars."""

import math
from collections.abc import Iterator
from functools import partial

from benchmarks.figure import Figure, seconds
from designers.families import load_family
from designers.family import Problem
from designers.requirement import Requirement
from kb.catalog import open_catalog


def measure() -> Iterator[Figure]:
    catalog = open_catalog()
    for family_id in ("helical-compression", "helical-torsion", "torsion-bar"):
        family = load_family(family_id)
        materials = tuple(each for each in catalog.materials() if each.forms & family.forms)
        problem = Problem(Requirement(30.0, math.radians(12)), materials, catalog.hardware())
        verified = seconds(partial(family.detail, problem, verify=True), repeats=3)
        yield Figure(f"A verified {family_id} design", verified, 5.0, "s")
