"""From sized stacks to everything that is shown and exported."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from designers import outline
from designers.candidate import Candidate
from designers.detail import Chart, Detail, FlatPart, Progress, Series, Sheet
from designers.errors import DesignError
from designers.families.progressive_flexure import drawings
from designers.families.progressive_flexure.assembly import Assembly
from designers.families.progressive_flexure.checks import checks_of
from designers.families.progressive_flexure.options import curve_of
from designers.families.progressive_flexure.sets import sets_of
from designers.families.progressive_flexure.tuning import tune
from designers.families.progressive_flexure.verify import verified
from designers.family import Problem
from designers.limits import held_to_limits, require_sound
from designers.material import Material
from designers.plane import as_pairs
from scaling.arrays import Array


def detail(sized: Candidate, problem: Problem, verify: bool, progress: Progress) -> Detail:
    require_sound(sized)
    discs, sets = sets_of(sized, problem), []
    for index, disc in enumerate(discs):
        progress(0.05 + 0.6 * index / len(discs), "Tuning the flexures and their gaps")
        sets.append(Assembly(disc, tune(disc)))
    directions = sets * (sized.sets // len(sets))
    progress(0.65, "Checking the stroke")
    drawn = _as_drawn(sized, directions, problem)
    checks, field = checks_of(sets, drawn, problem), None
    for check in checks:
        if check.name == "running_clearance" and check.value <= 0:
            raise DesignError("Parts of a stack would collide before the end of the stroke.")
    if verify:
        progress(0.8, "Finite elements on the exported outlines")
        by_elements, field = verified(sets, drawn, problem.hardware.hard)
        checks += by_elements

    travel, load = directions[0].stack.angles, directions[0].torques
    for negative in directions[1:]:
        travel = np.append(-negative.stack.angles[:0:-1], travel)
        load = np.append(-negative.torques[:0:-1], load)
    copies, hard = len(directions) // len(sets), problem.hardware.hard
    return Detail(
        candidate=drawn,
        checks=tuple(checks),
        pose=partial(drawings.pose, directions),
        travel=travel,
        load=load,
        parts=tuple(part for each in sets for part in _parts(each, copies, hard)),
        drawings=tuple(view for each in sets for view in drawings.views(each)),
        sheets=tuple(_sheet(each, copies, hard) for each in sets),
        charts=tuple(map(_shares_chart, sets)),
        stress_field=field,
        point_lists={name: line for each in sets for name, line in _point_lists(each).items()},
    )


def _as_drawn(sized: Candidate, directions: Sequence[Assembly], problem: Problem) -> Candidate:
    """The candidate with its real mass, curve and stresses, held to the user's limits again."""
    limits, parameters = problem.requirement.limits, dict(sized.parameters)
    for each in directions:
        name = f"{each.disc.side}groups"
        widths = [2 * blade.flexure.beam.half_width[-1] for blade in each.stack.blades]
        columns = np.array([each.added_stiffness, each.stresses, widths, [0.0, *each.tip_gaps]])
        parameters[name] = [
            group | dict(zip(("stiffness", "stress", "root_width", "tip_gap"), row, strict=True))
            for group, row in zip(parameters[name], columns.T.tolist(), strict=True)
        ]
    cam = problem.hardware.hard.density * sum(e.cam.area * e.disc.length for e in directions)
    volume = sum(each.ring.area * each.disc.thickness * each.disc.discs for each in directions)
    error = curve_of(problem).error(tuple(each.achieved for each in directions))
    drawn = replace(
        sized,
        spring_mass=float(sized.material.density * volume),
        stiffness=float(max(each.torques[-1] for each in directions) / problem.requirement.travel),
        energy=max(each.achieved.energy for each in directions),
        stress=float(max(each.stresses.max() for each in directions)),
        parameters=parameters,
        curve_error=error,
    )
    return held_to_limits(drawn.with_item_mass("camshaft", cam), limits)


def _stem(assembly: Assembly, name: str) -> str:
    return f"{name}_reverse" if assembly.disc.side else name


def _parts(assembly: Assembly, copies: int, cam_material: Material) -> tuple[FlatPart, FlatPart]:
    """All seen from the same end of the shaft."""
    disc, ring, cam = assembly.disc, assembly.ring, assembly.cam
    if disc.side:
        ring, cam = (outline.one_piece(outline.mirrored(each)) for each in (ring, cam))
    return (
        FlatPart(
            _stem(assembly, "spring"), (ring,), disc.thickness, disc.material, copies * disc.discs
        ),
        FlatPart(_stem(assembly, "cam"), (cam,), disc.length, cam_material, copies),
    )


def _point_lists(assembly: Assembly) -> dict[str, Array]:
    lines = {
        **{
            f"flexure_{n}": as_pairs(blade.edge) for n, blade in enumerate(assembly.stack.blades, 1)
        },
        "inner_outline": np.asarray(assembly.ring.interiors[0].coords),
        "outer_outline": np.asarray(assembly.ring.exterior.coords),
        "cam": np.asarray(assembly.cam.exterior.coords),
    }
    flip = (1, -1) if assembly.disc.side else (1, 1)
    return {_stem(assembly, name): line * flip for name, line in lines.items()}


def _sheet(assembly: Assembly, copies: int, cam_material: Material) -> Sheet:
    disc = assembly.disc
    fitting = "Fit the disc and the cam as their files show them, with the dowel on +x."
    if copies > 1:
        fitting += " Turn the second set over about the x axis, cam and discs alike."
    return Sheet(
        "Set for the negative direction" if disc.side else "Discs and cam",
        (
            ("Material", disc.material.name, ""),
            ("Discs", copies * disc.discs, ""),
            ("Thickness of each", disc.thickness, "m"),
            ("Outer diameter, a close fit in the housing", 2 * disc.outer_radius, "m"),
            ("Flexures in each stack of the pattern", ", ".join(map(str, disc.depths)), ""),
            ("Repeats of the pattern, with a dowel for each", disc.repeats, ""),
            ("Dowel diameter, centred on the outer edge", disc.dowel, "m"),
            ("Least width", min(b.flexure.spec.neck for b in assembly.stack.blades), "m"),
            ("Tolerance on each cut edge", disc.spec.making.tolerance, "m"),
            ("Cam material", cam_material.name, ""),
            ("Cam teeth", len(disc.stacks), ""),
            ("Cam length for each direction", disc.length, "m"),
            ("Cam outer diameter", 2 * float(disc.layout.top_radius), "m"),
            ("Largest bore", disc.bore, "m"),
            ("Fitting", fitting, ""),
        ),
    )


def _shares_chart(assembly: Assembly) -> Chart:
    """A group's share is its flexures' push along the cam's normal, times the cam's lever."""
    disc, angles = assembly.disc, assembly.stack.angles
    shares = np.zeros((len(angles), len(assembly.stack.blades)))
    for depth in disc.depths:
        for row, stance in zip(shares, assembly.stack.strokes[depth], strict=True):
            pushes = [(complex(*state.force) / stance.normals[0]).real for state in stance.states]
            row[:depth] += disc.repeats * disc.discs * stance.places[0] * np.array(pushes)
    return Chart(
        "Torque carried by each group" + (", negative direction" if disc.side else ""),
        ("Deflection", "rad"),
        ("Torque", "Nm"),
        tuple(Series(f"Group {n}", angles, share) for n, share in enumerate(shares.T, 1)),
    )
