"""One arm as a large-deflection rod. The inner clamp stays; a positive angle winds it up."""

import math

import numpy as np

from designers.beams import Rod, State
from designers.beams.rod import as_complex, as_pairs
from designers.families.spiral.coil import MOST_INNER_POST_ANGLE, POST_LENGTH, Coil
from designers.families.spiral.layout import Surround
from scaling.arrays import Array
from scaling.spiral import bending_stress, curvature_factor


def node_angles(coil: Coil) -> Array:
    return np.linspace(0, coil.sweep, max(121, math.ceil(48 * coil.turns) + 1))


def arm_rod(coil: Coil, youngs_modulus: float, shear_modulus: float) -> Rod:
    rigidity = youngs_modulus * coil.width * coil.thickness**3 / 12
    post = POST_LENGTH * coil.thickness / rigidity if coil.cut else 0.0
    return Rod.rectangular(
        as_pairs(coil.point(node_angles(coil))),
        coil.thickness,
        coil.width,
        youngs_modulus,
        shear_modulus,
        root_compliance=post,
        tip_compliance=post,
    )


def face_stresses(coil: Coil, state: State) -> Array:
    """The larger of the two faces' stresses at each node, with curvature and axial force."""
    index = 2 * coil.bend_radius(node_angles(coil)) / coil.thickness
    bending = bending_stress(state.moments, coil.width, coil.thickness)
    direct = state.axial_forces / (coil.width * coil.thickness)
    inner = direct - curvature_factor(index) * bending
    outer = direct + curvature_factor(-index) * bending
    return np.maximum(np.abs(inner), np.abs(outer))


def least_spacing(coil: Coil, state: State, travel: float, around: Surround) -> float:
    """Signed distance between the centre lines of neighbours, with their posts."""
    before = np.linspace(-min(around.inner_angle, MOST_INNER_POST_ANGLE), 0, 15)[:-1]
    step = 2 * np.pi / coil.arms
    overlapping = step - coil.sweep + abs(travel)  # so that short arms have a neighbour too
    after = coil.sweep + np.linspace(0, max(around.outer_angle, overlapping), 11)[1:]
    before = before[coil.radius(before) > 0.3 * coil.inner_radius]
    line = np.concatenate(
        [coil.point(before), as_complex(state.points), coil.point(after) * np.exp(1j * travel)]
    )
    angles, radii = np.unwrap(np.angle(line)), np.abs(line)
    if np.any(np.diff(angles) <= 0):
        return 0.0
    slopes = np.gradient(radii, angles)
    feet = angles + step
    for _ in range(4):  # slide each foot along the neighbour until it is the nearest point
        radius, slope = np.interp(feet, angles, radii), np.interp(feet, angles, slopes)
        offset = (radius - radii * np.exp(1j * (angles + step - feet))) / (slope + 1j * radius)
        feet = np.clip(feet - offset.real, angles + step / 2, angles + 1.5 * step)
    distances = -offset.imag * np.hypot(radius, slope)
    return float(distances[feet <= angles[-1]].min(initial=distances[0]))
