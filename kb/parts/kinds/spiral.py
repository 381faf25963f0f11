"""Stock clock springs, stacked on an arbor."""

from collections.abc import Mapping

import numpy as np

from designers.families.spiral import layout
from designers.families.spiral.coil import Coil
from designers.families.spiral.response import Response, respond
from kb.parts.kinds.kind import Need, PartKind, Placement
from kb.parts.parts import Parts
from scaling import spiral
from scaling.arrays import Array, Values


class Spiral(PartKind):
    family = "spiral"
    name = "spiral"
    form = "strip"
    loading = "spiral-strip"
    needed = (
        "rate", "size", "width", "inner_diameter", "outer_diameter", "active_coils", "rated_load",
        "mass",
    )  # fmt: skip
    rate_agreement = 0.20  # a pinned outer end is softer than a clamped one
    reverses = True

    def complete_shape(self, parts: Parts) -> None:
        inner, outer = _radii(parts)
        parts.reject(outer <= inner, "Its outer diameter leaves no room for its coils.")
        parts.derive("active_coils", parts["total_coils"])
        parts.derive("strip_length", spiral.strip_length(parts["active_coils"], inner, outer))
        parts.derive("active_coils", parts["strip_length"] / spiral.strip_length(1.0, inner, outer))

    def shape_rate(self, parts: Parts, youngs_modulus: Values, shear_modulus: Values) -> Array:
        return spiral.rate(youngs_modulus, parts["width"], parts["size"], parts["strip_length"])

    def complete_from_rate(self, parts: Parts, youngs_modulus: Array, shear_modulus: Array) -> None:
        one_metre = spiral.rate(youngs_modulus, parts["width"], parts["size"], 1.0)
        parts.derive("strip_length", one_metre / parts["rate"])
        self.complete_shape(parts)

    def metal_volume(self, parts: Parts) -> Array:
        return parts["size"] * parts["width"] * parts["strip_length"]

    def stress_per_load(self, parts: Parts) -> Array:
        return spiral.bending_stress(1.0, parts["width"], parts["size"])

    def peak_factor(self, parts: Parts, both_ways: bool) -> Array:
        response = _response(parts, np.fmax(parts["rated_travel"], 0.0), both_ways)
        return response.stress + response.stress_slope * parts["size"] / _radii(parts)[0]

    def most_travel(self, parts: Parts) -> Values:
        """Until the strip lies solid on its arbor."""
        thickness, inner = parts["size"], parts["inner_diameter"] / 2
        solid = np.sqrt(inner * inner + parts["strip_length"] * thickness / np.pi)
        return 2 * np.pi * ((solid - inner) / thickness - parts["active_coils"])

    def place(self, parts: Parts, count: Array, stiffness: float, need: Need) -> Placement:
        requirement, (inner, outer) = need.requirement, _radii(parts)
        turns, travel = parts["active_coils"], requirement.load / count / parts["rate"]
        placed, arbor_fits = layout.lay_out_stock(
            Coil(parts["size"], parts["width"], inner, outer, turns, 1, count),
            requirement.load,
            travel,
            need.light,
            need.hard,
            both_ways=requirement.both_ways,
            bore=requirement.limits.min_bore,
            making=requirement.making,
        )
        spacing = _response(parts, travel, requirement.both_ways).spacing * outer / turns
        return Placement(
            sound=arbor_fits,
            sets=1,
            stiffness=count * parts["rate"],
            load=requirement.load / count,
            hardware=placed.hardware,
            diameter=placed.diameter,
            length=placed.length,
            notes={
                "Its coils may touch before full load, which stiffens it.": spacing < parts["size"],
                "Ask the vendor about loading it both ways.": requirement.both_ways,
            },
        )

    def hardware_rules(self) -> Mapping[str, str]:
        return layout.HARDWARE_RULES


def _radii(parts: Parts) -> tuple[Array, Array]:
    """Of the strip's centre line at its two ends."""
    thickness = parts["size"]
    return (parts["inner_diameter"] + thickness) / 2, (parts["outer_diameter"] - thickness) / 2


def _response(parts: Parts, travel: Array, both_ways: bool) -> Response:
    inner, outer = _radii(parts)
    return respond(parts["active_coils"], inner / outer, travel, 1, both_ways)
