"""What a compression spring is checked for, and what is reported with it."""

from collections.abc import Iterator

import numpy as np

from designers.candidate import Candidate
from designers.checks import FE_STRESS_LIMIT, check_of, rate_check
from designers.detail import Check, StressField
from designers.families.helical_compression import layout
from designers.families.helical_compression.assembly import (
    Assembly,
    pitch_angles,
)
from designers.families.helical_compression.spring import Spring
from designers.family import Problem
from designers.material import Material
from designers.requirement import RATE_TOLERANCE
from scaling import helical
from scaling.arrays import Array

_FORCE_SHARE = 0.015  # of the force, added to `force_scatter`


def force_tolerance(spring: Spring, force: float) -> float:
    scatter = helical.force_scatter(spring.coil.wire, spring.index, spring.active_coils)
    return float(scatter + _FORCE_SHARE * force)


def surge_frequency(spring: Spring, material: Material) -> float:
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


def checks_of(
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
    scatter = sum(map(force_tolerance, springs, forces)) / sum(forces)
    note = "A stock spring's tolerance on force at full load. Closer costs more."
    yield Check("rate_tolerance", scatter, "share", note=note)
    surge = min(surge_frequency(each, candidate.material) for each in springs)
    yield Check("surge_frequency", surge, "Hz", note="Keep the drive's harmonics well below it.")


def verified(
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
