"""The spiral family: its parameters, its rows in the search, and its notes."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from designers.candidate import Candidate, Parameter
from designers.detail import Detail, Progress, no_progress
from designers.drawing import Drawing
from designers.errors import InputError
from designers.families.spiral import sizing
from designers.families.spiral.coil import LEAST_TURNS_CUT, Coil
from designers.families.spiral.layout import HARDWARE_RULES
from designers.family import Problem
from designers.hardware import shaft_radius
from designers.laws import SPIRAL_STRIP
from designers.material import Material
from designers.requirement import RATE_TOLERANCE
from designers.search import Cases, SearchedFamily, Sizing, Span
from scaling.arrays import Array, Values

_WOUND_NOTES = (
    "A clock spring wound from strip, with both ends clamped. An end that is only hooked sees up "
    "to twice the stress.",
    "One arm pushes its arbor sideways, so the joint's bearings must keep it centred.",
)
_CUT_NOTES = (
    "A disc cut from plate, each arm clamped at both ends. Its hub and rim count as spring mass.",
    "The rate needs the rim tight in its housing: held by its dowels alone, it is softer.",
)


class Spiral(SearchedFamily):
    id = "spiral"
    law = SPIRAL_STRIP
    forms = frozenset({"strip", "plate"})
    hardware_rules = HARDWARE_RULES
    parameters = (
        Parameter("arms", "", "1 is wound from strip; 2 or 3, cut from plate", 1, 3, integer=True),
        Parameter("thickness", "m", "Of the strip or arm, radially", 1e-5, 0.5),
        Parameter("width", "m", "Of one spring, along the axis", 1e-5, 2.0),
        Parameter("strip_length", "m", "Of one arm, between its clamps", 1e-4, 1e3),
        Parameter("inner_radius", "m", "Of the centre line at the inner clamp", 1e-4, 5.0),
        Parameter("outer_radius", "m", "Of the centre line at the outer clamp", 1e-4, 5.0),
        Parameter("turns", "", "Of one arm, at rest", LEAST_TURNS_CUT, sizing.MOST_TURNS),
    )

    def size_many(self, problems: Sequence[Problem]) -> list[Candidate]:
        return super().size_many([narrowed(problem) for problem in problems])

    def options(self, problem: Problem, material: Material) -> Mapping[str, Values]:
        requirement, arms = problem.requirement, _arm_choices(problem, material)
        duty, reversing = requirement.duty, requirement.both_ways
        allowable = {
            cut: material.allowable("bending" if cut else "spiral-strip", duty, reversing=reversing)
            for cut in {each > 1 for each in arms}
        }
        hard = problem.hardware.rated(requirement)[1]
        pinned = "turns" in problem.pins
        rows = [
            (each, allowable[each > 1], *band)
            for each in arms
            for band in sizing.TURN_BANDS[each > 1][: 1 if pinned else None]
        ]
        names = ("arms", "allowable", "turns_from", "turns_to")
        return {
            **dict(zip(names, np.transpose(rows), strict=True)),
            "least_count": problem.counts[0],
            "most_count": problem.counts[-1],
            "least_shaft_radius": shaft_radius(
                requirement.load, hard.shear_allowable, requirement.limits.min_bore
            ),
        }

    def static_strength(self, material: Material, size: float | None = None) -> float:
        if "strip" not in material.forms:  # it can only be cut from plate
            return float(material.static_strength("bending"))
        return super().static_strength(material, size)

    def spans(self, cases: Cases) -> Mapping[str, Span]:
        return sizing.spans(cases)

    def evaluate(self, cases: Cases, free: Mapping[str, Array]) -> Sizing:
        return sizing.evaluate(cases, free)

    def annotate(self, candidate: Candidate, problem: Problem) -> Candidate:
        coil = Coil.of(candidate)
        notes: tuple[str, ...] = _CUT_NOTES if coil.cut else _WOUND_NOTES
        understressed = candidate.stress < 0.8 * candidate.allowable
        if not coil.cut and understressed and "coil_clearance" in candidate.limited_by:
            notes += ("Its coils never touch. A bought spring whose coils may rub can be smaller.",)
        if coil.wide_strip_stiffening(candidate.material.poissons_ratio) > RATE_TOLERANCE:
            notes += (
                "It is so wide for its curvature that it may be up to 10 % stiffer than rated.",
            )
        if not problem.requirement.both_ways:
            notes += ("Load it so that it winds up.",)
        return replace(candidate, notes=candidate.notes + notes)

    def sketch(self, candidate: Candidate, problem: Problem) -> Drawing:
        from designers.families.spiral.drawings import sketch

        return sketch(candidate, problem)

    def detail(
        self, problem: Problem, *, verify: bool = False, progress: Progress = no_progress
    ) -> Detail:
        from designers.families.spiral.detail import detail

        progress(0.0, "Sizing")
        return detail(self.size(problem), problem, verify, progress)


def _arm_choices(problem: Problem, material: Material) -> list[int]:
    return [
        arms
        for arms in (1, 2, 3)
        if ("strip" if arms == 1 else "plate") in material.forms
        and problem.pins.get("arms", arms) == arms
    ]


def narrowed(problem: Problem) -> Problem:
    """The problem with only the materials that suit its pins, which must agree with each other."""
    inner, outer = problem.pins.get("inner_radius"), problem.pins.get("outer_radius")
    if inner is not None and outer is not None and float(inner) >= float(outer):
        raise InputError(
            "inner_radius",
            f"{float(inner) * 1e3:g} mm is not inside outer_radius, {float(outer) * 1e3:g} mm. "
            "Make it smaller, or pin only one of them.",
        )
    usable = tuple(each for each in problem.materials if _arm_choices(problem, each))
    if not usable:
        arms = int(problem.pins["arms"])
        raise InputError(
            "arms",
            f"{arms} needs a material sold as {'strip' if arms == 1 else 'plate'}, and none of "
            "those chosen is. Choose another material, or leave arms free.",
        )
    return replace(problem, materials=usable)
