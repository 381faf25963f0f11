"""What one flexure must do, and in what room."""

from dataclasses import dataclass
from functools import cached_property

from designers.requirement import StressBasis
from scaling.arrays import Values


@dataclass(frozen=True, eq=False)
class FlexureSpec:
    """A flexure along +x, from its tip at `contact_radius` to its root at `root_radius`.

    `force` acts along ±y at the centre of the tip disc, and moves it by `deflection`. Its
    neighbours are copies of it, `pitch` rad away. Arrays broadcast in `estimate`; geometry
    takes floats.
    """

    force: Values
    deflection: Values
    root_radius: Values
    contact_radius: Values
    thickness: Values
    pitch: Values
    neck: Values  # the least width, just behind the tip disc: `rules.neck_width`
    min_gap: float
    youngs_modulus: Values
    shear_modulus: Values
    allowable: Values
    basis: StressBasis
    reversing: bool = True  # if not, the force is only ever along +y

    @cached_property
    def length(self) -> Values:
        return self.root_radius - self.contact_radius

    @cached_property
    def line_load(self) -> Values:
        """Force per unit of thickness, in N/m."""
        return self.force / self.thickness


@dataclass(frozen=True)
class Tip:
    """The disc that meets the cam, and the straight run behind it that the teeth pass."""

    radius: float
    straight_run: float = 0.0
