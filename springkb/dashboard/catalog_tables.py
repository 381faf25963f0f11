"""The catalog's tables, with the forms for the user's own rows under theirs."""

from collections.abc import Callable

import streamlit as st

from kb.catalog import Catalog, open_catalog
from kb.catalog.rows import VIEWS
from kb.tables import write_csv
from kb.units import System
from springkb.dashboard import address
from springkb.dashboard.own_rows import own_materials, own_springs
from springkb.dashboard.widgets import chooser, table

_FORMS: dict[str, Callable[[Catalog, System], None]] = {
    "materials": own_materials,
    "springs": own_springs,
}


def show() -> None:
    options = {name: name.replace("-", " ").capitalize() for name in VIEWS}
    help = "Your own materials are under Materials, and your measured springs under Springs."
    name = chooser("rows", "Table", options, help, default="materials", buttons=True)
    show_table(open_catalog(), name)


def show_table(catalog: Catalog, name: str) -> None:
    view, system = VIEWS[name], address.system()
    st.subheader(view.title, anchor=False)
    table(view.rows(catalog, system))
    if details := view.details(catalog, system):
        with st.expander("Notes and sources"):
            table(details)
    st.download_button(
        "Download as CSV",
        write_csv(view.records(catalog)),
        f"{name}.csv",
        "text/csv",
        on_click="ignore",
        help="Every column, in SI.",
    )
    if name in _FORMS:
        _FORMS[name](catalog, system)
