"""A sized design's dimensions, and its outline at rest or deflected. Points are complex, in m."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely import Polygon

from designers import outline
from designers.candidate import Candidate
from designers.errors import DesignError
from designers.families.spoked_hinged.layout import Layout, Topology, fillet_radius
from designers.plane import Complex, as_complex, as_pairs, as_point
from scaling.arrays import Array


@dataclass(frozen=True)
class Disc:
    topology: Topology
    hub_radius: float
    pin_radius: float
    thickness: float
    spoke_width: float
    pin_diameter: float
    eye_diameter: float
    carrier_thickness: float
    rim: float
    bore_diameter: float
    shaft_bore: float
    key_diameter: float

    @classmethod
    def of(cls, candidate: Candidate) -> "Disc":
        values = dict(candidate.parameters)
        clamped = values.pop("ends") == "clamped"
        return cls(Topology(values.pop("spokes"), values.pop("segments"), clamped), **values)

    def layout(self, links: int) -> Layout:
        hub, width = np.array([[[self.hub_radius]], [[self.spoke_width]]]) / self.pin_radius
        return Layout(self.topology, hub, width, links)

    def placed(self, points: Complex, index: int) -> Complex:
        """The first spoke's points on spoke `index`, where odd ones are mirrored."""
        turn = np.exp(1j * math.tau * index / self.topology.spokes)
        return turn * (points.conj() if index % 2 else points)

    @cached_property
    def pins(self) -> Complex:
        tip = self.pin_radius * self.layout(2).points[0, -1:]
        return np.concatenate([self.placed(tip, each) for each in range(self.topology.spokes)])

    def keys(self, radius: float) -> Complex:
        """Between every second two spokes, on the side of their tips."""
        spokes = self.topology.spokes
        angles = math.tau * (np.arange(0, spokes, 2) + 0.5) / spokes
        return np.asarray(radius * np.exp(1j * angles), complex)

    def keyways(self, radius: float) -> shapely.MultiPolygon:
        centres = self.keys(radius)
        return shapely.MultiPolygon([circle(self.key_diameter / 2, each) for each in centres])

    @cached_property
    def bore(self) -> Polygon:
        radius = self.bore_diameter / 2
        return outline.one_piece([outline.circle(radius), self.keyways(radius)], "bore")

    @cached_property
    def outside(self) -> Polygon:
        """Of the rim."""
        radius = self.pin_radius + self.rim
        return outline.one_piece(outline.circle(radius) - self.keyways(radius), "rim")


def circle(radius: float, centre: complex) -> Polygon:
    return outline.circle(radius, as_point(centre))


def arc(start: complex, end: complex, centre: complex = 0, way: int = 0) -> Complex:
    """Anticlockwise (`way` 1), clockwise (−1) or the short way (0), with both ends."""
    first, sweep = np.angle(start - centre), np.angle((end - centre) / (start - centre))
    sweep = way * (way * sweep % math.tau) if way else sweep
    return centre + as_complex(outline.arc(abs(start - centre), float(first), float(first + sweep)))


