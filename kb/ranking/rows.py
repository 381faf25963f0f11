"""Results as rows of text in the reader's units, for the terminal, pages and reports alike."""

from typing import Any

from designers.candidate import Candidate, Parameter, Unit
from designers.detail import Check, Sheet
from designers.families import load_family
from designers.limits import can_be_made
from designers.requirement import Requirement
from kb.catalog.rows import spring_line
from kb.ranking.explain import load_units, words
from kb.ranking.rank import Ranking
from kb.units import System, show, show_range

Row = dict[str, str]


def shown(value: Any, unit: Unit, system: System) -> str:
    if isinstance(value, str) or (isinstance(value, int) and not unit):
        return str(value)
    if unit == "share":  # no model here is good to a thousandth of a percent
        return show(value * (abs(value) >= 1e-5), unit, digits=3)
    return show(value, unit, system)


def label(name: str) -> str:
    text = " ".join("FE" if word == "fe" else word for word in name.split("_"))
    return text[:1].upper() + text[1:]


def springs(candidate: Candidate) -> str:
    """Such as "4", or "2 × 4" for a set each way."""
    return str(candidate.count) if candidate.sets == 1 else f"{candidate.sets} × {candidate.count}"


def ranking_rows(ranking: Ranking, system: System) -> list[Row]:
    rows = []
    for place, each in enumerate(ranking.candidates, 1):
        row = {
            "#": str(place) if each.feasible else "✗",
            "Family": each.family,
            "Material": each.material.id,
            "Springs": springs(each),
            "Mass": show(each.mass, "kg", system),
            "Spring only": show(each.spring_mass, "kg", system),
            "Diameter": show(each.diameter, "m", system),
            "Length": show(each.length, "m", system),
            "Volume": show(each.volume, "m3", system),
        }
        if each.curve_error is not None:
            row["Curve error"] = shown(each.curve_error, "share", system)
        if not can_be_made(each):  # its figures are those of a design that would not work
            row |= dict.fromkeys(list(row)[2:], "–")
        rows.append(row)
    return rows


def ready_made_tables(ranking: Ranking, system: System) -> dict[str, list[Row]]:
    """Stock parts and the user's own springs, by title; only those tables that have rows."""
    tables = {
        "Stock parts that fit, with the same hardware": [e.to_row(system) for e in ranking.stock],
        "Your measured springs that would serve; their life is not known": [
            spring_line(dict(each), system) for each in ranking.measured
        ],
    }
    return {title: rows for title, rows in tables.items() if rows}


def summary_rows(candidate: Candidate, requirement: Requirement, system: System) -> list[Row]:
    figures: list[tuple[str, Any, Unit]] = [
        ("Material", f"{candidate.material.name} ({candidate.material.id})", ""),
        ("Springs", springs(candidate), ""),
        ("Mass", candidate.mass, "kg"),
        ("Spring only", candidate.spring_mass, "kg"),
        ("Diameter", candidate.diameter, "m"),
        ("Length", candidate.length, "m"),
        ("Volume", candidate.volume, "m3"),
        (
            "Mean rate" if requirement.curve else "Rate",
            candidate.stiffness,
            load_units(requirement)[2],
        ),
        ("Curve error", candidate.curve_error, "share"),
        ("Energy", candidate.energy, "J"),
        ("Stress", candidate.stress, "Pa"),
        ("Allowable", candidate.allowable, "Pa"),
        ("Limited by", words(candidate.limited_by), ""),
    ]
    return [
        {"Figure": name, "Value": shown(value, unit, system)}
        for name, value, unit in figures
        if value is not None
    ]


def _declared(candidate: Candidate) -> list[tuple[Parameter, Any]]:
    return [
        (each, candidate.parameters[each.name])
        for each in load_family(candidate.family).parameters
        if each.name in candidate.parameters
    ]


def parameter_rows(candidate: Candidate, system: System) -> list[Row]:
    return [
        {
            "Parameter": each.name,
            "Value": shown(value, each.unit, system),
            "Meaning": each.help if each.pinnable else f"{each.help} (derived)",
        }
        for each, value in _declared(candidate)
        if not each.columns
    ]


def parameter_tables(candidate: Candidate, system: System) -> dict[str, list[Row]]:
    """The parameters that are tables themselves, by title."""
    return {
        label(each.name): [
            {
                label(name): shown(row[name], unit, system)
                for name, unit in each.columns
                if name in row
            }
            for row in value
        ]
        for each, value in _declared(candidate)
        if each.columns
    }


def hardware_rows(candidate: Candidate, system: System) -> list[Row]:
    return [
        {"Item": label(item.name), "Mass": show(item.mass, "kg", system), "Rule": item.rule}
        for item in candidate.hardware
    ]


def evidence_rows(candidate: Candidate) -> list[Row]:
    return [
        {"Checked by": each.kind, "Against": each.against, "Error seen": each.error}
        for each in candidate.evidence
    ]


def check_rows(checks: tuple[Check, ...], system: System) -> list[Row]:
    def span(check: Check) -> str:
        least, most = (
            "" if end is None else show(end, check.unit, system)
            for end in (check.least, check.most)
        )
        if check.least is not None and check.most is not None:
            return show_range(check.least, check.most, check.unit, system)
        return f"≥ {least}" if least else f"≤ {most}" if most else ""

    return [
        {
            "Check": label(check.name),
            "Value": shown(check.value, check.unit, system),
            "Must be": span(check),
            "Result": ("pass" if check.passed else "FAIL") if span(check) else "",
            "Note": check.note,
        }
        for check in checks
    ]


def sheet_rows(sheet: Sheet, system: System) -> list[Row]:
    return [{"Item": name, "Value": shown(value, unit, system)} for name, value, unit in sheet.rows]
