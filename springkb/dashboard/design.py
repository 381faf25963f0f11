"""Design: one family's geometry, checks and files."""

import io
import zipfile
from importlib.util import find_spec

import streamlit as st

from designers.candidate import Parameter
from designers.detail import Detail
from designers.errors import InputError
from designers.family import COUNT
from kb import units
from kb.catalog import Catalog, open_catalog
from kb.charts.lines import design_charts, line_chart
from kb.design import Design, design, design_verdict, entrant_for
from kb.ranking import rows
from kb.ranking.explain import describe, load_units
from kb.report import design_files
from kb.report.pictures import drawing_svg, pose_bounds
from kb.request import Query
from kb.request.pins import split_pins
from kb.units import System
from springkb.dashboard import address
from springkb.dashboard.form import in_readers_units, requirement_form, with_unit
from springkb.dashboard.select import ranked
from springkb.dashboard.widgets import (
    chooser,
    fingerprint,
    picture,
    plain,
    progress_bar,
    remembered,
    switch,
    table,
)


def family_chooser(catalog: Catalog, query: Query) -> str:
    """The family on show: the URL's, or else the ranking's first."""
    kinds = {each.id: each.name for each in catalog.spring_types()}
    first = address.get("spring")
    if first not in kinds:
        first = next((each.family for each in ranked(catalog, query).candidates), "")
    help = "The family to show for the requirement in the sidebar."
    return chooser(
        "spring", "Family", kinds, help, default=first, also=lambda _: {"set": None, "law": None}
    )


def show() -> None:
    catalog = open_catalog()
    asked = requirement_form(catalog)
    if asked is None:
        return
    query, system = Query(asked[0].requirement, asked[0].materials), address.system()
    left, right = st.columns(2, vertical_alignment="bottom")
    with left:
        family = family_chooser(catalog, query)
    with right:
        help = "Finite elements on the cut outline, or a second method. It takes a few seconds."
        verify = switch("verify", "Verify, and show the stress", help)
    try:
        entrant = entrant_for(catalog, query, family, split_pins(address.read().get("set", [])))
    except InputError as error:
        st.error(plain(str(error)))
        if address.get("set"):
            st.button("Clear the pinned parameters", on_click=address.write, args=({"set": None},))
        return
    with progress_bar() as progress:
        progress(0.0, "Sizing")
        result = remembered(
            ("design", entrant, query.requirement, verify),
            lambda: design(entrant, query.requirement, verify=verify, progress=progress),
        )
    st.caption(plain(describe(query.requirement, system)))
    (st.success if result.feasible else st.warning)(f"**{plain(design_verdict(result, system))}**")
    for note in query.requirement.curve.notes if query.requirement.curve else ():
        st.info(plain(note))

    left, right = st.columns([3, 2], gap="large")
    with left:
        if result.detail:
            _pose(result, result.detail, system)
    with right:
        table(rows.summary_rows(result.candidate, query.requirement, system), headings=False)
        _downloads(catalog, result, system)
    _pins(result, system)
    if result.detail:
        _findings(result, result.detail, system)
    st.subheader("Hardware", anchor=False)
    table(rows.hardware_rows(result.candidate, system))
    st.subheader("How far to trust it", anchor=False)
    table(rows.evidence_rows(result.candidate))
    for note in result.candidate.notes:
        st.caption(plain(note))


@st.fragment
def _pose(result: Design, detail: Detail, system: System) -> None:
    import numpy as np

    load_unit, travel_unit, _ = load_units(result.requirement)
    low, high = float(detail.travel[0]), float(detail.travel[-1])
    stops = {low * step / 10 + 0.0 for step in range(11)} | {high * step / 10 for step in range(11)}
    slot = st.container()
    travel = st.select_slider(
        "Stroke" if result.requirement.straight else "Deflection",
        sorted(stops),
        value=0.0,
        format_func=lambda value: units.show(value, travel_unit, system),
        key=f"pose:{fingerprint(low, high, system)}",
        help="Moves the drawing through the stroke.",
    )
    with slot:
        bounds = remembered(
            ("bounds", result.entrant, result.requirement), lambda: pose_bounds(detail)
        )
        drawing = detail.pose(travel)
        picture(drawing_svg(drawing, result.entrant.kind, system, bounds), drawing.title, 460)
    load = float(np.interp(travel, detail.travel, detail.load))
    st.caption(plain(f"{units.show(load, load_unit, system)} at this position."))


