"""Sizing and detail, as a user meets them."""

import json
import math
from dataclasses import replace
from math import radians

import numpy as np
import pytest

from designers.curve import Branch
from designers.errors import DesignError
from designers.export import files
from designers.laws import Strength
from designers.requirement import Duty, Limits, Manufacturing, Requirement
from kb.curves import from_profile
from tests.leaf_cam.needs import FAMILY, following, power_series, seeded
from tests.support import problem_for, sample

KNEE = Requirement(30.0, radians(12), limits=Limits(max_diameter=0.08))
CUBIC = power_series(21.0, radians(3), (0.54, 1.917, 18.549))


def seeds(quick, most, also=()):
    """The first few, and `also` (which once failed), run by default."""
    slow = pytest.mark.slow
    return [n if n < quick or n in also else pytest.param(n, marks=slow) for n in range(most)]


@pytest.mark.parametrize("seed", seeds(5, 120, also=(25, 26)))
def test_a_feasible_design_keeps_the_rankings_promise(seed):
    problem = seeded(seed)
    sized, need = FAMILY.size(problem), problem.requirement
    assert sized.feasible
    detail = FAMILY.detail(problem, verify=True)
    assert [check.name for check in detail.checks if not check.passed] == []
    assert 0.95 * sized.mass < detail.candidate.mass <= sized.mass
    assert sized.energy < sized.spring_mass * FAMILY.energy_per_mass(sized.material, sized.stress)
    assert sized.energy < FAMILY.law.by_volume(sized.volume, Strength(sized.stress), sized.material)

    spring, cam, _ = detail.parts
    assert spring.outlines[0].is_valid and cam.outlines[0].is_valid
    if need.limits.min_bore:
        assert np.hypot(*cam.outlines[0].interiors[0].xy).min() >= need.limits.min_bore / 2 - 1e-9
    for angle in detail.travel[[0, -1]]:
        for shape in detail.pose(angle).shapes:
            assert shape.geometry.is_valid
            assert np.hypot(*shape.geometry.exterior.xy).max() <= sized.diameter / 2 + 1e-9

    solved = detail.charts[0].series[1]
    wanted = np.abs(solved.x) * need.stiffness
    if need.curve:
        first, last = (need.curve.wanted[i].torque(np.abs(solved.x)) for i in (0, -1))
        wanted = np.where(solved.x >= 0, first, last)
    assert np.abs(np.abs(solved.y) - wanted).max() < 0.01 * need.load


def test_the_tips_of_a_pair_keep_a_gap_wider_than_the_least_feature():
    making = Manufacturing(min_gap=0.8e-3)
    need = Requirement(0.0757, radians(31.3), duty=Duty(1e7), making=making, objective="diameter")
    checks = {each.name: each for each in FAMILY.detail(problem_for(FAMILY, need)).checks}
    assert checks["min_gap"].value >= 0.798e-3


def test_a_rate_keeps_the_contact_at_the_tip():
    detail = FAMILY.detail(problem_for(FAMILY, KNEE))
    sized, checks = detail.candidate.parameters, {each.name: each.value for each in detail.checks}
    assert checks["working_length"] == pytest.approx(sized["leaf_length"], rel=0.02)
    assert detail.load == pytest.approx(KNEE.stiffness * detail.travel)
    assert detail.candidate.diameter <= 0.08 and detail.candidate.sets == 2


def test_one_way_needs_one_set():
    both = FAMILY.size(problem_for(FAMILY, KNEE))
    one = FAMILY.size(problem_for(FAMILY, replace(KNEE, duty=Duty(one_way=True))))
    assert one.sets == 1
    assert 0.5 * both.mass < one.mass < 0.7 * both.mass  # half the leaves, but still a base and hub


def test_the_flank_is_convex_and_no_sharper_than_its_nose():
    corner = Branch((0.0, 0.05, 0.1), (0.0, 2.0, 10.0))
    detail = FAMILY.detail(problem_for(FAMILY, following(corner)))
    chords = np.diff(detail.profiles["cam_curve"][::10] @ np.array([1, 1j]))
    turns = np.diff(np.angle(chords))
    assert turns.min() > -1e-6
    nose = detail.candidate.parameters["nose_radius"]
    assert (turns * nose < 1.05 * (np.abs(chords[1:]) + np.abs(chords[:-1])) / 2).all()


def test_each_direction_has_its_own_flank_and_leaves():
    strong, weak = power_series(20.0, 0.1, (1, 0, 2)), power_series(5.0, 0.06, (1, 0, 3))
    detail = FAMILY.detail(problem_for(FAMILY, following(weak, strong)))
    sized = detail.candidate.parameters
    assert sized["second_root_height"] < sized["root_height"]
    assert detail.travel[[0, -1]] == pytest.approx((-0.1, 0.06))
    assert detail.load[[0, -1]] == pytest.approx((-20.0, 5.0))
    assert set(detail.profiles) == {"cam_curve", "cam_curve_negative"}


