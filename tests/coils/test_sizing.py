"""Sized coils and bars, recomputed by hand from their parameters."""

import json
import math
from dataclasses import replace

import numpy as np
import pytest

from designers.errors import InputError
from designers.families.helical_compression import layout, nested, straight
from designers.families.helical_compression import rotary as on_lever
from designers.families.helical_torsion import sizing as on_mandrel
from designers.requirement import Duty, Limits, Requirement
from tests.coils.cases import (
    BAR,
    COMPRESSION,
    GRIPPER,
    HIP,
    JOINT,
    KINDS,
    STRUT,
    TORSION,
    missed,
    posed,
    rotary,
    seeded,
    sized,
)

pytestmark = pytest.mark.filterwarnings("error")


def coil_figures(material, spring):
    """Rate, uncorrected stress a newton, and Wahl's factor."""
    d, mean = spring["wire_diameter"], spring["mean_diameter"]
    c = mean / d
    rate = material.shear_modulus * d**4 / (8 * mean**3 * spring["active_coils"])
    assert 4 - 1e-9 <= c <= 22 + 1e-9 and d in material.stock_sizes
    return rate, 8 * mean / (math.pi * d**3), (4 * c - 1) / (4 * c - 4) + 0.615 / c


@pytest.mark.parametrize("cycles", [1e3, 1e5])
@pytest.mark.parametrize("requirement", [JOINT, HIP, STRUT])
def test_compression_spring_meets_rate_and_both_stress_checks(requirement, cycles):
    found = sized(COMPRESSION, replace(requirement, duty=Duty(cycles)))
    given, material, travel = found.parameters, found.material, requirement.travel
    rate, per_newton, wahl = coil_figures(material, given)
    if requirement.straight:
        stroke, load = travel, found.count * rate * travel
    else:
        stroke = 2 * given["lever_radius"] * math.sin(travel / 2)
        load = found.count * rate * given["lever_radius"] ** 2 * math.sin(travel)
    assert found.feasible and found.sets == (1 if requirement.straight else 2)
    assert load == pytest.approx(requirement.load)
    to_solid = given["free_length"] - given["solid_length"]
    assert to_solid >= stroke + 0.1 * given["wire_diameter"] * given["active_coils"]
    solid = rate * to_solid * per_newton
    assert solid <= 0.56 * material.tensile.at(given["wire_diameter"]) / 1.2 * (1 + 1e-9)
    assert found.stress == pytest.approx(
        solid if cycles == 1e3 else wahl * per_newton * rate * stroke
    )
    assert found.stress <= found.allowable * (1 + 1e-9)


@pytest.mark.parametrize("requirement", [JOINT, HIP, GRIPPER])
def test_torsion_spring_meets_rate_and_stress_and_clears_its_mandrel(requirement):
    found = sized(TORSION, requirement)
    given = found.parameters
    d, mean, body = given["wire_diameter"], given["mean_diameter"], given["body_coils"]
    c, moment = mean / d, requirement.load / found.count
    coils = body + 2 * given["leg_length"] / (3 * math.pi * mean)
    assert found.feasible and given["active_coils"] == pytest.approx(coils)
    angle = 64 * moment * mean * coils / (found.material.youngs_modulus * d**4)
    assert angle == pytest.approx(requirement.travel)
    factor = (4 * c * c - c - 1) / (4 * c * (c - 1))
    assert found.stress == pytest.approx(factor * 32 * moment / (math.pi * d**3))
    wound = body + angle / (2 * math.pi)
    assert requirement.limits.min_bore < given["mandrel_diameter"] < mean * body / wound - d
    assert found.length > found.count * found.sets * (wound + 1) * d


@pytest.mark.parametrize("requirement", [JOINT, HIP, rotary(1, 60)])
def test_bar_meets_rate_and_stress(requirement):
    found = sized(BAR, requirement)
    outer, inner = found.parameters["outer_diameter"], found.parameters["inner_diameter"]
    moment = math.pi / 32 * (outer**4 - inner**4)
    rate = found.material.shear_modulus * moment / found.parameters["active_length"]
    assert found.feasible and found.count == 1
    assert rate == pytest.approx(requirement.stiffness)
    assert found.stress == pytest.approx(1.02 * requirement.load * outer / 2 / moment, rel=1e-3)
    assert inner >= requirement.limits.min_bore - 1e-12 and outer - inner >= 0.8e-3 - 1e-12


