"""The rod at rest: a chain of straight links that stretch and shear, joined by elastic hinges."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from designers.plane import Complex, as_complex
from scaling.arrays import Array, Values

RECTANGLE_SHEAR_FACTOR = 1.2


@dataclass(frozen=True, eq=False)
class Rod:
    """A centre line from root to tip. Each rigidity is one number, or one for each link."""

    points: Array  # (n, 2); corners are allowed
    bending_rigidity: Values  # EI
    axial_rigidity: Values = np.inf  # EA
    shear_rigidity: Values = np.inf  # GA over the shear factor
    root_compliance: float = 0.0  # rad per N·m, of whatever holds the root
    tip_compliance: float = 0.0

    def __post_init__(self) -> None:
        if len(self.points) < 3 or not np.all(self.lengths > 0):
            raise ValueError("a rod needs three or more finite points, each apart from the last")
        for rigidity in (self.bending_rigidity, self.axial_rigidity, self.shear_rigidity):
            if not np.all(np.asarray(rigidity) > 0):
                raise ValueError("a rod's rigidities must be positive")

    @classmethod
    def rectangular(
        cls,
        points: Array,
        depth: Values,
        width: float,
        youngs_modulus: float,
        shear_modulus: float,
        *,
        root_compliance: float = 0.0,
        tip_compliance: float = 0.0,
    ) -> "Rod":
        """`depth` is in the plane, one number or one at each point; `width` is along the axis."""
        at_points = np.broadcast_to(depth, len(points))
        depths = (at_points[:-1] + at_points[1:]) / 2
        area = width * depths
        return cls(
            np.asarray(points, float),
            youngs_modulus * area * depths**2 / 12,
            youngs_modulus * area,
            shear_modulus * area / RECTANGLE_SHEAR_FACTOR,
            root_compliance,
            tip_compliance,
        )

    @cached_property
    def nodes(self) -> Complex:
        return as_complex(self.points)

    @cached_property
    def lengths(self) -> Array:
        return np.abs(np.diff(self.nodes))

    @cached_property
    def directions(self) -> Complex:
        return np.diff(self.nodes) / self.lengths

    @cached_property
    def stations(self) -> Array:
        """Distance along the centre line from the root, at each point."""
        return np.concatenate([[0.0], np.cumsum(self.lengths)])

    @cached_property
    def half_compliances(self) -> Array:
        """The bending compliance of half of each link."""
        return self.lengths / (2 * self.bending_rigidity)

    @cached_property
    def hinge_compliances(self) -> Array:
        """At each point: half of the link on either side, or of one link and the support."""
        halves = self.half_compliances
        return np.append(self.root_compliance, halves) + np.append(halves, self.tip_compliance)
