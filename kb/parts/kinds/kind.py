"""What each kind of stock spring provides. Everything is in columns, with NaN for the unknown."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from designers.candidate import Unit
from designers.hardware import Metal
from designers.material import Form, Loading
from designers.requirement import Requirement
from designers.search.model import Bound
from kb.parts.parts import Parts
from scaling.arrays import Array, Values

Mask = NDArray[np.bool_]


@dataclass(frozen=True)
class Need:
    """A load to carry, at any stiffness from `softest` to `stiffest`."""

    requirement: Requirement  # linear
    softest: float
    stiffest: float
    light: Metal
    hard: Metal

    def accepts(self, stiffness: Values) -> Mask:
        return (stiffness >= self.softest * (1 - 1e-9)) & (stiffness <= self.stiffest * (1 + 1e-9))


@dataclass(frozen=True, eq=False)
class Placement:
    """Parts with their hardware, a row for each part and count."""

    sound: Mask  # but for the load and the user's limits
    sets: int
    stiffness: Values
    load: Values  # on one spring
    hardware: Mapping[str, Values]
    diameter: Values
    length: Values
    lever_radius: Values | None = None
    notes: Mapping[str, Any] = field(default_factory=dict)  # each with the rows that it is for


def kept(bounds: Mapping[str, Bound]) -> Any:
    within: Any = True
    for bound in bounds.values():
        within = within & (bound.use <= 1 + 1e-9)
    return within


class PartKind(ABC):
    family: str
    name: str
    form: Form
    loading: Loading
    units: tuple[Unit, Unit, Unit] = ("Nm", "rad", "Nm_per_rad")  # of load, travel and rate
    needed: tuple[str, ...]  # the figures without which a part cannot be placed
    rate_agreement: float  # the share by which a listed rate may differ from its geometry's
    reverses = False  # one spring takes both directions

    def figure_name(self, name: str) -> str:
        """What users call one of `FIGURES`."""
        size = "wire_diameter" if self.form == "wire" else "thickness"
        return size if name == "size" else name

    @abstractmethod
    def complete_shape(self, parts: Parts) -> None:
        """Derive the dimensions that follow from the others."""

    @abstractmethod
    def shape_rate(self, parts: Parts, youngs_modulus: Values, shear_modulus: Values) -> Array:
        """The rate that the dimensions give."""

    @abstractmethod
    def complete_from_rate(self, parts: Parts, youngs_modulus: Array, shear_modulus: Array) -> None:
        """Derive the dimensions that follow from the rate."""

    @abstractmethod
    def metal_volume(self, parts: Parts) -> Array: ...

    @abstractmethod
    def stress_per_load(self, parts: Parts) -> Array:
        """Uncorrected, as vendors rate and as the strength laws are fitted."""

    @abstractmethod
    def peak_factor(self, parts: Parts, both_ways: bool) -> Array:
        """Peak over uncorrected stress."""

    def static_factor(self, parts: Parts, both_ways: bool) -> Values:
        """What is held to the static limit, over the uncorrected stress."""
        return self.peak_factor(parts, both_ways)

    def most_travel(self, parts: Parts) -> Values:
        """What the shape allows, whatever the stress."""
        return np.inf

    def may_serve(self, parts: Parts, capacity: Array, count: Array, need: Need) -> Mask:
        """A quick test that no useful part and count fails. Parts are rows, and counts columns."""
        rate = parts["rate"][:, None]
        enough = count * capacity >= need.requirement.load * (1 - 1e-9)
        return enough & need.accepts(count * rate) & (not need.requirement.straight)

    def stiffnesses(self, need: Need) -> tuple[float, ...]:
        """Those to try in turn, for a kind whose placement sets its stiffness."""
        return (need.requirement.stiffness,)

    @abstractmethod
    def place(self, parts: Parts, count: Array, stiffness: float, need: Need) -> Placement: ...

    @abstractmethod
    def hardware_rules(self) -> Mapping[str, str]: ...


def complete_coil(parts: Parts) -> None:
    """Any two of wire, mean, outer and inner diameter give the others."""
    outer, inner = parts["outer_diameter"], parts["inner_diameter"]
    for wire in (
        outer - parts["mean_diameter"],
        parts["mean_diameter"] - inner,
        (outer - inner) / 2,
    ):
        parts.derive("size", wire)
    wire = parts["size"]
    parts.derive("mean_diameter", outer - wire)
    parts.derive("mean_diameter", inner + wire)
    mean = parts["mean_diameter"]
    parts.derive("outer_diameter", mean + wire)
    parts.reject(mean < 2 * wire, "Its coil is less than two wires across.")
    apart = np.abs(parts["outer_diameter"] - mean - wire) > np.maximum(0.02 * mean, wire / 2)
    parts.reject(apart, "Its outer diameter is not its mean diameter plus its wire.")


def index_of(parts: Parts) -> Array:
    return parts["mean_diameter"] / parts["size"]
