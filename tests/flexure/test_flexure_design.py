"""The flexure ring from requirement to outline, judged on the exported geometry."""

import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
import shapely
from pytest import approx
from shapely import Polygon

from benchmarks.flexure_cases import problem, published_problem, seeded_problems
from designers import outline
from designers.errors import DesignError, InputError
from designers.families.cantilever_flexure import FAMILY
from designers.fem import AreaForce, Plate, Rigid, mesh_outline
from designers.requirement import Duty, Limits, Manufacturing, Requirement

KNEE = Requirement(30, math.radians(12), limits=Limits(max_diameter=0.08))


@cache
def knee():
    return FAMILY.detail(problem(KNEE))


def checks_of(detail):
    return {check.name: check.value for check in detail.checks}


def assert_can_be_cut(detail, making):
    ring, cam = (part.outlines[0] for part in detail.parts)
    assert ring.is_valid
    assert cam.is_valid
    assert len(ring.interiors) == 1
    # A wire as wide as the least gap reaches all of the cut-out, and no neck is too thin.
    hole, radius = Polygon(ring.interiors[0]), 0.48 * making.min_gap
    assert outline.offset(outline.offset(hole, -radius), radius).area == approx(hole.area, rel=1e-3)
    assert ring.buffer(-0.49 * making.min_feature).geom_type == "Polygon"
    for angle in np.linspace(detail.travel[0], detail.travel[-1], 3):
        bent, turned = (shape.geometry for shape in detail.pose(angle).shapes)
        assert bent.is_valid
        assert Polygon(bent.interiors[0]).buffer(-radius).geom_type == "Polygon"
        assert not bent.intersects(turned.buffer(-4e-6))
        assert angle == 0 or bent.distance(turned) < 4e-6


def assert_keeps_its_promise(task):
    sized = FAMILY.size(task)
    assert sized.feasible
    detail = FAMILY.detail(task, verify=True)
    checks, requirement = checks_of(detail), task.requirement
    assert [check.name for check in detail.checks if not check.passed] == []
    assert detail.candidate.feasible
    assert detail.candidate.mass == approx(sized.mass, rel=0.05)
    assert checks["fe_stiffness"] == approx(requirement.stiffness, rel=0.03)
    assert checks["fe_stroke_stress"] <= 1.05 * sized.allowable
    assert detail.load[-1] == approx(requirement.load, rel=0.07)
    assert_can_be_cut(detail, requirement.making)


def test_a_wide_least_gap_does_not_stiffen_a_small_flexure_past_its_rate():
    small = Requirement(0.321, math.radians(2.47), making=Manufacturing(min_gap=0.8e-3))
    assert_keeps_its_promise(problem(replace(small, duty=Duty(one_way=True)), "al7075-t6"))


@pytest.mark.parametrize(
    "number",
    [each if each < 2 else pytest.param(each, marks=pytest.mark.slow) for each in range(48)],
)
def test_seeded_peak_designs_are_true_to_rate_stress_and_mass(number):
    assert_keeps_its_promise(list(seeded_problems(number + 1))[-1])


def test_the_fillets_behind_large_tips_leave_no_step():
    detail = FAMILY.detail(list(seeded_problems(29))[-1])
    parameters, edge = detail.candidate.parameters, detail.point_lists["flexure"] @ [1, 1j]
    assert parameters["tip_radius"] > parameters["neck"]
    near = np.abs(edge[1:-1] - parameters["contact_radius"]) < 4 * parameters["tip_radius"]
    turns = np.degrees(np.angle(np.diff(edge)[1:] / np.diff(edge)[:-1]))[near]
    assert turns.max() < 3  # a re-entrant corner would raise the stress without limit


def test_the_densest_published_ring_can_be_cut():
    assert_can_be_cut(FAMILY.detail(published_problem("S4")), Manufacturing())


@pytest.mark.parametrize(("support", "tolerance"), [("edge", 0.005), ("dowels", 0.03)])
def test_the_whole_ring_has_the_rate_of_its_sector(support, tolerance):
    task = published_problem("S1")
    detail = FAMILY.detail(task)
    ring, force = detail.parts[0].outlines[0], task.requirement.load / (24 * 6e-3)
    loads = [
        AreaForce(
            outline.circle(0.25e-3, (6e-3 * math.cos(angle), 6e-3 * math.sin(angle))),
            (-force * math.sin(angle), force * math.cos(angle)),
        )
        for angle in np.arange(24) * math.tau / 24
    ]
    notches = outline.circle(33.49e-3).difference(Polygon(ring.exterior))
    assert shapely.get_num_geometries(notches) == 8
    centres = outline.turned_points(np.array([33.5e-3, 0]), np.radians(7.5 + 45 * np.arange(8)))
    pins = [Rigid(outline.circle(0.5e-3, tuple(each)), tuple(each), turns=True) for each in centres]
    supports = pins if support == "dowels" else [Rigid(ring.exterior)]
    solution = Plate(mesh_outline(ring, 0.5), 4.5e-3, task.materials[0], supports).solve(*loads)
    rate = task.requirement.load**2 / (2 * solution.energy)
    assert rate == approx(detail.candidate.stiffness, rel=tolerance)


