"""Each family with all that the catalog holds for it, so that sizing needs no database."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from designers.candidate import Candidate, Evidence, Violation
from designers.curve import Branch
from designers.detail import Detail, Progress, no_progress
from designers.drawing import Drawing
from designers.errors import InputError, unknown_name
from designers.families import load_family
from designers.family import Family, Problem
from designers.hardware import HardwareMaterials
from designers.material import Material
from designers.requirement import RATE_TOLERANCE, Requirement
from kb import units
from kb.catalog import Catalog, CheckedRange, SpringType
from kb.request import Query


@dataclass(frozen=True)
class Excluded:
    """A family that has no design to show, and why."""

    family: str
    reason: str


@dataclass(frozen=True)
class Entrant:
    kind: SpringType
    materials: tuple[Material, ...]
    hardware: HardwareMaterials
    evidence: tuple[Evidence, ...]
    checked: tuple[CheckedRange, ...]
    pins: Mapping[str, float | str] = field(default_factory=dict)
    effort: float = 1.0

    @property
    def id(self) -> str:
        return self.kind.id

    @property
    def family(self) -> Family:
        return load_family(self.id)

    def why_not(self, requirement: Requirement) -> str | None:
        if not self.materials:
            forms = " or ".join(sorted(self.family.forms))
            return f"It is made from {forms}, and no chosen material comes in that form."
        return self.family.why_not(requirement)

    def problem(self, requirement: Requirement) -> Problem:
        """A family that cannot follow a curve is asked for the nearest line to it."""
        if not self.family.follows_curves:
            requirement = requirement.as_line()
        return Problem(requirement, self.materials, self.hardware, self.pins, self.effort)

    def size(self, requirement: Requirement) -> Candidate:
        return self.size_many([requirement])[0]

    def size_many(self, requirements: Sequence[Requirement]) -> list[Candidate]:
        found = self.family.size_many([self.problem(each) for each in requirements])
        return [self._finish(*pair) for pair in zip(found, requirements, strict=True)]

    def sketch(self, candidate: Candidate, requirement: Requirement) -> Drawing:
        made_of = replace(self, materials=(candidate.material,))
        return self.family.sketch(candidate, made_of.problem(requirement))

    def detail(
        self, requirement: Requirement, *, verify: bool = False, progress: Progress = no_progress
    ) -> Detail:
        detail = self.family.detail(self.problem(requirement), verify=verify, progress=progress)
        return replace(detail, candidate=self._finish(detail.candidate, requirement))

    def _finish(self, candidate: Candidate, requirement: Requirement) -> Candidate:
        if requirement.curve and not self.family.follows_curves:
            candidate = _against_curve(candidate, requirement)
        notes = (
            *candidate.notes,
            *self._peak_notes(candidate, requirement),
            *_duty_notes(candidate, requirement, self.family),
            *self._outside_checked_range(candidate, requirement),
            *filter(None, [self.kind.caveat, candidate.material.caveat]),
        )
        return replace(candidate, evidence=self.evidence, notes=tuple(dict.fromkeys(notes)))

    def _peak_notes(self, candidate: Candidate, requirement: Requirement) -> list[str]:
        """Where the spring gives less than the curve's peak at the curve's deflection."""
        given = candidate.stiffness * requirement.travel / requirement.load
        if not requirement.curve or given > 1 - RATE_TOLERANCE:
            return []
        short = f"At the curve's deflection it gives {100 * given:.0f} % of the peak torque"
        if self.family.follows_curves:
            return [f"{short}. It is sized for that deflection, so stop it there."]
        further = units.show(requirement.as_line().travel, "rad")
        return [f"{short}. It reaches the peak at {further}, and is sized for that."]

    def _outside_checked_range(self, candidate: Candidate, requirement: Requirement) -> list[str]:
        load, travel = (("force", "N"), ("stroke", "m"))
        if not requirement.straight:
            load, travel = ("torque", "Nm"), ("deflection", "rad")
        figures = {
            ("load", load[1]): (load[0], requirement.load),
            ("travel", travel[1]): (travel[0], requirement.travel),
        }
        for each in self.family.parameters:
            if each.name in candidate.parameters:
                label = each.name.replace("_", " ")
                figures[each.name, each.unit] = (label, candidate.parameters[each.name])
        notes = []
        for span in self.checked:
            label, value = figures.get((span.quantity, span.unit), ("", None))
            if value is not None and not 0.999 * span.low <= value <= 1.001 * span.high:
                notes.append(
                    f"The {label}, {units.show(value, span.unit)}, is outside the range over which "
                    f"this model was checked ({units.show_range(span.low, span.high, span.unit)})."
                )
        return notes


def _against_curve(candidate: Candidate, requirement: Requirement) -> Candidate:
    assert requirement.curve
    line = Branch((0.0, requirement.travel), (0.0, candidate.stiffness * requirement.travel))
    error, allowed = requirement.curve.error((line,)), requirement.limits.curve_tolerance
    if error <= allowed:
        return replace(candidate, curve_error=error)
    return replace(
        candidate,
        curve_error=error,
        violations=(Violation("curve_tolerance", allowed, error, "share"), *candidate.violations),
        limited_by="curve_tolerance",
    )


def _usable(materials: Sequence[Material], family: Family, query: Query) -> tuple[Material, ...]:
    """Under a design stress the weakest would win, so one that it would yield must be asked for."""
    suited = tuple(each for each in materials if each.forms & family.forms)
    stress = query.requirement.duty.design_stress
    if stress is None or query.materials or not suited:
        return suited
    needed = min(stress, max(map(family.static_strength, suited)))
    return tuple(each for each in suited if family.static_strength(each) >= needed)


def _duty_notes(candidate: Candidate, requirement: Requirement, family: Family) -> list[str]:
    duty, material = requirement.duty, candidate.material
    if duty.design_stress is None:
        if not material.has_plateau and duty.cycles > material.fatigue_cycles:
            return [f"{material.name} has no endurance limit, and this life is past its data."]
        return []
    notes = ["The allowable is your design stress: the life and safety factor are not checked."]
    return [*notes, *filter(None, [overload(candidate, family)])]


def overload(candidate: Candidate, family: Family) -> str | None:
    """A warning, where a design stress has let the spring pass its material's static strength."""
    section = candidate.parameters.get(family.law.section or "")
    if candidate.stress <= family.static_strength(candidate.material, section):
        return None
    return f"Your design stress is above the static strength of {candidate.material.name}."


def entrants(catalog: Catalog, query: Query) -> tuple[Entrant, ...]:
    """The query's families, each with those of the query's materials that it can be made of."""
    materials = {each.id: each for each in catalog.materials()}
    kinds = {each.id: each for each in catalog.spring_types()}
    for name, chosen, known in (
        ("material", query.materials, materials),
        ("family", query.families, kinds),
    ):
        for each in chosen:
            if each not in known:
                raise unknown_name(name, each, known)
    allowed = [each for each in materials.values() if each.id in (query.materials or materials)]
    hardware = catalog.hardware()
    field = tuple(
        Entrant(
            kind,
            _usable(allowed, load_family(kind.id), query),
            hardware,
            catalog.evidence(kind.id),
            catalog.checked_ranges(kind.id),
        )
        for kind in kinds.values()
        if kind.id in (query.families or kinds)
    )
    if not any(each.materials for each in field):
        raise InputError(
            "material",
            f"{', '.join(query.materials)} does not suit {field[0].id}. "
            f"{field[0].why_not(query.requirement)} Choose another, or leave it out.",
        )
    return field
