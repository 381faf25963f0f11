import pytest

from benchmarks.dense import densest_best, spread_of_requirements
from kb.ranking import entrants
from kb.ranking.order import measure
from kb.request import Query
from tests.support import seeded_catalog

SPREAD = spread_of_requirements(60)
CASES = [
    pytest.param(each, id=str(index), marks=[pytest.mark.slow] * (index >= 6))
    for index, each in enumerate(SPREAD)
]


@pytest.mark.parametrize("requirement", CASES)
def test_each_optimum_is_within_three_percent_of_a_dense_search(requirement):
    compared = 0
    for entrant in entrants(seeded_catalog(), Query(requirement)):
        if entrant.why_not(requirement):
            continue
        found = entrant.size(requirement)
        dense = densest_best(entrant.family, entrant.problem(requirement), points=400_000)
        compared += 1
        if dense is not None:
            assert found.feasible, entrant.id
            assert measure(found, requirement.objective) <= 1.03 * dense, entrant.id
    assert compared >= 7
