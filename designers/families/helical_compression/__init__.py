"""Compression springs: on a lever for a rotary need, or in a straight line."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import ClassVar

from designers.candidate import Candidate, Parameter
from designers.coils.wire import MEAN_DIAMETER, SPRING_INDEX, WIRE_DIAMETER, stock_notes
from designers.detail import Detail, Progress, no_progress
from designers.drawing import Drawing
from designers.errors import InputError
from designers.families.helical_compression import layout, nested, rotary, straight
from designers.families.helical_compression.assembly import assembly_of
from designers.family import Problem
from designers.laws import COMPRESSION_COIL
from designers.material import Material
from designers.requirement import Requirement
from designers.search.family import SearchedFamily
from designers.search.model import Cases, Sizing, Span
from scaling.arrays import Array, Values

_STEEP = 0.125  # pitch over circumference


def _pitch_slope(parameters: Mapping[str, float]) -> float:
    opening = (parameters["free_length"] - parameters["solid_length"]) / parameters["active_coils"]
    return (opening + parameters["wire_diameter"]) / (math.pi * parameters["mean_diameter"])


class HelicalCompression(SearchedFamily):
    id = "helical-compression"
    law = COMPRESSION_COIL
    forms = frozenset({"wire"})
    parameters = (
        WIRE_DIAMETER,
        MEAN_DIAMETER,
        SPRING_INDEX,
        Parameter("active_coils", "", "Coils that flex", 0.5, 200.0),
        Parameter("total_coils", "", "The active coils and two closed ones", 2.5, 202.0),
        Parameter("free_length", "m", "Length without load", 1e-4, 10.0),
        Parameter("solid_length", "m", "Length with every coil closed", 1e-4, 10.0),
        Parameter("lever_radius", "m", "Radius of a spring's seat on the lever", 5e-4, 5.0),
        Parameter("arms", "", "Arms of the lever, in each layer", integer=True, pinnable=False),
        Parameter(
            "arrangement",
            "",
            "How straight-line springs stand: between discs on a ring, packed in a circle or "
            "nested; or one bare spring",
            choices=straight.ARRANGEMENTS,
        ),
        Parameter("wire_ratio", "", "A nested wire over the one round it", pinnable=False),
        Parameter(
            "springs",
            "",
            "The springs of a nest, from the outside in",
            pinnable=False,
            columns=(
                ("wire_diameter", "m"),
                ("mean_diameter", "m"),
                ("active_coils", ""),
                ("free_length", "m"),
                ("force", "N"),
                ("stress", "Pa"),
                ("allowable", "Pa"),
            ),
        ),
    )
    hardware_rules: ClassVar[Mapping[str, str]] = layout.HARDWARE_RULES

    def why_not(self, requirement: Requirement) -> str | None:
        return None

    def options(self, problem: Problem, material: Material) -> Mapping[str, Values]:
        arrangement = problem.pins.get("arrangement")
        if not problem.requirement.straight:
            if arrangement not in (None, "ring"):
                raise InputError(
                    "arrangement",
                    f"{arrangement!r} is for a straight-line load; on a lever the springs stand "
                    "in a ring. Leave it out, or give a force and a stroke.",
                )
            return rotary.options(problem, material)
        if "lever_radius" in problem.pins:
            raise InputError("lever_radius", "a straight-line load has no lever. Leave it out.")
        return (nested if arrangement == "nested" else straight).options(problem, material)

    def spans(self, cases: Cases) -> Mapping[str, Span]:
        if "wire_ratio" in cases.options:
            return nested.SPANS
        return (straight if cases.straight else rotary).spans(cases)

    def evaluate(self, cases: Cases, free: Mapping[str, Array]) -> Sizing:
        if "wire_ratio" in cases.options:
            return nested.evaluate(cases, free)
        return (straight if cases.straight else rotary).evaluate(cases, free)

    def annotate(self, candidate: Candidate, problem: Problem) -> Candidate:
        parameters, notes = dict(candidate.parameters), list(stock_notes(candidate))
        arrangement = parameters.get("arrangement")
        if arrangement == "nested":
            built = assembly_of(candidate, problem)
            parameters["springs"] = [
                {
                    "wire_diameter": float(wire.wire),
                    "mean_diameter": float(spring.coil.mean_diameter),
                    "active_coils": float(spring.active_coils),
                    "free_length": float(spring.coil.free_length),
                    "force": float(spring.coil.force),
                    "stress": float(spring.stress),
                    "allowable": float(wire.allowable),
                }
                for wire, spring in zip(built.wires, built.springs, strict=True)
            ]
            notes.append("The coils alternate in hand. Single figures are the outermost spring's.")
        elif arrangement == "bare":
            notes.append("It stands between the machine's own flat faces, which are not counted.")
        if arrangement and "arrangement" not in problem.pins and not candidate.feasible:
            notes.append("Nested springs were not tried: pin the arrangement to nested for them.")
        if _pitch_slope(parameters) > _STEEP:
            notes.append(
                "The coils are steep, so the standard equation overstates the rate by over 2 %. "
                "Order by load and length, and let the maker trim the coils."
            )
        if parameters.get("arms") == 1:
            notes.append("With one arm, the joint's bearings take the springs' force.")
        if candidate.sets == 2:
            notes.append("The sets have no preload, so any error in free length is backlash.")
        return replace(candidate, parameters=parameters, notes=(*candidate.notes, *notes))

    def sketch(self, candidate: Candidate, problem: Problem) -> Drawing:
        from designers.families.helical_compression.drawing import pose

        return pose(candidate, problem, assembly_of(candidate, problem), 0.0)

    def detail(
        self, problem: Problem, *, verify: bool = False, progress: Progress = no_progress
    ) -> Detail:
        from designers.families.helical_compression.detail import detail

        return detail(self.size(problem), problem, verify, progress)

    def energy_per_mass(self, material: Material, stress: float) -> float:
        """Without the curvature factor, which a static duty leaves out."""
        return stress**2 / (4 * material.density * material.shear_modulus)


FAMILY = HelicalCompression()