def spoke_edges(disc: Disc, layout: Layout, widths: Array) -> tuple[Complex, Complex]:
    """The right and left sides, from the hub to the rim or the far end of the eye, with fillets.

    `widths` are in metres, at the layout's points.
    """
    from scipy.interpolate import CubicSpline

    radius, shape = disc.pin_radius, disc.topology
    # Chords of the widest turn's outer edge then keep within a quarter of the chord error.
    fine = disc.layout(max(48, 2 * outline.arc_steps(2 * radius * shape.spread, math.pi)))
    stations, centre = radius * fine.stations[0], radius * fine.points[0]
    along = fine.stations[0] / fine.stations[0, -1] * layout.stations[0, -1]
    half = CubicSpline(layout.stations[0], widths / 2)(along)
    left, right = outline.strip_edges(as_pairs(centre), half)
    sides = [_without_kinks(as_complex(each), 0.14 * disc.spoke_width) for each in (right, left)]

    at_root = radius * float(fillet_radius(widths[0] / radius, layout.hub[0, 0], shape.spread))
    at_rim = radius * float(fillet_radius(widths[-1] / radius, 1.0, shape.spread))
    eye, pin = disc.eye_diameter / 2, centre[-1]
    edges = []
    for outward, side in zip((-1j, 1j), sides, strict=True):
        heading = np.gradient(side, stations)
        normals = outward * heading / np.abs(heading)
        first, root = _blend(side, normals, 0, disc.hub_radius, at_root)
        if shape.clamped:
            last, tip = _blend(side[::-1], normals[::-1], 0, radius, -at_rim)
        else:
            last, tip = _blend(side[::-1], normals[::-1], pin, eye, 0.7 * eye)
            far = pin + eye * (pin - centre[-2]) / abs(pin - centre[-2])
            tip = np.concatenate([arc(far, tip[0], pin)[:-1], tip])
        edges.append(np.concatenate([root, side[first:-last], tip[::-1]]))
    return edges[0], edges[1]


def _without_kinks(edge: Complex, length: float) -> Complex:
    """Averaged over about `length`. A tapering edge has a kink wherever a turn begins or ends."""
    along = np.append(0, np.cumsum(np.abs(np.diff(edge))))
    even = np.linspace(0, along[-1], round(12 * along[-1] / length))
    weights = np.exp(-0.5 * (np.arange(-48, 49) / 12) ** 2)
    extended = np.pad(np.interp(even, along, edge), 48, "reflect", reflect_type="odd")
    averaged = np.convolve(extended, weights / weights.sum(), "valid")
    return np.asarray(np.interp(along, even, averaged), complex)


def _blend(
    edge: Complex, normals: Complex, centre: complex, radius: float, fillet: float
) -> tuple[int, Complex]:
    """The fillet from a circle to an edge that starts on it, and the edge's first point beyond.

    A negative `fillet` lies inside the circle.
    """
    centres = edge + abs(fillet) * normals
    beyond = (np.abs(centres - centre) - radius - fillet) * math.copysign(1, fillet)
    first = int(np.argmax(beyond > 0))
    if first == 0:
        raise DesignError("A spoke's end has no room for its fillet.")
    share = beyond[first - 1] / (beyond[first - 1] - beyond[first])
    middle, on_edge = (
        each[first - 1] + share * (each[first] - each[first - 1]) for each in (centres, edge)
    )
    on_circle = centre + radius * (middle - centre) / abs(middle - centre)
    return first + int(share > 0.7), arc(on_circle, on_edge, middle)


def assembled(disc: Disc, spokes: list[tuple[Complex, Complex]], turn: complex = 1) -> Polygon:
    """The disc from each spoke's right and left sides; its pins or rim are turned by `turn`."""
    sides = [
        (disc.placed(right, index), disc.placed(left, index))[:: -1 if index % 2 else 1]
        for index in range(disc.topology.spokes)
        for right, left in [spokes[index % len(spokes)]]
    ]
    between = list(
        zip((left for _, left in sides), (right for right, _ in sides[1:] + sides[:1]), strict=True)
    )
    windows = [
        np.concatenate([left[::-1], arc(left[0], right[0], way=1)[1:-1], right[:-1]])
        for left, right in between
    ]
    if not disc.topology.clamped:
        holes = [circle(disc.pin_diameter / 2, turn * pin) for pin in disc.pins]
        rings = [each.exterior for each in (disc.bore, *holes)]
        return Polygon(as_pairs(np.concatenate(windows)), rings)
    openings = [
        as_pairs(np.concatenate([window, arc(right[-1], left[-1], way=-1)[:-1]]))
        for window, (left, right) in zip(windows, between, strict=True)
    ]
    rim = as_complex(shapely.get_coordinates(disc.outside)) * turn
    return Polygon(as_pairs(rim), [shapely.get_coordinates(disc.bore), *openings])
