"""Studies: saved work to open, rerun, compare, export and import."""

import dataclasses
import re
from collections.abc import Mapping
from typing import Any

import streamlit as st

from designers.errors import InputError, unknown_name
from kb import studies
from kb.catalog import Catalog, open_catalog
from kb.catalog.display import heading
from kb.charts.lines import line_chart, target_chart
from kb.output import json_text
from kb.request import Query
from kb.studies import Comparison, Study, rows, study_to_dict
from kb.studies.inputs import inputs_of
from kb.studies.study import checked_name
from kb.units import System
from springkb.dashboard import address
from springkb.dashboard.curve_input import packed_curve
from springkb.dashboard.form import units_switch
from springkb.dashboard.notices import confirmed, done, notice
from springkb.dashboard.pages import go
from springkb.dashboard.widgets import fingerprint, plain, table

_PLACE = "studies"


def save_form(
    catalog: Catalog, query: Query, inputs: Mapping[str, Any], *, all_materials: bool = False
) -> None:
    """For the Select page: keeps the ranking on show as a study."""
    with st.expander("Save as a study"), st.form("save-study", border=False):
        name = st.text_input("Name", help="What it is called on the Studies page.")
        notes = st.text_area("Notes", help="Anything that you want to remember about it.")
        replace = _replace_box("save-study")
        if st.form_submit_button("Save study", type="primary"):
            try:
                study = studies.run(
                    catalog, name, query, inputs, notes, all_materials=all_materials
                )
                studies.save(catalog, study, replace=replace)
            except InputError as error:
                _complain(error)
            else:
                st.success(plain(f"Saved {study.name}. It is on the Studies page."))


def show() -> None:
    catalog = open_catalog()
    with st.sidebar:
        system = units_switch()
        _upload(catalog)
    prefix = notice(_PLACE)
    saved = {each.name: each for each in studies.load_all(catalog)}
    if not saved:
        st.info("No study has been saved yet. Save a ranking on the Select page, or import a file.")
        return
    st.subheader("Saved studies", anchor=False)
    with st.container(height=260 if len(saved) > 6 else "content", border=False):
        table(rows.list_rows(list(saved.values()), system))
    left, right = st.columns(2)
    with left:
        name = _pick("study", "Open", list(saved), "The study on show.", next(iter(saved)))
    with right:
        other = _pick("against", "Compare with", list(saved), "A second study, to set beside it.")
    if not name:
        return
    if other:
        sides = f"Before is {name}; after is {other}."
        _comparison(studies.compare(saved[name], saved[other]), sides, system)
    else:
        _study(catalog, saved[name], system, prefix + fingerprint(name, saved[name].notes)[:12])


def _pick(key: str, label: str, names: list[str], help: str, default: str = "") -> str | None:
    """A study's name, kept in the URL."""
    value = address.get(key, default)
    st.session_state[f"url:{key}"] = value if value in names else None
    st.selectbox(
        label,
        names,
        index=None,
        key=f"url:{key}",
        help=help,
        placeholder="None",
        on_change=lambda: address.write({key: st.session_state[f"url:{key}"]}),
    )
    if value and value not in names:
        _complain(unknown_name("study", value, names))
    return value if value in names else None


def _study(catalog: Catalog, study: Study, system: System, prefix: str) -> None:
    st.subheader(plain(study.name), anchor=False)
    st.caption(plain(rows.asked(study, system)))
    with st.container(horizontal=True):
        if st.button("Open in Select", help="Fill in Select with it, and rank it as of today."):
            _open(study)
        again = st.button("Rerun", help="Rank it with today's models and materials, and compare.")
        stem = re.sub(r"[^\w-]+", "-", study.name).strip("-") or "study"
        content = json_text(study_to_dict(study))
        st.download_button(
            "Export", content, f"{stem}.json", "application/json", on_click="ignore",
            help="A JSON file that any springkb can import.",
        )  # fmt: skip
        if confirmed("Remove", study.name, prefix):
            studies.remove(catalog, study.name)
            address.write({"study": None})
            done(_PLACE, f"Removed {study.name}.")
    if again:
        st.session_state["rerun-of"] = prefix
    if st.session_state.get("rerun-of") == prefix:
        with st.container(border=True):
            _rerun(catalog, study, system, prefix)
    _results(study, system)
    with st.form(f"{prefix}:notes", border=False):
        notes = st.text_area("Notes", study.notes, help="Anything that you want to remember.")
        if st.form_submit_button("Save notes"):
            studies.set_notes(catalog, study.name, notes)
            done(_PLACE, f"Saved the notes of {study.name}.")


