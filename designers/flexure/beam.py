"""A flexure as a beam: its width, compliance and clearance for any centre line.

Stations run from the tip to the root. A centre line is complex (x + iy), and every function takes
a batch of them on leading axes, so that the optimiser gets its derivatives in one call.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import BSpline

from designers.beams.rod import RECTANGLE_SHEAR_FACTOR
from designers.flexure import equations
from designers.flexure.estimate import ROOT_GIVE
from designers.flexure.spec import FlexureSpec, Tip
from designers.plane import Complex
from scaling.arrays import Array, Values

STATIONS = 81
MOST_LEAN = 0.96


@dataclass(frozen=True, eq=False)
class Beam:
    centre: Complex
    half_width: Array
    bend: Array  # half-width times curvature: at 1 the inner edge would fold
    turn: Array  # of each link at full force, towards +y
    deflection: Values
    radial_travel: Values  # in proportion to the force: zero if the centre line is balanced
    area: Values


@dataclass(frozen=True, eq=False)
class BeamModel:
    spec: FlexureSpec
    tip: Tip
    widening: Values = 1.0  # at each station, over what beam theory asks for
    extra_gap: float = 0.0  # over the least, where the real outline was found closer than `gaps`

    @cached_property
    def reach(self) -> Array:
        """Radial distance from the tip; closer together there, where the taper is steep."""
        even = np.linspace(0.0, 1.0, STATIONS)
        return np.asarray(self.spec.length * even * (0.3 + even * (1.1 - 0.4 * even)))

    @cached_property
    def smoothing_span(self) -> Array:
        return np.maximum(0.6 * self._blended(self._taper), np.gradient(self.reach))

    @cached_property
    def smoothing(self) -> Array:
        """A matrix that averages along the flexure over about its own width."""
        span = self.smoothing_span
        weights = np.exp(-0.5 * ((self.reach - self.reach[:, None]) / span[:, None]) ** 2)
        weights *= np.gradient(self.reach)
        return np.asarray(weights / weights.sum(axis=1, keepdims=True))

    @cached_property
    def _taper(self) -> Array:
        spec = self.spec
        return np.asarray(
            equations.half_width(spec.force, self.reach, spec.thickness, spec.allowable)
        )

    @cached_property
    def _flares(self) -> Array:
        """A little more width where the tip's fillets and the root's blends raise the stress."""
        root = self._blended(self._taper)[-1]
        at_tip = np.exp(-((self.reach / (2 * self.tip.radius) - 0.75) ** 2))
        tip_flare = 0.03 + 0.05 * min(self.tip.radius / self.spec.neck, 1.5)
        at_root = np.exp(-(((self.spec.length - self.reach) / (2 * root) - 0.9) ** 2))
        return np.asarray(1 + tip_flare * at_tip + 0.018 * at_root)

    def _blended(self, taper: Array) -> Array:
        cubed = taper * taper * taper
        return np.cbrt(np.hypot(cubed, (self.spec.neck / 2) ** 3))

    def basis(self, coefficients: int) -> Array:
        """(2, coefficients, stations): each one's share of the lean, and of the curvature.

        The lean is the sine of the centre line's angle to the radial line. It is a cubic spline of
        the reach, so its derivative is the curvature itself, and bends spread evenly. The line
        leaves the tip's straight run with no curvature, and meets the root radially.
        """
        length, count = self.spec.length, coefficients + 3
        start = min(max(self.tip.straight_run, 2 * self.tip.radius), length / 2)
        knots = np.pad(np.linspace(start, length, count - 2), 3, mode="edge")
        spline = BSpline(knots, np.eye(count)[:, 2:-1], 3)
        return np.stack([spline(self.reach.clip(start, length), order).T for order in (0, 1)])

    def straight(self) -> Beam:
        return self.beam(np.zeros((2, STATIONS)))

    def wound(self, leans: Array) -> Beam:
        """The beam whose spline has the coefficients `leans`."""
        return self.beam(leans @ self.basis(leans.shape[-1]))

    def beam(self, line: Array) -> Beam:
        """The beam whose lean and curvature are `line`, (2, …, stations)."""
        spec, lean, curvature = self.spec, line[0].clip(-MOST_LEAN, MOST_LEAN), np.abs(line[1])
        heading = _middles(np.arcsin(lean))
        offset = np.zeros_like(lean)
        offset[..., 1:] = np.cumsum(np.tan(heading) * np.diff(self.reach), axis=-1)
        taper = np.broadcast_to(self._taper, offset.shape)
        if spec.basis == "peak":
            taper = self._widened(curvature, np.abs(lean))
        half_width = self._blended(taper) * self.widening
        centre = spec.contact_radius + self.reach + 1j * offset

        links = np.diff(centre)
        lengths, width = np.abs(links), 2 * _middles(half_width)
        across, along = links.real / lengths, links.imag / lengths
        per_rigidity = 12 * spec.line_load / spec.youngs_modulus / (width * width * width)
        hinges = per_rigidity * lengths * _middles(self.reach)
        root = 1.5 * ROOT_GIVE * spec.line_load * spec.length / spec.youngs_modulus
        hinges[..., -1] += root / half_width[..., -1] ** 2
        direct = (
            RECTANGLE_SHEAR_FACTOR * across * across / spec.shear_modulus
            + along * along / spec.youngs_modulus
        )
        return Beam(
            centre=centre,
            half_width=half_width,
            bend=half_width * curvature,
            turn=np.cumsum(hinges[..., ::-1], axis=-1)[..., ::-1] - hinges / 2,
            deflection=hinges @ _middles(self.reach)
            + spec.line_load * (direct * lengths / width).sum(axis=-1),
            radial_travel=(hinges * _middles(offset)).sum(axis=-1),
            area=(width * lengths).sum(axis=-1),
        )

    def _widened(self, curvature: Array, lean: Array) -> Array:
        """The half-width that puts the inside of a bend at the allowable, axial stress and all."""
        axial = self.spec.line_load * lean / (4 * self.spec.allowable) @ self.smoothing.T
        curvature = np.sqrt((curvature * curvature) @ self.smoothing.T)
        taper = self._taper
        for _ in range(3):
            bend = np.minimum(self._blended(taper) * curvature, 0.8)
            taper = self._taper * np.sqrt(inner_fibre_factor(bend)) + axial
        return taper * self._flares


def inner_fibre_factor(bend: Values) -> Values:
    """Stress inside a curved rectangular beam over a straight one's (Wilson and Quereau's form).

    `bend` is the half-width over the centre line's radius, up to about 0.7.
    """
    return 1 + (bend / (1 - bend) + bend) / 3


def _middles(values: Values) -> Values:
    return (values[..., :-1] + values[..., 1:]) / 2


def poses(beam: Beam, reversing: bool) -> Complex:
    """The centre line at rest and at full deflection, on a new second-last axis."""
    signs = np.array([0.0, 1.0, -1.0] if reversing else [0.0, 1.0])[:, None]
    links = np.diff(beam.centre)[..., None, :] * np.exp(-1j * signs * beam.turn[..., None, :])
    to_root = np.cumsum(links[..., ::-1], axis=-1)[..., ::-1]
    return beam.centre[..., None, -1:] - np.concatenate([to_root, 0 * to_root[..., :1]], axis=-1)


def facing_stations(lines: Complex, half_width: Array, pitch: float) -> NDArray[np.intp]:
    """For each pose and station of one flexure, the neighbour's station that comes closest."""
    neighbour = lines * np.exp(1j * pitch)
    apart = np.abs(lines[:, :, None] - neighbour[:, None, :]) - half_width
    return np.asarray(apart.argmin(axis=-1).clip(1, STATIONS - 2))


def gaps(lines: Complex, half_width: Array, pitch: float, facing: NDArray[np.intp]) -> Array:
    """The gap to the neighbour at each pose and station, taking a flexure as a row of discs."""
    neighbour, each = lines * np.exp(1j * pitch), np.arange(len(facing))[:, None]
    before, at, after = (
        np.abs(lines - neighbour[..., each, facing + step]) - half_width[..., facing + step]
        for step in (-1, 0, 1)
    )
    # The least of the parabola through the three.
    slope, curve = (after - before) / 2, np.maximum(before + after - 2 * at, 1e-12)
    shift = np.clip(-slope / curve, -1.0, 1.0)
    return np.asarray(at + shift * (slope + shift * curve / 2) - half_width[..., None, :])
