"""A list of parts as columns."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from scaling.arrays import Array, Values

# Rate, loads and travels are in N and m for a compression spring, else in N·m and rad.
FIGURES = (
    "size",  # wire diameter or strip thickness
    "width",
    "mean_diameter",
    "outer_diameter",
    "inner_diameter",
    "active_coils",
    "total_coils",
    "free_length",
    "shortest_length",
    "solid_length",
    "strip_length",
    "leg_length",
    "buckling_length",
    "rate",
    "rated_load",
    "rated_travel",
    "dynamic_load",
    "dynamic_stroke",
    "mass",
)
TEXTS = ("part_number", "material", "material_id", "derived", "problem")


@dataclass(frozen=True, eq=False)
class Parts:
    """Figures are SI, and NaN where unknown. A part with a `problem` is never offered."""

    columns: dict[str, NDArray[Any]] = field(repr=False)

    @classmethod
    def blank(cls, count: int) -> "Parts":
        figures = {name: np.full(count, np.nan) for name in FIGURES}
        return cls(figures | {name: np.full(count, "", dtype=object) for name in TEXTS})

    def __len__(self) -> int:
        return len(self.columns["rate"])

    def __getitem__(self, name: str) -> NDArray[Any]:
        return self.columns[name]

    def take(self, rows: NDArray[Any]) -> "Parts":
        return Parts({name: values[rows] for name, values in self.columns.items()})

    def records(self) -> Iterator[dict[str, Any]]:
        """Each part, with None for what is unknown."""
        columns = {name: np.where(np.isnan(self[name]), None, self[name]) for name in FIGURES}  # type: ignore[call-overload]
        columns |= {name: self[name] for name in TEXTS}
        for row in zip(*(values.tolist() for values in columns.values()), strict=True):
            yield dict(zip(columns, row, strict=True))

    def derive(self, name: str, values: Values) -> None:
        """Fill the blanks of a column where `values` has something, and mark them as derived."""
        rows = np.isnan(self[name]) & np.isfinite(values) & (values > 0)
        self.columns[name] = np.where(rows, values, self[name])
        self.mark(name, rows)

    def mark(self, name: str, rows: NDArray[np.bool_]) -> None:
        self["derived"][rows] += f"{name} "

    def is_derived(self, name: str) -> NDArray[np.bool_]:
        return np.array([name in each.split() for each in self["derived"]], dtype=bool)

    def reject(self, rows: NDArray[np.bool_], problem: str, *figures: Array) -> None:
        """Give `problem`, formatted with `figures`, to those of `rows` that have none yet."""
        for row in np.flatnonzero(rows & (self["problem"] == "")):
            self["problem"][row] = problem.format(*(each[row] for each in figures))
