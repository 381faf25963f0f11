"""Every input of a requirement: flags, keyword arguments, forms and URLs are built from this."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, TypedDict

from designers.candidate import Unit

Quantity = str | float | None


class Inputs(TypedDict, total=False):
    torque: Quantity
    deflection: Quantity
    stiffness: Quantity
    force: Quantity
    stroke: Quantity
    polynomial: str | Sequence[float] | None
    profile: str | Path | tuple[str, bytes] | None  # a path, or a file's name and content
    angle_column: str | None
    torque_column: str | None
    angle_unit: str | None
    torque_unit: str | None
    body_mass: Quantity
    sheet: str | None
    torque_resolution: Quantity
    relative_resolution: Quantity
    encoder_step: Quantity
    bandwidth: Quantity
    inertia: Quantity
    max_mass: Quantity
    max_volume: Quantity
    max_diameter: Quantity
    max_length: Quantity
    min_bore: Quantity
    curve_tolerance: Quantity
    cycles: Quantity
    safety_factor: Quantity
    one_way: bool | None
    design_stress: Quantity
    stress_basis: str | None
    material: str | Sequence[str] | None
    family: str | Sequence[str] | None
    by: str | None
    max_count: Quantity
    min_feature: Quantity
    min_gap: Quantity
    max_aspect: Quantity
    cut_tolerance: Quantity


Group = Literal["Load", "Curve file", "Curve from resolution", "Limits", "Duty", "Choice", "Making"]


@dataclass(frozen=True)
class Field:
    name: str
    group: Group
    help: str
    form: Literal["text", "switch", "list"] = "text"
    choices: tuple[str, ...] = ()  # the first is the default
    # For a quantity: its SI unit and the range accepted.
    unit: Unit | None = None
    low: float = 0.0
    high: float = 0.0

    @property
    def flag(self) -> str:
        return "--" + self.name.replace("_", "-")

    @property
    def label(self) -> str:
        return self.name.replace("_", " ").capitalize()


def _quantity(name: str, group: Group, help: str, unit: Unit, low: float, high: float) -> Field:
    return Field(name, group, help, unit=unit, low=low, high=high)


_DEGREE = math.pi / 180
INFINITE_LIFE = 1e9

_ALL = (
    _quantity("torque", "Load", "Peak torque. A bare number is N·m.", "Nm", 1e-4, 1e5),
    _quantity(
        "deflection",
        "Load",
        "Deflection at peak torque, from rest. A bare number is degrees.",
        "rad",
        0.01 * _DEGREE,
        3600 * _DEGREE,
    ),
    _quantity(
        "stiffness",
        "Load",
        "The rate. A bare number is N·m/rad, or N/mm beside a force or stroke.",
        "Nm_per_rad",
        1e-7,
        1e10,
    ),
    _quantity(
        "force", "Load", "Peak force in a straight line. A bare number is N.", "N", 1e-3, 1e6
    ),
    _quantity("stroke", "Load", "Travel at peak force. A bare number is mm.", "m", 1e-5, 5.0),
    Field(
        "polynomial",
        "Load",
        "A torque curve as c1,c2,c3: N·m against degrees, lowest power first, no constant.",
    ),
    Field("profile", "Load", "A torque curve as a CSV, TSV or workbook file."),
    Field("angle_column", "Curve file", "The angle column's name or number."),
    Field("torque_column", "Curve file", "The torque column's name or number."),
    Field("angle_unit", "Curve file", "The angles' unit, where the file does not say."),
    Field("torque_unit", "Curve file", "The torques' unit, where the file does not say."),
    Field("body_mass", "Curve file", "For torques given per kg of body mass, such as 75kg."),
    Field("sheet", "Curve file", "The workbook's sheet."),
    _quantity(
        "torque_resolution",
        "Curve from resolution",
        "The least torque step to resolve near zero. A bare number is N·m.",
        "Nm",
        1e-9,
        1e5,
    ),
    _quantity(
        "relative_resolution",
        "Curve from resolution",
        "The torque step to resolve as a share of the torque, such as 1%.",
        "share",
        1e-6,
        1.0,
    ),
    _quantity(
        "encoder_step",
        "Curve from resolution",
        "One count of the deflection encoder. A bare number is degrees.",
        "rad",
        1e-9,
        1.0,
    ),
    Field("bandwidth", "Curve from resolution", "The least natural frequency, in Hz."),
    Field("inertia", "Curve from resolution", "The inertia that the spring drives, in kg·m²."),
    _quantity("max_mass", "Limits", "With hardware. A bare number is g.", "kg", 1e-9, 1e6),
    _quantity(
        "max_volume",
        "Limits",
        "Of the cylinder around it all. A bare number is cm³.",
        "m3",
        1e-12,
        1e3,
    ),
    _quantity("max_diameter", "Limits", "Through the stroke. A bare number is mm.", "m", 1e-5, 1e3),
    _quantity("max_length", "Limits", "Along the axis. A bare number is mm.", "m", 1e-5, 1e3),
    _quantity(
        "min_bore", "Limits", "A clear hole along the axis. A bare number is mm.", "m", 0, 10
    ),
    _quantity(
        "curve_tolerance",
        "Limits",
        "The largest error against a curve, as a share of peak torque. Default 5%.",
        "share",
        1e-4,
        1.0,
    ),
    _quantity(
        "cycles", "Duty", "Life in full cycles, or 'infinite' (10⁹). Default 100000.", "", 1, 1e12
    ),
    _quantity("safety_factor", "Duty", "Strength over allowable stress. Default 1.2.", "", 1, 20),
    Field("one_way", "Duty", "The load acts in one direction only.", form="switch"),
    _quantity(
        "design_stress",
        "Duty",
        "Sets the spring's allowable outright, whatever the life. A bare number is MPa.",
        "Pa",
        1e6,
        5e9,
    ),
    Field(
        "stress_basis",
        "Duty",
        "peak holds the real peak to the allowable; nominal is the flexure papers' beam law.",
        choices=("peak", "nominal"),
    ),
    Field("material", "Choice", "Only these materials, by id.", form="list"),
    Field("family", "Choice", "Only these families, by id.", form="list"),
    Field("by", "Choice", "What to make least.", choices=("mass", "volume", "diameter", "length")),
    _quantity("max_count", "Choice", "The most springs in parallel. Default 12.", "", 1, 50),
    _quantity("min_feature", "Making", "Thinnest cut feature. Default 0.4 mm.", "m", 1e-5, 0.02),
    _quantity("min_gap", "Making", "Narrowest cut gap. Default 0.25 mm.", "m", 1e-5, 0.02),
    _quantity(
        "max_aspect",
        "Making",
        "A cut part's thickness over its thinnest feature. Default 50.",
        "",
        1,
        1000,
    ),
    _quantity(
        "cut_tolerance",
        "Making",
        "How far a cut edge may be off. Default 0.01 mm.",
        "m",
        1e-7,
        1e-3,
    ),
)

FIELDS = {field.name: field for field in _ALL}