def test_a_large_tube_is_held_back_by_shell_buckling():
    found = sized(BAR, rotary(2000, 20), ["ti-6al-4v"])
    outer, inner = found.parameters["outer_diameter"], found.parameters["inner_diameter"]
    thinness = (outer - inner) / (outer + inner) * 2
    # Timoshenko's long tube, knocked down by a third, over the safety factor.
    assert found.stress / 1.02 == pytest.approx(
        0.252 * 114e9 * thinness**1.5 * 0.67 / 1.2, rel=0.02
    )
    assert "shell_buckling" in found.limited_by


def test_a_ring_of_bars_fits_where_one_is_too_long():
    short = rotary(30, 45, limits=Limits(max_length=0.28))
    assert missed(sized(BAR, short, count=1)) == {"max_length"}
    found = sized(BAR, short)
    assert found.feasible and found.count > 1


@pytest.mark.parametrize("family", [COMPRESSION, TORSION])
def test_one_way_needs_one_set(family):
    one_way, both = sized(family, replace(JOINT, duty=Duty(one_way=True))), sized(family, JOINT)
    assert (one_way.sets, both.sets) == (1, 2)
    assert one_way.spring_mass == pytest.approx(both.spring_mass / 2, rel=0.15)


def test_each_family_says_why_an_angle_is_too_large():
    assert "deflection" in missed(sized(COMPRESSION, rotary(5, 26)))
    assert "deflection" in missed(sized(TORSION, rotary(0.1, 700)))
    assert sized(TORSION, rotary(0.1, 700, duty=Duty(one_way=True))).feasible
    assert "max_slenderness" in missed(sized(BAR, rotary(5, 360)))


def test_a_single_straight_spring_needs_no_hardware_unless_it_buckles():
    stout = sized(COMPRESSION, STRUT, count=1)
    assert stout.mass == stout.spring_mass and stout.length == stout.parameters["free_length"]
    slim = sized(COMPRESSION, replace(STRUT, limits=Limits(max_diameter=0.034)), count=1)
    assert slim.feasible and [item.name for item in slim.hardware] == ["guides"]


@pytest.mark.parametrize("arrangement", ["ring", "packed"])
def test_parallel_springs_are_lighter_wire_between_discs(arrangement):
    found = [sized(COMPRESSION, STRUT, count=n, arrangement=arrangement) for n in (1, 5, 50)]
    assert [each.count for each in found] == [1, 5, 50]
    assert all(each.feasible and each.hardware[0].name == "discs" for each in found)
    assert found[0].spring_mass > found[1].spring_mass > found[2].spring_mass


def test_packed_coils_never_overlap_and_are_near_the_best_known_packing():
    for count in range(2, 51):
        centres = np.concatenate(
            [r * np.exp(2j * np.pi * np.arange(n) / n) for n, r in layout.packed_rings(count)]
        )
        apart = np.abs(centres[:, None] - centres)[np.triu_indices(count, 1)]
        assert len(centres) == count and apart.min() >= 2 - 1e-9
    for count, proven in ((7, 3.0), (8, 1 + 1 / math.sin(math.pi / 7)), (19, 1 + 2**0.5 + 6**0.5)):
        assert proven - 1e-9 <= layout.packed_circle(count) + 1 <= 1.03 * proven


@pytest.mark.parametrize("count", [2, 4])
def test_nested_springs_fit_inside_each_other_and_share_the_load(count):
    found = sized(COMPRESSION, STRUT, count=count, arrangement="nested")
    springs = found.parameters["springs"]
    assert found.feasible and len(springs) == count
    total = 0.0
    for place, spring in enumerate(springs):
        rate, per_newton, wahl = coil_figures(found.material, spring)
        total += rate * STRUT.travel
        assert wahl * per_newton * rate * STRUT.travel == pytest.approx(spring["stress"])
        assert 0.9 * spring["allowable"] < spring["stress"] <= spring["allowable"] * (1 + 1e-9)
        if place:
            bore = springs[place - 1]["mean_diameter"] - springs[place - 1]["wire_diameter"]
            assert spring["mean_diameter"] + spring["wire_diameter"] < bore
    assert total == pytest.approx(STRUT.load)


