"""Pictures of compression springs: on their lever, between their discs, and alone."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from designers.candidate import Candidate
from designers.coils import shapes
from designers.coils.shapes import box, group, placed, ring, tube
from designers.drawing import Dimension, Drawing, Shape
from designers.families.helical_compression import layout
from designers.families.helical_compression.assembly import Assembly, lever_seats
from designers.families.helical_compression.spring import Spring
from designers.family import Problem
from designers.hardware import LEAST_WALL
from designers.plane import as_point
from scaling import helical

_MOST_DRAWN_COILS = 150.0  # a nearest design may have thousands


def side_view(spring: Spring, length: float, *, left_hand: bool = False) -> BaseGeometry:
    """Along x from the origin, with its closed ends ground flat if the wire allows."""
    wire, mean = float(spring.coil.wire), float(spring.coil.mean_diameter)
    coils = min(float(spring.active_coils), _MOST_DRAWN_COILS)
    start = float(helical.solid_length(wire, 0.0) - helical.END_COILS * wire) / 2
    whole = shapes.helix(
        wire,
        mean,
        (0.0, 1.0, coils + 1, coils + 2),
        (start, start + wire, length - start - wire, length - start),
        left_hand=left_hand,
    )
    return group(shapely.intersection(shapely.get_parts(whole), box(0.0, length, -mean, mean)))


def pose(candidate: Candidate, problem: Problem, built: Assembly, deflection: float) -> Drawing:
    if problem.requirement.straight:
        return _in_line(candidate, problem, built, deflection)
    return _on_lever(candidate, problem, built, deflection)


def _seated(spring: Spring, seat: float, start: complex, end: complex) -> list[BaseGeometry]:
    """A spring between two pivots, and its two seats."""
    length, coil = abs(end - start), spring.coil
    half, pilot, spigot = coil.outer_diameter / 2, coil.pilot_radius, 1.5 * coil.wire
    one = box(-seat, 0.0, -half, half) | box(-seat, spigot, -pilot, pilot)
    seats = group([one, placed(one, shift=length, mirror=True)])
    turn = (end - start) / length
    return [placed(each, turn, start) for each in (side_view(spring, length), seats)]


def _on_lever(candidate: Candidate, problem: Problem, built: Assembly, angle: float) -> Drawing:
    """One layer, with the hub turned anticlockwise by `angle` and the carrier held."""
    size = built.placed.plain_sizes
    spring, radius, reach = built.springs[0], candidate.parameters["lever_radius"], built.travel
    free, inside, nose = float(spring.coil.free_length), size["ring_radius"], size["nose_depth"]
    # From the frame of a spring, which lies to the right, to one in which its arm points up.
    upright = np.exp(-1j * size["arm_angle"])
    at_rest, on_lug = lever_seats(radius, free, reach, 0.0)

    back, depth = on_lug + size["seat"], size["lug_depth"]
    rise = 1j * np.sqrt(max(inside**2 - back.real**2, 0.0)) - 1j * back.imag + 1j * LEAST_WALL / 2
    foot = back - 0.5j * nose
    lug = shapes.polygon([foot, foot + depth / 3, back + rise + depth, back + rise])
    fixed = [lug & ring(inside + size["ring_wall"]), shapes.rod([on_lug + nose / 2, back], nose)]
    if candidate.sets == 2:
        x = at_rest.real - size["seat"]
        keeper = box(x - LEAST_WALL, x, at_rest.imag + 0.3 * spring.coil.outer_diameter, inside)
        fixed.append(keeper & ring(inside + LEAST_WALL / 2))

    heights = np.linspace(0.0, 1.0, 12) ** 2
    flank = np.maximum(size["arm_depth"] * np.sqrt(heights), nose) / 2
    flank = flank + 1j * (radius - heights * max(radius - size["hub_radius"], 0.0))
    root = min(size["arm_depth"] / 2, size["hub_radius"])
    arm: list[BaseGeometry] = [
        shapes.polygon([*flank, root, -root, *-np.conj(flank[::-1])]).buffer(0)
    ]

    coils, seats, carrier = [], [], [ring(inside + size["ring_wall"], inside)]
    stations = np.exp(2j * np.pi * np.arange(size["arms"]) / size["arms"])
    for mirror, closing in ((True, angle), (False, -angle))[: candidate.sets]:
        on_arm, _ = lever_seats(radius, free, reach, max(closing, 0.0))
        turn = np.conj(upright) if mirror else upright
        arm.append(
            placed(shapes.rod([1j * radius, (at_rest - nose / 2) * upright], nose), mirror=mirror)
        )
        coil, its_seats = _seated(spring, size["seat"], complex(on_arm), on_lug)
        for station in stations:
            coils.append(placed(coil, turn * station, mirror=mirror))
            seats.append(placed(its_seats, turn * station, mirror=mirror))
            carrier += [placed(each, turn * station, mirror=mirror) for each in fixed]
    hub = ring(size["hub_radius"], problem.requirement.limits.min_bore / 2)
    arms = [placed(each, station * np.exp(1j * angle)) for station in stations for each in arm]
    lever = shapely.union_all(arms) - ring(size["hub_radius"])
    return Drawing(
        "Springs on their lever",
        (
            Shape(ring(radius).boundary, "guide"),
            Shape(group([shapely.union_all(carrier), lever, hub, *seats]), "hardware"),
            Shape(group(coils)),
        ),
    )


def _rings(candidate: Candidate, built: Assembly) -> list[tuple[int, float]]:
    """(springs, radius) of each ring of centres."""
    arrangement, outermost = candidate.parameters["arrangement"], built.placed.sizes["centres"]
    if arrangement == "nested" or candidate.count == 1:
        return [(1, 0.0)]
    if arrangement != "packed":
        return [(candidate.count, float(outermost))]
    rings = layout.packed_rings(candidate.count)
    return [(count, float(radius / rings[-1][1] * outermost)) for count, radius in rings]


def _in_line(candidate: Candidate, problem: Problem, built: Assembly, stroke: float) -> Drawing:
    """A section, with one spring of each ring turned into it on either side."""
    size = built.placed.plain_sizes
    disc, half = size["disc"], candidate.diameter / 2
    height = candidate.length - 2 * disc - stroke
    bore = problem.requirement.limits.min_bore / 2
    pilot = float(built.springs[-1].coil.pilot_radius)
    coils, fittings = [], []
    for place, spring in reversed(list(enumerate(built.springs))):
        length = float(spring.coil.free_length) - stroke
        coil = side_view(spring, length, left_hand=place % 2 == 1)
        coils.append(placed(coil, shift=height - length))
        if height - length > 1e-6:
            middle, wall = spring.coil.mean_diameter / 2, min(spring.coil.wire, LEAST_WALL) / 2
            fittings.append(tube(0.0, height - length, middle + wall, middle - wall))
    if built.guided:
        fittings.append(tube(0.0, height + stroke, pilot, pilot - size["guide_wall"]))
    elif disc:
        ends = ((0.0, size["pin"]), (height - size["pin"], height))
        fittings += [tube(*end, pilot, pilot - LEAST_WALL) for end in ends]
    levels = {side * 1j * radius for _, radius in _rings(candidate, built) for side in (-1, 1)}
    levels_in_order = sorted(levels, key=lambda level: level.imag)
    if disc:
        faces = [Shape(tube(x, x + disc, half, bore), "hardware") for x in (-disc, height)]
    else:
        faces = [
            Shape(shapes.line([x - 1.2j * half, x + 1.2j * half]), "guide") for x in (0, height)
        ]
    return Drawing(
        "Springs in a straight line",
        (
            shapes.axis(-disc, candidate.length - disc),
            *faces,
            *(Shape(placed(group(fittings), shift=at), "hardware") for at in levels_in_order),
            *(Shape(placed(group(coils), shift=at)) for at in levels_in_order),
        ),
    )


def layout_drawing(candidate: Candidate, problem: Problem, built: Assembly) -> Drawing:
    """The whole from its end, dimensioned."""
    half = candidate.diameter / 2
    across = Dimension((-half, 0.0), (half, 0.0), -1.15 * half, "Ø")
    if not problem.requirement.straight:
        radius = candidate.parameters["lever_radius"]
        lever = Dimension((0.0, 0.0), (0.0, radius), 1.15 * half, "R ")
        return Drawing(
            "Layout on the lever", pose(candidate, problem, built, 0.0).shapes, (across, lever)
        )
    rings = _rings(candidate, built)
    centres = [
        radius * np.exp(2j * np.pi * place / count)
        for count, radius in rings
        for place in range(count)
    ]
    coils = [
        ring((coil.mean_diameter + coil.wire) / 2, (coil.mean_diameter - coil.wire) / 2, centre)
        for coil in (spring.coil for spring in built.springs)
        for centre in centres
    ]
    outermost = rings[-1][1]
    circle = Dimension(
        as_point(-1j * outermost), as_point(1j * outermost), 1.15 * half, "Centres Ø"
    )
    disc = Shape(ring(half, problem.requirement.limits.min_bore / 2), "hardware")
    return Drawing(
        "Layout on a disc",
        (disc, Shape(group(coils))),
        (across, circle) if outermost else (across,),
    )


def spring_drawing(spring: Spring, title: str, *, left_hand: bool) -> Drawing:
    """One spring, free above and at full load below."""
    coil = spring.coil
    wire, free = float(coil.wire), float(coil.free_length)
    half, loaded = float(coil.mean_diameter + wire) / 2, free - float(coil.stroke)
    step = max(0.08 * free, 0.35 * half)
    below = -2 * half - step
    return Drawing(
        title,
        (
            shapes.axis(0.0, free),
            Shape(side_view(spring, free, left_hand=left_hand)),
            Shape(placed(side_view(spring, loaded, left_hand=left_hand), shift=1j * below)),
        ),
        (
            Dimension((0.0, half), (free, half), step, "L0 "),
            Dimension((0.0, below - half), (loaded, below - half), -step, "L2 "),
            Dimension((0.0, -half), (0.0, half), step, "De Ø"),
            Dimension((free, wire - half), (free, half - wire), -step, "Di Ø"),
            Dimension((loaded, below - half), (loaded, below - half + wire), -step, "d Ø"),
        ),
    )
