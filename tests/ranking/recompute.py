"""A candidate's rate and stress from its parameters, by textbook formulas written again here.

Spirals and spokes have no closed form: `test_promise.py` recomputes them by finite elements.
"""

import math

import numpy as np
from pytest import approx


def _compression(found, need, wire_diameter, mean_diameter, active_coils, lever_radius, **rest):
    d, index = wire_diameter, mean_diameter / wire_diameter
    rate = found.material.shear_modulus * d**4 / (8 * mean_diameter**3 * active_coils)
    stroke = 2 * lever_radius * math.sin(need.travel / 2)
    torque = found.count * rate * stroke * lever_radius * math.cos(need.travel / 2)
    assert torque == approx(need.load, rel=0.02)
    assert d in found.material.stock_sizes
    assert 4 - 1e-9 <= index <= 22 + 1e-9
    to_solid = rest["free_length"] - rest["solid_length"]
    assert to_solid > stroke
    per_travel = 8 * rate * mean_diameter / (math.pi * d**3)
    static = 0.56 * found.material.tensile.at(d) / need.duty.safety_factor
    assert per_travel * to_solid <= static * (1 + 1e-6)
    wahl = (4 * index - 1) / (4 * index - 4) + 0.615 / index
    assert found.stress == approx(per_travel * (to_solid if need.duty.static else wahl * stroke))
    wire = math.pi * mean_diameter * rest["total_coils"] * math.pi * d**2 / 4
    assert found.spring_mass == approx(
        found.sets * found.count * wire * found.material.density, rel=0.04
    )
    assert found.sets == 1 + need.both_ways


def _torsion(found, need, wire_diameter, mean_diameter, active_coils, **_):
    d, index = wire_diameter, mean_diameter / wire_diameter
    rate = found.count * found.material.youngs_modulus * d**4 / (64 * mean_diameter * active_coils)
    assert rate == approx(need.stiffness, rel=0.02)
    curvature = (4 * index**2 - index - 1) / (4 * index * (index - 1))
    assert found.stress == approx(
        curvature * 32 * need.load / found.count / (math.pi * d**3), rel=0.02
    )
    assert d in found.material.stock_sizes
    assert found.sets == 1 + need.both_ways


def _bar(found, need, outer_diameter, inner_diameter, active_length, **_):
    moment = found.count * math.pi * (outer_diameter**4 - inner_diameter**4) / 32
    assert found.material.shear_modulus * moment / active_length == approx(need.stiffness, rel=0.02)
    assert 0.98 * need.load * outer_diameter / 2 / moment <= found.stress
    assert inner_diameter >= need.limits.min_bore * (1 - 1e-9) or found.count > 1


def _flexure(found, need, flexures, root_radius, contact_radius, thickness, **rest):
    # Bons et al.: the area that stores the energy at the allowable. The real one is never less.
    modulus, stack = found.material.youngs_modulus, thickness * found.count
    area = 3 * need.stiffness * need.travel**2 * modulus / (found.allowable**2 * stack)
    annulus = math.pi * (root_radius**2 - contact_radius**2)
    assert rest["density_factor"] * annulus >= area * (1 - 1e-6)
    assert rest["serpentine_factor"] >= 1 - 1e-9
    assert rest["min_gap"] >= need.making.min_gap * (1 - 1e-9)
    assert found.diameter == approx(2 * (root_radius + rest["rim"]))


def _leaves(found, need, leaves, leaf_length, tip_radius, tip_height, root_height, width, **_):
    z = np.linspace(0, leaf_length, 2001)
    height, material = tip_height + (root_height - tip_height) * z / leaf_length, found.material
    bending = 12 * z**2 / (material.youngs_modulus * width * height**3)
    compliance = np.trapezoid(bending + 1.2 / (material.shear_modulus * width * height), z)
    every = leaves * found.count
    assert every * tip_radius**2 / compliance == approx(need.stiffness, rel=0.02)
    stress = (6 * need.load / (every * tip_radius) * z / (width * height**2)).max()
    assert stress <= 1.02 * found.allowable  # the nose moves the contact a little


_FORMULAS = {
    "helical-compression": _compression,
    "helical-torsion": _torsion,
    "torsion-bar": _bar,
    "cantilever-flexure": _flexure,
    "leaf-cam": _leaves,
}


def recomputed(candidate, requirement):
    if candidate.family in _FORMULAS:
        _FORMULAS[candidate.family](candidate, requirement, **candidate.parameters)
