"""Scaling laws with their coefficients: the catalog's, a material's own, or a user's fit."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from designers.errors import unknown_name
from designers.laws import Strength
from designers.material import Material
from kb.catalog import Catalog
from kb.parts import fitted_laws
from kb.ranking import Entrant
from scaling.arrays import Array


@dataclass(frozen=True)
class NamedStrength:
    id: str
    label: str
    strength: Strength


def strength_laws(catalog: Catalog, family: str) -> list[NamedStrength]:
    """The published fits for a family, the default first, then those fitted to the user's lists."""
    published = [each for each in catalog.scaling_laws(family) if each.law == "strength"]
    return [
        NamedStrength(each.id, f"{each.vendor} {each.grade}".strip(), Strength(each.a, each.b))
        for each in sorted(published, key=lambda each: not each.is_default)
    ] + [
        NamedStrength(each.name, f"Your list {each.name}", Strength(each.a, each.b))
        for each in fitted_laws(catalog)
        if each.kind == family
    ]


def named_strength(catalog: Catalog, family: str, law_id: str) -> NamedStrength:
    known = {each.id: each for each in strength_laws(catalog, family)}
    if law_id not in known:
        raise unknown_name("law", law_id, known)
    return known[law_id]


def strength_exponent(material: Material, sizes: Sequence[float]) -> float:
    """B: the slope of log tensile strength against log size, over the sizes in use."""
    ends = np.array([min(sizes) / 1.001, max(sizes) * 1.001])
    return float(np.diff(np.log(material.tensile.at(ends)))[0] / np.diff(np.log(ends))[0])


@dataclass(frozen=True, eq=False)
class EnergyLine:
    family: str
    basis: str  # whose strength it uses
    masses: Array
    by_mass: Array
    volumes: Array
    by_volume: Array


def energy_line(entrant: Entrant, fit: NamedStrength | None) -> EnergyLine:
    """A family's law under a static load: with a vendor's fit for steel, else its best material."""
    law = entrant.family.law
    if fit:
        material = max(entrant.materials, key=lambda each: each.youngs_modulus)
        strength, basis = fit.strength, fit.label
    else:
        static = {m: Strength(float(m.static_strength(law.loading))) for m in entrant.materials}
        material = max(static, key=lambda each: law.by_mass(1.0, static[each], each))
        strength, basis = static[material], material.name
    masses, volumes = np.geomspace(1e-4, 10, 21), np.geomspace(1e-7, 1e-2, 21)
    return EnergyLine(
        entrant.id,
        basis,
        masses,
        law.by_mass(masses, strength, material),
        volumes,
        law.by_volume(volumes, strength, material),
    )
