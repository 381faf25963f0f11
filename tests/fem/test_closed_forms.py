"""The elements against elasticity's exact solutions (Timoshenko and Goodier)."""

import math

import numpy as np
import pytest
from shapely import LineString, box

from designers import fem, outline
from designers.errors import DesignError
from tests.support import material

THICKNESS = 4e-3


@pytest.fixture(scope="module")
def steel():
    return material("ss420")


def twisted_ring(steel, fineness):
    """The rate's error and the solution for a ring held outside and turned by 10 N·m inside."""
    inner, outer = 5e-3, 20e-3
    ring = outline.annulus(inner, outer)
    hub = fem.Rigid(outline.circle(inner), turns=True)
    mesh = fem.mesh_outline(ring, fineness)
    plate = fem.Plate(mesh, THICKNESS, steel, [hub, fem.Rigid(ring.exterior)])
    solution = plate.solve(fem.RigidLoad(hub, torque=10.0))
    exact = 10 * (inner**-2 - outer**-2) / (4 * math.pi * steel.shear_modulus * THICKNESS)
    return solution.motions[hub][2] / exact - 1, solution


def test_the_rate_converges_with_the_fourth_power_of_element_size(steel):
    errors, solutions = zip(*(twisted_ring(steel, each) for each in (0.7, 1.4, 2.8)), strict=True)
    sizes = [len(each.plate.mesh.elements) ** -0.5 for each in solutions]
    assert all(-0.005 < each < 0 for each in errors)  # too stiff, as elements must be
    assert 3.3 < np.polyfit(np.log(sizes), np.log(np.abs(errors)), 1)[0] < 4.7


def test_a_twisted_ring_has_its_stress_reaction_and_energy(steel):
    _, solution = twisted_ring(steel, 2.0)
    hub, _ = solution.motions
    shear = 10 / (2 * math.pi * 5e-3**2 * THICKNESS)
    assert solution.peak().stress == pytest.approx(math.sqrt(3) * shear, rel=0.02)
    assert math.hypot(*solution.peak().place) == pytest.approx(5e-3, rel=1e-3)
    assert sum(solution.reactions.values()) == pytest.approx([0, 0, -10], abs=1e-5)
    assert solution.reactions[hub][2] == pytest.approx(0, abs=1e-6)
    assert solution.energy == pytest.approx(10 * solution.motions[hub][2] / 2)


def test_a_hole_in_a_wide_plate_triples_the_stress(steel):
    quarter = box(0, 0, 0.05, 0.05) - outline.circle(1e-3)
    mirrors = [
        fem.Guided(LineString([(0, 0), (0.05 * x, 0.05 * y)]), (x, y)) for x, y in ((1, 0), (0, 1))
    ]
    plate = fem.Plate(fem.mesh_outline(quarter), THICKNESS, steel, mirrors)
    pull = fem.EdgeForce(LineString([(0.05, 0), (0.05, 0.05)]), (100e6 * 0.05 * THICKNESS, 0))
    solution = plate.solve(pull)
    assert solution.peak().stress == pytest.approx(300e6, rel=0.02)
    angles = np.radians([0, 60, 75])
    around = 1e-3 * np.column_stack([np.cos(angles), np.sin(angles)])
    kirsch = 100e6 * np.abs(1 - 2 * np.cos(2 * angles))
    assert solution.boundary_stress(around) == pytest.approx(kirsch, abs=6e6)


def test_a_curved_bar_in_pure_bending_has_golovins_stress(steel):
    a, b = 1e-3, 3e-3
    clamp = fem.Rigid(LineString([(a, 0), (b, 0)]))
    end = fem.Rigid(LineString([(0, -a), (0, -b)]), turns=True, slides=((1, 0), (0, 1)))
    mesh = fem.mesh_outline(outline.sector(a, b, 0, 1.5 * math.pi))
    solution = fem.Plate(mesh, THICKNESS, steel, [clamp, end]).solve(fem.RigidLoad(end, 1.0))
    log = math.log(b / a)
    n = (b * b - a * a) ** 2 - (2 * a * b * log) ** 2
    exact = 4 / (THICKNESS * n) * (2 * b * b * log - (b * b - a * a))
    middle = solution.peak(within=lambda x, y: (x < 0) & (y > 0))
    assert middle.stress == pytest.approx(exact, rel=0.02)


def test_one_factorisation_serves_several_loads_on_a_cantilever(steel):
    length, depth = 0.08, 1e-3
    rigidity = steel.youngs_modulus * THICKNESS * depth**3 / 12
    mesh = fem.mesh_outline(box(0, 0, length, depth))
    plate = fem.Plate(mesh, THICKNESS, steel, [fem.Rigid(lambda x, y: x < 1e-9)])
    at_tip = fem.EdgeForce(lambda x, y: x > length - 1e-9, (0, 1))
    all_over = fem.AreaForce(box(0, 0, length, depth), (0, 1))
    x = mesh.nodes[:, 0]
    x, moved = x[x >= 0.03], plate.solve(at_tip).displacements[x >= 0.03, 1]
    assert moved == pytest.approx(x * x * (3 * length - x) / (6 * rigidity), rel=0.003)
    both = plate.solve(at_tip, all_over).mean_displacement(at_tip)[1]
    assert both == pytest.approx((1 / 3 + 1 / 8) * length**3 / rigidity, rel=0.003)


def test_a_pin_takes_three_eighths_of_a_propped_beams_load(steel):
    beam, hole = box(0, -5e-4, 0.0805, 5e-4), outline.circle(2e-4, (0.08, 0))
    pin = fem.Rigid(hole, (0.08, 0), turns=True)
    supports = [fem.Rigid(lambda x, y: x < 1e-9), pin]
    plate = fem.Plate(fem.mesh_outline(beam - hole), THICKNESS, steel, supports)
    solution = plate.solve(fem.AreaForce(box(0, -1, 0.08, 1), (0, -8)))
    assert solution.reactions[pin][1:] == pytest.approx([3, 0], abs=0.03)


def test_a_model_that_makes_no_sense_is_refused(steel):
    mesh = fem.mesh_outline(box(0, 0, 0.01, 0.002))
    with pytest.raises(DesignError, match="support does not touch"):
        fem.Plate(mesh, THICKNESS, steel, [fem.Rigid(box(1, 1, 2, 2))])
    hinge = fem.Rigid(lambda x, y: x < 1e-9, turns=True)
    plate = fem.Plate(mesh, THICKNESS, steel, [hinge])
    with pytest.raises(DesignError, match="load does not touch"):
        plate.solve(fem.EdgeForce(box(1, 1, 2, 2), (0, 1)))
    with pytest.raises(DesignError, match="free to move"):
        plate.solve(fem.EdgeForce(lambda x, y: x > 0.009, (0, 1)))
