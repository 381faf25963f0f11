"""One torque for each angle, from points that may be unsorted, noisy or a loop."""

import numpy as np

from kb.units import show
from scaling import curve_fitting as fitting
from scaling.arrays import Array

_GRID = 201
_NOISE = 1e-3  # scatter, as a share of peak torque, above which points are smoothed
_FEWEST_TO_SMOOTH = 20
_REACH = 0.05  # of the smoothing, as a share of the span of angles


def mean_curve(angles: Array, torques: Array) -> tuple[Array, Array, list[str]]:
    """Rising angles and their torques, with a note on each change."""
    peak = float(np.abs(torques).max())
    steps = np.round((angles - angles.min()) / np.ptp(angles), 9)  # closer ones are one angle
    _, first, place = np.unique(steps, return_index=True, return_inverse=True)
    distinct, angles = angles[first], angles[first][place]
    means = np.bincount(place, torques) / np.bincount(place)
    repeats_differ = np.abs(torques - means[place]).max() > 1e-9 * peak
    many = len(distinct) >= _FEWEST_TO_SMOOTH
    noisy = many and fitting.scatter(distinct, means) > _NOISE * peak
    zigzags = not many and np.diff(means).min() < 0 < np.diff(means).max()
    if (repeats_differ or noisy or zigzags) and _is_loop(angles):
        grid, curve, note = _mean_of_loop(angles, torques, distinct)
    elif noisy:
        grid = np.linspace(distinct[0], distinct[-1], _GRID)
        curve = _mean_of_cloud(angles, torques, grid)
        note = "The points scatter, so their smoothed mean curve is used."
    elif repeats_differ:
        grid, curve = distinct, means
        note = "Some angles have several torques, so their mean curve is used."
    else:
        return distinct, means, []
    off = np.abs(torques - np.interp(angles, grid, curve))
    spread = (
        f" The points lie up to {show(off.max(), 'Nm')} from it, "
        f"{show(np.sqrt(np.mean(off**2)), 'Nm')} RMS."
    )
    notes = [note + spread]
    if np.abs(curve).max() < 0.99 * peak:
        notes.append(
            f"The mean curve peaks at {show(np.abs(curve).max(), 'Nm')}, and springs are sized "
            f"for that. The points reach {show(peak, 'Nm')}."
        )
    return grid, curve, notes


def _is_loop(angles: Array) -> bool:
    """Whether the rows trace a path that turns back, rather than being sorted or shuffled."""
    steps = np.diff(angles)
    back = min(steps[steps > 0].sum(), -steps[steps < 0].sum())
    longest_step = np.ptp(angles) / (6 if len(angles) >= 2 * _FEWEST_TO_SMOOTH else 4)
    return bool(back > 0.1 * np.ptp(angles) and np.abs(steps).mean() <= longest_step)


def _mean_of_loop(angles: Array, torques: Array, distinct: Array) -> tuple[Array, Array, str]:
    grid = distinct if len(distinct) < _GRID else np.linspace(distinct[0], distinct[-1], _GRID)
    # A short record is one stride or cycle, whose small inner loops would put steps in a mean.
    sides = fitting.outline if len(angles) < _GRID else fitting.sweep_means
    one, other = sides(angles, torques, grid)
    curve = (one + other) / 2
    smooth = len(grid) == _GRID and fitting.scatter(grid, curve) > _NOISE / 4 * np.abs(curve).max()
    if smooth:
        curve = fitting.smoothed(grid, curve, grid, _REACH * float(np.ptp(angles)))
    note = (
        f"The points form a loop, so the {'smoothed ' if smooth else ''}mean curve of its two "
        "sides is used."
    )
    return grid, curve, note


def _mean_of_cloud(angles: Array, torques: Array, grid: Array) -> Array:
    centres, heights = fitting.binned(angles, torques, 2 * _GRID)
    return fitting.smoothed(centres, heights, grid, 2 * _REACH * float(np.ptp(grid)))
