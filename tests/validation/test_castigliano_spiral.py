"""The spiral's table and curvature factor against closed forms that share no code with them."""

import math

import pytest

from designers.families.spiral.response import respond
from scaling.spiral import curvature_factor


def clamped_arc(turns):
    """Rate and peak stress over the textbook's, for a thin arc turned about its centre.

    By Castigliano the moment is linear in y, the distance along the arc's line of symmetry.
    """
    half = math.pi * turns
    mean = math.sin(half) / half
    variance = (1 + math.sin(2 * half) / (2 * half)) / 2 - mean**2
    stiffer = 1 + mean**2 / variance
    moments = [1 + mean * (mean - y) / variance for y in (1, math.cos(min(half, math.pi)))]
    return stiffer, max(map(abs, moments)) / stiffer


@pytest.mark.parametrize("turns", [0.35, 0.5, 0.75, 1.5])
def test_a_nearly_circular_arm_is_a_clamped_arc(turns):
    # The table's last radius ratio is 0.98, not 1: that moves the peak by up to 2 %.
    stiffer, peak = clamped_arc(turns)
    response = respond(turns, 0.98, 0.0, 2, both_ways=True)
    assert 1 / response.compliance == pytest.approx(stiffer, rel=0.01)
    assert response.stress == pytest.approx(peak, rel=0.025)


def test_the_table_errs_on_the_safe_side_at_one_whole_turn():
    # The peak has a sharp least value of 1 there, and the table's nodes lie to either side.
    assert clamped_arc(1.0) == pytest.approx((1, 1))
    assert 1 < respond(1.0, 0.98, 0.0, 2, both_ways=True).stress < clamped_arc(1.03)[1]


def test_many_turns_approach_the_textbook():
    response = respond(30.0, 0.3, math.pi, 1, both_ways=True)
    assert response.compliance == pytest.approx(1, abs=0.002)
    assert 1 < response.stress < 1.04


@pytest.mark.parametrize("index", [5, 8, 20])
@pytest.mark.parametrize("face", [1, -1])
def test_wahls_factor_is_winklers_curved_beam(index, face):
    # Wahl's is a fit to the elasticity solution, which Winkler's follows within 1 %.
    radius = index / 2
    neutral = 1 / math.log((radius + 0.5) / (radius - 0.5))
    fibre = radius - face / 2
    winkler = abs(neutral - fibre) / (6 * (radius - neutral) * fibre)
    assert curvature_factor(face * index) == pytest.approx(winkler, rel=0.01)
