"""Detailed coils and bars keep the ranking's promise, and their pictures are true."""

import math
from dataclasses import replace

import numpy as np
import pytest
import shapely

from designers.detail import WirePart
from designers.errors import DesignError
from designers.families.helical_compression import layout
from designers.requirement import Duty, Limits
from tests.coils.cases import (
    BAR,
    COMPRESSION,
    GRIPPER,
    HIP,
    JOINT,
    KINDS,
    STRUT,
    TORSION,
    posed,
    rotary,
    seeded,
)

CASES = [
    (COMPRESSION, JOINT, {}),
    (COMPRESSION, HIP, {}),
    (COMPRESSION, rotary(5, 25, duty=Duty(1e3, one_way=True)), {}),
    (COMPRESSION, replace(STRUT, duty=Duty(design_stress=700e6)), {"count": 1}),
    (COMPRESSION, STRUT, {"count": 5}),
    (COMPRESSION, STRUT, {"count": 3, "arrangement": "nested"}),
    (TORSION, JOINT, {}),
    (TORSION, GRIPPER, {}),
    (TORSION, rotary(5, 40), {"count": 3}),
    (BAR, HIP, {}),
    (BAR, rotary(2000, 2), {"inner_diameter": 0.0}),
    (BAR, JOINT, {"count": 3}),
]


def solid_mass(part):
    if isinstance(part, WirePart):
        turns = sum(n * math.hypot(math.pi * part.mean_diameter, pitch) for n, pitch in part.runs)
        volume = (turns + 2 * part.leg_length) * math.pi / 4 * part.wire_diameter**2
    else:
        section = shapely.Polygon(part.section)
        volume = 2 * math.pi * section.centroid.x * section.area
    return volume * part.material.density * part.quantity


def check_promise(family, problem):
    found = family.size(problem)
    detail = family.detail(problem, verify=True)
    checks = {each.name: each for each in detail.checks}
    assert replace(detail.candidate, notes=detail.candidate.notes[: len(found.notes)]) == found
    assert [each for each in detail.checks if not each.passed] == []
    assert {"rate_tolerance", "fe_stiffness", "fe_peak_stress"} <= checks.keys()
    assert detail.load[-1] == pytest.approx(problem.requirement.load, rel=0.02)
    springs = sum(solid_mass(part) for part in detail.parts if part.name.startswith("spring"))
    assert springs == pytest.approx(found.spring_mass, rel=0.005)
    return detail


@pytest.mark.parametrize(("family_id", "requirement", "pins"), CASES)
def test_the_detail_keeps_the_promise(family_id, requirement, pins):
    detail = check_promise(*posed(family_id, requirement, **pins))
    assert detail.travel[0] == pytest.approx(-requirement.travel * requirement.both_ways)
    assert all(drawing.dimensions for drawing in detail.drawings)
    for _, value, _ in (row for sheet in detail.sheets for row in sheet.rows):
        assert isinstance(value, str) or math.isfinite(value)
    at_rest, loaded = (detail.pose(each).shapes for each in (0.0, detail.travel[-1]))
    assert [each.geometry.wkb for each in at_rest] != [each.geometry.wkb for each in loaded]


@pytest.mark.parametrize(("family_id", "most_degrees"), KINDS)
@pytest.mark.parametrize("seeds", [range(3), pytest.param(range(3, 60), marks=pytest.mark.slow)])
def test_seeded_designs_keep_the_promise(family_id, most_degrees, seeds):
    posed_all = [posed(family_id, seeded(seed, most_degrees)) for seed in seeds]
    feasible = [pair for pair in posed_all if pair[0].size(pair[1]).feasible]
    assert len(feasible) > len(seeds) / 2
    for family, problem in feasible:
        check_promise(family, problem)


@pytest.mark.parametrize(
    "requirement",
    [JOINT, HIP, rotary(5, 25), rotary(5, 25, duty=Duty(one_way=True)), rotary(0.1, 2)],
)
@pytest.mark.parametrize("objective", ["mass", "diameter"])
def test_nothing_on_the_lever_collides_through_the_stroke(requirement, objective):
    family, problem = posed(COMPRESSION, replace(requirement, objective=objective))
    detail = family.detail(problem)
    for angle in (detail.travel[0], 0.0, detail.travel[-1] / 2, detail.travel[-1]):
        _, hardware, coils = (shape.geometry for shape in detail.pose(angle).shapes)
        carrier, lever, hub, *seats = hardware.geoms
        springs = [group.convex_hull for group in coils.geoms]
        seated = [group.convex_hull for group in seats]
        moving = lever | hub
        # A nose reaches into its seat to the pivot, but no further.
        assert all((moving & each).area < 0.01 * each.area for each in springs)
        assert not any(a.intersects(b) for i, a in enumerate(seated) for b in seated[:i])
        ring = shapely.Point(0, 0).buffer(1.0001 * detail.candidate.diameter / 2, quad_segs=96)
        assert all(ring.contains(each) for each in (carrier, moving, *seated))


@pytest.mark.parametrize("stroke_share", [0.1, 0.5, 0.9])
def test_the_largest_angle_keeps_the_torque_within_two_percent_of_a_line(stroke_share):
    """By the slope of the stored energy, which needs no lever arm."""
    half = layout.MOST_ANGLE / 2
    free = 2 * math.sin(half) / stroke_share
    angles = np.linspace(-half, half, 2001)
    length = np.hypot(free - math.sin(half) - np.sin(angles), np.cos(angles) - math.cos(half))
    torque = np.gradient((free - length) ** 2 / 2, angles, edge_order=2)
    assert torque[-1] == pytest.approx(math.sin(2 * half), rel=1e-4)
    assert np.abs(torque / torque[-1] - np.linspace(0, 1, 2001)).max() <= 0.02


@pytest.mark.parametrize("family_id", [COMPRESSION, TORSION, BAR])
def test_only_a_sound_design_is_drawn(family_id):
    family, problem = posed(family_id, replace(JOINT, limits=Limits(max_mass=0.005)))
    assert not family.detail(problem).candidate.feasible
    with pytest.raises(DesignError, match="cannot be made"):
        family.detail(posed(family_id, rotary(5, 3000))[1])


@pytest.mark.parametrize(("family_id", "requirement"), [(COMPRESSION, STRUT), (BAR, JOINT)])
def test_a_fully_stressed_spring_lies_on_the_allowed_goodman_line(family_id, requirement):
    family, problem = posed(family_id, requirement, count=1)
    _, allowed, point = family.detail(problem).charts[0].series
    assert point.y[0] == pytest.approx(np.interp(point.x[0], allowed.x, allowed.y), rel=0.005)
