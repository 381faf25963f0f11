"""`springkb catalog`."""

import inspect
from collections.abc import Callable
from dataclasses import asdict
from functools import wraps
from pathlib import Path
from typing import Annotated, Any

import typer

from designers.errors import InputError, unknown_name
from kb.catalog import open_catalog
from kb.catalog.rows import VIEWS, material_line, spring_line, view
from kb.own import MATERIALS, SPRINGS, Shelf
from kb.own.materials import like_material
from springkb.cli.common import (
    DbFlag,
    JsonFlag,
    Units,
    UnitsFlag,
    print_json,
    print_rows,
    print_table,
    say,
)

Typed = dict[str, str | None]
Command = Callable[..., None]

app = typer.Typer()
material = typer.Typer(no_args_is_help=True, help="Your own materials. They are ranked like any.")
spring = typer.Typer(no_args_is_help=True, help="Springs that you have measured.")
app.add_typer(material, name="material")
app.add_typer(spring, name="spring")

MaterialId = Annotated[str, typer.Argument(metavar="ID", help="Its short name, such as my-steel.")]
SpringName = Annotated[str, typer.Argument(metavar="NAME", help="What you call it.")]
RenameFlag = Annotated[str | None, typer.Option("--rename", help="What to call it from now on.")]


@app.callback(invoke_without_command=True)
def overview(context: typer.Context, as_json: JsonFlag = False, db: DbFlag = None) -> None:
    """The catalog's tables, and your own materials and measured springs."""
    if context.invoked_subcommand is None:
        list_table(as_json=as_json, db=db)
    elif as_json or db:  # given before the subcommand, they still count
        context.default_map = _defaults_below(context.command, {"as_json": as_json, "db": db})


def _defaults_below(command: Any, values: dict[str, Any]) -> dict[str, Any]:
    below = getattr(command, "commands", {})
    return {name: _defaults_below(each, values) for name, each in below.items()} or values


@app.command("list")
def list_table(
    table: Annotated[str | None, typer.Argument(help=f"One of: {', '.join(VIEWS)}.")] = None,
    units: UnitsFlag = Units.si,
    as_json: JsonFlag = False,
    db: DbFlag = None,
) -> None:
    """Print a table, or say which there are."""
    chosen = {table: view(table)} if table else VIEWS
    catalog = open_catalog(db)
    if as_json:
        print_json({name.replace("-", "_"): each.records(catalog) for name, each in chosen.items()})
    elif table:
        print_rows(chosen[table].rows(catalog, units.system), chosen[table].title, left=2)
        print_rows(chosen[table].details(catalog, units.system), "Notes and sources", left=2)
    else:
        counts = [(name, each.title, len(each.records(catalog))) for name, each in VIEWS.items()]
        print_table(("Table", "Holds", "Rows"), counts, left=2)
        say(f"\nPrint one with: springkb catalog list TABLE. The database is {catalog.path}")


def _with_entries(shelf: Shelf) -> Callable[[Command], Command]:
    """Give a command a flag for each of the shelf's entries but its key, gathered as `typed`."""
    flags = [
        inspect.Parameter(
            entry.name,
            inspect.Parameter.KEYWORD_ONLY,
            default=None,
            annotation=Annotated[
                str | None, typer.Option(help=entry.help, rich_help_panel="Values")
            ],
        )
        for entry in shelf.entries[1:]
    ]

    def decorate(command: Command) -> Command:
        @wraps(command)
        def gather(**arguments: Any) -> None:
            typed = {flag.name: arguments.pop(flag.name) for flag in flags}
            try:
                command(typed=typed, **arguments)
            except InputError as error:
                if error.field not in typed:
                    raise
                raise InputError(f"--{error.field.replace('_', '-')}", error.problem) from error

        signature = inspect.signature(command)
        every = [each for each in signature.parameters.values() if each.name != "typed"] + flags
        gather.__signature__ = signature.replace(parameters=every)  # type: ignore[attr-defined]
        gather.__annotations__ = {each.name: each.annotation for each in every}
        return gather

    return decorate


