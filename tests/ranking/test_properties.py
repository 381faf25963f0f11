"""What must hold for every family, whatever is asked."""

import math
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from designers.families import family_ids
from designers.requirement import Duty, Limits, Requirement
from kb.output import json_text
from kb.ranking import entrants, rank, ranking_to_dict
from kb.ranking.order import measure
from kb.request import Query
from tests.ranking.recompute import recomputed
from tests.support import seeded_catalog

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


def spread(low, high):
    return st.integers(0, 1000).map(lambda step: low * (high / low) ** (step / 1000))


@st.composite
def requirements(draw):
    torque, angle = draw(spread(0.01, 2000)), math.radians(draw(spread(0.5, 360)))
    # Limits near the size of a real spring for that energy, so that they bind but do not bar all.
    size = 0.04 * max(torque * angle / 2, 0.05 * torque, 0.01) ** (1 / 3)

    def maybe(low, high):
        return draw(st.one_of(st.just(math.inf), spread(low, high)))

    limits = Limits(
        max_diameter=maybe(size, 4 * size),
        max_length=maybe(0.1 * size, 3 * size),
        max_mass=maybe(800 * size**3, 8000 * size**3),
        min_bore=draw(st.sampled_from([0.0, 0.0, 0.2 * size])),
    )
    duty = Duty(cycles=draw(st.sampled_from([1e5, 1e3, 1e7])), one_way=draw(st.booleans()))
    objective = draw(st.sampled_from(["mass", "mass", "volume", "diameter", "length"]))
    return Requirement(torque, angle, limits=limits, duty=duty, objective=objective)


def applying(requirement):
    field = entrants(seeded_catalog(), Query(requirement))
    return [each for each in field if not each.why_not(requirement)]


@settings(max_examples=40)
@given(requirements())
def test_feasible_candidates_meet_everything_when_recomputed(requirement):
    limits = requirement.limits
    for entrant in applying(requirement):
        found = entrant.size(requirement)
        if not found.feasible:
            continue
        slack = 1 + 1e-9
        assert found.mass <= limits.max_mass * slack
        assert found.diameter <= limits.max_diameter * slack
        assert found.length <= limits.max_length * slack
        assert found.stress <= found.allowable * slack
        assert found.stiffness == pytest.approx(requirement.stiffness, rel=0.02)
        assert found.count <= requirement.max_count
        recomputed(found, requirement)

        per_set = found.spring_mass / found.sets
        assert (
            found.energy
            <= per_set * entrant.family.energy_per_mass(found.material, found.allowable) * slack
        )
        assert found.spring_mass <= found.volume * found.material.density


@settings(max_examples=25)
@given(requirements(), st.sampled_from([1.002, 1.05, 1.5, math.inf]), st.integers(0, 3))
def test_loosening_a_limit_never_hurts(requirement, factor, which):
    name = ("max_diameter", "max_length", "max_mass", "min_bore")[which]
    value = getattr(requirement.limits, name)
    value = value / factor if name == "min_bore" else value * factor
    looser = replace(requirement, limits=replace(requirement.limits, **{name: value}))
    for entrant in applying(requirement):
        before, after = entrant.size_many([requirement, looser])
        if before.feasible:
            assert after.feasible, entrant.id
            least = measure(before, requirement.objective)
            assert measure(after, requirement.objective) <= 1.01 * least, entrant.id


@pytest.mark.parametrize("torque", [1e-4, 1e5])
@pytest.mark.parametrize("degrees", [0.01, 3600])
def test_the_corners_of_the_range_give_finite_answers(torque, degrees):
    requirement = Requirement(torque, math.radians(degrees), limits=Limits(max_diameter=0.1))
    record = ranking_to_dict(rank(seeded_catalog(), Query(requirement)))
    assert sorted(each["family"] for each in record["candidates"]) == family_ids()
    assert "Infinity" not in json_text(record)  # NaN raises


def test_a_batch_gives_what_each_problem_gives_alone():
    batch = [Requirement(torque, 0.2, limits=Limits(max_diameter=0.09)) for torque in (3, 30, 90)]
    for entrant in applying(batch[0]):
        assert entrant.size_many(batch) == [entrant.size(each) for each in batch]
