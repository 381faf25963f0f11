"""The outlines of the spring (leaves and base in one piece) and of the cam.

The first tooth lies between the angles 0 and `tooth_angle`. The positive direction's leaf lies
just below it, and the negative direction's, mirrored, just above. Points are complex: x + iy.
"""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Polygon

from designers import outline
from designers.errors import DesignError
from designers.families.leaf_cam.flank import Flank
from designers.families.leaf_cam.layout import RELIEF, Layout
from designers.families.leaf_cam.leaf import FILLET_LENGTH, FILLET_WIDTH, Leaf
from designers.plane import Complex, as_complex, as_pairs, as_point

_LEAST_CHORD = 2e-6
_FACE_POINTS = 40  # so that a face can be drawn bent


def lone_leaf(edge: Complex) -> Polygon:
    """An edge closed a little way into the base: a chord between its ends would cut the fillets."""
    ends = edge[[-1, 0]]
    sunk = ends * (1 + abs(ends[0] - ends[1]) / abs(ends[0]) / 8)
    return Polygon(as_pairs(np.append(edge, sunk)))


def mirror(points: Complex, tooth_angle: float) -> Complex:
    """From one side of the first tooth to the other, in the opposite order."""
    return np.conj(points[::-1]) * cmath.exp(1j * tooth_angle)


def leaf_edge(leaf: Leaf, overhang: float, base_radius: float) -> Complex:
    """From the base down the leaf's back, round its tip and out along its flat face."""
    start = base_radius - FILLET_LENGTH * leaf.root_height
    radii = np.append(leaf.tip_radius - overhang, np.linspace(leaf.tip_radius, start, _FACE_POINTS))
    back, face = radii - 1j * leaf.height(radii), radii + 0j
    width = FILLET_WIDTH * leaf.root_height
    back_fillet = _fillet(back[-1], back[-1] - back[-2], base_radius, -width)
    face_fillet = _fillet(face[-1], 1.0, base_radius, width)
    return np.concatenate([back_fillet[:0:-1], back[::-1], face, face_fillet[1:]])


def _fillet(start: complex, direction: complex, base_radius: float, width: float) -> Complex:
    """A parabola that leaves a face and meets the base, `width` to its side, tangent to both."""
    direction /= abs(direction)
    corner = _run_to(start, direction, base_radius)
    end = corner * cmath.exp(1j * width / base_radius)
    outward = end / base_radius
    control = start + direction * ((end - start) / outward).real / (direction / outward).real
    steps = max(24, math.ceil(math.sqrt(abs(start - 2 * control + end) / outline.CHORD_ERROR / 2)))
    t = np.linspace(0.0, 1.0, steps + 1)
    return (1 - t) ** 2 * start + 2 * t * (1 - t) * control + t * t * end


def _run_to(start: complex, direction: complex, radius: float) -> complex:
    """Where a line from `start`, along a unit `direction`, leaves the circle of this radius."""
    local = start / direction
    return complex(math.sqrt(radius**2 - local.imag**2), local.imag) * direction


def _arc(radius: float, start: float, end: float, centre: complex = 0j) -> Complex:
    return centre + as_complex(outline.arc(radius, start, end))


def _around(runs: Sequence[Complex], count: int, radius: float) -> Complex:
    """`count` copies of anticlockwise runs that begin and end on a circle, joined along it."""
    pitch = cmath.exp(1j * math.tau / count)
    sector = []
    for run, following in zip(runs, [*runs[1:], runs[0] * pitch], strict=True):
        start = cmath.phase(run[-1])
        sweep = cmath.phase(following[0] / run[-1] / 1j) + math.pi / 2
        sector += [run, _arc(radius, start, start + sweep)[1:-1]]
    return np.outer(pitch ** np.arange(count), np.concatenate(sector)).ravel()


