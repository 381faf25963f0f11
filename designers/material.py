"""A material, and the stress it is allowed under a duty."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from designers.requirement import Duty
from scaling import strength
from scaling.arrays import Values

Form = Literal["wire", "strip", "plate", "bar"]
Loading = Literal["bending", "torsion", "compression-wire", "torsion-wire", "spiral-strip"]


@dataclass(frozen=True)
class TensileLaw:
    """Tensile strength in Pa against size. Only wire may depend on size.

    With d in mm: `constant` is a; `log` is a − b·log₁₀d; `power` is a/d^b; `table` runs through
    `points` (size in m, strength in Pa) on a log size axis. None exceeds `cap`.
    """

    kind: Literal["constant", "log", "power", "table"]
    a: float = 0.0
    b: float = 0.0
    cap: float = math.inf
    points: tuple[tuple[float, float], ...] = ()

    def at(self, size: Values = 1e-3) -> Values:
        millimetres = np.asarray(size) / 1e-3
        if self.kind == "table":
            sizes, strengths = zip(*self.points, strict=True)
            value = np.interp(np.log(size), np.log(sizes), strengths)
        elif self.kind == "log":
            value = self.a - self.b * np.log10(millimetres)
        elif self.kind == "power":
            value = self.a / millimetres**self.b
        else:
            value = np.full_like(millimetres, self.a)
        return np.minimum(value, self.cap)


@dataclass(frozen=True)
class Material:
    id: str
    name: str
    forms: frozenset[Form]
    youngs_modulus: float
    shear_modulus: float
    density: float
    tensile: TensileLaw
    yield_strength: float | None = None  # wire has none tabled
    min_size: float = 0.0  # wire or bar diameter; plate or strip thickness
    max_size: float = math.inf
    stock_sizes: tuple[float, ...] = ()  # wire diameters on sale, rising, inside the size range
    fatigue_strength: float | None = None  # fully reversed; None takes the rule for steel
    fatigue_cycles: float = strength.STEEL_ENDURANCE_CYCLES
    has_plateau: bool = True
    peened: bool = False
    caveat: str = ""  # shown with every design that uses it
    source: str = ""

    @property
    def poissons_ratio(self) -> float:
        return self.youngs_modulus / (2 * self.shear_modulus) - 1

    def static_strength(self, loading: Loading, size: Values = 1e-3) -> Values:
        """The limit up to 10³ cycles, in Pa; in shear for `torsion` and `compression-wire`."""
        if loading in ("bending", "torsion"):
            if self.yield_strength is None:
                raise ValueError(f"{self.id} has no yield strength")
            return self.yield_strength * (strength.SHEAR_SHARE if loading == "torsion" else 1.0)
        share = {
            "compression-wire": strength.COMPRESSION_WIRE_SHARE,
            "torsion-wire": strength.TORSION_WIRE_SHARE,
            "spiral-strip": strength.SPIRAL_STRIP_SHARE,
        }[loading]
        return share * self.tensile.at(size)

    def strength(
        self, loading: Loading, cycles: float, *, reversing: bool, size: Values = 1e-3
    ) -> Values:
        """The peak stress survived for `cycles`, fully reversed or zero-to-peak, in Pa."""
        static = self.static_strength(loading, size)
        if cycles <= strength.STATIC_CYCLES:
            return static
        tensile = self.tensile.at(size)
        if loading == "compression-wire":
            wire = strength.compression_wire_strength(size, tensile, cycles, self.peened)
            static = np.minimum(static, wire)
            if self.fatigue_strength is None:  # the wire law was measured on steel
                return static
        endurance = self.fatigue_strength or strength.steel_endurance(tensile)
        fatigue = strength.reversed_strength(
            tensile, endurance, self.fatigue_cycles, cycles, self.has_plateau
        )
        if not reversing:
            fatigue = strength.zero_to_peak_strength(fatigue, tensile)
        if loading in ("torsion", "compression-wire"):
            fatigue = strength.SHEAR_SHARE * fatigue
        return np.minimum(static, fatigue)

    def allowable(
        self, loading: Loading, duty: Duty, *, reversing: bool, size: Values = 1e-3
    ) -> Values:
        """Strength over the safety factor, unless the duty sets the stress outright."""
        if duty.design_stress is not None:
            return np.full(np.shape(size), duty.design_stress)[()]
        survived = self.strength(loading, duty.cycles, reversing=reversing, size=size)
        return survived / duty.safety_factor
