"""Many spokes at once as plane frames, tapered to their moment diagrams at large deflection.

Lengths are in pin-circle radii, and Young's modulus and the thickness are 1. The hub is held and
the tip is carried round it. A mirrored spoke behaves as this one does turned the other way, so the
first axis of a result is the direction. `designers.beams` solves one rod to any deflection; this
solves thousands while their widths change, but only well below buckling.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from designers.families.spoked_hinged.layout import Layout, fillet_radius, to_points
from designers.plane import Complex
from scaling.arrays import Array, Values

_SHEAR_COMPLIANCE = 1.2 * 2.6  # the rectangle's shear factor times E/G
_THINNEST = 0.42  # of the mean width, where the moment vanishes
_DIRECTIONS = np.array([1.0, -1.0])[:, None, None]


@dataclass(frozen=True, eq=False)
class Bent:
    points: Complex
    tangents: Complex  # of the links
    kinks: Array  # the rotation gained at each point
    tip_loads: Array  # (…, 3): Fx, Fy and moment

    @classmethod
    def at_rest(cls, layout: Layout) -> "Bent":
        points = np.array([layout.points] * 2)
        tangents = (np.diff(points) / layout.lengths).astype(complex)
        return cls(points, tangents, np.zeros(points.shape), np.zeros((*points.shape[:2], 3)))

    @property
    def force(self) -> Complex:
        return self.tip_loads[..., :1] + 1j * self.tip_loads[..., 1:2]

    @property
    def moments(self) -> Array:
        levers = self.points[..., -1:] - self.points
        return (levers.conj() * self.force).imag + self.tip_loads[..., 2:]

    @property
    def torque(self) -> Array:
        """(n, 1): the mean of a mirrored pair's."""
        each = (self.points[..., -1:].conj() * self.force).imag + self.tip_loads[..., 2:]
        return (each[0] - each[1]) / 2


def end_length(width: Values, fillet: Values) -> Values:
    """The length of spoke that bends as much as the hub or rim under its end gives.

    Fitted to finite elements. A fillet takes some of it back.
    """
    return 0.38 * width - 0.46 * fillet


def end_fillets(layout: Layout, widths: Array) -> tuple[Array, Array]:
    spread = layout.topology.spread
    return (
        fillet_radius(widths[:, :1], layout.hub, spread),
        fillet_radius(widths[:, -1:], 1.0, spread),
    )


def flexibilities(layout: Layout, widths: Array) -> tuple[Array, Array]:
    """In bending at each point, and in tension along each link."""
    of_links = (widths[:, 1:] + widths[:, :-1]) / 2
    bending = to_points(12 * layout.lengths / (of_links * of_links * of_links))
    root, tip = widths[:, :1], widths[:, -1:]
    at_root, at_tip = end_fillets(layout, widths)
    bending[:, :1] += 12 * end_length(root, at_root) / root**3
    bending[:, -1:] += 12 * end_length(tip, at_tip) / tip**3 * layout.topology.clamped
    return bending, layout.lengths / of_links


def step(layout: Layout, widths: Array, angle: Array, last: Bent) -> Bent:
    """Solve the frame by the force method on its last shape. Repeating this converges."""
    bending, stretching = flexibilities(layout, widths)
    levers = last.points[..., -1:] - last.points
    influence = np.stack([-levers.imag, levers.real, np.ones(levers.shape)], axis=-2)
    along = np.stack([last.tangents.real, last.tangents.imag], axis=-2)
    direct = np.zeros((*levers.shape[:2], 3, 3))
    direct[..., :2, :2] = (1 - _SHEAR_COMPLIANCE) * (along * stretching[:, None]) @ along.mT
    direct[..., :2, :2] += _SHEAR_COMPLIANCE * stretching.sum(axis=1)[:, None, None] * np.eye(2)
    flexibility = (influence * bending[:, None]) @ influence.mT + direct

    turn = _DIRECTIONS * angle
    short = layout.points[:, -1:] * np.exp(1j * turn) - last.points[..., -1:]
    wanted = np.stack([short.real, short.imag, turn - last.kinks.sum(-1, keepdims=True)], axis=-2)
    wanted += influence @ last.kinks[..., None] + direct @ last.tip_loads[..., None]
    held = 2 + layout.topology.clamped
    loads = np.zeros_like(wanted)
    loads[..., :held, :] = np.linalg.solve(flexibility[..., :held, :held], wanted[..., :held, :])

    kinks = bending * (loads.mT @ influence)[..., 0, :]
    tangents = np.diff(layout.points) / layout.lengths * np.exp(1j * kinks.cumsum(-1)[..., :-1])
    local = (loads[..., 0, :] + 1j * loads[..., 1, :]) * tangents.conj() * stretching
    links = tangents * (layout.lengths + local.real + 1j * _SHEAR_COMPLIANCE * local.imag)
    points = last.points.copy()
    points[..., 1:] = layout.points[:, :1] + links.cumsum(-1)
    return Bent(points, tangents, kinks, loads[..., 0])


