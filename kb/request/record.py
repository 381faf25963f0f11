"""A requirement as JSON, in SI with the unit in the key, and back without loss."""

import math
from collections.abc import Mapping
from typing import Any

from designers.curve import Branch, TargetCurve
from designers.requirement import Duty, Limits, Manufacturing, Requirement

_LIMITS = {
    "max_mass": "max_mass_kg",
    "max_volume": "max_volume_m3",
    "max_diameter": "max_diameter_m",
    "max_length": "max_length_m",
    "min_bore": "min_bore_m",
    "curve_tolerance": "curve_tolerance",
}
_DUTY = {
    "cycles": "cycles",
    "safety_factor": "safety_factor",
    "one_way": "one_way",
    "design_stress": "design_stress_Pa",
    "stress_basis": "stress_basis",
}
_MAKING = {
    "min_feature": "min_feature_m",
    "min_gap": "min_gap_m",
    "max_aspect": "max_aspect",
    "tolerance": "cut_tolerance_m",
}
_ROTARY = ("torque_Nm", "deflection_rad", "stiffness_Nm_per_rad")
_STRAIGHT = ("force_N", "stroke_m", "stiffness_N_per_m")


def requirement_to_dict(requirement: Requirement) -> dict[str, Any]:
    """A limit that is not set is null."""
    figures = (requirement.load, requirement.travel, requirement.stiffness)
    record: dict[str, Any] = dict(
        zip(_STRAIGHT if requirement.straight else _ROTARY, figures, strict=True)
    )
    record["energy_J"] = requirement.energy
    for part, keys in (
        (requirement.limits, _LIMITS),
        (requirement.duty, _DUTY),
        (requirement.making, _MAKING),
    ):
        for name, key in keys.items():
            value = getattr(part, name)
            record[key] = None if value == math.inf else value
    record |= {"by": requirement.objective, "max_count": requirement.max_count}
    if curve := requirement.curve:
        record["curve"] = {
            "wanted": [_branch_to_dict(branch) for branch in curve.wanted],
            "stiffening": [_branch_to_dict(branch) for branch in curve.stiffening],
            "stiffening_error": curve.error(curve.stiffening),
            "rest_angle_rad": curve.rest_angle,
            "points_rad_Nm": [list(point) for point in curve.points],
            "notes": list(curve.notes),
        }
    return record


def requirement_from_dict(record: Mapping[str, Any]) -> Requirement:
    """The inverse of `requirement_to_dict`. It trusts the record's values."""

    def read(keys: Mapping[str, str]) -> dict[str, Any]:
        return {name: record[key] for name, key in keys.items() if record.get(key) is not None}

    straight = _STRAIGHT[0] in record
    load, travel, _ = _STRAIGHT if straight else _ROTARY
    curve = record.get("curve")
    return Requirement(
        load=record[load],
        travel=record[travel],
        straight=straight,
        curve=_curve_from_dict(curve) if curve else None,
        limits=Limits(**read(_LIMITS)),
        duty=Duty(**read(_DUTY)),
        making=Manufacturing(**read(_MAKING)),
        objective=record["by"],
        max_count=record["max_count"],
    )


def _branch_to_dict(branch: Branch) -> dict[str, list[float]]:
    return {
        "angles_rad": list(branch.angles),
        "torques_Nm": list(branch.torques),
        "coefficients_SI": list(branch.coefficients),
    }


def _curve_from_dict(record: Mapping[str, Any]) -> TargetCurve:
    def branches(key: str) -> tuple[Branch, ...]:
        return tuple(
            Branch(*(tuple(each[name]) for name in ("angles_rad", "torques_Nm", "coefficients_SI")))
            for each in record[key]
        )

    return TargetCurve(
        wanted=branches("wanted"),
        stiffening=branches("stiffening"),
        rest_angle=record["rest_angle_rad"],
        points=tuple((angle, torque) for angle, torque in record["points_rad_Nm"]),
        notes=tuple(record["notes"]),
    )
