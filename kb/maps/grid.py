"""What a map covers, and what it holds."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from designers.candidate import Unit, unit_key
from designers.errors import InputError, unknown_name
from designers.requirement import Requirement
from kb import units
from kb.ranking.explain import OBJECTIVE_UNITS
from kb.request import FIELDS, Query, requirement_to_dict, resolve
from kb.request.values import quoted, within
from kb.sweep import value_of, with_value

MODES = ("winner", "least-stiffness")
MOST_CELLS = 40_000
MOST_CURVE_CELLS = 400  # each takes up to a second
_CYLINDER = 10e-6  # of Negrello et al.

# Each axis: its input, its range if that input is not set, and its reach either way if it is.
AXES: dict[str, tuple[str, float, float, float | None]] = {
    "torque": ("torque", 0.1, 300.0, 10.0),
    "deflection": ("deflection", math.radians(1), math.radians(180), 5.0),
    "diameter": ("max_diameter", 0.02, 0.2, 3.0),
    "length": ("max_length", 0.003, 0.2, 5.0),
    "life": ("cycles", 1e3, 1e8, None),
}
_STRAIGHT = {"torque": "force", "deflection": "stroke"}
_LOADS = {"torque", "deflection", "stiffness", "force", "stroke"}


@dataclass(frozen=True)
class Axis:
    input: str  # a field's name, or "height_over_diameter"
    values: tuple[float, ...]

    @property
    def unit(self) -> Unit:
        return (FIELDS[self.input].unit or "") if self.input in FIELDS else ""

    @property
    def key(self) -> str:
        return unit_key(self.input, self.unit)

    @property
    def label(self) -> str:
        return self.input.replace("_", " ").capitalize()


@dataclass(frozen=True)
class Plan:
    mode: str
    query: Query
    x: Axis
    y: Axis
    holds_rate: bool = False  # the stiffness was given, so it stays while the load varies

    @property
    def measure(self) -> tuple[str, Unit]:
        """What the winner has least of."""
        objective = self.query.requirement.objective
        if self.mode == "winner":
            return objective, OBJECTIVE_UNITS[objective]
        return "stiffness", "Nm_per_rad"

    def requirement(self, column: int, row: int) -> Requirement:
        base = self.query.requirement
        x, y = self.x.values[column], self.y.values[row]
        if self.mode != "winner":
            diameter = (4 * base.limits.max_volume / (math.pi * x)) ** (1 / 3)
            room = replace(base.limits, max_diameter=diameter, max_length=x * diameter)
            return replace(base, load=y, limits=replace(room, max_volume=math.inf))
        found = with_value(with_value(base, self.x.input, x), self.y.input, y)
        if self.holds_rate and found.load != base.load:
            return replace(found, travel=found.load / base.stiffness)
        if self.holds_rate:
            return replace(found, load=found.travel * base.stiffness)
        return found


@dataclass(frozen=True)
class Cell:
    x: float
    y: float
    # Those seen to fit, best first, as (family, material, measure): the first two at least.
    ranked: tuple[tuple[str, str, float], ...]

    @property
    def winner(self) -> str | None:
        return self.ranked[0][0] if self.ranked else None

    @property
    def margin(self) -> float | None:
        """How much more of the measure the runner-up has, as a share."""
        return self.ranked[1][2] / self.ranked[0][2] - 1 if len(self.ranked) > 1 else None


@dataclass(frozen=True)
class Map:
    plan: Plan
    cells: tuple[Cell, ...]  # x runs fastest


def plan_map(inputs: Mapping[str, Any], settings: Mapping[str, Any]) -> Plan:
    """`settings` may hold mode, x, y, x_from, x_to, y_from, y_to and cells, as typed."""
    given = {name: value for name, value in inputs.items() if value is not None}
    chosen = {name: value for name, value in settings.items() if value not in (None, "")}
    mode = chosen.get("mode", MODES[0])
    if mode not in MODES:
        raise unknown_name("mode", str(mode), MODES)
    if mode != "winner":
        return _cylinder_plan(given, chosen)
    names = [chosen.get("x", "torque"), chosen.get("y", "deflection")]
    for side, name in zip("xy", names, strict=True):
        if name not in AXES:
            raise unknown_name(side, str(name), AXES)
    if names[0] == names[1]:
        raise InputError("y", f"{names[1]!r} is already the x axis. Choose two different axes.")

    # An input that an axis sweeps need not be given.
    typed = set(given)
    curved = typed & {"profile", "polynomial", "encoder_step"}
    renamed = _STRAIGHT if typed & {"force", "stroke"} else {}
    fields = [renamed.get(name, AXES[name][0]) for name in names]
    for field in fields:
        if field in _LOADS and not curved and len(given.keys() & _LOADS) < 2:
            given.setdefault(field, 10)
    query = resolve(given)
    axes = []
    counts = _counts(chosen, 8 if curved else 20, MOST_CURVE_CELLS if curved else MOST_CELLS)
    for side, name, field, count in zip("xy", names, fields, counts, strict=True):
        _, low, high, reach = AXES[name]
        now = value_of(query.requirement, field)
        if reach and math.isfinite(now) and (field in typed or field not in given):
            low, high = max(now / reach, FIELDS[field].low), min(now * reach, FIELDS[field].high)
        axes.append(_axis(field, side, chosen, low, high, count))
    holds_rate = "stiffness" in typed and len(_LOADS & set(fields)) == 1
    return Plan(mode, query, axes[0], axes[1], holds_rate)


def _cylinder_plan(given: dict[str, Any], chosen: Mapping[str, Any]) -> Plan:
    for name in (*sorted(given), *sorted(chosen)):
        swept = name in FIELDS and FIELDS[name].group == "Load"
        if swept or name in ("x", "y", "max_diameter", "max_length", "by"):
            raise InputError(
                name, "does not go with the least-stiffness map, which sweeps torque against the "
                "shape of a cylinder of max volume. Leave it out.",
            )  # fmt: skip
    query = resolve({"max_volume": f"{_CYLINDER} m^3", **given, "torque": 1, "deflection": 1})
    across, up = _counts(chosen, 10, MOST_CELLS)
    shape = _axis("height_over_diameter", "x", chosen, 1e-3, 1e2, across)
    return Plan(MODES[1], query, shape, _axis("torque", "y", chosen, 1.0, 100.0, up))


def _counts(chosen: Mapping[str, Any], default: int, most: int) -> tuple[int, int]:
    typed = str(chosen.get("cells", default))
    match = re.fullmatch(r"\s*(\d{1,9})\s*(?:[x×]\s*(\d{1,9}))?\s*", typed, re.ASCII)
    across, up = (int(match[1]), int(match[2] or match[1])) if match else (0, 0)
    if min(across, up) < 2:
        raise InputError("cells", f"{quoted(typed)} is not a grid. Give 2 or more, as 20 or 30x20.")
    if across * up > most:
        raise InputError("cells", f"{across} × {up} is over the limit of {most:,}. Give fewer.")
    return across, up


def _axis(
    name: str, side: str, chosen: Mapping[str, Any], low: float, high: float, count: int
) -> Axis:
    unit = Axis(name, ()).unit
    least, most = (FIELDS[name].low, FIELDS[name].high) if name in FIELDS else (1e-4, 1e4)
    ends = {f"{side}_from": low, f"{side}_to": high}
    for end in sorted(ends.keys() & chosen.keys()):
        value = units.parse(chosen[end], units.KIND_OF_UNIT[unit], end)
        ends[end] = within(end, value, unit, least, most, quoted(chosen[end]))
    low, high = ends.values()
    if high <= low:
        raise InputError(
            f"{side}_to",
            f"{units.show(high, unit)} is not above the axis's start, {units.show(low, unit)}.",
        )
    return Axis(name, tuple(np.geomspace(low, high, count).tolist()))


def cell_rows(drawn: Map) -> list[dict[str, Any]]:
    """A flat row a cell, in SI. Empty where nothing fits, or where there is no runner-up."""
    plan, rows = drawn.plan, []
    for cell in drawn.cells:
        first, second = (*cell.ranked, *[(None, None, None)] * 2)[:2]
        rows.append(
            {
                plan.x.key: cell.x,
                plan.y.key: cell.y,
                "winner": first[0],
                "material": first[1],
                unit_key(*plan.measure): first[2],
                "runner_up": second[0],
                "margin": cell.margin,
            }
        )
    return rows


def map_to_dict(drawn: Map) -> dict[str, Any]:
    plan = drawn.plan
    shared = requirement_to_dict(plan.query.requirement)
    swept = {plan.x.key, plan.y.key}
    if plan.mode != "winner":
        swept |= {"deflection_rad", "stiffness_Nm_per_rad", "energy_J"}
    elif _LOADS & {plan.x.input, plan.y.input}:
        held = ("torque", "deflection", "force", "stroke") if plan.holds_rate else ("stiffness",)
        swept |= {key for key in shared if key.startswith((*held, "energy"))}
    return {
        "mode": plan.mode,
        "requirement": {key: value for key, value in shared.items() if key not in swept},
        "x": {"key": plan.x.key, "values": list(plan.x.values)},
        "y": {"key": plan.y.key, "values": list(plan.y.values)},
        "cells": cell_rows(drawn),
    }
