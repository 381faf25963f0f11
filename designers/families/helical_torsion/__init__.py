"""Coils with legs, wound up on a mandrel."""

from collections.abc import Mapping
from dataclasses import replace
from typing import ClassVar

from designers.candidate import Candidate, Parameter
from designers.coils.wire import MEAN_DIAMETER, SPRING_INDEX, WIRE_DIAMETER, stock_notes
from designers.detail import Detail, Progress, no_progress
from designers.drawing import Drawing
from designers.families.helical_torsion import layout, sizing
from designers.family import Problem
from designers.laws import TORSION_COIL
from designers.material import Material
from designers.search.family import SearchedFamily
from designers.search.model import Cases, Sizing, Span
from scaling.arrays import Array, Values


class HelicalTorsion(SearchedFamily):
    id = "helical-torsion"
    law = TORSION_COIL
    forms = frozenset({"wire"})
    parameters = (
        WIRE_DIAMETER,
        MEAN_DIAMETER,
        SPRING_INDEX,
        Parameter("active_coils", "", "Coils that flex, the legs' share included", 0.5, 200.0),
        Parameter("body_coils", "", "Turns of the body", pinnable=False),
        Parameter("leg_length", "m", "From the body's tangent point to the pin", 1e-4, 2.0),
        Parameter("mandrel_diameter", "m", "Of the tube inside the coils", pinnable=False),
    )
    hardware_rules: ClassVar[Mapping[str, str]] = layout.HARDWARE_RULES

    def options(self, problem: Problem, material: Material) -> Mapping[str, Values]:
        return sizing.options(problem, material)

    def spans(self, cases: Cases) -> Mapping[str, Span]:
        return sizing.spans(cases)

    def evaluate(self, cases: Cases, free: Mapping[str, Array]) -> Sizing:
        return sizing.evaluate(cases, free)

    def annotate(self, candidate: Candidate, problem: Problem) -> Candidate:
        notes = stock_notes(candidate)
        if candidate.sets == 2:
            notes += ("The sets have no preload, so any error in the legs' angle is backlash.",)
        return replace(candidate, notes=candidate.notes + notes)

    def sketch(self, candidate: Candidate, problem: Problem) -> Drawing:
        from designers.families.helical_torsion.drawing import sketch

        return sketch(candidate, problem)

    def detail(
        self, problem: Problem, *, verify: bool = False, progress: Progress = no_progress
    ) -> Detail:
        from designers.families.helical_torsion.detail import detail

        return detail(self.size(problem), problem, verify, progress)


FAMILY = HelicalTorsion()
