"""Finite elements on the exported outlines: a whole cell of the disc, and of the cam."""

from collections.abc import Sequence

import numpy as np
import shapely

from designers import outline
from designers.candidate import Candidate
from designers.checks import FE_STRESS_LIMIT, near
from designers.detail import Check, StressField
from designers.families.progressive_flexure import elements
from designers.families.progressive_flexure.assembly import Assembly
from designers.fem import EdgeForce, Peak, Plate, Rigid, around_ring, mesh_outline
from designers.material import Material
from designers.plane import as_point

FE_RATE_TOLERANCE = 0.03
_MOST_FLEXURES = 8  # in one finer mesh


def verified(
    sets: Sequence[Assembly], drawn: Candidate, cam_material: Material
) -> tuple[list[Check], StressField]:
    """The checks, and the stress in the disc that carries the most torque."""
    found = [_disc(each) for each in sets]
    strongest = int(np.argmax([each.torques[-1] for each in sets]))
    share, _, _, field = found[strongest]
    _, peak, where, _ = max(found, key=lambda each: each[1].stress)
    on_peak = sets[0].disc.spec.basis == "peak"
    checks = [
        near(
            "fe_stiffness",
            share * drawn.stiffness,
            "Nm_per_rad",
            drawn.stiffness,
            FE_RATE_TOLERANCE,
            "Peak torque over deflection, with each flexure's rate from the exported outline.",
        ),
        Check(
            "fe_peak_stress",
            peak.stress,
            "Pa",
            most=drawn.allowable * FE_STRESS_LIMIT if on_peak else None,
            note=where,
        ),
        Check(
            "fe_tooth_stress",
            max(_tooth_stress(each, cam_material) for each in sets),
            "Pa",
            most=float(sets[0].disc.spec.cam.allowable) * FE_STRESS_LIMIT,
            note="At the root of the most loaded tooth.",
        ),
    ]
    return checks, field


def _disc(assembly: Assembly) -> tuple[float, Peak, str, StressField]:
    """The torque over the rods', the peak stress, where it is, and the whole disc's field."""
    disc, stack = assembly.disc, assembly.stack
    places = [(depth, index, angle) for depth, angle in assembly.cell for index in range(depth)]
    loaded = [
        elements.Loaded(stack.blades[i], complex(*stack.strokes[depth][-1].states[i].force), angle)
        for depth, i, angle in places
    ]
    # The cell runs from one dowel to the next.
    window = outline.sector(0.0, 2 * disc.outer_radius, 0.0, 2 * np.pi / disc.repeats - 1e-9)
    piece = outline.largest_piece(assembly.ring.intersection(window))
    held = assembly.ring.exterior.intersection(window)
    fineness = 1.4 if len(places) <= _MOST_FLEXURES else 1.0
    solution, readings = elements.solve(piece, held, loaded, disc, fineness)

    flexures = [each.blade.flexure for each in loaded]
    shares = [
        flexure.deflection / (flexure.spec.force * reading.compliance)
        for flexure, reading in zip(flexures, readings, strict=True)
    ]
    share = float(np.average(shares, weights=[abs(each.force) for each in loaded]))
    worst = int(np.argmax([each.peak.stress for each in readings]))
    peak, spec = readings[worst].peak, flexures[worst].spec
    along = (spec.root_radius - np.hypot(*peak.place)) / spec.length
    part = "the rim behind" if along < 0 else f"{along:.0%} of the way from the root of"
    where = f"{'In' if along < 0 else 'At'} {part} a flexure of group {places[worst][1] + 1}."
    if disc.side:
        where += " It is in the set for the negative direction."
    return share, peak, where, around_ring(solution.field(), disc.repeats)


def _tooth_stress(assembly: Assembly, material: Material) -> float:
    """Each kind of tooth, loaded at its highest contact, with the hub held well below it."""
    disc, first = assembly.disc, assembly.stack.links[0]
    floor, stresses = float(disc.layout.floor_radius), []
    for depth, start in dict(assembly.cell).items():
        stance, tooth = assembly.stack.strokes[depth][-1], disc.layout.teeth[depth - 1]
        touch = (stance.centres[0] - first.reach * stance.normals[0]) * np.exp(-1j * stance.angle)
        inner = max(disc.bore / 2 * 1.001, floor - 3 * tooth.width, floor / 3)
        spread = 2 * (first.tip_radius + tooth.width) / floor
        ends = -tooth.back_angle - spread, spread
        piece = outline.largest_piece(
            outline.turned(assembly.cam, -start) & outline.sector(inner, 2 * floor, *ends)
        )
        patch = outline.circle(0.25 * first.tip_radius, as_point(touch))
        force = -stance.forces[0] * first.normal
        held = Rigid(shapely.LineString(outline.arc(inner, *ends)))
        plate = Plate(mesh_outline(piece), disc.thickness, material, [held])
        solution = plate.solve(EdgeForce(patch, as_point(force)))
        root = outline.annulus((inner + floor) / 2, floor + first.tip_radius)
        stresses.append(solution.peak(root, excluding=patch.buffer(0.25 * first.tip_radius)).stress)
    return max(stresses)
