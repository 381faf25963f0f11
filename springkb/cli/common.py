"""What every command shares: the requirement's flags, --json, --db, and printing.

    @app.command()
    @with_requirement
    def find(inputs: Inputs, as_json: JsonFlag = False, db: DbFlag = None) -> None: ...

A command raises `InputError`; the program prints it and exits with status 2.
"""

import inspect
import shutil
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from enum import StrEnum
from functools import wraps
from pathlib import Path
from typing import Annotated, Any

import typer
from rich.console import Console
from rich.text import Text

from designers.detail import Progress, no_progress
from kb.output import json_text
from kb.request import FIELDS, Field
from kb.units import System
from springkb.cli.tables import tables

NOTHING_FITS = 1
BAD_INPUT = 2


class Units(StrEnum):
    si = "si"
    us = "us"

    @property
    def system(self) -> System:
        return "us" if self is Units.us else "si"


JsonFlag = Annotated[bool, typer.Option("--json", help="Print JSON: SI, with the unit in the key.")]
DbFlag = Annotated[
    Path | None,
    typer.Option("--db", help="The database file. Default: SPRINGKB_DB, or your data folder."),
]
UnitsFlag = Annotated[
    Units, typer.Option("--units", case_sensitive=False, help="The units that tables show.")
]
SetFlag = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="NAME=VALUE", help="Pin a parameter, such as count=3."),
]


def _flag(field: Field) -> inspect.Parameter:
    kinds: dict[str, Any] = {"text": str | None, "switch": bool, "list": list[str] | None}
    option = typer.Option(
        field.flag,
        help=field.help,
        metavar="|".join(field.choices) or None,
        rich_help_panel=field.group,
        show_default=False,
    )
    return inspect.Parameter(
        field.name,
        inspect.Parameter.KEYWORD_ONLY,
        default=False if field.form == "switch" else None,
        annotation=Annotated[kinds[field.form], option],
    )


def with_requirement(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command every requirement flag; it gets those that were used as `inputs`."""
    signature = inspect.signature(command)
    own = [each for each in signature.parameters.values() if each.name != "inputs"]
    flags = [_flag(field) for field in FIELDS.values() if field.name not in signature.parameters]

    @wraps(command)
    def gather(**arguments: Any) -> None:
        typed = {flag.name: arguments.pop(flag.name) for flag in flags}
        inputs = {name: value for name, value in typed.items() if value not in (None, False, [])}
        command(inputs=inputs, **arguments)

    gather.__signature__ = signature.replace(parameters=[*own, *flags])  # type: ignore[attr-defined]
    gather.__annotations__ = {each.name: each.annotation for each in (*own, *flags)}
    return gather


def console(*, stderr: bool = False) -> Console:
    """Text is printed as it is: nothing in it is read as markup."""
    width = shutil.get_terminal_size((130, 24)).columns
    return Console(stderr=stderr, markup=False, highlight=False, emoji=False, width=width)


def say(text: str = "", style: str = "") -> None:
    console().print(Text(text, style=style))


def print_json(record: Any) -> None:
    typer.echo(json_text(record))


def print_table(
    headings: Sequence[str], rows: Iterable[Sequence[object]], title: str = "", left: int = 1
) -> None:
    """The first `left` columns, and any of long text, align left; the rest align right."""
    cells = [["" if cell is None else str(cell) for cell in row] for row in rows]
    if title:
        say(f"\n{title}", "bold")
    screen = console()
    for index, table in enumerate(tables(headings, cells, left, screen.width)):
        if index:
            say()
        screen.print(table)


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """Progress on stderr, where that is a terminal."""
    errors = console(stderr=True)
    if not errors.is_terminal:
        yield no_progress
        return
    from rich.progress import Progress as Bar

    with Bar(console=errors, transient=True) as bar:
        task = bar.add_task("Starting", total=1.0)
        yield lambda share, step: bar.update(task, completed=share, description=step)


def print_rows(rows: Sequence[dict[str, str]], title: str = "", left: int = 1) -> None:
    """`print_table` for rows that carry their own headings; nothing if there are none."""
    if rows:
        print_table(list(rows[0]), [list(row.values()) for row in rows], title, left)
