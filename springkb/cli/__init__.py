"""The `springkb` command."""

import io
import os
import sys
from functools import cache
from importlib import import_module
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from designers.errors import DesignError, InputError, unknown_name
from kb.catalog import CatalogError
from springkb.cli.common import BAD_INPUT, NOTHING_FITS

# Each command's module, and its function or group there. Only the one that is run is imported.
_COMMANDS = {
    "app": ("launch", "launch"),
    "rank": ("rank", "rank"),
    "design": ("design", "design"),
    "parallel": ("parallel", "parallel"),
    "map": ("map", "map_command"),
    "parts": ("parts", "app"),
    "catalog": ("catalog", "app"),
    "study": ("study", "app"),
}


@cache
def _command(name: str) -> Any:
    module, attribute = _COMMANDS[name]
    found, holder = getattr(import_module(f"{__name__}.{module}"), attribute), typer.Typer()
    if isinstance(found, typer.Typer):
        holder.add_typer(found, name=name)
    else:
        holder.command(name)(found)
    return typer.main.get_group(holder).commands[name]


def _flags(command: Any) -> set[str]:
    """The flags of a command and of those below it."""
    own = {flag for parameter in command.params for flag in parameter.opts}
    return own.union(*(_flags(each) for each in getattr(command, "commands", {}).values()))


class _Commands(TyperGroup):
    def list_commands(self, ctx: Any) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: Any, cmd_name: str) -> Any:
        if cmd_name not in _COMMANDS:
            ctx.fail(str(unknown_name("command", cmd_name, _COMMANDS)))
        return _command(cmd_name)

    def invoke(self, ctx: Any) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            flag = f"--{error.field.replace('_', '-')}"
            field = flag if flag in _flags(_command(ctx.invoked_subcommand)) else error.field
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


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a legacy code page lacks some of our symbols
    app(prog_name="springkb")
