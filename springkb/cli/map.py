"""`springkb map`."""

from collections.abc import Sequence
from pathlib import Path
from string import ascii_uppercase
from typing import Annotated, Any

import typer
from rich.text import Text

from kb.catalog import SpringType, open_catalog
from kb.maps import AXES, MODES, Map, draw_map, map_to_dict, plan_map
from kb.maps.explain import held, shares
from kb.output import write_files
from kb.ranking import entrants
from kb.request import Inputs
from kb.units import System, show
from springkb.cli.common import (
    NOTHING_FITS,
    DbFlag,
    JsonFlag,
    Units,
    UnitsFlag,
    console,
    print_json,
    progress_bar,
    say,
    with_requirement,
)

_MOST_SHOWN = 40  # cells a side, in the terminal


def _option(help: str, metavar: str = "TEXT") -> Any:
    return typer.Option(help=help, metavar=metavar, rich_help_panel="Map")


@with_requirement
def map_command(
    inputs: Inputs,
    mode: Annotated[
        str,
        _option(
            "least-stiffness maps the softest spring in a cylinder of --max-volume (10 cm³), "
            "over its height ÷ diameter (x) and torque (y).",
            "|".join(MODES),
        ),
    ] = MODES[0],
    x: Annotated[str | None, _option("Default torque.", "|".join(AXES))] = None,
    y: Annotated[str | None, _option("Default deflection.", "|".join(AXES))] = None,
    x_from: Annotated[str | None, _option("Where the x axis starts.")] = None,
    x_to: Annotated[str | None, _option("Where it ends.")] = None,
    y_from: Annotated[str | None, _option("Where the y axis starts.")] = None,
    y_to: Annotated[str | None, _option("Where it ends.")] = None,
    cells: Annotated[str | None, _option("Cells a side, as 20 or 30x20; 40,000 in all.")] = None,
    out: Annotated[Path | None, _option("Write map.csv and map.html here.", "DIR")] = None,
    units: UnitsFlag = Units.si,
    as_json: JsonFlag = False,
    db: DbFlag = None,
) -> None:
    """Which family wins where, over two inputs."""
    ends = {"x_from": x_from, "x_to": x_to, "y_from": y_from, "y_to": y_to}
    plan = plan_map(inputs, {"mode": mode, "x": x, "y": y, "cells": cells, **ends})
    catalog = open_catalog(db)
    with progress_bar() as progress:
        drawn = draw_map(plan, entrants(catalog, plan.query), progress)
    if out:
        from kb.report import map_files

        write_files(out, map_files(catalog, drawn, units.system))
    if as_json:
        print_json(map_to_dict(drawn))
    else:
        _print(drawn, catalog.spring_types(), units.system)
        if out:
            say(f"\nWrote map.csv and map.html in {out}")
    if not any(cell.winner for cell in drawn.cells):
        raise typer.Exit(NOTHING_FITS)


def _print(drawn: Map, kinds: Sequence[SpringType], system: System) -> None:
    x, y = drawn.plan.x, drawn.plan.y
    marks = {kind.id: (letter, kind) for letter, kind in zip(ascii_uppercase, kinds, strict=False)}
    columns = range(0, len(x.values), -(-len(x.values) // _MOST_SHOWN))
    say(f"The family of least {drawn.plan.measure[0]}. {held(drawn, system)}")
    say(f"\n{shares(drawn, kinds)}\n", "bold")
    say(f"{y.label:>14}")
    for row in reversed(range(0, len(y.values), -(-len(y.values) // _MOST_SHOWN))):
        line = Text(f"{show(y.values[row], y.unit, system, digits=3):>14} ")
        for cell in (drawn.cells[row * len(x.values) + column] for column in columns):
            if cell.winner is None:
                line.append(" ·")
                continue
            letter, kind = marks[cell.winner]
            close = cell.margin is not None and cell.margin < 0.05
            line.append(f" {letter.lower() if close else letter}", kind.colour)
        console().print(line)
    first, last = (show(x.values[i], x.unit, system, digits=3) for i in (0, columns[-1]))
    say(f"{'':>16}{x.label}: {first} to {last}, on a log scale\n")
    winners = {cell.winner for cell in drawn.cells}
    say("   ".join(f"{letter} {kind.id}" for letter, kind in marks.values() if kind.id in winners))
    say("A small letter leads by under 5 %. At a dot nothing fits.")
