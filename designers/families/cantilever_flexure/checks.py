"""What is checked on a drawn ring and camshaft."""

import numpy as np
import shapely

from designers import outline
from designers.checks import FE_STRESS_LIMIT, rate_check
from designers.detail import Check, StressField
from designers.families.cantilever_flexure.assembly import MOST_INTERFERENCE, Assembly
from designers.family import Problem
from designers.flexure import rules
from designers.flexure.estimate import estimate
from designers.flexure.shaping import stroke_factors
from scaling.plate import plate_stiffening

# Usual coefficients of sliding friction for hard steel on steel.
FRICTION = {"greased": 0.1, "dry": 0.5}
FE_RATE_TOLERANCE = {"peak": 0.03, "nominal": 0.05}


def spring_checks(assembly: Assembly, problem: Problem) -> list[Check]:
    requirement, flexure, sized = problem.requirement, assembly.flexure, assembly.sized
    spec = flexure.spec
    factor, density = sized.parameters["serpentine_factor"], sized.parameters["density_factor"]
    estimated = estimate(spec)
    headroom = max(float(estimated.most_factor / max(estimated.serpentine_factor, 1.0)), 1.0)
    return [
        rate_check(
            "stiffness",
            assembly.stiffness,
            requirement,
            note="At small deflection, with the rim a close fit in its housing.",
        ),
        Check(
            "stress",
            flexure.stress,
            "Pa",
            most=sized.allowable,
            note="The real peak at the rated torque, large deflection included."
            if spec.basis == "peak"
            else "Nominal. The real peak, at the root and inside bends, is higher.",
        ),
        Check(
            "min_gap",
            assembly.gap,
            "m",
            least=spec.min_gap,
            note="Between neighbouring flexures, at rest and through the stroke.",
        ),
        Check(
            "serpentine_factor",
            factor,
            "",
            least=1.0,
            most=factor * headroom,
            note="The limit is how far these flexures can wind and keep the least gap.",
        ),
        Check(
            "density_factor",
            density,
            "",
            most=min(density * headroom, 1.0),
            note="The limit is the fill at the serpentine factor's limit.",
        ),
        Check(
            "plate_stiffening",
            plate_stiffening(
                sized.parameters["thickness"], spec.length, sized.material.poissons_ratio
            ),
            "share",
            note="An estimate, not in the rate: a flexure cannot curl across a thick disc.",
        ),
        Check(
            "rate_tolerance",
            flexure.rate_change(assembly.strokes[0].states[1], requirement.making.tolerance),
            "share",
            note="If every cut edge is off by the making tolerance, all in the same sense.",
        ),
    ]


def curve_checks(assembly: Assembly) -> list[Check]:
    strokes = assembly.strokes
    line = assembly.stiffness * strokes[0].angles / len(assembly.turns)
    torques = np.array([stroke.torques for stroke in strokes]) / line[-1]
    checks = [
        Check(
            "nonlinearity",
            float(np.abs(torques - line / line[-1]).max()),
            "share",
            note="The torque's largest departure from the initial rate, over the full torque.",
        )
    ]
    if len(strokes) > 1:
        difference = float(np.ptp(torques, axis=0).max())
        checks.append(Check("direction_difference", difference, "share", note="Of full torque."))
    notes = {
        "greased": "Energy lost to sliding at the tips over a full stroke, for friction 0.1.",
        "dry": "The same for friction 0.5. Bons et al. measured 10–12 % on their three springs.",
    }
    for name, friction in FRICTION.items():
        lost = max(stroke.hysteresis(friction) for stroke in strokes)
        checks.append(Check(f"hysteresis_{name}", lost, "share", note=notes[name]))
    return checks


