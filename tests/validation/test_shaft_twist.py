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
def test_the_narrowest_design_warns_of_its_shaft(family_id, degrees):
    family = load_family(family_id)
    need = Requirement(60.0, math.radians(degrees), objective="diameter")
    detail = family.detail(problem_for(family, need))
    (loss,) = (check.value for check in detail.checks if check.name == "shaft_twist")
    assert 0.02 < loss < 1
    assert f"the rate falls by up to {loss:.0%}" in detail.candidate.notes[-1]


def test_a_flat_ring_needs_no_warning():
    family = load_family("cantilever-flexure")
    need = Requirement(30.0, math.radians(12), limits=Limits(max_diameter=0.08))
    assert not any(
        "twists" in note for note in family.detail(problem_for(family, need)).candidate.notes
    )
