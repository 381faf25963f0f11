"""Reading the catalog. Every call sees the file as it is now, so an edited row counts at once."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any, TypeVar

from sqlalchemy.orm import Session

from designers.candidate import Evidence
from designers.errors import unknown_name
from designers.hardware import HardwareMaterials
from designers.material import Material
from kb.catalog.cache import current_rows
from kb.catalog.connection import reader, writer
from kb.catalog.convert import material_fault, measured_evidence, stored_energy, to_material
from kb.catalog.errors import CatalogError, explained
from kb.catalog.location import database_path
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
        with explained(self.path):
            return current_rows(self.path, name)

    def material_rows(self) -> dict[str, dict[str, Any]]:
        """By id: the seeded ones, then the user's, which wins if a later release takes its id."""
        return {row["id"]: row for row in self.table("materials") + self.table("user_materials")}

    def materials(self) -> tuple[Material, ...]:
        sizes = sorted(row["diameter_m"] for row in self.table("wire_sizes"))
        return tuple(self._material(row, sizes) for row in self.material_rows().values())

    def hardware(self) -> HardwareMaterials:
        by_role = {row["hardware_role"]: row for row in self.table("materials")}
        for role in ("light", "hard"):
            if not by_role.get(role, {}).get("yield_strength_Pa"):
                problem = f"needs a material with a yield strength and the hardware_role {role!r}."
                raise CatalogError(self.path, problem)
        return HardwareMaterials(self._material(by_role["light"]), self._material(by_role["hard"]))

    def _material(self, row: dict[str, Any], wire_sizes: Sequence[float] = ()) -> Material:
        if fault := material_fault(row):
            raise CatalogError(self.path, f"has a bad row for the material {row['id']}: {fault}.")
        return to_material(row, wire_sizes)

    def spring_types(self) -> tuple[SpringType, ...]:
        kinds = self._records(SpringType, "spring_types")
        return tuple(sorted(kinds, key=lambda kind: kind.position))

    def evidence(self, family_id: str) -> tuple[Evidence, ...]:
        """The project's checks, then the user's measurements."""
        own = [row for row in self.table("measured_springs") if row["family"] == family_id]
        seeded = self._records(Evidence, "evidence", family=family_id)
        return (*seeded, *filter(None, map(measured_evidence, own)))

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
                energy=stored_energy(row, own=own),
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
