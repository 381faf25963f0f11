"""The flexure's closed forms and its contact, each against a second method."""

from functools import cache

import numpy as np
import pytest
from pytest import approx

from benchmarks.calibration.cantilever_flexure import Ratios
from benchmarks.flexure_cases import problem, published_problem
from designers import outline
from designers.detail import no_progress
from designers.families.cantilever_flexure import FAMILY
from designers.families.cantilever_flexure.assembly import assemble
from designers.fem import EdgeForce, Plate, Rigid, mesh_outline
from designers.flexure import elements, equations, rules
from designers.flexure.beam import BeamModel, inner_fibre_factor
from designers.flexure.estimate import estimate, straight_length
from designers.flexure.shaping import shape_flexure
from designers.flexure.spec import FlexureSpec
from designers.flexure.stroke import follow_cam
from designers.laws import Strength
from designers.requirement import Requirement
from tests.support import material


@cache
def published(name):
    task = published_problem(name)
    return assemble(FAMILY.size(task), task, no_progress)


@pytest.mark.parametrize("bend", [0.1, 0.25, 0.5])
def test_inner_fibre_factor_is_winklers(bend):
    inner, outer = 1 - bend, 1 + bend
    neutral = 2 * bend / np.log(outer / inner)
    winkler = (neutral - inner) / (2 * bend * (1 - neutral) * inner) / (6 / (2 * bend) ** 2)
    assert inner_fibre_factor(bend) == approx(winkler, rel=0.02)


def test_straight_length_tends_to_the_papers_for_a_slender_flexure():
    ours = straight_length(10.0, 1e-2, 0.0, 200e9, 900e6, "nominal")
    assert ours == approx(equations.straight_length(10.0, 1e-2, 1.0, 900e6, 200e9), rel=1e-3)


@pytest.mark.parametrize("neck", [0.1, 0.5, 0.8])
def test_closed_form_matches_the_integrated_beam(neck):
    ring = Ratios(0.04, 0.3, 0.3, 0.2, 0.2, neck)
    spec = ring.spec(1.0, "nominal")
    beam, estimated = BeamModel(spec, ring.tip()).straight(), estimate(spec)
    assert estimated.serpentine_factor == approx(spec.deflection / beam.deflection, rel=0.006)


@pytest.mark.parametrize("name", ["S1", "S3"])
def test_beam_theory_matches_finite_elements(name):
    flexure = published(name).flexure
    solution = elements.solve_in_ring(flexure, 2.5e-3)
    assert elements.tip_deflection(flexure, solution) == approx(flexure.deflection, rel=0.01)


def test_a_serpentine_is_balanced_so_its_tip_moves_sideways():
    flexure = published("S2").flexure
    solution = elements.solve_in_ring(flexure, 2.5e-3)
    radial, sideways = solution.mean_displacement(elements.tip_load(flexure))
    assert abs(radial) < 0.02 * sideways


@pytest.mark.parametrize("name", ["S1", "S4"])
def test_the_cams_work_is_the_flexures_energy(name):
    for stroke in follow_cam(published(name).flexure, steps=30):
        work = np.trapezoid(stroke.torques, stroke.angles)
        assert work == approx(stroke.states[-1].energy, rel=2e-3)


def test_the_force_is_tangent_to_the_contact_circle_on_the_involute():
    stroke = published("S1").strokes[0]
    assert stroke.torques[-1] / stroke.forces[-1] == approx(6e-3, rel=0.005)
    assert stroke.rise == approx(rules.tip_rise(6e-3, 25e-3, stroke.angles[-1]), rel=0.05)


def test_hysteresis_matches_the_slip_worked_by_hand():
    stroke = published("S1").strokes[0]
    angles, share = np.linspace(0, stroke.angles[-1], 500), 6 / 25
    slip = 6e-3 * angles * (1 + 1.5 * share) - 0.25e-3 * (1 + 3 * share)  # climbing less rolling
    lost = 2 * np.trapezoid(angles * np.abs(slip), angles) / np.trapezoid(angles * 6e-3, angles)
    assert stroke.hysteresis(0.01) == approx(0.01 * lost, rel=0.1)


