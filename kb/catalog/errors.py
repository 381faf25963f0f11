"""Database failures, in words that say what to do."""

import errno
import json
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from sqlalchemy.exc import StatementError

from designers.errors import InputError

ELSEWHERE = "choose another file with --db or SPRINGKB_DB"
_DAMAGED = (
    "is damaged, or is not a springkb database. It was left as it is. Restore a backup, "
    f"move it away to start afresh, or {ELSEWHERE}."
)
_FULL = "cannot be written: the disk is full. Nothing was changed. Free some space and try again."
_READ_ONLY = f"is read-only. Nothing was changed. Make it and its folder writable, or {ELSEWHERE}."
_BUSY = "is locked by another program. Nothing was changed. Try again when that has finished."
_BY_SQLITE_CODE = {
    sqlite3.SQLITE_FULL: _FULL,
    sqlite3.SQLITE_READONLY: _READ_ONLY,
    sqlite3.SQLITE_PERM: _READ_ONLY,
    sqlite3.SQLITE_BUSY: _BUSY,
    sqlite3.SQLITE_LOCKED: _BUSY,
    sqlite3.SQLITE_CORRUPT: _DAMAGED,
    sqlite3.SQLITE_NOTADB: _DAMAGED,
    sqlite3.SQLITE_CANTOPEN: (
        f"cannot be opened. Check that it is a file in a folder you may write to, or {ELSEWHERE}."
    ),
    sqlite3.SQLITE_IOERR: (
        "could not be read or written: the disk may be full or failing. Nothing was changed. "
        f"Free some space, or {ELSEWHERE}."
    ),
}
_BY_ERRNO = {
    errno.ENOSPC: _FULL,
    errno.EROFS: _READ_ONLY,
    errno.EACCES: _READ_ONLY,
    errno.EPERM: _READ_ONLY,
}


class CatalogError(InputError):
    """The database cannot be used. The message names the file, the cause and the mend."""

    def __init__(self, path: Path, problem: str) -> None:
        super().__init__("db", f"{path} {problem}")
        self.args = (path, problem)  # so that it can be pickled


@contextmanager
def explained(path: Path) -> Iterator[None]:
    """Turns a failure of SQLite or of the disk into a `CatalogError`."""
    try:
        yield
    except StatementError as error:
        raise CatalogError(path, _problem(error.orig or error)) from error
    except (sqlite3.Error, OSError, json.JSONDecodeError) as error:
        raise CatalogError(path, _problem(error)) from error


def _problem(error: BaseException) -> str:
    if isinstance(error, json.JSONDecodeError):
        return _DAMAGED
    if isinstance(error, OSError):
        known, cause = _BY_ERRNO.get(error.errno or 0), error.strerror or str(error)
    else:
        primary_code = getattr(error, "sqlite_errorcode", 0) & 0xFF
        known, cause = _BY_SQLITE_CODE.get(primary_code), str(error)
    return known or f"cannot be used ({cause}). Nothing was changed. Mend that, or {ELSEWHERE}."
