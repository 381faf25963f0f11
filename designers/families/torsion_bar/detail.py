"""A torsion bar as a shop needs it: dimensions, checks and parts."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from designers.candidate import Candidate
from designers.checks import FE_STRESS_LIMIT, rate_check
from designers.coils.goodman import goodman_chart
from designers.detail import Check, Detail, Part, Progress, Sheet, StressField, TurnedPart
from designers.families.torsion_bar import drawing, ends, sizing
from designers.families.torsion_bar.drawing import Bar
from designers.family import Problem
from designers.limits import require_sound
from scaling import bar as equations

_FE_RATE_AGREEMENT = 0.05


def detail(candidate: Candidate, problem: Problem, verify: bool, progress: Progress) -> Detail:
    require_sound(candidate)
    progress(0.3, "Drawing the bar")
    requirement, bar = problem.requirement, Bar.of(candidate, problem)
    checks, field = list(_checks(candidate, problem, bar)), None
    if verify:
        progress(0.6, "Finite elements on the end")
        verified, field = _verify(candidate, problem, bar)
        checks += verified
    travel = requirement.travel * np.arange(-20 * requirement.both_ways, 21) / 20
    goodman = goodman_chart(
        candidate.material,
        "torsion",
        requirement.duty,
        2 * bar.outer,
        candidate.stress,
        reversing=requirement.both_ways,
    )
    return Detail(
        candidate=candidate,
        checks=tuple(checks),
        pose=partial(drawing.pose, candidate, bar),
        travel=travel,
        load=candidate.stiffness * travel,
        parts=tuple(_parts(candidate, problem, bar)),
        drawings=(drawing.bar_drawing(bar), drawing.end_drawing(bar)),
        sheets=(_sheet(candidate, problem, bar),),
        charts=(goodman,),
        stress_field=field,
    )


def _bending_share(candidate: Candidate) -> float:
    material, given = candidate.material, candidate.parameters
    moduli = material.youngs_modulus, material.shear_modulus
    return float(
        equations.bundle_bending_share(*moduli, given["pitch_radius"], given["active_length"])
    )


def _checks(candidate: Candidate, problem: Problem, bar: Bar) -> Iterator[Check]:
    requirement, material = problem.requirement, candidate.material
    outer, inner, active = bar.outer, bar.inner, candidate.parameters["active_length"]
    moment, wall = equations.polar_moment(outer, inner), outer - inner
    yield rate_check("stiffness", candidate.stiffness, requirement)
    note = "Shear at the surface, where the fillet starts."
    yield Check("stress", candidate.stress, "Pa", most=candidate.allowable, note=note)
    if inner:
        buckling = equations.shell_buckling_stress(
            material.youngs_modulus, material.poissons_ratio, outer - wall / 2, wall, active
        )
        torque = requirement.load / candidate.count / (1 + _bending_share(candidate))
        yield Check(
            "shell_buckling",
            float(equations.shear_stress(torque, outer, moment)),
            "Pa",
            most=float(equations.SHELL_KNOCKDOWN * buckling / requirement.duty.safety_factor),
            note="Against two thirds of a perfect tube's buckling stress, over the safety factor.",
        )
        yield Check("wall", wall, "m", least=requirement.making.min_feature)
    note = "Length over the diameter, or over a tube's bore."
    slenderness = active / (2 * (inner or outer))
    yield Check("slenderness", slenderness, "", most=sizing.MOST_SLENDERNESS, note=note)
    if candidate.count > 1:
        note = "What bending adds to the rate of bars that stand off the axis."
        share = _bending_share(candidate)
        yield Check("bar_bending_share", share, "share", most=sizing.MOST_BENDING_SHARE, note=note)
    moved = 2 * np.pi * (outer**3 + inner**3) * requirement.making.tolerance / moment
    note = "With the outside and the bore each out by the tolerance."
    yield Check("rate_tolerance", float(moved), "share", note=note)


def _verify(candidate: Candidate, problem: Problem, bar: Bar) -> tuple[list[Check], StressField]:
    from designers.coils.elements import twisted_end

    modulus, bending = candidate.material.shear_modulus, _bending_share(candidate)
    lead = min(2 * bar.outer, bar.plain_length / 2)
    along, radii = bar.end_outline(lead, steps=32)
    stations = np.r_[
        np.linspace(0, lead, 25)[:-1], along[1:-2], np.linspace(along[-2], along[-1], 17)
    ]
    solved = twisted_end(
        stations,
        np.asarray(np.interp(stations, along, radii)),
        bar.inner,
        float(bar.end.head_length),
        modulus,
        candidate.stiffness * problem.requirement.travel / candidate.count / (1 + bending),
    )
    # Between the two meshed ends the bar is a prism, for which G·J is exact.
    middle = (bar.plain_length - 2 * lead) / (
        modulus * equations.polar_moment(bar.outer, bar.inner)
    )
    rate = candidate.count * (1 + bending) / (2 / solved.rate + middle)
    with_bending = np.sqrt(1 + 2 * candidate.material.youngs_modulus / modulus * bending)
    note = "Each end by finite elements, turned evenly along its head."
    return [
        rate_check("fe_stiffness", rate, problem.requirement, _FE_RATE_AGREEMENT, note),
        Check(
            "fe_peak_stress",
            float(solved.peak * with_bending),
            "Pa",
            most=FE_STRESS_LIMIT * candidate.allowable,
            note="Shear at the foot of the fillet. The serrations are not meshed.",
        ),
    ], solved.field


def _sheet(candidate: Candidate, problem: Problem, bar: Bar) -> Sheet:
    end, requirement, count = bar.end, problem.requirement, candidate.count
    return Sheet(
        "Data sheet for the shop",
        (
            ("Quantity", count, ""),
            ("Material", candidate.material.name, ""),
            ("Outer diameter", 2 * bar.outer, "m"),
            ("Bore", 2 * bar.inner, "m") if bar.inner else ("Bore", "None", ""),
            ("Tolerance on each diameter, ±", 2 * requirement.making.tolerance, "m"),
            ("Overall length", bar.length, "m"),
            ("Plain length", bar.plain_length, "m"),
            ("Fillet radius", ends.FILLET_WALLS * (bar.outer - bar.inner), "m"),
            ("Fillet length", float(end.fillet_length), "m"),
            ("Head length", float(end.head_length), "m"),
            ("Teeth", ends.TEETH, ""),
            ("Flank angle", float(ends.FLANK_ANGLE), "rad"),
            ("Diameter over the teeth", 2 * float(end.tip_radius), "m"),
            ("Diameter at their roots", 2 * float(end.tip_radius) / (1 + ends.TOOTH_DEPTH), "m"),
            ("Finish", "Plain length and fillets polished, with no tool marks", ""),
            ("Radius on which the bars stand", candidate.parameters["pitch_radius"], "m"),
            ("Socket's outer diameter", candidate.diameter, "m"),
            ("Twist at full load", requirement.travel, "rad"),
            ("Torque on one", candidate.stiffness * requirement.travel / count, "Nm"),
            ("Mass of one", candidate.spring_mass / count, "kg"),
        ),
    )


def _parts(candidate: Candidate, problem: Problem, bar: Bar) -> Iterator[Part]:
    """The heads are plain, at half the depth of their teeth."""
    along, radii = bar.outline()
    outside = zip(radii.tolist(), along.tolist(), strict=True)
    section = ((bar.inner, 0.0), *outside, (bar.inner, bar.length))
    yield TurnedPart("spring", section, candidate.material, candidate.count)
    if candidate.count == 1:
        radius, length = float(bar.end.head_radius), float(bar.end.head_length)
        yield TurnedPart.tube(
            "socket", candidate.diameter / 2, radius, length, problem.hardware.light, 2
        )
