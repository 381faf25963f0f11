"""Each piece of the model against a method that shares nothing with it."""

from math import radians

import numpy as np
import pytest

from benchmarks.calibration.leaf_cam import measure_root
from benchmarks.validation.leaf_cam import prototype
from designers.beams import Rod, deflect
from designers.curve import Branch
from designers.families.leaf_cam.assembly import Assembly
from designers.families.leaf_cam.bending import bend, bend_to_schedule
from designers.families.leaf_cam.checks import cam_error_torques, leaf_error_torques
from designers.families.leaf_cam.contact import Cantilever, torques_by_contact
from designers.families.leaf_cam.flank import shape_flank
from designers.families.leaf_cam.friction import sliding
from designers.families.leaf_cam.layout import Pressed
from designers.families.leaf_cam.leaf import PEAK_OVER_NOMINAL, Leaf
from designers.families.leaf_cam.schedule import Course, Schedule, plan_courses
from designers.families.leaf_cam.sizing import bent_stress
from designers.families.leaf_cam.verify import forward_torques
from designers.plane import as_pairs
from designers.requirement import Limits
from tests.leaf_cam.needs import FAMILY, following, power_series

STEEL = (200e9, 77e9)


@pytest.fixture(scope="module")
def published():
    problem = prototype()
    return Assembly.of(FAMILY.size(problem), problem.requirement)


def test_a_power_law_needs_the_stiffness_that_its_energy_gives():
    """T = α³ stores α⁴/4, so K = T²/2U = 2α²."""
    cubic = Branch.from_polynomial((1e-9, 0.0, 1.0), 1.0)
    schedule = Course(cubic, cubic, 8.0, 1e-4).schedule()
    assert schedule.stiffnesses[100:] == pytest.approx(2 * schedule.angles[100:] ** 2, rel=1e-3)
    assert schedule.energies[-1] == pytest.approx(0.25, rel=1e-4)


def test_a_slope_may_fall_while_the_contact_still_moves_out():
    s_curve = Branch((0.0, 1.0, 2.0, 3.0), (0.0, 1.0, 3.4, 5.6))
    (course,) = plan_courses(following(s_curve, limits=Limits(curve_tolerance=1e-6)))
    schedule = course.schedule()
    assert schedule.torques == pytest.approx(s_curve.torque(schedule.angles), abs=1e-9)
    assert (np.diff(schedule.stiffnesses) >= 0).all()


def test_a_curve_with_no_first_slope_gets_a_tip_within_half_a_percent():
    quintic = power_series(10.0, 0.1, (0, 0, 0, 0, 1))
    (course,) = plan_courses(following(quintic))
    schedule = course.schedule()
    assert np.abs(schedule.torques - quintic.torque(schedule.angles)).max() <= 0.05 + 1e-9
    assert schedule.stiffnesses[-1] < 300 * schedule.stiffnesses[0]


def test_the_bent_leaf_is_the_shared_rod():
    leaf = Leaf(0.01, 0.05, 0.5e-3, 1e-3, *STEEL)
    bent = bend(leaf, np.array([0.01]), np.array([0.35 / leaf.tip_contact.slope]))
    radii, slope = np.linspace(0.06, 0.01, 201), bent.slopes[0, 0]
    heights = leaf.height(radii)
    rod = Rod.rectangular(np.column_stack([radii, -heights / 2]), heights, 1.0, *STEEL)
    state = deflect(rod, tuple(bent.forces[0] * np.array([np.sin(slope), -np.cos(slope)])))
    assert state.rotations[-1] == pytest.approx(slope, rel=1e-3)
    assert state.energy == pytest.approx(bent.energies[0], rel=1e-3)
    assert -state.torque == pytest.approx(bent.forces[0] * bent.arms[0], rel=1e-3)


def test_the_contact_solver_on_a_point_and_on_a_prop():
    """One corner gives 3EI·R²/L³. A second is not felt until the leaf reaches it."""
    leaf = Cantilever((0.009, 0.11), (1e-3, 1e-3), 0.01, 200e9, 1e20)
    angles, rate = np.array([0.0, 1e-4, 1e-3]), 3 * 200e9 * 0.01 * 1e-9 / 12 * 0.01**2 / 0.1**3
    alone = torques_by_contact(np.array([[0.01, 0.0]]), leaf, angles)
    assert alone == pytest.approx(rate * angles, rel=1e-3)
    propped = torques_by_contact(np.array([[0.01, 0.0], [0.05, 2e-5]]), leaf, angles)
    assert propped[1] == pytest.approx(alone[1]) and propped[2] > 10 * alone[2]


