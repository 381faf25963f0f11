"""How an arm differs from the textbook spring through its stroke, from a table of rod solutions.

`python -m benchmarks.calibration.spiral` regenerates the table.
"""

from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from designers.families.spiral.coil import LEAST_TURNS_CUT
from scaling.arrays import Values

TABLE_PATH = Path(__file__).with_name("response.npz")

# The axes, after arms (1 to 3) and direction (one way, both).
WINDS = np.linspace(0.0, 0.21, 8)  # deflection over the arm's own sweep
RADIUS_RATIOS = np.linspace(0.08, 0.98, 13)  # Ri/Ro
# Up to here the table follows the effect of where the last turn ends; beyond, it holds the worst.
FEW_TURNS = 5.0
_FEW_STEPS, _MANY_STEPS = 60, 4
_STEPS_PER_LOG = _FEW_STEPS / np.log(FEW_TURNS / LEAST_TURNS_CUT)
_STEPS_PER_INVERSE = _MANY_STEPS / (1 / FEW_TURNS - 1 / 30)
TURNS = np.append(
    np.geomspace(LEAST_TURNS_CUT, FEW_TURNS, _FEW_STEPS + 1),
    1 / (1 / FEW_TURNS - np.arange(1, _MANY_STEPS + 1) / _STEPS_PER_INVERSE),
)


class Response(NamedTuple):
    """Lengths are shares of the outer radius."""

    compliance: Values  # of a slender arm, over 12L/(Ebt³)
    compliance_slope: Values  # by (t/Ri)²
    stress: Values  # the peak in a slender arm, over 6M/(bt²)
    stress_slope: Values  # by t/Ri
    nonlinearity: Values  # largest departure of torque over angle from the rate
    spacing: Values  # the least between centre lines, times turns and arms
    inward: Values  # how far the centre line comes inside Ri
    outward: Values  # and outside Ro


# It grows as 1/(1 − Ri/Ro) in a narrow ring, so that factor is taken out while interpolating.
_SLOPE = Response._fields.index("compliance_slope")


def respond(
    turns: Values, radius_ratio: Values, travel: Values, arms: Values, both_ways: bool
) -> Response:
    """Trilinear in wind, turns and radius ratio; past the table it takes the edge."""
    along_turns = np.where(
        turns < FEW_TURNS,
        _STEPS_PER_LOG * np.log(turns / LEAST_TURNS_CUT),
        _FEW_STEPS + _STEPS_PER_INVERSE * (1 / FEW_TURNS - 1 / turns),
    )
    places = (
        (travel / (2 * np.pi * WINDS[1]) / turns, len(WINDS)),
        (along_turns, len(TURNS)),
        ((radius_ratio - RADIUS_RATIOS[0]) / np.diff(RADIUS_RATIOS)[0], len(RADIUS_RATIOS)),
    )
    cell, shares = arms - 1, []
    for place, size in places:
        inside = np.fmin(np.fmax(place, 0.0), size - 1.000001)
        below = np.floor(inside)
        cell = cell * size + below
        shares.append(inside - below)
    shape = np.shape(cell)
    weights = np.ones((1, *shape), np.float32)
    for share in reversed(shares):
        above = weights * np.asarray(share, np.float32)
        weights = np.concatenate([weights - above, above])
    corners = _cells(both_ways).take(np.ravel(cell).astype(np.intp), axis=0)
    values = weights.reshape(8, -1).T[:, None, :].copy() @ corners
    fields = values[:, 0].T.astype(float, order="C").reshape(-1, *shape)
    fields[_SLOPE] /= np.maximum(1 - radius_ratio, 1 - RADIUS_RATIOS[-1])
    return Response(*fields)


@cache
def _cells(both_ways: bool) -> NDArray[np.float32]:
    """Each cell's eight corners side by side, so that a look-up is one gather."""
    with np.load(TABLE_PATH) as stored:
        table = stored["both_ways" if both_ways else "one_way"].astype(np.float32)
    table[..., _SLOPE] *= 1 - RADIUS_RATIOS
    corners = [np.roll(table, np.negative(step), (1, 2, 3)) for step in np.ndindex(2, 2, 2)]
    return np.stack(corners, axis=-2).reshape(-1, 8, len(Response._fields))
