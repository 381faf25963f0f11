"""The textbook flat spiral spring, both ends clamped, in SI (Saerens et al., Table VII).

These take the moment as even along the strip, which holds for many turns that do not touch.
The width b is along the axis, and makers keep 1 ≤ b/t ≤ 15.
"""

import numpy as np

from scaling.arrays import Values

LEAST_WIDTH_RATIO = 1.0
MOST_WIDTH_RATIO = 15.0


def strip_length(turns: Values, inner_radius: Values, outer_radius: Values) -> Values:
    """L = πn(Ri + Ro), Eq 41. It leaves out the radial run: under 1 % for leads below 8°.

    >>> round(float(strip_length(5, 0.005, 0.015)), 4)
    0.3142
    """
    return np.pi * turns * (inner_radius + outer_radius)


def rate(youngs_modulus: Values, width: Values, thickness: Values, length: Values) -> Values:
    """k = E·b·t³/(12·L) in N·m/rad, Eq 36.

    >>> round(rate(200e9, 0.006, 0.001, 0.5), 6)
    0.2
    """
    return youngs_modulus * width * thickness * thickness * thickness / (12 * length)


def bending_stress(moment: Values, width: Values, thickness: Values) -> Values:
    """6M/(b·t²): Eq 34 before its curvature factor.

    >>> round(bending_stress(1.0, 0.006, 0.001) / 1e6)
    1000
    """
    return 6 * moment / (width * thickness * thickness)


def curvature_factor(index: Values) -> Values:
    """K at the inner face of a curved rectangular section (Wahl), for C = 2R/t of 3 or more.

    A negative index gives the outer face.

    >>> round(curvature_factor(10.0), 3), round(curvature_factor(-10.0), 3)
    (1.071, 0.937)
    """
    return (3 * index * index - index - 0.8) / (3 * index * (index - 1))


def wide_strip_factor(
    width: Values, thickness: Values, radius: Values, poissons_ratio: Values
) -> Values:
    """The rigidity of a curved strip over a beam's: 1 if narrow, 1/(1 − ν²) if b² ≫ R·t.

    The strip is a short cylindrical shell with free edges, whose hoop stiffness resists the
    anticlastic curl as an elastic foundation does. For small changes of curvature.

    >>> round(float(wide_strip_factor(0.015, 0.001, 0.01, 0.3)), 3)
    1.067
    """
    squared = poissons_ratio * poissons_ratio
    span = np.minimum(width * np.sqrt(np.sqrt(3 * (1 - squared)) / (radius * thickness)), 100.0)
    free = 2 / span * (np.cosh(span) - np.cos(span)) / (np.sinh(span) + np.sin(span))
    return (1 - squared * free) / (1 - squared)
