"""Pictures of torsion springs: on their mandrel from the side and the end, and alone."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from designers.candidate import Candidate
from designers.coils import shapes
from designers.coils.layout import Layout
from designers.coils.shapes import box, group, placed, ring, tube
from designers.drawing import Dimension, Drawing, Shape
from designers.families.helical_torsion import layout
from designers.family import Problem
from designers.hardware import LEAST_WALL
from designers.plane import as_point
from scaling import helical

_MOST_DRAWN_COILS = 150.0  # a nearest design may have thousands


def assembly_of(candidate: Candidate, problem: Problem) -> tuple[layout.Coil, Layout]:
    requirement, given = problem.requirement, candidate.parameters
    light, hard = problem.hardware.rated(requirement)
    coil = layout.Coil(
        given["wire_diameter"],
        given["mean_diameter"],
        given["body_coils"],
        given["leg_length"],
        candidate.stiffness * requirement.travel / candidate.count,
        requirement.travel,
    )
    return coil, layout.on_mandrel(
        coil,
        count=candidate.count,
        sets=candidate.sets,
        bore=requirement.limits.min_bore,
        least_gap=requirement.making.min_gap,
        light=light,
        hard=hard,
    )


def _body(coil: layout.Coil, angle: float, *, left_hand: bool = False) -> BaseGeometry:
    """From the side, along x from the origin."""
    wire, turns = coil.wire, min(coil.body_coils + angle / (2 * np.pi), _MOST_DRAWN_COILS)
    mean = helical.wound_diameter(coil.mean_diameter, coil.body_coils, angle)
    length = helical.body_length(layout.PITCH * wire, wire, coil.body_coils, angle)
    heights = (wire / 2, length - wire / 2)
    return shapes.helix(wire, mean, (0.0, turns), heights, left_hand=left_hand)


def _leg_turns(coil: layout.Coil, angle: float) -> tuple[complex, complex]:
    """Where the two legs leave the body, as unit vectors; the outer leg's is fixed."""
    return 1j, complex(1j * np.exp(1j * (2 * np.pi * coil.body_coils + angle)))


def _end(coil: layout.Coil, angle: float) -> BaseGeometry:
    """From the end, wound anticlockwise from the outer leg to the inner one."""
    wire, tip = coil.wire, coil.mean_diameter / 2 + 1j * (coil.leg_length + coil.wire / 2)
    radius = helical.wound_diameter(coil.mean_diameter, coil.body_coils, angle) / 2
    outer, inner = _leg_turns(coil, angle)
    legs = [[radius * outer, np.conj(tip) * outer], [radius * inner, tip * inner]]
    body = ring(radius + wire / 2, radius - wire / 2)
    return shapely.union_all([body, *(shapes.rod(leg, wire) for leg in legs)])


def _side(
    candidate: Candidate, coil: layout.Coil, size: dict[str, float], angle: float
) -> list[Shape]:
    """A section, with every arm, lug and leg turned into the plane of the paper."""
    pin, slot, inside = size["pin"], size["slot"], size["ring_radius"]
    reach, springs = np.hypot(coil.leg_length, size["pin_line"]), candidate.count * candidate.sets
    fittings = [tube(0.0, candidate.length, size["mandrel_radius"], size["mandrel_hollow"])]
    boss = pin / 2 + LEAST_WALL
    for plate in range(springs + 1):
        x, level = plate * (slot + pin), reach * (-1) ** plate
        if plate % 2:
            fittings.append(tube(x, x + pin, inside + size["ring_wall"], inside))
            fittings.append(box(x, x + pin, -inside, boss - reach))
            if plate + 2 <= springs:
                fittings.append(
                    tube(x + pin, x + 2 * (slot + pin), inside + size["sleeve"], inside)
                )
        else:
            fittings.append(box(x, x + pin, size["mandrel_radius"], reach + boss))
        out = coil.wire * (1 + layout.PITCH * coil.angle / (2 * np.pi))
        left, right = x - out * (plate > 0), x + pin + out * (plate < springs)
        fittings.append(box(left, right, level - pin / 2, level + pin / 2))
    coils = []
    for place in range(springs):
        wound = max(angle if place < candidate.count else -angle, 0.0)
        length = helical.body_length(layout.PITCH * coil.wire, coil.wire, coil.body_coils, wound)
        start, side = pin + place * (slot + pin) + (slot - length) / 2, (-1) ** place
        left_hand = layout.is_left_hand(place, candidate.count)
        coils.append(placed(_body(coil, wound, left_hand=left_hand), shift=start))
        for x, way in ((start + coil.wire / 2, side), (start + length - coil.wire / 2, -side)):
            tip = reach - (pin + coil.wire) / 2
            coils.append(shapes.rod([x, x + 1j * way * tip], coil.wire))
    return [
        shapes.axis(0.0, candidate.length),
        Shape(shapely.union_all(fittings), "hardware"),
        Shape(group(coils)),
    ]


