"""N equal springs in place of one, at the same load and travel, as ratios to that one.

Strength goes as size^B, with B ≤ 0. A spring's load goes as strength × size^p: p is 2 for a force
on a coil, and 3 for a torque. Equation numbers are those of Saerens et al.
"""

import numpy as np

from scaling.arrays import Values


def size_ratio(count: Values, b: Values, p: int) -> Values:
    """Wire diameter or strip thickness, Eqs 48, 56 and 65.

    >>> round(5 * float(size_ratio(5, -0.2528, 2)), 2)
    1.99
    """
    return np.power(count, -1 / (b + p))


def mass_ratio(count: Values, b: Values, p: int) -> Values:
    """The whole set: N^(2B/(B + p)), Eqs 59, 69 and 76. Eq 51 gives one spring of the N.

    At a fixed index it is the ratio of the springs' own volumes too, Eqs 54 and 62.

    >>> round(float(mass_ratio(5, -0.2528, 2)), 3)
    0.628
    """
    return np.power(count, 2 * b / (b + p))


def compression_coils_ratio(count: Values, b: Values) -> Values:
    """Active coils at a fixed index, Eq 49."""
    return np.power(count, (b + 1) / (b + 2))


def compression_height_ratio(count: Values, b: Values) -> Values:
    """Solid height, Eq 53."""
    return np.power(count, b / (b + 2))


def torsion_height_ratio(count: Values, b: Values) -> Values:
    """One coil's body, Eq 61."""
    return np.power(count, (b - 1) / (b + 3))


def spiral_volume_ratio(count: Values, b: Values, outer_power: float, sum_power: float) -> Values:
    """Eq 71, where Ro and Ri + Ro go as (turns × thickness) to these two powers."""
    power = (2 * outer_power * (b - 2) + (b + 2) * (1 + sum_power)) / ((b + 3) * (1 + sum_power))
    return np.power(count, power)


def ring_diameter(count: Values, coil_diameter: Values) -> Values:
    """The disc under N coils that touch in a ring, Eq 72. One coil needs only its own diameter."""
    ring = 1 + 1 / np.sin(np.pi / np.maximum(count, 2))
    return coil_diameter * np.where(np.asarray(count) > 1, ring, 1.0)


def ring_disc_ratio(count: Values, b: Values) -> Values:
    """Mass and volume of the two discs, at a fixed thickness, Eq 76."""
    return ring_diameter(count, size_ratio(count, b, 2)) ** 2


def ring_volume_ratio(count: Values, b: Values) -> Values:
    """The cylinder around the ring of springs, Eq 79."""
    return ring_disc_ratio(count, b) * compression_height_ratio(count, b)


def disc_mass(diameter: Values, thickness: Values, density: Values) -> Values:
    """Two discs, Eq 87."""
    return density * np.pi / 2 * diameter**2 * thickness


def pin_mass(count: Values, diameter: Values, free_length: Values, density: Values) -> Values:
    """Two solid pins a spring, each a fifth of its free length, Eq 90."""
    return count * density * np.pi / 10 * diameter**2 * free_length
