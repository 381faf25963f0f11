"""A torsion spring as a maker needs it: data sheet, checks, drawings and parts."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from designers.candidate import Candidate
from designers.checks import FE_STRESS_LIMIT, check_of, rate_check
from designers.coils.goodman import goodman_chart
from designers.coils.layout import Layout
from designers.detail import Check, Detail, Part, Progress, Sheet, StressField, TurnedPart, WirePart
from designers.families.helical_torsion import drawing, layout
from designers.family import Problem
from designers.limits import require_sound
from designers.material import Material
from designers.shaft import with_shaft_twist
from scaling import helical

# Assumed tolerances, as shares: on the coil's diameter, and the least on the wire's.
_ON_COIL, _ON_WIRE = 0.03, 0.005
_FRICTION = 0.1  # greased steel
_FIRST_POINT = 0.2  # of the deflection
_FE_RATE_AGREEMENT = 0.05


def detail(candidate: Candidate, problem: Problem, verify: bool, progress: Progress) -> Detail:
    require_sound(candidate)
    progress(0.3, "Drawing the springs")
    requirement = problem.requirement
    coil, placed = drawing.assembly_of(candidate, problem)
    checks, field = list(_checks(candidate, problem, coil, placed)), None
    if verify:
        progress(0.6, "Finite elements on the wire")
        verified, field = _verify(candidate, problem, coil)
        checks += verified
    travel = requirement.travel * np.arange(-20 * (candidate.sets - 1), 21) / 20
    drawn = Detail(
        candidate=candidate,
        checks=tuple(checks),
        pose=partial(drawing.pose, candidate, coil, placed),
        travel=travel,
        load=candidate.stiffness * travel,
        parts=tuple(_parts(candidate, problem, coil, placed)),
        drawings=(drawing.spring_drawing(coil), drawing.layout_drawing(candidate, coil, placed)),
        sheets=(_data_sheet(candidate, problem, coil),),
        charts=(
            goodman_chart(
                candidate.material, "torsion-wire", requirement.duty, coil.wire, candidate.stress
            ),
        ),
        stress_field=field,
    )
    size = placed.plain_sizes
    mandrel = size["mandrel_radius"], size["mandrel_hollow"], size["twisted_length"]
    return with_shaft_twist(drawn, problem.hardware.hard, *mandrel)


def _rate_tolerance(problem: Problem, coil: layout.Coil) -> float:
    """The rate goes as d⁴/D."""
    return float(4 * max(problem.requirement.making.tolerance / coil.wire, _ON_WIRE) + _ON_COIL)


def _surge(coil: layout.Coil, material: Material) -> float:
    """First resonance in twist with both legs held: ½·√(k/J) of the body."""
    index = coil.mean_diameter / coil.wire
    rate = helical.torsion_rate(material.youngs_modulus, coil.wire, index, coil.body_coils)
    length = np.pi * coil.mean_diameter * coil.body_coils
    inertia = helical.wire_mass(material.density, coil.wire, length) * coil.mean_diameter**2 / 4
    return float(np.sqrt(rate / inertia) / 2)


def _checks(
    candidate: Candidate, problem: Problem, coil: layout.Coil, placed: Layout
) -> Iterator[Check]:
    yield rate_check("stiffness", candidate.stiffness, problem.requirement)
    note = "Bending on the inside of the coil, curvature included."
    yield Check("stress", candidate.stress, "Pa", most=candidate.allowable, note=note)
    notes = {
        "mandrel_diameter": "What the wound-up coil leaves, against what the torque needs.",
        "deflection": "Past it a pin would catch the back of an idle spring's leg.",
    }
    for name in filter(placed.bounds.__contains__, notes):
        yield check_of(name, placed.bounds[name], notes[name])
    note = "With the coil's diameter 3 % out, and the wire's by the tolerance or 0.5 %."
    yield Check("rate_tolerance", _rate_tolerance(problem, coil), "share", note=note)
    rubbing = _FRICTION * float(placed.sizes["mandrel_radius"]) / coil.leg_length
    note = "Torque lost each way where the outer leg presses the coil on a greased mandrel."
    yield Check("friction", rubbing, "share", note=note)
    note = "Keep the drive's harmonics well below it."
    yield Check("surge_frequency", _surge(coil, candidate.material), "Hz", note=note)


def _verify(
    candidate: Candidate, problem: Problem, coil: layout.Coil
) -> tuple[list[Check], StressField]:
    from designers.coils.elements import wound_coil

    material, wire = candidate.material, coil.wire
    modulus, shear = material.youngs_modulus, material.shear_modulus
    solved = wound_coil(wire, coil.mean_diameter, modulus, material.poissons_ratio, coil.moment)
    # On the real helix part of the moment twists the wire; a leg is a cantilever that also shears.
    slope = np.arctan(layout.PITCH * wire / (np.pi * coil.mean_diameter))
    sloping = np.cos(slope) + modulus / (2 * shear) * np.sin(slope) * np.tan(slope)
    area = np.pi / 4 * wire**2
    leg = coil.leg_length / (3 * modulus * area * wire**2 / 16)
    leg += 1 / (0.9 * shear * area * coil.leg_length)
    rate = candidate.count / (coil.body_coils * sloping / solved.rate + 2 * leg)
    note = "The wire's section by finite elements, on the real helix, with the legs as beams."
    return [
        rate_check("fe_stiffness", rate, problem.requirement, _FE_RATE_AGREEMENT, note),
        Check(
            "fe_peak_stress",
            solved.peak,
            "Pa",
            most=FE_STRESS_LIMIT * candidate.allowable,
            note="Von Mises, on the inside of the coil at full load.",
        ),
    ], solved.field


def _left_handed(candidate: Candidate) -> int:
    springs = range(candidate.count * candidate.sets)
    return sum(layout.is_left_hand(place, candidate.count) for place in springs)


def _data_sheet(candidate: Candidate, problem: Problem, coil: layout.Coil) -> Sheet:
    wire, mean, material = coil.wire, coil.mean_diameter, candidate.material
    springs, left = candidate.count * candidate.sets, _left_handed(candidate)
    length = partial(helical.body_length, layout.PITCH * wire, wire, coil.body_coils)
    wound = helical.wound_diameter(mean, coil.body_coils, coil.angle)
    return Sheet(
        "Data sheet for the spring maker",
        (
            ("Quantity, right hand", springs - left, ""),
            ("Quantity, left hand", left, ""),
            ("Material", material.name, ""),
            ("Wire diameter d", wire, "m"),
            ("Mean diameter D", mean, "m"),
            ("Outer diameter De", mean + wire, "m"),
            ("Inner diameter Di", mean - wire, "m"),
            ("Tolerance on diameter, ±", _ON_COIL * mean, "m"),
            ("Body coils", coil.body_coils, ""),
            ("Active coils, with the legs' share", candidate.parameters["active_coils"], ""),
            ("Pitch", layout.PITCH * wire, "m"),
            ("Ends", "Straight tangential legs", ""),
            ("Leg length, to its end", coil.leg_length + wire, "m"),
            ("Load point on each leg", coil.leg_length, "m"),
            ("Free angle past the last whole turn", 2 * np.pi * (coil.body_coils % 1), "rad"),
            ("Body length, free", float(length()), "m"),
            ("Body length, wound up", float(length(coil.angle)), "m"),
            ("Inner diameter, wound up", float(wound - wire), "m"),
            ("Loading", "Only in the direction that winds it up", ""),
            ("Deflection α1", _FIRST_POINT * coil.angle, "rad"),
            ("Torque M1", _FIRST_POINT * coil.moment, "Nm"),
            ("Deflection α2 (full load)", coil.angle, "rad"),
            ("Torque M2", coil.moment, "Nm"),
            ("Rate", coil.moment / coil.angle, "Nm_per_rad"),
            ("Tolerance on rate, ±", _rate_tolerance(problem, coil), "share"),
            ("Largest mandrel", candidate.parameters["mandrel_diameter"], "m"),
            ("Smallest bore round the body", (1 + 2 * _ON_COIL) * (mean + wire), "m"),
            ("Surge frequency", _surge(coil, material), "Hz"),
            ("Cycles from no load to M2", problem.requirement.duty.cycles, ""),
            ("Mass of one", candidate.spring_mass / springs, "kg"),
        ),
    )


def _parts(
    candidate: Candidate, problem: Problem, coil: layout.Coil, placed: Layout
) -> Iterator[Part]:
    left = _left_handed(candidate)
    hands = {"spring": candidate.count * candidate.sets - left, "spring-left-hand": left}
    for name, quantity in hands.items():
        if quantity:
            yield WirePart(
                name,
                coil.wire,
                coil.mean_diameter,
                ((coil.body_coils, layout.PITCH * coil.wire),),
                candidate.material,
                quantity,
                leg_length=coil.leg_length + coil.wire,
                left_hand=name != "spring",
            )
    outer, inner = (float(placed.sizes[name]) for name in ("mandrel_radius", "mandrel_hollow"))
    yield TurnedPart.tube("mandrel", outer, inner, candidate.length, problem.hardware.hard)