def test_the_search_estimates_the_bent_leaf_from_the_safe_side():
    random, tried = np.random.default_rng(0), 0
    for _ in range(150):
        radius, height = 10 ** random.uniform(-1.3, 0.7), 10 ** -random.uniform(0.75, 1.6)
        leaf = Leaf(radius, 1.0, height * random.uniform(0.15, 1), height, *STEEL)
        contact = leaf.at(radius + random.choice([0.0, random.uniform(0, 0.5)]))
        force = random.uniform(0.03, 0.3) / contact.slope
        pressed, stress = Pressed(leaf, contact, force, 0.0, 1.0), bent_stress(leaf, contact, force)
        too_far = pressed.deflection / contact.radius + pressed.slope > radians(50)
        if too_far or contact.span < 5 * height or stress > 2.5e9:
            continue
        ends = np.array([0.0, 1.0])
        schedule = Schedule(ends, ends * force * contact.radius, np.full(2, contact.stiffness))
        bent, tried = bend_to_schedule(leaf, 1.0, schedule), tried + 1
        assert 0.96 * stress < bent.stresses.max() <= stress
        assert np.angle(bent.face[1, 0]) <= pressed.cam_rise * (1 - 2e-3)
        assert abs(bent.face[1, 0]) == pytest.approx(pressed.cam_radius, rel=0.02)
    assert tried > 80


def test_a_flank_that_stands_proud_moves_the_torque_as_reported(published):
    angles, flank = np.radians([1.5, 2.0, 2.5]), published.flanks[0]
    corners = as_pairs(flank.points - 1j * 2e-6 * np.exp(1j * flank.directions))
    leaf = Cantilever((5.8e-3, 6e-3, 31e-3), (0.4e-3, 0.4e-3, 1.5e-3), 0.063, 206e9, 79e9)
    gained = torques_by_contact(corners, leaf, angles) - forward_torques(published, 0, angles)
    reported = np.interp(angles, flank.schedule.angles, cam_error_torques(flank, 2e-6))
    assert gained == pytest.approx(reported, rel=0.05, abs=0.005)


def test_a_thicker_leaf_moves_the_torque_as_reported(published):
    angles, flank = np.radians([1.5, 2.0, 2.5]), published.flanks[0]
    thick = Cantilever((5.8e-3, 6e-3, 31e-3), (0.41e-3, 0.41e-3, 1.51e-3), 0.063, 206e9, 79e9)
    gained = torques_by_contact(as_pairs(flank.points), thick, angles)
    gained -= forward_torques(published, 0, angles)
    reported = np.interp(angles, flank.schedule.angles, leaf_error_torques(flank, 10e-6))
    assert gained == pytest.approx(reported, rel=0.05, abs=0.005)


def test_a_very_long_leaf_slides_as_on_an_involute():
    """It pushes along a line fixed at R from the axis, and so slides R·α²/2."""
    leaf, angle = Leaf(0.01, 20.0, 1e-3, 1e-3, *STEEL), 0.3
    schedule = Course.straight(leaf.tip_contact.stiffness, angle).schedule()
    slid = sliding(shape_flank(leaf, 1.0, schedule, 1e-6), 0.1)
    assert slid.distances[-1] == pytest.approx(0.01 * angle**2 / 2, rel=0.005)
    assert slid.work / slid.stored == pytest.approx(0.1 * 2 * angle / 3, rel=0.005)


@pytest.mark.parametrize("shape", [(5, 0.15, 0.87), (12, 0.4, 0.87), (12, 1.0, 2.5)])
def test_the_flared_root_acts_as_a_clamp_without_raising_the_stress(shape):
    root = measure_root(*shape)
    assert root.compliance_ratio == pytest.approx(1, abs=0.006)
    assert root.peak_over_nominal <= PEAK_OVER_NOMINAL
