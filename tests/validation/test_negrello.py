"""Negrello et al., "Design and characterization of a novel high-compliance spring for robots with
soft joints", 2017. It gives no hub or thickness, so only ratios of rates compare.
"""

import numpy as np
import pytest

from benchmarks.validation.negrello import PUBLISHED, rates, ratio_on_one_line, ratios
from designers.families.spoked_hinged import frame
from designers.families.spoked_hinged.layout import Layout, Topology

WIDTH = 1e-5  # so slender that shear and the give of the hub vanish


def straight_rate(hub, clamped):
    """Over EI, for a pin circle of radius 1."""
    layout = Layout(Topology(4, 1, clamped), np.array([[hub]]), np.array([[WIDTH]]), links=40)
    loads = frame.small_loads(layout, np.full(layout.points.shape, WIDTH))[0]
    return (loads[1] + loads[2]) / (WIDTH**3 / 12)


@pytest.mark.parametrize("hub", [0.1, 0.375, 0.7])
def test_a_straight_spoke_has_the_closed_form_rates(hub):
    length = 1 - hub
    x = hub / length
    assert straight_rate(hub, False) == pytest.approx(3 / length**3, rel=0.002)
    assert straight_rate(hub, True) == pytest.approx(
        4 / length * (1 + 3 * x + 3 * x * x), rel=0.002
    )


@pytest.mark.parametrize(("x", "ratio"), [(1e-3, 1.33), (0.6, 2.02), (300, 4.0)])
def test_the_papers_factor_of_four_is_the_limit_of_a_large_hub(x, ratio):
    hub = x / (1 + x)
    assert straight_rate(hub, True) / straight_rate(hub, False) == pytest.approx(ratio, rel=0.01)


def test_one_segment_beside_the_papers_finite_elements():
    # 2.10 is printed. The hub is assumed, and 2 mm on its radius moves the ratio by 6 %.
    assert ratios(1) == pytest.approx([PUBLISHED[1][0]] * 2, rel=0.06)


def test_a_hinge_is_worth_much_less_with_five_segments():
    # 1.08 is printed, for a meander that is not dimensioned; the paper's own tests gave 1.13.
    assert ratio_on_one_line(5) == pytest.approx(PUBLISHED[5][0], abs=0.06)


@pytest.mark.parametrize("clamped", [False, True])
def test_the_frame_gives_the_rate_of_the_filleted_outline(clamped):
    by_frame, by_elements = rates(5, clamped)
    assert by_frame == pytest.approx(by_elements, rel=0.05)
