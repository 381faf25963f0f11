"""A study as versioned JSON."""

import json
import math
from collections import Counter
from datetime import UTC, datetime
from itertools import pairwise
from pathlib import Path
from typing import Any

from designers.curve import Branch
from designers.errors import InputError
from designers.requirement import Requirement
from kb.own import checked_text
from kb.request import FIELDS, Query, requirement_from_dict, requirement_to_dict
from kb.studies.inputs import check_query
from kb.studies.shape import Maybe, check, check_printable
from kb.studies.study import Record, Study, checked_name

FORMAT = "springkb-study"
FORMAT_VERSION = 1
MOST_BYTES = 50_000_000

_FIGURES = ("mass_kg", "spring_mass_kg", "volume_m3", "diameter_m", "length_m", "count", "sets")
_CANDIDATE = {
    "family": str,
    "feasible": bool,
    "material": Maybe({"id": str}),
    **dict.fromkeys((*_FIGURES, "curve_error"), Maybe(float)),
    "parameters": dict,
    "violations": [{"limit": str}],
    "why": str,
}
_STUDY = {
    "name": str,
    "saved_at": str,
    "notes": str,
    "versions": {str: str},
    "inputs": dict,
    "requirement": dict,
    "choice": {"materials": [str], "families": [str], "all_materials": bool},
    "materials": {str: dict},
    "verdict": str,
    "candidates": [_CANDIDATE],
}
_BRANCH = {"angles_rad": [float], "torques_Nm": [float], "coefficients_SI": [float]}
_CURVE = {
    "wanted": [_BRANCH],
    "stiffening": [_BRANCH],
    "rest_angle_rad": float,
    "points_rad_Nm": [[float]],
    "notes": [str],
}


def study_to_dict(study: Study) -> Record:
    return {
        "format": FORMAT,
        "format_version": FORMAT_VERSION,
        "name": study.name,
        "saved_at": study.saved_at,
        "notes": study.notes,
        "versions": study.versions,
        "inputs": study.inputs,
        "requirement": requirement_to_dict(study.query.requirement),
        "choice": {
            "materials": list(study.query.materials),
            "families": list(study.query.families),
            "all_materials": study.all_materials,
        },
        "materials": study.materials,
        "verdict": study.verdict,
        "candidates": study.candidates,
    }


def study_from_dict(record: Record) -> Study:
    """The inverse of `study_to_dict`. It trusts the record."""
    choice = record["choice"]
    requirement = requirement_from_dict(record["requirement"])
    return Study(
        name=record["name"],
        saved_at=record["saved_at"],
        notes=record["notes"],
        versions=record["versions"],
        inputs=record["inputs"],
        query=Query(requirement, tuple(choice["materials"]), tuple(choice["families"])),
        all_materials=choice["all_materials"],
        materials=record["materials"],
        verdict=record["verdict"],
        candidates=record["candidates"],
    )


def read_study(source: Path | tuple[str, bytes]) -> Study:
    """A study from a path, or from a file's name and content, with every value checked."""
    name, content = source if isinstance(source, tuple) else (source.name, _content(source))
    try:
        return _checked(_parsed(content))
    except InputError as error:
        where = "" if error.field == "file" else f"{error.field} "
        raise InputError("file", f"{name!r}: {where}{error.problem}") from error


