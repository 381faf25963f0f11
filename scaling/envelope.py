"""A power law along the top of a cloud of points."""

import numpy as np
from numpy.typing import NDArray

from scaling.arrays import Array

STEP = 0.02  # sizes this near to each other count as one
SHORTFALL = 0.07  # a top that lies further under the law is not at the limit


def power_fit(x: Array, y: Array) -> tuple[float, float, float]:
    """a, b and R² of y = a·x^b, by least squares on the logarithms.

    >>> [round(each, 6) for each in power_fit(np.array([1.0, 4, 9]), np.array([2.0, 4, 6]))]
    [2.0, 0.5, 1.0]
    """
    log_x, log_y = np.log(x), np.log(y)
    slope, intercept = np.polyfit(log_x, log_y, 1)
    spread = float(np.var(log_y))
    unexplained = float(np.var(log_y - slope * log_x)) / spread if spread > 1e-20 else 0.0
    return float(np.exp(intercept)), float(slope), 1 - unexplained


def highest_at_each(x: Array, y: Array) -> NDArray[np.intp]:
    """The index of the highest point at each size, by rising size."""
    steps = np.round(np.log(x) / STEP)
    order = np.lexsort((-y, steps))
    return order[np.unique(steps[order], return_index=True)[1]]


def upper_envelope(x: Array, y: Array) -> NDArray[np.intp]:
    """Those of `highest_at_each` that reach the law through them; at least three and a third.

    The one furthest below is dropped and the law refitted, until none falls short.
    """
    tops = highest_at_each(x, y)
    fewest = max(3, len(tops) // 3)
    while len(tops) > fewest:
        a, b, _ = power_fit(x[tops], y[tops])
        shares = y[tops] / (a * x[tops] ** b)
        if shares.min() >= 1 - SHORTFALL:
            break
        tops = np.delete(tops, shares.argmin())
    return tops
