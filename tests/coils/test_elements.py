"""The finite elements against closed forms of elasticity, and the handbook factors against them."""

import math

import numpy as np
import pytest

from designers.coils.elements import pulled_coil, twisted_end, wound_coil
from scaling import helical

WIRE, E, G = 2e-3, 206e9, 206e9 / 2.6


@pytest.mark.parametrize("index", [4, 8, 22])
def test_a_pulled_coil_follows_goehners_series(index):
    solved = pulled_coil(WIRE, index * WIRE, G, 100.0)
    plain = helical.shear_stress(100.0, WIRE, index)
    rate = helical.compression_rate(G, WIRE, index, 1) * (1 + 3 / 16 / (index**2 - 1))
    assert solved.rate == pytest.approx(rate, rel=0.002)
    series = 1 + 5 / 4 / index + 7 / 8 / index**2 + 1 / index**3
    assert solved.peak == pytest.approx(plain * series, rel=0.005)
    assert 1 <= plain * helical.wahl_factor(index) / solved.peak < 1.03  # Wahl errs safe


@pytest.mark.parametrize("index", [4, 8, 22])
def test_a_wound_coil_is_within_two_percent_of_curved_beam_theory(index):
    solved = wound_coil(WIRE, index * WIRE, E, 0.3, 1.0)
    assert solved.rate == pytest.approx(helical.torsion_rate(E, WIRE, index, 1), rel=0.02)
    peak = helical.bending_stress(1.0, WIRE) * helical.bending_factor(index)
    assert solved.peak == pytest.approx(peak, rel=0.02)


def test_a_plain_tube_twists_as_saint_venant_says():
    stations = np.linspace(0, 0.2, 201)
    solved = twisted_end(stations, np.full(201, 0.005), 0.004, 0.03, G, 10.0)
    moment = math.pi / 2 * (0.005**4 - 0.004**4)
    assert solved.rate == pytest.approx(G * moment / (0.17 + 0.03 / 3), rel=0.001)
    plain = solved.field.stress[solved.field.points[:, 0] < 0.15]  # clear of the grip's edge
    assert plain.max() == pytest.approx(10 * 0.005 / moment, rel=0.002)


@pytest.mark.parametrize(("free", "loaded"), [(5, 2), (15, 2), (15, 10)])
def test_the_steep_coil_factor_is_the_slope_of_a_real_helix_energy(free, loaded):
    """Curvature and twist by differences along one turn of wire of unit length."""
    along = np.linspace(0, 1, 4001)

    def bend_and_twist(height):
        radius, turn = math.sqrt(1 - height**2) / (2 * math.pi), 2 * math.pi * along
        path = np.array([radius * np.cos(turn), radius * np.sin(turn), height * along])
        first = np.gradient(path, along, axis=1)
        second = np.gradient(first, along, axis=1)
        third = np.gradient(second, along, axis=1)
        normal = np.cross(first[:, 2000], second[:, 2000])
        return np.array([np.linalg.norm(normal), normal @ third[:, 2000] / (normal @ normal)])

    start, end = np.sin(np.radians([free, loaded]))

    def energy(height):  # with G·J = 1
        return [E / (2 * G), 1.0] @ (bend_and_twist(height) - bend_and_twist(start)) ** 2 / 2

    force = (energy(end - 1e-3) - energy(end + 1e-3)) / 2e-3
    flat = 1 / (2 * math.pi * (math.sqrt(1 - start**2) / (2 * math.pi)) ** 3)
    factor = helical.steep_coil_factor(*np.radians([free, loaded]), G / E)
    assert force / (start - end) / flat == pytest.approx(factor, rel=1e-3)
