"""The `springkb` command."""

import io
import os
import sys
from importlib import import_module
from importlib.util import find_spec
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from designers.errors import DesignError, InputError
from kb.catalog import CatalogError
from kb.request import FIELDS
from springkb.cli import design, launch, map, parallel, rank
from springkb.cli.common import BAD_INPUT, NOTHING_FITS

_OTHER_FLAGS = (
    "set",
    "out",
    "up_to",
    "law",
    "mode",
    "x",
    "y",
    "x_from",
    "x_to",
    "y_from",
    "y_to",
    "cells",
)


class _Commands(TyperGroup):
    def invoke(self, ctx: Any) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            flag = error.field in FIELDS or error.field in _OTHER_FLAGS
            field = f"--{error.field.replace('_', '-')}" if flag else error.field
            message, status = f"{field}: {error.problem}", BAD_INPUT
        except CatalogError as error:
            message, status = str(error), BAD_INPUT
        except DesignError as error:
            message, status = str(error), NOTHING_FITS
        typer.echo(f"Error: {message}", err=True)
        raise typer.Exit(status)


app = typer.Typer(
    cls=_Commands, no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False
)


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        typer.echo(f"springkb {version('springkb')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Print the version.")
    ] = False,
    db: Annotated[str | None, typer.Option(help="The database file, for any command.")] = None,
) -> None:
    """Size every kind of spring for a joint, rank them fairly, and export what can be cut."""
    if db:
        os.environ["SPRINGKB_DB"] = db


app.command("app")(launch.launch)
app.command("rank")(rank.rank)
app.command("design")(design.design)
app.command("parallel")(parallel.parallel)
app.command("map")(map.map_command)
for _name in ("parts", "catalog", "study"):
    if find_spec(f"springkb.cli.{_name}"):
        app.add_typer(import_module(f"springkb.cli.{_name}").app, name=_name)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a legacy code page lacks some of our symbols
    app(prog_name="springkb")
