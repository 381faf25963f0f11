"""What differs between two studies, or between a study and its rerun."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal

from kb.request import requirement_to_dict
from kb.studies.study import Record, Study

Section = Literal["requirement", "versions", "materials", "results"]

_ROUNDING = 1e-6  # other machines' arithmetic differs in the last digits
_RESULTS = (
    "feasible", "count", "sets", "mass_kg", "spring_mass_kg", "volume_m3", "diameter_m",
    "length_m", "curve_error", "stress_Pa", "allowable_Pa", "limited_by",
)  # fmt: skip


@dataclass(frozen=True)
class Change:
    section: Section
    subject: str  # the material or the candidate; empty in the other sections
    key: str  # with its unit
    before: Any
    after: Any


@dataclass(frozen=True)
class Pair:
    """One family's candidate in each study, with its place if it fits."""

    subject: str
    before: Record | None
    after: Record | None


@dataclass(frozen=True)
class Comparison:
    first: Study
    second: Study
    pairs: tuple[Pair, ...]
    changes: tuple[Change, ...]

    @property
    def results_changed(self) -> bool:
        return any(change.section == "results" for change in self.changes)


def compare(first: Study, second: Study) -> Comparison:
    by_material = first.all_materials and second.all_materials
    before, after = (_placed(study, by_material) for study in (first, second))
    pairs = tuple(Pair(each, before.get(each), after.get(each)) for each in after | before)
    changes = [
        *_differences("requirement", "", _asked(first), _asked(second)),
        *_curve_change(first, second),
        *_differences("versions", "", first.versions, second.versions),
    ]
    for id in first.materials | second.materials:
        changes += _differences("materials", id, first.materials.get(id), second.materials.get(id))
    for pair in pairs:
        changes += _differences("results", pair.subject, _flat(pair.before), _flat(pair.after))
    return Comparison(first, second, pairs, tuple(changes))


def comparison_to_dict(comparison: Comparison) -> Record:
    def brief(study: Study) -> Record:
        return {key: getattr(study, key) for key in ("name", "saved_at", "verdict", "candidates")}

    return {
        "before": brief(comparison.first),
        "after": brief(comparison.second),
        "results_changed": comparison.results_changed,
        "changes": [vars(change) for change in comparison.changes],
    }


def _placed(study: Study, by_material: bool) -> dict[str, Record]:
    """Each family's best, or with `by_material` every candidate."""
    found: dict[str, Record] = {}
    for each in study.candidates:
        material = f", {each['material']['id']}" if by_material and each["material"] else ""
        place = len(found) + 1 if each["feasible"] else None
        found.setdefault(each["family"] + material, each | {"place": place})
    return found


def _asked(study: Study) -> Record:
    record = requirement_to_dict(study.query.requirement)
    record.pop("curve", None)
    chosen = {"materials": study.query.materials, "families": study.query.families}
    return record | {name: sorted(ids) or "all" for name, ids in chosen.items()}


def _curve_change(first: Study, second: Study) -> Iterator[Change]:
    before, after = first.query.requirement.curve, second.query.requirement.curve
    if (before and before.wanted) != (after and after.wanted):
        later = "another curve" if before else "a curve"
        yield Change(
            "requirement",
            "",
            "shape",
            "a curve" if before else "a line",
            later if after else "a line",
        )


def _flat(candidate: Record | None) -> Record | None:
    return candidate and {
        "place": candidate["place"],
        "material": candidate["material"] and candidate["material"]["id"],
        **{key: candidate.get(key) for key in _RESULTS},
        **candidate["parameters"],
    }


def _differences(
    section: Section, subject: str, before: Record | None, after: Record | None
) -> Iterator[Change]:
    if before is None or after is None:
        yield Change(section, subject, "included", before is not None, after is not None)
        return
    for key in before | after:
        if not _same(before.get(key), after.get(key)):
            yield Change(section, subject, key, before.get(key), after.get(key))


def _same(first: Any, second: Any) -> bool:
    if isinstance(first, list) and isinstance(second, list):
        return len(first) == len(second) and all(map(_same, first, second))
    if isinstance(first, dict) and isinstance(second, dict):
        return all(_same(first.get(key), second.get(key)) for key in first | second)
    if isinstance(first, int | float) and isinstance(second, int | float):
        return math.isclose(first, second, rel_tol=_ROUNDING)
    return bool(first == second)
