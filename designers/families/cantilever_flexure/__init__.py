"""Straight or serpentine flexures that point inward from a rim to a toothed camshaft."""

from collections.abc import Mapping
from typing import ClassVar

from designers.candidate import Candidate, Parameter
from designers.detail import Detail, Progress, no_progress
from designers.drawing import Drawing
from designers.families.cantilever_flexure import sizing
from designers.family import Problem
from designers.laws import bent_disc
from designers.material import Material
from designers.search.family import SearchedFamily
from designers.search.model import Cases, Sizing, Span
from scaling.arrays import Array, Values


class CantileverFlexure(SearchedFamily):
    id = "cantilever-flexure"
    # Parabolic tapers that just touch fill most, with their tips at a quarter of the radius.
    law = bent_disc(3**0.5 / 2)
    forms = frozenset({"plate"})
    parameters = (
        Parameter(
            "flexures",
            "",
            "Flexures on each disc",
            sizing.FEWEST_FLEXURES,
            sizing.MOST_FLEXURES,
            integer=True,
        ),
        Parameter("root_radius", "m", "Radius at which the flexures meet the rim", 2e-3, 2.0),
        Parameter("contact_radius", "m", "Radius of the tips' centres", 0.5e-3, 1.0),
        Parameter("rim", "m", "Radial width of the rim", 0.1e-3, 0.2),
        Parameter("thickness", "m", "Axial thickness of each disc", 0.05e-3, 0.5),
        Parameter("serpentine_factor", "", "1 for a straight flexure, more as it winds", 1.0, 2.0),
        Parameter("density_factor", "", "Share of the annulus that the flexures fill", 0.02, 0.9),
        Parameter("min_gap", "m", "Least gap between flexures through the stroke", pinnable=False),
        Parameter(
            "control_points", "", "Of a serpentine's spline; none if straight", 0, 16, integer=True
        ),
        Parameter("backlash", "m", "Total play of a tip between two cam teeth", 0.0, 5e-3),
        Parameter("tip_radius", "m", "Radius of the disc at each tip", pinnable=False),
        Parameter("neck", "m", "Least width of a flexure", pinnable=False),
        Parameter("dowel_diameter", "m", "Diameter of the dowels in the rim", pinnable=False),
        Parameter("bore", "m", "Largest bore that the camshaft can have", pinnable=False),
    )
    hardware_rules: ClassVar[Mapping[str, str]] = {
        "camshaft": "A toothed tube as long as the stack, bored out as far as strength, twist "
        "and the teeth's backing allow.",
        "dowels": "Up to eight, half in the rim and half in the housing, sized in bearing with "
        "half of them loaded.",
    }

    def options(self, problem: Problem, material: Material) -> Mapping[str, Values]:
        return sizing.options(problem, material)

    def spans(self, cases: Cases) -> Mapping[str, Span]:
        return sizing.spans(cases)

    def evaluate(self, cases: Cases, free: Mapping[str, Array]) -> Sizing:
        return sizing.evaluate(cases, free)

    def annotate(self, candidate: Candidate, problem: Problem) -> Candidate:
        return sizing.annotate(candidate, problem)

    def sketch(self, candidate: Candidate, problem: Problem) -> Drawing:
        from designers.families.cantilever_flexure.sketch import sketch

        return sketch(candidate)

    def detail(
        self, problem: Problem, *, verify: bool = False, progress: Progress = no_progress
    ) -> Detail:
        from designers.families.cantilever_flexure.detail import detail

        return detail(self.size(problem), problem, verify, progress)


FAMILY = CantileverFlexure()
