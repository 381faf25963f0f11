"""Materials from a table with a row for each."""

import math
import re
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any

from designers.errors import InputError
from kb.catalog import Catalog
from kb.own.entries import Entry
from kb.own.materials import MATERIALS
from kb.own.shelf import Row
from kb.tables import Column, Source, Table, read_table
from kb.tables.cells import is_missing
from kb.units.kinds import MEASURES

MOST_MATERIALS = 200  # every one is searched in every ranking
TEMPLATE = (
    "id,name,forms,Young's modulus (GPa),shear modulus (GPa),density (kg/m3),yield strength (MPa),"
    "tensile strength (MPa),fatigue strength (MPa),fatigue cycles,min size (mm),max size (mm),"
    "source\n"
    "my-titanium,Ti-6Al-4V annealed,plate bar,114,44,4430,830,900,510,1e7,0.4,100,ASM data sheet\n"
)


@dataclass(frozen=True)
class Imported:
    added: tuple[str, ...]
    replaced: tuple[str, ...]
    unchanged: tuple[str, ...]
    notes: tuple[str, ...]  # how the file was read

    def __str__(self) -> str:
        groups = {"Added": self.added, "Replaced": self.replaced, "Already there": self.unchanged}
        return " ".join(f"{verb}: {', '.join(ids)}." for verb, ids in groups.items() if ids)


def import_materials(
    catalog: Catalog, source: Source, *, sheet: str | None = None, replace: bool = False
) -> Imported:
    """All of the file's materials or none. One that differs from its namesake needs `replace`."""
    table = read_table(source, sheet=sheet)
    if len(table.lines) > MOST_MATERIALS:
        raise InputError(
            "file", f"{table.name!r} has over {MOST_MATERIALS} materials. Keep those you may use."
        )
    columns, ignored = _recognise(table)
    values = {entry.name: _values(table, column, entry) for entry, column in columns.items()}
    outcomes: dict[str, str] = {}
    with catalog.writing() as session:
        stored = MATERIALS.stored(session)
        for index, line in enumerate(table.lines):
            try:
                row = MATERIALS.build(session, {name: each[index] for name, each in values.items()})
                if row["id"] in outcomes:
                    raise InputError("id", f"{row['id']!r} is in the file twice. Keep one.")
                outcomes[row["id"]] = _outcome(row, stored.get(row["id"]), replace)
                if row["id"] in stored:
                    MATERIALS.delete(session, row["id"])
                MATERIALS.insert(session, row)
            except InputError as error:
                raise InputError(
                    "file", f"In line {line} of {table.name!r}, {error} Nothing was added."
                ) from error
    added, replaced, unchanged = (
        tuple(id for id, outcome in outcomes.items() if outcome == wanted)
        for wanted in ("added", "replaced", "unchanged")
    )
    unread = [f"Not read: {', '.join(each.label for each in ignored)}."] if ignored else []
    return Imported(added, replaced, unchanged, (*table.notes, *unread))


def _outcome(row: Row, old: Row | None, replace: bool) -> str:
    if old is None or old == row:
        return "unchanged" if old else "added"
    if not replace:
        raise InputError("id", f"you have {row['id']!r} with other values. Ask to replace it.")
    return "replaced"


def _squeezed(name: str) -> str:
    return re.sub(r"[\W_]", "", name).casefold()


_BY_HEADING = {
    _squeezed(name): entry for entry in MATERIALS.entries for name in (entry.name, *entry.aliases)
}


def _entry_for(column: Column) -> Entry | None:
    for name, _ in column.readings:
        # "Tensile strength Rm" is a name and its symbol.
        words, _, symbol = name.rpartition(" ")
        whole, first, last = (_BY_HEADING.get(_squeezed(each)) for each in (name, words, symbol))
        if whole or (first and first == last):
            return whole or first
    return None


def _recognise(table: Table) -> tuple[dict[Entry, Column], list[Column]]:
    columns: dict[Entry, Column] = {}
    ignored = []
    for column in table.columns:
        entry = _entry_for(column)
        if entry is None:
            _refuse_misspelling(table, column)
            ignored.append(column)
        elif columns.setdefault(entry, column) != column:
            raise InputError(
                "file",
                f"In {table.name!r}, both {columns[entry].label} and {column.label} are the "
                f"{entry.label.lower()}. Keep one.",
            )
    if not {"id", "name"} & {entry.name for entry in columns}:
        raise InputError(
            "file",
            f"{table.name!r} has no column headed 'id' or 'name'. Give a row for each material, "
            f"under headings such as: {TEMPLATE.splitlines()[0]}.",
        )
    return columns, ignored


def _refuse_misspelling(table: Table, column: Column) -> None:
    """To pass over 'fatigue strenght' would give the material another life."""
    name = _squeezed(column.readings[0][0])
    meant = get_close_matches(name, _BY_HEADING, n=1, cutoff=0.85)
    meant += ["fatiguestrength"] if "fatigue" in name or "endurance" in name else []
    if meant:
        raise InputError(
            "file",
            f"In {table.name!r}, the heading {column.label} is not known. Did you mean "
            f"{_BY_HEADING[meant[0]].label.lower()!r}? Rename the column, or take it out.",
        )


def _values(table: Table, column: Column, entry: Entry) -> list[Any]:
    """Each cell as it could have been typed; None for a blank."""
    kind = entry.quantity
    if kind is None:
        if entry.kind == "note":
            return table.texts(column)
        lines = [" ".join(each.split()) for each in table.texts(column)]  # a cell may be wrapped
        return [None if is_missing(each) else each for each in lines]
    numbers = table.numbers(column, kind, table.unit(column, kind)).tolist()
    return [None if math.isnan(each) else f"{each:.11e} {MEASURES[kind].base}" for each in numbers]
