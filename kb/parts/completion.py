"""Derives what a list leaves out, and finds the rows that contradict themselves."""

from collections.abc import Mapping

import numpy as np

from designers.material import Material
from kb.parts.kinds import PartKind
from kb.parts.materials import property_of, stand_in, usual_materials
from kb.parts.parts import FIGURES, Parts
from kb.parts.rating import RATED_DUTY, model_load
from kb.units import display
from scaling.arrays import Array

_MASS_AGREEMENT = 3.0  # a factor: past it, a unit or a pack size is wrong
_LOAD_AGREEMENT = 1.25
_STEEL_DENSITY = (
    7850.0  # for a material that is not known; bronze and nickel alloys are within 12 %
)
_SMALLEST, _LARGEST = 1e-12, 1e12


def complete(parts: Parts, spring: PartKind, materials: Mapping[str, Material]) -> list[str]:
    """Fills `parts` in place, and returns what was assumed."""
    for name in FIGURES:
        values = parts[name]
        values[values == 0] = np.nan  # as lists write a blank
        absurd = (values < _SMALLEST) | (values > _LARGEST)
        parts.reject(absurd, f"Its {name.replace('_', ' ')} is negative or out of range.")
        values[absurd] = np.nan
    with np.errstate(all="ignore"):
        spring.complete_shape(parts)
        parts.derive("rate", parts["rated_load"] / parts["rated_travel"])
        notes = _choose_materials(parts, spring, materials)
        youngs, shear, density = (
            property_of(parts, materials, name)
            for name in ("youngs_modulus", "shear_modulus", "density")
        )
        shape_rate = spring.shape_rate(parts, youngs, shear)
        _check_rate(parts, spring, shape_rate)
        parts.derive("rate", shape_rate)
        spring.complete_from_rate(parts, youngs, shear)
        mass = density * spring.metal_volume(parts)
        _check_mass(parts, mass)
        parts.derive(
            "mass", np.where(np.isnan(density), _STEEL_DENSITY * spring.metal_volume(parts), mass)
        )
        _complete_load(parts, spring, materials)
    for name in spring.needed:
        words = spring.figure_name(name).replace("_", " ")
        parts.reject(np.isnan(parts[name]), f"Its {words} is not given.")
    return notes


def _choose_materials(
    parts: Parts, spring: PartKind, materials: Mapping[str, Material]
) -> list[str]:
    notes = []
    for text in dict.fromkeys(filter(None, parts["material"])):
        id = stand_in(text, spring.form, materials)
        parts["material_id"][parts["material"] == text] = id
        if not id:
            notes.append(
                f"{text[:60]!r} is not in the catalog: its parts' rates are not checked, a missing "
                "mass is taken as steel's, and only the list can rate them for a life. Add it as "
                "your own material, or give --material."
            )
        elif id != text:
            notes.append(f"{text[:60]!r} is modelled as {id}.")
    unnamed, usual = parts["material"] == "", usual_materials(spring.form, materials)
    if unnamed.any() and usual:
        rates = [spring.shape_rate(parts, e.youngs_modulus, e.shear_modulus) for e in usual]
        misfits = np.nan_to_num(np.abs(np.log(np.array(rates) / parts["rate"])))
        ids = np.array([each.id for each in usual], dtype=object)[misfits.argmin(axis=0)]
        parts["material_id"][unnamed] = ids[unnamed]
        parts.mark("material", unnamed)
        notes.append(
            f"No material is named for {unnamed.sum()} of the parts. They are modelled as "
            f"{' or '.join(sorted(set(ids[unnamed])))}: spring steel, unless the rate shows "
            "stainless. Give --material to say otherwise."
        )
    return notes[:20]


def _check_rate(parts: Parts, spring: PartKind, shape_rate: Array) -> None:
    factor, label = display(spring.units[2])
    parts.reject(
        np.abs(parts["rate"] / shape_rate - 1) > spring.rate_agreement,
        f"Its rate of {{:.4g}} {label} contradicts its geometry, which gives {{:.4g}} {label}.",
        parts["rate"] * factor,
        shape_rate * factor,
    )


def _check_mass(parts: Parts, shape_mass: Array) -> None:
    """A mass far from the metal's is a pack's or a shipping weight, and is derived instead."""
    wrong = np.abs(np.log(parts["mass"] / shape_mass)) > np.log(_MASS_AGREEMENT)
    parts["mass"][wrong] = np.nan


def _complete_load(parts: Parts, spring: PartKind, materials: Mapping[str, Material]) -> None:
    rate = parts["rate"]
    factor, label = display(spring.units[0])
    at_travel = rate * parts["rated_travel"]
    parts.reject(
        parts["rated_load"] > _LOAD_AGREEMENT * at_travel,
        f"Its rated load of {{:.4g}} {label} contradicts its rate and travel: {{:.4g}} {label}.",
        parts["rated_load"] * factor,
        at_travel * factor,
    )
    parts.derive("rated_load", at_travel)
    unrated = np.isnan(parts["rated_load"])
    strong = model_load(parts, spring, materials, RATED_DUTY, both_ways=False)
    parts.derive("rated_load", np.minimum(strong, rate * spring.most_travel(parts)))
    parts.mark("strength", unrated & ~np.isnan(parts["rated_load"]))
    parts.derive("rated_travel", parts["rated_load"] / rate)
