"""Stock compression springs: in a straight line, or on a lever."""

from collections.abc import Mapping

import numpy as np

from designers.families.helical_compression import layout
from kb.parts.kinds.kind import Mask, Need, PartKind, Placement, complete_coil, index_of, kept
from kb.parts.parts import Parts
from scaling import helical
from scaling.arrays import Array, Values

_STEEL_MODULUS_RATIO = 0.39  # G/E, for buckling; spring steels lie between 0.38 and 0.40


class Compression(PartKind):
    family = "helical-compression"
    name = "compression"
    form = "wire"
    loading = "compression-wire"
    units = ("N", "m", "N_per_m")
    needed = ("rate", "size", "mean_diameter", "free_length", "rated_load", "mass")
    rate_agreement = 0.10

    def complete_shape(self, parts: Parts) -> None:
        complete_coil(parts)
        parts.derive("active_coils", parts["total_coils"] - helical.END_COILS)
        for shortest in ("shortest_length", "solid_length"):
            parts.reject(parts[shortest] >= parts["free_length"], "It is shorter free than loaded.")
        parts.derive("rated_travel", parts["free_length"] - parts["shortest_length"])

    def shape_rate(self, parts: Parts, youngs_modulus: Values, shear_modulus: Values) -> Array:
        coils = parts["active_coils"]
        return helical.compression_rate(shear_modulus, parts["size"], index_of(parts), coils)

    def complete_from_rate(self, parts: Parts, youngs_modulus: Array, shear_modulus: Array) -> None:
        one_coil = helical.compression_rate(shear_modulus, parts["size"], index_of(parts), 1.0)
        parts.derive("active_coils", one_coil / parts["rate"])

    def metal_volume(self, parts: Parts) -> Array:
        total = parts["total_coils"]
        coils = np.where(np.isnan(total), parts["active_coils"] + helical.END_COILS, total)
        return helical.wire_mass(1.0, parts["size"], np.pi * parts["mean_diameter"] * coils)

    def stress_per_load(self, parts: Parts) -> Array:
        return helical.shear_stress(1.0, parts["size"], index_of(parts))

    def peak_factor(self, parts: Parts, both_ways: bool) -> Array:
        return helical.wahl_factor(index_of(parts))

    def static_factor(self, parts: Parts, both_ways: bool) -> Values:
        return 1.0

    def most_travel(self, parts: Parts) -> Values:
        wire, coils, solid = parts["size"], parts["active_coils"], parts["solid_length"]
        solid = np.where(np.isnan(solid), helical.solid_length(wire, coils), solid)
        return parts["free_length"] - solid - coils * helical.clash_gap(wire, index_of(parts))

    def may_serve(self, parts: Parts, capacity: Array, count: Array, need: Need) -> Mask:
        load, rate = need.requirement.load, parts["rate"][:, None]
        if need.requirement.straight:
            return (count * capacity >= load * (1 - 1e-9)) & need.accepts(count * rate)
        # On any lever, the springs must hold the energy.
        holds = count * capacity * capacity / rate >= load * load / need.stiffest
        # The lever is longest at the highest rate, and there a coil must at least clear the axis.
        clears = 4 * need.stiffest / (count * rate) >= parts["outer_diameter"][:, None] ** 2
        return holds & clears & (load / need.stiffest <= layout.MOST_ANGLE)

    def stiffnesses(self, need: Need) -> tuple[float, ...]:
        """A lever can give the exact rate, so the tolerance is used only where that fails."""
        exact = min(max(need.requirement.stiffness, need.softest), need.stiffest)
        if need.requirement.straight:
            return (exact,)
        halfway = ((exact + need.stiffest) / 2, (exact + need.softest) / 2)
        return tuple(dict.fromkeys((exact, *halfway, need.stiffest, need.softest)))

    def place(self, parts: Parts, count: Array, stiffness: float, need: Need) -> Placement:
        if need.requirement.straight:
            return _in_line(parts, count, need)
        return _on_lever(parts, count, stiffness, need)

    def hardware_rules(self) -> Mapping[str, str]:
        return layout.HARDWARE_RULES


def _coil(parts: Parts, force: Values) -> layout.Coil:
    shape = (parts[name] for name in ("size", "mean_diameter", "outer_diameter", "free_length"))
    wire, mean, outer, length = shape
    return layout.Coil(wire, mean, outer, length, force, force / parts["rate"])


def _buckles(coil: layout.Coil, need: Need, seating: float) -> Mask:
    safety = need.requirement.duty.safety_factor
    return layout.buckling(coil, _STEEL_MODULUS_RATIO, safety, seating).use > 1


def _in_line(parts: Parts, count: Array, need: Need) -> Placement:
    requirement = need.requirement
    coil, several = _coil(parts, requirement.load / count), count > 1
    buckles = _buckles(coil, need, helical.FLAT_SEATS)
    buckles |= coil.free_length - coil.stroke < parts["buckling_length"]
    circle_of = layout.ring_circle if requirement.limits.min_bore else layout.packed_circle
    circles = np.array([float(circle_of(n)) for n in range(1, int(count.max()) + 1)])
    placed = layout.in_line(
        coil,
        count=count,
        circle=circles[count.astype(int) - 1],
        held=several,
        guided=buckles & several,  # one spring has the machine's own faces, and its rod or bore
        bore=requirement.limits.min_bore,
        least_gap=requirement.making.min_gap,
        light=need.light,
        hard=need.hard,
    )
    bounds = {name: bound for name, bound in placed.bounds.items() if name != "max_slenderness"}
    return Placement(
        sound=kept(bounds) & (kept(placed.bounds) | ~several),
        sets=1,
        stiffness=count * parts["rate"],
        load=coil.force,
        hardware=placed.hardware,
        diameter=placed.diameter,
        length=placed.length,
        notes={
            "It may buckle: guide it on a rod or in a bore, not counted here.": buckles & ~several
        },
    )


def _on_lever(parts: Parts, count: Array, stiffness: float, need: Need) -> Placement:
    requirement = need.requirement
    torque, sets = requirement.load, 2 if requirement.both_ways else 1
    angle = min(torque / stiffness, layout.MOST_ANGLE)
    moment = layout.lever_force(torque, count, 1.0, angle)
    radius = np.sqrt(moment / (parts["rate"] * layout.lever_stroke(1.0, angle)))
    coil = _coil(parts, moment / radius)
    placed = layout.on_lever(
        coil,
        radius,
        count=count,
        sets=sets,
        torque=torque,
        angle=angle,
        bore=requirement.limits.min_bore,
        least_gap=requirement.making.min_gap,
        light=need.light,
        hard=need.hard,
    )
    return Placement(
        sound=kept(placed.bounds) & ~_buckles(coil, need, helical.ROCKING_SEATS),
        sets=sets,
        stiffness=torque / angle,
        load=coil.force,
        hardware=placed.hardware,
        diameter=placed.diameter,
        length=placed.length,
        lever_radius=radius,
    )
