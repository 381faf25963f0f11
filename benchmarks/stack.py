"""The progressive stack's speed."""

from collections.abc import Iterator
from itertools import count

from benchmarks.figure import Figure, seconds
from benchmarks.stack_cases import KNEE, asking, branch, problem, quadratic
from designers.families.progressive_flexure import FAMILY


def measure() -> Iterator[Figure]:
    torques = count(30)  # a new curve each time, as a curve's splits are remembered

    def size(*degrees: float) -> None:
        FAMILY.size(problem(asking(*(branch(next(torques), each, quadratic) for each in degrees))))

    yield Figure("Stack: sizing for a new curve", 1e3 * seconds(lambda: size(15)), 400, "ms")
    unlike = 1e3 * seconds(lambda: size(15, 8))
    yield Figure("Stack: sizing for a new curve whose directions differ", unlike, 400, "ms")
    verified = seconds(lambda: FAMILY.detail(problem(KNEE), verify=True), repeats=3)
    yield Figure("Stack: a full, verified design", verified, 10, "s")
