"""One arm as a large-deflection rod. The inner clamp stays; a positive angle winds it up."""

import math

import numpy as np

from designers.beams import Rod, State
from designers.beams.rod import RECTANGLE_SHEAR_FACTOR
from designers.families.spiral.coil import MOST_INNER_POST_ANGLE, Coil
from designers.families.spiral.layout import Surround
from designers.plane import Complex, as_complex, as_pairs
from scaling.arrays import Array
from scaling.spiral import bending_stress, curvature_factor, rate

# A cut arm's flare and post, fitted to finite elements of short arms. The end acts as a rigid
# link to a hinge inside the hub or rim; lengths are in thicknesses.
_HINGE_BEHIND = 1.9
_HINGE_ASIDE = 2.6
_HINGE_LENGTH = 0.12  # it gives as much as this length of arm
_LINK_DEPTH = 10.0
_SLOT_END_FACTOR = 8.0  # on the direct stress, in the round that ends a slot


def node_angles(coil: Coil) -> Array:
    return np.linspace(0, coil.sweep, max(121, math.ceil(48 * coil.turns) + 1))


def arm_nodes(coil: Coil) -> slice:
    """Which of the rod's points lie at `node_angles`: a cut arm has a hinge at each end too."""
    return slice(1, -1) if coil.cut else slice(None)


def arm_rod(coil: Coil, youngs_modulus: float, shear_modulus: float) -> Rod:
    t, nodes = coil.thickness, coil.point(node_angles(coil))
    depths, hinge = np.full(len(nodes) - 1, t), 0.0
    if coil.cut:
        normals = coil.point(np.array([0.0, coil.sweep]), 1.0) - nodes[[0, -1]]
        inner, outer = normals * t * (_HINGE_ASIDE + 1j * _HINGE_BEHIND)
        nodes = np.concatenate([[nodes[0] - inner], nodes, [nodes[-1] + outer]])
        depths = np.pad(depths, 1, constant_values=_LINK_DEPTH * t)
        hinge = _HINGE_LENGTH / rate(youngs_modulus, coil.width, t, t)
    areas = coil.width * depths
    return Rod(
        as_pairs(nodes),
        youngs_modulus * areas * depths**2 / 12,
        youngs_modulus * areas,
        shear_modulus * areas / RECTANGLE_SHEAR_FACTOR,
        hinge,
        hinge,
    )


def centre_line(coil: Coil, state: State) -> Complex:
    return as_complex(state.points[arm_nodes(coil)])


def face_stresses(coil: Coil, state: State) -> Array:
    """The larger of the two faces' stresses at each node, with curvature and axial force."""
    index = 2 * coil.bend_radius(node_angles(coil)) / coil.thickness
    tangents = np.gradient(centre_line(coil, state), edge_order=2)
    axial = (complex(*state.force) * np.abs(tangents) / tangents).real
    direct = axial / (coil.width * coil.thickness)
    bending = bending_stress(state.moments[arm_nodes(coil)], coil.width, coil.thickness)
    inner = direct - curvature_factor(index) * bending
    outer = direct + curvature_factor(-index) * bending
    stresses = np.maximum(np.abs(inner), np.abs(outer))
    if coil.cut:
        in_rounds = np.abs(bending) + _SLOT_END_FACTOR * np.abs(direct)
        stresses[[0, -1]] = np.maximum(stresses, in_rounds)[[0, -1]]
    return stresses


def least_spacing(coil: Coil, state: State, travel: float, around: Surround) -> float:
    """Signed distance between the centre lines of neighbours, with their posts."""
    before = np.linspace(-min(around.inner_angle, MOST_INNER_POST_ANGLE), 0, 15)[:-1]
    step = 2 * np.pi / coil.arms
    overlapping = step - coil.sweep + abs(travel)  # so that short arms have a neighbour too
    after = coil.sweep + np.linspace(0, max(around.outer_angle, overlapping), 11)[1:]
    before = before[coil.radius(before) > 0.3 * coil.inner_radius]
    line = np.concatenate(
        [coil.point(before), centre_line(coil, state), coil.point(after) * np.exp(1j * travel)]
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
