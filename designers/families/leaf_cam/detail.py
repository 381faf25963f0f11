"""From a sized leaf-cam to its parts, checks and pictures."""

from dataclasses import replace

import shapely

from designers.candidate import Candidate
from designers.detail import Detail, FlatPart, Progress, Series
from designers.families.leaf_cam import views
from designers.families.leaf_cam.assembly import Assembly
from designers.families.leaf_cam.checks import checks_of
from designers.families.leaf_cam.leaf import stress_factor
from designers.families.leaf_cam.tradeoff import trade_offs
from designers.family import Problem
from designers.limits import held_to_limits, require_sound
from designers.outline import circle
from designers.plane import as_pairs
from designers.search import SearchedFamily

_CAM_NOTE = "cut it from cam.dxf with every point; the STEP and SVG files have coarser flanks"
_REASONS = {
    "stress": "the leaves would be overstressed",
    "stiffness": "the pinned leaves do not have the rate",
    "min_gap": "the leaves have no room to swing between the cam's teeth",
    "deflection": "the deflection is too large for a leaf that slides on a cam",
    "cam_slope": "the cam's flanks would be too steep",
    "tooth_angle": "no tooth on the cam would be stiff enough",
    "cam_twist": "the cam's hub would twist too much",
    "cam_nose_radius": "the cam would be too small to round its flanks",
    "contact_give": "leaves and cam would dent each other too much for the rate to be known",
    "min_feature": "the leaves' tips would be too thin to cut",
    "least_taper": "the leaves' tips would be too thin beside their roots",
    "most_taper": "the leaves' tips would be thicker than their roots",
    "leaf_slope": "the leaves would bend too far",
    "leaf_slenderness": "the working part of a leaf would be too stubby to act as a beam",
    "stiffening_rate": "the curve stiffens faster than these leaves can on a convex cam",
    "camshaft_radius": "the leaves leave no room for a shaft that carries the torque",
}


def detail(
    family: SearchedFamily, sized: Candidate, problem: Problem, verify: bool, progress: Progress
) -> Detail:
    excused = ("stress",) if "root_height" in problem.pins else ()  # its check fails instead
    require_sound(sized, excused=excused, reasons=_REASONS)
    requirement = problem.requirement
    progress(0.25, "Shaping the cam")
    assembly = Assembly.of(sized, requirement)
    candidate = _weighed(sized, assembly, problem)
    progress(0.4, "Checking the stroke")
    checks = checks_of(assembly, candidate, problem)
    travel = assembly.signed([each.schedule.angles for each in assembly.flanks])
    load = assembly.signed([each.schedule.torques for each in assembly.flanks])
    charts = [
        *trade_offs(family, candidate, problem),
        *views.charts(assembly, candidate, requirement),
    ]
    field = None
    if verify:
        from designers.families.leaf_cam.verify import verify as run_checks

        progress(0.6, "Solving contact and finite elements")
        verified = run_checks(assembly, candidate, problem)
        checks += verified.checks
        charts.insert(0, views.forward_chart(Series("Achieved", travel, load), verified.forward))
        field = verified.stress_field

    hard, layout, width = problem.hardware.hard, assembly.layout, candidate.parameters["width"]
    stems = ("cam_curve", "cam_curve_negative")
    progress(1.0, "Done")
    return Detail(
        candidate,
        tuple(replace(check, value=float(check.value)) for check in checks),
        assembly.pose,
        travel,
        load,
        parts=(
            FlatPart("spring", (assembly.spring,), width, candidate.material, candidate.count),
            FlatPart("cam", (assembly.cam,), candidate.length, hard, note=_CAM_NOTE),
            FlatPart(
                "dowel", (circle(layout.dowel_diameter / 2),), candidate.length, hard, layout.dowels
            ),
        ),
        drawings=views.drawings(assembly),
        sheets=views.sheets(assembly, candidate),
        charts=tuple(charts),
        stress_field=field,
        point_lists={
            "leaf": as_pairs(assembly.ring.edges[0]),
            "inner": shapely.get_coordinates(assembly.spring.interiors[0]),
            "outer": shapely.get_coordinates(assembly.spring.exterior),
            "cam": shapely.get_coordinates(assembly.cam.exterior),
        },
        profiles={
            stem: as_pairs(flank.points)
            for stem, flank in zip(stems, assembly.distinct_flanks, strict=False)
        },
    )


def _weighed(sized: Candidate, assembly: Assembly, problem: Problem) -> Candidate:
    """The candidate with its outlines' masses, and its leaves' stress at large deflection."""
    cam_mass = assembly.cam.area * sized.length * problem.hardware.hard.density
    stress = max(flank.bent.stresses.max() for flank in assembly.flanks)
    spring_volume = assembly.spring.area * sized.parameters["width"] * sized.count
    drawn = replace(
        sized.with_item_mass("cam", cam_mass),
        spring_mass=spring_volume * sized.material.density,
        stress=float(stress * stress_factor(problem.requirement.duty.stress_basis)),
    )
    return held_to_limits(drawn, problem.requirement.limits)
