"""A compression spring as a maker needs it: data sheet, checks, drawings and parts."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from designers.candidate import Candidate
from designers.checks import FE_STRESS_LIMIT, check_of, rate_check
from designers.coils.goodman import goodman_chart
from designers.detail import Check, Detail, Part, Progress, Sheet, StressField, TurnedPart, WirePart
from designers.families.helical_compression import drawing, layout
from designers.families.helical_compression.assembly import (
    Assembly,
    assembly_of,
    lever_torque,
    pitch_angles,
)
from designers.families.helical_compression.spring import Spring
from designers.family import Problem
from designers.hardware import LEAST_WALL
from designers.limits import require_sound
from designers.material import Material
from designers.requirement import RATE_TOLERANCE
from scaling import helical
from scaling.arrays import Array

_FORCE_SHARE = 0.015  # of the force, added to `force_scatter`
_FIRST_POINT = 0.2  # of the stroke: clear of the ends' settling


def detail(candidate: Candidate, problem: Problem, verify: bool, progress: Progress) -> Detail:
    require_sound(candidate)
    progress(0.3, "Drawing the springs")
    built, requirement = assembly_of(candidate, problem), problem.requirement
    travel, load = _curve(candidate, built)
    checks, field = list(_checks(candidate, problem, built, travel, load)), None
    if verify:
        progress(0.6, "Finite elements on the wire")
        verified, field = _verify(candidate, problem, built)
        checks += verified
    numbered = len(built.springs) > 1
    labels = [f" {place + 1}" if numbered else "" for place in range(len(built.springs))]
    each = list(zip(built.springs, labels, strict=True))
    drawings = [
        drawing.spring_drawing(spring, f"Spring{label}, free and loaded", left_hand=place % 2 == 1)
        for place, (spring, label) in enumerate(each)
    ]
    if candidate.parameters.get("arrangement") != "bare":
        drawings.append(drawing.layout_drawing(candidate, problem, built))
    return Detail(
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


def _force_tolerance(spring: Spring, force: float) -> float:
    scatter = helical.force_scatter(spring.coil.wire, spring.index, spring.active_coils)
    return float(scatter + _FORCE_SHARE * force)


def _surge(spring: Spring, material: Material) -> float:
    coil = spring.coil
    return float(
        helical.surge_frequency(
            material.shear_modulus,
            material.density,
            coil.wire,
            coil.mean_diameter,
            spring.active_coils,
        )
    )


def _checks(
    candidate: Candidate, problem: Problem, built: Assembly, travel: Array, load: Array
) -> Iterator[Check]:
    requirement, springs = problem.requirement, built.springs
    yield rate_check("stiffness", load[-1] / travel[-1], requirement, note="At full load.")
    where = (
        "Uncorrected, at solid length." if requirement.duty.static else "Corrected, at full load."
    )
    yield Check("stress", candidate.stress, "Pa", most=candidate.allowable, note=where)
    notes = {
        "solid_stress": "Uncorrected, against the static limit.",
        "max_pitch_angle": "Of the active coils, without load.",
        "max_slenderness": "Free length over mean diameter.",
    }
    for name, note in notes.items():
        bounds = [each.bounds[name] for each in springs if name in each.bounds]
        if bounds and not (name == "solid_stress" and requirement.duty.design_stress):
            yield check_of(name.removeprefix("max_"), max(bounds, key=lambda each: each.use), note)
    clash = springs[0].bounds["clash_allowance"]
    yield check_of("clash_allowance", clash, "Travel left between full load and solid length.")
    unguided = built.bucklings[:-1] if built.guided else built.bucklings
    if unguided:
        worst = max(unguided, key=lambda each: each.use)
        yield check_of("buckling_slenderness", worst, "Against the most that stays straight.")
    for name, bound in built.placed.bounds.items():
        yield check_of(name, bound)
    if not requirement.straight:
        stray = np.abs(load - load[-1] / travel[-1] * travel).max() / load[-1]
        note = "Largest departure from a straight line, as a share of peak torque."
        yield Check("nonlinearity", float(stray), "share", most=RATE_TOLERANCE, note=note)
        yield Check("seat_tilt", built.travel / 2, "rad", most=layout.MOST_ANGLE / 2)
    forces = [float(each.coil.force) for each in springs]
    scatter = sum(map(_force_tolerance, springs, forces)) / sum(forces)
    note = "A stock spring's tolerance on force at full load. Closer costs more."
    yield Check("rate_tolerance", scatter, "share", note=note)
    surge = min(_surge(each, candidate.material) for each in springs)
    yield Check("surge_frequency", surge, "Hz", note="Keep the drive's harmonics well below it.")


def _verify(
    candidate: Candidate, problem: Problem, built: Assembly
) -> tuple[list[Check], StressField]:
    from designers.coils.elements import pulled_coil

    material, springs = candidate.material, built.springs
    moduli = material.shear_modulus / material.youngs_modulus
    solved = [
        pulled_coil(coil.wire, coil.mean_diameter, material.shear_modulus, coil.force)
        for coil in (each.coil for each in springs)
    ]
    rate = sum(
        found.rate / each.active_coils * helical.steep_coil_factor(*pitch_angles(each), moduli)
        for found, each in zip(solved, springs, strict=True)
    )
    stiffness = candidate.stiffness * rate / sum(each.rate for each in springs)
    if problem.requirement.duty.static:  # its limit is not on the peak, so compare like with like
        limits = [
            helical.shear_stress(each.coil.force, each.coil.wire, each.index)
            * helical.wahl_factor(each.index)
            for each in springs
        ]
    else:
        limits = [wire.allowable for wire in built.wires]
    worst, limit = max(zip(solved, limits, strict=True), key=lambda pair: pair[0].peak / pair[1])
    note = (
        "The wire's section by finite elements, on the real helix as its pitch closes. "
        "Steep coils are softer than the standard equation says."
    )
    wanted = problem.requirement.stiffness
    # The most that the standard rate equation leaves out at this design's own pitch.
    softening = 1 - float(np.cos(max(max(pitch_angles(each)) for each in springs))) ** 3
    return [
        Check(
            "fe_stiffness",
            float(stiffness),
            "N_per_m" if problem.requirement.straight else "Nm_per_rad",
            least=(1 - RATE_TOLERANCE - softening) * wanted,
            most=(1 + 2 * RATE_TOLERANCE) * wanted,
            note=note,
        ),
        Check(
            "fe_peak_stress",
            worst.peak,
            "Pa",
            most=FE_STRESS_LIMIT * float(limit),
            note="Shear on the inside of the coil at full load, curvature included.",
        ),
    ], worst.field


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
            ("Tolerance on L0, ±", _force_tolerance(spring, 0.0) / rate, "m"),
            ("Solid length Lc", float(spring.solid_length), "m"),
            ("Length L1", free - _FIRST_POINT * stroke, "m"),
            ("Force F1", _FIRST_POINT * force, "N"),
            ("Tolerance on F1, ±", _force_tolerance(spring, _FIRST_POINT * force), "N"),
            ("Length L2 (full load)", free - stroke, "m"),
            ("Force F2", force, "N"),
            ("Tolerance on F2, ±", _force_tolerance(spring, force), "N"),
            ("Rate", rate, "N_per_m"),
            ("Tolerance on rate, ±", _force_tolerance(spring, force) / force, "share"),
            ("Largest mandrel", 2 * float(coil.pilot_radius), "m"),
            ("Smallest bore", float(bore), "m"),
            ("Guide against buckling", "Needed" if guided else "Not needed", ""),
            ("Surge frequency", _surge(spring, material), "Hz"),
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
