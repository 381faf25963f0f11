"""A sized design, as it is ranked."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal

from designers.material import Material

# SI units as they end a JSON key; "" is a pure number and "share" one shown as a percentage.
Unit = Literal[
    "", "share", "m", "m2", "m3", "kg", "rad",
    "N", "Nm", "Nm_per_rad", "N_per_m", "Pa", "J", "Hz", "W",
]  # fmt: skip


def unit_key(name: str, unit: Unit) -> str:
    return name if unit in ("", "share") else f"{name}_{unit}"


@dataclass(frozen=True)
class Parameter:
    """A figure that describes a family's design. `low` and `high` bound what may be pinned."""

    name: str
    unit: Unit
    help: str
    low: float = 0.0
    high: float = math.inf
    integer: bool = False
    choices: tuple[str, ...] = ()  # a named option; the search carries its index
    pinnable: bool = True
    # Where a table (a list of dicts) is the value, the unit of each of its columns by name.
    columns: tuple[tuple[str, Unit], ...] = ()

    @property
    def key(self) -> str:
        return unit_key(self.name, self.unit)


@dataclass(frozen=True)
class Violation:
    """A limit missed: one of the user's (`max_diameter`) or of making (`min_gap`)."""

    limit: str
    allowed: float
    needed: float  # what the design has
    unit: Unit


@dataclass(frozen=True)
class HardwareItem:
    name: str
    mass: float
    rule: str  # how it was sized, in a sentence


@dataclass(frozen=True)
class Evidence:
    """One way in which a family's model was checked."""

    kind: str  # hardware, finite elements, vendor data or second method
    against: str
    error: str  # as seen
    source: str


@dataclass(frozen=True)
class Candidate:
    family: str
    material: Material
    count: int  # springs sharing the load
    sets: int  # 2 where each direction has its own springs
    spring_mass: float  # every elastic part, of all sets
    hardware: tuple[HardwareItem, ...]
    diameter: float  # of the cylinder around it all, through the stroke
    length: float
    stiffness: float  # of the whole; for a curve, peak torque over deflection
    energy: float  # at full deflection in one direction
    stress: float
    allowable: float
    parameters: Mapping[str, Any]  # by `Parameter.name`, SI
    limited_by: str
    violations: tuple[Violation, ...] = ()
    curve_error: float | None = None  # share of peak torque, where a curve was asked for
    evidence: tuple[Evidence, ...] = ()
    notes: tuple[str, ...] = ()

    @property
    def feasible(self) -> bool:
        return not self.violations

    @property
    def mass(self) -> float:
        return self.spring_mass + sum(item.mass for item in self.hardware)

    @property
    def volume(self) -> float:
        return math.pi / 4 * self.diameter**2 * self.length

    def with_item_mass(self, name: str, mass: float) -> "Candidate":
        """With one item of its hardware weighed again."""
        items = (replace(each, mass=mass) if each.name == name else each for each in self.hardware)
        return replace(self, hardware=tuple(items))
