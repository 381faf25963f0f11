"""Pictures of drawn stacks: the assembly at any angle, and dimensioned views."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely import Polygon, affinity

from designers import outline
from designers.drawing import Dimension, Drawing, Shape
from designers.families.progressive_flexure.assembly import Assembly
from designers.flexure.edge import arc
from designers.plane import as_pairs, as_point


def pose(directions: Sequence[Assembly], angle: float) -> Drawing:
    """Each direction's disc on its cam. They share a shaft, but are shown side by side."""
    if len(directions) == 1:
        return Drawing("Disc and camshaft", tuple(_posed(directions[0], angle)))
    positive, negative = directions
    apart = 1.04 * (positive.disc.outer_radius + negative.disc.outer_radius)
    turned_over = [
        Shape(affinity.translate(outline.mirrored(each.geometry), apart), each.role)
        for each in _posed(negative, -angle)
    ]
    return Drawing(
        "The set for positive angles (left) and for negative ones, on one shaft",
        (*_posed(positive, angle), *turned_over),
    )


def _posed(assembly: Assembly, angle: float) -> list[Shape]:
    disc = assembly.disc
    bodies = {depth: _bodies(assembly, depth, angle) for depth in set(disc.depths)}
    rim = Polygon(
        as_pairs(assembly.outer_edge), [outline.circle(float(disc.spec.root_radius)).exterior]
    )
    return [
        *(Shape(outline.turned(body, at)) for depth, at in disc.stacks for body in bodies[depth]),
        Shape(rim),
        Shape(outline.turned(assembly.cam, angle), "hardware"),
    ]


def _bodies(assembly: Assembly, depth: int, angle: float) -> list[Polygon]:
    """A stack's flexures, each closed along the root circle."""
    return [
        Polygon(as_pairs(np.append(edge, arc(0, edge[-1], np.angle(edge[0] / edge[-1]))[1:-1])))
        for edge in assembly.edges(depth, angle)
    ]


def views(assembly: Assembly) -> tuple[Drawing, ...]:
    disc = assembly.disc
    which = ", negative direction, seen from behind" if disc.side else ""
    outer, root, top = disc.outer_radius, disc.spec.root_radius, disc.layout.top_radius
    whole = Drawing(
        f"Disc and cam{which}",
        (Shape(assembly.ring), Shape(assembly.cam, "hardware")),
        (
            Dimension((-outer, 0), (outer, 0), 1.12 * outer, "Ø"),
            Dimension((0, -root), (0, root), 1.12 * outer, "Ø"),
            Dimension((-top, 0), (top, 0), -1.12 * outer, "cam Ø"),
        ),
    )
    gaps: list[Dimension] = []
    for before, link, gap in zip(
        assembly.stack.links, assembly.stack.links[1:], assembly.tip_gaps, strict=False
    ):
        start = before.centre + before.tip_radius * link.normal
        offset = (
            start.real
            - disc.layout.floor_radius
            + (1 + 2 * (len(gaps) % 2)) * (top - disc.layout.floor_radius) / 2
        )
        gaps.append(Dimension(as_point(start), as_point(start + gap * link.normal), offset, "gap "))
    return (
        whole,
        Drawing(f"Tips of a full stack at rest{which}", _tips(assembly, 0.0), tuple(gaps)),
        Drawing(f"Tips at full deflection{which}", _tips(assembly, disc.split.deflection)),
    )


def _tips(assembly: Assembly, angle: float) -> tuple[Shape, ...]:
    layout, depth = assembly.disc.layout, len(assembly.stack.blades)
    radius, last = float(layout.members[0].tip_radius), layout.members[-1]
    low = -layout.teeth[-1].back_angle * layout.top_radius - radius
    high = last.loaded + 3 * last.tip_radius
    window = shapely.box(
        layout.floor_radius - 0.6 * (high - low), low, layout.lever + 0.8 * (high - low), high
    )
    cam = outline.turned(assembly.cam, angle - dict(assembly.cell)[depth])
    flexures = [Shape(body & window) for body in _bodies(assembly, depth, angle)]
    return (*flexures, Shape(cam & window, "hardware"))
