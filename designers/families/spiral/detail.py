"""From a sized spiral to its outline, torque curve, checks and parts."""

import math
from dataclasses import replace

import shapely

from designers.beams import Clamp, follow
from designers.candidate import Candidate
from designers.detail import Detail, FlatPart, Progress, Sheet
from designers.drawing import Drawing
from designers.families.spiral import drawings
from designers.families.spiral.arm import node_angles
from designers.families.spiral.assembly import Assembly, assemble
from designers.families.spiral.checks import charts, checks
from designers.families.spiral.coil import STRIP_END
from designers.families.spiral.outline import Pieces, pieces, spline_teeth
from designers.families.spiral.sizing import width_range
from designers.families.spiral.stroke import Stroke, run_stroke
from designers.family import Problem
from designers.limits import held_to_limits, require_sound
from designers.outline import one_piece
from designers.plane import as_pairs
from designers.shaft import with_shaft_twist


def detail(sized: Candidate, problem: Problem, verify: bool, progress: Progress) -> Detail:
    require_sound(sized)
    progress(0.1, "Drawing the outline")
    assembly = assemble(sized, problem)
    shapes = pieces(assembly)
    shapes = shapes._replace(spring=one_piece(shapes.spring, "spiral"))

    progress(0.3, "Following the stroke")
    stroke = run_stroke(assembly)
    width = _trimmed_width(sized, problem, stroke.rate, shapes.spring.area)
    assembly = replace(assembly, coil=replace(assembly.coil, width=width))
    stroke = stroke.widened(width / sized.parameters["width"])
    candidate = _as_built(sized, assembly, stroke, shapes.spring.area)

    found, field = checks(assembly, stroke, sized.allowable), None
    if verify:
        from designers.families.spiral import verify as elements

        progress(0.5, "Finite elements")
        verified, field = elements.verify(assembly, stroke, sized.allowable)
        found += verified

    def pose(travel: float) -> Drawing:
        (state,) = follow(stroke.states[0].rod, Clamp, [travel])
        return drawings.pose(assembly, state, travel)

    centre_line = as_pairs(assembly.coil.point(node_angles(assembly.coil)))
    drawn = Detail(
        candidate=candidate,
        checks=found,
        pose=pose,
        travel=stroke.travel,
        load=stroke.torque,
        parts=_parts(assembly, shapes, problem, candidate.length),
        drawings=(drawings.plan(assembly), drawings.side_view(assembly)),
        sheets=(_disc_sheet(assembly) if assembly.coil.cut else _strip_sheet(assembly),),
        charts=charts(assembly, stroke, sized.allowable),
        stress_field=field,
        point_lists={"centre_line": centre_line},
    )
    radii = float(assembly.layout.shaft_radius), float(assembly.layout.bore_radius)
    return with_shaft_twist(drawn, problem.hardware.hard, *radii)


def _trimmed_width(sized: Candidate, problem: Problem, rate: float, area: float) -> float:
    """The width that makes the rod's rate the target, as far as stock and the limits allow."""
    requirement, material, width = problem.requirement, sized.material, sized.parameters["width"]
    if "width" in problem.pins:
        return float(width)
    least, most = width_range(
        sized.parameters["thickness"],
        sized.parameters["arms"] > 1,
        (material.min_size, material.max_size),
        requirement.making.max_aspect,
    )
    if sized.feasible:
        limits, gaps = requirement.limits, sized.length - sized.count * width
        hardware = (sized.mass - sized.spring_mass) / sized.length
        longest = min(limits.max_length, limits.max_volume * sized.length / sized.volume)
        by_mass = (limits.max_mass - hardware * gaps) / (material.density * area + hardware)
        most = min(most, min(longest - gaps, by_mass) / sized.count * (1 - 1e-12))
    return float(min(max(width * requirement.stiffness / rate, least), most))


def _as_built(sized: Candidate, assembly: Assembly, stroke: Stroke, area: float) -> Candidate:
    coil = assembly.coil
    length = sized.length + coil.count * (coil.width - sized.parameters["width"])
    built = replace(
        sized,
        spring_mass=sized.material.density * area * coil.width * coil.count,
        hardware=tuple(
            replace(item, mass=item.mass * length / sized.length) for item in sized.hardware
        ),
        length=length,
        stiffness=stroke.rate,
        energy=coil.arms * coil.count * max(stroke.states[0].energy, stroke.states[-1].energy),
        stress=float(stroke.stress.max()),
        parameters={**sized.parameters, "width": coil.width},
    )
    return held_to_limits(built, assembly.requirement.limits)


def _parts(
    assembly: Assembly, shapes: Pieces, problem: Problem, length: float
) -> tuple[FlatPart, ...]:
    coil, metals = assembly.coil, problem.hardware
    spring = FlatPart("spring", (shapes.spring,), coil.width, assembly.material, coil.count)
    inner = (one_piece(shapes.inner, "shaft" if coil.cut else "arbor"),)
    if coil.cut:
        dowels = tuple(shapely.get_parts(shapes.outer))
        shaft = FlatPart("shaft", inner, length, metals.hard)
        return spring, shaft, FlatPart("dowels", dowels, length, metals.hard)
    ring = FlatPart("anchor", (one_piece(shapes.outer, "anchor ring"),), length, metals.light)
    return spring, FlatPart("arbor", inner, length, metals.hard), ring


def _strip_sheet(assembly: Assembly) -> Sheet:
    coil, layout = assembly.coil, assembly.layout
    return Sheet(
        "For the spring maker",
        (
            ("Material", assembly.material.name, ""),
            ("Springs", coil.count, ""),
            ("Strip thickness", coil.thickness, "m"),
            ("Strip width", coil.width, "m"),
            ("Working length", float(coil.length), "m"),
            ("Length with both ends", float(coil.length + 2 * STRIP_END * coil.thickness), "m"),
            ("Turns at rest", coil.turns, ""),
            ("Radial pitch", math.tau * coil.rise, "m"),
            ("Inner radius, centre line", coil.inner_radius, "m"),
            ("Outer radius, centre line", coil.outer_radius, "m"),
            ("Arbor diameter", 2 * float(layout.around.hub_radius), "m"),
            ("Anchor ring's bore", 2 * float(layout.around.rim_radius), "m"),
            ("Ends", "Clamped: each tab in its slot, each seat welded or brazed to its boss", ""),
        ),
    )


def _disc_sheet(assembly: Assembly) -> Sheet:
    coil, layout = assembly.coil, assembly.layout
    return Sheet(
        "For the cutting shop",
        (
            ("Material", assembly.material.name, ""),
            ("Discs", coil.count, ""),
            ("Plate thickness", coil.width, "m"),
            ("Outside diameter", 2 * float(layout.outside_radius), "m"),
            ("Arms", coil.arms, ""),
            ("Arm thickness", coil.thickness, "m"),
            ("Angle that an arm spans", float(coil.sweep), "rad"),
            ("Spline teeth, sine form", spline_teeth(assembly), ""),
            ("Spline minor diameter", 2 * float(layout.shaft_radius), "m"),
            ("Spline major diameter", 2 * float(layout.shaft_radius + layout.spline_depth), "m"),
            ("Dowel diameter", float(layout.dowel_diameter), "m"),
            ("Fits", "The hub tight on its spline, the rim tight in its housing", ""),
        ),
    )
