"""Stacks of flexures that engage in turn, for a stiffening curve (Thomas et al., Part II)."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import ClassVar

import numpy as np

from designers.candidate import Candidate, Parameter
from designers.curve import TargetCurve
from designers.detail import Detail, Progress, no_progress
from designers.drawing import Drawing
from designers.families.progressive_flexure import options, sizing
from designers.families.progressive_flexure.sets import sets_of, with_groups
from designers.families.progressive_flexure.split import MOST_GROUPS
from designers.family import Problem
from designers.flexure import equations
from designers.material import Material
from designers.requirement import Requirement
from designers.search.family import SearchedFamily
from designers.search.model import Cases, Sizing, Span
from scaling.arrays import Array, Values

_STRAIGHT = 0.002  # a curve this near a line, as a share of its peak, is a line
_OF_A_SET = (
    Parameter(
        "groups",
        "",
        "The groups in the order that they engage, with the stiffness that each adds",
        pinnable=False,
        columns=(
            ("engages_at", "rad"),
            ("stiffness", "Nm_per_rad"),
            ("flexures", ""),
            ("serpentine_factor", ""),
            ("stress", "Pa"),
            ("root_width", "m"),
            ("tip_gap", "m"),
        ),
    ),
    Parameter(
        "repeats",
        "",
        "Times that the pattern of stacks repeats around a disc",
        options.FEWEST_REPEATS,
        options.MOST_REPEATS,
        integer=True,
    ),
    Parameter("root_radius", "m", "Radius at which the flexures meet the rim", 2e-3, 2.0),
    Parameter("contact_radius", "m", "Radius of the tips that meet the cam", 0.5e-3, 1.0),
    Parameter("rim", "m", "Radial width of the rim", 0.1e-3, 0.2),
    Parameter("thickness", "m", "Axial thickness of each disc", 0.05e-3, 0.5),
    Parameter("discs", "", "Discs for this direction", integer=True, pinnable=False),
    Parameter("dowel_diameter", "m", "Diameter of the dowels in the rim", pinnable=False),
    Parameter("bore", "m", "Largest bore that the camshaft can have", pinnable=False),
)


class ProgressiveFlexure(SearchedFamily):
    id = "progressive-flexure"
    forms = frozenset({"plate"})
    follows_curves = True
    parameters = (
        Parameter("stages", "", "Groups that engage in turn", 2, MOST_GROUPS, integer=True),
        Parameter("plan", "", "Which split, while searching", integer=True, pinnable=False),
        *_OF_A_SET,
        *(
            replace(
                each,
                name=options.SIDES[1] + each.name,
                help=f"{each.help}, for the negative direction where it differs",
            )
            for each in _OF_A_SET
        ),
    )
    hardware_rules: ClassVar[Mapping[str, str]] = {
        "camshaft": "A tube as long as the discs with a tooth for each stack, each sized in "
        "bending, bored out as far as torsion and the teeth's backing allow.",
        "dowels": "One for each repeat of the pattern, half in the rim and half in the housing, "
        "sized in bearing with half of them loaded.",
    }

    def why_not(self, requirement: Requirement) -> str | None:
        curve = requirement.curve
        if requirement.straight:
            return super().why_not(requirement)
        if curve is None or curve.nearest_line()[1] <= _STRAIGHT:
            return "It does not apply to a linear requirement: it is for a stiffening curve."
        if TargetCurve(curve.stiffening, curve.stiffening).nearest_line()[1] <= _STRAIGHT:
            return "It does not apply to this curve, which does not stiffen."
        return None

    def options(self, problem: Problem, material: Material) -> Mapping[str, Values]:
        return options.options(problem, material)

    def spans(self, cases: Cases) -> Mapping[str, Span]:
        return options.spans(cases)

    def evaluate(self, cases: Cases, free: Mapping[str, Array]) -> Sizing:
        return sizing.evaluate(cases, free)

    def size_many(self, problems: Sequence[Problem]) -> list[Candidate]:
        # Each curve has its own plans, so problems cannot share a search.
        size_alone = super().size_many
        return [size_alone([options.prepared(each)])[0] for each in problems]

    def annotate(self, candidate: Candidate, problem: Problem) -> Candidate:
        with np.errstate(all="ignore"):
            return with_groups(candidate, problem)

    def sketch(self, candidate: Candidate, problem: Problem) -> Drawing:
        from designers.families.progressive_flexure.sketch import sketch

        return sketch(sets_of(candidate, problem))

    def detail(
        self, problem: Problem, *, verify: bool = False, progress: Progress = no_progress
    ) -> Detail:
        from designers.families.progressive_flexure.detail import detail_of

        return detail_of(self.size(problem), problem, verify, progress)

    def energy_per_mass(self, material: Material, stress: float) -> float:
        return float(equations.energy_density(stress, material.youngs_modulus)) / material.density


FAMILY = ProgressiveFlexure()
