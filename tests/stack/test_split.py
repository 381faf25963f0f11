"""Splitting a curve into groups, and refining them."""

import itertools

import numpy as np
import pytest

from benchmarks.stack_cases import asking, branch, quadratic, seeded
from designers.curve import TargetCurve
from designers.families.progressive_flexure.refine import choices, refine
from designers.families.progressive_flexure.split import chord_splits


def test_chords_of_a_parabola_are_equal():
    parabola = branch(30, 12, np.square)
    for groups, split in enumerate(chord_splits(parabola), 1):
        assert split.engages_at == pytest.approx(np.radians(12) * np.arange(groups) / groups)
        error = TargetCurve((parabola,), (parabola,)).error((split.branch(),))
        assert error == pytest.approx(1 / (4 * groups**2), rel=0.01)


def test_refining_finds_the_closest_line_to_a_parabola():
    """x² − kx errs equally at k/2 and at 1 for k = 2√2 − 2."""
    parabola = branch(1, 10, np.square)
    (plan,) = refine(chord_splits(parabola)[0], np.array([[1]]), parabola, 1.0)
    assert plan.error == pytest.approx(3 - 2 * np.sqrt(2), rel=0.02)


def test_a_curve_that_a_stack_can_follow_exactly_is_recovered():
    """Δk·θ³ is 1 and 0.5 for its groups, which suits two flexures to one."""
    kinked = branch(20, 10, lambda x: (x + 4 * np.maximum(x - 0.5, 0)) / 3)
    (plan,) = choices(asking(kinked).curve)[-1]
    assert plan.error < 1e-3
    assert np.degrees(plan.split.engages_at) == pytest.approx([0, 5], abs=0.02)
    assert plan.split.stiffness[1] / plan.split.stiffness[0] == pytest.approx(4, rel=0.01)


@pytest.mark.parametrize("seed", range(8))
def test_every_plan_keeps_the_limits_and_states_its_error(seed):
    curve = seeded(seed)[0].curve
    errors = []
    for plans in choices(curve):
        errors.append(curve.error(tuple(plan.split.branch() for plan in plans)))
        assert errors[-1] == pytest.approx(max(plan.error for plan in plans))
        for plan in plans:
            split = plan.split
            factors = np.sqrt(split.torques / plan.counts) * split.strokes
            assert factors.max() / factors.min() < np.sqrt(2)
            assert min(split.stiffness) > 0
            assert split.engages_at[0] == 0
            assert np.all(np.diff(split.engages_at) > 0)
            assert np.all(np.diff(plan.counts) <= 0)
    assert errors == sorted(errors, reverse=True)


@pytest.mark.parametrize("shape", [quadratic, lambda x: 0.1 * x + 0.9 * x**3])
def test_the_counts_tried_are_nearly_as_good_as_all_counts(shape):
    wanted = branch(1, 10, shape)
    found = [plans[0] for plans in choices(asking(wanted).curve)]
    for start in chord_splits(wanted, 3)[1:]:
        every = itertools.combinations_with_replacement(range(5, 0, -1), len(start.stiffness))
        for rival in refine(start, np.array(list(every)), wanted, 1.0):
            near = [plan.error for plan in found if plan.crowding <= rival.crowding + 2]
            assert min(near) <= 1.1 * rival.error
