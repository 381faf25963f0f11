"""From a saved requirement back to inputs, to check it and to fill in the form with it."""

import math
from dataclasses import replace
from typing import Any

from designers.errors import InputError
from designers.requirement import Requirement
from kb.catalog.display import show_as
from kb.request import FIELDS, Query, requirement_to_dict, resolve
from kb.studies.study import Study

_DIGITS = 12


def settings_of(query: Query) -> dict[str, Any]:
    """Inputs for all but a curve, leaving out those at their defaults."""
    requirement = query.requirement
    record, defaults = requirement_to_dict(requirement), requirement_to_dict(Requirement(1.0, 1.0))
    loads = ("force_N", "stroke_m") if requirement.straight else ("torque_Nm", "deflection_rad")
    inputs: dict[str, Any] = {}
    for key, value in record.items():
        name = key if key in FIELDS else key.rpartition("_")[0]
        is_setting = name in FIELDS and FIELDS[name].group != "Load" and value != defaults[key]
        if is_setting or key in loads:
            inputs[name] = value if isinstance(value, bool) else show_as(key, value, "si", _DIGITS)
    choices = {"material": list(query.materials), "family": list(query.families)}
    return inputs | {name: chosen for name, chosen in choices.items() if chosen}


def inputs_of(study: Study) -> dict[str, Any]:
    """As typed if that still means the same, else from the requirement, less a tabled curve."""
    try:
        if resolve(study.inputs) == study.query:
            return dict(study.inputs)
    except InputError:
        pass
    inputs = settings_of(study.query)
    if curve := study.query.requirement.curve:
        del inputs["torque"]
        if powers := curve.wanted[0].coefficients:
            per_degree = [each * math.radians(1) ** power for power, each in enumerate(powers, 1)]
            return inputs | {"polynomial": ", ".join(f"{each:.{_DIGITS}g}" for each in per_degree)}
        del inputs["deflection"]
    return inputs


def check_query(query: Query) -> None:
    """Holds a requirement from a file to the limits of a typed one."""
    plain = replace(query.requirement, curve=None)
    if plain.travel <= 0:
        raise InputError("stroke" if plain.straight else "deflection", "must be above zero.")
    resolve(settings_of(replace(query, requirement=plain)))
