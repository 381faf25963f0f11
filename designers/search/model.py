"""How a family describes itself to the search: broadcasting arithmetic on columns.

A row is one requirement, material and set of discrete options, and its columns have the shape
(rows, 1). The continuous variables come as (rows, points).
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from designers.candidate import Unit
from designers.hardware import Metal
from designers.requirement import Manufacturing, StressBasis
from scaling.arrays import Array, Values


@dataclass(frozen=True, eq=False)
class Cases:
    load: Array
    travel: Array
    max_mass: Array
    max_volume: Array
    max_diameter: Array
    max_length: Array
    min_bore: Array
    curve_tolerance: Array
    youngs_modulus: Array
    shear_modulus: Array
    density: Array
    min_size: Array
    max_size: Array
    light: Metal
    hard: Metal
    options: Mapping[str, Array]  # from `SearchedFamily.options`
    straight: bool
    both_ways: bool
    stress_basis: StressBasis
    making: Manufacturing
    pins: Mapping[str, float]  # a choice by its index

    @property
    def stiffness(self) -> Array:
        return self.load / self.travel

    def pinned(self, name: str, derived: Values) -> Values:
        """The user's value for a derived parameter if there is one, otherwise `derived`."""
        return np.float64(self.pins[name]) if name in self.pins else derived


@dataclass(frozen=True, eq=False)
class Span:
    """The range of a continuous variable: positive, and searched on a log scale."""

    low: Values
    high: Values
    integer: bool = False  # rounded; for counts too many to list as options


@dataclass(frozen=True, eq=False)
class Bound:
    """A condition of making or of the model. `limit` is positive; `value` need not be."""

    value: Values
    limit: Values
    unit: Unit
    upper: bool

    @property
    def use(self) -> Values:
        """1 at the limit, and more past it."""
        share = self.value / self.limit
        return share if self.upper else use_of_floor(share)


def use_of_floor(share: Values) -> Values:
    """1/share, which is linear on the search's log scales; continued through zero."""
    above = np.maximum(share, 0.05)
    return 1 / above + 20 * (above - share)


def at_most(value: Values, limit: Values, unit: Unit = "") -> Bound:
    return Bound(value, limit, unit, upper=True)


def at_least(value: Values, limit: Values, unit: Unit = "") -> Bound:
    return Bound(value, limit, unit, upper=False)


@dataclass(frozen=True, eq=False)
class Sizing:
    """Designs as arrays. The search itself checks stress, rate, pins and the user's limits."""

    count: Values
    sets: int
    spring_mass: Values
    hardware: Mapping[str, Values]  # mass by item
    diameter: Values
    length: Values
    stiffness: Values  # from the final dimensions, so that a pin that spoils it is caught
    stress: Values
    allowable: Values
    parameters: Mapping[str, Values]
    bounds: Mapping[str, Bound] = field(default_factory=dict)
    curve_error: Values | None = None  # where given, it is checked in place of the rate
    energy: Values | None = None  # where it is not ½·k·θ²


def combinations(**choices: Values) -> dict[str, Array]:
    """Every combination of the given values, as flat columns for `options`."""
    grids = np.meshgrid(*(np.asarray(each, float) for each in choices.values()), indexing="ij")
    return {name: grid.ravel() for name, grid in zip(choices, grids, strict=True)}
