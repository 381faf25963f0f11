"""The independent checks, both made on the exported outlines: contact, and finite elements."""

import math
from dataclasses import dataclass, replace
from typing import cast

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from designers import outline
from designers.candidate import Candidate
from designers.checks import FE_STRESS_LIMIT, near
from designers.detail import Check, Series, StressField
from designers.families.leaf_cam.assembly import Assembly
from designers.families.leaf_cam.contact import Cantilever, torques_by_contact
from designers.families.leaf_cam.flank import Flank
from designers.families.leaf_cam.leaf import FILLET_LENGTH
from designers.family import Problem
from designers.fem import EdgeForce, Plate, Rigid, around_ring, mesh_outline
from designers.plane import as_point
from scaling.arrays import Array

FORWARD_TOLERANCE = 0.01  # of peak torque
FE_RATE_TOLERANCE = 0.03
_ANGLES = 30


@dataclass(frozen=True, eq=False)
class Verification:
    checks: tuple[Check, ...]
    forward: Series
    stress_field: StressField


def verify(assembly: Assembly, candidate: Candidate, problem: Problem) -> Verification:
    angles, torques, errors = [], [], []
    for index, flank in enumerate(assembly.distinct_flanks):
        angles.append(np.linspace(0.0, flank.schedule.angles[-1], _ANGLES + 1))
        torques.append(forward_torques(assembly, index, angles[-1]))
        errors.append(np.abs(torques[-1] - flank.schedule.branch.torque(angles[-1])).max())
    peak = max(flank.schedule.torques[-1] for flank in assembly.flanks)
    forward = Check(
        "forward_error",
        max(errors),
        "Nm",
        most=FORWARD_TOLERANCE * peak,
        note="A contact solution on the exported cam, against the achieved curve.",
    )
    checks, field = _finite_elements(assembly, candidate, problem)
    series = Series("By contact", assembly.signed(angles), assembly.signed(torques), "points")
    return Verification((forward, *checks), series, field)


def forward_torques(assembly: Assembly, index: int, angles: Array) -> Array:
    """By contact on the cam's outline, in the positive (0) or the negative (1) direction."""
    flank, tooth_angle = assembly.flanks[index], assembly.layout.tooth_angle
    corners = shapely.get_coordinates(_facing(assembly, assembly.cam, index).exterior)[:-1]
    bearings = np.arctan2(corners[:, 1], corners[:, 0])
    leaf = flank.leaf
    cantilever = Cantilever(
        (leaf.tip_radius - assembly.layout.nose_radius, leaf.tip_radius, leaf.root_radius),
        (leaf.tip_height, leaf.tip_height, leaf.root_height),
        flank.total_width,
        leaf.youngs_modulus,
        leaf.shear_modulus,
    )
    return torques_by_contact(
        corners[(bearings > -1e-6) & (bearings < tooth_angle)], cantilever, angles
    )


def _facing(assembly: Assembly, shape: Polygon, index: int) -> Polygon:
    """The shape turned over, if need be, so that this direction's leaf is on the x axis."""
    middle = assembly.layout.tooth_angle / 2
    return cast(Polygon, outline.mirrored(shape, middle)) if index else shape


@dataclass(frozen=True, eq=False)
class _Loaded:
    """A part under one flank's last contact force."""

    give: float  # at the contact
    stress: float
    radius: float  # of the peak stress
    field: StressField


def _finite_elements(
    assembly: Assembly, candidate: Candidate, problem: Problem
) -> tuple[list[Check], StressField]:
    _, hard = problem.hardware.rated(problem.requirement)
    flanks = assembly.distinct_flanks
    leaves = [_loaded_leaf(assembly, index, candidate) for index in range(len(flanks))]
    teeth = [_loaded_tooth(assembly, index, problem) for index in range(len(flanks))]
    shares = [
        _torque_kept(flank, leaf.give + tooth.give)
        for flank, leaf, tooth in zip(flanks, leaves, teeth, strict=True)
    ]
    worst = max(range(len(flanks)), key=lambda index: leaves[index].stress)
    leaf, field = flanks[worst].leaf, leaves[worst].field
    in_fillet = (
        leaves[worst].radius > assembly.layout.base_radius - FILLET_LENGTH * leaf.root_height
    )
    if worst:
        turned_back = outline.turned_points(field.points * (1, -1), assembly.layout.tooth_angle)
        field = replace(field, points=turned_back)
    rate, nominal = candidate.stiffness, problem.requirement.duty.stress_basis == "nominal"
    checks = [
        near("fe_stiffness", rate * max(shares, key=lambda share: abs(share - 1)), "Nm_per_rad",
             rate, FE_RATE_TOLERANCE,
             "Peak torque over deflection, with the give of the real root, base and tooth."),
        Check("fe_peak_stress", leaves[worst].stress, "Pa",
              most=None if nominal else FE_STRESS_LIMIT * candidate.allowable,
              note=f"In a leaf's {'root fillet' if in_fillet else 'taper'}, at full deflection."),
        Check("fe_cam_stress", max(tooth.stress for tooth in teeth), "Pa",
              most=FE_STRESS_LIMIT * hard.allowable, note="At the foot of a tooth."),
    ]  # fmt: skip
    return checks, around_ring(field, assembly.ring.count)


