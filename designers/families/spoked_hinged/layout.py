"""A spoke's centre line, in units of the pin circle's radius. Points are complex numbers.

The spoke fills the sector centred on the x axis. Its radial segments are evenly spaced, and are
joined by circular turns, alternately at the outside and beside the hub.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from designers.plane import Complex
from scaling.arrays import Array, Values

MOST_SEGMENTS = 7
SPOKE_COUNTS = (4, 6, 8, 10, 12)
MOST_AROUND = 42  # segments of all spokes together
LEAST_ODDS = 0.1
LEAST_FILL = 0.1
ROOTS_SHARE = 0.9  # the most mean width, over half the distance between segments at the hub


@dataclass(frozen=True)
class Topology:
    spokes: int
    segments: int
    clamped: bool

    @property
    def pitch(self) -> float:
        """The angle between neighbouring segments."""
        return math.tau / (self.spokes * self.segments)

    @property
    def spread(self) -> float:
        """Half the distance between neighbouring segments, over the radius."""
        return math.sin(self.pitch / 2)

    @property
    def span(self) -> float:
        """How far out the spoke goes. An even number of segments comes back in to its pin."""
        return 1.0 if self.segments % 2 else 1.5

    @property
    def most_odds(self) -> float:
        """Of the largest hub that leaves every segment some length; see `hub_ratio`."""
        room = (1 - self.spread) / (1 + self.spread) if self.segments > 2 else 1.0
        share = min(0.75 if self.segments % 2 else 0.5, room - (0.26 if self.clamped else 0.18))
        return share / (1 - share)


# A rim can only be reached by a spoke that ends on its way out.
TOPOLOGIES = tuple(
    Topology(spokes, segments, clamped)
    for clamped in (False, True)
    for spokes in SPOKE_COUNTS
    for segments in range(1, MOST_SEGMENTS + 1, 2 if clamped else 1)
    if spokes * segments <= MOST_AROUND
)


def hub_ratio(odds: Values, span: Values) -> Values:
    """The hub's radius, given its ratio to the radial room that it leaves for the spoke."""
    return span * odds / (1 + odds)


def widest(hub: Values, span: Values, spread: Values) -> Values:
    """The greatest mean width: more would crowd the roots, or be too stubby for a beam."""
    crowded, stubby = ROOTS_SHARE * hub * spread, 0.2 * (span - hub)
    return crowded * stubby / np.sqrt(crowded * crowded + stubby * stubby)


def fillet_radius(width: Values, radius: Values, spread: float) -> Values:
    """At a root or rim: 0.8 of the width, or less if that would meet the neighbour's fillet."""
    room = 0.9 * (radius * spread - width / 2) / (1 + spread * np.where(radius < 1, -1, 1))
    return np.clip(room, 0.05 * width, 0.8 * width)


@dataclass(frozen=True, eq=False)
class Layout:
    """Many centre lines of one topology. `hub` and `width` (the mean) have the shape (n, 1)."""

    topology: Topology
    hub: Array
    width: Array
    links: int = 12  # on each segment and turn; twice as many on the first and last

    @cached_property
    def _pieces(self) -> list[tuple[Complex, Values]]:
        """Each segment's and turn's points, without its first, and its curvature."""
        shape, spread = self.topology, self.topology.spread
        apex = shape.span - (0.05 + 0.8 * self.width) * shape.clamped
        outer_centre = apex / (1 + spread)
        inner_centre = (self.hub + 0.035 + 1.2 * self.width) / (1 - spread)
        start: Values = self.hub
        pieces: list[tuple[Complex, Values]] = []
        for index in range(shape.segments):
            direction = np.exp(1j * shape.pitch * (index - (shape.segments - 1) / 2))
            is_last, outward = index == shape.segments - 1, 1 - 2 * (index % 2)
            centre = outer_centre if outward > 0 else inner_centre
            end = 1.0 if is_last else centre * math.cos(shape.pitch / 2)
            shares = np.linspace(0, 1, self.links * (1 + (index == 0) + is_last) + 1)[1:]
            shares = shares - 0.08 * np.sin(math.tau * shares)  # closer at the ends
            pieces.append(((start + (end - start) * shares) * direction, 0.0))
            if not is_last:
                sweep = (outward * math.pi + shape.pitch) * np.linspace(0, 1, self.links + 1)[1:]
                middle = centre * np.exp(0.5j * shape.pitch)
                turn = (middle + (end - middle) * np.exp(1j * sweep)) * direction
                pieces.append((turn, 1 / (centre * spread)))
            start = end
        return pieces

    @cached_property
    def points(self) -> Complex:
        first = self._pieces[0][0][:, :1]
        return np.hstack([self.hub * first / abs(first), *(each for each, _ in self._pieces)])

    @cached_property
    def curvatures(self) -> Array:
        """Unsigned, of each link."""
        return np.hstack([np.broadcast_to(bend, each.shape) for each, bend in self._pieces])

    @cached_property
    def segment_numbers(self) -> NDArray[np.intp]:
        """At each point: even on the segments from 0, and odd on the turns between."""
        sizes = [each.shape[1] for each, _ in self._pieces]
        return np.append(0, np.repeat(np.arange(len(sizes)), sizes))

    @cached_property
    def lengths(self) -> Array:
        return np.abs(np.diff(self.points))

    @cached_property
    def stations(self) -> Array:
        return np.pad(np.cumsum(self.lengths, axis=1), ((0, 0), (1, 0)))

    @cached_property
    def shares(self) -> Array:
        """The length of centre line that belongs to each point."""
        return to_points(self.lengths)

    @cached_property
    def _kernel(self) -> Array:
        apart = self.stations[:, :, None] - self.stations[:, None, :]
        weights = np.exp(-((apart / (0.7 * self.width[:, :, None])) ** 2)) * self.shares[:, None]
        weights[weights < 1e-20] = 0.0  # subnormal numbers are very slow
        return weights / weights.sum(axis=2, keepdims=True)

    def smoothed(self, values: Array) -> Array:
        """Averaged over about one width, within which beam theory can tell no difference."""
        return (self._kernel @ values[:, :, None])[:, :, 0]


def to_points(of_links: Array) -> Array:
    """Half of each link's amount to the point at either end."""
    shared = np.zeros((*of_links.shape[:-1], of_links.shape[-1] + 1))
    shared[..., 1:] = of_links / 2
    shared[..., :-1] += of_links / 2
    return shared
