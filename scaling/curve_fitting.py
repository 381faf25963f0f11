"""From measured points to a curve that a spring can follow. Any consistent units."""

import numpy as np
from numpy.typing import NDArray

from scaling.arrays import Array


def lower_hull(x: Array, y: Array) -> Array:
    """The greatest convex function under the points, at each of the rising `x`.

    >>> lower_hull(np.array([0.0, 1, 2]), np.array([0.0, 5, 2])).tolist()
    [0.0, 1.0, 2.0]
    """
    hull: list[tuple[float, float]] = []
    for point in zip(x.tolist(), y.tolist(), strict=True):
        while len(hull) > 1:
            (x0, y0), (x1, y1) = hull[-2:]
            if (y1 - y0) * (point[0] - x0) < (point[1] - y0) * (x1 - x0):
                break
            hull.pop()
        hull.append(point)
    return np.interp(x, *np.array(hull).T)


def nearest_convex(x: Array, y: Array, least_slope: float) -> Array:
    """The convex curve from (0, 0), at least that steep, whose largest error against `y` is least.

    An error e can be met just when the lower hull of y + e stays above y − e, so e is found by
    bisection. Of the curves that meet it, this one stays on the points wherever it can.

    >>> nearest_convex(np.array([0.0, 1, 2]), np.array([0.0, 2, 1]), 0.0).round(6).tolist()
    [0.0, 1.0, 2.0]
    """
    floor = least_slope * x
    fitted = np.maximum(lower_hull(x, y), floor)
    low, high = max(float((floor - y).max()), 0.0), float(np.abs(fitted - y).max())
    if high <= 1e-12 * np.abs(y).max():
        return y
    for _ in range(30):
        error = (low + high) / 2
        met = (lower_hull(x, y + error * (x > 0)) >= y - error).all()
        low, high = (low, error) if met else (error, high)
    ceiling = lower_hull(x, y + high * (x > 0))
    slopes = np.diff(ceiling, prepend=0.0) / np.diff(x, prepend=-1.0)
    for _ in x:  # lift each place that is still too low onto the ceiling's tangent there
        worst = int(np.argmax(y - fitted))
        if y[worst] - fitted[worst] <= high * (1 + 1e-9):
            break
        fitted = np.maximum(fitted, ceiling[worst] + slopes[worst] * (x - x[worst]))
    fitted[0] = 0.0
    return fitted


def sweep_means(x: Array, y: Array, grid: Array) -> tuple[Array, Array]:
    """The mean height at which a path passes each of `grid` going up in x, and going down.

    Each pass counts once, however slowly it was sampled. Where one direction never passes, it
    takes the other's value. `grid` rises, and lies within the path's span.
    """
    run = np.diff(x)
    slope = np.diff(y) / np.where(run == 0, 1.0, run)
    first = np.searchsorted(grid, np.minimum(x[:-1], x[1:]))
    after = np.searchsorted(grid, np.maximum(x[:-1], x[1:]))
    after[np.maximum(x[:-1], x[1:]) >= grid[-1]] = len(grid)

    def summed(values: Array) -> Array:
        steps = [np.bincount(ends, values, len(grid) + 1) for ends in (first, after)]
        return np.cumsum(steps[0] - steps[1])[:-1]

    means = []
    for going in (run > 0, run < 0):
        passes = summed(going.astype(float))
        total = summed(going * (y[:-1] - slope * x[:-1])) + grid * summed(going * slope)
        means.append(np.where(passes > 0, total / np.maximum(passes, 1), np.nan))
    up, down = means
    return np.where(np.isnan(up), down, up), np.where(np.isnan(down), up, down)


def outline(x: Array, y: Array, grid: Array) -> tuple[Array, Array]:
    """The highest and the lowest pass of a short path at each of `grid`, within its span."""
    run = np.diff(x)
    share = (grid[:, None] - x[:-1]) / np.where(run == 0, np.nan, run)
    passes = np.where((share >= 0) & (share <= 1), y[:-1] + share * np.diff(y), np.nan)
    return np.nanmax(passes, axis=1), np.nanmin(passes, axis=1)


def smoothed(x: Array, y: Array, grid: Array, reach: float) -> Array:
    """Local quadratic regression at each of `grid`, over `reach` or the nearest eight points."""
    values = np.empty(len(grid))
    for index, centre in enumerate(grid):
        distance = np.abs(x - centre)
        width = max(reach, 1.1 * np.sort(distance)[:8][-1])
        near = distance < width
        offset = (x[near] - centre) / width
        weight = np.sqrt(1 - offset**2)
        powers = np.vander(offset, 3, increasing=True) * weight[:, None]
        values[index] = np.linalg.lstsq(powers, y[near] * weight)[0][0]
    return values


def binned(x: Array, y: Array, bins: int) -> tuple[Array, Array]:
    """The centroid of the points in each of `bins` equal spans of x that holds any."""
    place = np.minimum(((x - x.min()) / np.ptp(x) * bins).astype(int), bins - 1)
    counts = np.bincount(place)
    used = counts > 0
    return np.bincount(place, x)[used] / counts[used], np.bincount(place, y)[used] / counts[used]


def scatter(x: Array, y: Array) -> float:
    """The typical distance of a point from a smooth curve through its neighbours; x rises.

    Each point is set against the chord of its neighbours. Curvature moves successive points
    alike and a corner moves one, so the median change from point to point leaves only noise.
    """
    share = (x[1:-1] - x[:-2]) / (x[2:] - x[:-2])
    off_chord = y[1:-1] - y[:-2] - share * (y[2:] - y[:-2])
    return float(np.median(np.abs(np.diff(off_chord)))) / 1.5 if len(x) > 3 else 0.0


def rest_position(x: Array, y: Array) -> float | None:
    """Where a rising `y` passes zero with the least stored energy; nearest x = 0 among equals."""
    rising = np.flatnonzero((y[:-1] <= 0) & (y[1:] >= 0))
    if not len(rising):
        return None
    rise = y[rising + 1] - y[rising]
    zeros = x[rising] - y[rising] * np.diff(x)[rising] / np.where(rise > 0, rise, 1.0)
    zeros = np.where(rise > 0, zeros, np.clip(0.0, x[rising], x[rising + 1]))
    energy = np.concatenate(([0.0], np.cumsum(np.diff(x) * (y[1:] + y[:-1]) / 2)))
    at_zeros = energy[rising] + y[rising] * (zeros - x[rising]) / 2
    least = zeros[at_zeros <= at_zeros.min() + 1e-9 * np.ptp(energy)]
    return float(least[np.argmin(np.abs(least))])


def telling_points(x: Array, y: Array, most: int) -> NDArray[np.intp]:
    """The indices of at most `most` points that keep a polyline's shape, worst miss first."""
    kept = np.array([0, len(x) - 1])
    while len(kept) < min(most, len(x)):
        miss = np.abs(np.interp(x, x[kept], y[kept]) - y)
        if miss.max() <= 1e-9 * np.abs(y).max():
            break
        kept = np.union1d(kept, [np.argmax(miss)])
    return kept
