"""The requirement form in the sidebar."""

import re
from typing import Any

import streamlit as st

from designers.candidate import Unit
from designers.errors import InputError, unknown_name
from kb import units
from kb.catalog import Catalog
from kb.ranking import entrants
from kb.request import FIELDS, Query, resolve
from springkb.dashboard import address
from springkb.dashboard.curve_input import EXAMPLE_TABLE, curve_table
from springkb.dashboard.widgets import chooser, plain, switch, text_box

_RESOLUTION = tuple(name for name, each in FIELDS.items() if each.group == "Curve from resolution")
_FILE = tuple(name for name, each in FIELDS.items() if each.group == "Curve file")
# Each kind of load: its label, its inputs, and the example that it starts from.
_LOADS: dict[str, tuple[str, tuple[str, ...], dict[str, str]]] = {
    "rotary": (
        "Torque and deflection",
        ("torque", "deflection", "stiffness"),
        {"torque": "30 N·m", "deflection": "12°"},
    ),
    "straight": (
        "Force in a straight line",
        ("force", "stroke", "stiffness"),
        {"force": "200 N", "stroke": "20 mm"},
    ),
    "polynomial": (
        "Curve: polynomial",
        ("polynomial", "deflection"),
        {"polynomial": "0.18, 0.213, 0.687", "deflection": "3°"},
    ),
    "table": ("Curve: table or file", ("table", *_FILE), {"table": address.pack(EXAMPLE_TABLE)}),
    "resolution": (
        "Curve: from torque resolution",
        ("torque", *_RESOLUTION),
        {
            "torque": "30 N·m",
            "torque_resolution": "0.02 N·m",
            "relative_resolution": "0.5%",
            "encoder_step": "0.02°",
        },
    ),
}
_DEFAULTS = {
    "cycles": "100000",
    "safety_factor": "1.2",
    "curve_tolerance": "5%",
    "max_count": "12",
    "max_aspect": "50",
}
# URL values that belong to one page or another.
_VIEW = (
    "units", "load", "table", "all_materials", "firmness", "spring", "set", "verify", "up_to",
    "mode", "x", "y", "x_from", "x_to", "y_from", "y_to", "cells", "law", "tab", "study",
    "against", "rows",
    "embed", "embed_options",
)  # fmt: skip
_US_UNIT = re.compile(r"in|lb|oz|ft|ksi|psi|thou|\"", re.IGNORECASE)


def units_switch() -> units.System:
    chooser(
        "units", "Units", {"si": "SI", "us": "US"}, "For display: no result changes.", buttons=True
    )
    return address.system()


def requirement_form(catalog: Catalog) -> tuple[Query, dict[str, Any]] | None:
    """The query and the inputs behind it; or None, with the message beside the form."""
    errors: list[InputError] = []
    inputs: dict[str, Any] = {}

    def attempt(widget: Any, *arguments: Any, **settings: Any) -> Any:
        try:
            return widget(*arguments, **settings)
        except InputError as error:  # draw the rest of the form all the same
            errors.append(error)
            return None

    with st.sidebar:
        message = st.empty()
        attempt(units_switch)
        load = attempt(_load_chooser) or "rotary"
        if load == "table":
            inputs["profile"] = attempt(curve_table, _FILE)
        else:
            _boxes(_LOADS[load][1], straight=load == "straight")
        limits = [name for name, each in FIELDS.items() if each.group == "Limits"]
        _boxes(limits[:-1] if load in ("rotary", "straight") else limits)
        with st.expander("Duty"):
            _boxes(("cycles", "safety_factor", "design_stress"))
            inputs["one_way"] = attempt(switch, "one_way", "One way", FIELDS["one_way"].help)
            attempt(_choice, "stress_basis")
        with st.expander("Choice"):
            attempt(_choice, "by")
            _several("family", {each.id: each.name for each in catalog.spring_types()})
            _several("material", {each.id: each.id for each in catalog.materials()})
            _boxes(("max_count",))
        with st.expander("Making"):
            _boxes([name for name, each in FIELDS.items() if each.group == "Making"])

    inputs = {**(attempt(_typed_inputs) or {}), **inputs}
    query = None if errors else attempt(resolve, inputs)
    if query:
        attempt(entrants, catalog, query)
    if errors or query is None:
        label = FIELDS[errors[0].field].label if errors[0].field in FIELDS else errors[0].field
        message.error(plain(f"{label}: {errors[0].problem}"))
        st.info("Mend the input in the sidebar to see results.")
        if st.button("Start again from the example"):
            st.query_params.from_dict(address.EXAMPLE)
            st.rerun()
        return None
    return query, {name: value for name, value in inputs.items() if value}


