import math

import numpy as np
import pytest
import shapely

from designers.errors import DesignError
from designers.families.spiral import FAMILY
from tests.spiral.cases import problem, seeded_problem

CHOSEN = {
    "disc": (30, 12, {}),
    "clock spring": (0.02, 180, {"one_way": True}),
    "small arbor": (0.25, 70, {"one_way": True}),
    "two arms on a bore": (200, 5, {"limits": {"min_bore": 0.03}, "arms": 2}),
    "short arms": (600, 0.6, {}),
    "crowded hub": (4.5, 1, {"arms": 3, "turns": 0.95, "materials": ("60si2mn",)}),
    "thinnest short arms": (2.6, 0.67, {"one_way": True, "objective": "diameter"}),
    "peak at the flare": (9.54, 6.41, {"limits": {"max_diameter": 0.0466}}),
    "stack at its limit": (30, 12, {"limits": {"max_diameter": 0.04}, "count": 3}),
}


def assert_keeps_its_promise(posed):
    sized = FAMILY.size(posed)
    if not sized.feasible:
        with pytest.raises(DesignError, match="cannot be made"):
            FAMILY.detail(posed)
        return
    detail = FAMILY.detail(posed, verify=True)
    built, limits = detail.candidate, posed.requirement.limits
    assert [check.name for check in detail.checks if not check.passed] == []
    assert {"fe_stiffness", "fe_peak_stress"} <= {check.name for check in detail.checks}
    assert built.mass == pytest.approx(sized.mass, rel=0.05)
    assert built.diameter <= limits.max_diameter * (1 + 1e-9)

    def mass(part):
        area = sum(each.area for each in part.outlines)
        return area * part.thickness * part.quantity * part.material.density

    spring, *hardware = detail.parts
    (outline,) = spring.outlines
    assert outline.is_valid
    assert mass(spring) == pytest.approx(built.spring_mass)
    assert sum(map(mass, detail.parts)) == pytest.approx(built.mass, rel=0.03)
    assert hardware[0].outlines[0].distance(shapely.Point(0, 0)) >= limits.min_bore / 2 - 2e-6
    for travel in detail.travel[[0, -1]]:
        shapes = [shape.geometry for shape in detail.pose(travel).shapes]
        # Coils that touched would close off a hole or split a slot.
        assert len(shapes[-1].interiors) == len(outline.interiors)
        reach = np.hypot(*shapely.get_coordinates(shapes).T).max()
        assert 2 * reach <= built.diameter * (1 + 1e-9)


@pytest.mark.parametrize("name", CHOSEN)
def test_chosen_designs_keep_their_promise(name):
    torque, degrees, rest = CHOSEN[name]
    posed = problem(torque, degrees, **rest)
    assert FAMILY.size(posed).feasible
    assert_keeps_its_promise(posed)


@pytest.mark.parametrize(
    "seed", [0, 1, 2, *(pytest.param(n, marks=pytest.mark.slow) for n in range(3, 60))]
)
def test_seeded_designs_keep_their_promise(seed):
    assert_keeps_its_promise(seeded_problem(seed))


def test_the_clearance_is_the_least_growth_that_makes_the_drawn_coils_touch():
    detail = FAMILY.detail(problem(0.02, 180, one_way=True))
    gap = next(check.value for check in detail.checks if check.name == "coil_clearance")
    wound = detail.pose(math.pi).shapes[-1].geometry
    assert not wound.buffer(0.4 * gap).interiors
    assert wound.buffer(0.6 * gap).interiors


def test_a_small_disc_has_no_slot_narrower_than_the_least_gap():
    (outline,) = FAMILY.detail(problem(0.14, 4)).parts[0].outlines
    for ring in outline.interiors:
        slot = shapely.Polygon(ring)
        reached = slot.buffer(-0.122e-3).buffer(0.13e-3)
        assert reached.contains(slot)


def test_the_energy_is_the_area_under_the_curve():
    detail = FAMILY.detail(problem(30, 12, one_way=True))
    assert detail.travel[0] == 0
    work = np.trapezoid(detail.load, detail.travel)
    assert detail.candidate.energy == pytest.approx(work, rel=1e-3)


def test_a_design_that_only_misses_a_users_limit_is_still_drawn():
    built = FAMILY.detail(problem(30, 12, limits={"max_mass": 0.05})).candidate
    assert [(each.limit, each.needed) for each in built.violations] == [("max_mass", built.mass)]


def test_coils_that_would_touch_are_refused():
    posed = problem(0.02, 180, arms=1, turns=4, inner_radius=4e-3, outer_radius=6e-3)
    with pytest.raises(DesignError, match="coil clearance"):
        FAMILY.detail(posed)
