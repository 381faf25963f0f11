"""A detailed design as plain data. Pages, reports and exports show it, knowing no family."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

import numpy as np
from numpy.typing import NDArray

from designers.candidate import Candidate, Unit
from designers.drawing import Drawing
from designers.material import Material
from scaling.arrays import Array

if TYPE_CHECKING:
    from shapely import Polygon

# Called with the share done (0 to 1) and what is being done.
Progress = Callable[[float, str], None]


def no_progress(share: float, step: str) -> None:
    """For callers that show none."""


@dataclass(frozen=True)
class Check:
    """A figure with the range that it must keep; with no range it is only reported."""

    name: str  # snake_case, and stable: programs look checks up by it
    value: float
    unit: Unit
    least: float | None = None
    most: float | None = None
    note: str = ""

    @property
    def passed(self) -> bool:
        slack = 1e-9 * abs(self.value)  # rounding only
        too_low = self.least is not None and self.value + slack < self.least
        too_high = self.most is not None and self.value - slack > self.most
        return bool(np.isfinite(self.value)) and not (too_low or too_high)


@dataclass(frozen=True, eq=False)
class FlatPart:
    """A part cut from plate: the axis at the origin, within 2 µm of the true curve."""

    name: str  # the file's stem: "spring", "cam", …
    outlines: tuple["Polygon", ...]
    thickness: float
    material: Material
    quantity: int = 1
    note: str = ""  # for the shop


@dataclass(frozen=True, eq=False)
class WirePart:
    """Round wire on a helix about z; its pitch may change from one run to the next."""

    name: str
    wire_diameter: float
    mean_diameter: float
    runs: tuple[tuple[float, float], ...]  # (turns, pitch)
    material: Material
    quantity: int = 1
    leg_length: float = 0.0  # a straight tangential leg at each end
    left_hand: bool = False


@dataclass(frozen=True, eq=False)
class TurnedPart:
    """A closed (radius, z) section revolved about z."""

    name: str
    section: tuple[tuple[float, float], ...]
    material: Material
    quantity: int = 1

    @classmethod
    def tube(
        cls,
        name: str,
        outer: float,
        inner: float,
        length: float,
        material: Material,
        quantity: int = 1,
    ) -> "TurnedPart":
        """A tube, disc or rod, by its radii."""
        section = ((inner, 0.0), (outer, 0.0), (outer, length), (inner, length))
        return cls(name, section, material, quantity)


Part = FlatPart | WirePart | TurnedPart


@dataclass(frozen=True, eq=False)
class Series:
    name: str
    x: Array
    y: Array
    style: Literal["line", "dashed", "points"] = "line"


@dataclass(frozen=True, eq=False)
class Chart:
    title: str
    x: tuple[str, Unit]
    y: tuple[str, Unit]
    series: tuple[Series, ...]
    log: bool = False  # both axes


@dataclass(frozen=True)
class Sheet:
    """A titled list of (label, value, unit), such as a spring maker's data sheet."""

    title: str
    rows: tuple[tuple[str, float | str, Unit], ...]


@dataclass(frozen=True, eq=False)
class StressField:
    """Stress at the corners of triangles, at full load."""

    points: Array  # (n, 2)
    triangles: NDArray[np.intp]  # (m, 3)
    stress: Array  # (n,)
    measure: str = "Von Mises"  # the kind that the allowable is for
    view: str = ""  # where it is not the whole part

    @property
    def caption(self) -> str:
        return f"{self.measure} stress at full load{', in ' if self.view else ''}{self.view}"


@dataclass(frozen=True, eq=False)
class Detail:
    candidate: Candidate  # with the mass, rate and stress of the real geometry
    checks: tuple[Check, ...]
    # The assembly at a signed deflection inside the range of `travel`. Quick enough for a slider.
    pose: Callable[[float], Drawing]
    travel: Array  # signed and rising, through zero
    load: Array  # torque or force achieved at each `travel`
    parts: tuple[Part, ...]
    drawings: tuple[Drawing, ...] = ()  # further views, dimensioned
    sheets: tuple[Sheet, ...] = ()
    charts: tuple[Chart, ...] = ()
    stress_field: StressField | None = None
    # Curves for CAD import by file stem, (n, 2) in metres; written as x y z in .txt and .csv.
    point_lists: Mapping[str, Array] = field(default_factory=dict)
    # Curves written as `<stem>.csv` with the columns x_mm,y_mm.
    profiles: Mapping[str, Array] = field(default_factory=dict)
