"""Plane-stress finite elements on the exported outline."""

from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from designers.beams import Clamp, follow
from designers.checks import FE_STRESS_LIMIT, rate_check
from designers.detail import Check, StressField
from designers.families.spiral.arm import arm_rod, face_stresses, node_angles
from designers.families.spiral.assembly import Assembly
from designers.families.spiral.coil import Coil
from designers.families.spiral.faces import INNER, OUTER
from designers.families.spiral.outline import held_end, pieces
from designers.families.spiral.stroke import Stroke
from designers.fem import Plate, Rigid, RigidLoad, mesh_outline
from designers.plane import as_pairs

FE_RATE_TOLERANCE = 0.05
MOST_SLENDERNESS = 1500  # length over thickness; of a longer strip, only this much is meshed
_COARSE_FROM = 600  # long arms bend evenly, which a coarser mesh follows as well
_SMALL_ANGLE = 1e-5


@dataclass(frozen=True, eq=False)
class Elements:
    """At the full deflection, taken as small."""

    rate: float  # of the whole stack
    stress: float
    place: str
    field: StressField


def solve_elements(assembly: Assembly, fineness: float = 1.0) -> Elements:
    """The outer member is held, and the inner one turns on a rigid bearing."""
    coil, outline = assembly.coil, pieces(assembly).spring
    clamps = coil.point(np.array([0.0, coil.sweep]))
    inner: BaseGeometry
    outer: BaseGeometry
    if coil.cut:
        inner, outer, corners = outline.interiors[0], outline.exterior, None
    else:
        inner, outer = held_end(assembly, INNER), held_end(assembly, OUTER)
        corners = shapely.MultiPoint(as_pairs(clamps)).buffer(0.75 * coil.thickness)
    hub = Rigid(inner, turns=True)
    plate = Plate(
        mesh_outline(outline, fineness), coil.width, assembly.material, [hub, Rigid(outer)]
    )
    unit = plate.solve(RigidLoad(hub, torque=1.0))
    rate = 1 / unit.motions[hub][2]
    torque = rate * assembly.requirement.travel
    peak, field = unit.peak(excluding=corners), unit.field()
    return Elements(
        rate=float(rate * coil.count),
        stress=float(peak.stress * torque),
        place=_place(coil, complex(*peak.place)),
        field=replace(field, stress=field.stress * torque),
    )


def small_deflection(assembly: Assembly) -> tuple[float, float]:
    """The rod's first slope, and its peak stress if it kept that slope to the full deflection."""
    coil, material = assembly.coil, assembly.material
    rod = arm_rod(coil, material.youngs_modulus, material.shear_modulus)
    (state,) = follow(rod, Clamp, [_SMALL_ANGLE])
    stress = face_stresses(coil, state).max() * assembly.requirement.travel
    return state.torque * coil.arms * coil.count / _SMALL_ANGLE, float(stress / _SMALL_ANGLE)


def verify(
    assembly: Assembly, stroke: Stroke, allowable: float
) -> tuple[tuple[Check, ...], StressField]:
    meshed = _meshed_part(assembly)
    slenderness = meshed.coil.arms * meshed.coil.length / meshed.coil.thickness
    elements = solve_elements(meshed, 1.0 if slenderness < _COARSE_FROM else 0.6)
    slope, linear_stress = small_deflection(meshed)
    growth = float(stroke.stress.max()) / linear_stress
    rate = elements.rate * stroke.rate / slope
    rate_note = "Plane stress, both ends held rigidly. The rod scales it to the full deflection."
    if meshed is not assembly:
        rate_note = "Only the inner turns are meshed. The rod scales it to the whole strip."
    stress_note = f"The peak is {elements.place}. The rod scales it to the full deflection."
    if not assembly.coil.cut:
        stress_note += " The sharp edges of the clamps are left out."
    most_stress = FE_STRESS_LIMIT * allowable
    checks = (
        rate_check("fe_stiffness", rate, assembly.requirement, FE_RATE_TOLERANCE, rate_note),
        Check("fe_peak_stress", elements.stress * growth, "Pa", most=most_stress, note=stress_note),
    )
    return checks, replace(elements.field, stress=elements.field.stress * growth)


def _meshed_part(assembly: Assembly) -> Assembly:
    coil = assembly.coil
    if coil.cut or coil.length <= MOST_SLENDERNESS * coil.thickness:
        return assembly
    angles = np.linspace(0, coil.sweep, 1000)
    end = float(np.interp(MOST_SLENDERNESS * coil.thickness, coil.station(angles), angles))
    end = max(end, min(2 * np.pi, coil.sweep))
    return replace(
        assembly, coil=replace(coil, outer_radius=coil.radius(end), turns=end / (2 * np.pi))
    )


def _place(coil: Coil, point: complex) -> str:
    angles = np.linspace(0, coil.sweep, len(node_angles(coil)) * 4)
    on_first_arm = point * np.exp(-2j * np.pi * np.arange(coil.arms) / coil.arms)
    nearest = np.abs(coil.point(angles) - on_first_arm[:, None]).min(axis=0).argmin()
    station = coil.station(angles[nearest])
    if min(station, coil.length - station) < 2 * coil.thickness:
        return f"at the {'inner' if 2 * station < coil.length else 'outer'} end"
    return f"{station / coil.length:.0%} of the way along from the inner end"
