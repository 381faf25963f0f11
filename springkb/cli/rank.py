"""`springkb rank`."""

from pathlib import Path
from typing import Annotated

import typer

from kb import ranking
from kb.catalog import open_catalog
from kb.firmness import firmness, firmness_rows, firmness_to_dicts
from kb.ranking import Ranking, ranking_to_dict
from kb.ranking.explain import describe, shape_warning, verdict, why
from kb.ranking.rows import ranking_rows, ready_made_tables
from kb.request import Inputs, resolve
from kb.units import System
from springkb.cli.common import (
    NOTHING_FITS,
    DbFlag,
    JsonFlag,
    Units,
    UnitsFlag,
    print_json,
    print_rows,
    print_table,
    progress_bar,
    say,
    with_requirement,
)


@with_requirement
def rank(
    inputs: Inputs,
    all_materials: Annotated[
        bool, typer.Option("--all-materials", help="A row for each family and material.")
    ] = False,
    firm: Annotated[
        bool, typer.Option("--firmness", help="How far each input can move with the same winner.")
    ] = False,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write ranking.json and report.html here.")
    ] = None,
    units: UnitsFlag = Units.si,
    as_json: JsonFlag = False,
    db: DbFlag = None,
) -> None:
    """Size every family of spring, and rank them."""
    query = resolve(inputs)
    catalog = open_catalog(db)
    result = ranking.rank(catalog, query, all_materials=all_materials)
    with progress_bar() as progress:
        ranges = firmness(result, progress) if firm else ()
    if out:
        from kb.report import save_ranking

        save_ranking(catalog, result, out, units.system)
    if as_json:
        print_json(
            ranking_to_dict(result) | ({"firmness": firmness_to_dicts(ranges)} if firm else {})
        )
    else:
        _print(result, units.system)
        print_rows(firmness_rows(ranges, result, units.system), "How firm the ranking is", left=5)
        if out:
            say(f"\nWrote ranking.json and report.html in {out}")
    if not result.winner:
        raise typer.Exit(NOTHING_FITS)


def _print(result: Ranking, system: System) -> None:
    say(describe(result.requirement, system))
    for note in result.requirement.curve.notes if result.requirement.curve else ():
        say(note, "yellow")
    say(f"\n{verdict(result, system)}", "bold")
    if warning := shape_warning(result, system):
        say(warning, "yellow")
    say()
    print_rows(ranking_rows(result, system), left=3)
    for title, rows in ready_made_tables(result, system).items():
        print_rows(rows, title, left=2)
    repeated = len({each.family for each in result.candidates}) < len(result.candidates)
    reasons = [
        (each.family + (f", {each.material.id}" if repeated else ""), why(each, result, system))
        for each in result.candidates
    ]
    reasons += [(each.family, each.reason) for each in result.excluded]
    print_table(("", ""), reasons, "Why", left=2)
    if winner := result.winner:
        trust = [(each.kind, f"{each.against}: {each.error}") for each in winner.evidence]
        trust += [("note", note) for note in winner.notes]
        print_table(("", ""), trust, "How far to trust the winner", left=2)
        say(f"\nFor geometry and checks: springkb design {winner.family}, with the same inputs.")
