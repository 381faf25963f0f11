"""Candidates and rankings as JSON: SI, with the unit in the key."""

from dataclasses import asdict
from typing import Any

from designers.candidate import Candidate, unit_key
from designers.families import load_family
from designers.requirement import Requirement
from kb.ranking.entrants import Excluded
from kb.ranking.explain import load_units, verdict, why
from kb.ranking.rank import Ranking
from kb.request import requirement_to_dict

_RELAX_KEYS = ("family", "limit", "allowed", "needed", "unit")


def candidate_to_dict(candidate: Candidate, requirement: Requirement) -> dict[str, Any]:
    material = candidate.material
    return {
        "family": candidate.family,
        "feasible": candidate.feasible,
        "applies": True,
        "count": candidate.count,
        "sets": candidate.sets,
        "material": {
            "id": material.id,
            "youngs_modulus_Pa": material.youngs_modulus,
            "shear_modulus_Pa": material.shear_modulus,
            "density_kg_per_m3": material.density,
        },
        "mass_kg": candidate.mass,
        "spring_mass_kg": candidate.spring_mass,
        "hardware": [
            {"name": item.name, "mass_kg": item.mass, "rule": item.rule}
            for item in candidate.hardware
        ],
        "volume_m3": candidate.volume,
        "diameter_m": candidate.diameter,
        "length_m": candidate.length,
        _stiffness_key(requirement): candidate.stiffness,
        "energy_J": candidate.energy,
        "stress_Pa": candidate.stress,
        "allowable_Pa": candidate.allowable,
        "curve_error": candidate.curve_error,
        "parameters": _parameters(candidate),
        "limited_by": candidate.limited_by,
        "violations": [asdict(each) for each in candidate.violations],
        "evidence": [asdict(each) for each in candidate.evidence],
        "notes": list(candidate.notes),
    }


def excluded_to_dict(excluded: Excluded, requirement: Requirement) -> dict[str, Any]:
    """The keys of a candidate, with null for all that a family with no design lacks."""
    lacking = (
        "count", "sets", "material", "mass_kg", "spring_mass_kg", "volume_m3", "diameter_m",
        "length_m", _stiffness_key(requirement), "energy_J", "stress_Pa", "allowable_Pa",
        "curve_error",
    )  # fmt: skip
    return {
        "family": excluded.family,
        "feasible": False,
        "applies": False,
        **dict.fromkeys(lacking),
        "hardware": [],
        "parameters": {},
        "limited_by": "does not apply",
        "violations": [],
        "evidence": [],
        "notes": [excluded.reason],
        "why": excluded.reason,
    }


def ranking_to_dict(ranking: Ranking) -> dict[str, Any]:
    requirement, relaxation = ranking.requirement, ranking.relaxation
    sized = [
        candidate_to_dict(each, requirement) | {"why": why(each, ranking)}
        for each in ranking.candidates
    ]
    return {
        "requirement": requirement_to_dict(requirement),
        "verdict": verdict(ranking),
        "relax": {key: getattr(relaxation, key) for key in _RELAX_KEYS} if relaxation else None,
        "candidates": sized + [excluded_to_dict(each, requirement) for each in ranking.excluded],
        "stock": [each.to_dict() for each in ranking.stock],
        "measured": [dict(each) for each in ranking.measured],
    }


def _stiffness_key(requirement: Requirement) -> str:
    return unit_key("stiffness", load_units(requirement)[2])


def _parameters(candidate: Candidate) -> dict[str, Any]:
    record = {}
    for declared in load_family(candidate.family).parameters:
        if declared.name not in candidate.parameters:
            continue
        value = candidate.parameters[declared.name]
        if declared.columns:
            value = [
                {unit_key(name, unit): row[name] for name, unit in declared.columns if name in row}
                for row in value
            ]
        record[declared.key] = value
    return record
