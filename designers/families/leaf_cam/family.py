"""The leaf-cam family, as the ranking and the pages see it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import ClassVar

from designers.candidate import Candidate, Parameter, Violation
from designers.detail import Detail, Progress, no_progress
from designers.drawing import Drawing
from designers.families.leaf_cam import sizing
from designers.families.leaf_cam.directions import (
    cam_area,
    curve_error,
    directions_of,
    strongest_first,
    why_it_strays,
)
from designers.families.leaf_cam.leaf import FILLET_WIDTH
from designers.families.leaf_cam.schedule import STEPS, plan_courses
from designers.families.leaf_cam.target import Target
from designers.family import Problem
from designers.laws import bent_disc
from designers.material import Material
from designers.requirement import RATE_TOLERANCE
from designers.search import Cases, SearchedFamily, Sizing, Span
from scaling.arrays import Array, Values
from scaling.plate import plate_stiffening

# Parameters that change no dimension. The friction is assumed, for greased steel.
_SETTINGS = {"steps": STEPS, "friction": 0.15}
_ROOTS_SHARE = 1 / (1 + 2 * FILLET_WIDTH)  # of the base, with a fillet on either side of each
_SECOND = "of the leaves for the direction that stores less, where the two differ"


class LeafCam(SearchedFamily):
    id = "leaf-cam"
    # If the roots take u of the base and the tips touch, the best straight taper fills (1 + u)²/4.
    law = bent_disc((1 + _ROOTS_SHARE) ** 2 / 4)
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
        Parameter("friction", "", "Coefficient of friction on the cam, for the losses", 0.0, 1.0),
        Parameter("second_leaf_length", "m", f"L {_SECOND}", pinnable=False),
        Parameter("second_tip_height", "m", f"h₁ {_SECOND}", pinnable=False),
        Parameter("second_root_height", "m", f"h₂ {_SECOND}", pinnable=False),
        Parameter("nose_radius", "m", "Sharpest radius on a flank", pinnable=False),
        Parameter("bore", "m", "Largest bore that the cam can have", pinnable=False),
        Parameter("hub_radius", "m", "Of the cam, between its teeth", pinnable=False),
        Parameter("cam_radius", "m", "Of the cam, over its teeth", pinnable=False),
        Parameter("tooth_angle", "rad", "Between a tooth's flanks, at the hub", pinnable=False),
        Parameter("base_radius", "m", "Inside the base that holds the leaves", pinnable=False),
        Parameter("outer_radius", "m", "Outside the base", pinnable=False),
        Parameter("dowels", "", "Between base and housing", integer=True, pinnable=False),
        Parameter("dowel_diameter", "m", "Diameter of the dowels", pinnable=False),
    )
    hardware_rules: ClassVar[Mapping[str, str]] = {
        "cam": "A hub bored out as far as its stress, its twist and its teeth allow. Each tooth is "
        "strong at its foot, and so stiff that it costs at most about 1 % of the torque.",
        "dowels": "Up to four, half in the base and half in the housing, sized in bearing.",
    }

    def __init__(self, target: Target | None = None) -> None:
        self._target = target  # a curve has a search of its own

    def options(self, problem: Problem, material: Material) -> Mapping[str, Values]:
        return sizing.options(problem, material)

    def spans(self, cases: Cases) -> Mapping[str, Span]:
        return sizing.spans(cases, self._target)

    def evaluate(self, cases: Cases, free: Mapping[str, Array]) -> Sizing:
        return sizing.evaluate(cases, free, self._target)

    def size_many(self, problems: Sequence[Problem]) -> list[Candidate]:
        plain = [
            replace(
                each,
                pins={name: pin for name, pin in each.pins.items() if name not in _SETTINGS},
                # The narrowest design lies where four or five bounds meet.
                effort=each.effort * (2 if each.requirement.objective == "diameter" else 1),
            )
            for each in problems
        ]
        if any(each.requirement.curve for each in problems):
            found = [self._aimed(each)._search(each) for each in plain]
        else:
            found = super().size_many(plain)
        return [_completed(*pair) for pair in zip(found, problems, strict=True)]

    def _search(self, problem: Problem) -> Candidate:
        """No leaf mends an error that the curve itself forces, so the search is not asked to."""
        if self._target:
            limits = problem.requirement.limits
            reachable = max(limits.curve_tolerance, 1.001 * self._target.planned_error)
            limits = replace(limits, curve_tolerance=reachable)
            problem = replace(problem, requirement=replace(problem.requirement, limits=limits))
        return super().size_many([problem])[0]

    def _aimed(self, problem: Problem) -> "LeafCam":
        curve = problem.requirement.curve
        if curve is None:
            return self
        courses = strongest_first(plan_courses(problem.requirement))
        return LeafCam(Target(courses, curve.peak_torque))

    def sketch(self, candidate: Candidate, problem: Problem) -> Drawing:
        from designers.families.leaf_cam.sketch import sketch

        return sketch(candidate, problem.requirement)

    def detail(
        self, problem: Problem, *, verify: bool = False, progress: Progress = no_progress
    ) -> Detail:
        from designers.families.leaf_cam.detail import detail

        progress(0.0, "Sizing the leaves")
        return detail(self._aimed(problem), self.size(problem), problem, verify, progress)


def _completed(candidate: Candidate, problem: Problem) -> Candidate:
    """With its settings, its notes and, for a curve, the error of its own leaves."""
    settings = {
        name: type(usual)(problem.pins.get(name, usual)) for name, usual in _SETTINGS.items()
    }
    candidate = replace(candidate, parameters={**candidate.parameters, **settings})
    requirement, sized, notes = problem.requirement, candidate.parameters, []
    if {"width", "tip_height"} <= problem.pins.keys() and (
        sized["width"] > requirement.making.max_aspect * sized["tip_height"]
    ):
        notes.append("The pinned width is more than max_aspect times the pinned tip height.")
    extra = plate_stiffening(
        sized["width"], sized["leaf_length"], candidate.material.poissons_ratio
    )
    if extra > RATE_TOLERANCE:
        notes.append(
            f"Leaves this wide act as plates, about {extra:.0%} stiffer than the beams sized here. "
            "More and thinner discs avoid that."
        )
    curve, tolerance = requirement.curve, requirement.limits.curve_tolerance
    if curve is None:
        return replace(candidate, notes=tuple(notes))

    directions = directions_of(candidate, requirement)
    error = curve_error(directions, curve)
    notes += filter(None, (why_it_strays(each, curve, tolerance) for each in directions))
    if any(
        each.schedule.stiffnesses[0] > 1.1 * each.course.wanted.first_slope for each in directions
    ):
        notes.append("At rest the leaves are stiffer than the curve; its error includes that.")
    if len(directions) == 2:
        positive = strongest_first(tuple(each.course for each in directions))[0]
        main = "positive" if positive is directions[0].course else "negative"
        notes.append(f"Each direction has its own flank; the main leaves serve the {main} one.")
    violations = [each for each in candidate.violations if each.limit != "curve_tolerance"]
    if not violations:
        cam, *others = candidate.hardware
        mass = cam_area(directions, candidate) * candidate.length * problem.hardware.hard.density
        candidate = replace(candidate, hardware=(replace(cam, mass=min(mass, cam.mass)), *others))
    if error > tolerance:
        violations.insert(0, Violation("curve_tolerance", tolerance, error, "share"))
    return replace(
        candidate,
        stiffness=max(each.schedule.torques[-1] for each in directions) / requirement.travel,
        energy=max(each.schedule.energies[-1] for each in directions),
        curve_error=error,
        violations=tuple(violations),
        limited_by=violations[0].limit if violations else candidate.limited_by,
        notes=tuple(notes),
    )
