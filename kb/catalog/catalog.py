"""Reading the catalog. Every call reads the file afresh, so an edited row counts at once."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any, TypeVar

from sqlalchemy import literal_column, select
from sqlalchemy.orm import Session

from designers.candidate import Evidence
from designers.errors import unknown_name
from designers.hardware import HardwareMaterials
from designers.material import Material
from kb.catalog.connection import reader, writer
from kb.catalog.convert import stored_energy, to_material
from kb.catalog.errors import CatalogError, explained
from kb.catalog.location import database_path
from kb.catalog.models import Base
from kb.catalog.prepare import prepare
from kb.catalog.records import CheckedRange, KnownSpring, ScalingLaw, SpringType

TABLES = (
    "spring_types",
    "materials",
    "user_materials",
    "wire_sizes",
    "scaling_coefficients",
    "guidelines",
    "published_springs",
    "measured_springs",
    "evidence",
    "checked_ranges",
    "sources",
)
Record = TypeVar("Record", SpringType, Evidence, CheckedRange, ScalingLaw)


def open_catalog(path: Path | str | None = None) -> "Catalog":
    """The catalog at `path`, at SPRINGKB_DB or in the user's data folder, made ready for use."""
    location = database_path(path)
    prepare(location)
    return Catalog(location)


@dataclass(frozen=True)
class Catalog:
    path: Path

    @contextmanager
    def reading(self) -> Iterator[Session]:
        """One consistent view. A failure of the database becomes a `CatalogError`."""
        with explained(self.path), Session(reader(self.path)) as session:
            yield session

    @contextmanager
    def writing(self) -> Iterator[Session]:
        """One transaction: committed at the end, or undone whole. Writers wait their turn."""
        session = Session(writer(self.path), expire_on_commit=False)
        with explained(self.path), session, session.begin():
            yield session

    def table(self, name: str) -> list[dict[str, Any]]:
        """The rows of one of `TABLES`, in the order they were added."""
        if name not in TABLES:
            raise unknown_name("table", name, TABLES)
        query = select(Base.metadata.tables[name]).order_by(literal_column("rowid"))
        with explained(self.path), reader(self.path).connect() as connection:
            return [dict(row) for row in connection.execute(query).mappings()]

    def materials(self) -> tuple[Material, ...]:
        """The seeded ones, then the user's. The user's wins if a later release takes its id."""
        rows = {row["id"]: row for row in self.table("materials") + self.table("user_materials")}
        sizes = sorted(row["diameter_m"] for row in self.table("wire_sizes"))
        return tuple(to_material(row, sizes) for row in rows.values())

    def hardware(self) -> HardwareMaterials:
        by_role = {row["hardware_role"]: row for row in self.table("materials")}
        for role in ("light", "hard"):
            if role not in by_role:
                raise CatalogError(self.path, f"has no material whose hardware_role is {role!r}.")
        return HardwareMaterials(
            to_material(by_role["light"], ()), to_material(by_role["hard"], ())
        )

    def spring_types(self) -> tuple[SpringType, ...]:
        kinds = self._records(SpringType, "spring_types")
        return tuple(sorted(kinds, key=lambda kind: kind.position))

    def evidence(self, family_id: str) -> tuple[Evidence, ...]:
        return self._records(Evidence, "evidence", family=family_id)

    def checked_ranges(self, family_id: str) -> tuple[CheckedRange, ...]:
        return self._records(CheckedRange, "checked_ranges", family=family_id)

    def scaling_laws(self, family_id: str) -> tuple[ScalingLaw, ...]:
        """Those fit to design with: the flagged misprints are only in the table."""
        return self._records(ScalingLaw, "scaling_coefficients", family=family_id, flagged=False)

    def known_springs(self) -> tuple[KnownSpring, ...]:
        """The published springs, then the user's measured ones."""
        citations = {row["id"]: row["citation"] for row in self.table("sources")}
        return tuple(
            KnownSpring(
                name=row["name"],
                family=row["family"],
                own=own,
                basis=row.get("basis", "measured"),
                energy=stored_energy(row),
                mass=row["mass_kg"],
                diameter=row["diameter_m"],
                length=row["length_m"],
                note=row["note"],
                source=row["source"] if own else citations.get(row["source"], row["source"]),
            )
            for table, own in (("published_springs", False), ("measured_springs", True))
            for row in self.table(table)
        )

    def _records(self, kind: type[Record], table: str, **wanted: object) -> tuple[Record, ...]:
        return tuple(
            kind(**{each.name: row[each.name] for each in fields(kind)})
            for row in self.table(table)
            if wanted.items() <= row.items()
        )
