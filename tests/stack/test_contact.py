"""The contact model against springs in parallel, and against the balance of energy."""

import numpy as np
import pytest

from designers.beams import Rod
from designers.families.progressive_flexure.contact import Link, follow_stack

RADIUS, LENGTH, MODULUS, THICKNESS, TIP = 0.01, 0.03, 200e9, 5e-3, 0.5e-3


def link(width, offset, reach=TIP, angle=0.0, give=0.0):
    """A plain strip whose tip is `offset` along y, and whose pad is square to y."""
    points = np.outer(np.linspace(LENGTH, 0, 61), (np.cos(angle), np.sin(angle))) + np.array(
        [RADIUS, offset]
    )
    return Link(Rod(points, MODULUS * THICKNESS * width**3 / 12), TIP, 1j, reach, give)


def rate(width):
    return MODULUS * THICKNESS * width**3 / (4 * LENGTH**3) * RADIUS**2


def test_at_small_angles_the_rates_add_as_each_gap_closes():
    gap = 1e-5 * RADIUS * 100
    links = [link(1e-3, 0), link(2e-3, 2 * TIP + gap), link(3e-3, 4 * TIP + 2 * gap)]
    angles = 1e-3 * np.array([0.5, 1.5, 3.0])
    torques = [stance.torque for stance in follow_stack(links, angles)]
    engaged = np.maximum(angles[:, None] - [0, 1e-3, 2e-3], 0)
    assert torques == pytest.approx(engaged @ [rate(1e-3), rate(2e-3), rate(3e-3)], rel=2e-3)


def test_a_contact_gives_in_series():
    (stance,) = follow_stack([link(2e-3, 0, give=RADIUS**2 / rate(2e-3))], [1e-3])
    assert stance.torque == pytest.approx(rate(2e-3) / 2 * 1e-3, rel=1e-3)


def test_the_work_of_the_cam_is_the_energy_stored_at_large_angles():
    links = [link(1e-3, 0), link(1.5e-3, 2e-3, angle=0.2), link(2e-3, 4e-3, angle=0.4)]
    angles = np.linspace(0, 0.35, 71)
    stances = follow_stack(links, angles)
    assert stances[-1].forces.min() > 0
    work = np.trapezoid([stance.torque for stance in stances], angles)
    assert work == pytest.approx(sum(state.energy for state in stances[-1].states), rel=1e-3)
