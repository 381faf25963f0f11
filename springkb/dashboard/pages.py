"""The pages, and moving between them."""

from importlib import import_module
from typing import Any, NoReturn

import streamlit as st

from springkb.dashboard.address import Address

PAGES = ("select", "design", "parallel", "map", "catalog", "studies")


def page(name: str) -> Any:
    def show() -> None:
        import_module(f"springkb.dashboard.{name}").show()

    return st.Page(show, title=name.capitalize(), url_path=name, default=name == PAGES[0])


def go(name: str, address: Address) -> NoReturn:
    """Open a page with these URL values. Call it from the page's body, not from a callback."""
    st.switch_page(page(name), query_params=address)
