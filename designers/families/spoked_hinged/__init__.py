"""A flat disc of meandering spokes, hinged on pins or clamped in a rim.

Negrello et al., "Design and characterization of a novel high-compliance spring for robots with soft
joints".
"""

from collections.abc import Mapping
from dataclasses import replace

from designers.candidate import Candidate
from designers.detail import Detail, Progress, no_progress
from designers.drawing import Drawing
from designers.families.spoked_hinged import fittings, sizing
from designers.families.spoked_hinged.layout import ROOTS_SHARE
from designers.family import Problem
from designers.laws import bent_disc
from designers.material import Material
from designers.search.family import SearchedFamily
from designers.search.model import Cases, Sizing, Span
from scaling.arrays import Array, Values

_NOTES = {
    "hinged": "The eyes turn on their pins. Friction, wear and pin clearance, which flattens the "
    "curve near zero torque, are not modelled. Bolt the carrier to the housing beside each pin.",
    "clamped": "The spokes end in a rim. The rate assumes that the housing holds it all round, as "
    "a press fit does; a loose rim makes the spring softer.",
}


class Spoked(SearchedFamily):
    id = "spoked-hinged"
    # Segments as wide as their roots allow fill most, on a hub of half the radius.
    law = bent_disc(ROOTS_SHARE / 4)
    forms = frozenset({"plate"})
    parameters = sizing.PARAMETERS
    hardware_rules = fittings.RULES

    def options(self, problem: Problem, material: Material) -> Mapping[str, Values]:
        return sizing.options(problem, material)

    def spans(self, cases: Cases) -> Mapping[str, Span]:
        return sizing.spans(cases)

    def evaluate(self, cases: Cases, free: Mapping[str, Array]) -> Sizing:
        return sizing.evaluate(cases, free)

    def annotate(self, candidate: Candidate, problem: Problem) -> Candidate:
        return replace(candidate, notes=(*candidate.notes, _NOTES[candidate.parameters["ends"]]))

    def sketch(self, candidate: Candidate, problem: Problem) -> Drawing:
        from designers.families.spoked_hinged.drawings import sketch

        return sketch(candidate)

    def detail(
        self, problem: Problem, *, verify: bool = False, progress: Progress = no_progress
    ) -> Detail:
        from designers.families.spoked_hinged.detail import detail

        return detail(self.size(problem), problem, verify, progress)


FAMILY = Spoked()
