"""One flexure of a stack: straight, and with a flat pad on its back if another one pushes it."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely
from scipy.optimize import brentq

from designers import outline
from designers.beams import Rod
from designers.errors import DesignError
from designers.families.progressive_flexure.layout import PAD_TOE
from designers.flexure.beam import BeamModel
from designers.flexure.flexure import Flexure
from designers.flexure.spec import FlexureSpec, Tip
from designers.plane import Complex, as_complex, as_pairs, as_point
from scaling.arrays import Array


def straight_flexure(spec: FlexureSpec, tip: Tip, give: float) -> Flexure:
    """The even taper with the spec's deflection, if it bends `give` times as far as a beam."""

    def model(stress: float) -> BeamModel:
        return BeamModel(replace(spec, allowable=stress, basis="nominal"), tip)

    def too_soft(stress: float) -> float:
        return float(give * model(stress).straight().deflection - spec.deflection)

    low, high = spec.allowable / 100, 3 * spec.allowable
    if not too_soft(low) < 0 < too_soft(high):
        raise DesignError("A flexure would have to be thinner than the least feature.")
    stress = brentq(too_soft, low, high, rtol=1e-6)
    return Flexure(spec, tip, model(stress).straight(), 0, float(spec.deflection), stress)


@dataclass(frozen=True, eq=False)
class Blade:
    """A flexure turned to its place in the stack's frame."""

    flexure: Flexure
    angle: float
    pad: tuple[complex, complex] | None = None  # the ends of its face, inner first

    @property
    def centre(self) -> complex:
        return complex(self.flexure.spec.contact_radius * np.exp(1j * self.angle))

    @cached_property
    def rod(self) -> Rod:
        rod = self.flexure.rod()
        return replace(rod, points=outline.turned_points(rod.points, self.angle))

    @cached_property
    def edge(self) -> Complex:
        """From the root circle behind, round the tip, to the root circle ahead."""
        plain = as_complex(self.flexure.edge) * np.exp(1j * self.angle)
        if self.pad is None:
            return np.asarray(plain)
        radius, (inner, outer) = self.flexure.tip.radius, self.pad
        # The pad joins the flexure's back close to the tip, where the stress is low.
        along = (outer - self.centre) * np.exp(-1j * self.angle)
        tail = self.centre + (along.real + 0.4 * abs(along.imag)) * np.exp(1j * self.angle)
        # Its toe is rounded off.
        toe = self.flexure.spec.min_gap * PAD_TOE
        behind_toe = inner + 1j * toe * (outer - inner) / abs(outer - inner)
        rounds = [
            outline.circle(size, as_point(centre)).exterior.coords
            for size, centre in ((0.98 * radius, self.centre), (0.99 * toe, behind_toe))
        ]
        corners = np.vstack([as_pairs(np.array([inner, outer, tail])), *rounds])
        pad = shapely.MultiPoint(corners).convex_hull
        padded = outline.turned(self.flexure.polygon, self.angle).union(pad)
        rounded = outline.fillet_inside(padded, 1.5 * radius, within=pad.buffer(2 * radius))
        return _from_root_to_root(
            np.asarray(outline.one_piece(rounded, "flexure").exterior.coords), plain
        )

    @cached_property
    def stations(self) -> Array:
        """For each point of the edge, the distance from the root of the section that carries it.

        The tip and its pad move as one body.
        """
        spec = self.flexure.spec
        along = (self.edge * np.exp(-1j * self.angle)).real
        stations = np.where(
            np.abs(self.edge) > 0.999 * spec.root_radius, 0, spec.root_radius - along
        )
        rigid = max([spec.contact_radius, *(abs(end) for end in self.pad or ())])
        return np.where(along < rigid + self.flexure.tip.radius, spec.length, stations)


def _from_root_to_root(loop: Array, plain: Complex) -> Complex:
    """An anticlockwise loop, opened between the two ends of `plain` and run the same way."""
    points = as_complex(loop)[:0:-1]
    points = np.roll(points, -int(np.abs(points - plain[0]).argmin()))
    return points[: int(np.abs(points - plain[-1]).argmin()) + 1]
