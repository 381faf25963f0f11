"""The `springkb` command."""

import io
import os
import sys
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from designers.errors import DesignError, InputError
from kb.catalog import CatalogError
from springkb.cli import catalog, design, launch, map, parallel, parts, rank, study
from springkb.cli.common import BAD_INPUT, NOTHING_FITS


def _flags(command: Any, only: str | None = None) -> set[str]:
    """The flags of a command and of those below it, or below its subcommand `only`."""
    below = getattr(command, "commands", {})
    own = {flag for parameter in command.params for flag in parameter.opts}
    return own.union(*(_flags(each) for name, each in below.items() if only in (None, name)))


class _Commands(TyperGroup):
    def invoke(self, ctx: Any) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            flag = f"--{error.field.replace('_', '-')}"
            field = flag if flag in _flags(self, ctx.invoked_subcommand) else error.field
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
app.add_typer(parts.app, name="parts")
app.add_typer(catalog.app, name="catalog")
app.add_typer(study.app, name="study")


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a legacy code page lacks some of our symbols
    app(prog_name="springkb")
