"""The kinds of quantity, and the unit in which each is shown."""

import math
from dataclasses import dataclass
from typing import Literal

from designers.candidate import Unit

System = Literal["si", "us"]
Kind = Literal[
    "torque", "angle", "stiffness", "linear_stiffness", "force", "mass", "length", "area", "volume",
    "stress", "density", "energy", "power", "frequency", "inertia", "torque_per_mass", "number",
    "share",
]  # fmt: skip

INCH = 0.0254
POUND = 0.45359237
GRAVITY = 9.80665
DEGREE = math.pi / 180
_POUND_FORCE = POUND * GRAVITY


@dataclass(frozen=True)
class Shown:
    label: str
    size: float  # in SI


@dataclass(frozen=True)
class Measure:
    noun: str
    base: str  # the SI unit
    si: Shown  # also what a bare number means
    us: Shown


def _measure(noun: str, base: str, si: tuple[str, float], us: tuple[str, float] | None) -> Measure:
    return Measure(noun, base, Shown(*si), Shown(*(us or si)))


MEASURES: dict[Kind, Measure] = {
    "torque": _measure("a torque", "N·m", ("N·m", 1), ("lbf·in", _POUND_FORCE * INCH)),
    "angle": _measure("an angle", "rad", ("°", DEGREE), None),
    "stiffness": _measure(
        "a rotary stiffness", "N·m/rad", ("N·m/rad", 1),
        ("lbf·in/deg", _POUND_FORCE * INCH / DEGREE)
    ),
    "linear_stiffness": _measure(
        "a straight-line stiffness", "N/m", ("N/mm", 1e3), ("lbf/in", _POUND_FORCE / INCH)
    ),
    "force": _measure("a force", "N", ("N", 1), ("lbf", _POUND_FORCE)),
    "mass": _measure("a mass", "kg", ("g", 1e-3), ("oz", POUND / 16)),
    "length": _measure("a length", "m", ("mm", 1e-3), ("in", INCH)),
    "area": _measure("an area", "m²", ("mm²", 1e-6), ("in²", INCH**2)),
    "volume": _measure("a volume", "m³", ("cm³", 1e-6), ("in³", INCH**3)),
    "stress": _measure("a stress", "Pa", ("MPa", 1e6), ("ksi", 1e3 * _POUND_FORCE / INCH**2)),
    "density": _measure("a density", "kg/m³", ("kg/m³", 1), ("lb/in³", POUND / INCH**3)),
    "energy": _measure("an energy", "J", ("J", 1), ("in·lbf", _POUND_FORCE * INCH)),
    "power": _measure("a power", "W", ("W", 1), None),
    "frequency": _measure("a frequency", "Hz", ("Hz", 1), None),
    "inertia": _measure("a moment of inertia", "kg·m²", ("kg·m²", 1), ("lb·in²", POUND * INCH**2)),
    "torque_per_mass": _measure("a torque per body mass", "N·m/kg", ("N·m/kg", 1), None),
    "share": _measure("a percentage", "", ("%", 0.01), None),
    "number": _measure("a plain number", "", ("", 1), None),
}  # fmt: skip

KIND_OF_UNIT: dict[Unit, Kind] = {
    "": "number",
    "share": "share",
    "m": "length",
    "m2": "area",
    "m3": "volume",
    "kg": "mass",
    "rad": "angle",
    "N": "force",
    "Nm": "torque",
    "Nm_per_rad": "stiffness",
    "N_per_m": "linear_stiffness",
    "Pa": "stress",
    "J": "energy",
    "Hz": "frequency",
    "W": "power",
}
