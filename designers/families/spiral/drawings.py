"""Pictures of a spiral: the assembly, its dimensions, and the stack from the side."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from designers.beams import State
from designers.candidate import Candidate
from designers.drawing import Dimension, Drawing, Shape
from designers.families.spiral.assembly import Assembly, assemble
from designers.families.spiral.outline import pieces
from designers.family import Problem
from designers.plane import as_point


def sketch(candidate: Candidate, problem: Problem) -> Drawing:
    return pose(assemble(candidate, problem))


def pose(assembly: Assembly, state: State | None = None, travel: float = 0.0) -> Drawing:
    spring, inner, outer = pieces(assembly, state, travel, fine=False)
    whole = spring if spring.is_valid else shapely.make_valid(spring, method="structure")
    title = "Spiral disc" if assembly.coil.cut else "Clock spring"
    return Drawing(title, (Shape(inner, "hardware"), Shape(outer, "hardware"), Shape(whole)))


def plan(assembly: Assembly) -> Drawing:
    coil, layout = assembly.coil, assembly.layout
    outside, hub = float(layout.outside_radius), float(layout.around.hub_radius)
    top = np.pi / 2 + 2 * np.pi * np.floor(coil.turns - 0.25)  # the last crossing of the y axis
    inside_face, outside_face = (coil.point(top, side * coil.thickness / 2) for side in (-1, 1))
    dimensions = (
        Dimension((-outside, 0.0), (outside, 0.0), -1.18 * outside, "Ø"),
        Dimension((0.0, -hub), (0.0, hub), 1.18 * outside, "Hub Ø" if coil.cut else "Arbor Ø"),
        Dimension((0.0, 0.0), (coil.inner_radius, 0.0), 1.15 * outside, "Ri "),
        Dimension(as_point(inside_face), as_point(outside_face), -1.15 * outside, "t "),
    )
    return Drawing("Plan, at rest", pose(assembly).shapes, dimensions)


def side_view(assembly: Assembly) -> Drawing:
    coil, layout = assembly.coil, assembly.layout
    outside, hub, bore = map(
        float, (layout.outside_radius, layout.around.hub_radius, layout.bore_radius)
    )
    pitch = coil.width + assembly.requirement.making.min_gap
    length = (coil.count - 1) * pitch + coil.width
    core = float(layout.shaft_radius)
    if coil.cut:
        spans, members = (core, outside), [(bore, core)]
    else:
        spans = (coil.inner_radius - coil.thickness / 2, coil.outer_radius + coil.thickness / 2)
        members = [(bore, hub), (float(layout.around.rim_radius), outside)]

    def both_sides(radii: tuple[float, float], low: float, high: float) -> BaseGeometry:
        return shapely.union_all(
            [shapely.box(s * radii[0], low, s * radii[1], high) for s in (1, -1)]
        )

    shapes = [Shape(both_sides(radii, 0.0, length), "hardware") for radii in members]
    shapes += [
        Shape(both_sides(spans, i * pitch, i * pitch + coil.width)) for i in range(coil.count)
    ]
    offset = 0.15 * max(outside, length / 2)
    dimensions = [Dimension((outside, 0.0), (outside, coil.width), -offset, "b ")]
    if coil.count > 1:
        dimensions.append(Dimension((-outside, 0.0), (-outside, length), offset))
    if bore > 0:
        dimensions.append(Dimension((-bore, 0.0), (bore, 0.0), -offset, "Bore Ø"))
    return Drawing("Room taken, from the side", tuple(shapes), tuple(dimensions))