def _report(done: str, shelf: Shelf, row: dict[str, Any], as_json: bool) -> None:
    if as_json:
        print_json(row)
        return
    say(f"{done} the {shelf.noun} {row[shelf.key]}.\n")
    line = material_line if shelf is MATERIALS else spring_line
    print_table(("", ""), [each for each in line(row, "si").items() if each[1]], left=2)


@material.command("add")
@_with_entries(MATERIALS)
def add_material(
    typed: Typed,
    id: MaterialId,
    like: Annotated[
        str | None, typer.Option(metavar="ID", help="Take what you leave out from this material.")
    ] = None,
    as_json: JsonFlag = False,
    db: DbFlag = None,
) -> None:
    """Add a material. Bare numbers are MPa, kg/m³ and mm."""
    catalog = open_catalog(db)
    known, start = catalog.material_rows(), None
    if like is not None:
        if like not in known:
            raise unknown_name("--like", like, known)
        start = like_material(known[like])
    _report("Added", MATERIALS, MATERIALS.add(catalog, typed | {"id": id}, start), as_json)


@material.command("edit")
@_with_entries(MATERIALS)
def edit_material(
    typed: Typed,
    id: MaterialId,
    rename: RenameFlag = None,
    as_json: JsonFlag = False,
    db: DbFlag = None,
) -> None:
    """Change the values that you give. An empty one is cleared."""
    row = MATERIALS.edit(open_catalog(db), id, typed | {"id": rename})
    _report("Saved", MATERIALS, row, as_json)


@material.command("remove")
def remove_material(id: MaterialId, as_json: JsonFlag = False, db: DbFlag = None) -> None:
    """Remove a material. Saved studies keep its values."""
    _report("Removed", MATERIALS, MATERIALS.remove(open_catalog(db), id), as_json)


@material.command("import")
def import_file(
    file: Annotated[Path, typer.Argument(help="CSV, TSV or a workbook: a row for each material.")],
    sheet: Annotated[str | None, typer.Option(help="The workbook's sheet.")] = None,
    replace: Annotated[
        bool, typer.Option("--replace", help="Overwrite your materials of the same id.")
    ] = False,
    as_json: JsonFlag = False,
    db: DbFlag = None,
) -> None:
    """Add every material in a file, or none. Its headings are the flags of `add`, with units."""
    from kb.own.material_file import import_materials

    catalog = open_catalog(db)
    done = import_materials(catalog, file, sheet=sheet, replace=replace)
    stored = MATERIALS.rows(catalog)
    rows = [stored[id] for id in (*done.added, *done.replaced, *done.unchanged)]
    if as_json:
        print_json(asdict(done) | {"materials": rows})
        return
    for note in done.notes:
        say(note, "yellow")
    say(f"{done}\n")
    print_rows([material_line(row, "si") for row in rows], left=2)


@spring.command("add")
@_with_entries(SPRINGS)
def add_spring(typed: Typed, key: SpringName, as_json: JsonFlag = False, db: DbFlag = None) -> None:
    """Add a spring: any two of torque, deflection and stiffness, and its mass or size."""
    _report("Added", SPRINGS, SPRINGS.add(open_catalog(db), typed | {"name": key}), as_json)


@spring.command("edit")
@_with_entries(SPRINGS)
def edit_spring(
    typed: Typed,
    key: SpringName,
    rename: RenameFlag = None,
    as_json: JsonFlag = False,
    db: DbFlag = None,
) -> None:
    """Change the values that you give. An empty one is cleared."""
    _report(
        "Saved", SPRINGS, SPRINGS.edit(open_catalog(db), key, typed | {"name": rename}), as_json
    )


@spring.command("remove")
def remove_spring(key: SpringName, as_json: JsonFlag = False, db: DbFlag = None) -> None:
    """Remove a measured spring."""
    _report("Removed", SPRINGS, SPRINGS.remove(open_catalog(db), key), as_json)
