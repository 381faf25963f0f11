"""The frame's results for every shape, looked up by `size`.

A shape's stress and rate scale exactly with its size, thickness and modulus, so a topology needs
only three axes: hub, width and deflection. `python -m benchmarks.calibration.spoked` writes them.
"""

import math
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from designers.families.spoked_hinged.layout import LEAST_FILL, LEAST_ODDS
from scaling.arrays import Array, Values

PATH = Path(__file__).with_name("shapes.npz")
HUBS, WIDTHS, ANGLES = 11, 11, 4  # nodes on each axis


class Shape(NamedTuple):
    """One spoke at full deflection. Lengths are in pin-circle radii unless they say otherwise."""

    log_rate: Values  # of torque over deflection, over modulus, thickness and mean width³
    log_strain: Values  # of peak stress over modulus, deflection and mean width
    hardening: Values  # the share by which torque exceeds the line of the rate at rest
    gap: Values  # the least, at rest or deflected, eyes aside
    eye_room: Values  # from the pin's centre to the nearest other material
    reach: Values  # the largest radius, eyes aside
    force: Values  # on the tip, over the spoke's torque
    length: Values  # area over mean width, with the fillets at hub and rim
    root: Values  # these three are widths over the mean width
    tip: Values
    thinnest: Values


@cache
def _stored() -> tuple[Array, Array]:
    with np.load(PATH) as file:
        shapes = file["shapes"].astype(np.float32)
        return file["log_top_angle"].ravel(), shapes.reshape(-1, len(Shape._fields))


def look_up(
    topology: Array, most_odds: Array, odds: Array, fill: Array, angle: Array
) -> tuple[Shape, Array]:
    """Interpolated shapes, and the largest deflection that the table holds for each."""
    log_top_angles, shapes = _stored()
    hub, along_hub = _hub_cell(odds, most_odds)
    width, along_width = _cell(1 - (1 - np.sqrt(fill)) / (1 - math.sqrt(LEAST_FILL)), WIDTHS)
    first = (topology.astype(np.intp) * HUBS + hub) * WIDTHS + width
    corners = first[..., None] + np.array([0, 1, WIDTHS, WIDTHS + 1])
    by_hub, by_width = (1 - along_hub, along_hub), (1 - along_width, along_width)
    weights = np.stack([one * other for one in by_hub for other in by_width], axis=-1)
    top_angle = np.exp(np.einsum("...c,...c", log_top_angles.take(corners), weights))

    level, along_level = _cell(angle / top_angle, ANGLES)
    rows = corners * ANGLES + level[..., None]
    upper = weights * along_level[..., None]
    all_weights = np.concatenate([weights - upper, upper], axis=-1, dtype=np.float32)
    values = all_weights[..., None, :] @ shapes.take(np.concatenate([rows, rows + 1], -1), axis=0)
    return Shape(*np.moveaxis(values[..., 0, :], -1, 0).astype(float, order="C")), top_angle


@cache
def top_angles() -> Array:
    """For each topology, the largest deflection of any of its shapes."""
    return np.exp(_stored()[0].reshape(-1, HUBS * WIDTHS).max(axis=1))


def rough_strain(topology: Array, most_odds: Array, odds: Array) -> Array:
    """About the least `exp(Shape.log_strain)` of any width and deflection."""
    hub, along = _hub_cell(odds, most_odds)
    least, first = _least_log_strains(), topology.astype(np.intp) * HUBS + hub
    return np.exp(least.take(first) * (1 - along) + least.take(first + 1) * along)


@cache
def _least_log_strains() -> Array:
    return Shape(*_stored()[1].T).log_strain.reshape(-1, WIDTHS * ANGLES).min(axis=1)


def _hub_cell(odds: Array, most_odds: Array) -> tuple[Values, Array]:
    return _cell(np.log(odds / LEAST_ODDS) / np.log(most_odds / LEAST_ODDS), HUBS)


def _cell(share: Array, nodes: int) -> tuple[Values, Array]:
    position = np.fmin(np.fmax(share, 0.0), 1 - 1e-12) * (nodes - 1)
    index = position.astype(np.intp)
    return index, position - index
