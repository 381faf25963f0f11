import math

import numpy as np
import pytest

from benchmarks.calibration.spiral import cell
from designers.errors import InputError
from designers.families.spiral import FAMILY
from designers.families.spiral.coil import Coil
from designers.families.spiral.family import narrowed
from designers.families.spiral.layout import lay_out_stock
from designers.families.spiral.response import RADIUS_RATIOS, TURNS, WINDS, respond
from designers.search.rows import rows_of
from designers.search.space import Space
from scaling import spiral
from tests.spiral.cases import problem, seeded_problem


def test_a_gripper_gets_a_flat_clock_spring_thinner_than_can_be_cut():
    found = FAMILY.size(problem(0.02, 180, one_way=True))
    t, b, length = (found.parameters[name] for name in ("thickness", "width", "strip_length"))
    assert found.feasible
    assert found.parameters["arms"] == 1
    assert t < 0.4e-3
    assert 4 < b / t <= 15
    assert 3 < found.parameters["turns"] < 8
    textbook = found.count * spiral.rate(found.material.youngs_modulus, b, t, length)
    assert textbook == pytest.approx(0.02 / math.pi, rel=0.02)
    assert {item.name for item in found.hardware} == {"arbor", "anchor ring"}
    assert "both ends clamped" in found.notes[0]


def test_a_joint_gets_a_disc_whose_arms_make_about_one_turn():
    found = FAMILY.size(problem(30, 12))
    assert found.feasible
    assert found.parameters["arms"] in (2, 3)
    assert found.parameters["turns"] == pytest.approx(1, abs=0.2)
    assert found.energy < found.spring_mass * FAMILY.energy_per_mass(found.material, found.stress)


@pytest.mark.parametrize(
    "pins",
    [
        {"arms": 2},
        {"thickness": 3e-3},
        {"width": 8e-3},
        {"turns": 1.5},
        {"strip_length": 0.2},
        {"inner_radius": 0.02},
        {"outer_radius": 0.035},
        {"inner_radius": 0.02, "outer_radius": 0.04},
        {"thickness": 4e-3, "width": 10e-3},
    ],
)
def test_pins_are_kept_exactly(pins):
    found = FAMILY.size(problem(30, 12, **pins))
    assert found.feasible
    assert {name: found.parameters[name] for name in pins} == pytest.approx(pins, rel=1e-9)
    assert found.stiffness == pytest.approx(30 / math.radians(12), rel=0.02)


def test_impossible_pins_are_named():
    with pytest.raises(InputError, match="inner_radius"):
        FAMILY.size(problem(30, 12, inner_radius=0.04, outer_radius=0.03))
    with pytest.raises(InputError, match="strip"):
        FAMILY.size(problem(30, 12, materials=("ti-6al-4v",), arms=1))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("torque", [1e-4, 1e5])
@pytest.mark.parametrize("degrees", [0.01, 3600])
@pytest.mark.parametrize("materials", [(), ("al7075-t6",)])
def test_the_corners_of_the_range_give_a_finite_design_and_sketch(torque, degrees, materials):
    posed = problem(torque, degrees, materials=materials)
    found = FAMILY.size(posed)
    assert np.isfinite([found.mass, found.volume, found.stress, *found.parameters.values()]).all()
    assert all(item.mass > 0 for item in found.hardware)
    assert FAMILY.sketch(found, posed).shapes[-1].geometry.area > 0


def over_a_grid(posed, points):
    """The objective found by the search, over the best on an even grid."""
    space = Space(FAMILY, rows_of(FAMILY, narrowed(posed)))
    grid = np.reshape(np.meshgrid(*[np.linspace(0, 1, points)] * 3), (3, 1, -1))
    best = math.inf
    with np.errstate(all="ignore"):
        for row in range(len(space.rows)):
            cost, miss, *_ = space.score(np.array([row]), grid)
            best = min(best, np.where(miss < 1e-9, cost, np.inf).min())
    found, objective = FAMILY.size(posed), posed.requirement.objective
    assert found.feasible or best == math.inf
    tie_break = (found.volume if objective == "mass" else found.mass) ** 0.002
    return getattr(found, objective) * tie_break / math.exp(best) if math.isfinite(best) else 1.0


@pytest.mark.parametrize(
    "seed", [0, 1, *(pytest.param(n, marks=pytest.mark.slow) for n in range(2, 20))]
)
def test_no_point_of_a_grid_beats_the_search(seed):
    assert over_a_grid(seeded_problem(seed), 36) <= 1.03


def test_a_bought_spring_is_charged_the_same_hardware():
    posed = problem(0.5, 120, one_way=True, arms=1)
    found, requirement = FAMILY.size(posed), posed.requirement
    names = ("thickness", "width", "inner_radius", "outer_radius", "turns")
    coil = Coil(*(found.parameters[name] for name in names), count=found.count)
    metals = posed.hardware.rated(requirement)
    layout, _ = lay_out_stock(coil, 0.5, requirement.travel, *metals, both_ways=False)
    assert sum(layout.hardware.values()) == pytest.approx(found.mass - found.spring_mass, rel=0.02)
    assert layout.diameter == pytest.approx(found.diameter, rel=0.005)


def test_a_bought_spring_must_have_room_for_its_arbor():
    posed = problem(0.5, 120, one_way=True)
    coils = Coil(1e-3, 5e-3, np.array([2.5e-3, 7e-3]), 0.02, 5.0)
    _, fits = lay_out_stock(
        coils, 0.5, 2.0, *posed.hardware.rated(posed.requirement), both_ways=False
    )
    assert fits.tolist() == [False, True]


def test_more_turns_than_the_table_holds_are_refused():
    found = FAMILY.size(problem(1, 3600))
    assert "max_turns" in {each.limit for each in found.violations}


@pytest.mark.parametrize("arms", [1, 3])
def test_the_stored_table_is_what_its_script_makes(arms):
    turns, ratio = TURNS[30], RADIUS_RATIOS[5]
    stored = respond(turns, ratio, math.tau * turns * WINDS[2], arms, both_ways=True)
    assert stored == pytest.approx(cell(arms, turns, ratio)[1, 2], rel=2e-3, abs=1e-5)