@pytest.mark.parametrize(
    ("torques", "reason"),
    [((0.0, 8.0, 10.0), "softens after 5"), ((0.0, 0.1, 10.0), "too abruptly at 5")],
)
def test_a_curve_that_cannot_be_followed_is_explained_with_its_angle(torques, reason):
    wanted = Branch((0.0, radians(5), radians(7)), torques)
    need = following(wanted, limits=Limits(curve_tolerance=0.002))
    sized = FAMILY.size(problem_for(FAMILY, need))
    assert sized.violations[0].limit == "curve_tolerance"
    assert sized.violations[0].needed == sized.curve_error
    assert any(reason in note for note in sized.notes), sized.notes


def test_the_prosthetic_ankle_is_followed_as_nearly_as_it_can_be():
    """Its short branch softens, so no stiffening spring does better than a straight line there."""
    curve = from_profile(sample("desr_desired_dorsal.csv"))
    need = Requirement(curve.peak_torque, curve.deflection, curve=curve)
    need = replace(need, limits=Limits(curve_tolerance=0.06))
    detail = FAMILY.detail(problem_for(FAMILY, need))
    assert detail.candidate.feasible and all(check.passed for check in detail.checks)
    assert detail.candidate.curve_error <= 1.05 * curve.error(curve.stiffening)
    assert any("softens after" in note for note in detail.candidate.notes)


@pytest.mark.parametrize(
    "pins",
    [
        {"leaves": 3},
        {"width": 5e-3, "count": 3},
        {"root_height": 2e-3},
        {"tip_height": 1e-3},
        {"tip_radius": 7e-3, "leaf_length": 25e-3},
        {"root_height": 2e-3, "width": 10e-3},
        {"least_stiffness": 145.0, "steps": 50, "friction": 0.0},
    ],
)
def test_pins_are_exact(pins):
    sized = FAMILY.size(problem_for(FAMILY, Requirement(30.0, radians(12)), **pins))
    assert sized.feasible
    found = {**sized.parameters, "count": sized.count}
    assert {name: found[name] for name in pins} == pytest.approx(pins, rel=1e-9)


def test_a_stiffer_tip_trades_error_for_mass():
    faithful = FAMILY.size(problem_for(FAMILY, following(CUBIC)))
    stiffer = FAMILY.size(problem_for(FAMILY, following(CUBIC), least_stiffness=100.0))
    assert faithful.curve_error < 1e-4 < 0.03 < stiffer.curve_error < 0.05
    assert stiffer.feasible and stiffer.mass < 0.6 * faithful.mass
    detail = FAMILY.detail(problem_for(FAMILY, following(CUBIC), least_stiffness=100.0))
    assert all(check.passed for check in detail.checks)  # it stores more than the curve does


@pytest.mark.parametrize("seed", seeds(3, 40))
def test_the_optimum_is_within_three_percent_of_a_long_search(seed):
    problem = seeded(4 * seed + (seed % 8 == 7))
    quick, long = FAMILY.size(problem), FAMILY.size(replace(problem, effort=8))
    objective = problem.requirement.objective
    assert quick.feasible >= long.feasible
    assert not long.feasible or getattr(quick, objective) < 1.03 * getattr(long, objective)


def test_loosening_a_limit_never_hurts():
    needs = [replace(KNEE, limits=Limits(max_diameter=each)) for each in (0.05, 0.06, 0.08, 0.2)]
    found = FAMILY.size_many([problem_for(FAMILY, need) for need in needs])
    masses = np.array([each.mass for each in found])
    assert all(each.feasible for each in found) and (masses[1:] < 1.01 * masses[:-1]).all()


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("curved", [False, True])
@pytest.mark.parametrize(
    ("torque", "degrees"), [(1e-4, 0.01), (1e-4, 3600), (1e5, 0.01), (1e5, 3600)]
)
def test_the_corners_of_the_range_are_finite(torque, degrees, curved):
    angle = radians(degrees)
    need = (
        following(power_series(torque, angle, (1, 0, 5))) if curved else Requirement(torque, angle)
    )
    problem = replace(problem_for(FAMILY, need), effort=0.3)
    sized = FAMILY.size(problem)
    figures = [sized.mass, sized.volume, sized.stress, *(each.needed for each in sized.violations)]
    json.dumps([figures, dict(sized.parameters)], allow_nan=False)
    assert sized.mass > 0
    assert all(math.isfinite(each.geometry.area) for each in FAMILY.sketch(sized, problem).shapes)


def test_a_design_that_only_misses_a_limit_is_drawn_and_any_other_is_refused():
    heavy = FAMILY.detail(problem_for(FAMILY, replace(KNEE, limits=Limits(max_mass=0.01))))
    (missed,) = heavy.candidate.violations
    assert (missed.limit, missed.needed) == ("max_mass", heavy.candidate.mass)
    assert "cut it from cam.dxf" in files(heavy)["parts.txt"].decode().splitlines()[1]
    with pytest.raises(DesignError, match="deflection is too large"):
        FAMILY.detail(problem_for(FAMILY, Requirement(1.0, radians(90))))
