"""Sizing: when the family applies, what it promises, its limits and its pins."""

from dataclasses import replace

import numpy as np
import pytest

from benchmarks.dense import densest_best
from benchmarks.stack_cases import asking, branch, quadratic, seeded
from designers.curve import TargetCurve
from designers.errors import DesignError, InputError
from designers.families import load_family
from designers.laws import Strength
from designers.requirement import Duty, Limits, Requirement
from tests.support import problem_for

FAMILY = load_family("progressive-flexure")
KNEE = branch(30, 15, quadratic)


def size(requirement, materials=("ss420",), **pins):
    return FAMILY.size(problem_for(FAMILY, requirement, materials, **pins))


def test_it_applies_only_to_a_curve_that_stiffens():
    line, softening = branch(30, 12, lambda x: x), branch(30, 12, np.sqrt)
    bent = TargetCurve((softening,), (line,))
    assert "does not apply" in FAMILY.why_not(Requirement(30, 0.2))
    assert "does not apply" in FAMILY.why_not(asking(line))
    assert "does not stiffen" in FAMILY.why_not(replace(asking(softening), curve=bent))
    assert "straight" in FAMILY.why_not(Requirement(30, 0.02, straight=True))
    assert FAMILY.why_not(asking(KNEE)) is None


@pytest.mark.parametrize("seed", range(10))
def test_the_groups_of_a_feasible_stack_follow_the_curve(seed):
    requirement, material = seeded(seed)
    sized = size(requirement, (material,))
    assert sized.feasible
    assert sized.sets == (2 if requirement.both_ways else 1)
    for side, wanted in zip(("", "reverse_"), requirement.curve.wanted, strict=False):
        groups = sized.parameters[f"{side}groups"]
        torques = sum(
            g["stiffness"] * np.maximum(np.subtract(wanted.angles, g["engages_at"]), 0)
            for g in groups
        )
        error = np.abs(torques - wanted.torques).max() / requirement.load
        assert error <= sized.curve_error <= requirement.limits.curve_tolerance
        for group in groups:
            assert 1 <= group["serpentine_factor"] < np.sqrt(2)
            assert group["flexures"] % sized.parameters[f"{side}repeats"] == 0
            assert group["stress"] <= sized.allowable * (1 + 1e-9)
    most = FAMILY.energy_per_mass(sized.material, sized.allowable)
    assert sized.energy < most * sized.spring_mass / sized.sets**0.5
    assert sized.energy < FAMILY.law.by_volume(sized.volume, Strength(sized.stress), sized.material)


def test_a_tolerance_out_of_reach_is_a_violation_and_can_be_relaxed_to():
    sized = size(asking(KNEE, limits=Limits(curve_tolerance=0.002)))
    (missed,) = sized.violations
    assert (missed.limit, missed.allowed) == ("curve_tolerance", 0.002)
    assert missed.needed == sized.curve_error
    assert size(asking(KNEE, limits=Limits(curve_tolerance=1.02 * missed.needed))).feasible


def test_limits_are_kept_and_cost_mass():
    free = size(asking(KNEE))
    limits = Limits(max_diameter=0.08, min_bore=0.015, curve_tolerance=0.03)
    held = size(asking(KNEE, limits=limits))
    assert held.feasible
    assert held.diameter <= 0.08 < free.diameter
    assert held.parameters["bore"] >= 0.015
    assert held.mass > free.mass


def test_one_way_needs_one_set():
    both, one = size(asking(KNEE)), size(asking(KNEE, duty=Duty(one_way=True)))
    assert (both.sets, one.sets) == (2, 1)
    assert one.mass < both.mass / 2


@pytest.mark.parametrize(
    "pins",
    [
        {"root_radius": 0.04},
        {"contact_radius": 0.012, "repeats": 3},
        {"thickness": 0.004, "count": 2},
        {"root_radius": 0.045, "contact_radius": 0.01, "thickness": 0.006},
        {"stages": 3, "rim": 0.006},
    ],
)
def test_pins_are_exact(pins):
    sized = size(asking(KNEE), **pins)
    assert sized.feasible
    found = {"count": sized.count, **sized.parameters}
    assert {name: found[name] for name in pins} == pytest.approx(pins, rel=1e-9)


def test_a_pin_for_a_direction_that_does_not_differ_is_refused():
    with pytest.raises(InputError, match="Pin thickness instead"):
        size(asking(KNEE), reverse_thickness=0.004)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("torque", [1e-4, 1e5])
@pytest.mark.parametrize("degrees", [0.01, 10, 3600])
def test_the_nearest_design_is_finite_anywhere(torque, degrees):
    problem = problem_for(FAMILY, asking(branch(torque, degrees, quadratic)), ("ss420",))
    sized = FAMILY.size(problem)
    figures = [sized.mass, sized.volume, sized.stress, sized.curve_error]
    figures += [value for group in sized.parameters["groups"] for value in group.values()]
    assert np.isfinite(figures).all()
    assert sized.mass > 0
    assert all(not shape.geometry.is_empty for shape in FAMILY.sketch(sized, problem).shapes)
    if degrees == 3600:
        assert "deflection" in {each.limit for each in sized.violations}
        with pytest.raises(DesignError, match="deflection"):
            FAMILY.detail(problem)


@pytest.mark.parametrize(
    "seed", [0, *(pytest.param(each, marks=pytest.mark.slow) for each in range(1, 24))]
)
def test_the_optimum_is_near_that_of_a_dense_search(seed):
    requirement, _ = seeded(seed)
    problem = problem_for(FAMILY, requirement)
    best = densest_best(FAMILY, problem, 400_000)
    assert getattr(FAMILY.size(problem), requirement.objective) <= 1.03 * best
