"""A table of rows seen as a function on the unit cube."""

from typing import TYPE_CHECKING

import numpy as np

from designers.search.judge import Scores, score
from designers.search.model import Cases, Sizing
from designers.search.rows import Indices, Rows
from scaling.arrays import Array

if TYPE_CHECKING:
    from designers.search.family import SearchedFamily

_CHUNK = 4000  # points a call: more would fall out of the processor's cache


class Space:
    def __init__(self, family: "SearchedFamily", rows: Rows) -> None:
        self.family = family
        self.rows = rows
        spans = family.spans(rows.cases(np.arange(len(rows))))
        self._pinned = {name: rows.pins[name] for name in spans if name in rows.pins}
        self._free = {name: span for name, span in spans.items() if name not in rows.pins}
        self._low = np.empty((self.dimensions, len(rows), 1))
        self._high = np.empty_like(self._low)
        for axis, span in enumerate(self._free.values()):
            self._low[axis], self._high[axis] = span.low, np.maximum(span.high, span.low)
        self._log_range = np.log(self._high / self._low)
        # How far a whole-number variable must move to change, at worst: (dimensions, rows).
        whole = np.reshape([span.integer for span in self._free.values()], (-1, 1, 1))
        steps = np.log1p(1 / self._low) / np.maximum(self._log_range, 1e-9)
        self.least_steps = (whole * np.minimum(steps, 0.5))[:, :, 0]

    @property
    def dimensions(self) -> int:
        return len(self._free)

    def size(self, rows: Indices, points: Array) -> tuple[Cases, Sizing]:
        """The designs at `points`, shaped (dimensions, rows, points) inside the unit cube."""
        values = self._low.take(rows, 1) * np.exp(points * self._log_range.take(rows, 1))
        values = np.minimum(values, self._high.take(rows, 1))
        free = {
            name: np.rint(value) if span.integer else value
            for (name, span), value in zip(self._free.items(), values, strict=True)
        }
        free |= {name: np.full(points.shape[1:], pin) for name, pin in self._pinned.items()}
        cases = self.rows.cases(rows)
        return cases, self.family.evaluate(cases, free)

    def score(self, rows: Indices, points: Array) -> Scores:
        step = max(1, _CHUNK // points.shape[2])
        parts = [
            self._score(rows[start : start + step], points[:, start : start + step])
            for start in range(0, len(rows), step)
        ]
        if len(parts) == 1:
            return parts[0]
        return Scores(*(np.concatenate(each, axis=-2) for each in zip(*parts, strict=True)))

    def _score(self, rows: Indices, points: Array) -> Scores:
        objective = self.rows.problem.requirement.objective
        return score(*self.size(rows, points), objective, points.shape[1:])
