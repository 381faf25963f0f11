"""Helical springs of round wire. d is the wire, D the mean coil diameter, C = D/d; SI throughout.

The stress, rate and energy equations are those of Saerens et al., for 4 ≤ C ≤ 22. The rules for
ends, clash, buckling and tolerance each reproduce a column of Gutekunst's stock list.
"""

import numpy as np

from scaling.arrays import Values

LEAST_INDEX, MOST_INDEX = 4.0, 22.0
LEAST_ACTIVE_COILS = 2.0
END_COILS = 2.0  # closed, and so inactive
LEAST_GROUND_WIRE = 0.5e-3  # thinner wire is closed but not ground
DYNAMIC_CLASH = 1.5  # times the static allowance

# A buckling length over the free length.
FLAT_SEATS, ROCKING_SEATS = 0.5, 1.0


def wahl_factor(index: Values) -> Values:
    """Peak over uncorrected shear stress in compression: (4C − 1)/(4C − 4) + 0.615/C.

    >>> round(float(wahl_factor(6.0)), 4)
    1.2525
    """
    return 1 + 0.75 / (index - 1) + 0.615 / index


def shear_stress(force: Values, wire: Values, index: Values) -> Values:
    """Uncorrected shear stress 8·F·D/(π·d³), in Pa.

    >>> round(float(shear_stress(1000.0, 5e-3, 6.0)) / 1e6)
    611
    """
    return 8 / np.pi * force / (wire * wire) * index


def compression_rate(shear_modulus: Values, wire: Values, index: Values, coils: Values) -> Values:
    """G·d⁴/(8·D³·n) in N/m, for n active coils at a small pitch angle.

    >>> round(float(compression_rate(80e9, 2e-3, 10.0, 5.0)))
    4000
    """
    return shear_modulus * wire / 8 / (index * index * index * coils)


def solid_length(wire: Values, coils: Values) -> Values:
    """(n + 2)·d with ground ends, (n + 3.5)·d without, for n active coils; in m.

    >>> round(float(solid_length(2e-3, 8.0)), 4)
    0.02
    """
    return (coils + np.where(wire < LEAST_GROUND_WIRE, END_COILS + 1.5, END_COILS)) * wire


def clash_gap(wire: Values, index: Values) -> Values:
    """Least gap between active coils under a static load: 0.0015·D²/d + 0.1·d, in m.

    >>> round(float(clash_gap(2e-3, 10.0)) * 1e3, 2)
    0.5
    """
    return (0.0015 * index * index + 0.1) * wire


def stress_of_travel(shear_modulus: Values, mean_diameter: Values, index: Values) -> Values:
    """Uncorrected shear stress for each metre that one coil closes: G·d/(π·D²), in Pa/m.

    >>> round(float(stress_of_travel(80e9, 0.02, 10.0)) / 1e9)
    127
    """
    return shear_modulus / np.pi / (mean_diameter * index)


def compressed_diameter(mean_diameter: Values, free_pitch: Values, pitch: Values) -> Values:
    """Mean diameter once the pitch has closed, the wire's length and turns being fixed; in m.

    >>> round(float(compressed_diameter(0.02, 0.008, 0.002)) * 1e3, 2)
    20.15
    """
    closed = (free_pitch * free_pitch - pitch * pitch) / np.pi**2
    return np.sqrt(mean_diameter * mean_diameter + closed)


def steep_coil_factor(free_angle: Values, loaded_angle: Values, modulus_ratio: Values) -> Values:
    """A helix's secant rate over G·d⁴/(8·D³·n), as its pitch angle closes; `modulus_ratio` is G/E.

    From the change of curvature and twist of a thin rod whose ends cannot turn.

    >>> round(float(steep_coil_factor(np.radians(10.0), np.radians(2.0), 0.39)), 3)
    0.96
    """
    bending = np.tan(loaded_angle) * np.tan((free_angle + loaded_angle) / 2) / (2 * modulus_ratio)
    return np.cos(free_angle) ** 3 * (1 + bending)


def stable_slenderness(travel_share: Values, modulus_ratio: Values, seating: float) -> Values:
    """Largest L₀/D that does not buckle when shortened by `travel_share` of L₀ (Haringx).

    `modulus_ratio` is G/E. Below the least value, 2.6/`seating` for steel, no travel buckles it.

    >>> round(float(stable_slenderness(1.0, 0.385, FLAT_SEATS)), 2)
    5.24
    """
    reach = np.minimum(2 * (1 - modulus_ratio) * travel_share, 1.0)
    stiffnesses = (1 - modulus_ratio) / (0.5 + modulus_ratio)
    return np.pi / seating * np.sqrt(stiffnesses / (reach * (2 - reach)))


