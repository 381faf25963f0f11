"""The URL, which holds every input: widgets only show it and write to it."""

import base64
import binascii
import zlib
from collections.abc import Mapping, Sequence
from typing import Any

import streamlit as st

from designers.errors import InputError
from kb.request import FIELDS
from kb.units import System

Address = dict[str, list[str]]

EXAMPLE = {
    "torque": "30 N·m",
    "deflection": "12°",
    "max_mass": "150 g",
    "max_volume": "60 cm³",
    "max_diameter": "80 mm",
    "max_length": "20 mm",
}
MOST_TABLE_BYTES = 200_000
MOST_PACKED_CHARACTERS = 24_000  # what browsers and the server take in a URL, with room to spare


def read() -> Address:
    return {name: st.query_params.get_all(name) for name in st.query_params}


def get(name: str, default: str = "") -> str:
    return st.query_params.get(name, default)


def write(changes: Mapping[str, str | Sequence[str] | None]) -> None:
    """Set these values in one step of the browser's history. An empty one is removed."""
    address = changed(changes)
    if address != read():
        st.query_params.from_dict(address)
    st.session_state["carried"] = address


def changed(changes: Mapping[str, str | Sequence[str] | None]) -> Address:
    """The present URL with these values in place of its own."""
    merged = {**read(), **changes}
    return {
        name: [value] if isinstance(value, str) else list(value)
        for name, value in merged.items()
        if value
    }


def arrive(page: str) -> None:
    """Streamlit empties the URL between pages: carry it over, or start from the worked example."""
    state = st.session_state
    if state.get("page") != page and not read():
        write(state.get("carried", {}))
    if "page" not in state and not read().keys() & {*FIELDS, "table", "load"}:
        write(EXAMPLE)
    state["page"], state["carried"] = page, read()


def system() -> System:
    return "us" if get("units") == "us" else "si"


def address_of(inputs: Mapping[str, Any]) -> Address:
    """The URL values for a requirement's inputs. A profile must be CSV text as (name, bytes)."""
    address: Address = {}
    for name, value in inputs.items():
        if name == "profile" and value:
            address["table"] = [pack(value[1].decode())]
        elif name == "one_way":
            address |= {name: ["true"]} if value else {}
        elif isinstance(value, list | tuple):
            texts = [str(each) for each in value]
            address[name] = texts if FIELDS[name].form == "list" else [",".join(texts)]
        elif value is not None:
            address[name] = [str(value)]
    return address


def pack(table: str) -> str:
    """A table's text, short enough for a URL."""
    packed = base64.urlsafe_b64encode(zlib.compress(table.encode(), 9)).decode().rstrip("=")
    if len(packed) > MOST_PACKED_CHARACTERS or len(table.encode()) > MOST_TABLE_BYTES:
        raise InputError("profile", "the table is too long to paste. Upload it as a file.")
    return packed


def unpack(packed: str) -> str:
    inflater = zlib.decompressobj()
    try:
        text = inflater.decompress(base64.urlsafe_b64decode(packed + "==="), MOST_TABLE_BYTES)
        if inflater.eof:
            return text.decode()
    except (binascii.Error, zlib.error, ValueError):
        pass
    raise InputError("profile", "the curve in the URL is cut short or damaged. Paste it again.")