def test_verifying_changes_no_geometry():
    verified = FAMILY.detail(problem(KNEE), verify=True)
    assert verified.candidate == knee().candidate
    for name in ("flexure", "inner_outline", "outer_outline", "cam"):
        assert np.array_equal(verified.point_lists[name], knee().point_lists[name])
    assert verified.stress_field.stress.max() == approx(verified.candidate.allowable, rel=0.08)


def test_parts_weigh_what_the_candidate_says():
    ring, cam = (
        part.outlines[0].area * part.thickness * part.quantity * part.material.density
        for part in knee().parts
    )
    assert ring == approx(knee().candidate.spring_mass)
    assert cam == approx(FAMILY.size(problem(KNEE)).hardware[0].mass, rel=0.05)


def test_a_limit_on_mass_that_the_ranking_just_meets_is_kept():
    limits = replace(KNEE.limits, max_mass=FAMILY.size(problem(KNEE)).mass * 1.0001)
    assert FAMILY.detail(problem(replace(KNEE, limits=limits))).candidate.feasible


def test_a_ring_larger_than_it_need_be_is_straight_and_works_below_the_allowable():
    task = problem(
        replace(KNEE, limits=Limits()),
        root_radius=0.04,
        contact_radius=7e-3,
        flexures=24,
        thickness=8e-3,
    )
    detail = FAMILY.detail(task)
    assert detail.candidate.parameters["control_points"] == 0
    assert detail.candidate.stress < 0.9 * detail.candidate.allowable
    assert detail.candidate.stiffness == approx(KNEE.stiffness, rel=0.02)


def test_stacked_discs_a_bore_and_backlash_are_honoured():
    requirement = replace(KNEE, limits=Limits(min_bore=0.03), duty=Duty(one_way=True))
    detail = FAMILY.detail(problem(requirement, count=3, thickness=1.5e-3, backlash=0.1e-3))
    ring, cam = detail.parts
    assert (ring.quantity, ring.thickness) == (3, 1.5e-3)
    assert cam.thickness == approx(3 * 1.5e-3 + 2 * 0.25e-3)
    assert shapely.Point(0, 0).distance(cam.outlines[0]) >= 0.015
    assert detail.travel[0] == 0
    play = 0.1e-3 / detail.candidate.parameters["contact_radius"]
    at_rest = ring.outlines[0]
    assert not at_rest.intersects(outline.turned(cam.outlines[0], 0.45 * play))
    assert at_rest.intersects(outline.turned(cam.outlines[0], 0.6 * play))


def test_pinned_control_points_are_used():
    task = published_problem("S2")
    detail = FAMILY.detail(replace(task, pins={**task.pins, "control_points": 5}))
    assert detail.candidate.parameters["control_points"] == 5


def test_wider_making_limits_are_kept():
    making = Manufacturing(min_feature=0.8e-3, min_gap=1e-3)
    assert_can_be_cut(FAMILY.detail(problem(replace(KNEE, limits=Limits(), making=making))), making)


def test_a_ring_that_only_misses_the_room_is_still_drawn():
    detail = FAMILY.detail(problem(replace(KNEE, limits=Limits(max_mass=0.01))))
    assert [each.limit for each in detail.candidate.violations] == ["max_mass"]


@pytest.mark.parametrize(
    ("requirement", "pins", "reason"),
    [
        (Requirement(5, math.radians(90)), {}, "deflection"),
        (KNEE, {"flexures": 90, "contact_radius": 6e-3}, "tooth width"),
        (KNEE, {"rim": 0.2e-3}, "rim width"),
    ],
)
def test_what_cannot_be_made_is_refused_with_the_reason(requirement, pins, reason):
    with pytest.raises(DesignError, match=reason):
        FAMILY.detail(problem(requirement, **pins))


def test_a_thick_ring_warns_that_it_is_a_plate():
    for diameter, warned in ((0.08, False), (0.04, True)):
        need = Requirement(30.0, math.radians(12), limits=Limits(max_diameter=diameter))
        notes = FAMILY.size(problem(need)).notes
        assert any("act as plates" in note for note in notes) == warned


def test_tips_outside_the_roots_are_bad_input():
    with pytest.raises(InputError, match="contact_radius: 30 mm"):
        FAMILY.size(problem(KNEE, contact_radius=0.03, root_radius=0.02))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("torque", [1e-4, 1, 1e5])
@pytest.mark.parametrize("degrees", [0.01, 10, 3600])
def test_any_requirement_has_a_finite_nearest_design_and_a_sketch(torque, degrees):
    task = problem(Requirement(torque, math.radians(degrees)))
    sized = FAMILY.size(task)
    assert np.isfinite([sized.mass, sized.volume, *sized.parameters.values()]).all()
    assert all(shape.geometry.is_valid for shape in FAMILY.sketch(sized, task).shapes)
