"""`springkb design`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from designers.errors import InputError
from kb import design as designing
from kb.catalog import open_catalog
from kb.design import Design, design_to_dict, design_verdict, entrant_for
from kb.ranking import rows
from kb.ranking.explain import describe
from kb.request import Inputs, resolve
from kb.request.pins import split_pins
from kb.units import System
from springkb.cli.common import (
    NOTHING_FITS,
    DbFlag,
    JsonFlag,
    SetFlag,
    Units,
    UnitsFlag,
    print_json,
    print_rows,
    progress_bar,
    say,
    with_requirement,
)


class PointUnit(StrEnum):
    mm = "mm"
    inch = "in"


@with_requirement
def design(
    family: Annotated[
        str, typer.Argument(help="A family's id: see `springkb catalog list types`.")
    ],
    inputs: Inputs,
    settings: SetFlag = None,
    verify: Annotated[
        bool, typer.Option("--verify", help="Check it by finite elements or a second method.")
    ] = False,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write the report and the cut files here.")
    ] = None,
    step: Annotated[
        bool, typer.Option("--step", help="With --out: STEP solids too (needs the cad extra).")
    ] = False,
    point_unit: Annotated[PointUnit, typer.Option(help="Of the xyz point files.")] = PointUnit.mm,
    units: UnitsFlag = Units.si,
    as_json: JsonFlag = False,
    db: DbFlag = None,
) -> None:
    """Design one family in detail: geometry, checks and files."""
    query = resolve(inputs)
    catalog = open_catalog(db)
    entrant = entrant_for(catalog, query, family, split_pins(settings or ()))
    if step and not out:
        raise InputError("--step", "has nowhere to write. Add --out DIR.")
    with progress_bar() as progress:
        result = designing.design(entrant, query.requirement, verify=verify, progress=progress)
    files: tuple[str, ...] = ()
    if out:
        from kb.report import save_design

        files = save_design(catalog, result, out, units.system, point_unit.value, step)
    if as_json:
        print_json(design_to_dict(result, files))
    else:
        _print(result, units.system)
        if files:
            say(f"\nWrote in {out}: {', '.join(files)}")
    if not result.feasible:
        raise typer.Exit(NOTHING_FITS)


def _print(result: Design, system: System) -> None:
    candidate, requirement = result.candidate, result.requirement
    say(describe(requirement, system))
    for note in requirement.curve.notes if requirement.curve else ():
        say(note, "yellow")
    say(f"\n{design_verdict(result, system)}\n", "bold")
    print_rows(rows.summary_rows(candidate, requirement, system), left=2)
    heading = "Parameters (pin any that is not derived, with --set NAME=VALUE)"
    print_rows(rows.parameter_rows(candidate, system), heading)
    for title, table in rows.parameter_tables(candidate, system).items():
        print_rows(table, title, left=0)
    print_rows(rows.hardware_rows(candidate, system), "Hardware")
    print_rows(rows.check_rows(result.checks, system), "Checks")
    for sheet in result.detail.sheets if result.detail else ():
        print_rows(rows.sheet_rows(sheet, system), sheet.title, left=2)
    print_rows(rows.evidence_rows(candidate), "Evidence", left=3)
    if candidate.notes:
        say("\nNotes", "bold")
    for note in candidate.notes:
        say(f"- {note}")
