"""The camshaft: its flanks, its outline, and the contact that a flank makes with a tip.

A flank is the involute of the contact circle, offset by the tip's radius. Wherever the tip has
moved to, the force on it is then tangent to that circle, so the lever arm never changes. The
involute's cusp, which no disc could follow, is replaced by an arc.
"""

import cmath
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.integrate import cumulative_trapezoid
from shapely import Polygon

from designers import beams, outline
from designers.errors import DesignError
from designers.flexure import rules
from designers.flexure.edge import arc, thinned
from designers.flexure.ring import joined
from designers.plane import Complex, as_pairs
from scaling.arrays import Array, Values


@dataclass(frozen=True, eq=False)
class CamFlank:
    """The flank that pushes a tip on +x towards +y, in the cam's frame, with no play."""

    contact_radius: float
    tip_radius: float
    angle: float  # the cam's full turn against the tip
    length: float = np.inf  # of the flexure: a shorter one climbs the flank faster

    @cached_property
    def _least_radius(self) -> float:
        flat = rules.least_path_radius(self.contact_radius, self.angle, self.length)
        return float(max(flat, 2 * self.tip_radius))

    def path_radius(self, lean: Values) -> Values:
        """The radius of the tip centre's path, where the flank has leaned back by `lean`."""
        return np.maximum(self._least_radius, self.contact_radius * lean)

    @cached_property
    def leans(self) -> Array:
        """Far enough for any tooth."""
        most = min(1.3, 2 * self.contact_radius / self._least_radius)
        return most * np.linspace(0.0, 1.0, 2000) ** 2

    @cached_property
    def path(self) -> Complex:
        """The tip centre's path at each of `leans`."""
        heading = self.path_radius(self.leans) * np.exp(-1j * self.leans)
        return np.asarray(
            self.contact_radius + cumulative_trapezoid(heading, self.leans, initial=0)
        )

    @cached_property
    def surface(self) -> Complex:
        return np.asarray(self.path - 1j * self.tip_radius * np.exp(-1j * self.leans))

    def lean_at(self, tip_centre: complex) -> float:
        """The flank's lean where it touches a tip whose centre is here, in the cam's frame."""
        return float(np.interp(tip_centre.real, self.path.real, self.leans))


@dataclass(frozen=True)
class CamContact:
    """An end for `designers.beams`: the tip on a frictionless flank that has turned by `angle`."""

    flank: CamFlank
    angle: float

    def conditions(self, tip: beams.Tip) -> tuple[Values, Array]:
        flank, turn = self.flank, cmath.exp(1j * self.angle)
        local = tip.position / turn
        lean = flank.lean_at(local)
        lean_rate = 1 / (flank.path_radius(lean) * np.cos(lean)) if lean > 0 else 0.0
        along = turn * cmath.exp(-1j * lean)
        force = tip.force / along
        lift = turn * (1j + np.tan(lean))
        swing = -force.imag * lean_rate * turn
        slopes = np.zeros((3, 6))
        slopes[0, :2] = lift.real, lift.imag
        slopes[1] = swing.real, swing.imag, 0.0, along.real, along.imag, 0.0
        slopes[2, 5] = 1.0
        clear = local.imag - np.interp(local.real, flank.path.real, flank.path.imag)
        return (clear, force.real, tip.moment), slopes


def slot_edge(
    ahead: CamFlank, behind: CamFlank, plays: tuple[float, float], top_radius: float
) -> Complex:
    """A round-bottomed slot on +x, anticlockwise from one tooth's top to the next one's.

    `ahead` pushes towards +y and `behind` towards −y, once the cam has turned by their `plays`.
    """
    sides = []
    for flank, play in zip((ahead, behind), plays, strict=True):
        radii = np.abs(flank.surface)
        top = np.interp(top_radius, radii, flank.surface)
        sides.append(np.append(flank.surface[radii < top_radius], top) * np.exp(-1j * play))
    lower, upper = sides[0], sides[1].conj()
    inward = rules.TIP_CLEARANCE * ahead.tip_radius
    feet = np.array([lower[0], upper[0]]) - inward
    floor = arc(feet.mean(), feet[0], -np.pi)
    return np.concatenate([thinned(lower)[::-1], floor, thinned(upper)])


def cam_outline(slots: Sequence[Complex], bore: float) -> Polygon:
    """The cam around these slots, each turned to its place, in anticlockwise order."""
    for slot, following in zip(slots, [*slots[1:], slots[0]], strict=True):
        if -0.5 < np.angle(following[0] / slot[-1]) <= 0:
            raise DesignError("The cam's teeth come to a point before the stroke ends.")
    holes = [outline.circle(bore / 2 + outline.CHORD_ERROR / 2).exterior] if bore > 0 else []
    return Polygon(as_pairs(joined(slots)), holes)
