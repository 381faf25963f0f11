"""Connections whose transactions are whole: schema changes included, and writers in turn."""

import sqlite3
from functools import lru_cache
from pathlib import Path

from sqlalchemy import Connection, Engine, NullPool, create_engine, event

PATIENCE = 30.0  # seconds to wait for another writer


def connect(path: Path) -> sqlite3.Connection:
    # The driver's own transactions leave out schema changes, so `_begin` takes over.
    return sqlite3.connect(path, timeout=PATIENCE, isolation_level=None)


@lru_cache(maxsize=16)
def reader(path: Path) -> Engine:
    """No connection is kept between uses, so threads and replaced files need no care."""
    engine = create_engine("sqlite://", creator=lambda: connect(path), poolclass=NullPool)
    event.listen(engine, "begin", _begin)
    return engine


def writer(path: Path) -> Engine:
    """Takes the write lock first: one taken after a read fails at once rather than waiting."""
    return reader(path).execution_options(writes=True)


def migrator(path: Path) -> Engine:
    """A writer without foreign keys: SQLite alters a table by dropping it, which would cascade."""
    return writer(path).execution_options(migrates=True)


def _begin(connection: Connection) -> None:
    options = connection.get_execution_options()
    connection.exec_driver_sql(f"PRAGMA foreign_keys = {'OFF' if 'migrates' in options else 'ON'}")
    connection.exec_driver_sql("BEGIN IMMEDIATE" if "writes" in options else "BEGIN")
