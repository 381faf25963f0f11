"""The scaling laws that a family can declare as its own: ideal, bare springs that work one way."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from designers.candidate import Candidate
from designers.material import Loading, Material
from scaling import energy, helical, parallel
from scaling.arrays import Values

# The shapes at which the energy laws are drawn: the index's bounds, and many coils.
SLENDER, STOUT, COILS = 22.0, 4.0, 20.0
# A spiral's turns, and its width and radii in strip thicknesses, with gaps as wide as the strip.
TURNS, WIDTH, INNER, OUTER = 8.0, 15.0, 4.0, 20.0


@dataclass(frozen=True)
class Strength:
    """The allowed stress a·size^b, in Pa from metres."""

    a: float
    b: float = 0.0


@dataclass(frozen=True)
class Ratios:
    """N springs against one. Height is one spring's; mass and volume are the whole set's."""

    mass: Values
    volume: Values
    height: Values


@dataclass(frozen=True)
class Law:
    loading: Loading
    statement: str  # the energy law, as text
    parallel_statement: str
    by_mass: Callable[[Values, Strength, Material], Values]
    by_volume: Callable[[Values, Strength, Material], Values]
    # From the count, the strength's exponent, and the exponents of the catalog's other fits.
    parallel: Callable[[Values, float, Mapping[str, float]], Ratios]
    # Of a sized design: the diameter and the height of one spring, without its hardware.
    bare: Callable[[Candidate], tuple[float, float]]
    section: str | None = None  # the parameter on which strength depends, if any


def _coil_diameter(design: Candidate) -> float:
    return float(design.parameters["mean_diameter"] + design.parameters["wire_diameter"])


def _compression_by_volume(volume: Values, strength: Strength, material: Material) -> Values:
    """Eq 20 is exact once w is that of the wire which fills the volume."""
    coil = (strength.a, strength.b, material.shear_modulus, STOUT)
    factor = float(helical.wahl_factor(STOUT))
    wires = np.geomspace(1e-6, 1.0, 400)
    volumes = energy.compression_volume(wires, *coil, COILS, factor)
    wire = np.exp(np.interp(np.log(volume), np.log(volumes), np.log(wires)))
    w = energy.solid_over_stroke(wire, *coil, factor)
    return energy.compression_by_volume(volume, *coil, COILS, factor, w)


COMPRESSION_COIL = Law(
    "compression-wire",
    "U/m = τ²/(4ρK²G). With τ = A·d^B, U grows as m^(1+2B/3) and about as V^((3+2B)/(3+B)).",
    "The set's mass and volume go as N^(2B/(B+2)), and its height as N^(B/(B+2)).",
    lambda mass, s, m: energy.compression_by_mass(
        mass, s.a, s.b, m.shear_modulus, m.density, SLENDER, COILS, helical.wahl_factor(SLENDER)
    ),
    _compression_by_volume,
    lambda count, b, _: Ratios(
        parallel.mass_ratio(count, b, 2),
        parallel.mass_ratio(count, b, 2),
        parallel.compression_height_ratio(count, b),
    ),
    lambda design: (_coil_diameter(design), design.parameters["free_length"]),
    "wire_diameter",
)

TORSION_COIL = Law(
    "torsion-wire",
    "U/m = σ²/(8ρK²E). With σ = A·d^B, U grows as m^(1+2B/3) and as V^(1+2B/3).",
    "The set's mass and volume go as N^(2B/(B+3)), and each coil's height as N^((B−1)/(B+3)).",
    lambda mass, s, m: energy.torsion_by_mass(
        mass, s.a, s.b, m.youngs_modulus, m.density, SLENDER, COILS, helical.bending_factor(SLENDER)
    ),
    lambda volume, s, m: energy.torsion_by_volume(
        volume, s.a, s.b, m.youngs_modulus, STOUT, COILS, helical.bending_factor(STOUT)
    ),
    lambda count, b, _: Ratios(
        parallel.mass_ratio(count, b, 3),
        parallel.mass_ratio(count, b, 3),
        parallel.torsion_height_ratio(count, b),
    ),
    lambda design: (
        _coil_diameter(design),
        design.parameters["active_coils"] * design.parameters["wire_diameter"],
    ),
    "wire_diameter",
)


def _spiral_by_mass(mass: Values, strength: Strength, material: Material) -> Values:
    thickness = np.cbrt(mass / (material.density * np.pi * TURNS * WIDTH * (INNER + OUTER)))
    return energy.spiral_by_mass(
        mass, strength.a, strength.b, material.youngs_modulus, material.density,
        TURNS, WIDTH * thickness, (INNER + OUTER) * thickness,
    )  # fmt: skip


def _spiral_by_volume(volume: Values, strength: Strength, material: Material) -> Values:
    thickness = np.cbrt(volume / (np.pi * OUTER**2 * WIDTH))
    return energy.spiral_by_volume(
        volume, strength.a, strength.b, material.youngs_modulus,
        TURNS, thickness, INNER * thickness, OUTER * thickness,
    )  # fmt: skip


def _spirals(count: Values, b: float, fits: Mapping[str, float]) -> Ratios:
    # The catalog's radius fits describe one vendor's coils, and go with its strength fit. Without
    # a size effect, coils that fill their disc alike hold the same energy in the same volume.
    volume = parallel.mass_ratio(count, b, 3)
    if b and fits.keys() >= {"outer_radius", "radius_sum"}:
        volume = parallel.spiral_volume_ratio(count, b, fits["outer_radius"], fits["radius_sum"])
    return Ratios(parallel.mass_ratio(count, b, 3), volume, parallel.size_ratio(count, b, 3))


SPIRAL_STRIP = Law(
    "spiral-strip",
    "U/m = σ²/(6ρK²E). With σ = A·t^B and one shape, U grows as m^(1+2B/3) and as V^(1+2B/3).",
    "The set's mass goes as N^(2B/(B+3)), and each strip's width as N^(−1/(B+3)).",
    _spiral_by_mass,
    _spiral_by_volume,
    _spirals,
    lambda design: (2 * design.parameters["outer_radius"], design.parameters["width"]),
    "thickness",
)

TWISTED_BAR = Law(
    "torsion",
    "U/m = (1+β²)·τ²/(4ρG) for a bore of β diameters, and U/V = (1−β⁴)·τ²/(4G): a thin tube is "
    "the lightest, and a solid bar the smallest.",
    "The set's mass and volume stay the same, and each bar's length goes as N^(−1/3).",
    lambda mass, s, m: mass * s.a**2 / (2 * m.density * m.shear_modulus),
    lambda volume, s, m: energy.twisted_by_volume(volume, s.a, m.shear_modulus, 0.0),
    lambda count, b, _: Ratios(count**0.0, count**0.0, parallel.size_ratio(count, 0.0, 3)),
    lambda design: (design.parameters["outer_diameter"], design.parameters["active_length"]),
)


def bent_disc(filled: float) -> Law:
    """Discs of beams in bending, where the working beams fill at most `filled` of the cylinder."""
    return Law(
        "bending",
        f"U/m = σ²/(6ρE) for beams stressed evenly along their length, and U/V = φ·σ²/(6E), where "
        f"they fill at most φ = {filled:.3g} of the cylinder. Both are the same at every size.",
        "The stack's mass and volume stay the same, and each disc's thickness goes as 1/N.",
        lambda mass, s, m: energy.bent_by_volume(mass / m.density, s.a, m.youngs_modulus, 1.0),
        lambda volume, s, m: energy.bent_by_volume(volume, s.a, m.youngs_modulus, filled),
        lambda count, b, _: Ratios(count**0.0, count**0.0, 1 / count),
        lambda design: (design.diameter, design.length / design.count),
    )
