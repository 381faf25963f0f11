"""The two long faces of an arm, from the hub to the rim, as chains of points x + iy."""

import math
from typing import NamedTuple

import numpy as np

from designers.beams import State
from designers.families.spiral import coil as ends
from designers.families.spiral.arm import arm_nodes, node_angles
from designers.families.spiral.assembly import Assembly
from designers.families.spiral.coil import Coil
from designers.outline import arc_steps
from designers.plane import Complex, as_complex, as_pairs
from scaling.arrays import Array

OUTER, INNER = 1, -1
_CORNER = 0.5  # of a post's rounded corners, in thicknesses
_COARSE_STEP = math.radians(5)
_COARSE_ERROR = 25e-6  # m: with more, a wide disc's arms would seem to touch its rim
_MOST_COARSE_STEPS = 4000


class Face(NamedTuple):
    """The outer face runs from the hub to the rim, and the inner face back."""

    side: int
    before: Complex  # fixed to the member where it starts
    angles: Array  # of the flexible part, along the spiral
    flexible: Complex
    after: Complex  # fixed to the other member

    def points(self, coil: Coil, state: State | None = None, travel: float = 0.0) -> Complex:
        """At rest, or with the rim turned by `travel` and the arm in that `state`."""
        if state is None:
            return np.concatenate([self.before, self.flexible, self.after])
        stations = np.interp(self.angles, node_angles(coil), state.rod.stations[arm_nodes(coil)])
        moved = as_complex(state.carry(as_pairs(self.flexible), stations))
        first, last = (1, np.exp(1j * travel))[:: self.side]
        return np.concatenate([self.before * first, moved, self.after * last])


def cut_face(assembly: Assembly, side: int, fine: bool) -> Face:
    """Up the back of one post, along the arm, through its flare and round the slot's end."""
    coil, around = assembly.coil, assembly.layout.around
    t, (start, end) = coil.thickness, (0.0, coil.sweep)[::side]
    start_wall, end_wall = (around.hub_radius, around.rim_radius)[::side]
    flare_angle = side * ends.FLARE_LENGTH * t / coil.radius(end)
    plain = _steps(coil, start, end - flare_angle, fine)[:-1]
    shares = np.linspace(0, 1, _count(2 * t, 3.0, fine))
    angles = np.append(plain, end - flare_angle * (1 - shares))
    flares = np.append(np.zeros_like(plain), ends.FLARE * t * shares**ends.FLARE_POWER)
    flexible = coil.point(angles, side * (t / 2 + flares))

    post_angle = around.inner_angle if side == OUTER else around.outer_angle
    before = _post_back(assembly, side, start, post_angle, start_wall, fine)
    heading = 3 * flexible[-1] - 4 * flexible[-2] + flexible[-3]
    after = _slot_end(flexible[-1], heading / abs(heading), end_wall, side, fine)
    return Face(side, before, angles, flexible, after)


def wound_face(coil: Coil, side: int, fine: bool) -> Face:
    """From the end of one tab, along the strip, to the end of the other."""
    start, end = (0.0, coil.sweep)[::side]
    angles = _steps(coil, start, end, fine)
    before, after = (strip_end(coil, which, side, fine)[1:] for which in (-side, side))
    return Face(side, before[::-1], angles, coil.point(angles, side * coil.thickness / 2), after)


def strip_end(coil: Coil, which: int, side: int, fine: bool) -> Complex:
    """One face of the seat, bend and tab at the `OUTER` or `INNER` end, from the clamp onward."""
    t, clamp = coil.thickness, coil.sweep if which == OUTER else 0.0
    seat = _steps(coil, clamp, clamp + which * ends.SEAT * t / coil.radius(clamp), fine)
    centre = coil.point(seat[-1], which * ends.TAB_BEND * t)
    spoke = coil.point(seat[-1], side * t / 2) - centre
    bend = centre + spoke * np.exp(-1j * np.linspace(0, np.pi / 2, _count(2 * t, np.pi / 2, fine)))
    tip = bend[-1] - spoke / abs(spoke) * ends.TAB * t
    return np.concatenate([coil.point(seat[:-1], side * t / 2), bend, [tip]])


def ring_arc(radius: float, start: complex, end: complex, direction: int, fine: bool) -> Complex:
    """The points strictly between two on a circle about the axis, anticlockwise if positive."""
    sweep = direction * float(direction * np.angle(end / start) % math.tau)
    angles = np.angle(start) + np.linspace(0, sweep, _count(radius, sweep, fine))
    return radius * np.exp(1j * angles[1:-1])


def _post_back(
    assembly: Assembly, side: int, clamp: float, span: float, wall: float, fine: bool
) -> Complex:
    """A fillet off the hub or rim, a radial face, a round corner, and the post's top."""
    coil, t = assembly.coil, assembly.coil.thickness
    height = abs(abs(coil.point(clamp - side * span, side * t / 2)) - wall)
    leg = min(max(_CORNER * t, assembly.requirement.making.min_gap), 0.4 * height)
    top_angles = _steps(coil, clamp - side * max(span - leg / coil.radius(clamp), 0), clamp, fine)
    top = coil.point(top_angles, side * t / 2)
    outward = coil.point(top_angles[0], 1.0) - coil.point(top_angles[0])
    corner = top[0] - side * leg * 1j * outward
    radial = corner / abs(corner)
    foot = wall * radial / math.cos(math.atan(leg / wall))
    toe = wall * radial * np.exp(-1j * side * math.atan(leg / wall))
    riser = side * radial * min(leg, 0.45 * abs(corner - foot))
    count = _count(2 * leg, np.pi, fine)
    fillet, rounded = (
        _bezier(toe, foot, foot + riser, count),
        _bezier(corner - riser, corner, top[0], count),
    )
    return np.concatenate([fillet, rounded, top[1:-1]])


def _slot_end(start: complex, heading: complex, wall: float, side: int, fine: bool) -> Complex:
    """The circle that leaves `start` along `heading`, turns right and just touches the wall."""
    normal = -1j * heading
    radius = (wall**2 - abs(start) ** 2) / (2 * ((start / normal).real + side * wall))
    centre = start + radius * normal
    sweep = float(np.angle(-normal / (side * centre))) % math.tau
    turns = np.linspace(0, sweep, _count(abs(radius), sweep, fine))
    return (centre - radius * normal * np.exp(-1j * turns))[1:]


def _bezier(start: complex, control: complex, end: complex, count: int) -> Complex:
    share = np.linspace(0, 1, count)
    return (1 - share) ** 2 * start + 2 * share * (1 - share) * control + share**2 * end


def _steps(coil: Coil, start: float, end: float, fine: bool) -> Array:
    radius = coil.outer_radius + coil.thickness
    return np.linspace(start, end, _count(radius, end - start, fine))


def _count(radius: float, sweep: float, fine: bool) -> int:
    """Points for an arc: fine enough to cut, or only to look at."""
    if fine:
        return arc_steps(radius, sweep) + 2
    steps_per_radian = max(1 / _COARSE_STEP, math.sqrt(abs(radius) / (8 * _COARSE_ERROR)))
    return min(math.ceil(abs(sweep) * steps_per_radian), _MOST_COARSE_STEPS) + 2
