"""A target curve as a table that can be pasted, edited, or filled from a file."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import streamlit as st

from designers.curve import TargetCurve
from designers.errors import InputError
from kb.request import FIELDS, resolve
from springkb.dashboard import address
from springkb.dashboard.widgets import plain, text_box

_HEADING = "angle_deg,torque_Nm\n"
EXAMPLE_TABLE = _HEADING + "0,0\n2,1.5\n4,4\n6,8\n8,14\n10,23\n12,36\n"


def curve_table(options: Sequence[str]) -> tuple[str, bytes]:
    """The table as a file's name and content. `options` are the inputs that say how to read it."""
    state = st.session_state
    table_slot = st.container()
    upload = st.file_uploader(
        "Or fill it from a file",
        key=f"curve-file:{state.get('curve-files', 0)}",
        help="CSV, TSV or a workbook, up to 50 MB. Its two columns are copied into the table.",
    )
    with st.expander("Columns and units", expanded=upload is not None):
        how = {name: text_box(name, FIELDS[name].label, FIELDS[name].help) for name in options}
    for note in state.get("curve-notes", ()):
        st.caption(plain(note))

    def store() -> None:
        state["curve-notes"] = ()
        try:
            address.write({"table": address.pack(state["curve-text"]), "load": "table"})
        except InputError as error:
            state["curve-error"] = error

    error = state.pop("curve-error", None)
    try:
        state["curve-text"] = address.unpack(address.get("table", address.pack("")))
    except InputError as damaged:
        state["curve-text"], error = "", damaged
    table_slot.text_area(
        "Angle and torque",
        key="curve-text",
        height=190,
        on_change=store,
        help="Type, or paste two columns from a spreadsheet, with their units in the heading.",
    )
    if upload is not None:
        given = {name: value for name, value in how.items() if value}
        curve = resolve({"profile": (upload.name, upload.getvalue()), **given}).requirement.curve
        assert curve
        state["curve-notes"] = (f"Read from {upload.name}.", *curve.notes)
        state["curve-files"] = state.get("curve-files", 0) + 1  # a new key empties the uploader
        address.write({**dict.fromkeys(options), "table": packed_curve(curve)})
        st.rerun()
    if error:
        raise error
    return "the table", state["curve-text"].encode()


def packed_curve(curve: TargetCurve) -> str:
    """The curve's points for a URL; if they are too many, the curve that was made of them."""
    if curve.points:
        rows = "".join(f"{np.degrees(angle):.7g},{torque:.7g}\n" for angle, torque in curve.points)
        try:
            return address.pack(_HEADING + rows)
        except InputError:
            pass
    points = {
        (curve.rest_angle + sign * angle, sign * torque)
        for sign, branch in zip((1, -1), curve.wanted, strict=False)
        for angle, torque in zip(branch.angles, branch.torques, strict=True)
    }
    return packed_curve(replace(curve, points=tuple(sorted(points))))
