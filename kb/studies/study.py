"""A study, and running one."""

import json
import platform
from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from importlib.metadata import version
from typing import Any

from designers.errors import InputError
from kb.catalog import Catalog
from kb.catalog.prepare import revisions
from kb.catalog.seed import files_digest
from kb.output import json_text
from kb.own import MATERIALS, checked_text
from kb.ranking import Ranking, rank, ranking_to_dict
from kb.request import FIELDS, Query

Record = dict[str, Any]

# What the sizing reads of a material's row.
MATERIAL_VALUES = (
    *(
        entry.column
        for entry in MATERIALS.entries
        if entry.column not in ("id", "poissons_ratio", "source", "note")
    ),
    "tensile_law",
    "hardware_role",
)


@dataclass(frozen=True)
class Study:
    """Results are kept as they were printed, so a study opens the same under any later model."""

    name: str
    saved_at: str  # ISO 8601, UTC
    notes: str
    versions: dict[str, str]
    inputs: Record  # as typed, but for a curve's file: the curve itself is in `query`
    query: Query
    all_materials: bool
    materials: dict[str, Record]  # every one that was tried, and the hardware's, by id
    verdict: str
    candidates: list[Record]

    @property
    def winner(self) -> Record | None:
        return next((each for each in self.candidates if each["feasible"]), None)


def checked_name(name: str) -> str:
    if checked := checked_text("name", name):
        return checked
    raise InputError("name", "is empty. Give the study a name.")


def run(
    catalog: Catalog,
    name: str,
    query: Query,
    inputs: Mapping[str, Any],
    notes: str = "",
    *,
    all_materials: bool = False,
) -> Study:
    """Ranks the query with today's catalog. Nothing is saved."""
    name, notes = checked_name(name), checked_text("notes", notes, lines=True)
    ranking = rank(catalog, query, all_materials=all_materials)
    results = json.loads(json_text(ranking_to_dict(ranking)))
    typed = {
        key: list(value) if isinstance(value, tuple) else value
        for key, value in inputs.items()
        if value is not None and key != "profile" and FIELDS[key].group != "Curve file"
    }
    return Study(
        name=name,
        saved_at=datetime.now(UTC).isoformat(timespec="seconds"),
        notes=notes,
        versions={
            "springkb": version("springkb"),
            "catalog_data": files_digest()[:12],
            "schema": revisions()[-1],
            "python": platform.python_version(),
            "numpy": version("numpy"),
        },
        inputs=typed,
        query=query,
        all_materials=all_materials,
        materials=_material_values(catalog, ranking),
        verdict=results["verdict"],
        candidates=results["candidates"],
    )


def rerun(catalog: Catalog, study: Study) -> Study:
    """The same question, put to today's models and catalog. Nothing is saved."""
    known = catalog.material_rows()
    named = study.query.materials
    left = tuple(each for each in named if each in known)
    if named and not left:
        raise InputError(
            "material",
            f"the study tries only {', '.join(named)}, which this catalog lacks. "
            "Add it, with the values in the study's export, and rerun.",
        )
    query = replace(study.query, materials=left)
    return run(
        catalog, study.name, query, study.inputs, study.notes, all_materials=study.all_materials
    )


def _material_values(catalog: Catalog, ranking: Ranking) -> dict[str, Record]:
    tried = {material.id for entrant in ranking.entrants for material in entrant.materials}
    return {
        id: {key: row[key] for key in MATERIAL_VALUES if row.get(key) is not None}
        for id, row in catalog.material_rows().items()
        if id in tried or row.get("hardware_role")
    }
