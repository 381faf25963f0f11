"""A target curve from a user's file: which columns, and in which units."""

import re
from dataclasses import dataclass, replace

import numpy as np

from designers.curve import TargetCurve
from designers.errors import InputError
from kb.curves.points import from_points
from kb.tables import Column, Source, Table, read_table
from kb.tables.table import listed, some_lines
from kb.units import Kind, parse, show, unit_factor
from kb.units.spelling import terms_of
from scaling.arrays import Array


@dataclass(frozen=True)
class _Axis:
    name: str
    kinds: tuple[Kind, ...]
    words: str  # a pattern for its usual headings
    examples: str


_ANGLE = _Axis(
    "angle",
    ("angle",),
    r"angle|angul|deflect|rotation|twist|position|winkel|auslenkung|theta|alpha|\bphi\b|[θαφϕ]",
    "deg or rad",
)
_TORQUE = _Axis(
    "torque",
    ("torque", "torque_per_mass"),
    r"torque|moment|couple|\btau\b|τ",
    "Nm, Nmm, lbf·in or Nm/kg",
)
_OTHER = re.compile(r"(?i)veloc|speed|accel|rate\b|stiff|geschw|inertia")


def from_profile(
    source: Source,
    *,
    angle_column: str | None = None,
    torque_column: str | None = None,
    angle_unit: str | None = None,
    torque_unit: str | None = None,
    body_mass: str | float | None = None,
    sheet: str | None = None,
) -> TargetCurve:
    """The curve in a file. What the file leaves open is asked for, never guessed."""
    table = read_table(source, field="profile", sheet=sheet)
    of_angle, of_torque, notes = _columns(table, angle_column, torque_column, body_mass)
    angles, _ = _values(table, of_angle, _ANGLE, angle_unit, notes)
    torques, kind = _values(table, of_torque, _TORQUE, torque_unit, notes)
    if kind == "torque_per_mass":
        mass = _body_mass(body_mass, of_torque)
        torques = torques * mass
        notes.append(f"Torques are given per kg, and multiplied by {show(mass, '')} kg.")
    elif body_mass is not None:
        raise InputError(
            "body_mass",
            f"{of_torque.label} is not per kg. Leave --body-mass out, or add --torque-unit Nm/kg.",
        )
    blank = np.isnan(angles) | np.isnan(torques)
    if blank.any():
        lines = [table.lines[row] for row in np.flatnonzero(blank)]
        notes.append(f"Skipped for lack of an angle or a torque: {some_lines(lines)}.")
    curve = from_points(angles[~blank], torques[~blank])
    return replace(curve, notes=(*table.notes, *notes, *curve.notes))


def _columns(
    table: Table, angle: str | None, torque: str | None, body_mass: object
) -> tuple[Column, Column, list[str]]:
    numeric = [each for each in table.columns if table.holds_numbers(each)]
    angles = [table.column(angle, "angle_column")] if angle else _likely(table, numeric, _ANGLE)
    torques = (
        [table.column(torque, "torque_column")] if torque else _likely(table, numeric, _TORQUE)
    )
    if len(numeric) == 2 and len(angles) + len(torques) == 1:
        other = [each for each in numeric if each not in angles + torques]
        angles, torques = angles or other, torques or other
    unnamed = len(numeric) == 2 and not any(each.heading for each in numeric)
    if unnamed and not angles and not torques:
        return numeric[0], numeric[1], ["There are no headings: angle is taken first, then torque."]
    if len(angles) == len(torques) == 1:
        if angles == torques:
            raise InputError(
                "torque_column",
                f"{torques[0].label} is also the angle. Choose two different columns with "
                f"--angle-column and --torque-column from: {listed(numeric)}.",
            )
        chosen = f"Angle is read from {angles[0].label}, and torque from {torques[0].label}."
        return angles[0], torques[0], [chosen] * (len(numeric) > 2)
    asks = [
        f"Choose the {name} with --{name}-column from: {listed(found or numeric)}."
        for name, found in (("angle", angles), ("torque", torques))
        if len(found) != 1
    ]
    if body_mass is None and any(table.unit(each, "torque_per_mass") for each in torques):
        asks.append("Its torques are per kg, so give --body-mass too, such as 75kg.")
    field = "angle_column" if len(angles) != 1 else "torque_column"
    raise InputError(
        field, f"{table.name!r} does not settle which columns to use. {' '.join(asks)}"
    )


def _likely(table: Table, columns: list[Column], axis: _Axis) -> list[Column]:
    return [
        each
        for each in columns
        if any(table.unit(each, kind) for kind in axis.kinds)
        or (re.search(axis.words, each.heading.lower()) and not _OTHER.search(each.heading))
    ]


def _values(
    table: Table, column: Column, axis: _Axis, chosen: str | None, notes: list[str]
) -> tuple[Array, Kind]:
    field, flag = f"{axis.name}_unit", f"--{axis.name}-unit"
    written = next(filter(None, (table.unit(column, kind) for kind in axis.kinds)), None)
    unit = chosen or written
    if not written and (table.unit(column, "length") or table.unit(column, "force")):
        raise InputError(
            f"{axis.name}_column",
            f"{column.label} is a length or a force, and a curve is a torque against an angle. "
            "Choose another column; for a straight-line spring, give --force and --stroke.",
        )
    if not unit:
        raise InputError(
            field,
            f"{table.name!r} gives no unit of {axis.name} for {column.label}. Give {flag} "
            f"({axis.examples}), or put it in the heading.",
        )
    kind = next((each for each in axis.kinds if unit_factor(unit, each)), None)
    if not kind:
        raise InputError(field, f"{unit[:40]!r} is no unit of {axis.name}. Give {axis.examples}.")
    if written and terms_of(written) != terms_of(unit):
        notes.append(f"{column.label} is read in {unit}, as {flag} says, and not in {written}.")
    return table.numbers(column, kind, unit), kind


def _body_mass(given: str | float | None, column: Column) -> float:
    if given is None:
        raise InputError(
            "body_mass", f"{column.label} is per kg of body mass. Give --body-mass, such as 75kg."
        )
    mass = parse(given, "mass", "body_mass")
    if not re.search("[a-df-z]", str(given).lower()):
        mass *= 1000  # nobody gives a body mass in grams
    if not 0.01 <= mass <= 1e4:
        raise InputError("body_mass", f"{given!r} is out of range. Give 0.01 to 10000 kg.")
    return mass
