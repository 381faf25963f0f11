"""Flexures and rim as one outline."""

from collections.abc import Sequence

import numpy as np
from shapely import Polygon

from designers.flexure.edge import arc
from designers.plane import Complex, as_pairs
from scaling.arrays import Array


def joined(pieces: Sequence[Complex]) -> Complex:
    """Pieces in anticlockwise order, closed into a loop by arcs about the axis."""
    loop = []
    for piece, following in zip(pieces, [*pieces[1:], pieces[0]], strict=True):
        sweep = float(np.angle(following[0] / piece[-1])) % (2 * np.pi)
        loop += [piece, arc(0, piece[-1], sweep)[1:-1]]
    return np.concatenate(loop)


def dowel_angles(edges: Sequence[Complex], dowels: int) -> Array:
    """Midway between flexures, where the rim bends least, and as evenly spread as that allows."""
    chosen = np.floor(np.arange(dowels) * len(edges) / dowels + 0.5).astype(int)
    ends = np.array([[edges[each][-1], edges[(each + 1) % len(edges)][0]] for each in chosen])
    halves = np.angle(ends[:, 1] / ends[:, 0]) % (2 * np.pi) / 2
    return np.asarray((np.angle(ends[:, 0]) + halves) % (2 * np.pi))


def notched_edge(radius: float, dowel: float, angles: Array) -> Complex:
    """The rim's outer edge, with a half-round notch for each dowel."""
    beyond = np.arcsin(dowel / (4 * radius))  # the edge curves away from the dowel's diameter
    start = radius - 1j * dowel / 2 * np.exp(-1j * beyond)
    notch = arc(radius, start, 2 * beyond - np.pi)
    return joined([notch * np.exp(1j * angle) for angle in np.sort(angles)])


def ring_outline(edges: Sequence[Complex], outer_edge: Complex) -> Polygon:
    """The ring with these flexures' edges, each turned to its place, in anticlockwise order."""
    return Polygon(as_pairs(outer_edge), [as_pairs(joined(edges))])