def test_arrangements_that_cannot_be_say_why():
    assert "max_nested_springs" in missed(sized(COMPRESSION, STRUT, count=50, arrangement="nested"))
    assert "springs_without_discs" in missed(sized(COMPRESSION, STRUT, count=3, arrangement="bare"))
    hollow = replace(STRUT, limits=Limits(min_bore=0.02))
    assert "min_bore" in missed(sized(COMPRESSION, hollow, count=7, arrangement="packed"))
    assert sized(COMPRESSION, hollow, count=7, arrangement="ring").feasible
    with pytest.raises(InputError, match="arrangement"):
        sized(COMPRESSION, JOINT, arrangement="nested")
    with pytest.raises(InputError, match="lever_radius"):
        sized(COMPRESSION, STRUT, lever_radius=0.03)


@pytest.mark.parametrize(
    ("family_id", "requirement"),
    [(COMPRESSION, JOINT), (COMPRESSION, STRUT), (TORSION, rotary(5, 90)), (BAR, JOINT)],
)
def test_every_parameter_can_be_pinned_exactly(family_id, requirement):
    family, problem = posed(family_id, requirement)
    free = family.size(problem)
    for each in family.parameters:
        if each.pinnable and not each.choices and each.name in free.parameters:
            value = 1.07 * free.parameters[each.name]
            found = family.size(replace(problem, pins={each.name: value}))
            assert found.feasible, (each.name, found.violations)
            assert found.parameters[each.name] == pytest.approx(value, rel=1e-9), each.name
            same = family.size(replace(problem, pins={each.name: free.parameters[each.name]}))
            assert same.mass == pytest.approx(free.mass, rel=0.01), each.name


def test_a_fully_pinned_spring_is_checked_and_not_changed():
    # Alcomex DR3850 of Saerens et al., which is rated at 19.03 N/mm with G of about 68 GPa.
    pins = {"wire_diameter": 5e-3, "mean_diameter": 0.032, "active_coils": 8.5, "count": 1}
    found = sized(COMPRESSION, STRUT, ["en10270-3-1.4310"], **pins)
    assert found.stiffness == pytest.approx(19.03e3 * 70 / 68, rel=0.005)
    assert {"stress", "stiffness"} <= missed(found)


@pytest.mark.parametrize("family_id", [COMPRESSION, TORSION, BAR])
def test_the_corners_of_the_range_give_a_finite_design_and_a_sketch(family_id):
    corners = [rotary(torque, degrees) for torque in (1e-4, 1e5) for degrees in (0.01, 3600)]
    cases = [(each, {}) for each in corners]
    cases += [(replace(each, limits=Limits(min_bore=0.5)), {}) for each in corners[::3]]
    if family_id == COMPRESSION:
        lines = [Requirement(f, s, straight=True) for f in (1e-3, 1e6) for s in (1e-5, 5.0)]
        cases += [(each, {}) for each in lines]
        cases += [(each, {"arrangement": "nested", "count": 3}) for each in lines]
    for requirement, pins in cases:
        family, problem = posed(family_id, requirement, **pins)
        found = family.size(problem)
        figures = [found.mass, found.volume, found.stress, found.stiffness, found.energy]
        assert np.isfinite(figures).all() and min(figures) > 0
        assert all(item.mass > 0 for item in found.hardware)
        json.dumps([found.parameters, [vars(each) for each in found.violations]], allow_nan=False)
        bounds = [shape.geometry.bounds for shape in family.sketch(found, problem).shapes]
        assert np.isfinite(bounds[-1]).all()


@pytest.mark.parametrize(("family_id", "most_degrees"), KINDS)
@pytest.mark.parametrize("seeds", [range(3), pytest.param(range(3, 40), marks=pytest.mark.slow)])
def test_no_wire_left_out_of_the_search_would_do_better(
    family_id, most_degrees, seeds, monkeypatch
):
    problems = [posed(family_id, seeded(seed, most_degrees)) for seed in seeds]
    quick = [family.size(problem) for family, problem in problems]
    for module in (on_lever, straight, nested, on_mandrel):
        monkeypatch.setattr(
            module, "between", lambda wires, rows, *_, **__: np.nonzero(np.outer(rows, wires))
        )
    for found, (family, problem) in zip(quick, problems, strict=True):
        dense, objective = family.size(replace(problem, effort=8)), problem.requirement.objective
        if dense.feasible:
            assert found.feasible
            assert getattr(found, objective) <= 1.03 * getattr(dense, objective)
