"""From a sized ring to everything that is shown and exported."""

from functools import partial

import numpy as np

from designers.candidate import Candidate
from designers.detail import Chart, Detail, FlatPart, Progress, Series, Sheet
from designers.families.cantilever_flexure import checks, drawings
from designers.families.cantilever_flexure.assembly import Assembly, assemble
from designers.family import Problem
from designers.limits import held_to_limits, require_sound
from designers.shaft import with_shaft_twist
from scaling.arrays import Array


def detail(sized: Candidate, problem: Problem, verify: bool, progress: Progress) -> Detail:
    require_sound(sized)
    progress(0.05, "Shaping a flexure")
    assembly = assemble(sized, problem, lambda share, step: progress(0.1 + 0.6 * share, step))
    progress(0.7, "Checking the stroke")
    found = [
        *checks.spring_checks(assembly, problem),
        *checks.curve_checks(assembly),
        *checks.cam_checks(assembly, problem),
    ]
    field = None
    if verify:
        progress(0.8, "Finite elements on the exported outline")
        by_elements, field = checks.verified(assembly, problem)
        found += by_elements
    travel, load = _signed(assembly, [stroke.torques for stroke in assembly.strokes])
    thickness = sized.parameters["thickness"]
    drawn = Detail(
        candidate=_weighed(assembly, problem),
        checks=tuple(found),
        pose=partial(drawings.pose, assembly),
        travel=travel,
        load=load,
        parts=(
            FlatPart("spring", (assembly.ring,), thickness, sized.material, sized.count),
            FlatPart("cam", (assembly.cam,), sized.length, problem.hardware.hard),
        ),
        drawings=drawings.drawings(assembly),
        sheets=_sheets(assembly, problem),
        charts=_charts(assembly),
        stress_field=field,
        point_lists={
            "flexure": assembly.flexure.edge,
            "inner_outline": np.asarray(assembly.ring.interiors[0].coords),
            "outer_outline": np.asarray(assembly.ring.exterior.coords),
            "cam": np.asarray(assembly.cam.exterior.coords),
        },
    )
    return with_shaft_twist(
        drawn, problem.hardware.hard, assembly.floor_radius, sized.parameters["bore"] / 2
    )


def _weighed(assembly: Assembly, problem: Problem) -> Candidate:
    drawn = assembly.as_drawn()
    cam = assembly.cam.area * drawn.length * problem.hardware.hard.density
    return held_to_limits(drawn.with_item_mass("camshaft", cam), problem.requirement.limits)


def _signed(assembly: Assembly, torques: list[Array]) -> tuple[Array, Array]:
    """One flexure's torques for each direction, as the whole spring's from end to end."""
    angles, whole = assembly.strokes[0].angles, len(assembly.turns) * np.array(torques)
    if len(torques) == 1:
        return angles, whole[0]
    return np.append(-angles[:0:-1], angles), np.append(-whole[1, :0:-1], whole[0])


def _charts(assembly: Assembly) -> tuple[Chart, ...]:
    strokes, spec, beam = assembly.strokes, assembly.flexure.spec, assembly.flexure.beam
    travel, load = _signed(assembly, [stroke.torques for stroke in strokes])
    _, sliding = _signed(assembly, [stroke.sliding_torques for stroke in strokes])
    departure, friction = load - assembly.stiffness * travel, checks.FRICTION["greased"] * sliding
    return (
        Chart(
            "Departure from a straight line",
            ("Deflection", "rad"),
            ("Torque less the initial rate's", "Nm"),
            (
                Series("No friction", travel, departure),
                Series("Loading, greased", travel, departure + friction, "dashed"),
                Series("Unloading, greased", travel, departure - friction, "dashed"),
            ),
        ),
        Chart(
            "Width of a flexure",
            ("Distance from the tip", "m"),
            ("Width", "m"),
            (Series("Width", beam.centre.real - spec.contact_radius, 2 * beam.half_width),),
        ),
    )


def _sheets(assembly: Assembly, problem: Problem) -> tuple[Sheet, ...]:
    sized, spec = assembly.sized, assembly.flexure.spec
    parameters, making = sized.parameters, problem.requirement.making
    places = ", ".join(f"{angle:.2f}°" for angle in np.degrees(assembly.dowel_angles))
    ring = Sheet(
        "Ring",
        (
            ("Material", sized.material.name, ""),
            ("Discs", sized.count, ""),
            ("Thickness of each", parameters["thickness"], "m"),
            ("Outer diameter, a close fit in the housing", sized.diameter, "m"),
            ("Flexures", parameters["flexures"], ""),
            ("Width at the root", 2 * float(assembly.flexure.beam.half_width[-1]), "m"),
            ("Least width", parameters["neck"], "m"),
            ("Tip diameter", 2 * parameters["tip_radius"], "m"),
            ("Force on each tip", spec.force / sized.count, "N"),
            ("Tip travel", spec.deflection, "m"),
            ("Tolerance on each cut edge", making.tolerance, "m"),
            ("Dowels, centred on the outer edge", len(assembly.dowel_angles), ""),
            ("Dowel diameter", parameters["dowel_diameter"], "m"),
            ("Dowel angles from +x", places, ""),
        ),
    )
    cam = Sheet(
        "Camshaft",
        (
            ("Material", problem.hardware.hard.name, ""),
            ("Teeth", parameters["flexures"], ""),
            ("Toothed length", sized.length, "m"),
            ("Outer diameter", 2 * assembly.top_radius, "m"),
            ("Base circle of the flanks", 2 * spec.contact_radius, "m"),
            ("Slot width", 2 * parameters["tip_radius"] + parameters["backlash"], "m"),
            ("Largest bore", parameters["bore"], "m"),
        ),
    )
    return ring, cam