def cam_checks(assembly: Assembly, problem: Problem) -> list[Check]:
    spec, radius, sized = assembly.flexure.spec, assembly.flexure.tip.radius, assembly.sized
    _, hard = problem.hardware.rated(problem.requirement)
    modulus = rules.contact_modulus(spec.youngs_modulus, hard.youngs_modulus)
    pressure = max(
        rules.contact_pressure(
            stroke.forces[1:] / spec.thickness, stroke.relative_radii[1:], modulus
        ).max()
        for stroke in assembly.strokes
    )
    tooth = rules.tooth_width(spec.pitch, spec.contact_radius, radius, sized.parameters["backlash"])
    return [
        Check(
            "tooth_stress",
            float(rules.tooth_stress(spec.line_load, assembly.rise, radius, tooth)),
            "Pa",
            most=float(hard.allowable),
            note="Bending and shear at the root of a cam tooth.",
        ),
        Check(
            "contact_pressure",
            float(pressure),
            "Pa",
            note="Hertz's peak. Tips are sized to keep it to about 2.3 times the yield "
            "strength, where a contact beds in. Harden the cam and grease the tips.",
        ),
        Check(
            "tooth_engagement",
            assembly.top_radius - assembly.highest_contact,
            "m",
            least=0.0,
            note="Flank left above the contact at full deflection.",
        ),
        Check(
            "cam_interference",
            assembly.interference,
            "m",
            most=MOST_INTERFERENCE,
            note="The deepest overlap of cam and flexure through the stroke. The limit is the "
            "outlines' own accuracy.",
        ),
        Check(
            "backlash",
            2 * assembly.play,
            "rad",
            note="Free turn between the two directions. Deflections count from first contact.",
        ),
        Check(
            "bore",
            sized.parameters["bore"],
            "m",
            least=problem.requirement.limits.min_bore,
            note="The largest that the camshaft can have; any smaller one will do.",
        ),
    ]


def verified(assembly: Assembly, problem: Problem) -> tuple[list[Check], StressField]:
    """Finite elements, finer than those that shaped it, on a piece cut from the exported ring."""
    from designers.flexure import elements

    flexure, sized = assembly.flexure, assembly.sized
    spec, rim = flexure.spec, sized.parameters["rim"]
    three, _ = elements.with_rim(flexure, 2 * rim, neighbours=1)
    window = three.buffer(spec.min_gap / 50, quad_segs=1)
    piece = outline.largest_piece(assembly.ring & window)
    held = assembly.ring.exterior.intersection(window)
    solution = elements.solve(flexure, piece, held, (-spec.pitch, 0.0, spec.pitch), fineness=1.5)

    stiffness = assembly.stiffness * flexure.deflection / elements.tip_deflection(flexure, solution)
    middle, _ = elements.with_rim(flexure, rim)
    peak = solution.peak(within=middle)
    in_stroke = elements.station_peaks(flexure, solution) * stroke_factors(assembly.strokes)
    most = sized.allowable * FE_STRESS_LIMIT if spec.basis == "peak" else None
    checks = [
        rate_check(
            "fe_stiffness",
            stiffness,
            problem.requirement,
            FE_RATE_TOLERANCE[spec.basis],
            "Plane stress on the exported outline, with its outer edge held.",
        ),
        Check("fe_peak_stress", peak.stress, "Pa", most=most, note=_place(assembly, peak.place)),
        Check("fe_peak_radius", float(np.hypot(*peak.place)), "m", note="Where that peak is."),
        Check(
            "fe_stroke_stress",
            max(float(in_stroke.max()), peak.stress),
            "Pa",
            most=most,
            note="The peak with the large-deflection bending moments, in the worse direction.",
        ),
    ]
    return checks, _within(solution.field(), middle)


def _within(field: StressField, region: shapely.Polygon) -> StressField:
    centres = field.points[field.triangles].mean(axis=1)
    near = outline.offset(region, outline.CHORD_ERROR)
    kept = field.triangles[shapely.contains_xy(near, *centres.T)]
    used, triangles = np.unique(kept, return_inverse=True)
    view = "one flexure and its share of the rim"
    return StressField(field.points[used], triangles.reshape(-1, 3), field.stress[used], view=view)


def _place(assembly: Assembly, point: tuple[float, float]) -> str:
    spec, beam = assembly.flexure.spec, assembly.flexure.beam
    station = np.abs(beam.centre - complex(*point)).argmin()
    radius = np.hypot(*point)
    if radius > spec.root_radius:
        return "In the rim."
    if radius > spec.root_radius - 3 * beam.half_width[-1]:
        return "At the root's blend."
    if radius < spec.contact_radius + 4 * assembly.flexure.tip.radius:
        return "At the neck."
    where = "Inside a bend" if beam.bend[station] > 0.05 else "On a flank"
    return f"{where}, {(spec.root_radius - radius) / spec.length:.0%} of the way from the root."
