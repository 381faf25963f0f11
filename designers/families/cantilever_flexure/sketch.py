"""A quick picture of a sized ring: true in its radii and widths, with a sine for any winding."""

import numpy as np
from shapely import Point, Polygon

from designers.candidate import Candidate
from designers.drawing import Drawing, Shape
from designers.plane import as_pairs


def sketch(candidate: Candidate) -> Drawing:
    sized = candidate.parameters
    flexures, inner, outer = sized["flexures"], sized["contact_radius"], sized["root_radius"]
    winding = max(sized["serpentine_factor"], 1.0)
    reach = np.linspace(0.0, 1.0, 25)
    radius = inner + (outer - inner) * reach
    # The parabola's mean is two thirds of its root.
    root = 0.75 * min(sized["density_factor"], 0.9) * np.pi * (outer + inner) / flexures
    half = np.maximum(root * np.sqrt(reach), sized["neck"] / 2)
    half = np.minimum(half, 0.9 * radius * np.pi / flexures)
    sway = 0.4 * (outer - inner) * np.sqrt(min(winding, 2.0) - 1)
    middle = sway * np.sin(2 * np.pi * reach) * np.sin(np.pi * reach) * np.sqrt(reach)
    sides = [radius * np.exp(1j * (middle + side * half) / radius) for side in (-1, 1)]
    turns = np.exp(2j * np.pi * np.arange(flexures) / flexures)
    hole = np.outer(turns, np.concatenate([sides[0][::-1], sides[1]])).ravel()
    axis = Point(0, 0)
    edge = axis.buffer(outer + sized["rim"]).exterior
    ring = Polygon(edge, [as_pairs(hole)])
    cam = axis.buffer(inner).difference(axis.buffer(sized["bore"] / 2))
    return Drawing("Ring and camshaft", (Shape(ring), Shape(cam, "hardware")))
