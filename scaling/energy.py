"""The most energy that a bare spring stores, against its mass or its enclosed volume. SI.

Wire and strip are allowed the stress A·d^B, with the size d in metres. C is the spring index,
n the active coils and K the curvature factor. Equation numbers are those of Saerens et al.
"""

import numpy as np

from scaling.arrays import Values


def allowed_stress(a: Values, b: Values, size: Values) -> Values:
    """A·d^B, Eq 11, over the sizes to which it was fitted.

    >>> round(float(allowed_stress(229.1e6, -0.2528, 3e-3)) / 1e6)
    995
    """
    return a * np.power(size, b)


def wire_diameter(mass: Values, density: Values, index: Values, coils: Values) -> Values:
    """The wire of a coil of this mass, Eq 14."""
    return np.cbrt(4 * mass / (density * np.pi**2 * index * coils))


def compression_by_mass(
    mass: Values, a: float, b: float, shear_modulus: float, density: float,
    index: float, coils: float, factor: float,
) -> Values:  # fmt: skip
    """Eq 15: U ∝ m^(1 + 2B/3)."""
    stress = allowed_stress(a, b, wire_diameter(mass, density, index, coils))
    return stress**2 * mass / (4 * density * factor**2 * shear_modulus)


def compression_volume(
    wire: Values,
    a: float,
    b: float,
    shear_modulus: float,
    index: float,
    coils: float,
    factor: float,
) -> Values:
    """Eq 17: the cylinder around a free spring that is solid at its allowed stress."""
    stroke_share = 1 / solid_over_stroke(wire, a, b, shear_modulus, index, factor)
    return (1 + stroke_share) * (1 + index) ** 2 * wire**3 * np.pi * coils / 4


def solid_over_stroke(
    wire: Values, a: float, b: float, shear_modulus: float, index: float, factor: float
) -> Values:
    """The paper's w = K·G/(π·A·d^B·C²)."""
    return factor * shear_modulus / (np.pi * allowed_stress(a, b, wire) * index**2)


def compression_by_volume(
    volume: Values, a: float, b: float, shear_modulus: float,
    index: float, coils: float, factor: float, w: Values,
) -> Values:  # fmt: skip
    """Eq 20, with G/(nπ²) where the paper prints C/(nπ²): U ∝ V^((3 + 2B)/(3 + B)) at fixed w."""
    return (
        (a / (4 * factor)) ** (3 / (3 + b))
        * (shear_modulus / (coils * np.pi**2)) ** (b / (3 + b))
        * index ** ((-3 - 3 * b) / (3 + b))
        * ((w + 1) * (1 + index) ** 2) ** ((-3 - 2 * b) / (3 + b))
        * np.power(volume, (3 + 2 * b) / (3 + b))
    )


def torsion_by_mass(
    mass: Values, a: float, b: float, youngs_modulus: float, density: float,
    index: float, coils: float, factor: float,
) -> Values:  # fmt: skip
    """Eq 32: U ∝ m^(1 + 2B/3)."""
    stress = allowed_stress(a, b, wire_diameter(mass, density, index, coils))
    return stress**2 * mass / (8 * density * factor**2 * youngs_modulus)


def torsion_by_volume(
    volume: Values, a: float, b: float, youngs_modulus: float,
    index: float, coils: float, factor: float,
) -> Values:  # fmt: skip
    """Eq 33, for a close-wound coil: U ∝ V^(1 + 2B/3)."""
    wire = np.cbrt(4 * volume / (np.pi * coils * (1 + index) ** 2))
    filled = np.pi * index / (1 + index) ** 2
    return allowed_stress(a, b, wire) ** 2 * filled * volume / (8 * factor**2 * youngs_modulus)


def spiral_by_mass(
    mass: Values, a: float, b: float, youngs_modulus: float, density: float,
    turns: Values, width: Values, radius_sum: Values, factor: float = 1.0,
) -> Values:  # fmt: skip
    """Eq 45, with `radius_sum` = Ri + Ro."""
    thickness = mass / (density * np.pi * turns * width * radius_sum)
    return allowed_stress(a, b, thickness) ** 2 * mass / (6 * density * factor**2 * youngs_modulus)


def spiral_by_volume(
    volume: Values, a: float, b: float, youngs_modulus: float,
    turns: Values, thickness: Values, inner_radius: Values, outer_radius: Values,
    factor: float = 1.0,
) -> Values:  # fmt: skip
    """Eq 46."""
    filled = turns * thickness * (inner_radius + outer_radius) / outer_radius**2
    return allowed_stress(a, b, thickness) ** 2 * filled * volume / (6 * factor**2 * youngs_modulus)


def bent_by_volume(volume: Values, stress: float, youngs_modulus: float, filled: float) -> Values:
    """U = φ·V·σ²/(6E): beams of rectangular section, stressed to σ all along, fill φ of V.

    Bons et al., Eq 9. Stress is linear across the section, so its mean square is σ²/3.
    """
    return filled * volume * stress**2 / (6 * youngs_modulus)


def twisted_by_volume(
    volume: Values, stress: float, shear_modulus: float, bore_ratio: float
) -> Values:
    """U = (1 − β⁴)·V·τ²/(4G) for a tube whose bore is β of its diameter: τ²/(2G) over the wall."""
    return (1 - bore_ratio**4) * volume * stress**2 / (4 * shear_modulus)
