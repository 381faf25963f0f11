"""Strength against life, for every family. Stresses in Pa, sizes in m, lives in cycles."""

import numpy as np

from scaling.arrays import Values

STATIC_CYCLES = 1e3
STEEL_ENDURANCE_CYCLES = 1e6
WIRE_ENDURANCE_CYCLES = 1e7

SHEAR_SHARE = 0.577  # von Mises
# Shares of tensile strength: Saerens et al., Eqs 2, 22 and 35.
COMPRESSION_WIRE_SHARE = 0.56
TORSION_WIRE_SHARE = 0.70
SPIRAL_STRIP_SHARE = 0.75


def steel_endurance(tensile: Values) -> Values:
    """Fully reversed bending strength of steel at 10⁶ cycles: 0.5·Rm, at most 700 MPa (Shigley).

    >>> float(steel_endurance(1720e6)) / 1e6
    700.0
    """
    return np.minimum(0.5 * tensile, 700e6)


def life_line(start: Values, end: Values, end_cycles: Values, cycles: Values) -> Values:
    """The log-log line from `start` at 10³ cycles through `end` at `end_cycles` (Basquin).

    >>> round(float(life_line(900.0, 400.0, 1e7, 1e5)))
    600
    """
    share = np.log(np.maximum(cycles, STATIC_CYCLES) / STATIC_CYCLES) / np.log(
        end_cycles / STATIC_CYCLES
    )
    return start * (end / start) ** share


def reversed_strength(
    tensile: Values, endurance: Values, endurance_cycles: Values, cycles: Values, plateau: bool
) -> Values:
    """Fully reversed bending strength, from 0.9·Rm at 10³ cycles (Shigley's S-N estimate).

    Without a `plateau` (aluminium) the line keeps falling past `endurance_cycles`.

    >>> round(float(reversed_strength(1720e6, 700e6, 1e6, 1e5, True)) / 1e6)
    912
    """
    counted = np.minimum(cycles, endurance_cycles) if plateau else cycles
    return life_line(0.9 * tensile, endurance, endurance_cycles, counted)


def zero_to_peak_strength(fully_reversed: Values, tensile: Values) -> Values:
    """Peak of a load that returns to zero, where mean equals amplitude on Goodman's line.

    >>> round(float(zero_to_peak_strength(500.0, 1000.0)))
    667
    """
    return 2 / (1 / fully_reversed + 1 / tensile)


def grade_sh_tensile(diameter: Values) -> Values:
    """Tensile strength of EN 10270-1 SH wire, 0.28–20 mm: what the wire life law was set for.

    >>> float(grade_sh_tensile(1e-3)) / 1e6
    2220.0
    """
    return np.minimum(2220e6 - 820e6 * np.log10(diameter / 1e-3), 2660e6)


def wire_endurance(diameter: Values, tensile: Values, peened: bool = False) -> Values:
    """Corrected shear stress range of compression wire at 10⁷ cycles, scaled by Rm from grade SH.

    >>> round(float(wire_endurance(10e-3, 1400e6)) / 1e6)
    331
    """
    at_one_mm, per_decade = (601e6, 193e6) if peened else (506e6, 175e6)
    grade_sh = at_one_mm - per_decade * np.log10(diameter / 1e-3)
    return grade_sh * tensile / grade_sh_tensile(diameter)


def compression_wire_strength(
    diameter: Values, tensile: Values, cycles: Values, peened: bool = False
) -> Values:
    """Zero-to-peak shear strength of compression wire: 0.56·Rm at 10³ cycles, level from 10⁷.

    >>> round(float(compression_wire_strength(1e-3, 2220e6, 1e8)) / 1e6)
    506
    """
    return life_line(
        COMPRESSION_WIRE_SHARE * tensile,
        wire_endurance(diameter, tensile, peened),
        WIRE_ENDURANCE_CYCLES,
        np.minimum(cycles, WIRE_ENDURANCE_CYCLES),
    )
