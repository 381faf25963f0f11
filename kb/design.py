"""One family, drilled down to geometry and checks."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from designers.candidate import Candidate, Violation
from designers.detail import Check, Detail, Progress, no_progress
from designers.errors import DesignError, InputError
from designers.limits import can_be_made
from designers.requirement import Requirement
from kb.catalog import Catalog
from kb.ranking import Entrant, candidate_to_dict, entrants
from kb.ranking.entrants import overload
from kb.ranking.explain import envelope, misses
from kb.request import Query, requirement_to_dict
from kb.request.pins import parse_pins
from kb.units import System, show


@dataclass(frozen=True, eq=False)
class Design:
    requirement: Requirement
    entrant: Entrant
    candidate: Candidate  # a failed check is among its violations
    verified: bool
    detail: Detail | None = None
    failure: str | None = None  # why there is no detail

    @property
    def checks(self) -> tuple[Check, ...]:
        return self.detail.checks if self.detail else ()

    @property
    def sound(self) -> bool:
        """It has geometry that passed every check, though it may miss the user's limits."""
        return self.detail is not None and all(check.passed for check in self.checks)

    @property
    def feasible(self) -> bool:
        return self.sound and self.candidate.feasible


def entrant_for(
    catalog: Catalog, query: Query, family: str, pins: Mapping[str, str | float]
) -> Entrant:
    """The one family asked for, with the user's pins, or an error if it does not apply."""
    (entrant,) = entrants(catalog, replace(query, families=(family,)))
    if query.families and family not in query.families:
        raise InputError("family", f"{query.families[0]!r} contradicts {family!r}. Give one.")
    if reason := entrant.why_not(query.requirement):
        raise InputError("family", f"{family} cannot be used. {reason}")
    return replace(entrant, pins=parse_pins(entrant.family, pins))


def design(
    entrant: Entrant,
    requirement: Requirement,
    *,
    verify: bool = False,
    progress: Progress = no_progress,
) -> Design:
    try:
        detail = entrant.detail(requirement, verify=verify, progress=progress)
    except DesignError as error:
        return Design(requirement, entrant, entrant.size(requirement), False, failure=str(error))
    candidate = detail.candidate
    known = {each.limit for each in candidate.violations}
    failed = [_violation(each) for each in detail.checks if not (each.passed or each.name in known)]
    candidate = replace(candidate, violations=(*candidate.violations, *failed))
    return Design(requirement, entrant, candidate, verify, detail)


def _violation(check: Check) -> Violation:
    too_low = check.least is not None and check.value < check.least
    return Violation(
        check.name, (check.least if too_low else check.most) or 0.0, check.value, check.unit
    )


def design_to_dict(design: Design, files: tuple[str, ...] = ()) -> dict[str, Any]:
    checks = [
        {
            "name": check.name,
            "value": float(check.value),
            "unit": check.unit,
            "least": None if check.least is None else float(check.least),
            "most": None if check.most is None else float(check.most),
            "passed": check.passed,
            "note": check.note,
        }
        for check in design.checks
    ]
    record = candidate_to_dict(design.candidate, design.requirement) | {
        "feasible": design.feasible,
        "failure": design.failure,
        "verified": design.verified,
        "requirement": requirement_to_dict(design.requirement),
        "checks": checks,
        "sheets": [],
        "achieved": None,
        "files": list(files),
    }
    if detail := design.detail:
        keys = ("stroke_m", "force_N")
        if not design.requirement.straight:
            keys = ("deflection_rad", "torque_Nm")
        record["achieved"] = dict(
            zip(keys, (detail.travel.tolist(), detail.load.tolist()), strict=True)
        )
        record["sheets"] = [
            {
                "title": sheet.title,
                "rows": [
                    {"label": label, "value": value, "unit": unit}
                    for label, value, unit in sheet.rows
                ],
            }
            for sheet in detail.sheets
        ]
    return record


def design_verdict(design: Design, system: System = "si") -> str:
    candidate = design.candidate
    what = (
        f"{design.entrant.kind.name} in {candidate.material.id}: "
        f"{show(candidate.mass, 'kg', system)}, {envelope(candidate, system)}."
    )
    if design.feasible:
        checked = ", the independent ones too" if design.verified else ""
        fits = f"{what} It fits, and passes its checks{checked}."
        if design.requirement.duty.design_stress is None:
            return fits
        warning = overload(candidate, design.entrant.family)
        return f"{fits} {warning}" if warning else fits
    if not can_be_made(candidate):  # its figures are those of a design that would not work
        what = f"{design.entrant.kind.name}:"
    problems = [] if candidate.feasible else [misses(candidate, system)]
    if design.failure:
        problems.append(f"There is no geometry: {design.failure}")
    return f"{what} It does not fit. {' '.join(problems)}"
