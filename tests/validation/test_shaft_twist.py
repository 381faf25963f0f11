"""The twist of a shaft under a stack, against a chain of discrete springs."""

import math

import pytest

from designers.families import load_family
from designers.requirement import Limits, Requirement
from scaling.bar import wind_up_loss
from tests.support import problem_for


@pytest.mark.parametrize("rigidity", [0.2, 3.0, 100.0])
def test_the_loss_is_that_of_a_chain_of_discs(rigidity):
    discs, rate = 20_000, 0.0
    for _ in range(discs):  # from the free end: one more disc, behind one more length of shaft
        rate = 1 / (1 / (rate + 1 / discs) + 1 / (discs * rigidity))
    assert wind_up_loss(1.0, 1.0, rigidity) == pytest.approx(1 - rate, rel=1e-3)


@pytest.mark.parametrize(
    ("family_id", "degrees"),
    [
        ("cantilever-flexure", 4),
        ("spiral", 4),
        ("spoked-hinged", 2),
        ("helical-compression", 4),
        ("helical-torsion", 30),
    ],
)
@pytest.mark.parametrize("bore", [0.0, 0.012])
def test_the_narrowest_design_keeps_its_shaft_stiff(family_id, degrees, bore):
    family, limits = load_family(family_id), Limits(min_bore=bore)
    need = Requirement(60.0, math.radians(degrees), limits=limits, objective="diameter")
    detail = family.detail(problem_for(family, need))
    (loss,) = (check.value for check in detail.checks if check.name == "shaft_twist")
    assert detail.candidate.feasible
    assert 0.01 < loss < 0.02  # sized for strength alone, these lose up to 60 %
