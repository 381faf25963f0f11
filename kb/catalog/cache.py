"""Whole tables, read again only when the file has changed. A ranking asks for some thirty."""

import time
from functools import lru_cache
from pathlib import Path
from typing import Any

from sqlalchemy import select, text

from kb.catalog.connection import reader
from kb.catalog.models import Base

_SECOND = 1_000_000_000  # ns
_FINE_TICK, _COARSE_TICK = _SECOND // 20, 2 * _SECOND


def current_rows(path: Path, table: str) -> list[dict[str, Any]]:
    stamp = _stamp(path)
    rows = _read(path, table, stamp) if stamp else _read.__wrapped__(path, table, stamp)
    return [dict(row) for row in rows]


def _stamp(path: Path) -> tuple[int, ...] | None:
    """What every write changes; None if the next write might not."""
    status = path.stat()
    # Two writes within one tick of the file system's clock get the same time.
    tick = _FINE_TICK if status.st_mtime_ns % (_SECOND // 100) else _COARSE_TICK
    is_recent = time.time_ns() - status.st_mtime_ns < tick
    if is_recent or path.with_name(f"{path.name}-wal").exists():
        return None
    return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns


@lru_cache(maxsize=64)
def _read(path: Path, table: str, stamp: object) -> tuple[dict[str, Any], ...]:
    query = select(Base.metadata.tables[table]).order_by(text("rowid"))
    with reader(path).connect() as connection:
        return tuple(dict(row) for row in connection.execute(query).mappings())