def small_rate(layout: Layout, widths: Array) -> Array:
    """(n, 1): one spoke's rate at rest."""
    angle = np.full_like(layout.hub, 1e-6)
    return step(layout, widths, angle, Bent.at_rest(layout)).torque / angle


def small_loads(layout: Layout, widths: Array) -> Array:
    """(n, 3): the tip's loads for each radian, at rest."""
    angle = np.full_like(layout.hub, 1e-6)
    return step(layout, widths, angle, Bent.at_rest(layout)).tip_loads[0] / angle


def is_settled(layout: Layout, widths: Array, angle: Array, bent: Bent) -> NDArray[np.bool_]:
    """(n, 1): whether one more step changes nothing. Near buckling, it does."""
    change = np.abs(step(layout, widths, angle, bent).force / bent.force - 1)
    return change.max(axis=0) < 0.002


def curvature_factor(width: Values, curvature: Values) -> Values:
    """Inner-fibre stress of a curved rectangular bar over a straight one's (Wahl), for C > 1.2."""
    share = np.minimum(width * curvature / 2, 0.85)  # 1/C
    return (3 - share - 0.8 * share * share) / (3 - 3 * share)


def fillet_factor(width: Values, fillet: Values) -> Values:
    """Peak bending stress at a filleted root over the beam's; fitted to finite elements."""
    return 1 + 0.135 * (width / fillet) ** 0.9


def stresses(layout: Layout, widths: Array, bent: Bent) -> Array:
    """(n, points): the larger of the two directions' surface stresses."""
    bends = to_points(layout.curvatures)
    factor = curvature_factor(widths, np.maximum(bends, layout.smoothed(bends)))
    from_ends = (layout.stations, layout.stations[:, -1:] - layout.stations)
    ends = zip((widths[:, :1], widths[:, -1:]), end_fillets(layout, widths), from_ends, strict=True)
    for width, fillet, distance in list(ends)[: 1 + layout.topology.clamped]:
        beyond = np.minimum(np.maximum(distance - fillet, 0) / (0.6 * width), 6.0)
        factor = factor + (fillet_factor(width, fillet) - 1) * np.exp(-beyond * beyond)
    local = bent.force * np.concatenate([bent.tangents[..., :1], bent.tangents], axis=-1).conj()
    direct = 6 * factor * np.abs(bent.moments) / widths + np.abs(local.real)
    return np.sqrt((direct * direct + 3 * local.imag * local.imag).max(axis=0)) / widths


def tapered(
    layout: Layout,
    angle: Array,
    mean_width: Array,
    correction: Values = 1.0,
    rounds: int = 24,
) -> tuple[Array, Bent]:
    """Widths that even out the stress, times `correction`, and the frame's shape with them."""
    widths = np.broadcast_to(mean_width, layout.points.shape)
    most = 1.45 * layout.topology.spread * np.abs(layout.points)
    weights = layout.shares / layout.stations[:, -1:]
    bent = Bent.at_rest(layout)
    for _ in range(rounds):
        bent = step(layout, widths, angle, bent)
        wanted = widths * np.sqrt(correction * stresses(layout, widths, bent))
        wanted *= mean_width / (wanted * weights).sum(axis=1, keepdims=True)
        squares = np.minimum(wanted, most) ** 2
        squares = np.sqrt(layout.smoothed(squares) ** 2 + (_THINNEST * mean_width) ** 4)
        widths = np.sqrt(squares)
        widths *= mean_width / (widths * weights).sum(axis=1, keepdims=True)
    for _ in range(4):
        bent = step(layout, widths, angle, bent)
    return widths, bent
