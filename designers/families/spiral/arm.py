"""One arm as a large-deflection rod. The inner clamp stays; a positive angle winds it up."""

import math

import numpy as np

from designers.beams import Rod, State
from designers.beams.rod import as_pairs
from designers.families.spiral.coil import POST_LENGTH, Coil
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
