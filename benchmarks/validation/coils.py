"""Coils and bars against finite elements on the wire's section and the bar's end."""

import math
from collections.abc import Iterator

from benchmarks.figure import Comparison
from designers.families import load_family
from designers.family import Problem
from designers.requirement import Requirement
from kb.catalog import open_catalog


def compare() -> Iterator[Comparison]:
    catalog, against = open_catalog(), "Our finite elements"
    for family_id in ("helical-compression", "helical-torsion", "torsion-bar"):
        family = load_family(family_id)
        materials = tuple(each for each in catalog.materials() if each.forms & family.forms)
        problem = Problem(Requirement(30.0, math.radians(12)), materials, catalog.hardware())
        detail = family.detail(problem, verify=True)
        found, checks = detail.candidate, {each.name: each.value for each in detail.checks}
        subject = f"{family_id} for 30 N·m at 12°"
        rate, peak = checks["fe_stiffness"], checks["fe_peak_stress"] / 1e6
        yield Comparison(f"{subject}, rate", "N·m/rad", found.stiffness, None, rate, against)
        yield Comparison(f"{subject}, peak stress", "MPa", found.stress / 1e6, None, peak, against)
