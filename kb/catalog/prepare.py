"""Brings a database file up to date: created, backed up, migrated and seeded, all or nothing."""

import filecmp
import threading
from contextlib import closing
from itertools import count
from pathlib import Path

from sqlalchemy import Connection

from kb.catalog import seed
from kb.catalog.connection import connect, migrator, reader
from kb.catalog.errors import ELSEWHERE, CatalogError, explained
from kb.catalog.location import bundled

APPLICATION_ID = int.from_bytes(b"SPKB")  # in the file's header
_ALEMBIC = threading.Lock()  # its context is one for the whole process


def revisions() -> list[str]:
    """Oldest first. A migration's file name starts with its revision, so Alembic need not load."""
    return sorted(path.name[:4] for path in bundled("migrations").glob("versions/[0-9]*.py"))


def prepare(path: Path) -> None:
    newest = revisions()[-1]
    with explained(path):
        if path.exists():
            if not path.is_file():
                raise CatalogError(path, f"is not a file. Name one, such as {path / 'kb.sqlite'}.")
            with reader(path).connect() as connection:
                if _revision(connection, path) == newest and seed.is_seeded(connection):
                    return
        path.parent.mkdir(parents=True, exist_ok=True)
        with migrator(path).begin() as connection:
            # Asked again under the lock: another process may have done the work meanwhile.
            revision = _revision(connection, path)
            if revision != newest:
                if revision:
                    _back_up(path, revision)
                migrate(connection, newest)
            if revision != newest or not seed.is_seeded(connection):
                seed.reseed(connection)


def migrate(connection: Connection, revision: str) -> None:
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(bundled("migrations")).replace("%", "%%"))
    with _ALEMBIC:
        command.upgrade(config, revision)


def _revision(connection: Connection, path: Path) -> str | None:
    """None for an empty file. Refuses another program's database, and a newer springkb's."""
    if not connection.exec_driver_sql("SELECT count(*) FROM sqlite_master").scalar():
        return None
    if connection.exec_driver_sql("PRAGMA application_id").scalar() != APPLICATION_ID:
        raise CatalogError(path, f"is another program's database, and was left alone: {ELSEWHERE}.")
    revision = connection.exec_driver_sql("SELECT version_num FROM alembic_version").scalar()
    if revision not in revisions():
        raise CatalogError(
            path,
            f"is from a newer version of springkb (schema {revision}; this one reads up to "
            f"{revisions()[-1]}). It was left as it is. Upgrade springkb, or {ELSEWHERE}.",
        )
    return str(revision)


def _back_up(path: Path, revision: str) -> None:
    """Copies the file beside itself, never over an earlier backup that differs from it."""
    partial = path.with_name(f"{path.name}.partial")
    try:
        partial.unlink(missing_ok=True)
        with closing(connect(path)) as source, closing(connect(partial)) as copy:
            source.backup(copy)
        for number in count():
            backup = path.with_name(f"{path.name}.{revision}{f'-{number}' if number else ''}.bak")
            if not backup.exists() or filecmp.cmp(backup, partial, shallow=False):
                partial.replace(backup)
                return
    finally:
        partial.unlink(missing_ok=True)
