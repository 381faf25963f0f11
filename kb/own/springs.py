"""What a measured spring needs, and which of them would serve a requirement."""

import math

from sqlalchemy import select
from sqlalchemy.orm import Session

from designers.errors import InputError, unknown_name
from designers.requirement import Requirement
from kb.catalog import Catalog
from kb.catalog.convert import load_and_travel
from kb.catalog.display import show_as
from kb.catalog.models import SpringTypeRow
from kb.own.entries import Entry
from kb.own.shelf import Row, Shelf

_AGREEMENT = 0.1  # a fitted rate is not quite peak over travel
_ROTARY = ("torque_Nm", "deflection_rad", "measured_stiffness_Nm_per_rad")
_STRAIGHT = ("force_N", "stroke_m", "stiffness_N_per_m")
_DEGREE = math.radians(1)

_ENTRIES = (
    Entry("name", "name", "name", "What you call it."),
    Entry("family", "family", "name", "The id of its family, if it has one."),
    Entry("material", "material", "name", "What it is made of."),
    Entry("torque", "torque_Nm", "torque", "The greatest torque that it took.", 1e-4, 1e5),
    Entry(
        "deflection", "deflection_rad", "angle", "Its deflection at that torque.",
        0.01 * _DEGREE, 3600 * _DEGREE,
    ),
    Entry("stiffness", _ROTARY[2], "stiffness", "Its measured rate.", 1e-7, 1e10),
    Entry(
        "design_stiffness", "stiffness_Nm_per_rad", "stiffness",
        "The rate it was designed for. The difference is shown as evidence for its family.",
        1e-7, 1e10,
    ),
    Entry("force", "force_N", "force", "In a straight line: the greatest force.", 1e-3, 1e6),
    Entry("stroke", "stroke_m", "length", "In a straight line: its travel.", 1e-5, 5.0),
    Entry(
        "linear_stiffness", _STRAIGHT[2], "linear_stiffness", "In a straight line: its rate.",
        1e-4, 1e11,
    ),
    Entry("energy", "energy_J", "energy", "The area under its curve, if not a line.", 1e-9, 1e7),
    Entry("mass", "mass_kg", "mass", "Needed for the chart against mass.", 1e-7, 1e4),
    Entry("diameter", "diameter_m", "length", "Of the cylinder around it.", 1e-4, 10.0),
    Entry("length", "length_m", "length", "Along its axis.", 1e-5, 10.0),
    Entry("source", "source", "note", "Who measured it, and how."),
    Entry("note", "note", "note", "Anything else."),
)  # fmt: skip
_NAMES = {entry.column: entry.name for entry in _ENTRIES}


def _complete(row: Row, typed: set[str], session: Session) -> Row:
    if not row["name"]:
        raise InputError("name", "is missing. Give the spring a name.")
    families = session.scalars(select(SpringTypeRow.id).order_by(SpringTypeRow.position)).all()
    row["family"] = row["family"] or None
    if row["family"] and row["family"] not in families and "family" in typed:
        raise unknown_name("family", row["family"], families)
    _check_load(row)
    if not row["mass_kg"] and not (row["diameter_m"] and row["length_m"]):
        raise InputError("mass", "is missing. Give the mass, or the diameter and length, or all.")
    return row


def _check_load(row: Row) -> None:
    straight = [column for column in _STRAIGHT if row[column]]
    if straight and any(row[column] for column in (*_ROTARY, "stiffness_Nm_per_rad")):
        raise InputError(_NAMES[straight[0]], "does not go with a rotary spring's figures.")
    columns = _STRAIGHT if straight else _ROTARY
    missing = [column for column in columns if not row[column]]
    if len(missing) > 1:
        raise InputError(
            _NAMES[missing[0]],
            "is missing. Give any two of torque, deflection and stiffness; or of force, stroke "
            "and linear stiffness.",
        )
    load, travel, rate = (row[column] for column in columns)
    if not missing and not row["energy_J"] and abs(load / travel / rate - 1) > _AGREEMENT:
        given, implied = (show_as(columns[2], each, "si") for each in (rate, load / travel))
        raise InputError(
            _NAMES[columns[2]],
            f"{given} contradicts the {_NAMES[columns[0]]} and {_NAMES[columns[1]]}, which give "
            f"{implied}. Give any two, or the energy too if its curve is not a line.",
        )
    most = math.prod(load_and_travel(row) or ())
    if row["energy_J"] and row["energy_J"] > most:
        given, bound = (show_as("energy_J", each, "si") for each in (row["energy_J"], most))
        raise InputError("energy", f"{given} is more than peak load times travel, {bound}.")


SPRINGS = Shelf("measured spring", "measured_springs", _ENTRIES, _complete)


def springs_that_serve(
    catalog: Catalog, requirement: Requirement, rate_tolerance: float = 0.1
) -> list[Row]:
    """The user's linear springs near the rate, tested to the load, and not known to miss a limit.

    Lightest first. Their life is not known.
    """
    limits = requirement.limits

    def serves(row: Row) -> bool:
        load, travel = load_and_travel(row) or (0.0, 1.0)
        diameter, length = row["diameter_m"] or 0.0, row["length_m"] or 0.0
        return (
            any(row[column] for column in _STRAIGHT) == requirement.straight
            and not row["energy_J"]
            and abs(load / travel / requirement.stiffness - 1) <= rate_tolerance
            and load >= requirement.load * (1 - 1e-9)
            and (row["mass_kg"] or 0.0) <= limits.max_mass
            and diameter <= limits.max_diameter
            and length <= limits.max_length
            and math.pi / 4 * diameter**2 * length <= limits.max_volume
        )

    rows = [] if requirement.curve else filter(serves, SPRINGS.rows(catalog).values())
    return sorted(rows, key=lambda row: row["mass_kg"] or math.inf)
