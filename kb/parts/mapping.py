"""Which column holds which quantity, and in what unit."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from designers.errors import InputError, unknown_name
from kb.parts.kinds import PartKind
from kb.parts.vocabulary import Quantity, quantities, recognise
from kb.tables import Column, Table
from kb.tables.table import listed
from kb.units import KIND_OF_UNIT, Kind, unit_factor
from kb.units.kinds import MEASURES
from kb.units.spelling import terms_of

_ALL_LENGTHS = re.compile(r"(?i)\b(?:dimensions|sizes|ma(?:ß|ss)e|abmessungen)\b.{0,8}\bin (\w+)")


@dataclass(frozen=True)
class Mapped:
    quantity: str
    column: Column
    kind: Kind | None  # None for text
    unit: str = ""
    unit_source: str = ""  # where that is not the column itself


def map_columns(
    table: Table, spring: PartKind, columns: Mapping[str, str], units: Mapping[str, str]
) -> dict[str, Mapped]:
    """By quantity. `columns` and `units` are the user's overrides."""
    known = quantities(spring)
    kinds = {kind for each in known.values() if (kind := each.kind(spring))} - {"number"}
    for name in columns:
        if name not in known:
            raise unknown_name("column", name, known)
    for name in units:
        if name not in known and name not in kinds:
            raise unknown_name("unit", name, [*sorted(kinds), *known])
    chosen = {
        name: table.column(heading, "column")
        for name, heading in columns.items()
        if heading.strip().lower() not in ("", "none")
    }
    if len(set(chosen.values())) < len(chosen):
        raise InputError("column", "gives one column to two quantities. Choose one for each.")
    free = [each for each in table.columns if each not in chosen.values()]
    for name, found in _recognised(table, free, spring).items():
        if name not in columns:
            chosen[name] = _the_one(table, known[name], found, spring)
    mapped = {
        name: _with_unit(table, known[name], chosen[name], spring, units)
        for name in known
        if name in chosen
    }
    _check_units(table, mapped)
    return mapped


def _recognised(table: Table, columns: list[Column], spring: PartKind) -> dict[str, list[Column]]:
    found: dict[str, list[Column]] = {}
    for column in columns:
        above = Column(column.index, column.above)
        named = (_quantity_of(table, column, each, spring) for each in (column, above))
        if name := next(filter(None, named), None):
            found.setdefault(name, []).append(column)
    taken = [column for each in found.values() for column in each]
    left = [each for each in columns if each not in taken]
    first = table.columns[0]
    if first in left and not table.holds_numbers(first):
        found.setdefault("part_number", [first])
    rates = [each for each in left if each.unit(KIND_OF_UNIT[spring.units[2]])]
    if len(rates) == 1 and len(rates[0].readings[0][0]) == 1:  # a symbol in the other case
        found.setdefault("rate", rates)
    return found | _wire_and_coil(table, found)


def _wire_and_coil(table: Table, found: dict[str, list[Column]]) -> dict[str, list[Column]]:
    """Where d and D have lost their case, the wire is the one that is less in every row."""
    pair = found.get("wire_diameter", []) + found.get("mean_diameter", [])
    if (
        len(pair) != 2
        or pair[0].heading != pair[1].heading
        or pair[0].unit_cell != pair[1].unit_cell
    ):
        return {}
    first, second = (table.numbers(each, "length", "m") for each in pair)
    for order, wire, coil in ((pair, first, second), (pair[::-1], second, first)):
        if not (coil < 2 * wire).any():
            return {"wire_diameter": order[:1], "mean_diameter": order[1:]}
    return {}


def _quantity_of(table: Table, column: Column, named: Column, spring: PartKind) -> str | None:
    if named.heading.lower() == "id" and column == table.columns[0] and not column.unit("length"):
        return "part_number"
    for name, unit in named.readings:
        quantity = recognise(name, spring, unit or column.unit_cell)
        if not quantity:
            continue
        kind = quantity.kind(spring)
        if kind is None:
            return quantity.name
        # In "F max" and "L n", the last word is no unit.
        bracketed = re.search(r"[(\[{]", named.heading)
        if unit and not bracketed and kind != "number" and not unit_factor(unit, kind):
            continue
        if not any(table.texts(column)):
            return None
        return quantity.name
    return None


def _the_one(table: Table, quantity: Quantity, found: list[Column], spring: PartKind) -> Column:
    """One figure in two units may be read from either. Otherwise the user must choose."""
    kind = quantity.kind(spring)
    if not kind:
        return found[0]
    units = [table.unit(each, kind) for each in found]
    if len(found) == 1 or (all(units) and len({terms_of(str(u)) for u in units}) == len(found)):
        return found[0]
    raise InputError(
        "column",
        f"{table.name!r} has several columns that could be the {quantity.name.replace('_', ' ')}: "
        f"{listed(found)}. Choose with --column {quantity.name}=NUMBER.",
    )


def _with_unit(
    table: Table, quantity: Quantity, column: Column, spring: PartKind, units: Mapping[str, str]
) -> Mapped:
    kind = quantity.kind(spring)
    if kind in (None, "number"):
        return Mapped(quantity.name, column, kind)
    assert kind
    written = table.unit(column, kind)
    # A kind's unit serves only the columns that name none, right or wrong.
    bare = (
        not written and not re.search(r"[(\[{]", column.heading) and not terms_of(column.unit_cell)
    )
    given = units.get(quantity.name) or (units.get(kind) if bare else None)
    if given:
        if not unit_factor(given, kind):
            raise InputError("unit", f"{given[:40]!r} is not the unit of {MEASURES[kind].noun}.")
        return Mapped(quantity.name, column, kind, given, "--unit")
    title = _ALL_LENGTHS.search(" ".join(table.titles))
    if bare and title and unit_factor(title[1], kind):
        return Mapped(quantity.name, column, kind, title[1], "the title")
    return Mapped(quantity.name, column, kind, written or "")


def _check_units(table: Table, mapped: Mapping[str, Mapped]) -> None:
    lacking = [(m, m.kind) for m in mapped.values() if m.kind and m.kind != "number" and not m.unit]
    if lacking:
        columns = ", ".join(f"{each.column.label} ({each.quantity})" for each, _ in lacking)
        flags = " ".join(
            f"--unit {each.quantity}={MEASURES[kind].si.label.replace('·', '')}"
            for each, kind in lacking
        )
        raise InputError(
            "unit",
            f"{table.name!r} gives no unit that suits {columns}. Put units in the headings, or "
            f"give them, such as {flags}. --unit length=in serves every length; --column "
            f"{lacking[0][0].quantity}=none leaves a column out.",
        )
