"""What the search chooses among: a row for each plan and material, and the ranges of its sizes."""

from functools import lru_cache

import numpy as np

from designers.curve import Branch, TargetCurve
from designers.errors import InputError
from designers.families.progressive_flexure.bowing import harmless_sags, slack
from designers.families.progressive_flexure.layout import MOST_DEFLECTION, MOST_STOUTNESS
from designers.families.progressive_flexure.refine import Plan, choices
from designers.families.progressive_flexure.split import MOST_GROUPS
from designers.family import Problem
from designers.flexure import rules
from designers.hardware import shaft_radius
from designers.material import Material
from designers.search.model import Cases, Span
from scaling.arrays import Array, Values

# What leads the names of each branch's parameters and bounds.
SIDES = ("", "reverse_")
FEWEST_REPEATS, MOST_REPEATS = 2, 24


def curve_of(problem: Problem) -> TargetCurve:
    if problem.requirement.curve is None:
        raise InputError(
            "family", "progressive-flexure needs a curve. Give one, or another family."
        )
    return problem.requirement.curve


def check_pins(problem: Problem) -> None:
    branches = len(curve_of(problem).wanted)
    for name in problem.pins:
        if name.startswith(SIDES[1]) and branches == 1:
            raise InputError(
                "set",
                f"{name} is for a curve whose directions differ, and this one's do not. "
                f"Pin {name.removeprefix(SIDES[1])} instead.",
            )


def plans_for(problem: Problem) -> tuple[tuple[Plan, ...], ...]:
    pinned = problem.pins.get("stages")
    return choices(curve_of(problem), None if pinned is None else int(pinned))


def most_pressure(material: Material, problem: Problem) -> float:
    yields = [each.static_strength("bending") for each in (material, problem.hardware.hard)]
    return float(rules.shakedown_pressure(min(yields)))


def retreats(problem: Problem) -> list[float]:
    """For each branch, how far the cam turns the other way."""
    deflections = [each.deflection for each in curve_of(problem).wanted]
    return deflections[::-1] if problem.requirement.both_ways or len(deflections) > 1 else [0.0]


def options(problem: Problem, material: Material) -> dict[str, Values]:
    requirement, curve, found = problem.requirement, curve_of(problem), plans_for(problem)
    _, hard = problem.hardware.rated(requirement)
    columns: dict[str, Values] = {
        "plan": np.arange(len(found)),
        "copies": 2 if requirement.both_ways and len(curve.wanted) == 1 else 1,  # of each set
        "wanted_torque": curve.peak_torque,
        "peak_torque": np.array([max(p.split.torques.sum() for p in plans) for plans in found]),
        "energy": np.array([max(p.split.energy for p in plans) for plans in found]),
        "allowable": material.allowable("bending", requirement.duty, reversing=False),
        "most_pressure": most_pressure(material, problem),
        "shaft_radius": shaft_radius(
            curve.peak_torque, hard.shear_allowable, requirement.limits.min_bore
        ),
        "fewest_discs": problem.counts[0],
        "most_discs": problem.counts[-1],
    }
    for side, wanted, retreat, plans in zip(
        SIDES, curve.wanted, retreats(problem), zip(*found, strict=True), strict=False
    ):
        columns |= {f"{side}deflection": wanted.deflection, f"{side}retreat": retreat}
        for name, values in _plan_columns(plans, wanted, curve.peak_torque).items():
            columns[side + name] = values
    return columns


@lru_cache(maxsize=8)
def _plan_columns(plans: tuple[Plan, ...], wanted: Branch, peak_torque: float) -> dict[str, Array]:
    rows = []
    for plan in plans:
        split, groups = plan.split, len(plan.counts)
        error = plan.error * peak_torque + slack(split)
        harmless = harmless_sags(split, wanted, error)
        row = {"error": error}
        for group in range(MOST_GROUPS):
            # A plan with fewer groups repeats its last, with no flexures.
            index = min(group, groups - 1)
            row[f"flexures_{group}"] = plan.counts[index] * (group < groups)
            row[f"engages_at_{group}"] = split.engages_at[index]
            row[f"torque_{group}"] = split.torques[index] / plan.counts[index]
            row[f"harmless_sag_{group}"] = harmless[index]
        rows.append(row)
    return {name: np.array([row[name] for row in rows]) for name in rows[0]}


def sides_of(cases: Cases) -> list[str]:
    return [side for side in SIDES if f"{side}deflection" in cases.options]


def spans(cases: Cases) -> dict[str, Span]:
    making, known, found = cases.making, cases.options, {}
    strain = known["allowable"] / cases.youngs_modulus
    for side in sides_of(cases):
        angle = np.minimum(known[f"{side}deflection"], MOST_DEFLECTION)
        least = np.maximum(known["shaft_radius"] + 2 * making.min_gap, making.min_gap / angle)
        # The side of a cube of this material that stores the energy.
        cube = np.cbrt(6 * known["energy"] / (strain * known["allowable"]))
        found[f"{side}contact_radius"] = Span(least, np.maximum(10 * least, 5 * cube))
        if f"{side}thickness" in cases.pins:
            found[f"{side}repeats"] = Span(FEWEST_REPEATS, MOST_REPEATS, integer=True)
            found["count"] = Span(known["fewest_discs"], known["most_discs"], integer=True)
        else:
            # Of a flexure with the first group's travel: its root's width over its length.
            found[f"{side}stoutness"] = Span(0.02, MOST_STOUTNESS)
        if f"{side}root_radius" not in cases.pins:
            # The length over that of the longest flexure that the groups need by themselves.
            found[f"{side}length_ratio"] = Span(0.95, 4.0 if cases.pins else 1.5)
    return found
