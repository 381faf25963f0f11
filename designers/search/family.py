"""A family whose `size` is the shared search over its own equations."""

from abc import abstractmethod
from collections.abc import Mapping, Sequence
from typing import ClassVar

from designers.candidate import Candidate
from designers.family import Family, Problem
from designers.material import Material
from designers.search.model import Cases, Sizing, Span
from scaling.arrays import Array, Values


class SearchedFamily(Family):
    """Solve rate and stress in closed form where possible, and leave up to three variables free.

    A pin on a variable is applied by the search, and one on an option by `options`. A pin on a
    derived parameter is exact through `Cases.pinned`, and is otherwise met within 0.2 %.
    """

    # How each item of `Sizing.hardware` is sized, in a sentence.
    hardware_rules: ClassVar[Mapping[str, str]]

    @abstractmethod
    def options(self, problem: Problem, material: Material) -> Mapping[str, Values]:
        """Discrete choices and constants (count, wire size, allowable) as equal flat columns.

        Scalars broadcast. At least one row; a few hundred over all materials is plenty.
        """

    @abstractmethod
    def spans(self, cases: Cases) -> Mapping[str, Span]:
        """The range of each continuous variable. It must reach designs outside the limits too."""

    @abstractmethod
    def evaluate(self, cases: Cases, free: Mapping[str, Array]) -> Sizing:
        """The designs at these values of the variables. NaN marks a point as no design."""

    def annotate(self, candidate: Candidate, problem: Problem) -> Candidate:
        """Add notes, or parameters too costly for `evaluate`, to the design found."""
        return candidate

    def size(self, problem: Problem) -> Candidate:
        return self.size_many([problem])[0]

    def size_many(self, problems: Sequence[Problem]) -> list[Candidate]:
        from designers.search.race import best_designs

        found = best_designs(self, problems)
        return [self.annotate(*pair) for pair in zip(found, problems, strict=True)]
