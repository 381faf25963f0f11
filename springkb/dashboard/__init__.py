"""The dashboard: a file a page, each with a `show()`."""

import logging

import pandas  # noqa: F401  # Altair fails if another session is halfway through importing it
import streamlit as st

from designers.errors import DesignError, InputError
from kb.catalog import CatalogError
from springkb.dashboard import address
from springkb.dashboard.pages import PAGES, page
from springkb.dashboard.widgets import plain

_STYLE = """<style>
[data-testid="stMainBlockContainer"] { padding: 4.5rem 2.5rem 3rem; }
[data-testid="stSidebarHeader"] { height: 2rem; margin-bottom: 0; }
[data-testid="stSidebarUserContent"] [data-testid="stVerticalBlock"] { gap: 0.6rem; }
table.rows { border-collapse: collapse; width: 100%; font-size: 0.9rem; }
table.rows th, table.rows td {
  padding: 0.3rem 0.9rem 0.3rem 0; text-align: left; vertical-align: top;
  border-bottom: 1px solid rgba(128, 128, 128, 0.25);
}
table.rows .short { white-space: nowrap; }
</style>"""


def main() -> None:
    st.set_page_config(page_icon=":material/settings:", layout="wide")
    st.html(_STYLE)
    current = st.navigation([page(name) for name in PAGES], position="top")
    address.arrive(current.title)
    try:
        current.run()
    except (InputError, CatalogError, DesignError) as error:
        st.error(plain(str(error)))
    except Exception:
        logging.getLogger("springkb").exception("A page failed")
        st.error("This page hit a fault in springkb. The details are in the server's terminal.")
