"""Map: which family wins where."""

import math
from typing import Any

import streamlit as st

from kb.catalog import open_catalog
from kb.charts.map import map_chart
from kb.charts.ranking import PICK
from kb.maps import AXES, Map, Plan, cell_rows, draw_map, plan_map
from kb.maps.explain import held, shares
from kb.ranking import entrants
from kb.report import map_files
from kb.request import FIELDS
from kb.sweep import value_of
from kb.tables import write_csv
from kb.units import show as show_quantity
from springkb.dashboard import address
from springkb.dashboard.curve_input import packed_curve
from springkb.dashboard.form import quantity_box, requirement_form
from springkb.dashboard.pages import go
from springkb.dashboard.widgets import chooser, plain, progress_bar, remembered, text_box

_ENDS = ("x_from", "x_to", "y_from", "y_to")
_MODES = {"winner": "The winner over two inputs", "least-stiffness": "The softest in a cylinder"}
_LOAD_GROUPS = ("Load", "Curve file", "Curve from resolution")
_LOADS = [name for name, field in FIELDS.items() if field.group in _LOAD_GROUPS]


def show() -> None:
    catalog = open_catalog()
    asked = requirement_form(catalog)
    if asked is None:
        return
    plan, system = _plan(asked[1]), address.system()
    field = entrants(catalog, plan.query)
    with progress_bar() as progress:
        progress(0.0, "Sizing")
        drawn = remembered(("map", plan, field), lambda: draw_map(plan, field, progress))
    kinds = catalog.spring_types()
    st.markdown(f"**{plain(shares(drawn, kinds))}**")
    chart = map_chart(drawn, kinds, system)
    event: Any = st.altair_chart(chart, on_select="rerun", selection_mode=PICK)
    st.caption(plain(f"{held(drawn, system)} Click a cell to rank it on Select."))
    with st.container(horizontal=True):
        for name, content in (
            ("map.csv", lambda: write_csv(cell_rows(drawn))),
            ("map.html", lambda: map_files(catalog, drawn, system)["map.html"]),
        ):
            st.download_button(name, content, name, icon=":material/download:", on_click="ignore")
    for point in event.selection.get(PICK, ()):
        go("select", _address_of_cell(drawn, int(point["cell"])))


def _plan(inputs: dict[str, Any]) -> Plan:
    mode = chooser(
        "mode", "Map", _MODES,
        "The second mode finds the least stiffness that fits in a cylinder of the max volume.",
        buttons=True, also=lambda _: dict.fromkeys((*_ENDS, "cells")),
    )  # fmt: skip
    settings = {"mode": mode}
    columns = st.columns([3, 2, 2, 3, 2, 2, 2])
    if mode == "winner":
        axes = {name: name.capitalize() for name in AXES}
        for side, label, column, default in (
            ("x", "Across", columns[0], "torque"),
            ("y", "Up", columns[3], "deflection"),
        ):
            with column:
                settings[side] = chooser(
                    side, label, axes, "The input that this axis sweeps.", default=default,
                    also=lambda _, side=side: {f"{side}_from": None, f"{side}_to": None},  # type: ignore[misc]
                )  # fmt: skip
    else:
        swept = (*_LOADS, "max_diameter", "max_length", "by")
        inputs = {name: value for name, value in inputs.items() if name not in swept}
        for label, column in (("Height ÷ diameter", columns[0]), ("Torque", columns[3])):
            column.text_input("Axis", label, disabled=True, help="Fixed in this mode.")
    usual = plan_map(inputs, settings)
    for name, column in zip(_ENDS, (*columns[1:3], *columns[4:6]), strict=True):
        axis = usual.x if name[0] == "x" else usual.y
        end = show_quantity(
            axis.values[-name.endswith("to")], axis.unit, address.system(), digits=3
        )
        with column:
            label = name[2:].capitalize()
            settings[name] = quantity_box(name, label, "This end of the axis.", axis.unit, end)
    with columns[6]:
        help = "Cells a side, as 20 or 30x20. At most 40,000 in all."
        settings["cells"] = text_box("cells", "Cells", help, str(len(usual.x.values)))
    return plan_map(inputs, settings)


def _address_of_cell(drawn: Map, index: int) -> address.Address:
    plan, cell = drawn.plan, drawn.cells[index]
    requirement = plan.requirement(index % len(plan.x.values), index // len(plan.x.values))
    changes: dict[str, Any] = dict.fromkeys((*_LOADS, "load", "table", "spring", "set"))
    values = {plan.x.input: cell.x, plan.y.input: cell.y}
    if plan.mode != "winner":
        values = {name: value_of(requirement, name) for name in ("max_diameter", "max_length")}
        # A hair stiffer than the least, so that rounding the text cannot push it out.
        values |= {"torque": cell.y, "stiffness": cell.ranked[0][2] * 1.002}
    elif requirement.curve:
        changes["table"] = packed_curve(requirement.curve)
        values = {name: value for name, value in values.items() if name not in _LOADS}
    else:
        names = ("force", "stroke") if requirement.straight else ("torque", "deflection")
        values |= dict(zip(names, (requirement.load, requirement.travel), strict=True))
    for name, value in values.items():
        if math.isfinite(value):
            changes[name] = show_quantity(value, FIELDS[name].unit or "", digits=5)
    return address.changed(changes)
