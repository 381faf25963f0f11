"""The load of a requirement: a rate, a straight-line force, or a curve."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from designers.curve import TargetCurve
from designers.errors import InputError
from designers.requirement import Requirement
from kb import units
from kb.request.fields import FIELDS
from kb.request.values import checked, quantity, quoted, within

_AGREEMENT = 0.01  # of three values that should agree
_FILE = tuple(name for name, field in FIELDS.items() if field.group == "Curve file")
_RESOLUTION = tuple(name for name, each in FIELDS.items() if each.group == "Curve from resolution")
_LOADS = tuple(name for name, field in FIELDS.items() if field.group == "Load")


def load_of(given: Mapping[str, Any]) -> Requirement:
    """A requirement that has only its load set."""
    if "profile" in given:
        _only(given, "a profile", "profile", *_FILE)
        return _curved(_profile(given), given, "profile")
    if "polynomial" in given:
        _only(given, "a polynomial", "polynomial", "deflection")
        return _curved(_polynomial(given), given, "polynomial")
    if given.keys() & _RESOLUTION:
        _only(given, "a curve from resolution", "torque", *_RESOLUTION)
        return _curved(_resolution(given), given, "encoder_step")
    if given.keys() & {"force", "stroke"}:
        _only(given, "a straight-line load", "force", "stroke", "stiffness")
        return Requirement(*_two_of_three(given, "force", "stroke"), straight=True)
    _only(given, "a torque and deflection without a profile", "torque", "deflection", "stiffness")
    return Requirement(*_two_of_three(given, "torque", "deflection"))


def _only(given: Mapping[str, Any], load: str, *allowed: str) -> None:
    for name in (*_LOADS, *_FILE, *_RESOLUTION):
        if name in given and name not in allowed:
            raise InputError(
                name, f"{quoted(given[name])} does not go with {load}. Leave one of them out."
            )


def _two_of_three(
    given: Mapping[str, Any], load_name: str, travel_name: str
) -> tuple[float, float]:
    load, travel = quantity(given, load_name), quantity(given, travel_name)
    load_unit, travel_unit = FIELDS[load_name].unit or "", FIELDS[travel_name].unit or ""
    rate_unit: Any = "N_per_m" if load_name == "force" else "Nm_per_rad"
    rate = None
    if "stiffness" in given:
        parsed = units.parse(given["stiffness"], units.KIND_OF_UNIT[rate_unit], "stiffness")
        rate = within("stiffness", parsed, rate_unit, 1e-7, 1e11, quoted(given["stiffness"]))
    if load and travel:
        if rate and abs(load / travel / rate - 1) > _AGREEMENT:
            raise InputError(
                "stiffness",
                f"{quoted(given['stiffness'])} contradicts the {load_name} and {travel_name}, "
                f"which give {units.show(load / travel, rate_unit)}. Give any two of the three.",
            )
        return load, travel
    if load and rate:
        said = f"{units.show(load / rate, travel_unit)}, from the {load_name} and stiffness,"
        return load, checked(travel_name, load / rate, said)
    if travel and rate:
        said = f"{units.show(rate * travel, load_unit)}, from the stiffness and {travel_name},"
        return checked(load_name, rate * travel, said), travel
    raise InputError(
        travel_name if load else load_name,
        "is missing. Give any two of torque, deflection and stiffness; or force and stroke; "
        "or a profile; or a polynomial and deflection.",
    )


def _needed(given: Mapping[str, Any], name: str, purpose: str) -> float:
    value = quantity(given, name)
    if value is None:
        raise InputError(name, f"is missing. {purpose} needs it.")
    return value


def _profile(given: Mapping[str, Any]) -> TargetCurve:
    from kb.curves import from_profile

    source = given["profile"]
    return from_profile(
        source if isinstance(source, tuple) else Path(source),
        **{name: given[name] for name in _FILE if name in given},
    )


def _polynomial(given: Mapping[str, Any]) -> TargetCurve:
    from kb.curves import from_polynomial

    return from_polynomial(given["polynomial"], _needed(given, "deflection", "A polynomial"))


def _resolution(given: Mapping[str, Any]) -> TargetCurve:
    from kb.curves import from_resolution

    names = ("torque", "torque_resolution", "relative_resolution", "encoder_step")
    torque, absolute, relative, step = (
        _needed(given, name, "A curve from resolution") for name in names
    )
    bandwidth, inertia = (
        units.parse(given["bandwidth"], "frequency", "bandwidth") if "bandwidth" in given else None,
        units.parse(given["inertia"], "inertia", "inertia") if "inertia" in given else None,
    )
    return from_resolution(torque, absolute, relative, step, bandwidth, inertia)


def _curved(curve: TargetCurve, given: Mapping[str, Any], field: str) -> Requirement:
    if given.get("one_way") and len(curve.wanted) > 1:
        curve = replace(
            curve,
            wanted=curve.wanted[:1],
            stiffening=curve.stiffening[:1],
            notes=(*curve.notes, "The duty is one way, so only the positive direction is used."),
        )
    for name, value in (("torque", curve.peak_torque), ("deflection", curve.deflection)):
        limits = FIELDS[name]
        unit = limits.unit or ""
        said = f"its {name} of {units.show(value, unit)}"
        within(field, value, unit, limits.low, limits.high, said)
    return Requirement(curve.peak_torque, curve.deflection, curve=curve)
