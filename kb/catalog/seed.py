"""Fills the seeded tables from data/*.csv, whose figures are in the units they were printed in."""

import csv
import hashlib
import json
import math
from collections.abc import Callable, Mapping
from decimal import Decimal
from pathlib import Path
from typing import Any

from sqlalchemy import JSON, Boolean, Column, Connection, Float, Integer, Table, select

from kb.catalog.location import bundled
from kb.catalog.models import Base

# Each table's files. One in a folder belongs to the family that it is named after.
_FILES = {
    "sources": "sources.csv",
    "spring_types": "spring_types.csv",
    "materials": "materials.csv",
    "wire_sizes": "wire_sizes.csv",
    "scaling_coefficients": "scaling_coefficients.csv",
    "guidelines": "guidelines.csv",
    "published_springs": "published_springs.csv",
    "evidence": "evidence/*.csv",
    "checked_ranges": "ranges/*.csv",
}
_TO_SI: dict[str, tuple[str, Callable[[str], float]]] = {
    "mm": ("m", lambda text: float(Decimal(text).scaleb(-3))),
    "g": ("kg", lambda text: float(Decimal(text).scaleb(-3))),
    "MPa": ("Pa", lambda text: float(Decimal(text).scaleb(6))),
    "GPa": ("Pa", lambda text: float(Decimal(text).scaleb(9))),
    "deg": ("rad", lambda text: math.radians(float(text))),
}
_DIGESTS = Base.metadata.tables["seed_digests"]


def files_digest() -> str:
    digest = hashlib.sha256()
    for table in _FILES:
        for path in _paths(table):
            digest.update(path.name.encode() + b"\0" + path.read_bytes())
    return digest.hexdigest()


def is_seeded(connection: Connection) -> bool:
    stored = select(_DIGESTS.c.digest).where(_DIGESTS.c.name == "files")
    return connection.scalar(stored) == files_digest()


def reseed(connection: Connection) -> None:
    """Replaces every seeded row, but for materials that were edited or added in the database."""
    digests = {"files": files_digest()}
    for name in _FILES:
        table = Base.metadata.tables[name]
        rows = [row for path in _paths(name) for row in _read(path, table)]
        if name == "materials":
            digests |= {f"material {row['id']}": _row_digest(row) for row in rows}
            by_id = {row["id"]: row for row in rows} | _edited_materials(connection, table)
            rows = list(by_id.values())
        _replace(connection, table, rows)
    _replace(connection, _DIGESTS, [{"name": key, "digest": each} for key, each in digests.items()])


def _paths(table: str) -> list[Path]:
    return sorted(bundled("data").glob(_FILES[table]))


def _replace(connection: Connection, table: Table, rows: list[dict[str, Any]]) -> None:
    connection.execute(table.delete())
    if rows:
        connection.execute(table.insert(), rows)


def _edited_materials(connection: Connection, table: Table) -> dict[str, dict[str, Any]]:
    seeded = {row.name: row.digest for row in connection.execute(select(_DIGESTS))}
    rows = [dict(row) for row in connection.execute(select(table)).mappings()]
    return {
        row["id"]: row for row in rows if seeded.get(f"material {row['id']}") != _row_digest(row)
    }


def _row_digest(row: Mapping[str, Any]) -> str:
    # Without the empty cells, so that a migration's new column does not count as an edit.
    filled = {key: value for key, value in row.items() if value}
    return hashlib.sha256(json.dumps(filled, sort_keys=True).encode()).hexdigest()


def _read(path: Path, table: Table) -> list[dict[str, Any]]:
    family = {} if path.parent == bundled("data") else {"family": path.stem.replace("_", "-")}
    with path.open(encoding="utf-8-sig", newline="") as file:
        return [
            family | dict(_cell(table, key, text.strip()) for key, text in row.items() if key)
            for row in csv.DictReader(file, restval="")
        ]


def _cell(table: Table, header: str, text: str) -> tuple[str, Any]:
    if header in table.c:
        return header, _value(table.c[header], text)
    name, _, unit = header.rpartition("_")
    si_unit, convert = _TO_SI[unit]
    return f"{name}_{si_unit}", convert(text) if text else None


def _value(column: Column[Any], text: str) -> Any:
    if not text and column.nullable:
        return None
    match column.type:
        case Boolean():
            return {"yes": True, "no": False}[text]
        case Integer():
            return int(text)
        case Float():
            return float(text)
        case JSON():
            return json.loads(text)
    return text
