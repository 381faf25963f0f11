"""`springkb parts`: import vendors' lists, find parts in them, and fit their strength law."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from designers.errors import unknown_name
from kb import parts
from kb.catalog import open_catalog
from kb.output import write_files
from kb.parts import report
from kb.ranking.explain import describe
from kb.request import Inputs, resolve
from kb.units import parse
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

if TYPE_CHECKING:
    from kb.parts.reading import PartFile

app = typer.Typer(help="Stock parts from vendors' lists.", no_args_is_help=True)

_MOST_PROBLEMS = 50  # printed; --json has all


@app.command("import")
def import_list(
    file: Annotated[Path, typer.Argument(help="A CSV, TSV or workbook.", readable=False)],
    name: Annotated[str | None, typer.Option(help="The list's name. Default: the file's.")] = None,
    type: Annotated[
        str | None, typer.Option(metavar="compression|torsion|spiral", help="The type of spring.")
    ] = None,
    column: Annotated[
        list[str] | None,
        typer.Option(metavar="QUANTITY=HEADING", help="Such as rate=c, rate=7 or mass=none."),
    ] = None,
    unit: Annotated[
        list[str] | None,
        typer.Option(metavar="QUANTITY=UNIT", help="Such as rate=lbf/in, or length=in for all."),
    ] = None,
    material: Annotated[str | None, typer.Option(help="A material's id, for every part.")] = None,
    sheet: Annotated[str | None, typer.Option(help="The workbook's sheet.")] = None,
    replace: Annotated[
        bool, typer.Option("--replace", help="Replace a different list of the same name.")
    ] = False,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Show all, and store nothing.")
    ] = False,
    as_json: JsonFlag = False,
    db: DbFlag = None,
) -> None:
    """Import a list of compression, torsion or spiral springs."""
    from kb.parts.reading import assignments, read_parts

    catalog = open_catalog(db)
    read = read_parts(
        file,
        catalog.materials(),
        type=type,
        columns=assignments(column or (), "column"),
        units=assignments(unit or (), "unit"),
        material=material,
        sheet=sheet,
    )
    outcome = "previewed"
    if not dry_run:
        name, outcome = parts.save_list(catalog, read, name, replace=replace)
    if as_json:
        print_json({"list": name, "outcome": outcome, **read.to_dict()})
        return
    _print_file(read)
    say("\n" + report.OUTCOMES[outcome].format(count=len(read.parts), name=name), "bold")


def _print_file(read: "PartFile") -> None:
    print_rows(report.mapping_rows(read), left=3)
    say()
    for note in report.file_notes(read):
        say(note)
    problems = report.problem_rows(read)
    title = f"{len(problems)} of the parts will not be offered"
    print_rows(problems[:_MOST_PROBLEMS], title, left=3)
    if len(problems) > _MOST_PROBLEMS:
        say("--json lists them all.")


@app.command("list")
def list_lists(as_json: JsonFlag = False, db: DbFlag = None) -> None:
    """The stored lists."""
    lists = parts.part_lists(open_catalog(db))
    if as_json:
        print_json({"lists": [asdict(each) for each in lists]})
    elif lists:
        print_rows(report.list_rows(lists), left=2)
    else:
        say(report.NO_LISTS)


@app.command()
def remove(
    name: Annotated[str, typer.Argument(help="The list's name.")],
    as_json: JsonFlag = False,
    db: DbFlag = None,
) -> None:
    """Remove a list, with its parts and the laws fitted to it."""
    parts.remove_list(open_catalog(db), name)
    if as_json:
        print_json({"removed": name})
    else:
        say(f"Removed {name!r}.")


@app.command()
def template(
    name: Annotated[
        str, typer.Argument(help="compression, torsion or spiral; or alcomex, two real parts.")
    ] = "compression",
    as_json: JsonFlag = False,
    db: DbFlag = None,
) -> None:
    """Print a CSV file to fill in."""
    files = parts.shipped_files()
    if name not in files:
        raise unknown_name("template", name, files)
    if as_json:
        print_json({"name": name, "csv": files[name].decode()})
    else:
        typer.echo(files[name].decode(), nl=False)


@app.command()
@with_requirement
def find(
    inputs: Inputs,
    rate_tolerance: Annotated[str, typer.Option(help="How far off the rate may be.")] = "10%",
    limit: Annotated[int, typer.Option(help="How many parts to show.")] = 10,
    list_name: Annotated[str | None, typer.Option("--list", help="Only this list.")] = None,
    units: UnitsFlag = Units.si,
    as_json: JsonFlag = False,
    db: DbFlag = None,
) -> None:
    """Stock parts for a requirement, singly or in parallel, best first."""
    query, catalog = resolve(inputs), open_catalog(db)
    known = [each.id for each in catalog.spring_types()]
    for family in query.families:
        if family not in known:
            raise unknown_name("family", family, known)
    options: dict[str, Any] = {
        "rate_tolerance": parse(rate_tolerance, "share", "rate_tolerance"),
        "families": query.families,
        "materials": query.materials,
        "list_name": list_name,
    }
    found = parts.find_parts(catalog, query.requirement, limit=limit, **options)
    nearest = () if found else parts.nearest_parts(catalog, query.requirement, **options)
    why = None if found else report.why_none(catalog, query.requirement, nearest, options)
    if as_json:
        found_dicts, nearest_dicts = ([each.to_dict() for each in e] for e in (found, nearest))
        print_json({"parts": found_dicts, "nearest": nearest_dicts, "why_none": why})
    else:
        say(describe(query.requirement, units.system))
        say(f"\n{why}\n" if why else "", "bold")
        print_rows([each.to_row(units.system) for each in found or nearest], left=2)
        for note in report.choice_notes(found or nearest, units.system):
            say(note)
    if not found:
        raise typer.Exit(NOTHING_FITS)


@app.command()
def fit(
    name: Annotated[str | None, typer.Argument(help="The list, if there are several.")] = None,
    material: Annotated[str | None, typer.Option(help="Only the parts of this material.")] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write the plot here, as fit.svg.")
    ] = None,
    units: UnitsFlag = Units.si,
    as_json: JsonFlag = False,
    db: DbFlag = None,
) -> None:
    """Fit the strength law A·d^B to a list's upper envelope, and save it."""
    catalog = open_catalog(db)
    result = parts.fit_list(catalog, name, material)
    if out:
        from kb.charts.stock import fit_chart
        from kb.charts.style import to_svg

        write_files(out, {"fit.svg": to_svg(fit_chart(result, units.system), 560).encode()})
    parts.save_law(catalog, result.law)
    if as_json:
        print_json(result.to_dict() | {"files": [str(out / "fit.svg")] if out else []})
        return
    for line in report.fit_lines(result, units.system):
        say(line)
    say(f"Saved as {result.law.name!r}, for the energy charts and for parallel.")
    say(f"Wrote {out / 'fit.svg'}" if out else "For the plot, add --out DIR.")
