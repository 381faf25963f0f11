"""Drawn stacks: the ranking's promise, and what the outlines themselves show."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
import shapely

from benchmarks.stack_cases import KNEE, asking, branch, quadratic, seeded
from designers import outline
from designers.export.bundle import files, piece_mass
from designers.families import load_family
from designers.requirement import Duty, Limits
from tests.support import problem_for

FAMILY = load_family("progressive-flexure")
UNLIKE = asking(branch(40, 12, quadratic), branch(15, 6, lambda x: x))


@cache
def designed(requirement, material="ss420", verify=False):
    problem = problem_for(FAMILY, requirement, (material,))
    return FAMILY.size(problem), FAMILY.detail(problem, verify=verify)


def assert_promise_kept(sized, detail):
    drawn = detail.candidate
    assert sized.feasible
    assert drawn.feasible
    assert [check.name for check in detail.checks if not check.passed] == []
    assert drawn.mass == pytest.approx(sized.mass, rel=0.05)
    assert drawn.curve_error <= sized.curve_error
    springs = [part for part in detail.parts if part.name.startswith("spring")]
    assert sum(piece_mass(p) * p.quantity for p in springs) == pytest.approx(drawn.spring_mass)
    assert all(each.is_valid for part in detail.parts for each in part.outlines)
    widest = max(shapely.minimum_bounding_radius(part.outlines[0]) for part in springs)
    assert 2 * widest == pytest.approx(drawn.diameter, rel=1e-3)


@pytest.mark.parametrize(
    "seed", [2, *(pytest.param(each, marks=pytest.mark.slow) for each in (0, 1, *range(3, 60)))]
)
def test_the_ranking_keeps_its_promise(seed):
    assert_promise_kept(*designed(*seeded(seed), verify=seed != 2))


def test_a_large_flexure_clears_the_top_of_its_tooth():
    """Its tip is hardly wider than its neck, and it leans back over the tooth in mid-stroke."""
    sized, detail = designed(asking(branch(2000, 10, quadratic)), "maraging-300")
    assert_promise_kept(sized, detail)


@pytest.mark.parametrize(
    ("torque", "degrees", "shares"),
    [(1000, 1.11, (0.396, 0.329, 0.275)), (15871, 1.14, (0.486, 0.032, 0.482))],
    ids=["a long pad as it tilts", "a large second tip at rest"],
)
def test_the_later_flexures_clear_the_cams_floor(torque, degrees, shares):
    cubic = branch(torque, degrees, np.polynomial.Polynomial((0, *shares)))
    assert_promise_kept(*designed(asking(cubic), "maraging-300"))


def test_the_achieved_curve_is_within_the_tolerance_both_ways():
    sized, detail = designed(KNEE, verify=True)
    assert_promise_kept(sized, detail)
    wanted = np.sign(detail.travel) * 30 * quadratic(np.abs(detail.travel) / np.radians(15))
    assert np.degrees(detail.travel[[0, -1]]) == pytest.approx([-15, 15])
    assert np.abs(detail.load - wanted).max() <= 0.025 * 30
    assert {"fe_stiffness", "fe_peak_stress", "group_3_fe_stress"} <= {
        c.name for c in detail.checks
    }
    assert detail.stress_field.stress.max() == pytest.approx(detail.candidate.stress, rel=0.03)


def touching(detail, angle):
    """How many pairs of flexures touch, how many touch the cam, and the deepest overlap."""
    shapes = detail.pose(angle).shapes
    half = shapes[: len(shapes) // 2] if angle > 0 else shapes[len(shapes) // 2 :]
    *flexures, _rim, cam = (shape.geometry for shape in half)
    bodies = [*flexures, cam]
    first, second = shapely.STRtree(bodies).query(bodies, "dwithin", 3e-6)
    pairs = [(a, b) for a, b in zip(first, second, strict=True) if a < b]
    overlaps = [bodies[a] & bodies[b] for a, b in pairs]
    depth = max(
        2 * shapely.maximum_inscribed_circle(o, 1e-6).length if o.area else 0 for o in overlaps
    )
    on_cam = sum(b == len(flexures) for _, b in pairs)
    return len(pairs) - on_cam, on_cam, depth


@pytest.mark.parametrize("sign", [1, -1])
def test_the_outlines_meet_at_the_breakpoints_and_nowhere_else(sign):
    _, detail = designed(KNEE, verify=True)
    groups, nudge = detail.candidate.parameters["groups"], np.radians(0.1)
    stacks, pushed = groups[0]["flexures"], 0
    for group in groups[1:]:
        assert touching(detail, sign * (group["engages_at"] - nudge))[:2] == (pushed, stacks)
        pushed += group["flexures"]
        assert touching(detail, sign * (group["engages_at"] + nudge))[:2] == (pushed, stacks)
    *counts, depth = touching(detail, sign * KNEE.travel)
    assert counts == [pushed, stacks]
    assert depth < 30e-6  # the give of the contacts and of the tooth, which is drawn rigid


def test_the_disc_is_balanced_and_fits_its_dowels_turned_over():
    _, detail = designed(KNEE, verify=True)
    (ring,), repeats = detail.parts[0].outlines, detail.candidate.parameters["repeats"]
    assert (ring ^ outline.turned(ring, 2 * np.pi / repeats)).area < 1e-3 * ring.area
    assert ring.exterior.hausdorff_distance(outline.mirrored(ring.exterior)) < outline.CHORD_ERROR


def test_unlike_directions_get_their_own_parts():
    sized, detail = designed(UNLIKE)
    assert_promise_kept(sized, detail)
    assert detail.load[[0, -1]] == pytest.approx([-15, 40], abs=0.05 * 40)
    assert np.degrees(detail.travel[[0, -1]]) == pytest.approx([-6, 12])
    assert {"spring.dxf", "cam.dxf", "spring_reverse.dxf", "cam_reverse.dxf"} <= files(
        detail
    ).keys()
    for disc, cam, loading in (*detail.parts[:2], 1), (*detail.parts[2:], -1):
        (ring,), (teeth,) = disc.outlines, cam.outlines
        assert ring.distance(teeth) < outline.CHORD_ERROR
        assert ring.intersects(outline.turned(teeth, 0.01 * loading))
        assert not ring.intersects(outline.turned(teeth, -0.01 * loading))


def test_the_nominal_basis_is_lighter_and_says_that_its_peak_is_higher():
    small = asking(branch(5, 8, quadratic), duty=Duty(one_way=True, stress_basis="nominal"))
    sized, detail = designed(small)
    assert_promise_kept(sized, detail)
    assert detail.travel[0] == 0
    peaks = [check.value for check in detail.checks if check.name.endswith("fe_stress")]
    assert max(peaks) > detail.candidate.stress
    on_peak = problem_for(FAMILY, replace(small, duty=Duty(one_way=True)), ("ss420",))
    assert sized.mass < FAMILY.size(on_peak).mass


def test_a_curve_that_only_misses_the_users_tolerance_is_still_sound():
    _, detail = designed(replace(KNEE, limits=Limits(max_diameter=0.15, curve_tolerance=0.002)))
    assert [each.limit for each in detail.candidate.violations] == ["curve_tolerance"]
    assert all(check.passed for check in detail.checks)
