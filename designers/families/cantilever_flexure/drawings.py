"""Views of a drawn ring and camshaft."""

import numpy as np
from shapely import Polygon, box

from designers import outline
from designers.drawing import Dimension, Drawing, Shape
from designers.families.cantilever_flexure.assembly import Assembly
from designers.flexure.edge import arc
from designers.plane import as_complex, as_pairs


def pose(assembly: Assembly, angle: float) -> Drawing:
    """The rim held, and the cam turned through its play and then by `angle`."""
    at_rest = as_complex(assembly.flexure.edge)
    sweep = np.angle(at_rest[0] * assembly.turns[1] / at_rest[-1])
    unit = np.concatenate([assembly.bent_edge(angle), arc(0, at_rest[-1], sweep)[1:-1]])
    ring = Polygon(assembly.ring.exterior, [as_pairs(np.outer(assembly.turns, unit).ravel())])
    cam = outline.turned(assembly.cam, angle + np.sign(angle) * assembly.play)
    return Drawing("Ring and camshaft", (Shape(ring), Shape(cam, "hardware")))


def drawings(assembly: Assembly) -> tuple[Drawing, ...]:
    return _ring(assembly), _camshaft(assembly), _engagement(assembly), _side(assembly)


def _ring(assembly: Assembly) -> Drawing:
    spec, outer = assembly.flexure.spec, assembly.sized.diameter / 2
    root, contact = spec.root_radius, spec.contact_radius
    guides = [Shape(outline.circle(radius).exterior, "guide") for radius in (root, contact)]
    return Drawing(
        "Ring",
        (Shape(assembly.ring), *guides),
        (
            Dimension((-outer, 0.0), (outer, 0.0), -1.15 * outer, "Ø"),
            Dimension((0.0, -root), (0.0, root), -1.15 * outer, "roots Ø"),
            Dimension((-contact, 0.0), (contact, 0.0), 1.15 * outer, "tip centres Ø"),
        ),
    )


def _camshaft(assembly: Assembly) -> Drawing:
    top, bore = assembly.top_radius, assembly.sized.parameters["bore"] / 2
    floor = assembly.floor_radius
    dimensions = [
        Dimension((-top, 0.0), (top, 0.0), -1.2 * top, "Ø"),
        Dimension((0.0, -floor), (0.0, floor), -1.2 * top, "slot floors Ø"),
    ]
    if bore:
        dimensions.append(Dimension((-bore, 0.0), (bore, 0.0), 1.2 * top, "bore up to Ø"))
    return Drawing("Camshaft", (Shape(assembly.cam, "hardware"),), tuple(dimensions))


def _engagement(assembly: Assembly) -> Drawing:
    flank = assembly.strokes[0].flank
    reach = max(2 * assembly.flexure.spec.pitch * flank.contact_radius, 8 * flank.tip_radius)
    x, y = flank.contact_radius, flank.contact_radius * flank.angle
    window = box(x - 0.7 * reach, y - reach, x + 1.3 * reach, y + reach)
    shapes = pose(assembly, flank.angle).shapes
    return Drawing(
        "Tips on the cam at full deflection",
        tuple(Shape(shape.geometry.intersection(window), shape.role) for shape in shapes),
    )


def _side(assembly: Assembly) -> Drawing:
    sized, top = assembly.sized, assembly.top_radius
    outer, thickness = sized.diameter / 2, sized.parameters["thickness"]
    bore, inner = sized.parameters["bore"] / 2, assembly.flexure.spec.contact_radius
    levels = np.linspace(0.0, sized.length - thickness, sized.count)
    shapes = []
    for side in (-1, 1):
        shapes += [Shape(box(side * inner, z, side * outer, z + thickness)) for z in levels]
        shapes.append(Shape(box(side * bore, 0.0, side * top, sized.length), "hardware"))
    length = Dimension((outer, 0.0), (outer, sized.length), -0.15 * outer)
    return Drawing("Section", tuple(shapes), (length,))