def _typed_inputs() -> dict[str, Any]:
    inputs: dict[str, Any] = {}
    for name, values in address.read().items():
        if name in _VIEW or name == "one_way":
            continue
        # A URL must never name a file on the server.
        if name not in FIELDS or name == "profile":
            raise unknown_name("URL", name, [*(FIELDS.keys() - {"profile"}), *_VIEW])
        inputs[name] = values if FIELDS[name].form == "list" else values[-1] or None
    return inputs


def _load_chooser() -> str:
    present = address.read().keys()
    marks = {
        "table": {"table"},
        "polynomial": {"polynomial"},
        "resolution": set(_RESOLUTION),
        "straight": {"force", "stroke"},
    }
    cleared = {name: None for _, names, _ in _LOADS.values() for name in names}
    return chooser(
        "load",
        "Load",
        {name: label for name, (label, _, _) in _LOADS.items()},
        "Give any two of torque, deflection and stiffness; or a force and stroke; or a curve.",
        default=next((name for name, keys in marks.items() if keys & present), "rotary"),
        also=lambda chosen: {**cleared, "set": None, "spring": None, **_LOADS[chosen][2]},
    )


def _boxes(names: Any, *, straight: bool = False) -> None:
    """Inputs two to a row; a long or a last odd one takes a whole row."""
    waiting = list(names)
    while waiting:
        wide = len(waiting) == 1 or waiting[0] == "polynomial" or max(map(len, waiting[:2])) > 13
        row, waiting = (waiting[:1], waiting[1:]) if wide else (waiting[:2], waiting[2:])
        for name, column in zip(row, st.columns(len(row)), strict=True):
            field = FIELDS[name]
            unit = "N_per_m" if straight and name == "stiffness" else field.unit
            with column:
                if unit is None:
                    text_box(name, field.label, field.help)
                else:
                    help = re.sub(r" A bare number is .*", "", field.help)
                    quantity_box(name, field.label, help, unit, _DEFAULTS.get(name, ""))


def quantity_box(name: str, label: str, help: str, unit: Unit, placeholder: str = "") -> str:
    """A quantity kept in the URL as it was typed, and shown in the reader's units."""
    key = f"url:{name}"
    st.session_state[key] = in_readers_units(address.get(name), unit)
    symbol = units.display(unit, address.system())[1]
    st.text_input(
        label,
        key=key,
        help=plain(f"{help} A bare number is in {symbol}." if symbol else help),
        placeholder=placeholder or symbol,
        on_change=lambda: address.write({name: with_unit(st.session_state[key], unit)}),
    )
    return address.get(name)


def with_unit(typed: str, unit: Unit) -> str:
    """A bare number means the unit on show, so that is written after it."""
    typed = typed.strip()
    if re.fullmatch(r"[-+]?[\d.,]+(e[-+]?\d+)?", typed):
        return f"{typed} {units.display(unit, address.system())[1]}".strip().replace(" °", "°")
    return typed


def in_readers_units(typed: str, unit: Unit) -> str:
    """Only the text on show is converted, so that rounding it never reaches a result."""
    system = address.system()
    same = units.display(unit, "si") == units.display(unit, "us")
    if same or system == "si":  # a bare number in a URL is in the SI view's unit
        typed = with_unit(typed, unit)
    if not typed or same or bool(_US_UNIT.search(typed)) == (system == "us"):
        return typed
    try:
        return units.show(units.parse(typed, units.KIND_OF_UNIT[unit], ""), unit, system, digits=4)
    except InputError:
        return typed


def _choice(name: str) -> None:
    field = FIELDS[name]
    chooser(
        name, "Rank by" if name == "by" else field.label, {c: c for c in field.choices}, field.help
    )


def _several(name: str, options: dict[str, str]) -> None:
    key = f"url:{name}"
    st.session_state[key] = [each for each in address.read().get(name, []) if each in options]
    st.multiselect(
        FIELDS[name].label,
        list(options),
        format_func=options.__getitem__,
        key=key,
        help=f"Try only these. None chosen means every {name}.",
        placeholder="All",
        on_change=lambda: address.write({name: st.session_state[key]}),
    )
