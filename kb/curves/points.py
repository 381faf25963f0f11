"""A target curve from points."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from designers.curve import Branch, TargetCurve
from designers.errors import InputError
from kb.curves.mean import mean_curve
from kb.curves.stiffening import branch_of, with_stiffening
from kb.units import show
from scaling import curve_fitting as fitting
from scaling.arrays import Array

MOST_BRANCH_POINTS = 201
MOST_CHARTED = 2000
_SLIVER = 0.02  # a direction with less of the travel and of the torque is an offset's leftover
_ALIKE = 1e-3
_FIELD = "profile"


def from_points(angles: ArrayLike, torques: ArrayLike) -> TargetCurve:
    """The curve through points in rad and N·m, in any order. A loop's are in the order measured."""
    x, y = _checked(angles, torques)
    notes = []
    if np.dot(x - x.mean(), y - y.mean()) < 0:
        y = -y
        notes.append("Torque falls as the angle rises, so its sign is turned.")
    grid, curve, changes = mean_curve(x, y)
    notes += changes
    rest = fitting.rest_position(grid, curve)
    if rest is None:
        rest = _rest_beyond(grid, curve)
        notes.append(
            f"The points miss zero torque, so a line joins them to it at {show(rest, 'rad')}."
        )
    if abs(rest) < 1e-9 * np.ptp(grid):
        rest = 0.0
    else:
        notes.append(f"Torque is zero at {show(rest, 'rad')}, so deflection is counted from there.")
    branches, changes = _branches(grid - rest, curve)
    stride = -(-len(x) // MOST_CHARTED)
    points = tuple(zip(x[::stride].tolist(), y[::stride].tolist(), strict=True))
    return replace(with_stiffening(branches, (*notes, *changes)), rest_angle=rest, points=points)


def _checked(angles: ArrayLike, torques: ArrayLike) -> tuple[Array, Array]:
    try:
        x, y = np.asarray(angles, dtype=float), np.asarray(torques, dtype=float)
    except (TypeError, ValueError) as error:
        raise InputError(_FIELD, "has a value that is not a number. Give numbers only.") from error
    if x.ndim != 1 or x.shape != y.shape:
        raise InputError(_FIELD, f"has {x.size} angles and {y.size} torques. Give them in pairs.")
    if not (np.abs([x, y]) < 1e12).all():
        raise InputError(_FIELD, "has a value that is missing or too large. Mend or remove it.")
    if len(x) < 2 or np.ptp(x) < 1e-9:
        raise InputError(_FIELD, "has fewer than two different angles. Give more points.")
    if np.ptp(y) < 1e-12:
        raise InputError(_FIELD, "has one torque at every angle. Give a torque that changes.")
    return x, y


def _rest_beyond(angles: Array, torques: Array) -> float:
    """Where a curve that stays on one side of zero torque would reach it."""
    if torques[np.argmax(np.abs(torques))] < 0:
        return -_rest_beyond(-angles[::-1], -torques[::-1])
    span = float(np.ptp(angles))
    first_slope = (np.interp(angles[0] + span / 20, angles, torques) - torques[0]) / (span / 20)
    slope = max(first_slope, (torques.max() - torques[0]) / span / 4)
    reach = torques[0] / slope if slope > 0 and torques.min() > 0 else np.inf
    if 0 < angles[0] <= span * (1 + 1e-9) and 0.1 * angles[0] < reach < np.inf:
        return 0.0  # the origin was left out
    if reach > 10 * span:
        raise InputError(
            _FIELD,
            "does not rise from zero torque as a spring does. Check the columns, or add the point "
            "at which the torque is zero.",
        )
    return float(angles[0] - reach)


def _branches(angles: Array, torques: Array) -> tuple[tuple[Branch, ...], list[str]]:
    """The directions as magnitudes, from angles that are counted from rest."""
    span, peak = float(np.ptp(angles)), float(np.abs(torques).max())
    sides: dict[str, Branch] = {}
    notes = []
    for name, sign in (("positive", 1), ("negative", -1)):
        x, y = (sign * each[::sign] for each in (angles, torques))
        beyond = x > 1e-6 * span
        if not beyond.any():
            continue
        x, y = np.append(0.0, x[beyond]), np.append(0.0, y[beyond])
        if y.max() <= 1e-6 * peak or (x[-1] < _SLIVER * span and y.max() < _SLIVER * peak):
            notes.append(
                f"The {show(x[-1], 'rad')} in the {name} direction carry almost no torque, and are "
                "left out. Add --one-way if the spring is never loaded that way."
            )
            continue
        if len(x) > MOST_BRANCH_POINTS:
            kept = fitting.telling_points(x, y, MOST_BRANCH_POINTS)
            moved = np.abs(np.interp(x, x[kept], y[kept]) - y).max() / peak
            size = show(moved, "share", digits=2) if moved > 1e-4 else "0.01 %"
            notes.append(
                f"The {name} direction's {len(x)} points are thinned to {len(kept)}, which moves "
                f"it by at most {size} of peak torque."
            )
            x, y = x[kept], y[kept]
        sides[name] = branch_of(x, y)
    branches = tuple(sides.values())
    if not branches:
        raise InputError(_FIELD, "has no torque that rises with the angle. Check the columns.")
    if list(sides) == ["negative"]:
        notes.append("Only the negative direction is given, so it is mirrored into the positive.")
    if len(branches) == 2 and _alike(*branches):
        return branches[:1], [
            *notes,
            "The two directions agree within 0.1 %, and are taken as one.",
        ]
    return branches, notes


def _alike(positive: Branch, negative: Branch) -> bool:
    same_travel = abs(negative.deflection / positive.deflection - 1) < _ALIKE
    return same_travel and TargetCurve((negative,), ()).error((positive,)) < _ALIKE
