"""The real geometry of a sized leaf-cam, at rest and deflected. The cam stands still."""

import cmath
import math
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely import Polygon

from designers import outline
from designers.candidate import Candidate
from designers.drawing import Drawing, Shape
from designers.families.leaf_cam.directions import (
    directions_of,
    layout_of,
    leaves_of,
    total_width,
)
from designers.families.leaf_cam.flank import Flank, shape_flank
from designers.families.leaf_cam.layout import Layout
from designers.families.leaf_cam.outlines import Ring, cam_outline, lone_leaf
from designers.requirement import Requirement
from scaling.arrays import Array

_CLEARANCE_STEPS = 8  # in each direction


@dataclass(frozen=True)
class Clearance:
    gap: float  # the least between parts that must not touch
    overlap: float  # the most area that a leaf and the cam share, beyond the outlines' accuracy


@dataclass(frozen=True, eq=False)
class Assembly:
    flanks: tuple[Flank, ...]  # the positive direction's, then the negative's if it has one
    ring: Ring
    spring: Polygon
    cam: Polygon

    @classmethod
    def of(cls, candidate: Candidate, requirement: Requirement) -> "Assembly":
        layout, count = layout_of(candidate), candidate.parameters["leaves"]
        flanks = [
            shape_flank(each.leaf, total_width(candidate), each.schedule, layout.nose_radius)
            for each in directions_of(candidate, requirement)
        ]
        if len(flanks) < candidate.sets:
            flanks *= 2
        ring = Ring.of(leaves_of(candidate, requirement), count, layout)
        cam = cam_outline(flanks, count, layout, requirement.making.min_gap)
        return cls(tuple(flanks), ring, outline.one_piece(ring.outline(), "spring"), cam)

    @property
    def layout(self) -> Layout:
        return self.ring.layout

    @property
    def distinct_flanks(self) -> tuple[Flank, ...]:
        return self.flanks[:1] if self.flanks[0] is self.flanks[-1] else self.flanks

    def signed(self, branches: list[Array], odd: bool = True) -> Array:
        """One run through zero from an array for each flank, given from rest outward."""
        if len(self.flanks) == 1:
            return branches[0]
        return np.concatenate([(-1 if odd else 1) * branches[-1][:0:-1], branches[0]])

    def bent_ring(self, angle: float) -> Ring:
        """In the base's own frame."""
        loaded = 0 if angle >= 0 else len(self.flanks) - 1
        edges = list(self.ring.edges)
        edges[loaded] = self.flanks[loaded].bent_at(abs(angle)).carry(edges[loaded])
        return replace(self.ring, edges=tuple(edges))

    def pose(self, angle: float) -> Drawing:
        shapes = [Shape(outline.turned(self.bent_ring(angle).outline(), angle))]
        shapes += [Shape(outline.turned(each, angle), "hardware") for each in self.ring.dowels]
        return Drawing("Leaves on the cam", (*shapes, Shape(self.cam, "hardware")))

    def clearance(self) -> Clearance:
        pitch = cmath.exp(1j * math.tau / self.ring.count)
        core = self.cam.buffer(-outline.CHORD_ERROR, quad_segs=1)
        hub = outline.circle(self.layout.hub_radius)
        gap, overlap = math.inf, 0.0
        for sign, flank in zip((1, -1), self.flanks, strict=False):
            for angle in sign * np.linspace(0.0, flank.schedule.angles[-1], _CLEARANCE_STEPS + 1):
                edges = [
                    each * cmath.exp(1j * angle) for each in self.bent_ring(angle).placed_edges
                ]
                leaves = [lone_leaf(each) for each in edges]
                following = lone_leaf(edges[0] * pitch)
                # What the last leaf backs on to: the next leaf or, one way, the tooth before it.
                others = [following, hub] if len(edges) == 2 else [self._tooth_before(), hub]
                gaps = [*shapely.distance(leaves[-1], others), leaves[0].distance(hub)]
                gap = min(gap, *gaps, *(leaves[0].distance(each) for each in leaves[1:]))
                overlap = max(overlap, shapely.area(shapely.intersection(leaves, core)).max())
        return Clearance(float(gap), float(overlap))

    def _tooth_before(self) -> shapely.Geometry:
        start, reach = -math.tau / self.ring.count, self.layout.base_radius
        return self.cam.intersection(
            outline.sector(0.0, reach, start, start + self.layout.tooth_angle + 1e-9)
        )