def wire_length(mean_diameter: Values, coils: Values, pitch: Values) -> Values:
    """Wire in a compression spring of n active coils at `pitch` and two closed ones, in m.

    >>> round(float(wire_length(0.02, 8.0, 0.005)), 3)
    0.63
    """
    flat = np.pi * mean_diameter
    return coils * np.sqrt(flat * flat + pitch * pitch) + END_COILS * flat


def wire_mass(density: Values, wire: Values, length: Values) -> Values:
    """Mass of a `length` of wire, in kg.

    >>> round(float(wire_mass(7850.0, 2e-3, 1.0)) * 1e3, 2)
    24.66
    """
    return np.pi / 4 * density * wire * wire * length


def surge_frequency(
    shear_modulus: Values, density: Values, wire: Values, mean_diameter: Values, coils: Values
) -> Values:
    """First axial resonance with both ends held: d/(2π·n·D²)·√(G/2ρ), in Hz (Shigley).

    >>> round(float(surge_frequency(81.5e9, 7850.0, 2e-3, 0.02, 5.0)))
    363
    """
    return wire / (2 * np.pi * coils * mean_diameter**2) * np.sqrt(shear_modulus / (2 * density))


def force_scatter(wire: Values, index: Values, coils: Values) -> Values:
    """The part of a commercial spring's force tolerance that does not grow with load, in N.

    The whole tolerance is this plus 1.5 % of the force; the free length's is this over the rate.

    >>> round(float(force_scatter(0.2e-3, 14.5, 7.0)), 2)
    0.09
    """
    millimetres, tenth = wire * 1e3, index / 10
    shape = ((-0.84 * tenth + 3.781) * tenth - 4.244) * tenth + 2.274
    few_coils = 0.803 + 1.6 / coils - 1 / (3 * coils * coils)
    return 65.92 * millimetres**1.7 / index**1.6 * shape * few_coils


def bending_factor(index: Values) -> Values:
    """Inner-fibre over straight-beam stress in a torsion spring: (4C² − C − 1)/(4C·(C − 1)).

    >>> round(float(bending_factor(6.0)), 4)
    1.1417
    """
    return ((4 * index - 1) * index - 1) / (4 * index * (index - 1))


def bending_stress(moment: Values, wire: Values) -> Values:
    """Uncorrected bending stress 32·M/(π·d³), in Pa.

    >>> round(float(bending_stress(1.0, 2e-3)) / 1e6)
    1273
    """
    return 32 / np.pi * moment / (wire * wire * wire)


def torsion_rate(youngs_modulus: Values, wire: Values, index: Values, coils: Values) -> Values:
    """E·d⁴/(64·D·n) in N·m/rad, with the legs' share in n.

    >>> round(float(torsion_rate(200e9, 2e-3, 10.0, 5.0)), 2)
    0.5
    """
    return youngs_modulus * wire * wire * wire / 64 / (index * coils)


def leg_coils(leg_length: Values, mean_diameter: Values) -> Values:
    """Coils that bend as much as two straight legs loaded at their ends: 2·l/(3π·D) (Shigley).

    >>> round(float(leg_coils(0.01, 0.01)), 3)
    0.212
    """
    return 2 / (3 * np.pi) * leg_length / mean_diameter


def wound_diameter(mean_diameter: Values, body_coils: Values, angle: Values) -> Values:
    """Mean diameter of a torsion spring wound up by `angle` rad, in m (Shigley).

    >>> round(float(wound_diameter(0.011, 10.0, 2 * np.pi)), 4)
    0.01
    """
    return mean_diameter * body_coils / (body_coils + angle / (2 * np.pi))


def body_length(pitch: Values, wire: Values, body_coils: Values, angle: Values = 0.0) -> Values:
    """Axial length of a torsion spring's body wound up by `angle` rad, in m.

    >>> round(float(body_length(1e-3, 1e-3, 10.0, 2 * np.pi)), 4)
    0.012
    """
    return (body_coils + angle / (2 * np.pi)) * pitch + wire
