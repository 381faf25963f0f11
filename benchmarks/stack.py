"""The progressive stack's speed."""

from collections.abc import Iterator

from benchmarks.figure import Figure, seconds
from benchmarks.stack_cases import KNEE, problem
from designers.families.progressive_flexure import FAMILY


def measure() -> Iterator[Figure]:
    verified = seconds(lambda: FAMILY.detail(problem(KNEE), verify=True), repeats=3)
    yield Figure("Stack: a full, verified design", verified, 10, "s")
