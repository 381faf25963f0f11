"""Adding, editing and removing the rows of one of the user's tables."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from sqlalchemy import Table, select
from sqlalchemy.orm import Session

from designers.errors import InputError, unknown_name
from kb.catalog import Catalog
from kb.catalog.models import Base
from kb.own.entries import Entry

Row = dict[str, Any]
Typed = Mapping[str, object]  # by `Entry.name`: None is not given, and blank clears


@dataclass(frozen=True)
class Shelf:
    noun: str
    table_name: str
    entries: tuple[Entry, ...]  # the first is the key
    # Checks a row against itself and the catalog, and fills in what follows from it.
    # Its second argument is the columns that were just typed.
    complete: Callable[[Row, set[str], Session], Row]

    @property
    def key(self) -> str:
        return self.entries[0].column

    @property
    def _table(self) -> Table:
        return Base.metadata.tables[self.table_name]

    def rows(self, catalog: Catalog) -> dict[str, Row]:
        return {row[self.key]: row for row in catalog.table(self.table_name)}

    def add(self, catalog: Catalog, typed: Typed, like: Row | None = None) -> Row:
        """What is not typed is taken from `like`, if there is one."""
        with catalog.writing() as session:
            return self.insert(session, self.build(session, typed, like))

    def edit(self, catalog: Catalog, key: str, typed: Typed) -> Row:
        with catalog.writing() as session:
            old = self._find(session, key)
            row = self.build(session, typed, old)
            self._refuse_twin(session, row[self.key], old[self.key])
            session.execute(self._table.update().where(self._is(old)).values(row))
            return row

    def remove(self, catalog: Catalog, key: str) -> Row:
        with catalog.writing() as session:
            return self.delete(session, key)

    def build(self, session: Session, typed: Typed, start: Row | None = None) -> Row:
        entries = {each.name: each for each in self.entries}
        row: Row = {each.column: each.read("") for each in self.entries}
        row |= {name: value for name, value in (start or {}).items() if name in self._table.c}
        changed = set()
        for name, value in typed.items():
            if name not in entries:
                raise unknown_name(self.noun, name, entries)
            if value is not None:
                row[entries[name].column] = entries[name].read(value)
                changed.add(entries[name].column)
        row = self.complete(row, changed, session)
        return {name: row[name] for name in self._table.c.keys()}  # noqa: SIM118

    def insert(self, session: Session, row: Row) -> Row:
        self._refuse_twin(session, row[self.key])
        session.execute(self._table.insert().values(row))
        return row

    def delete(self, session: Session, key: str) -> Row:
        row = self._find(session, key)
        session.execute(self._table.delete().where(self._is(row)))
        return row

    def stored(self, session: Session) -> dict[str, Row]:
        return {row[self.key]: dict(row) for row in session.execute(select(self._table)).mappings()}

    def _is(self, row: Row) -> Any:
        return self._table.c[self.key] == row[self.key]

    def _find(self, session: Session, key: str) -> Row:
        stored, key = self.stored(session), self.entries[0].read(key)
        if key in stored:
            return stored[key]
        own = f" Yours are: {', '.join(list(stored)[:40])}." if stored else " You have none yet."
        raise InputError(
            self.key, f"{key!r} is not one of your own {self.noun}s, and only those change.{own}"
        )

    def _refuse_twin(self, session: Session, key: str, itself: str | None = None) -> None:
        for other in self.stored(session):
            if other != itself and other.casefold() == key.casefold():
                raise InputError(
                    self.key,
                    f"you already have the {self.noun} {other!r}. Edit it, or choose another "
                    f"{self.key}.",
                )
