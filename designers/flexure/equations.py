"""Bons et al., "A Lightweight Rotary Spring Design, Part I". SI; every function broadcasts.

They hold for a slender flexure at small deflection, pushed at right angles to its radial line.
`stress` is nominal: it leaves out the root's corner and the inside of bends.
"""

import numpy as np

from scaling.arrays import Values


def tip_force(torque: Values, flexures: Values, contact_radius: Values) -> Values:
    """The force on each tip, in N: F = T/(n·r)."""
    return torque / (flexures * contact_radius)


def half_width(force: Values, reach: Values, thickness: Values, stress: Values) -> Values:
    """Half the width that is at `stress`, a radial `reach` L − x from the tip, in m (Eq 2).

    >>> round(float(half_width(229.1, 25e-3, 4.5e-3, 912e6)) * 1e3, 2)
    1.45
    """
    return np.sqrt(1.5 * force * reach / (thickness * stress))


def straight_area(force: Values, length: Values, thickness: Values, stress: Values) -> Values:
    """The face of one straight flexure, in m²: the integral of twice Eq 2."""
    return 4 / 3 * half_width(force, length, thickness, stress) * length


def energy_density(stress: Values, youngs_modulus: Values) -> Values:
    """Energy per volume of a beam with both faces at `stress` throughout, in J/m³ (Eq 9)."""
    return stress * stress / (6 * youngs_modulus)


def needed_area(
    energy: Values, thickness: Values, stress: Values, youngs_modulus: Values
) -> Values:
    """The face of a flexure that stores `energy`, in m² (Eq 10, where energy is k·θ²/2n)."""
    return energy / (energy_density(stress, youngs_modulus) * thickness)


def straight_deflection(
    stiffness: Values,
    flexures: Values,
    contact_radius: Values,
    length: Values,
    thickness: Values,
    stress: Values,
    youngs_modulus: Values,
) -> Values:
    """The angle at which a ring of straight flexures reaches `stress`, in rad (Eq 11)."""
    per_cube = 8 * thickness * flexures / (27 * youngs_modulus**2 * stiffness * contact_radius)
    return length * stress * np.cbrt(per_cube)


def straight_length(
    force: Values, deflection: Values, thickness: Values, stress: Values, youngs_modulus: Values
) -> Values:
    """The length at which a straight flexure's tip moves by `deflection`, in m (Eq 11, solved)."""
    stretch = youngs_modulus * deflection
    return 1.5 / stress * np.cbrt(force / thickness * stretch * stretch)


def serpentine_factor(area: Values, area_if_straight: Values) -> Values:
    """1 for a straight flexure, more for a winding one; below 1 the ring could be smaller."""
    return area / area_if_straight


def density_factor(area_of_all: Values, root_radius: Values, contact_radius: Values) -> Values:
    """The share of the annulus between tips and roots that the flexures fill."""
    return area_of_all / (np.pi * (root_radius * root_radius - contact_radius * contact_radius))
