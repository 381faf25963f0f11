"""What every spring family provides."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from designers.candidate import Candidate, Parameter
from designers.detail import Detail, Progress, no_progress
from designers.drawing import Drawing
from designers.hardware import HardwareMaterials
from designers.laws import Law, Strength
from designers.material import Form, Material
from designers.requirement import Requirement

MOST_IN_PARALLEL = 50
COUNT = Parameter("count", "", "Springs sharing the load", 1, MOST_IN_PARALLEL, integer=True)


@dataclass(frozen=True)
class Problem:
    """A requirement, what it may be made of, and what the user has fixed."""

    requirement: Requirement
    materials: tuple[Material, ...]  # at least one, each of a form that the family uses
    hardware: HardwareMaterials
    # By `Parameter.name`, or "count"; inside their bounds, in SI, a choice by its name.
    pins: Mapping[str, float | str] = field(default_factory=dict)
    effort: float = 1.0  # below 1, a search may give up a little accuracy for speed

    @property
    def counts(self) -> range:
        """The numbers of springs in parallel to try."""
        pinned = int(self.pins.get("count", 0))
        return range(pinned or 1, (pinned or self.requirement.max_count) + 1)


class Family(ABC):
    """A kind of spring. Its module, `designers.families.<id>`, holds one as `FAMILY`.

    Importing that module must cost no more than NumPy: geometry loads in `sketch` and `detail`.
    """

    id: str
    forms: frozenset[Form]
    parameters: tuple[Parameter, ...]
    law: Law
    # False: it is handed the nearest line to a curve, and the caller accounts for the error.
    follows_curves: bool = False

    def why_not(self, requirement: Requirement) -> str | None:
        """Why the family does not apply to this kind of requirement, or None if it does."""
        return "It is a rotary spring, and the load is straight." if requirement.straight else None

    @abstractmethod
    def size(self, problem: Problem) -> Candidate:
        """The best design over the problem's materials; if none fits, the nearest."""

    def size_many(self, problems: Sequence[Problem]) -> list[Candidate]:
        """`size` for each. They differ only in load, travel, limits, cycles and materials."""
        return [self.size(problem) for problem in problems]

    @abstractmethod
    def sketch(self, candidate: Candidate, problem: Problem) -> Drawing:
        """A quick, true-to-scale picture of any sized candidate, feasible or not."""

    @abstractmethod
    def detail(
        self, problem: Problem, *, verify: bool = False, progress: Progress = no_progress
    ) -> Detail:
        """Geometry and checks for the design that `size` finds, or `DesignError` with the reason.

        `verify` adds the slow, independent checks. It never changes the geometry.
        """

    def static_strength(self, material: Material, size: float | None = None) -> float:
        """In the kind of stress that this family reports; with no `size`, at the strongest."""
        return float(material.static_strength(self.law.loading, size or material.min_size or 1e-3))

    def energy_per_mass(self, material: Material, stress: float) -> float:
        """The most that its elastic parts can store at a peak `stress`, in J/kg."""
        return float(self.law.by_mass(1.0, Strength(stress), material))
