"""Thomas et al., “A Progressive Torsion Disk-Spring Architecture for Optimization-Driven Design”.

The paper prints equations and its prototype's four rates (Table II), but none of the prototype's
dimensions or breakpoints. So its equations are held to rounding, and its rates are a target with
breakpoints that are assumed here. The contact model is checked against CalculiX instead.
"""

import math
import shutil

import numpy as np
import pytest

from benchmarks.stack_calculix import solve_stack
from benchmarks.stack_cases import (
    KNEE,
    asking,
    assembled,
    branch,
    flexure_mass_ratio,
    problem,
    quadratic,
    seeded,
)
from designers.families.progressive_flexure import FAMILY
from designers.families.progressive_flexure.contact import follow_stack
from designers.families.progressive_flexure.split import Split, flexure_count
from designers.flexure import equations
from designers.requirement import Duty, Limits, Requirement
from kb.curves import from_resolution

RATES = (23.0, 52.5, 129.6, 435.2)  # N·m/rad, as wanted
PROTOTYPE = Split(
    tuple(np.radians([0, 4, 7.5, 10.5])), tuple(np.diff(RATES, prepend=0.0)), math.radians(15)
)


def eq_8(torque, flexures, stroke, stress, modulus, thickness, root_radius, contact_radius):
    cubed = (root_radius - contact_radius) ** 3
    below = 2 * stress**2 / modulus * math.sqrt(6 * thickness * cubed / (contact_radius * stress))
    return 9 / below * math.sqrt(torque / flexures) * stroke


@pytest.mark.parametrize(
    ("degrees", "root", "contact", "flexures", "factor"),
    [
        (12.6, 31, 6, 24, 1.005),
        (14.5, 31, 6, 24, 1.240),
        (12.1, 26, 6, 24, 1.321),
        (13.4, 26, 5.1, 31, 1.169),
    ],
)
def test_eq_8_is_the_serpentine_factor_of_part_one(degrees, root, contact, flexures, factor):
    angle, root, contact = math.radians(degrees), root / 1e3, contact / 1e3
    torque = 150 * angle
    force = equations.tip_force(torque, flexures, contact)
    ours = equations.serpentine_factor(
        equations.needed_area(torque * angle / 2 / flexures, 4.5e-3, 912e6, 200e9),
        equations.straight_area(force, root - contact, 4.5e-3, 912e6),
    )
    assert ours == pytest.approx(eq_8(torque, flexures, angle, 912e6, 200e9, 4.5e-3, root, contact))
    assert ours == pytest.approx(factor, abs=1e-3)


def test_a_sized_group_is_straight_by_eq_8_at_its_own_stress():
    """Eq 8 leaves out the neck, the flexure's lean and the margin on its stress: 12 % in all."""
    duty = Duty(one_way=True, stress_basis="nominal")
    sized = FAMILY.size(problem(asking(branch(100, 6, quadratic), duty=duty), "ss420"))
    ring = [sized.parameters[name] for name in ("thickness", "root_radius", "contact_radius")]
    for group in sized.parameters["groups"]:
        stroke = math.radians(6) - group["engages_at"]
        torque = group["stiffness"] * stroke / sized.count
        factor = eq_8(torque, group["flexures"], stroke, group["stress"], 200e9, *ring)
        assert factor == pytest.approx(group["serpentine_factor"], rel=0.12)


def test_eq_21_counts_keep_the_factor_between_one_and_root_two():
    lone = np.linspace(1, 12, 5000)
    factors = lone / np.sqrt(flexure_count(lone))
    assert factors.min() >= 1
    assert 1.41 < factors.max() < math.sqrt(2)
    assert factors[lone >= math.sqrt(2)].max() < math.sqrt(3 / 2)
    assert flexure_count(0.99) == 0


def test_eq_10_gives_back_the_rates_and_eq_7_the_area():
    curve = PROTOTYPE.branch()
    angles, torques = np.array(curve.angles), np.array(curve.torques)
    assert np.diff(torques) / np.diff(angles) == pytest.approx(RATES)
    assert PROTOTYPE.torques.sum() == pytest.approx(torques[-1])
    eq_7 = np.diff(torques) @ (angles[-1] - angles[1:] + np.diff(angles) / 2)
    assert PROTOTYPE.energy == pytest.approx(eq_7)


def test_eq_6_is_the_least_that_the_flexures_can_weigh():
    sized = FAMILY.size(problem(asking(PROTOTYPE.branch(), duty=Duty(one_way=True)), "ss420"))
    eq_6 = 6 * 7700 * 200e9 / sized.allowable**2 * sized.energy
    assert sized.energy / FAMILY.energy_per_mass(sized.material, sized.allowable) == pytest.approx(
        eq_6
    )
    assert sized.spring_mass > eq_6


@pytest.mark.parametrize("shape", [quadratic, np.square, lambda x: 0.1 * x + 0.9 * x**3])
def test_one_way_its_flexures_weigh_less_than_a_linear_rings(shape):
    assert flexure_mass_ratio(asking(branch(30, 12, shape), duty=Duty(one_way=True)), "ss420") < 1


def test_the_papers_design_problem_can_be_built():
    """Steps 1 to 3: the curve for a torque resolution, its groups and their refinement."""
    curve = from_resolution(40, 0.05, 0.01, 1e-3)
    sized = FAMILY.size(problem(Requirement(curve.peak_torque, curve.deflection, curve=curve)))
    assert sized.feasible
    assert sized.parameters["stages"] > 1


@pytest.mark.slow
def test_a_stack_with_the_prototypes_rates_reaches_its_full_angle_within_stress():
    asked = asking(PROTOTYPE.branch(), limits=Limits(curve_tolerance=0.06))
    detail = FAMILY.detail(problem(asked, "ss420"), verify=True)
    assert detail.candidate.feasible
    assert all(check.passed for check in detail.checks)
    assert np.degrees(detail.travel[-1]) == pytest.approx(15)


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("ccx"), reason="CalculiX is not installed")
@pytest.mark.parametrize("requirement", [KNEE, seeded(6)[0]])
def test_a_stack_agrees_with_calculix(requirement):
    """Torque within 1 % of its peak; stress within 5 %, as the mesh is coarse."""
    asked = problem(requirement, "ss420")
    assembly = assembled(asked)
    angles, torques, stress = solve_stack(assembly, asked.hardware.hard, steps=5)
    ours = [stance.torque for stance in follow_stack(assembly.stack.links, angles)]
    assert ours == pytest.approx(torques, abs=0.01 * torques[-1])
    assert assembly.stresses.max() == pytest.approx(stress, rel=0.05)