def test_sideways_buckling_matches_the_governing_equation():
    """(GJ·φ′)′ + (F·s)²·φ/EI = 0 for a thin leaf, with both rigidities as √s."""
    from scipy.integrate import solve_ivp
    from scipy.optimize import brentq

    def twist_at_root(load):
        def slopes(reach, state):
            return state[1] / np.sqrt(reach), -(load**2) * reach**1.5 * state[0]

        return solve_ivp(slopes, (1e-9, 1), (1.0, 0.0), rtol=1e-8, atol=1e-10).y[0, -1]

    thickness = 1e-4
    rigidity = np.sqrt(200e9 * thickness**3 / 12 * 77e9 * thickness**3 / 3)
    ours = rules.sideways_buckling_force(1.0, thickness, 1.0, 200e9, 77e9)
    assert ours == approx(brentq(twist_at_root, 2, 5) * rigidity, rel=0.01)


@pytest.mark.parametrize(
    "task",
    [
        lambda: published_problem("S4"),
        lambda: problem(Requirement(175, np.radians(2.4), objective="volume"), "ti-6al-4v"),
        lambda: problem(Requirement(6.5, np.radians(24)), "al7075-t6"),
    ],
)
def test_the_tooth_rule_bounds_finite_elements(task):
    task = task()
    assembly = assemble(FAMILY.size(task), task, no_progress)
    spec, stroke, tip = assembly.flexure.spec, assembly.strokes[0], assembly.flexure.tip.radius
    lean = stroke.leans[-1]
    contact = np.interp(lean, stroke.flank.leans, stroke.flank.surface) * np.exp(
        -1j * assembly.play
    )
    force, place = -1j * stroke.forces[-1] * np.exp(-1j * lean), (contact.real, contact.imag)
    floor = np.abs(assembly.slot).min()
    base = max(floor - 3 * (assembly.top_radius - floor), assembly.sized.parameters["bore"] / 2)
    part = assembly.cam & outline.sector(base, 2 * floor, -2.5 * spec.pitch, 1.5 * spec.pitch)
    held = Rigid(lambda x, y: np.hypot(x, y) < base + 5e-6)
    plate = Plate(
        mesh_outline(part, 1, [(place, tip / 10)]), spec.thickness, task.hardware.hard, [held]
    )
    solution = plate.solve(EdgeForce(outline.circle(tip / 4, place), (force.real, force.imag)))
    below_the_contact = spec.contact_radius - 0.45 * tip
    peak = solution.peak(within=lambda x, y: np.hypot(x, y) < below_the_contact).stress
    waist = rules.tooth_width(spec.pitch, spec.contact_radius, tip, 20e-6)
    assert 0.55 < peak / rules.tooth_stress(spec.line_load, assembly.rise, tip, waist) < 1.01


def test_the_peak_basis_takes_the_peak_out_of_the_bends():
    ring = Ratios(0.03, 0.25, 0.3, 0.3, 0.25)
    peaks = {}
    for basis in ("nominal", "peak"):
        spec = ring.spec(1.15, basis)
        flexure = shape_flexure(spec, ring.tip(), 1.6e-3)
        solution = elements.solve_in_ring(flexure, 1.6e-3, fineness=2)
        assert elements.tip_deflection(flexure, solution) == approx(spec.deflection, rel=0.01)
        peaks[basis] = solution.peak().stress / spec.allowable
    assert peaks["nominal"] > 1.1
    assert peaks["peak"] == approx(1.0, abs=0.025)


@pytest.mark.parametrize("basis", ["peak", "nominal"])
def test_no_ring_that_can_be_drawn_beats_the_law_even_with_no_rim_or_gap(basis):
    random, steel, stress = np.random.default_rng(0), material("ss420"), 1e9
    contact, crowding, winding = random.uniform((0.05, 0.4, 1), (0.6, 0.8, 1.4), (100_000, 3)).T
    flexures, length = random.integers(4, 97, len(contact)), 1 - contact
    root = crowding * np.pi / flexures
    force = stress * root**2 / (1.5 * length)
    travel = winding * force * (length / root) ** 3 / steel.youngs_modulus
    spec = FlexureSpec(
        force, travel, 1.0, contact, 1.0, 2 * np.pi / flexures, 4.5 * force / stress, 1e-9,
        steel.youngs_modulus, steel.shear_modulus, stress, basis,
    )  # fmt: skip
    drawable = np.all([bound.use <= 1 for bound in estimate(spec).bounds.values()], axis=0)
    most = (flexures * force * travel / 2)[drawable].max()
    assert 0.6 < most / FAMILY.law.by_volume(np.pi, Strength(stress), steel) <= 1