@dataclass(frozen=True, eq=False)
class Ring:
    """The base with its leaves; there is an edge for each direction."""

    layout: Layout
    count: int
    edges: tuple[Complex, ...]  # each as `leaf_edge` gives it, at rest or bent

    @classmethod
    def of(cls, leaves: Sequence[Leaf], count: int, layout: Layout) -> "Ring":
        edges = (leaf_edge(each, layout.nose_radius, layout.base_radius) for each in leaves)
        return cls(layout, count, tuple(edges))

    @property
    def placed_edges(self) -> list[Complex]:
        return [self.edges[0], *(mirror(each, self.layout.tooth_angle) for each in self.edges[1:])]

    @property
    def dowel_centres(self) -> Complex:
        """Spread round the base, each in the middle of the widest space between roots."""
        placed, pitch = self.placed_edges, math.tau / self.count
        ends = np.angle([each[-1] for each in placed]) % math.tau
        starts = np.roll(np.angle([each[0] for each in placed]), -1) % math.tau
        spaces = (starts - ends) % pitch
        first = (ends + spaces / 2)[spaces.argmax()]
        dowels = round(self.layout.dowels)
        places = first + pitch * np.floor(np.arange(dowels) * self.count / dowels + 0.5)
        return self.layout.outer_radius * np.exp(1j * places)

    @property
    def dowels(self) -> list[Polygon]:
        radius = self.layout.dowel_diameter / 2
        return [outline.circle(radius, as_point(each)) for each in self.dowel_centres]

    def outline(self) -> Polygon:
        rim = outline.circle(self.layout.outer_radius).difference(shapely.union_all(self.dowels))
        opening = as_pairs(_around(self.placed_edges, self.count, self.layout.base_radius))
        return Polygon(shapely.get_exterior_ring(rim), [opening])


def cam_outline(flanks: Sequence[Flank], count: int, layout: Layout, min_gap: float) -> Polygon:
    """A hub with `count` teeth. With one flank, each tooth's back is radial."""
    nose, hub = layout.nose_radius, layout.hub_radius
    room = flanks[0].leaf.tip_radius - nose - hub
    sides = [(flank.points, float(flank.directions[-1])) for flank in flanks]
    top = max(abs(points[-1] + 1j * nose * cmath.exp(1j * last)) for points, last in sides)
    if len(sides) == 1:
        sides.append((np.array([hub + room + 0j]), 0.0))
    up, down = (
        np.concatenate([_hub_fillet(hub, room / 2), points, _run_out(points[-1], last, top, nose)])
        for points, last in sides
    )
    down = mirror(down, layout.tooth_angle)
    crest = _arc(top + nose, cmath.phase(up[-1]), cmath.phase(down[0]) % math.tau)[1:-1]
    edge = as_pairs(_around([_spaced(np.concatenate([up, crest, down]))], count, hub))
    bore = [outline.circle(layout.bore / 2).exterior] if layout.bore > min_gap else []
    cam = Polygon(edge, bore)  # not simplified: a facet that is only 0.01 µm deep moves the contact
    if not cam.is_valid:
        raise DesignError("The cam's teeth run into each other.")
    return cam


def _spaced(points: Complex) -> Complex:
    """Without the points that crowd on a sharp nose or where two runs meet."""
    along = np.append(0.0, np.cumsum(np.abs(np.diff(points))))
    kept = points[np.unique(np.floor(along / _LEAST_CHORD), return_index=True)[1]]
    return kept[np.append(True, np.abs(np.diff(kept)) > _LEAST_CHORD / 10)]


def _hub_fillet(hub: float, radius: float) -> Complex:
    centre = complex(math.sqrt(hub * (hub + 2 * radius)), -radius)
    return _arc(radius, math.pi + cmath.phase(centre), math.pi / 2, centre)


def _run_out(end: complex, direction: float, top: float, nose: float) -> Complex:
    """From a flank's last contact to the crest, where the nose's centre is at the radius `top`."""
    centre = end + 1j * nose * cmath.exp(1j * direction)
    start, runs = direction - math.pi / 2, []
    if abs(centre) < top * (1 - 1e-9):  # the shorter flank: turn away from the leaf and run on
        relief = RELIEF if direction else 0.0
        runs.append(_arc(nose, start, start + relief, centre)[1:])
        start += relief
        centre = _run_to(centre, 1j * cmath.exp(1j * start), top)
    runs.append(_arc(nose, start, cmath.phase(centre), centre))
    return np.concatenate(runs)
