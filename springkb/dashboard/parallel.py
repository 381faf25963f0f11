"""Parallel: what if N springs share the load?"""

import streamlit as st

from kb.catalog import Catalog, open_catalog
from kb.charts.lines import line_chart
from kb.charts.parallel import parallel_charts
from kb.design import entrant_for
from kb.laws import strength_laws
from kb.parallel import (
    findings,
    most_springs,
    parallel_rows,
    parallel_table,
    study_parallel,
    with_stock,
)
from kb.ranking import Entrant
from kb.ranking.explain import describe
from kb.ranking.rows import label
from kb.request import Query
from kb.request.pins import split_pins
from kb.tables import write_csv
from springkb.dashboard import address
from springkb.dashboard.design import family_chooser
from springkb.dashboard.form import requirement_form
from springkb.dashboard.widgets import chooser, plain, progress_bar, remembered, table, text_box

_OWN_LAW = "material"


def show() -> None:
    catalog = open_catalog()
    asked = requirement_form(catalog)
    if asked is None:
        return
    query, system = Query(asked[0].requirement, asked[0].materials), address.system()
    requirement = query.requirement
    entrant, most, law = _controls(catalog, query)
    with progress_bar() as progress:
        study = remembered(
            ("parallel", entrant, requirement, most, law, strength_laws(catalog, entrant.id)),
            lambda: study_parallel(catalog, entrant, requirement, most, law, progress),
        )
    study = with_stock(catalog, study)
    verdict, *reasons = findings(study, system)
    st.caption(plain(describe(requirement, system)))
    (st.success if study.best("mass") else st.warning)(f"**{plain(verdict)}**")
    for column, chart in zip(st.columns(3), parallel_charts(study), strict=False):
        column.altair_chart(line_chart(chart, system))
    for reason in reasons:
        st.markdown(plain(reason))
    table(parallel_rows(study, system))
    st.caption("Law: the first springs that fit, scaled by the law. ✗ does not fit.")
    st.download_button(
        "parallel.csv", lambda: write_csv(parallel_table(study)), "parallel.csv",
        icon=":material/download:", on_click="ignore",
    )  # fmt: skip


def _controls(catalog: Catalog, query: Query) -> tuple[Entrant, int, str | None]:
    columns = st.columns([3, 2, 3, 3])
    with columns[0]:
        family = family_chooser(catalog, query)
    with columns[1]:
        most = text_box("up_to", "Up to", "The most springs in parallel, up to 50.", "12")
    with columns[2]:
        laws = {each.id: each.label for each in strength_laws(catalog, family)}
        help = "Where the law's size effect comes from: the material, or a vendor's parts."
        law = chooser("law", "Law's exponent", {_OWN_LAW: "The material's", **laws}, help)
    pins = split_pins(address.read().get("set", []))
    pins.pop("count", None)
    entrant = entrant_for(catalog, query, family, pins)
    with columns[3]:
        for each in entrant.family.parameters:
            if each.choices and each.pinnable:
                _option(each.name, each.choices, each.help, pins)
    if pins:
        listed = ", ".join(f"{name} = {value}" for name, value in pins.items())
        st.button(plain(f"Unpin {listed}"), on_click=address.write, args=({"set": None},))
    return entrant, most_springs(most or 12), None if law == _OWN_LAW else law


def _option(name: str, choices: tuple[str, ...], help: str, pins: dict[str, str]) -> None:
    key = f"pin:{name}"
    st.session_state[key] = pins.get(name)

    def store() -> None:
        typed = {**pins, name: st.session_state[key]}
        address.write({"set": [f"{each}={value}" for each, value in typed.items() if value]})

    st.selectbox(
        label(name), choices, None, key=key, help=plain(help), placeholder="The best at each N",
        on_change=store,
    )  # fmt: skip
