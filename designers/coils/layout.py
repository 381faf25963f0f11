"""Coils in place: the room that they take with their hardware."""

from dataclasses import dataclass

from designers.search.model import Bound
from scaling.arrays import Values


@dataclass(frozen=True, eq=False)
class Layout:
    diameter: Values
    length: Values
    hardware: dict[str, Values]  # mass by item
    bounds: dict[str, Bound]
    sizes: dict[str, Values]  # of the hardware, for drawing it

    @property
    def plain_sizes(self) -> dict[str, float]:
        """Where it holds one design."""
        return {name: float(value) for name, value in self.sizes.items()}
