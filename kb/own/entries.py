"""One typed value of a user's row. Flags, forms and file columns are all built from these."""

import math
import re
import unicodedata
from dataclasses import dataclass
from typing import Any, Literal

from designers.errors import InputError
from kb import units
from kb.catalog.display import heading, in_units, show_as
from kb.units import Kind, System

LONGEST_NAME = 120
LONGEST_NOTE = 20_000
_YES = ("yes", "y", "true", "1", "x", "ja", "wahr")
_NO = ("no", "n", "false", "0", "nein", "falsch")
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]")


def checked_text(field: str, value: object, *, lines: bool = False) -> str:
    """Any printable text, as it is. A name is one line; a note may have several."""
    text = unicodedata.normalize("NFC", str(value)).replace("\r\n", "\n").strip()
    longest = LONGEST_NOTE if lines else LONGEST_NAME
    if len(text) > longest:
        raise InputError(field, f"{text[:20]!r}… is too long. Use at most {longest} characters.")
    if found := _CONTROL.search(text) or (not lines and re.search("[\t\n]", text)):
        raise InputError(field, f"{text[:60]!r} holds the character {found[0]!r}. Take it out.")
    return text


@dataclass(frozen=True)
class Entry:
    name: str
    column: str
    kind: Kind | Literal["name", "note", "yes/no", "points"]
    help: str
    low: float = 0.0
    high: float = math.inf
    aliases: tuple[str, ...] = ()  # other headings for it in a file

    @property
    def label(self) -> str:
        return heading(self.name)

    @property
    def quantity(self) -> Kind | None:
        match self.kind:
            case "name" | "note" | "yes/no" | "points":
                return None
            case kind:
                return kind

    def read(self, typed: object) -> Any:
        """The column's value, in SI. Blank clears it."""
        if self.kind in ("name", "note"):
            return checked_text(self.name, typed, lines=self.kind == "note")
        text = str(typed).strip()
        if not text:
            return None
        if self.kind == "yes/no":
            if text.lower() not in _YES + _NO:
                raise InputError(self.name, f"{text[:60]!r} is neither yes nor no.")
            return text.lower() in _YES
        return self._number(typed, self.quantity) if self.quantity else self._points(text)

    def write(self, value: Any, system: System = "si") -> str:
        """Text that `read` turns back into the value, to six digits."""
        return show_as(self.column, value, system, digits=6)

    def unit(self, system: System) -> str:
        return in_units(self.column, system)[1] if self.quantity else ""

    def _number(self, typed: Any, kind: Kind) -> float:
        value = float(f"{units.parse(typed, kind, self.name):.12g}")  # less the conversion's noise
        if not self.low * (1 - 1e-9) <= value <= self.high * (1 + 1e-9):
            read, low, high = (show_as(self.column, x, "si") for x in (value, self.low, self.high))
            mend = ", and write its unit" if self.unit("si") else ""
            raise InputError(
                self.name,
                f"{str(typed)[:60]!r} reads as {read}. Give a value from {low} to {high}{mend}.",
            )
        return value

    def _points(self, text: str) -> list[list[float]]:
        pairs = [pair.split(":") for pair in text.split(";") if pair.strip()]
        if not 2 <= len(pairs) <= 100 or any(len(pair) != 2 for pair in pairs):
            raise InputError(
                self.name,
                f"{text[:60]!r} is not 2 to 100 pairs such as '1 mm: 1900 MPa; 5 mm: 1450 MPa'.",
            )
        size = Entry(self.name, "size_m", "length", "", 1e-5, 0.1)
        strength = Entry(self.name, "strength_Pa", "stress", "", self.low, self.high)
        points = sorted(
            [size._number(d, "length"), strength._number(s, "stress")] for d, s in pairs
        )
        if len({each for each, _ in points}) < len(points):
            raise InputError(self.name, f"{text[:60]!r} gives one size twice. Keep one.")
        return points
