"""A stock part as it would be used, ready to stand beside the custom designs."""

import math
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any

from designers.candidate import HardwareItem, Unit, Violation, unit_key
from kb.units import System, show

_LENGTHS = (
    "width", "mean_diameter", "outer_diameter", "inner_diameter", "free_length", "shortest_length",
    "solid_length", "strip_length", "leg_length", "buckling_length",
)  # fmt: skip


def figure_units(units: tuple[Unit, Unit, Unit]) -> dict[str, Unit]:
    """Each figure's unit, given those of the part's load, travel and rate."""
    load, travel, rate = units
    return {
        "size": "m",
        **dict.fromkeys(_LENGTHS, "m"),
        "active_coils": "",
        "total_coils": "",
        "rate": rate,
        "rated_load": load,
        "rated_travel": travel,
        "dynamic_load": load,
        "dynamic_stroke": travel,
        "mass": "kg",
    }


@dataclass(frozen=True)
class StockChoice:
    part_number: str
    list_name: str
    family: str
    material: str  # as the list names it
    count: int  # springs sharing the load
    sets: int
    spring_mass: float  # the parts alone, of all sets
    hardware: tuple[HardwareItem, ...]
    diameter: float
    length: float
    stiffness: float  # of the whole
    stiffness_unit: Unit
    rate_error: float  # as a signed share of the rate asked for
    load_use: float  # each spring's load over what it may carry for this life
    lever_radius: float | None
    figures: Mapping[str, tuple[float, Unit]]  # the part's own
    derived: tuple[str, ...]  # those of them that the list did not give
    notes: tuple[str, ...] = ()
    violations: tuple[Violation, ...] = ()  # only among the nearest, when none fits

    @property
    def mass(self) -> float:
        return self.spring_mass + sum(item.mass for item in self.hardware)

    @property
    def volume(self) -> float:
        return math.pi / 4 * self.diameter**2 * self.length

    def to_dict(self) -> dict[str, Any]:
        return {
            "part_number": self.part_number,
            "list": self.list_name,
            "family": self.family,
            "feasible": not self.violations,
            "material": self.material,
            "count": self.count,
            "sets": self.sets,
            "mass_kg": self.mass,
            "spring_mass_kg": self.spring_mass,
            "hardware": [
                {"name": e.name, "mass_kg": e.mass, "rule": e.rule} for e in self.hardware
            ],
            "volume_m3": self.volume,
            "diameter_m": self.diameter,
            "length_m": self.length,
            unit_key("stiffness", self.stiffness_unit): self.stiffness,
            "rate_error": self.rate_error,
            "load_use": self.load_use,
            "lever_radius_m": self.lever_radius,
            "part": {unit_key(name, unit): value for name, (value, unit) in self.figures.items()},
            "derived": list(self.derived),
            "violations": [asdict(each) for each in self.violations],
            "notes": list(self.notes),
        }

    def to_row(self, system: System = "si") -> dict[str, str]:
        """A table's row, by heading."""
        row = {
            "Part": self.part_number,
            "List": self.list_name,
            "Springs": f"{self.sets} × {self.count}" if self.sets > 1 else str(self.count),
            "Mass": show(self.mass, "kg", system),
            "Parts alone": show(self.spring_mass, "kg", system),
            "Diameter": show(self.diameter, "m", system),
            "Length": show(self.length, "m", system),
            "Rate": f"{round(100 * self.rate_error, 1) + 0:+.1f} %",
            "Of rating": f"{100 * self.load_use:.0f} %",
        }
        if self.stiffness_unit == "Nm_per_rad":
            row["Lever"] = show(self.lever_radius, "m", system) if self.lever_radius else "–"
        return row
