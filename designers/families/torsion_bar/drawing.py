"""A bar's real outline, and pictures of it."""

from dataclasses import dataclass

import numpy as np
from shapely.geometry.base import BaseGeometry

from designers.candidate import Candidate
from designers.coils import shapes
from designers.coils.shapes import group, placed, ring, tube
from designers.drawing import Dimension, Drawing, Shape
from designers.families.torsion_bar.ends import TEETH, TOOTH_DEPTH, End, end_of, socket_wall
from designers.family import Problem
from scaling.arrays import Array


@dataclass(frozen=True, eq=False)
class Bar:
    outer: float
    inner: float
    length: float
    end: End
    sleeve: float  # the socket's wall

    @classmethod
    def of(cls, candidate: Candidate, problem: Problem) -> "Bar":
        given, torque = candidate.parameters, problem.requirement.load / candidate.count
        outer, inner = given["outer_diameter"] / 2, given["inner_diameter"] / 2
        light, _ = problem.hardware.rated(problem.requirement)
        end = end_of(outer, inner, torque, light)
        return cls(outer, inner, candidate.length, end, float(socket_wall(end, torque, light)))

    @property
    def plain_length(self) -> float:
        return float(self.length - 2 * (self.end.fillet_length + self.end.head_length))

    def end_outline(self, lead: float, steps: int = 16) -> tuple[Array, Array]:
        """Distance and radius along a `lead` of plain bar, the fillet and the head."""
        end, share = self.end, np.linspace(0.0, 1.0, steps + 1)
        along = lead + end.fillet_length * share
        radii = self.outer + (end.head_radius - self.outer) * share**2
        return np.r_[0.0, along, along[-1] + end.head_length], np.r_[self.outer, radii, radii[-1]]

    def outline(self) -> tuple[Array, Array]:
        along, radii = self.end_outline(self.plain_length / 2)
        return self.length / 2 + np.r_[-along[:0:-1], along], np.r_[radii[:0:-1], radii]


def _section(along: Array, radii: Array, inner: float, middle: Array | float = 0.0) -> BaseGeometry:
    """Cut along its axis, which may wander to the height `middle`."""

    def band(top: Array, bottom: Array) -> BaseGeometry:
        upper, lower = along + 1j * (middle + top), along + 1j * (middle + bottom)
        return shapes.polygon(np.r_[upper, lower[::-1]])

    if not inner:
        return band(radii, -radii)
    bore = np.full_like(radii, inner)
    return group([band(radii, bore), band(-bore, -radii)])


def _serrated(bar: Bar) -> BaseGeometry:
    tip = float(bar.end.tip_radius)
    steps = (np.arange(TEETH)[:, None] + [0.0, 0.22, 0.5, 0.72]).ravel()
    radii = np.tile([tip, tip, tip / (1 + TOOTH_DEPTH), tip / (1 + TOOTH_DEPTH)], TEETH)
    head = shapes.polygon(radii * np.exp(2j * np.pi * steps / TEETH))
    return head - ring(bar.inner) if bar.inner else head


def _centres(candidate: Candidate) -> Array:
    turns = 1j * np.exp(2j * np.pi * np.arange(candidate.count) / candidate.count)
    return np.asarray(candidate.parameters["pitch_radius"] * turns)


def _eye(candidate: Candidate, bar: Bar) -> float:
    """Radius of the hole in a socket that holds several bars."""
    return max(float(candidate.parameters["pitch_radius"] - bar.end.tip_radius - bar.sleeve), 0.0)


def _side(candidate: Candidate, bar: Bar, angle: float) -> list[Shape]:
    grip, half, length = float(bar.end.head_length), candidate.diameter / 2, bar.length
    corners, radii = bar.outline()
    along = np.union1d(corners, np.linspace(0.0, length, 25))
    radii = np.interp(along, corners, radii)
    share = np.clip((along - grip) / (length - 2 * grip), 0.0, 1.0)
    bent = share * share * (3 - 2 * share)
    bars = [
        _section(along, radii, 0.0, (at + at * (np.exp(1j * angle) - 1) * bent).imag)
        for at in _centres(candidate)
    ]
    hole = _eye(candidate, bar) if candidate.count > 1 else float(bar.end.head_radius)
    sockets = [tube(x, x + grip, half, hole) for x in (0.0, length - grip)]
    drawn = [Shape(group(sockets), "hardware"), Shape(group(bars))]
    if candidate.count == 1:  # a line scribed along it shows the twist
        scribed = shapes.rod(along + 1j * bar.outer * np.sin(angle * share), bar.outer / 6)
        drawn[1] = Shape(bars[0] - scribed if angle else bars[0])
    return drawn


def sketch(candidate: Candidate, problem: Problem) -> Drawing:
    return Drawing("Bar in its sockets", tuple(_side(candidate, Bar.of(candidate, problem), 0.0)))


def pose(candidate: Candidate, bar: Bar, angle: float) -> Drawing:
    """From the side, and from the end that turns."""
    half, turn = candidate.diameter / 2, complex(np.exp(1j * angle))
    aside = bar.length + 2.4 * half
    heads = [placed(_serrated(bar), shift=complex(at)) for at in _centres(candidate)]
    socket = ring(half, _eye(candidate, bar))
    for at in _centres(candidate):
        socket -= ring(float(bar.end.head_radius), centre=complex(at))
    pointer = shapes.line([half, 1.8 * half])
    return Drawing(
        "Bar in its sockets",
        (
            *_side(candidate, bar, angle),
            Shape(placed(group([socket, pointer]), turn, aside), "hardware"),
            Shape(placed(group(heads), turn, aside)),
            Shape(placed(ring(1.8 * half).boundary, shift=aside), "guide"),
            Shape(placed(pointer, shift=aside), "guide"),
        ),
    )


def bar_drawing(bar: Bar) -> Drawing:
    length, tip, step = bar.length, float(bar.end.tip_radius), 0.06 * bar.length
    start = (length - bar.plain_length) / 2
    return Drawing(
        "Bar, in section",
        (Shape(_section(*bar.outline(), bar.inner)), shapes.axis(0.0, length)),
        (
            Dimension((0.0, tip), (length, tip), step),
            Dimension((start, -bar.outer), (length - start, -bar.outer), -step - tip, "Plain "),
        ),
    )


def end_drawing(bar: Bar) -> Drawing:
    """An end in section, and its serrations."""
    outer, inner, tip, lead = bar.outer, bar.inner, float(bar.end.tip_radius), 1.5 * bar.outer
    along, radii = bar.end_outline(lead)
    shoulder, face = along[-2:].tolist()
    aside, step = face + 1.8 * tip, 0.4 * tip
    dimensions = [
        Dimension((0.0, -outer), (0.0, outer), 2.2 * step, "Ø"),
        Dimension((lead, -tip), (shoulder, -tip), -step, "Fillet "),
        Dimension((shoulder, tip), (face, tip), step, "Head "),
        Dimension((aside, -tip), (aside, tip), -tip - step, f"{TEETH} teeth, Ø"),
    ]
    if inner:
        dimensions.append(Dimension((0.0, -inner), (0.0, inner), step, "Bore Ø"))
    return Drawing(
        "Each end",
        (
            Shape(_section(along, radii, inner)),
            Shape(tube(shoulder, face, tip, tip / (1 + TOOTH_DEPTH)), "guide"),
            Shape(placed(_serrated(bar), shift=aside)),
            shapes.axis(0.0, face),
        ),
        tuple(dimensions),
    )
