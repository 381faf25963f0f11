"""`springkb study`."""

import dataclasses
from pathlib import Path
from typing import Annotated

import typer

from designers.errors import InputError
from kb import studies
from kb.catalog import open_catalog
from kb.output import json_text, write_files
from kb.request import Inputs, resolve
from kb.studies import Comparison, Study, rows, study_to_dict
from kb.studies.compare import comparison_to_dict
from kb.studies.study import checked_name
from kb.units import System
from springkb.cli.common import (
    NOTHING_FITS,
    DbFlag,
    JsonFlag,
    Units,
    UnitsFlag,
    print_json,
    print_rows,
    say,
    with_requirement,
)

app = typer.Typer(no_args_is_help=True, help="Save a ranking, and come back to it.")

Name = Annotated[str, typer.Argument(help="The study's name.")]
ReplaceFlag = Annotated[bool, typer.Option("--replace", help="Overwrite a study of that name.")]


@app.command()
@with_requirement
def save(
    inputs: Inputs,
    name: Name,
    notes: Annotated[str, typer.Option(help="Anything that you want to remember.")] = "",
    all_materials: Annotated[
        bool, typer.Option("--all-materials", help="A row for each family and material.")
    ] = False,
    replace: ReplaceFlag = False,
    units: UnitsFlag = Units.si,
    as_json: JsonFlag = False,
    db: DbFlag = None,
) -> None:
    """Rank a requirement, and keep it with the results and all that stands behind them."""
    query = resolve(inputs)
    catalog = open_catalog(db)
    study = studies.run(catalog, name, query, inputs, notes, all_materials=all_materials)
    studies.save(catalog, study, replace=replace)
    _report(f"Saved {study.name}: {rows.outcome(study, units.system)}.", study, as_json)
    if not study.winner:
        raise typer.Exit(NOTHING_FITS)


@app.command("list")
def list_all(units: UnitsFlag = Units.si, as_json: JsonFlag = False, db: DbFlag = None) -> None:
    """Every saved study, newest first."""
    saved = studies.load_all(open_catalog(db))
    if as_json:
        keys = ("name", "saved_at", "notes", "verdict")
        print_json({"studies": [{key: getattr(each, key) for key in keys} for each in saved]})
    elif saved:
        print_rows(rows.list_rows(saved, units.system), left=5)
    else:
        say("No study has been saved yet. Save one with: springkb study save NAME <requirement>")


@app.command()
def show(
    name: Name, units: UnitsFlag = Units.si, as_json: JsonFlag = False, db: DbFlag = None
) -> None:
    """A study as it was saved."""
    study = studies.load(open_catalog(db), name)
    if as_json:
        print_json(study_to_dict(study))
        return
    say(study.name, "bold")
    say(f"Saved {rows.saved(study)} with {rows.version_line(study)}.")
    if study.notes:
        say(f"\n{study.notes}")
    say(f"\n{rows.asked(study, units.system)}")
    say(f"\n{study.verdict}\n", "bold")
    print_rows(rows.result_rows(study, units.system), left=3)
    print_rows(rows.reason_rows(study), "Why", left=2)


@app.command()
def note(
    name: Name,
    text: Annotated[str, typer.Argument(help="What replaces its notes.")],
    as_json: JsonFlag = False,
    db: DbFlag = None,
) -> None:
    """Rewrite a study's notes."""
    catalog = open_catalog(db)
    studies.set_notes(catalog, name, text)
    _report(f"Saved the notes of {name}.", studies.load(catalog, name), as_json)


@app.command()
def compare(
    first: Name,
    second: Name,
    units: UnitsFlag = Units.si,
    as_json: JsonFlag = False,
    db: DbFlag = None,
) -> None:
    """What differs between two studies: requirement, versions, materials and results."""
    catalog = open_catalog(db)
    comparison = studies.compare(studies.load(catalog, first), studies.load(catalog, second))
    _print_comparison(comparison, f"Before is {first}; after is {second}.", units.system, as_json)


@app.command()
def rerun(
    name: Name,
    save_as: Annotated[
        str | None, typer.Option(metavar="NAME", help="Keep the new results under this name.")
    ] = None,
    replace: ReplaceFlag = False,
    units: UnitsFlag = Units.si,
    as_json: JsonFlag = False,
    db: DbFlag = None,
) -> None:
    """Rank a study again with today's models and materials, and show what changed."""
    catalog = open_catalog(db)
    old = studies.load(catalog, name)
    new = studies.rerun(catalog, old)
    kept = ""
    if save_as is not None or replace:
        new = dataclasses.replace(new, name=checked_name(name if save_as is None else save_as))
        studies.save(catalog, new, replace=replace)
        kept = f", saved as {new.name}"
    sides = f"Before is {old.name}, of {rows.saved(old)}; after is today's{kept}."
    _print_comparison(studies.compare(old, new), sides, units.system, as_json)
    if not new.winner:
        raise typer.Exit(NOTHING_FITS)


@app.command()
def export(
    name: Name,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write it here rather than print it.")
    ] = None,
    as_json: JsonFlag = False,
    db: DbFlag = None,
) -> None:
    """A study as a JSON file that `import` reads."""
    catalog = open_catalog(db)
    study = studies.load(catalog, name)
    if out is None:
        print_json(study_to_dict(study))
        return
    if out.is_dir() or (out.exists() and out.samefile(catalog.path)):
        raise InputError("out", f"{str(out)!r} is a folder or the database. Name a .json file.")
    write_files(out.parent, {out.name: f"{json_text(study_to_dict(study))}\n".encode()})
    if as_json:
        print_json({"file": str(out)})
    else:
        say(f"Wrote {out}")


@app.command("import")
def import_file(
    file: Annotated[Path, typer.Argument(help="A file from `export`.")],
    name: Annotated[str | None, typer.Option(help="Another name to keep it under.")] = None,
    replace: ReplaceFlag = False,
    as_json: JsonFlag = False,
    db: DbFlag = None,
) -> None:
    """Add a study from a file. Your materials are not changed."""
    study = studies.read_study(file)
    if name is not None:
        study = dataclasses.replace(study, name=checked_name(name))
    studies.save(open_catalog(db), study, replace=replace)
    _report(f"Imported {study.name}: {rows.outcome(study, 'si')}.", study, as_json)


@app.command()
def remove(name: Name, as_json: JsonFlag = False, db: DbFlag = None) -> None:
    """Remove a study."""
    studies.remove(open_catalog(db), name)
    if as_json:
        print_json({"removed": name})
    else:
        say(f"Removed {name}.")


def _report(sentence: str, study: Study, as_json: bool) -> None:
    if as_json:
        print_json(study_to_dict(study))
    else:
        say(sentence)


def _print_comparison(comparison: Comparison, sides: str, system: System, as_json: bool) -> None:
    if as_json:
        print_json(comparison_to_dict(comparison))
        return
    say(sides)
    say(f"\n{rows.summary(comparison, system)}", "bold")
    print_rows(rows.cause_rows(comparison, system), "What differs behind them", left=2)
    print_rows(rows.pair_rows(comparison, system), "Results", left=3)
