"""A quick picture of any sized leaf-cam, even one whose parts overlap."""

import math

import numpy as np
from shapely import Polygon

from designers.candidate import Candidate
from designers.drawing import Drawing, Shape
from designers.families.leaf_cam.directions import layout_of, leaves_of
from designers.plane import as_pairs
from designers.requirement import Requirement

_CIRCLE = np.exp(1j * np.linspace(0.0, math.tau, 96, endpoint=False))


def sketch(candidate: Candidate, requirement: Requirement) -> Drawing:
    layout, count = layout_of(candidate), candidate.parameters["leaves"]
    leaves = leaves_of(candidate, requirement)
    base, inner = layout.base_radius, layout.hub_radius
    tooth_angle = min(layout.tooth_angle, math.tau / count)

    blades = []
    for leaf, side, turn in zip(leaves, (-1j, 1j), (1, np.exp(1j * tooth_angle)), strict=False):
        radii = np.array([leaf.tip_radius, leaf.root_radius, base])
        blades.append(turn * np.append(radii, (radii + side * leaf.height(radii))[::-1]))
    across = np.exp(1j * np.linspace(0.0, tooth_angle, 7))
    tooth = np.append(inner * across, layout.cam_radius * across[::-1])
    turns = np.exp(1j * math.tau * np.arange(count) / count)
    shapes = [
        Shape(_filled(layout.outer_radius * _CIRCLE, base * _CIRCLE)),
        *(Shape(_filled(blade * turn)) for turn in turns for blade in blades),
        Shape(_filled(inner * _CIRCLE, layout.bore / 2 * _CIRCLE), "hardware"),
        *(Shape(_filled(tooth * turn), "hardware") for turn in turns),
    ]
    return Drawing("Leaves and cam", tuple(shapes))


def _filled(*rings: np.ndarray) -> Polygon:
    shell, *holes = (as_pairs(each) for each in rings if each.any())
    return Polygon(shell, holes)
