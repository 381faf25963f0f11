"""The spoked spring in plan and in section."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from designers import outline
from designers.candidate import Candidate
from designers.drawing import Dimension, Drawing, Shape
from designers.families.spoked_hinged import frame
from designers.families.spoked_hinged.disc import Disc, circle
from designers.families.spoked_hinged.fittings import carrier_width
from designers.plane import as_pairs


def shaft_outline(disc: Disc) -> BaseGeometry:
    radius = disc.bore_diameter / 2
    return outline.annulus(disc.shaft_bore / 2, radius) - disc.keyways(radius)


def pin_outlines(disc: Disc) -> BaseGeometry:
    return shapely.MultiPolygon([circle(disc.pin_diameter / 2, pin) for pin in disc.pins])


def carrier_outline(disc: Disc) -> BaseGeometry:
    half = float(carrier_width(disc.pin_diameter)) / 2
    return outline.annulus(disc.pin_radius - half, disc.pin_radius + half) - pin_outlines(disc)


def plan(disc: Disc, spring: BaseGeometry, angle: float = 0.0) -> Drawing:
    """With the pins or rim turned by `angle`."""
    inner = (shaft_outline(disc), disc.keyways(disc.bore_diameter / 2))
    outer: BaseGeometry
    if disc.topology.clamped:
        behind, outer = [], disc.keyways(disc.pin_radius + disc.rim)
    else:
        behind, outer = [outline.turned(carrier_outline(disc), angle)], pin_outlines(disc)
    hardware = (*behind, *inner, outline.turned(outer, angle))
    return Drawing(
        "Spoked spring", (*(Shape(each, "hardware") for each in hardware), Shape(spring))
    )


def sketch(candidate: Candidate) -> Drawing:
    """Tapered spokes without their fillets, which holds for a design that cannot be cut too."""
    disc = Disc.of(candidate)
    layout, radius = disc.layout(10), disc.pin_radius
    widths, _ = frame.tapered(layout, np.array([[1e-6]]), layout.width, rounds=6)
    spoke: BaseGeometry
    spoke = outline.strip(as_pairs(layout.points[0]) * radius, widths[0] * radius / 2).buffer(0)
    bore = max(disc.bore_diameter / 2, disc.hub_radius / 10)
    pieces: list[BaseGeometry] = [outline.annulus(bore, 1.02 * disc.hub_radius)]
    if disc.topology.clamped:
        pieces.append(outline.annulus(radius, radius + disc.rim))
        behind = []
    else:
        eye, hole = (
            circle(each / 2, disc.pins[0]) for each in (disc.eye_diameter, disc.pin_diameter)
        )
        spoke, half = (spoke | eye) - hole, float(carrier_width(disc.pin_diameter)) / 2
        behind = [outline.annulus(radius - half, radius + half)]
    pieces += outline.polar_pattern(spoke, disc.topology.spokes, alternate=True)
    hardware = (*behind, outline.annulus(min(disc.shaft_bore / 2, 0.95 * bore), bore))
    shapes = (*(Shape(each, "hardware") for each in hardware), Shape(shapely.union_all(pieces)))
    return Drawing("Spoked spring", shapes)


def dimensioned(disc: Disc, spring: BaseGeometry, diameter: float) -> Drawing:
    def across(size: float, offset: float, *, upright: bool) -> Dimension:
        x, y = (0.0, size / 2) if upright else (size / 2, 0.0)
        return Dimension((-x, -y), (x, y), offset * diameter, "Ø")

    radii = np.hypot(*shapely.get_coordinates(spring).T)
    guides = (
        Shape(outline.circle(each).exterior, "guide") for each in (disc.pin_radius, radii.max())
    )
    return Drawing(
        "One disc",
        (Shape(spring), *guides),
        (
            across(2 * float(radii.max()), 0.56, upright=False),
            across(disc.bore_diameter, -0.56, upright=False),
            across(2 * disc.pin_radius, 0.56, upright=True),
            across(2 * disc.hub_radius, -0.56, upright=True),
        ),
    )


def section(disc: Disc, candidate: Candidate, spacing: float) -> Drawing:
    """Along the axis, which runs from left to right, as if through a pin or the rim."""
    pitch, radius, bore = disc.thickness + spacing, disc.pin_radius, disc.bore_diameter / 2
    height, length = candidate.count * pitch - spacing, candidate.length
    outer = candidate.diameter / 2

    def both_sides(start: float, end: float, inside: float, outside: float) -> BaseGeometry:
        return shapely.box(start, inside, end, outside) | shapely.box(start, -outside, end, -inside)

    shapes = [
        Shape(both_sides(index * pitch, index * pitch + disc.thickness, bore, outer))
        for index in range(candidate.count)
    ]
    shapes.append(Shape(both_sides(0, height, disc.shaft_bore / 2, bore), "hardware"))
    if not disc.topology.clamped:
        half, pin = float(carrier_width(disc.pin_diameter)) / 2, disc.pin_diameter / 2
        ring = both_sides(length - disc.carrier_thickness, length, radius - half, radius + half)
        pins = both_sides(0, length, radius - pin, radius + pin)
        shapes += [Shape(ring, "hardware"), Shape(pins, "hardware")]
    axis = shapely.LineString([(-0.1 * outer, 0), (length + 0.1 * outer, 0)])
    return Drawing(
        "Section along the axis",
        (*shapes, Shape(axis, "guide")),
        (
            Dimension((0, outer), (length, outer), 0.12 * outer),
            Dimension((0, -outer), (disc.thickness, -outer), -0.12 * outer),
            Dimension((0, -outer), (0, outer), 0.3 * outer, "Ø"),
        ),
    )
