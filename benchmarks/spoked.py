"""`python -m benchmarks.spoked`: how 48 seeded spoked designs fare by finite elements."""

import math

import numpy as np

from designers.families.spoked_hinged import FAMILY
from designers.family import Problem
from designers.requirement import Duty, Limits, Objective, Requirement
from kb.catalog import Catalog, open_catalog

_OBJECTIVES: tuple[Objective, ...] = ("mass", "volume", "diameter", "length")


def seeded_problem(catalog: Catalog, seed: int) -> Problem:
    """From 0.3 to 1,500 N·m and 0.5 to 20°, in one material; half have their segments pinned."""
    rng = np.random.default_rng(seed)
    torque, degrees = np.exp(rng.uniform(np.log([0.3, 0.5]), np.log([1500, 20]))).tolist()
    need = Requirement(
        torque,
        math.radians(degrees),
        limits=Limits(max_length=0.06, min_bore=0.012 * (seed % 5 == 0)),
        duty=Duty(one_way=seed % 7 == 0),
        objective=_OBJECTIVES[seed // 2 % 4],
    )
    pins: dict[str, float | str] = {"ends": "hinged"} if seed % 3 else {}
    if seed % 2:
        pins["segments"] = int(rng.integers(1 if degrees < 2 else 2, 8))
    plates = [each for each in catalog.materials() if each.forms & FAMILY.forms]
    return Problem(need, (plates[rng.integers(len(plates))],), catalog.hardware(), pins)


def _ratios(problem: Problem) -> dict[str, float]:
    detail = FAMILY.detail(problem, verify=True)
    cut, checks = detail.candidate, {each.name: each.value for each in detail.checks}
    return {
        "finite-element rate ÷ target": checks["fe_stiffness"] / problem.requirement.stiffness,
        "peak stress ÷ allowable": max(checks["fe_peak_stress"], cut.stress) / cut.allowable,
        "mass ÷ ranked mass": cut.mass / FAMILY.size(problem).mass,
        "gap in the stroke, mm": checks["gap_in_stroke"] * 1e3,
        "checks and limits missed": len(cut.violations) + sum(not c.passed for c in detail.checks),
    }


if __name__ == "__main__":
    problems = [seeded_problem(open_catalog(), seed) for seed in range(48)]
    rows = [_ratios(each) for each in problems if FAMILY.size(each).feasible]
    print(f"{len(rows)} of {len(problems)} are feasible")
    for name in rows[0]:
        print(f"{name}: {min(r[name] for r in rows):.3f} to {max(r[name] for r in rows):.3f}")
