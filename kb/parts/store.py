"""Part lists in the catalog. Every change is one transaction."""

from dataclasses import dataclass
from datetime import UTC, datetime
from itertools import islice
from typing import TYPE_CHECKING, Literal

import numpy as np
from sqlalchemy import delete, func, insert, select
from sqlalchemy.orm import Session

from designers.errors import InputError, unknown_name
from kb.catalog import Catalog
from kb.catalog.location import bundled
from kb.catalog.models import Base, PartListRow, PartRow
from kb.parts.parts import FIGURES, TEXTS, Parts

if TYPE_CHECKING:
    from kb.parts.reading import PartFile

LONGEST_NAME = 100
Outcome = Literal["added", "replaced", "unchanged"]
_PARTS = Base.metadata.tables["parts"]
_ROWS_AT_ONCE = 500  # few enough that their Python objects stay in the processor's cache


@dataclass(frozen=True)
class PartList:
    name: str
    family: str
    parts: int
    with_problems: int
    file: str
    imported_at: str


def shipped_files() -> dict[str, bytes]:
    """The templates and the example list, by name."""
    return {path.stem: path.read_bytes() for path in sorted(bundled("data").glob("parts/*.csv"))}


def save_list(
    catalog: Catalog, file: "PartFile", name: str | None = None, *, replace: bool = False
) -> tuple[str, Outcome]:
    """The name that the list now stands under, and what was done."""
    name = " ".join((file.default_name[:LONGEST_NAME] if name is None else name).split())
    if not 0 < len(name) <= LONGEST_NAME or not name.isprintable():
        raise InputError("name", f"{name[:40]!r} will not do. Give 1 to {LONGEST_NAME} characters.")
    digest, records = file.digest, file.parts.records()
    with catalog.writing() as session:
        same = session.scalar(select(PartListRow.name).where(PartListRow.content_hash == digest))
        if same is not None:
            return same, "unchanged"
        old = session.scalar(select(PartListRow).where(PartListRow.name == name))
        if old:
            if not replace:
                _check_is_update(session, old, file)
            session.execute(delete(PartListRow).where(PartListRow.id == old.id))
            session.expunge(old)
        row = PartListRow(
            name=name,
            kind=file.spring.family,
            file_name=file.file_name.encode(errors="replace").decode(),
            content_hash=digest,
            imported_at=datetime.now(UTC).isoformat(timespec="seconds"),
            mapping=file.to_dict()["mapping"],
            notes=list(file.notes),
        )
        session.add(row)
        session.flush()
        while some := list(islice(records, _ROWS_AT_ONCE)):
            session.execute(insert(_PARTS).values(list_id=row.id), some)
    return name, "replaced" if old else "added"


def _check_is_update(session: Session, old: PartListRow, file: "PartFile") -> None:
    """Two vendors' files may both be called export.csv."""
    numbers = set(session.scalars(select(PartRow.part_number).where(PartRow.list_id == old.id)))
    if 2 * len(numbers & set(file.parts["part_number"])) < len(numbers):
        raise InputError(
            "name",
            f"a list {old.name!r} is already stored, and most of its {len(numbers)} parts are not "
            "in this file. Give another --name to keep both, or --replace.",
        )


def remove_list(catalog: Catalog, name: str) -> None:
    """With its parts and its fitted laws."""
    with catalog.writing() as session:
        session.execute(delete(PartListRow).where(PartListRow.id == list_named(session, name).id))


def part_lists(catalog: Catalog) -> tuple[PartList, ...]:
    with_problems = func.count().filter(PartRow.problem != "")
    query = select(PartListRow, func.count(), with_problems).join(PartRow).group_by(PartListRow.id)
    with catalog.reading() as session:
        return tuple(
            PartList(row.name, row.kind, count, problems, row.file_name, row.imported_at)
            for row, count, problems in session.execute(query.order_by(PartListRow.name))
        )


def list_materials(catalog: Catalog, name: str) -> list[str]:
    """As the list names them."""
    with catalog.reading() as session:
        query = select(PartRow.material).filter_by(list_id=list_named(session, name).id).distinct()
        return sorted(filter(None, session.scalars(query)))


def list_named(session: Session, name: str | None) -> PartListRow:
    """None names the only list."""
    rows = {row.name: row for row in session.scalars(select(PartListRow))}
    if not rows:
        raise InputError("list", "none is stored. Add one with: springkb parts import FILE")
    if name is None and len(rows) > 1:
        raise InputError("list", f"several are stored. Name one of: {', '.join(rows)}.")
    if name is not None and name not in rows:
        raise unknown_name("list", name, rows)
    return rows[next(iter(rows)) if name is None else name]


def load_parts(session: Session, list_id: int) -> Parts:
    query = select(*(_PARTS.c[name] for name in (*FIGURES, *TEXTS)))
    result = session.execute(query.where(_PARTS.c.list_id == list_id).order_by(_PARTS.c.id))
    pieces = {name: [blank] for name, blank in Parts.blank(0).columns.items()}
    for rows in result.partitions(_ROWS_AT_ONCE):
        for piece, values in zip(pieces.values(), zip(*rows, strict=True), strict=True):
            piece.append(np.array(values, dtype=piece[0].dtype))
    return Parts({name: np.concatenate(piece) for name, piece in pieces.items()})
