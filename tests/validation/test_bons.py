"""Bons, Thomas, Mooney and Rouse, "A Lightweight Rotary Spring Design, Part I"."""

import math
from functools import cache

import numpy as np
import pytest
from pytest import approx

from benchmarks.flexure_cases import PUBLISHED, RATE, published_problem, showcase
from designers.families.cantilever_flexure import FAMILY
from designers.flexure import equations

STRESS, MODULUS, DENSITY, THICKNESS, RIM = 912e6, 200e9, 7700, 4.5e-3, 2.5e-3
# Table I prints two decimals. These are its inputs put through its equations, to three.
FACTORS = {"S1": (1.005, 0.400), "S2": (1.240, 0.530), "S3": (1.321, 0.533), "S4": (1.169, 0.644)}


@cache
def drawn(name):
    detail = FAMILY.detail(published_problem(name), verify=True)
    return detail, {check.name: check.value for check in detail.checks}


@pytest.mark.parametrize("name", PUBLISHED)
def test_equations_give_table_one(name):
    row = PUBLISHED[name]
    angle, root, contact = (
        math.radians(row.degrees),
        row.root_radius / 1e3,
        row.contact_radius / 1e3,
    )
    force = equations.tip_force(RATE * angle, row.flexures, contact)
    area = equations.needed_area(RATE * angle**2 / 2 / row.flexures, THICKNESS, STRESS, MODULUS)
    straight = equations.straight_area(force, root - contact, THICKNESS, STRESS)
    factors = (
        equations.serpentine_factor(area, straight),
        equations.density_factor(row.flexures * area, root, contact),
    )
    assert factors == approx(FACTORS[name], abs=6e-4)
    assert factors == approx((row.serpentine_factor, row.density_factor), abs=6e-3)
    face = row.flexures * area + math.pi * RIM * (2 * root + RIM)
    assert face * THICKNESS * DENSITY * 1e3 == approx(row.mass, rel=0.01)


def test_straight_flexures_reach_the_deflection_of_s1():
    angle = equations.straight_deflection(RATE, 24, 6e-3, 25e-3, THICKNESS, STRESS, MODULUS)
    assert math.degrees(angle) == approx(12.6, abs=0.05)  # printed to 0.1°


def test_eq_4_needs_the_cube_that_it_drops():
    reach = np.linspace(1e-9, 25e-3, 20001)
    half_width = equations.half_width(229.0, reach, THICKNESS, STRESS)
    energy = np.trapezoid(
        3 * (229.0 * reach) ** 2 / (4 * MODULUS * THICKNESS * half_width**3), reach
    )
    area = equations.straight_area(229.0, 25e-3, THICKNESS, STRESS)
    assert energy == approx(equations.energy_density(STRESS, MODULUS) * THICKNESS * area, rel=1e-5)


@pytest.mark.parametrize("name", PUBLISHED)
def test_published_springs_come_out_as_designs(name):
    detail, checks = drawn(name)
    parameters = detail.candidate.parameters
    assert detail.candidate.feasible
    assert all(check.passed for check in detail.checks)
    factors = parameters["serpentine_factor"], parameters["density_factor"]
    assert factors == approx(FACTORS[name], rel=0.01)
    # The published masses leave out the root blends and the tip discs.
    mass = detail.parts[0].outlines[0].area * THICKNESS * DENSITY
    assert mass * 1e3 == approx(PUBLISHED[name].mass, rel=0.05)
    assert checks["min_gap"] >= 0.25e-3
    assert checks["fe_stiffness"] == approx(RATE, rel=0.05)


def test_s1_is_straight_and_the_rest_wind():
    points = [drawn(name)[0].candidate.parameters["control_points"] for name in PUBLISHED]
    assert points[0] == 0
    assert min(points[1:]) >= 2


@pytest.mark.parametrize("name", ["S2", "S3", "S4"])
def test_the_nominal_stress_hides_the_peak_in_the_bends(name):
    detail, checks = drawn(name)
    assert checks["stress"] == approx(STRESS, rel=1e-3)
    assert 1.3 < checks["fe_peak_stress"] / STRESS < 1.9
    assert "bend" in next(each.note for each in detail.checks if each.name == "fe_peak_stress")


@pytest.mark.parametrize(("name", "measured"), [("S1", 0.0972), ("S2", 0.120), ("S3", 0.109)])
def test_measured_hysteresis_lies_between_greased_and_dry(name, measured):
    _, checks = drawn(name)
    assert checks["hysteresis_greased"] < measured < checks["hysteresis_dry"]


def test_the_showcase_room_reaches_past_16_degrees():
    detail = FAMILY.detail(showcase(16.5), verify=True)  # the authors' tool reaches 15.37°
    assert detail.candidate.feasible
    assert detail.candidate.diameter <= 67e-3
    assert detail.candidate.length <= 5e-3
    assert all(check.passed for check in detail.checks)