def _end_on(
    candidate: Candidate, coil: layout.Coil, size: dict[str, float], angle: float
) -> list[Shape]:
    """One spring of each set, with the mandrel turned anticlockwise by `angle`."""
    pin, inside, mandrel = size["pin"], size["ring_radius"], size["mandrel_radius"]
    at, boss = size["pin_line"] + 1j * coil.leg_length, size["pin"] + 2 * LEAST_WALL
    fittings = [ring(inside + size["ring_wall"], inside), ring(mandrel, size["mandrel_hollow"])]
    coils = []
    for mirror, turned in ((False, angle), (True, -angle))[: candidate.sets]:
        outer, inner = _leg_turns(coil, turned)
        on_lug, on_arm = np.conj(at) * outer, at * inner
        way, root = on_arm / abs(on_arm), 0.5j * min(size["arm_depth"], 2 * mandrel)
        taper = shapes.polygon(
            [way * root, -way * root, on_arm - 0.5j * boss * way, on_arm + 0.5j * boss * way]
        )
        pieces = [
            (taper | ring(boss / 2, centre=on_arm)) - ring(mandrel),
            shapes.rod([on_lug, on_lug / abs(on_lug) * inside], boss) & ring(inside),
            *(ring(pin / 2, centre=centre) for centre in (on_lug, on_arm)),
        ]
        fittings.append(placed(group(pieces), mirror=mirror))
        coils.append(placed(_end(coil, max(turned, 0.0)), mirror=mirror))
    return [Shape(group(fittings), "hardware"), Shape(group(coils))]


def sketch(candidate: Candidate, problem: Problem) -> Drawing:
    coil, placed_on = assembly_of(candidate, problem)
    return Drawing(
        "Springs on their mandrel", tuple(_side(candidate, coil, placed_on.plain_sizes, 0.0))
    )


def pose(candidate: Candidate, coil: layout.Coil, placed_on: Layout, angle: float) -> Drawing:
    size, aside = placed_on.plain_sizes, -0.7 * candidate.diameter
    end = [
        Shape(placed(shape.geometry, shift=aside), shape.role)
        for shape in _end_on(candidate, coil, size, angle)
    ]
    return Drawing("Springs on their mandrel", (*end, *_side(candidate, coil, size, angle)))


def layout_drawing(candidate: Candidate, coil: layout.Coil, placed_on: Layout) -> Drawing:
    half, length = candidate.diameter / 2, candidate.length
    mandrel, step = candidate.parameters["mandrel_diameter"] / 2, 0.1 * max(2 * half, length)
    return Drawing(
        "Layout on the mandrel",
        tuple(_side(candidate, coil, placed_on.plain_sizes, 0.0)),
        (
            Dimension((0.0, half), (length, half), step),
            Dimension((length, -half), (length, half), -step, "Ø"),
            Dimension((0.0, -mandrel), (0.0, mandrel), step, "Mandrel Ø"),
        ),
    )


def spring_drawing(coil: layout.Coil) -> Drawing:
    """One free spring from the end and the side; dashed, its inner leg at full load."""
    wire, radius, leg = coil.wire, coil.mean_diameter / 2, coil.leg_length + coil.wire
    half, length = (
        radius + wire / 2,
        helical.body_length(layout.PITCH * wire, wire, coil.body_coils),
    )
    left = 1.5 * np.hypot(half, leg)
    step = 0.08 * (2 * left + length)
    _, free = _leg_turns(coil, 0.0)
    _, loaded = _leg_turns(coil, coil.angle)
    ends = left + length - wire / 2 + 1j * (np.array([radius, radius + 1j * leg]) * free).imag
    return Drawing(
        "Spring, free",
        (
            shapes.axis(left, left + length),
            Shape(shapes.rod([radius * loaded, (radius + 1j * leg) * loaded], wire), "guide"),
            Shape(_end(coil, 0.0)),
            Shape(group([placed(_body(coil, 0.0), shift=left), shapes.rod(ends, wire)])),
        ),
        (
            Dimension(as_point(1j * half), as_point(1j * half + leg), step, "Leg "),
            Dimension((left, half), (left + length, half), step, "Body "),
            Dimension((left + length, -half), (left + length, half), -step, "De Ø"),
            Dimension((left, -half), (left + wire, -half), -step, "d Ø"),
            Dimension((wire - half, 0.0), (half - wire, 0.0), -half - step, "Di Ø"),
        ),
    )
