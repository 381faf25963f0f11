"""Connections whose transactions are whole: schema changes included, and writers in turn."""

import sqlite3
from functools import lru_cache
from pathlib import Path

from sqlalchemy import Connection, Engine, NullPool, create_engine, event

PATIENCE = 30.0  # seconds to wait for another writer


def connect(path: Path) -> sqlite3.Connection:
    # The driver's own transactions leave out schema changes, so `_begin` takes over.
    connection = sqlite3.connect(path, timeout=PATIENCE, isolation_level=None)
    connection.execute("PRAGMA foreign_keys = ON")
    return connection


@lru_cache(maxsize=16)
def reader(path: Path) -> Engine:
    """No connection is kept between uses, so threads and replaced files need no care."""
    engine = create_engine("sqlite://", creator=lambda: connect(path), poolclass=NullPool)
    event.listen(engine, "begin", _begin)
    return engine


def writer(path: Path) -> Engine:
    """Takes the write lock first: one taken after a read fails at once rather than waiting."""
    return reader(path).execution_options(writes=True)


def _begin(connection: Connection) -> None:
    writes = connection.get_execution_options().get("writes")
    connection.exec_driver_sql("BEGIN IMMEDIATE" if writes else "BEGIN")
