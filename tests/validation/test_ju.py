"""Ju et al., “New nonlinear stiffness actuator with predefined torque–deflection profile”, 2023.

The paper prints its dimensions (Table 1) and least stiffness, but its cams only as a plot. The
cams' figures here were recomputed from its equations, corrected as in docs/families/leaf-cam.md,
by its own chord iteration at 400 steps; `chord_iteration` repeats that. They are held to 0.5 %,
which covers that iteration's step error and the large-deflection terms that it leaves out.
"""

import math
import shutil
from functools import cache

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq

from benchmarks.validation.leaf_cam import CURVES, prototype, solid_stiffening
from designers.families import load_family
from designers.families.leaf_cam.assembly import Assembly
from designers.families.leaf_cam.leaf import Leaf
from designers.families.leaf_cam.verify import forward_torques
from scaling.plate import plate_stiffening

FAMILY = load_family("leaf-cam")
LEAF = Leaf(6e-3, 25e-3, 0.4e-3, 1.5e-3, 206e9, 79e9)
ALL_WIDTHS = 3 * 21e-3
# The last working length and the flank's last point in mm, and the root stress in MPa.
CAMS = {
    "Eq 18": (14.07, 16.93, 0.419, 739),
    "Eq 33": (14.96, 16.05, 0.233, 826),
    "Eq 34": (14.87, 16.14, 0.250, 821),
}


@cache
def designed(equation):
    detail = FAMILY.detail(prototype(equation))
    return detail, {check.name: check.value for check in detail.checks}


def chord_iteration(torque, steps):
    """Eqs 2, 10 and 11: each chord of the flank has the direction α + φ."""

    def contact(radius, angle):
        at = LEAF.at(radius)
        force = torque(angle) / (ALL_WIDTHS * radius)
        return (radius - 1j * force * at.compliance) * np.exp(1j * angle), angle + force * at.slope

    def miss(radius, angle, last):
        point, direction = contact(radius, angle)
        return ((point - last) * np.exp(-1j * direction)).imag

    radius, points = 6e-3, [6e-3 + 0j]
    for angle in np.radians(np.linspace(0, 3, steps + 1))[1:]:
        if miss(radius, angle, points[-1]) * miss(radius + 2e-3, angle, points[-1]) < 0:
            radius = brentq(miss, radius, radius + 2e-3, (angle, points[-1]), xtol=1e-13)
            points.append(contact(radius, angle)[0])
    return np.array(points)


def test_least_stiffness():
    assert math.radians(ALL_WIDTHS * LEAF.tip_contact.stiffness) == pytest.approx(0.1808, abs=5e-5)


def test_the_least_stiffness_gives_the_published_root_height():
    sized = FAMILY.size(prototype(root_height=None))
    assert sized.feasible
    assert sized.parameters["root_height"] == pytest.approx(1.5e-3, abs=5e-6)


@pytest.mark.parametrize("radius", [6e-3, 17e-3, 30e-3])
def test_closed_forms_are_the_integrals_of_eqs_3_and_4(radius):
    span = 31e-3 - radius

    def height(z):
        return 1.5e-3 - 1.1e-3 * (span - z) / 25e-3

    bending = quad(lambda z: 12e9 * z * z / (206e9 * height(z) ** 3), 0, span)[0]
    shear = quad(lambda z: 1.2e9 / (79e9 * height(z)), 0, span)[0]
    slope = quad(lambda z: 12e9 * z / (206e9 * height(z) ** 3), 0, span)[0]
    assert 1e9 * LEAF.at(radius).compliance == pytest.approx(bending + shear, rel=1e-6)
    assert 1e9 * LEAF.at(radius).slope == pytest.approx(slope, rel=1e-6)


@pytest.mark.parametrize("equation", CURVES)
def test_the_published_cams(equation):
    detail, checks = designed(equation)
    flank = detail.profiles["cam_curve"] * 1e3
    ours = (checks["working_length"] * 1e3, *flank[-1], checks["root_stress"] / 1e6)
    assert ours == pytest.approx(CAMS[equation], rel=0.005)
    assert flank[0] == pytest.approx((6.0, 0.0), abs=1e-3)
    assert detail.candidate.feasible and detail.candidate.count == 1
    assert all(check.passed for check in detail.checks)


@pytest.mark.parametrize("equation", CURVES)
def test_the_whole_flank_is_the_papers_iteration(equation):
    """Within 1.5 µm, of a rise of 230 to 420 µm."""
    chords = chord_iteration(prototype(equation).requirement.curve.wanted[0].torque, 400)
    assert (chords[-1].real * 1e3, chords[-1].imag * 1e3) == pytest.approx(
        CAMS[equation][1:3], rel=0.002
    )
    flank = designed(equation)[0].profiles["cam_curve"]
    assert np.abs(np.interp(chords.real, *flank.T) - chords.imag).max() < 1.5e-6


@pytest.mark.parametrize("steps", [50, 400, 5000])
@pytest.mark.parametrize("equation", CURVES)
def test_the_cams_come_back_by_contact_at_any_number_of_steps(equation, steps):
    """Within 0.03 N·m of 21; the paper's simulation was within 0.45."""
    problem = prototype(equation, steps=steps)
    assembly = Assembly.of(FAMILY.size(problem), problem.requirement)
    last = assembly.flanks[0].points[-1] * 1e3
    assert (last.real, last.imag) == pytest.approx(CAMS[equation][1:3], rel=0.005)
    angles = np.radians(np.linspace(0, 3, 12))
    wanted = problem.requirement.curve.wanted[0].torque(angles)
    assert np.abs(forward_torques(assembly, 0, angles) - wanted).max() < 0.03


def test_sliding_is_negligible_as_the_paper_finds():
    checks = designed("Eq 18")[1]
    assert 0 < checks["sliding_distance"] < 0.05e-3
    assert 0.99 < checks["efficiency"] < 1


@pytest.mark.skipif(not shutil.which("ccx"), reason="CalculiX (ccx) is not installed")
@pytest.mark.parametrize("width", [2e-3, 21e-3, 60e-3])
def test_a_solid_leaf_in_calculix(width):
    """A narrow leaf is the beam; a wide one is stiffer by what the design reports."""
    expected = 1 + plate_stiffening(width, LEAF.length, 206 / (2 * 79) - 1)
    assert solid_stiffening(LEAF, width) == pytest.approx(expected, abs=0.006)
