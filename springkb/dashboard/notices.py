"""A message that outlives the rerun which follows a change to the database."""

from typing import NoReturn

import streamlit as st

from springkb.dashboard.widgets import plain


def done(place: str, message: str) -> NoReturn:
    """Draw the page afresh, with the message at `place` and the inputs there emptied."""
    st.session_state[f"notice:{place}"] = message
    st.session_state[f"round:{place}"] = st.session_state.get(f"round:{place}", 0) + 1
    st.rerun()


def notice(place: str) -> str:
    """Shows the message waiting at `place`. Returns a prefix for the keys of the inputs there."""
    slot = st.empty()  # always there, so that what follows keeps its place and its state
    if message := st.session_state.pop(f"notice:{place}", None):
        slot.success(plain(message))
    return f"{place}:{st.session_state.get(f'round:{place}', 0)}"


def confirmed(action: str, name: str, prefix: str) -> bool:
    """A button for what cannot be undone, which asks once more."""
    with st.popover(action, key=f"{prefix}:ask"):
        st.markdown(f"Remove **{plain(name)}**? This cannot be undone.")
        return st.button("Yes, remove it", key=f"{prefix}:remove", type="primary")
