"""A compression spring as a maker needs it: data sheet, checks, drawings and parts."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from designers.candidate import Candidate
from designers.coils.goodman import goodman_chart
from designers.detail import Detail, Part, Progress, Sheet, TurnedPart, WirePart
from designers.families.helical_compression import drawing, layout
from designers.families.helical_compression.assembly import (
    Assembly,
    assembly_of,
    lever_torque,
)
from designers.families.helical_compression.checks import (
    checks_of,
    force_tolerance,
    surge_frequency,
    verified,
)
from designers.family import Problem
from designers.hardware import LEAST_WALL
from designers.limits import require_sound
from designers.shaft import with_shaft_twist
from scaling import helical
from scaling.arrays import Array

_FIRST_POINT = 0.2  # of the stroke: clear of the ends' settling


def detail(candidate: Candidate, problem: Problem, verify: bool, progress: Progress) -> Detail:
    require_sound(candidate)
    progress(0.3, "Drawing the springs")
    built, requirement = assembly_of(candidate, problem), problem.requirement
    travel, load = _curve(candidate, built)
    checks, field = list(checks_of(candidate, problem, built, travel, load)), None
    if verify:
        progress(0.6, "Finite elements on the wire")
        by_elements, field = verified(candidate, problem, built)
        checks += by_elements
    numbered = len(built.springs) > 1
    labels = [f" {place + 1}" if numbered else "" for place in range(len(built.springs))]
    each = list(zip(built.springs, labels, strict=True))
    drawings = [
        drawing.spring_drawing(spring, f"Spring{label}, free and loaded", left_hand=place % 2 == 1)
        for place, (spring, label) in enumerate(each)
    ]
    if candidate.parameters.get("arrangement") != "bare":
        drawings.append(drawing.layout_drawing(candidate, problem, built))
    drawn = Detail(
        candidate=candidate,
        checks=tuple(checks),
        pose=partial(drawing.pose, candidate, problem, built),
        travel=travel,
        load=load,
        parts=tuple(_parts(candidate, problem, built)),
        drawings=tuple(drawings),
        sheets=(
            *(_data_sheet(candidate, problem, built, *pair) for pair in enumerate(labels)),
            *(() if requirement.straight else (_lever_sheet(candidate, built),)),
        ),
        charts=tuple(
            goodman_chart(
                candidate.material,
                "compression-wire",
                requirement.duty,
                float(spring.coil.wire),
                float(spring.stress),
                title=f"Goodman diagram{label}",
            )
            for spring, label in each
        ),
        stress_field=field,
    )
    if requirement.straight:
        return drawn
    hub = built.placed.plain_sizes["hub_radius"]
    return with_shaft_twist(drawn, problem.hardware.hard, hub, requirement.limits.min_bore / 2)


def _curve(candidate: Candidate, built: Assembly) -> tuple[Array, Array]:
    travel = np.linspace(0.0, built.travel, 41)
    if "lever_radius" not in candidate.parameters:
        return travel, candidate.stiffness * travel
    radius = candidate.parameters["lever_radius"]
    load = candidate.count * lever_torque(built.springs[0], radius, built.travel, travel)
    load[0] = 0.0
    if candidate.sets == 1:
        return travel, load
    return np.append(-travel[:0:-1], travel), np.append(-load[:0:-1], load)


def _quantity(candidate: Candidate, built: Assembly) -> int:
    return candidate.count * candidate.sets // len(built.springs)


def _data_sheet(
    candidate: Candidate, problem: Problem, built: Assembly, place: int, label: str
) -> Sheet:
    spring, material = built.springs[place], candidate.material
    coil = spring.coil
    wire, mean, free = float(coil.wire), float(coil.mean_diameter), float(coil.free_length)
    force, stroke, rate = float(coil.force), float(coil.stroke), float(spring.rate)
    ground = wire >= helical.LEAST_GROUND_WIRE
    guided = built.guided and place == len(built.springs) - 1
    bore = coil.outer_diameter + 2 * coil.clearance(problem.requirement.making.min_gap)
    return Sheet(
        f"Data sheet for the spring maker{label and ': spring' + label}",
        (
            ("Quantity", _quantity(candidate, built), ""),
            ("Material", material.name + (", shot-peened" if material.peened else ""), ""),
            ("Wire diameter d", wire, "m"),
            ("Mean diameter D", mean, "m"),
            ("Outer diameter De", mean + wire, "m"),
            ("Inner diameter Di", mean - wire, "m"),
            ("Tolerance on diameter, ±", layout.CLEARANCE * mean, "m"),
            ("Active coils (the maker may trim them)", float(spring.active_coils), ""),
            ("Total coils", float(spring.active_coils) + helical.END_COILS, ""),
            ("Ends", "Closed and ground" if ground else "Closed, not ground", ""),
            ("Hand", "Left" if place % 2 else "Right", ""),
            ("Free length L0", free, "m"),
            ("Tolerance on L0, ±", force_tolerance(spring, 0.0) / rate, "m"),
            ("Solid length Lc", float(spring.solid_length), "m"),
            ("Length L1", free - _FIRST_POINT * stroke, "m"),
            ("Force F1", _FIRST_POINT * force, "N"),
            ("Tolerance on F1, ±", force_tolerance(spring, _FIRST_POINT * force), "N"),
            ("Length L2 (full load)", free - stroke, "m"),
            ("Force F2", force, "N"),
            ("Tolerance on F2, ±", force_tolerance(spring, force), "N"),
            ("Rate", rate, "N_per_m"),
            ("Tolerance on rate, ±", force_tolerance(spring, force) / force, "share"),
            ("Largest mandrel", 2 * float(coil.pilot_radius), "m"),
            ("Smallest bore", float(bore), "m"),
            ("Guide against buckling", "Needed" if guided else "Not needed", ""),
            ("Surge frequency", surge_frequency(spring, material), "Hz"),
            ("Cycles from no load to F2", problem.requirement.duty.cycles, ""),
            ("Mass of one", float(spring.mass), "kg"),
        ),
    )


def _lever_sheet(candidate: Candidate, built: Assembly) -> Sheet:
    size = built.placed.plain_sizes
    arms = candidate.parameters["arms"]
    return Sheet(
        "Layout on the lever",
        (
            ("Arms in each layer", arms, ""),
            ("Layers", candidate.count // arms, ""),
            ("Springs on each arm", candidate.sets, ""),
            ("Radius of the pivots on the arms", candidate.parameters["lever_radius"], "m"),
            ("Distance between a spring's pivots", candidate.parameters["free_length"], "m"),
            ("Hub diameter", 2 * size["hub_radius"], "m"),
            ("Arm depth at the hub", size["arm_depth"], "m"),
            ("Axial width of arms and lugs", size["web"], "m"),
            ("Seat thickness", size["seat"], "m"),
            ("Carrier bore", 2 * size["ring_radius"], "m"),
            ("Carrier wall", size["ring_wall"], "m"),
        ),
    )


def _parts(candidate: Candidate, problem: Problem, built: Assembly) -> Iterator[Part]:
    quantity, light, hard = (
        _quantity(candidate, built),
        problem.hardware.light,
        problem.hardware.hard,
    )
    for place, spring in enumerate(built.springs):
        wire = float(spring.coil.wire)
        closed = (1.0, 1.02 * wire)  # a hair open, so that the solid does not touch itself
        yield WirePart(
            f"spring-{place + 1}" if len(built.springs) > 1 else "spring",
            wire,
            float(spring.coil.mean_diameter),
            (closed, (float(spring.active_coils), float(spring.pitch)), closed),
            candidate.material,
            quantity,
            left_hand=place % 2 == 1,
        )
    size = built.placed.plain_sizes
    coil, bore = built.springs[-1].coil, problem.requirement.limits.min_bore / 2
    pilot = float(coil.pilot_radius)
    hollow = max(pilot - LEAST_WALL, 0.0)
    if not problem.requirement.straight:
        half, seat, spigot = float(coil.outer_diameter) / 2, size["seat"], 1.5 * float(coil.wire)
        section = [(0.0, -seat), (half, -seat), (half, 0.0), (pilot, 0.0), (pilot, spigot)]
        section += [(hollow, spigot), (hollow, 0.0), (0.0, 0.0)] if hollow else [(0.0, spigot)]
        yield TurnedPart("seat", tuple(section), light, 2 * quantity)
        yield TurnedPart.tube("hub", size["hub_radius"], bore, candidate.length, hard)
    elif built.guided:
        length, inside = candidate.length - 2 * size["disc"], pilot - size["guide_wall"]
        yield TurnedPart.tube("guide", pilot, inside, length, hard, quantity)
    elif size["disc"]:
        yield TurnedPart.tube("pin", pilot, hollow, size["pin"], light, 2 * quantity)
    if size.get("disc"):
        yield TurnedPart.tube("disc", candidate.diameter / 2, bore, size["disc"], light, 2)
