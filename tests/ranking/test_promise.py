"""The detailed design of a ranked candidate exists, fits the limits and weighs within 5 % of it."""

import pytest

from benchmarks.dense import spread_of_requirements
from designers.families import family_ids
from kb.design import design
from kb.ranking import entrants
from kb.request import Query, resolve
from tests.support import seeded_catalog

CURVES = [
    resolve(inputs).requirement
    for inputs in (
        {"polynomial": "0.5,0.05,0.012", "deflection": 12, "max_diameter": 100},
        {"polynomial": "0.18,0.213,0.687", "deflection": 3},
    )
]


@pytest.mark.parametrize("family", family_ids())
@pytest.mark.parametrize("most", [2, pytest.param(25, marks=pytest.mark.slow)])
def test_the_ranking_keeps_its_promise(family, most):
    kept = 0
    for requirement in [*spread_of_requirements(40, seed=11), *CURVES]:
        (entrant,) = entrants(seeded_catalog(), Query(requirement, families=(family,)))
        if entrant.why_not(requirement) or not (ranked := entrant.size(requirement)).feasible:
            continue
        detailed = design(entrant, requirement, verify=True)
        assert detailed.feasible, (requirement, detailed.failure, detailed.candidate.violations)
        real = detailed.candidate
        assert real.mass == pytest.approx(ranked.mass, rel=0.05), requirement
        assert real.diameter <= requirement.limits.max_diameter * (1 + 1e-9)
        assert real.length <= requirement.limits.max_length * (1 + 1e-9)
        if (kept := kept + 1) == most:
            break
    assert kept >= 1
