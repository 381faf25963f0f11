"""Stock torsion springs, in a row on a mandrel."""

from collections.abc import Mapping

import numpy as np

from designers.families.helical_torsion import layout
from kb.parts.kinds.kind import Need, PartKind, Placement, complete_coil, index_of, kept
from kb.parts.parts import Parts
from scaling import helical
from scaling.arrays import Array, Values


class Torsion(PartKind):
    family = "helical-torsion"
    name = "torsion"
    form = "wire"
    loading = "torsion-wire"
    needed = ("rate", "size", "mean_diameter", "active_coils", "rated_load", "mass")
    rate_agreement = 0.15  # vendors differ on the legs' share and on friction

    def complete_shape(self, parts: Parts) -> None:
        complete_coil(parts)
        parts.derive("active_coils", parts["total_coils"])

    def shape_rate(self, parts: Parts, youngs_modulus: Values, shear_modulus: Values) -> Array:
        coils = parts["active_coils"]
        return helical.torsion_rate(youngs_modulus, parts["size"], index_of(parts), coils)

    def complete_from_rate(self, parts: Parts, youngs_modulus: Array, shear_modulus: Array) -> None:
        one_coil = helical.torsion_rate(youngs_modulus, parts["size"], index_of(parts), 1.0)
        parts.derive("active_coils", one_coil / parts["rate"])

    def metal_volume(self, parts: Parts) -> Array:
        wire, mean = parts["size"], parts["mean_diameter"]
        leg = np.fmax(parts["leg_length"], layout.least_leg(wire, mean))
        return helical.wire_mass(1.0, wire, np.pi * mean * parts["active_coils"] + 2 * leg)

    def stress_per_load(self, parts: Parts) -> Array:
        return helical.bending_stress(1.0, parts["size"])

    def peak_factor(self, parts: Parts, both_ways: bool) -> Array:
        return helical.bending_factor(index_of(parts))

    def place(self, parts: Parts, count: Array, stiffness: float, need: Need) -> Placement:
        requirement = need.requirement
        wire, mean, coils = parts["size"], parts["mean_diameter"], parts["active_coils"]
        moment, sets = requirement.load / count, 2 if requirement.both_ways else 1
        leg = layout.least_leg(wire, mean)
        # An open-wound body takes the room of that many close-wound coils, but shrinks as its own.
        open_wound = parts["free_length"] - helical.body_length(layout.PITCH * wire, wire, coils)
        placed = layout.on_mandrel(
            layout.Coil(wire, mean, coils, leg, moment, moment / parts["rate"]),
            count=count,
            sets=sets,
            bore=requirement.limits.min_bore,
            least_gap=requirement.making.min_gap,
            light=need.light,
            hard=need.hard,
        )
        length = placed.length + count * sets * np.fmax(open_wound, 0.0)
        hardware = dict(placed.hardware)
        hardware["mandrel"] = hardware["mandrel"] * length / placed.length
        return Placement(
            sound=kept(placed.bounds),
            sets=sets,
            stiffness=count * parts["rate"],
            load=moment,
            hardware=hardware,
            diameter=placed.diameter,
            length=length,
            notes={
                "Its size is with the legs cut just past their pins.": True,
                "Order left and right hands: neighbours on the mandrel alternate.": count * sets
                > 1,
            },
        )

    def hardware_rules(self) -> Mapping[str, str]:
        return layout.HARDWARE_RULES
