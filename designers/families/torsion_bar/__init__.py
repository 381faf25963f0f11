"""A bar or tube in torsion, with serrated heads; several stand in a ring."""

from collections.abc import Mapping
from dataclasses import replace
from typing import ClassVar

from designers.candidate import Candidate, Parameter
from designers.detail import Detail, Progress, no_progress
from designers.drawing import Drawing
from designers.families.torsion_bar import sizing
from designers.family import Problem
from designers.laws import TWISTED_BAR
from designers.material import Material
from designers.search.family import SearchedFamily
from designers.search.model import Cases, Sizing, Span
from scaling.arrays import Array, Values

_LEAST_SERRATED = 5e-3


class TorsionBar(SearchedFamily):
    id = "torsion-bar"
    law = TWISTED_BAR
    forms = frozenset({"bar"})
    parameters = (
        Parameter("outer_diameter", "m", "Diameter of the plain length", 1e-4, 1.0),
        Parameter("inner_diameter", "m", "Bore of a tube; zero for a solid bar", 0.0, 1.0),
        Parameter("active_length", "m", "Length that twists, the ends' share included", 1e-3, 50.0),
        Parameter("head_diameter", "m", "Diameter over the serrations", pinnable=False),
        Parameter("head_length", "m", "Length of each serrated head", pinnable=False),
        Parameter("pitch_radius", "m", "Radius on which several bars stand", pinnable=False),
    )
    hardware_rules: ClassVar[Mapping[str, str]] = {
        "sockets": "Two serrated light-alloy sleeves, as long as the heads need in bearing, "
        "with the wall that takes the torque in notched shear and the teeth's bursting push.",
    }

    def options(self, problem: Problem, material: Material) -> Mapping[str, Values]:
        return sizing.options(problem, material)

    def spans(self, cases: Cases) -> Mapping[str, Span]:
        return sizing.SPANS

    def evaluate(self, cases: Cases, free: Mapping[str, Array]) -> Sizing:
        return sizing.evaluate(cases, free)

    def annotate(self, candidate: Candidate, problem: Problem) -> Candidate:
        notes = ["The spring's mass includes its heads. One socket must be free to slide."]
        if candidate.parameters["head_diameter"] < _LEAST_SERRATED:
            notes.append("The heads are too small to serrate: grip them on flats.")
        return replace(candidate, notes=(*candidate.notes, *notes))

    def sketch(self, candidate: Candidate, problem: Problem) -> Drawing:
        from designers.families.torsion_bar.drawing import sketch

        return sketch(candidate, problem)

    def detail(
        self, problem: Problem, *, verify: bool = False, progress: Progress = no_progress
    ) -> Detail:
        from designers.families.torsion_bar.detail import detail

        return detail(self.size(problem), problem, verify, progress)


FAMILY = TorsionBar()
