"""Stacks of flexures that engage in turn, for a stiffening curve.

Thomas et al., "A Progressive Torsion Disk-Spring Architecture for Optimization-Driven Design".
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import ClassVar

import numpy as np

from designers.candidate import Candidate, Parameter
from designers.curve import TargetCurve
from designers.detail import Detail, Progress, no_progress
from designers.drawing import Drawing
from designers.families.progressive_flexure import options, sizing
from designers.families.progressive_flexure.layout import ROOT_SPREAD
from designers.families.progressive_flexure.sets import sets_of, with_groups
from designers.families.progressive_flexure.split import MOST_GROUPS
from designers.family import Problem
from designers.laws import bent_disc
from designers.material import Material
from designers.requirement import Requirement
from designers.search.family import SearchedFamily
from designers.search.model import Cases, Sizing, Span
from scaling.arrays import Array, Values

_STRAIGHT = 0.002  # a curve this near a line, as a share of its peak, is a line
_SIZES = ("repeats", "root_radius", "contact_radius", "thickness")  # which fix a set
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
    # Parabolic tapers as long as the radius, whose roots and blends take all of the rim.
    law = bent_disc(4 / 3 / ROOT_SPREAD)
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
        "bending, bored out as far as torsion, twist and the teeth's backing allow.",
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
        return [self._best(each) for each in problems]

    def _best(self, problem: Problem) -> Candidate:
        options.check_pins(problem)
        branches = options.curve_of(problem).wanted
        if len(branches) == 1:
            return self._search(problem, 2)
        # Two sets have too many sizes for one quick search. The one that stores more picks the
        # material, and then each is searched with the other held.
        sides = options.SIDES[:: 1 if branches[0].energy >= branches[1].energy else -1]
        best = self._led_by(sides[0], problem)
        if problem.requirement.objective == "diameter":  # either set may be the wider
            best = _better(best, self._led_by(sides[1], problem), problem)
        if best.feasible and not _sets_compete(problem.requirement):
            return best
        materials = (best.material,) if best.feasible else problem.materials
        together = self._search(replace(problem, materials=materials), 2)
        best = _better(together, best, problem)
        for side in sides if best.feasible else ():
            best = _better(best, self._beside(side, best, problem), problem)
        return best

    def _search(self, problem: Problem, effort: float) -> Candidate:
        return super().size_many([replace(problem, effort=effort * problem.effort)])[0]

    def _led_by(self, side: str, problem: Problem) -> Candidate:
        alone = _OneSet(side)._search(problem, 1.5)
        return self._beside(side, alone, problem) if alone.feasible else alone

    def _beside(self, side: str, found: Candidate, problem: Problem) -> Candidate:
        """The best design that keeps the material of `found`, and its set for `side`."""
        held = {side + name: found.parameters[side + name] for name in _SIZES}
        pins = {**held, **problem.pins}
        return self._search(replace(problem, materials=(found.material,), pins=pins), 0.35)

    def annotate(self, candidate: Candidate, problem: Problem) -> Candidate:
        with np.errstate(all="ignore"):
            return with_groups(candidate, problem)

    def sketch(self, candidate: Candidate, problem: Problem) -> Drawing:
        from designers.families.progressive_flexure.sketch import sketch

        return sketch(sets_of(candidate, problem))

    def detail(
        self, problem: Problem, *, verify: bool = False, progress: Progress = no_progress
    ) -> Detail:
        from designers.families.progressive_flexure.detail import detail

        return detail(self.size(problem), problem, verify, progress)


def _sets_compete(requirement: Requirement) -> bool:
    """Whether one set's best size can depend on the other's."""
    limits, goal = requirement.limits, requirement.objective
    totals = {"mass": limits.max_mass, "length": limits.max_length}
    bounded = any(np.isfinite(most) for name, most in totals.items() if name != goal)
    return bounded or goal == "volume" or bool(np.isfinite(limits.max_volume))


def _better(first: Candidate, second: Candidate, problem: Problem) -> Candidate:
    """`first`, unless `second` fits and beats it."""
    goal = problem.requirement.objective
    beaten = not first.feasible or getattr(second, goal) < getattr(first, goal)
    return second if second.feasible and beaten else first


class _OneSet(ProgressiveFlexure):
    """One set of two. The other is taken to be like it, in proportion to its energy."""

    def __init__(self, side: str) -> None:
        self.side = side

    def options(self, problem: Problem, material: Material) -> Mapping[str, Values]:
        columns = options.options(problem, material)
        del columns[next(f"{side}deflection" for side in options.SIDES if side != self.side)]
        energies = [branch.energy for branch in options.curve_of(problem).wanted]
        return columns | {"copies": sum(energies) / max(energies)}

    def annotate(self, candidate: Candidate, problem: Problem) -> Candidate:
        return candidate


FAMILY = ProgressiveFlexure()