def _results(study: Study, system: System) -> None:
    requirement = study.query.requirement
    verdict = study.verdict if system == "si" else f"Result: {rows.outcome(study, system)}."
    (st.success if study.winner else st.warning)(plain(verdict))
    table(rows.result_rows(study, system))
    st.caption(plain(f"Saved {rows.saved(study)} with {rows.version_line(study)}."))
    if requirement.curve:
        st.altair_chart(line_chart(target_chart(requirement.curve, requirement.both_ways), system))
    with st.expander("Why each stood where it did, as saved in SI"):
        table(rows.reason_rows(study))
    with st.expander("The material values behind it"):
        table(rows.material_rows(study, system))


def _open(study: Study) -> None:
    inputs, curve = inputs_of(study), study.query.requirement.curve
    values = address.address_of(inputs)
    if curve and not inputs.keys() & {"polynomial", "encoder_step"}:
        values["table"] = [packed_curve(curve)]
    if study.all_materials:
        values["all_materials"] = ["true"]
    go("select", values | {"units": [address.system()]})


def _rerun(catalog: Catalog, study: Study, system: System, prefix: str) -> None:
    try:
        new = studies.rerun(catalog, study)
        _comparison(studies.compare(study, new), "Before is as saved; after is today.", system)
        with st.form(f"{prefix}:keep", border=False):
            suggestion = f"{study.name[:100]} ({new.saved_at[:10]})"
            name = st.text_input("Keep today's results as", suggestion, help="A new study's name.")
            replace = _replace_box(prefix)
            if st.form_submit_button("Save today's results"):
                _keep(catalog, dataclasses.replace(new, name=checked_name(name)), replace, _PLACE)
    except InputError as error:
        _complain(error)


def _comparison(comparison: Comparison, sides: str, system: System) -> None:
    st.caption(plain(sides))
    st.info(plain(rows.summary(comparison, system)))
    table(rows.pair_rows(comparison, system))
    if causes := rows.cause_rows(comparison, system):
        st.markdown("**What differs behind them**")
        table(causes)
    if details := rows.detail_rows(comparison, system):
        with st.expander("Every figure that differs"):
            table(details)


def _upload(catalog: Catalog) -> None:
    prefix = notice("study-file")
    upload = st.file_uploader(
        "Import a study", key=f"{prefix}:file", help="A JSON file that was exported from springkb."
    )
    if upload is None:
        return
    try:
        study = studies.read_study((upload.name, upload.getvalue()))
        name = st.text_input("Keep it as", study.name, help="Its name in your list of studies.")
        replace = _replace_box(prefix)
        if st.button("Import", type="primary"):
            study = dataclasses.replace(study, name=checked_name(name))
            _keep(catalog, study, replace, "study-file")
    except InputError as error:
        _complain(error)


def _keep(catalog: Catalog, study: Study, replace: bool, place: str) -> None:
    studies.save(catalog, study, replace=replace)
    address.write({"study": study.name, "against": None})
    done(place, f"Saved {study.name}.")


def _replace_box(prefix: str) -> bool:
    help = "Otherwise a name that is taken is refused."
    return st.checkbox("Replace a study of that name", key=f"{prefix}:replace", help=help)


def _complain(error: InputError) -> None:
    st.error(plain(f"{heading(error.field)}: {error.problem}"))
