"""A bar's ends: a fillet up to a serrated head, held in a socket. All functions broadcast."""

from dataclasses import dataclass

import numpy as np

from designers.hardware import LEAST_WALL, NOTCH_FACTOR, Metal
from scaling import bar
from scaling.arrays import Values

FILLET_WALLS = 8.0  # the fillet's radius over the wall; a solid bar's wall is its radius
FILLET_FACTOR = float(bar.groove_factor(1 / FILLET_WALLS))
TEETH = 36
TOOTH_DEPTH = 0.08  # of the head's root radius
_BEARING_SHARE = 0.2  # flank area that bears, over the head's round surface
_LEAST_GRIP = 0.5  # the head's length over its radius
_LEAST_HEAD = 2e-3
FLANK_ANGLE = np.radians(30.0)


@dataclass(frozen=True, eq=False)
class End:
    """One end. The head is taken as a cylinder at half the depth of its teeth."""

    head_radius: Values
    tip_radius: Values
    head_length: Values
    fillet_length: Values
    twisting_length: Values  # of plain bar that twists as much as fillet and head
    volume: Values


def _notched_radius(plain: Values, inner: Values) -> Values:
    """Outer radius round `inner` with the section modulus J/r = π·`plain`/2, notch allowed for."""
    cubed = NOTCH_FACTOR * plain
    inner_fourth = (inner * inner) ** 2
    radius = np.cbrt(cubed + inner * inner * inner)
    for _ in range(2):  # Newton's method on r⁴ − c·r − rᵢ⁴, which stays on the safe side
        radius_cubed = radius * radius * radius
        radius = (3 * radius_cubed * radius + inner_fourth) / (4 * radius_cubed - cubed)
    return radius


def end_of(outer: Values, inner: Values, torque: Values, socket: Metal) -> End:
    """The end whose serrated root is as strong as the plain bar."""
    moment = bar.polar_moment(outer, inner)
    root = _notched_radius(2 / np.pi * moment / outer, inner)
    head = root * (1 + TOOTH_DEPTH / 2)
    bearing = torque / (2 * np.pi * _BEARING_SHARE * socket.allowable) / (head * head)
    head_length = np.maximum(np.maximum(bearing, _LEAST_GRIP * head), _LEAST_HEAD)
    rise = head - outer
    fillet_length = np.sqrt(2 * FILLET_WALLS * (outer - inner) * rise)  # a parabola
    middle = outer + rise / 4
    at_middle = moment / bar.polar_moment(middle, inner)
    at_head = moment / bar.polar_moment(head, inner)
    # Simpson's rule along the fillet; the head sheds its torque evenly, so a third of it counts.
    twisting = fillet_length * (1 + 4 * at_middle + at_head) / 6 + head_length * at_head / 3
    fillet_area = outer * outer + rise * (2 / 3 * outer + rise / 5) - inner * inner
    volume = np.pi * (fillet_area * fillet_length + (head * head - inner * inner) * head_length)
    return End(head, root * (1 + TOOTH_DEPTH), head_length, fillet_length, twisting, volume)


def socket_wall(end: End, torque: Values, socket: Metal) -> Values:
    """Wall of the sleeve that takes one bar's torque, and the bursting push of its teeth."""
    plain = 2 / np.pi * torque / socket.shear_allowable
    in_shear = _notched_radius(plain, end.tip_radius) - end.tip_radius
    push = torque * np.tan(FLANK_ANGLE) / (2 * np.pi * socket.allowable)
    return np.maximum(np.maximum(in_shear, push / (end.head_radius * end.head_length)), LEAST_WALL)
