"""Widgets that every page shares. Text from users or the catalog is never read as markup."""

import base64
import hashlib
import re
import threading
from collections import OrderedDict
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from html import escape
from typing import Any, TypeVar

import streamlit as st

from designers.detail import Progress
from designers.errors import unknown_name
from springkb.dashboard import address

T = TypeVar("T")

_MOST_REMEMBERED = 48
_remembered: OrderedDict[str, Any] = OrderedDict()
_lock = threading.Lock()


def plain(text: str) -> str:
    """`text`, escaped for the Markdown that Streamlit's labels and messages take."""
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", text)


def fingerprint(*values: object) -> str:
    return hashlib.sha256(repr(values).encode()).hexdigest()


def remembered(key: tuple[object, ...], compute: Callable[[], T]) -> T:
    """A frozen result, shared by all sessions. `key` must hold all that it depends on.

    Streamlit's own caches cannot wrap work that reports progress to the page.
    """
    name = fingerprint(*key)
    with _lock:
        if name in _remembered:
            _remembered.move_to_end(name)
            result: T = _remembered[name]
            return result
    result = compute()
    with _lock:
        _remembered[name] = result
        while len(_remembered) > _MOST_REMEMBERED:
            _remembered.popitem(last=False)
    return result


@contextmanager
def progress_bar() -> Iterator[Progress]:
    slot = st.empty()

    def report(share: float, step: str) -> None:
        slot.progress(min(max(share, 0.0), 1.0), plain(step))

    try:
        yield report
    finally:
        slot.empty()


def table(rows: Sequence[Mapping[str, str]], *, headings: bool = True) -> None:
    """Rows of text, with long cells wrapped."""
    if not rows:
        return

    def cells(tag: str, texts: Any) -> str:
        kinds = [(' class="short"' if len(text) < 26 else "", escape(text)) for text in texts]
        return "<tr>" + "".join(f"<{tag}{kind}>{text}</{tag}>" for kind, text in kinds) + "</tr>"

    head = cells("th", rows[0]) if headings else ""
    body = "".join(cells("td", row.values()) for row in rows)
    st.html(f'<div style="overflow-x:auto"><table class="rows">{head}{body}</table></div>')


def picture(svg: str, description: str, height: int = 520) -> None:
    source = base64.b64encode(svg.encode()).decode()
    st.html(
        f'<img alt="{escape(description)}" src="data:image/svg+xml;base64,{source}" '
        f'style="display:block;width:100%;height:{height}px;object-fit:contain">'
    )


def text_box(name: str, label: str, help: str, placeholder: str = "") -> str:
    """A text input that shows and sets the URL value `name`."""
    key = f"url:{name}"
    st.session_state[key] = address.get(name)
    st.text_input(
        label,
        key=key,
        help=plain(help),
        placeholder=placeholder,
        on_change=lambda: address.write({name: st.session_state[key].strip()}),
    )
    return address.get(name)


def chooser(
    name: str,
    label: str,
    options: Mapping[str, str],
    help: str,
    *,
    default: str = "",
    buttons: bool = False,
    also: Callable[[str], Mapping[str, Any]] = lambda chosen: {},
) -> str:
    """One of `options` (value: label), kept in the URL. A bad URL value raises once drawn."""
    key, default = f"url:{name}", default or next(iter(options))
    value = address.get(name, default)
    st.session_state[key] = value if value in options else None

    def store() -> None:
        chosen = st.session_state[key]
        address.write({**also(chosen), name: chosen})

    shared: dict[str, Any] = {"key": key, "help": plain(help), "on_change": store}
    if value not in options:
        shared["index"] = None
    if buttons:
        st.radio(label, list(options), format_func=options.__getitem__, horizontal=True, **shared)
    else:
        st.selectbox(label, list(options), format_func=options.__getitem__, **shared)
    if value not in options:
        raise unknown_name(name, value, options)
    return value


def switch(name: str, label: str, help: str) -> bool:
    """A toggle kept in the URL as `name=true`. A bad URL value raises, once it is drawn."""
    key, value = f"url:{name}", address.get(name, "false").lower()
    st.session_state[key] = value in ("true", "1")
    st.toggle(
        label,
        key=key,
        help=plain(help),
        on_change=lambda: address.write({name: "true" if st.session_state[key] else None}),
    )
    if value not in ("true", "1", "false", "0"):
        raise unknown_name(name, value, ("true", "false"))
    return value in ("true", "1")
