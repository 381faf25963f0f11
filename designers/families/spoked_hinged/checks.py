"""What the cut disc is held to."""

import math

from shapely import Polygon

from designers import fem
from designers.candidate import Candidate
from designers.checks import FE_STRESS_LIMIT, rate_check
from designers.detail import Check, StressField
from designers.families.spoked_hinged.elements import sector_stress, whole_rate
from designers.families.spoked_hinged.fittings import EYE_FACTOR, pin_sag
from designers.families.spoked_hinged.shaping import Spoke
from designers.families.spoked_hinged.stroke import Stroke
from designers.family import Problem
from designers.requirement import Requirement

FE_RATE_TOLERANCE = 0.05


def of_design(candidate: Candidate, stroke: Stroke, problem: Problem) -> tuple[Check, ...]:
    need, spoke, disc = problem.requirement, stroke.spoke, stroke.disc
    making, allowable = need.making, candidate.allowable
    thinnest = fem.narrowest(spoke.outline, 2 * disc.spoke_width, gap=False)
    in_stroke = min(stroke.least_gap(share * need.travel) for share in (0.5, 1.0))
    return (
        rate_check("stiffness", candidate.stiffness, need, note="At full deflection."),
        Check(
            "peak_stress",
            candidate.stress,
            "Pa",
            most=allowable * FE_STRESS_LIMIT,
            note=f"At full deflection, {_where(spoke, spoke.peak[1])}.",
        ),
        Check(
            "nonlinearity",
            candidate.stiffness / (candidate.count * spoke.small_rate) - 1,
            "share",
            note="Torque at full deflection against the first slope. Both directions are alike.",
        ),
        Check("min_gap", stroke.least_gap(0.0), "m", least=making.min_gap, note="As cut."),
        Check(
            "gap_in_stroke",
            in_stroke,
            "m",
            least=making.min_gap / 2,
            note="The least, at half and full deflection either way.",
        ),
        Check("min_feature", thinnest, "m", least=making.min_feature),
        Check("aspect_ratio", disc.thickness / thinnest, "", most=making.max_aspect),
        *(() if disc.topology.clamped else _of_pins(candidate, stroke, problem)),
        Check(
            "rate_tolerance",
            stroke.rate_change(making.tolerance),
            "share",
            note="The rate lost if every edge is cut too deep by the whole tolerance.",
        ),
    )


def _of_pins(candidate: Candidate, stroke: Stroke, problem: Problem) -> tuple[Check, ...]:
    disc, need = stroke.disc, problem.requirement
    _, hard = problem.hardware.rated(need)
    force, pin = candidate.count * stroke.tip_force, disc.pin_diameter
    overhang = (candidate.length - disc.carrier_thickness + need.making.min_gap) / 2
    return (
        Check("pin_force", force, "N", note="The largest on one pin, its radial part included."),
        Check(
            "pin_stress",
            32 * force * overhang / (math.pi * pin**3),
            "Pa",
            most=hard.allowable,
            note="In bending, at the carrier's face.",
        ),
        Check(
            "eye_stress",
            EYE_FACTOR * stroke.tip_force / (pin * disc.thickness),
            "Pa",
            most=candidate.allowable,
            note="Beside the hole, from the pin's bearing pressure.",
        ),
        Check("hinge_turn", stroke.hinge_turn, "rad", note="How far an eye turns on its pin."),
        Check(
            "pin_compliance",
            pin_sag(force, overhang, pin, hard) / (disc.pin_radius * need.travel),
            "share",
            note="Deflection that the pins' bending adds. The rate leaves it out.",
        ),
    )


def by_finite_elements(
    candidate: Candidate, spoke: Spoke, shape: Polygon, need: Requirement
) -> tuple[tuple[Check, ...], StressField]:
    rate = whole_rate(spoke.disc, shape, candidate.material)
    solution = sector_stress(spoke.disc, shape, candidate.material, need.load / candidate.count)
    peak = solution.peak()
    return (
        rate_check(
            "fe_stiffness",
            candidate.count * rate,
            need,
            FE_RATE_TOLERANCE,
            "The whole outline at small deflection, its bore and its pins or rim rigid.",
        ),
        Check(
            "fe_peak_stress",
            peak.stress,
            "Pa",
            most=candidate.allowable * FE_STRESS_LIMIT,
            note=f"On a finer mesh, linear, at full torque, {_where(spoke, peak.place)}.",
        ),
    ), fem.around_ring(solution.field(), spoke.disc.topology.spokes, alternate=True)


def _where(spoke: Spoke, place: tuple[float, float]) -> str:
    disc, layout = spoke.disc, spoke.layout
    line = layout.points[0] * disc.pin_radius
    nearest = abs(line - complex(*place)).argmin()
    from_root, from_tip = abs(line[nearest] - line[[0, -1]])
    number, turning = divmod(int(layout.segment_numbers[nearest]), 2)
    if turning:
        return f"in the turn after segment {number + 1}"
    if number == 0 and from_root < 2 * disc.spoke_width:
        return "at a spoke's root"
    if from_tip < 1.5 * max(disc.spoke_width, disc.eye_diameter):
        return "at the rim" if disc.topology.clamped else "beside an eye"
    return f"on segment {number + 1}"
