"""What the rod finds through the stroke, as checks and charts."""

import numpy as np

from designers.checks import rate_check
from designers.detail import Chart, Check, Series
from designers.families.spiral.arm import face_stresses, node_angles
from designers.families.spiral.assembly import Assembly
from designers.families.spiral.stroke import Stroke
from scaling import spiral as textbook

_MOST_CHART_POINTS = 600


def checks(assembly: Assembly, stroke: Stroke, allowable: float) -> tuple[Check, ...]:
    return (
        *_rate_checks(assembly, stroke),
        *_stress_checks(assembly, stroke, allowable),
        *_gap_checks(assembly, stroke),
    )


def _rate_checks(assembly: Assembly, stroke: Stroke) -> list[Check]:
    coil, requirement = assembly.coil, assembly.requirement
    one_arm = textbook.rate(
        assembly.material.youngs_modulus, coil.width, coil.thickness, coil.length
    )
    straying = np.abs(stroke.torque - stroke.rate * stroke.travel).max()
    faces = "both faces are" if coil.cut else "the strip is"
    thickness_error = (2 if coil.cut else 1) * requirement.making.tolerance
    found = [
        rate_check(
            "stiffness",
            stroke.rate,
            requirement,
            note="Torque over angle at full deflection; the mean, if it works both ways.",
        ),
        Check(
            "nonlinearity",
            float(straying / requirement.load),
            "share",
            note="Largest departure from a straight line, over the peak torque.",
        ),
        Check(
            "rate_over_textbook",
            stroke.rate / float(one_arm * coil.arms * coil.count),
            "",
            note="The lateral reaction stiffens a spiral of few turns.",
        ),
        Check(
            "wide_strip_stiffening",
            coil.wide_strip_stiffening(assembly.material.poissons_ratio),
            "share",
            note="An estimate, not in the rate: a wide curved strip cannot curl across its width.",
        ),
        Check(
            "rate_tolerance",
            3 * thickness_error / coil.thickness,
            "share",
            note=f"The rate goes as thickness cubed, and {faces} off by the tolerance.",
        ),
    ]
    if requirement.both_ways:
        unwinding, winding = stroke.end_rates
        difference = float(winding - unwinding) / stroke.rate
        note = "Winding up less unwinding, over their mean."
        found.insert(1, Check("direction_difference", difference, "share", note=note))
    return found


def _stress_checks(assembly: Assembly, stroke: Stroke, allowable: float) -> list[Check]:
    coil, peak = assembly.coil, float(stroke.stress.max())
    moment = assembly.requirement.load / (coil.arms * coil.count)
    lateral = max(float(np.hypot(*state.force)) for state in stroke.states)
    return [
        Check("peak_stress", peak, "Pa", most=allowable, note="By the large-deflection rod."),
        Check(
            "curvature_factor",
            float(textbook.curvature_factor(2 * coil.inner_radius / coil.thickness)),
            "",
            note="Of the innermost coil; it is in the peak stress.",
        ),
        Check(
            "stress_over_textbook",
            peak / float(textbook.bending_stress(moment, coil.width, coil.thickness)),
            "",
            note="Curvature and the lateral reaction raise the peak above 6M/(bt²).",
        ),
        Check(
            "lateral_force",
            lateral * (1 if coil.cut else coil.count),
            "N",
            note="Of each arm; together they cancel." if coil.cut else "On the arbor's bearings.",
        ),
    ]


def _gap_checks(assembly: Assembly, stroke: Stroke) -> list[Check]:
    making, note = assembly.requirement.making, "The least through the stroke."
    inner, outer = ("hub", "rim") if assembly.coil.cut else ("arbor", "anchor")
    gaps = {"coil": stroke.coil_gap, inner: stroke.hub_gap, outer: stroke.rim_gap}
    at_rest = float(stroke.coil_gap[stroke.travel == 0][0])
    least = making.min_gap if assembly.coil.cut else None
    return [
        Check("gap_at_rest", at_rest, "m", least, note="Between neighbouring coils."),
        *(
            Check(f"{name}_clearance", float(gap.min()), "m", 2 * making.tolerance, note=note)
            for name, gap in gaps.items()
        ),
    ]


def charts(assembly: Assembly, stroke: Stroke, allowable: float) -> tuple[Chart, ...]:
    stations = assembly.coil.station(node_angles(assembly.coil))
    kept = slice(None, None, len(stations) // _MOST_CHART_POINTS + 1)
    ends = {"Wound up": stroke.states[-1]}
    if assembly.requirement.both_ways:
        ends["Unwound"] = stroke.states[0]
    stresses = [
        Series(name, stations[kept], face_stresses(assembly.coil, state)[kept])
        for name, state in ends.items()
    ]
    stresses.append(Series("Allowable", stations[[0, -1]], np.full(2, allowable), "dashed"))
    inner, outer = ("hub", "rim") if assembly.coil.cut else ("arbor", "anchor ring")
    gaps = (
        Series("Between coils", stroke.travel, stroke.coil_gap),
        Series(f"To the {inner}", stroke.travel, stroke.hub_gap),
        Series(f"To the {outer}", stroke.travel, stroke.rim_gap),
    )
    return (
        Chart(
            "Stress along an arm", ("From the inner end", "m"), ("Stress", "Pa"), tuple(stresses)
        ),
        Chart("Least gaps through the stroke", ("Deflection", "rad"), ("Gap", "m"), gaps),
    )
