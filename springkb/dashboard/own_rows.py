"""Forms to add, edit and remove the user's own materials and measured springs."""

import re
from collections.abc import Mapping, Sequence

import streamlit as st

from designers.errors import InputError
from kb.catalog import Catalog
from kb.catalog.display import heading
from kb.own import MATERIALS, SPRINGS, Entry, Shelf
from kb.own.material_file import TEMPLATE, import_materials
from kb.own.materials import like_material
from kb.own.shelf import Row
from kb.units import System
from springkb.dashboard.notices import confirmed, done, notice
from springkb.dashboard.widgets import fingerprint, plain

_A_ROW = 4
_BARE_NUMBER = re.compile(r"[-+]?[\d.,]+([eE][-+]?\d+)?")


def own_materials(catalog: Catalog, system: System) -> None:
    st.subheader("Your own materials", anchor=False)
    st.caption("They are ranked like any other, with their fatigue life.")
    _editor(catalog, MATERIALS, system, {}, catalog.material_rows())
    with st.expander("Add materials from a file"):
        _upload(catalog)


def own_springs(catalog: Catalog, system: System) -> None:
    st.subheader("Your measured springs", anchor=False)
    st.caption("They join the published springs on the energy charts.")
    families = [each.id for each in catalog.spring_types()]
    _editor(catalog, SPRINGS, system, {"family": families}, {})


def _editor(
    catalog: Catalog,
    shelf: Shelf,
    system: System,
    choices: Mapping[str, Sequence[str]],
    models: Mapping[str, Row],
) -> None:
    """`choices` are the entries that are picked from a list; a new row may copy one of `models`."""
    prefix, own = notice(shelf.table_name), shelf.rows(catalog)
    left, right = st.columns(2)
    chosen = left.selectbox(
        f"Edit a {shelf.noun}",
        list(own),
        index=None,
        placeholder="None: add a new one",
        key=f"{prefix}:chosen",
        help="One of your own, to change or remove.",
    )
    start = own.get(chosen or "")
    if models and not chosen:
        like = right.selectbox(
            "Start from",
            list(models),
            index=None,
            placeholder="An empty form",
            key=f"{prefix}:like",
            help="Fills the form with this material's values.",
        )
        start = like_material(models[like]) if like else None
    prefix += fingerprint(start, system)[:12]
    with st.form(f"{prefix}:form", enter_to_submit=False):
        typed = _changed_entries(shelf.entries, start or {}, system, choices, prefix)
        pressed = st.form_submit_button(
            "Save changes" if chosen else f"Add {shelf.noun}", type="primary"
        )
        message = st.empty()
    try:
        if pressed:
            row = shelf.edit(catalog, chosen, typed) if chosen else shelf.add(catalog, typed, start)
            done(shelf.table_name, f"Saved the {shelf.noun} {row[shelf.key]}.")
        if chosen and confirmed(f"Remove this {shelf.noun}", chosen, prefix):
            shelf.remove(catalog, chosen)
            done(shelf.table_name, f"Removed the {shelf.noun} {chosen}.")
    except InputError as error:
        message.error(plain(f"{heading(error.field)}: {error.problem}"))


def _changed_entries(
    entries: Sequence[Entry],
    start: Row,
    system: System,
    choices: Mapping[str, Sequence[str]],
    prefix: str,
) -> dict[str, str]:
    """Only what was changed, so that a value rounded for show is never stored."""
    typed = {}
    for index, entry in enumerate(entries):
        if index % _A_ROW == 0:
            columns = st.columns(_A_ROW)
        column, key, help = columns[index % _A_ROW], f"{prefix}:{entry.name}", plain(entry.help)
        shown, unit = entry.write(start.get(entry.column), system), entry.unit(system)
        if options := choices.get(entry.name, ("yes", "no") if entry.kind == "yes/no" else ()):
            at = options.index(shown) if shown in options else None
            text = column.selectbox(entry.label, options, at, key=key, help=help, placeholder="")
        else:
            text = column.text_input(entry.label, shown, key=key, help=help, placeholder=unit)
        text = (text or "").strip()
        if text != shown:
            typed[entry.name] = f"{text} {unit}" if unit and _BARE_NUMBER.fullmatch(text) else text
    return typed


def _upload(catalog: Catalog) -> None:
    prefix = notice("material-file")
    upload = st.file_uploader(
        "A table with a row for each material",
        key=f"{prefix}:file",
        help="CSV, TSV or a workbook. Its headings are the form's labels, with their units.",
    )
    replace = st.checkbox(
        "Replace my materials of the same id",
        key=f"{prefix}:replace",
        help="Otherwise a file that would change one is refused.",
    )
    with st.container(horizontal=True):
        pressed = st.button("Import materials", disabled=upload is None, type="primary")
        st.download_button("Template", TEMPLATE, "materials.csv", "text/csv", on_click="ignore")
    if pressed and upload:
        try:
            imported = import_materials(catalog, (upload.name, upload.getvalue()), replace=replace)
        except InputError as error:
            st.error(plain(error.problem))
        else:
            done("material-file", " ".join((str(imported), *imported.notes)))
