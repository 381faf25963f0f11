"""A quick picture of a sized disc on its cam, true in its radii, angles and widths."""

import numpy as np
import shapely
from shapely import Point

from designers import outline
from designers.drawing import Drawing, Shape
from designers.families.progressive_flexure.sets import DiscSet

_REACH = np.linspace(0.0, 1.0, 12) ** 2


def sketch(sets: tuple[DiscSet, ...]) -> Drawing:
    """Of the larger set, where the directions differ."""
    disc = max(sets, key=lambda each: each.outer_radius)
    layout, axis, root_radius = disc.layout, Point(0, 0), float(disc.spec.root_radius)
    flexures, teeth = [], []
    for member, tooth in zip(layout.members, layout.teeth, strict=True):
        radii = member.tip_centre + _REACH * (root_radius + disc.rim / 2 - member.tip_centre)
        halves = np.maximum(member.root_half_width * np.sqrt(_REACH), member.neck / 2)
        body = outline.strip(np.column_stack([radii, 0 * radii]), halves)
        tip = Point(float(member.tip_centre), 0).buffer(float(member.tip_radius), quad_segs=4)
        flexures.append(outline.turned(body.union(tip), float(member.angle)))
        front = -float(layout.members[0].tip_radius)
        back = front - float(tooth.width)
        inner = max(float(layout.floor_radius) + back, 0.0)
        teeth.append(shapely.box(inner, back, float(layout.top_radius), front))
    rim = axis.buffer(disc.outer_radius).difference(axis.buffer(root_radius))
    ring = [outline.turned(each, at) for depth, at in disc.stacks for each in flexures[:depth]]
    cam = [outline.turned(teeth[depth - 1], at) for depth, at in disc.stacks]
    hub = shapely.union_all([axis.buffer(float(layout.floor_radius)), *cam])
    return Drawing(
        "Disc and camshaft",
        (
            Shape(shapely.union_all([rim, *ring])),
            Shape(hub.difference(axis.buffer(disc.bore / 2)), "hardware"),
        ),
    )