def _torque_kept(flank: Flank, give: float) -> float:
    """More give than the beam model's acts as less deflection."""
    bent, schedule = flank.bent, flank.schedule
    extra = give - bent.forces[-1] * flank.leaf.at(bent.stations[-1, 0]).compliance
    return float(1 - schedule.slopes[-1] * extra / bent.arms[-1] / schedule.torques[-1])


def _pitch_of(assembly: Assembly, part: BaseGeometry, start: float) -> Polygon:
    reach, pitch = 2 * assembly.layout.outer_radius, math.tau / assembly.ring.count
    ends = np.linspace(start, start + pitch, 5)
    wedge = Polygon([(0, 0), *(reach * np.column_stack([np.cos(ends), np.sin(ends)]))])
    return outline.one_piece(part.intersection(wedge))


def _loaded_leaf(assembly: Assembly, index: int, candidate: Candidate) -> _Loaded:
    """One pitch of the spring, held all along its outer edge."""
    flank, layout, ring = assembly.flanks[index], assembly.layout, assembly.ring
    pitch, leaf = math.tau / ring.count, flank.leaf
    fillet_ends = [np.angle(edge[-1]) for edge in ring.edges]
    if len(fillet_ends) == 2:  # cut midway between the two fillets that face the tooth
        end = (layout.tooth_angle + fillet_ends[index] - fillet_ends[1 - index]) / 2
    else:
        end = (pitch + fillet_ends[0] + np.angle(ring.edges[0][0])) / 2
    spring = _facing(assembly, assembly.spring, index)
    radius = flank.bent.stations[-1, 0]
    patch = min(layout.nose_radius, leaf.height(radius) / 4)
    push = EdgeForce(
        shapely.LineString([(radius - patch, 0), (radius + patch, 0)]), (0, -flank.bent.forces[-1])
    )
    mesh = mesh_outline(_pitch_of(assembly, spring, end - pitch), refine=[((radius, 0), patch)])
    solution = Plate(mesh, 1.0, candidate.material, [Rigid(spring.exterior)]).solve(push)
    peak, field = solution.peak(), solution.field()
    # The solution is linear; the bent leaf's lever is a little shorter than the straight one's.
    lever = flank.bent.moments[-1, -1] / (flank.bent.forces[-1] * (leaf.root_radius - radius))
    return _Loaded(
        -solution.mean_displacement(push)[1],
        peak.stress * lever,
        math.hypot(*peak.place),
        replace(field, stress=field.stress * lever),
    )


def _loaded_tooth(assembly: Assembly, index: int, problem: Problem) -> _Loaded:
    """One pitch of the cam, held at its bore or where the hub's torsion is centred."""
    flank, layout = assembly.flanks[index], assembly.layout
    core = outline.circle(max(layout.bore / 2, 0.75 * layout.hub_radius))
    cam = _facing(assembly, assembly.cam, index).difference(core.buffer(outline.CHORD_ERROR))
    start = layout.tooth_angle / 2 - math.pi / assembly.ring.count
    contact, normal = flank.points[-1], 1j * np.exp(1j * flank.directions[-1])
    force, place = normal * flank.bent.forces[-1], as_point(contact)
    patch = layout.nose_radius / 2
    push = EdgeForce(shapely.Point(place).buffer(patch), as_point(force))
    mesh = mesh_outline(_pitch_of(assembly, cam, start), refine=[(place, patch)])
    solution = Plate(mesh, 1.0, problem.hardware.hard, [Rigid(core)]).solve(push)
    room = flank.leaf.tip_radius - layout.nose_radius - layout.hub_radius
    peak = solution.peak(
        within=lambda x, y: np.abs(np.hypot(x, y) - layout.hub_radius) < room / 2 + 1e-5,
        excluding=shapely.Point(place).buffer(2 * patch),
    )
    give = solution.mean_displacement(push) @ as_point(normal)
    return _Loaded(float(give), peak.stress, math.hypot(*peak.place), solution.field())