def _downloads(catalog: Catalog, result: Design, system: System) -> None:
    from designers import export

    def archive(point_unit: str, step: bool) -> bytes:
        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as folder:
            for name, content in design_files(catalog, result, system, point_unit, step).items():
                folder.writestr(name, content)
        return packed.getvalue()

    point_unit = "in" if system == "us" else "mm"
    offers = {"report.html": lambda: design_files(catalog, result, system)["report.html"]}
    if result.sound and (detail := result.detail):
        files = remembered(
            ("files", result.entrant, result.requirement), lambda: export.files(detail)
        )
        cut = {name: content for name, content in files.items() if name.endswith(".dxf")}
        offers = {name: (lambda content=content: content) for name, content in cut.items()} | offers
        offers["all-files.zip"] = lambda: archive(point_unit, False)
        if find_spec("build123d"):
            offers["with-step.zip"] = lambda: archive(point_unit, True)
    with st.container(horizontal=True):
        for name, content in offers.items():
            st.download_button(
                name, content, name, icon=":material/download:", on_click="ignore",
                help="DXF is in mm. Point files in the zip follow the units on show.",
            )  # fmt: skip
    if result.sound and "with-step.zip" not in offers:
        st.caption('For STEP solids, install the cad extra: `pip install ".[cad]"` in a clone.')


def _pins(result: Design, system: System) -> None:
    st.subheader("Parameters", anchor=False)
    st.caption("Grey values are optimised. Type one to pin it; the rest are optimised again.")
    values = {"count": result.candidate.count, **result.candidate.parameters}
    declared = {each.name: each for each in (COUNT, *result.entrant.family.parameters)}
    shown = [each for each in declared.values() if each.name in values and not each.columns]
    for start in range(0, len(shown), 5):
        for column, parameter in zip(st.columns(5), shown[start:], strict=False):
            with column:
                _pin(parameter, rows.shown(values[parameter.name], parameter.unit, system))
    for title, listed in rows.parameter_tables(result.candidate, system).items():
        st.markdown(f"**{plain(title)}**")
        table(listed)


def _pin(parameter: Parameter, found: str) -> None:
    name, key = parameter.name, f"pin:{parameter.name}"
    pins = split_pins(address.read().get("set", []))

    def store() -> None:
        typed = {**pins, name: with_unit(st.session_state[key] or "", parameter.unit)}
        address.write({"set": [f"{each}={value}" for each, value in typed.items() if value]})

    label, help = rows.label(name), plain(parameter.help)
    if parameter.choices:
        st.session_state[key] = pins.get(name)
        st.selectbox(
            label, parameter.choices, None, key=key, help=help, placeholder=found, on_change=store,
            disabled=not parameter.pinnable,
        )  # fmt: skip
    else:
        st.session_state[key] = in_readers_units(pins.get(name, ""), parameter.unit)
        st.text_input(
            label, key=key, help=help, placeholder=found, on_change=store,
            disabled=not parameter.pinnable,
        )  # fmt: skip


def _findings(result: Design, detail: Detail, system: System) -> None:
    st.subheader("Checks", anchor=False)
    table(rows.check_rows(detail.checks, system))
    if field := detail.stress_field:
        from kb.report.pictures import stress_picture

        key = ("stress", result.entrant, result.requirement, system)
        image = remembered(key, lambda: stress_picture(field, system))
        st.image(image, field.caption, width=760)
    columns = st.columns(2)
    for index, chart in enumerate(design_charts(detail, result.requirement)):
        columns[index % 2].altair_chart(line_chart(chart, system))
    columns = st.columns(2, gap="large")
    for index, drawing in enumerate(detail.drawings):
        with columns[index % 2]:
            st.markdown(f"**{plain(drawing.title)}**")
            picture(drawing_svg(drawing, result.entrant.kind, system), drawing.title, 380)
    for index, sheet in enumerate(detail.sheets, len(detail.drawings)):
        with columns[index % 2]:
            st.markdown(f"**{plain(sheet.title)}**")
            table(rows.sheet_rows(sheet, system), headings=False)
