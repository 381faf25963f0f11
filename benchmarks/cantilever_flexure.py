"""The flexure designer: its speed, its reach, and how true it is to stress, rate and mass."""

from collections.abc import Iterator

from benchmarks import flexure_cases as cases
from benchmarks.figure import Figure, in_fresh_process, seconds
from designers.errors import DesignError
from designers.families.cantilever_flexure import FAMILY

SEEDED = 48
# A peak-basis serpentine, which needs the most passes of finite elements.
VERIFIED = [
    "design",
    "cantilever-flexure",
    "--torque=50",
    "--deflection=12",
    "--set=serpentine_factor=1.1",
    "--verify",
]


def measure() -> Iterator[Figure]:
    problems = [cases.published_problem(name) for name in cases.PUBLISHED]
    slowest = max(seconds(lambda each=each: FAMILY.detail(each), 3) for each in problems)  # type: ignore[misc]
    yield Figure("Flexure: a nominal shape, slowest of S1 to S4", slowest, 1, "s")
    elapsed, memory = in_fresh_process("-m", "springkb", *VERIFIED)
    yield Figure("Flexure: a verified peak design, whole command", elapsed, 5, "s")
    yield Figure("Flexure: a verified peak design, memory", memory, 500, "MB")

    reach = cases.furthest_showcase()
    FAMILY.detail(cases.showcase(reach))  # it can be drawn, too
    yield Figure("Flexure: deflection in Ø67 × 5 mm, nominal", reach, 16, "°", at_least=True)
    yield from _promise()


def _promise() -> Iterator[Figure]:
    rates, stresses, kept = [], [], []
    for problem in cases.seeded_problems(SEEDED):
        sized = FAMILY.size(problem)
        if not sized.feasible:
            continue
        try:
            detail = FAMILY.detail(problem, verify=True)
        except DesignError:
            kept.append(False)
            continue
        checks = {check.name: check.value for check in detail.checks}
        rates.append(abs(checks["fe_stiffness"] / problem.requirement.stiffness - 1))
        stresses.append(checks["fe_stroke_stress"] / sized.allowable)
        kept.append(abs(detail.candidate.mass / sized.mass - 1) <= 0.05)
    name = f"Flexure, {len(kept)} seeded peak designs"
    yield Figure(f"{name}: worst finite-element rate error", 100 * max(rates), 3, "%")
    yield Figure(f"{name}: highest stress over allowable", max(stresses), 1.05, "")
    share = 100 * sum(kept) / len(kept)
    yield Figure(f"{name}: within 5 % of the ranked mass", share, 95, "%", at_least=True)