def _content(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(MOST_BYTES + 1)
    except OSError as error:
        raise InputError("file", f"cannot read {str(path)!r}: {error.strerror}.") from error


def _parsed(content: bytes) -> Any:
    if len(content) > MOST_BYTES:
        raise InputError("file", "it is over 50 MB, which no study is.")
    try:
        text = content.decode(json.detect_encoding(content))
        return json.loads(text.strip("\ufeff\x1a\0"), object_pairs_hook=_without_twins)
    except UnicodeDecodeError as error:
        raise InputError(
            "file",
            f"it is not UTF-8 or UTF-16 text (byte {error.start}). Save it as UTF-8, or export "
            "the study again.",
        ) from error
    except json.JSONDecodeError as error:
        raise InputError(
            "file",
            f"it is not JSON, or is cut short: {error.msg} at line {error.lineno}, column "
            f"{error.colno}. Mend that, or export the study again.",
        ) from error
    except InputError:
        raise
    except (RecursionError, ValueError) as error:
        raise InputError("file", "it is not a study. Export the study again.") from error


def _without_twins(pairs: list[tuple[str, Any]]) -> Record:
    for key, times in Counter(key for key, _ in pairs).items():
        if times > 1:
            raise InputError("file", f"the key {key[:60]!r} is there twice. Keep one.")
    return dict(pairs)


def _checked(record: Any) -> Study:
    if not isinstance(record, dict) or record.get("format") != FORMAT:
        raise InputError("file", "it is not a study. Make one with `springkb study export`.")
    check(record, {"format_version": float}, "")
    if record["format_version"] != FORMAT_VERSION:
        raise InputError(
            "file",
            f"it is in format version {record['format_version']}, and this springkb reads "
            f"version {FORMAT_VERSION}. Upgrade springkb.",
        )
    check_printable(record)
    check(record, _STUDY, "")
    _check_requirement(record["requirement"])
    _check_results(record)
    study = study_from_dict(
        record
        | {
            "name": checked_name(record["name"]),
            "notes": checked_text("notes", record["notes"], lines=True),
            "saved_at": _in_utc(record["saved_at"]),
            "requirement": record["requirement"] | {"max_count": _count(record["requirement"])},
            "inputs": {key: each for key, each in record["inputs"].items() if _typed(key, each)},
        }
    )
    check_query(study.query)
    _check_curve(study.query.requirement)
    _check_rate(record["requirement"], study.query.requirement)
    return study


def _typed(key: str, value: Any) -> bool:
    """Inputs only fill in the form, and a file from outside must never name one of ours."""
    items = value if isinstance(value, list) else [value]
    is_plain = all(isinstance(each, str | int | float) for each in items)
    return key in FIELDS and key != "profile" and is_plain


def _count(record: Record) -> float:
    count: float = record["max_count"]
    return int(count) if count == int(count) else count


def _in_utc(text: str) -> str:
    try:
        time = datetime.fromisoformat(text)
        time = time.replace(tzinfo=time.tzinfo or UTC).astimezone(UTC)
    except (ValueError, OverflowError) as error:
        raise InputError(
            "saved_at", f"must be a time such as 2026-01-31T14:00:00+00:00, not {text[:60]!r}."
        ) from error
    return time.isoformat(timespec="seconds")


def _check_requirement(record: Record) -> None:
    example = requirement_to_dict(Requirement(1.0, 1.0, straight="force_N" in record))
    shape: Record = {
        key: type(value)
        if isinstance(value, str | bool)
        else float
        if value is not None
        else Maybe(float)
        for key, value in example.items()
    }
    check(record, shape | ({"curve": _CURVE} if "curve" in record else {}), "requirement")
    for key in record.keys() - shape.keys() - {"curve"}:
        raise InputError(f"requirement.{key}", "is not known, and would be ignored. Take it out.")
    for key in ("stress_basis", "by"):
        if record[key] not in FIELDS[key].choices:
            raise InputError(f"requirement.{key}", f"must be {' or '.join(FIELDS[key].choices)}.")
    if any(len(point) != 2 for point in record.get("curve", {}).get("points_rad_Nm", ())):
        raise InputError("requirement.curve.points_rad_Nm", "must be pairs of angle and torque.")


def _check_results(record: Record) -> None:
    for id, values in record["materials"].items():
        points = values.get("tensile_points_m_Pa", [])
        check(points, [[float]], f"materials.{id}.tensile_points_m_Pa")
        if any(len(point) != 2 for point in points):
            raise InputError(f"materials.{id}.tensile_points_m_Pa", "must be pairs.")
    for index, candidate in enumerate(record["candidates"]):
        if candidate["feasible"] or candidate["material"]:
            sized = {"material": dict, **dict.fromkeys(_FIGURES, float)}
            check(candidate, sized, f"candidates[{index}]")


def _check_curve(requirement: Requirement) -> None:
    if not (curve := requirement.curve):
        return
    is_sound = (
        not requirement.straight
        and 1 <= len(curve.wanted) <= 2
        and 1 <= len(curve.stiffening) <= 2
        and all(map(_is_sound, curve.wanted + curve.stiffening))
        and math.isclose(curve.peak_torque, requirement.load, rel_tol=1e-6)
        and math.isclose(curve.deflection, requirement.travel, rel_tol=1e-6)
    )
    if not is_sound:
        raise InputError(
            "requirement.curve",
            "must have one or two branches that rise from (0, 0) to the requirement's torque and "
            "deflection. Export the study again.",
        )


def _is_sound(branch: Branch) -> bool:
    return (
        len(branch.angles) == len(branch.torques) >= 2
        and branch.angles[0] == 0
        and all(first < second for first, second in pairwise(branch.angles))
        and abs(branch.torques[0]) <= 1e-9 * branch.peak_torque
        and 0 < branch.peak_torque < 1e7
        and len(branch.coefficients) <= 20
        and math.isclose(branch.torque(branch.deflection), branch.torques[-1], rel_tol=1e-6)
    )


def _check_rate(record: Record, requirement: Requirement) -> None:
    key = "stiffness_N_per_m" if requirement.straight else "stiffness_Nm_per_rad"
    if not math.isclose(record[key], requirement.stiffness, rel_tol=1e-3):
        raise InputError(
            f"requirement.{key}",
            f"is {record[key]:g}, but the load and travel give {requirement.stiffness:g}. "
            "To change a requirement, save a new study.",
        )
