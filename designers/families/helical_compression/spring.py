"""One compression spring, from its wire and index and the load on it. Everything broadcasts."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from designers.families.helical_compression.layout import Coil
from designers.material import Material
from designers.requirement import Duty
from designers.search.model import Bound, at_least, at_most
from scaling import helical
from scaling.arrays import Array, Values

MOST_PITCH_ANGLE = np.radians(15.0)  # stock springs reach 14.3°
# L₀/D. Stock springs reach 31, but 99 % keep to 12, and a slender one wears on its guide.
MOST_SLENDERNESS, MOST_SLENDERNESS_IN_FATIGUE = 32.0, 12.0
_NO_LIMIT = 1e12


@dataclass(frozen=True, eq=False)
class Wire:
    """A wire under a duty. Its fields are the search's option columns."""

    wire: Values
    allowable: Values  # static: uncorrected, at solid length. In fatigue: corrected, at full load
    solid_allowable: Values
    in_fatigue: Values  # 1 or 0

    @classmethod
    def rated(cls, sizes: Values, material: Material, duty: Duty) -> "Wire":
        allowable = material.allowable("compression-wire", duty, reversing=False, size=sizes)
        solid = material.static_strength("compression-wire", sizes) / duty.safety_factor
        if duty.design_stress is not None:
            solid = allowable if duty.static else np.full_like(allowable, _NO_LIMIT)
        return cls(sizes, allowable, solid, np.full_like(allowable, not duty.static))

    @classmethod
    def of(cls, options: Mapping[str, Array], suffix: str = "") -> "Wire":
        return cls(*(options[name + suffix] for name in cls.__dataclass_fields__))

    def columns(self, chosen: Values, suffix: str = "") -> dict[str, Array]:
        return {name + suffix: values[chosen] for name, values in vars(self).items()}

    def gap(self, index: Values) -> Values:
        """The clash allowance between two coils at full load."""
        dynamic = 1 + (helical.DYNAMIC_CLASH - 1) * self.in_fatigue
        return helical.clash_gap(self.wire * dynamic, index)

    def most_force(self, index: Values, shear_modulus: Values) -> Values:
        """The largest working force that passes both checks."""
        closing = helical.stress_of_travel(shear_modulus, index * self.wire, index) * self.gap(
            index
        )
        fatigue = np.where(self.in_fatigue, self.allowable, _NO_LIMIT) / helical.wahl_factor(index)
        stress = np.minimum(self.solid_allowable - closing, fatigue)
        stress = np.maximum(stress, 0.01 * self.solid_allowable.clip(max=self.allowable))
        return stress / helical.shear_stress(1.0, self.wire, index)

    def widest_index(
        self, force: Values, stroke: Values, shear_modulus: Values, *, exact: bool
    ) -> Values:
        """Where stress or the coil count ends the range; the best index is often just there.

        A pin can leave that one index as the only one that works, so then it must be `exact`.
        """
        one_coil = helical.compression_rate(shear_modulus, self.wire, 1.0, 1.0)
        widest = np.cbrt(one_coil * stroke / force / helical.LEAST_ACTIVE_COILS)
        widest = np.clip(widest, helical.LEAST_INDEX, helical.MOST_INDEX)
        for _ in range(25 if exact else 5):  # falls toward full stress, and never passes it
            spare = self.most_force(widest, shear_modulus) / force
            widest = np.maximum(widest * np.minimum(spare, 1.0), helical.LEAST_INDEX)
        return widest


@dataclass(frozen=True, eq=False)
class Spring:
    coil: Coil
    index: Values
    active_coils: Values
    pitch: Values  # of the active coils, without load
    solid_length: Values
    rate: Values
    mass: Values
    stress: Values  # the one that `Wire.allowable` is for
    bounds: dict[str, Bound]

    @property
    def parameters(self) -> dict[str, Values]:
        return {
            "wire_diameter": self.coil.wire,
            "mean_diameter": self.coil.mean_diameter,
            "spring_index": self.index,
            "active_coils": self.active_coils,
            "total_coils": self.active_coils + helical.END_COILS,
            "free_length": self.coil.free_length,
            "solid_length": self.solid_length,
        }


def pinned_coils(pins: Mapping[str, float], wire: Values) -> Values | None:
    """The active coils that a pin fixes, if one does."""
    if "active_coils" in pins:
        return pins["active_coils"]
    if "total_coils" in pins:
        return pins["total_coils"] - helical.END_COILS
    if "solid_length" in pins:
        return np.maximum((pins["solid_length"] - helical.solid_length(wire, 0.0)) / wire, 0.1)
    return None


def spring_for(
    wire: Wire,
    index: Values,
    force: Values,
    stroke: Values,
    shear_modulus: Values,
    density: Values,
    pins: Mapping[str, float],
) -> Spring:
    """The shortest spring that gives `force` at `stroke`, unless pins say otherwise."""
    size, mean = wire.wire, index * wire.wire
    one_coil = helical.compression_rate(shear_modulus, size, index, 1.0)
    coils = pinned_coils(pins, size)
    coils = one_coil * stroke / force if coils is None else coils
    rate = one_coil / coils
    solid = helical.solid_length(size, coils)
    gap, closing = wire.gap(index), stroke / coils
    free_length = solid + coils * gap + stroke
    bounds = {}
    if "free_length" in pins:
        spare = (pins["free_length"] - solid - stroke) / coils
        bounds["clash_allowance"] = at_least(spare * coils, gap * coils, "m")
        free_length, gap = np.float64(pins["free_length"]), np.maximum(spare, 0.0)
    per_travel = helical.stress_of_travel(shear_modulus, mean, index)
    solid_stress = per_travel * (closing + gap)
    corrected = per_travel * closing * helical.wahl_factor(index)
    pitch = size + gap + closing
    outer = helical.compressed_diameter(mean, pitch, size + gap) + size
    bounds["max_pitch_angle"] = at_most(np.arctan(pitch / (np.pi * mean)), MOST_PITCH_ANGLE, "rad")
    slenderest = np.where(wire.in_fatigue, MOST_SLENDERNESS_IN_FATIGUE, MOST_SLENDERNESS)
    bounds["max_slenderness"] = at_most(free_length / mean, slenderest)
    if np.any(wire.in_fatigue):
        limit = np.where(wire.in_fatigue, wire.solid_allowable, _NO_LIMIT)
        bounds["solid_stress"] = at_most(solid_stress, limit, "Pa")
    return Spring(
        coil=Coil(size, mean, outer, free_length, rate * stroke, stroke),
        index=index,
        active_coils=coils,
        pitch=pitch,
        solid_length=solid,
        rate=rate,
        mass=helical.wire_mass(density, size, helical.wire_length(mean, coils, pitch)),
        stress=np.where(wire.in_fatigue, corrected, solid_stress),
        bounds=bounds,
    )
