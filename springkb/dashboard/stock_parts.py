"""Stock parts: upload with a preview, the stored lists, and their strength laws."""

from typing import Any

import streamlit as st

from designers.errors import InputError
from kb import parts
from kb.catalog import Catalog, open_catalog
from kb.charts.stock import fit_chart
from kb.parts import report
from kb.parts.reading import PartFile, assignments, read_parts
from kb.parts.spring_type import TYPES
from springkb.dashboard import address
from springkb.dashboard.notices import confirmed, done, notice
from springkb.dashboard.widgets import fingerprint, plain, remembered, table

_PLACE = "parts"
_PREVIEWED = 8
_MOST_PROBLEMS = 200
_FILE_TYPES = ["csv", "tsv", "txt", "xlsx", "xlsm", "xls", "xlsb", "ods"]


def show() -> None:
    catalog, prefix = open_catalog(), notice(_PLACE)
    st.subheader("Import a vendor's list", anchor=False)
    st.caption(
        "Compression, torsion or spiral springs. The best of them then stand beside the custom "
        "designs in Select and Parallel."
    )
    for part in (_upload, _stored):
        try:
            part(catalog, prefix)
        except InputError as error:
            st.error(plain(f"{error.field.capitalize()}: {error.problem}"))


def _upload(catalog: Catalog, prefix: str) -> None:
    uploaded = st.file_uploader(
        "Part list",
        type=_FILE_TYPES,
        key=f"{prefix}:file",
        help="A CSV, TSV or workbook with headings. Nothing is stored until you import it.",
    )
    if not uploaded:
        _shipped(catalog)
        return
    prefix += uploaded.file_id
    materials = catalog.materials()
    options = _overrides(prefix, [each.id for each in materials])
    read = remembered(
        ("part file", uploaded.file_id, options, materials),
        lambda: read_parts((uploaded.name, uploaded.getvalue()), materials, **options),
    )
    _preview(read)
    left, middle, right = st.columns([2, 1, 1], vertical_alignment="bottom")
    name = left.text_input(
        "Name", read.default_name, key=f"{prefix}:name", help="The name to store the list under."
    )
    replace = middle.checkbox(
        "Replace", key=f"{prefix}:replace", help="Replace a different list that has this name."
    )
    if right.button("Import", type="primary", key=f"{prefix}:import"):
        _save(catalog, read, name, replace=replace)


def _save(catalog: Catalog, read: PartFile, name: str | None, *, replace: bool = False) -> None:
    name, outcome = parts.save_list(catalog, read, name, replace=replace)
    done(_PLACE, report.OUTCOMES[outcome].format(count=len(read.parts), name=name))


def _shipped(catalog: Catalog) -> None:
    files = parts.shipped_files()
    with st.container(horizontal=True):
        for name in TYPES:
            st.download_button(f"{name.capitalize()} template", files[name], f"{name}.csv")
        example = st.button("Add two example parts", help="The Alcomex springs of Saerens et al.")
    if example:
        _save(catalog, read_parts(("alcomex.csv", files["alcomex"]), catalog.materials()), None)


def _overrides(prefix: str, materials: list[str]) -> dict[str, Any]:
    with st.expander("Correct how it is read"):
        first, second, third = st.columns(3)
        chosen: dict[str, Any] = {
            "type": first.selectbox(
                "Type (--type)",
                list(TYPES),
                index=None,
                placeholder="As the file shows",
                key=f"{prefix}:type",
                help="The type of spring that the list holds.",
            ),
            "material": second.selectbox(
                "Material (--material)",
                materials,
                index=None,
                placeholder="As the file says",
                key=f"{prefix}:material",
                help="One material for every part.",
            ),
            "sheet": third.text_input(
                "Sheet (--sheet)", key=f"{prefix}:sheet", help="A workbook's sheet, by name."
            ),
        }
        left, right = st.columns(2)
        columns = left.text_area(
            "Columns (--column)",
            placeholder="rate=R\nmass=none",
            key=f"{prefix}:columns",
            help="One a line: a quantity, then a heading, a column's number or none.",
        )
        units = right.text_area(
            "Units (--unit)",
            placeholder="length=in\nrate=lbf/in",
            key=f"{prefix}:units",
            help="One a line: a quantity, or length for all lengths, then its unit.",
        )
    return chosen | {
        "columns": assignments(columns.splitlines(), "column"),
        "units": assignments(units.splitlines(), "unit"),
    }


def _preview(read: PartFile) -> None:
    left, right = st.columns(2, gap="large")
    with left:
        table(report.mapping_rows(read))
    with right:
        st.markdown(f"**{len(read.parts)} {read.spring.name} springs**")
        for note in report.file_notes(read):
            st.caption(plain(note))
    table(report.part_rows(read, _PREVIEWED, address.system()))
    st.caption("The first parts, as they will be stored. A star marks what is derived.")
    if problems := report.problem_rows(read):
        with st.expander(f"{len(problems)} of the parts will not be offered", expanded=True):
            table(problems[:_MOST_PROBLEMS])


def _stored(catalog: Catalog, prefix: str) -> None:
    st.subheader("Stored lists", anchor=False)
    lists = parts.part_lists(catalog)
    if not lists:
        st.caption("None yet.")
        return
    table(report.list_rows(lists))
    left, middle, right = st.columns([2, 2, 1], vertical_alignment="bottom")
    names = [each.name for each in lists]
    name = left.selectbox("List", names, key="parts:list", help="The list to fit or remove.")
    material = middle.selectbox(
        "Material",
        parts.list_materials(catalog, name),
        index=None,
        placeholder="All",
        key=f"parts:material:{fingerprint(name)}",
        help="Fit only the parts of one material.",
    )
    with right:
        if confirmed("Remove list", name, prefix):
            parts.remove_list(catalog, name)
            done(_PLACE, f"Removed {name!r}.")
    st.subheader("Strength law", anchor=False)
    try:
        fit = parts.fit_list(catalog, name, material)
    except InputError as error:
        st.info(plain(error.problem))
        return
    _fit(catalog, fit)


def _fit(catalog: Catalog, fit: parts.Fit) -> None:
    left, right = st.columns([3, 2], gap="large")
    left.altair_chart(fit_chart(fit, address.system()))
    with right:
        for line in report.fit_lines(fit, address.system()):
            st.markdown(plain(line))
        if fit.law in parts.fitted_laws(catalog):
            st.success("Saved: choose it in the energy charts and in Parallel.")
        elif st.button("Save this law", help="For use in the energy charts and in Parallel."):
            parts.save_law(catalog, fit.law)
            st.rerun()
