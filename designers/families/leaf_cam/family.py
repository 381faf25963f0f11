"""The leaf-cam family, as the ranking and the pages see it."""

from collections.abc import Mapping, Sequence
from typing import ClassVar

from designers.candidate import Candidate, Parameter
from designers.detail import Detail, Progress, no_progress
from designers.drawing import Drawing
from designers.errors import DesignError
from designers.families.leaf_cam import sizing
from designers.families.leaf_cam.schedule import plan_courses
from designers.family import Problem
from designers.material import Material
from designers.search import Cases, SearchedFamily, Sizing, Span
from scaling.arrays import Array, Values

_SECOND = "where the directions differ, of the leaves for the one that stores less"


class LeafCam(SearchedFamily):
    id = "leaf-cam"
    forms = frozenset({"plate"})
    follows_curves = True
    parameters = (
        Parameter("leaves", "", "Leaves for each direction, on one disc", 2, 100, integer=True),
        Parameter("leaf_length", "m", "From the tip to the root, L", 1e-4, 10.0),
        Parameter("tip_radius", "m", "From the axis to the leaves' tips, R", 1e-4, 10.0),
        Parameter("tip_height", "m", "A leaf's thickness at its tip, h₁", 1e-5, 1.0),
        Parameter("root_height", "m", "A leaf's thickness at its root, h₂", 1e-5, 1.0),
        Parameter("width", "m", "Axial width of one disc, b", 1e-5, 10.0),
        Parameter(
            "least_stiffness",
            "Nm_per_rad",
            "With the contact at the tips; for a curve, more saves mass and adds error",
            1e-9,
            1e12,
        ),
        Parameter("steps", "", "Steps of the cam iteration", 20, 20_000, integer=True),
        Parameter("second_leaf_length", "m", f"L, {_SECOND}", pinnable=False),
        Parameter("second_tip_height", "m", f"h₁, {_SECOND}", pinnable=False),
        Parameter("second_root_height", "m", f"h₂, {_SECOND}", pinnable=False),
    )
    hardware_rules: ClassVar[Mapping[str, str]] = {
        "cam": "A hollow hub that carries the torque, with a tooth for each leaf or pair of leaves, "
        "strong enough at its root and so stiff that it costs at most 1 % of the torque.",
        "dowels": "Up to four pins, half sunk in the base, sized in bearing on a light housing.",
    }

    def __init__(self, target: sizing.Target | None = None) -> None:
        self._target = target  # a curve has a search of its own

    def options(self, problem: Problem, material: Material) -> Mapping[str, Values]:
        return sizing.options(problem, material)

    def spans(self, cases: Cases) -> Mapping[str, Span]:
        return sizing.spans(cases)

    def evaluate(self, cases: Cases, free: Mapping[str, Array]) -> Sizing:
        return sizing.evaluate(cases, free, self._target)

    def size_many(self, problems: Sequence[Problem]) -> list[Candidate]:
        if self._target or not any(problem.requirement.curve for problem in problems):
            return super().size_many(problems)
        return [self._for(problem).size(problem) for problem in problems]

    def _for(self, problem: Problem) -> "LeafCam":
        curve = problem.requirement.curve
        if curve is None:
            return self
        courses = sorted(plan_courses(problem.requirement), key=lambda each: -each.wanted.energy)
        return LeafCam(sizing.Target(tuple(courses), curve.peak_torque))

    def sketch(self, candidate: Candidate, problem: Problem) -> Drawing:
        from shapely import Point

        from designers.drawing import Shape

        return Drawing("Leaf-cam", (Shape(Point(0, 0).buffer(candidate.diameter / 2), "guide"),))

    def detail(
        self, problem: Problem, *, verify: bool = False, progress: Progress = no_progress
    ) -> Detail:
        raise DesignError("The leaf-cam's outlines are not built yet.")

    def energy_per_mass(self, material: Material, stress: float) -> float:
        """σ²/6Eρ: a beam with its whole surface at the stress. A straight taper reaches 3/4."""
        return stress**2 / (6 * material.youngs_modulus * material.density)
