"""Saerens et al., "Scaling laws of compliant elements for high energy storage capacity in
robotics". Tolerances are half a unit of the last digit printed."""

import numpy as np
import pytest
from pytest import approx

from scaling import energy, helical, parallel

A, B, G, E, RHO = 229.1e6, -0.2528, 81.5e9, 206e9, 7850
WIRE, INDEX, COILS = 3e-3, 6, 10
WAHL = (4 * INDEX - 1) / (4 * INDEX - 4) + 0.615 / INDEX
MASS = RHO * np.pi * INDEX * WIRE * COILS * np.pi * WIRE**2 / 4  # Eqs 4 and 24


def test_compression_energy_and_volume():
    volume = energy.compression_volume(WIRE, A, B, G, INDEX, COILS, WAHL)
    w = energy.solid_over_stroke(WIRE, A, B, G, INDEX, WAHL)
    assert volume == approx(21.85e-6, abs=0.005e-6)
    assert w == approx(0.907, abs=5e-4)
    assert energy.compression_by_mass(MASS, A, B, G, RHO, INDEX, COILS, WAHL) == approx(
        7.737, abs=5e-4
    )
    assert energy.compression_by_volume(volume, A, B, G, INDEX, COILS, WAHL, w) == approx(
        7.737, abs=5e-4
    )


def test_eq_20_as_printed_is_far_too_high():
    w = energy.solid_over_stroke(WIRE, A, B, G, INDEX, WAHL)
    printed = energy.compression_by_volume(21.85e-6, A, B, INDEX, INDEX, COILS, WAHL, w)  # C for G
    assert printed == approx(66, abs=0.5)


def test_torsion_laws_equal_half_torque_times_angle():
    a, b = 550.4e6, -0.121
    factor = (4 * INDEX**2 - INDEX - 1) / (4 * INDEX * (INDEX - 1))
    torque = np.pi * a * WIRE ** (3 + b) / (32 * factor)  # Eq 30
    stored = torque * 64 * torque * INDEX * WIRE * COILS / (E * WIRE**4) / 2  # Eqs 23 and 27
    volume = np.pi * COILS * WIRE * (INDEX * WIRE + WIRE) ** 2 / 4  # Eq 28
    assert energy.torsion_by_mass(MASS, a, b, E, RHO, INDEX, COILS, factor) == approx(stored)
    assert energy.torsion_by_volume(volume, a, b, E, INDEX, COILS, factor) == approx(stored)


def test_spiral_laws_equal_half_torque_times_angle():
    a, b, turns, width, strip, inner, outer = 763.1e6, -0.09675, 5, 8e-3, 1e-3, 6e-3, 21e-3
    length = np.pi * turns * (inner + outer)
    torque = a * width * strip ** (2 + b) / 6  # Eq 43
    stored = torque * 12 * torque * length / (E * width * strip**3) / 2  # Eqs 36 and 39
    mass, volume = RHO * length * width * strip, np.pi * outer**2 * width
    assert energy.spiral_by_mass(mass, a, b, E, RHO, turns, width, inner + outer) == approx(stored)
    assert energy.spiral_by_volume(volume, a, b, E, turns, strip, inner, outer) == approx(stored)


def test_eq_51_is_one_spring_of_the_set():
    assert parallel.mass_ratio(5, B, 2) / 5 == approx(5 ** ((B - 2) / (B + 2)))


def test_spiral_volume_exponent():
    assert np.log(parallel.spiral_volume_ratio(np.e, -0.09675, 0.839, 0.765)) == approx(
        -0.031, abs=5e-4
    )


def test_five_on_a_ring():
    assert parallel.mass_ratio(5, B, 2) == approx(0.628, abs=5e-4)
    assert parallel.ring_disc_ratio(5, B) == approx(1.156, abs=5e-4)
    assert parallel.ring_volume_ratio(5, B) == approx(0.916, abs=5e-4)
    assert 5 * parallel.size_ratio(5, B, 2) == approx(1.99, abs=5e-3)
    assert 8.5 * parallel.compression_coils_ratio(5, B) == approx(16.92, abs=5e-3)


def test_a_ring_is_smallest_at_seven():
    ratios = parallel.ring_volume_ratio(np.arange(1, 51), B)
    assert (ratios[0], ratios.argmin() + 1) == (1, 7)
    assert ratios.min() == approx(0.888, abs=5e-4)


def test_case_study_of_two_real_parts():
    def parts(count, outer, pin, free, each):  # Tables X and XI; aluminium discs 5 mm thick
        disc = parallel.ring_diameter(count, outer)
        masses = [
            count * each,
            parallel.disc_mass(disc, 5e-3, 2700),
            parallel.pin_mass(count, pin, free, 2700),
        ]
        return np.array([*masses, sum(masses), np.pi / 4 * disc**2 * (free + 10e-3)])

    big, small = parts(1, 37e-3, 26e-3, 0.110, 0.13087), parts(5, 14.5e-3, 9.9e-3, 0.105, 0.0178)
    assert big[1:3] == approx([29.03e-3, 63.07e-3], abs=5e-6)
    assert small / big == approx([0.68, 1.12, 0.69, 0.74, 1.07], abs=5e-3)


@pytest.mark.parametrize(
    ("wire", "mean", "coils", "rate", "mass"),
    [(5e-3, 32e-3, 8.5, 19030, 0.13087), (2e-3, 12.5e-3, 18.5, 3770, 0.0178)],
)
def test_the_two_parts_imply_68_gpa_and_count_active_coils_only(wire, mean, coils, rate, mass):
    assert helical.compression_rate(68e9, wire, mean / wire, coils) == approx(rate, rel=0.005)
    assert helical.wire_mass(7800, wire, np.pi * mean * coils) == approx(mass, rel=0.005)
