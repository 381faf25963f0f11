import math

import numpy as np
import pytest
from scipy.optimize import linprog

from designers.errors import InputError
from kb.curves import from_points, from_polynomial, from_profile, from_resolution
from scaling.curve_fitting import nearest_convex
from tests.support import sample

DEGREE = math.pi / 180
POINTS = [(0, 0), (1, 1.25), (2, 3.5), (3, 7.75), (4, 15.5)]


def profile(text, **options):
    return from_profile(("curve.csv", text.encode()), **options)


def lines(form, points=POINTS):
    return "".join(form(angle, torque) + "\n" for angle, torque in points)


def assert_stiffening(curve):
    for branch in curve.stiffening:
        slopes = np.diff(branch.torques) / np.diff(branch.angles)
        assert branch.angles[0] == branch.torques[0] == 0
        assert slopes[0] > 0
        assert np.diff(slopes).min(initial=0) > -1e-6 * slopes.max()
        assert len(branch.angles) <= 201


def least_error_by_linear_programming(x, y, least_slope):
    count = len(x)
    slopes = np.diff(np.eye(count), axis=0) / np.diff(x)[:, None]
    shape = np.vstack([-np.diff(slopes, axis=0), -slopes[:1]])
    matrix = np.block(
        [
            [np.eye(count), -np.ones((count, 1))],
            [-np.eye(count), -np.ones((count, 1))],
            [shape, np.zeros((count - 1, 1))],
        ]
    )
    limits = np.concatenate([y, -y, np.zeros(count - 2), [-least_slope]])
    bounds = [(0, 0)] + [(None, None)] * count
    return linprog(np.eye(count + 1)[-1], matrix, limits, bounds=bounds).fun


@pytest.mark.parametrize("seed", range(20))
def test_the_convex_fit_has_the_least_largest_error(seed):
    rng = np.random.default_rng(seed)
    x = np.append(0, np.cumsum(rng.uniform(0.1, 1, 30)))
    y = np.append(0, np.cumsum(rng.normal(np.linspace(0, seed / 5, 30), 1)))
    fitted = nearest_convex(x, y, 0.05)
    slopes = np.diff(fitted) / np.diff(x)
    assert slopes[0] > 0.05 - 1e-9 and np.diff(slopes).min() > -1e-8
    least = least_error_by_linear_programming(x, y, 0.05)
    assert np.abs(fitted - y).max() == pytest.approx(least, rel=1e-6)


@pytest.mark.parametrize(
    "typed", ["0.18,0.213,0.687", "0.18, 0.213, 0.687", "0,18; 0,213; 0,687", [0.18, 0.213, 0.687]]
)
def test_a_stiffening_polynomial_is_kept_exactly(typed):
    curve = from_polynomial(typed, 3 * DEGREE)
    assert curve.peak_torque == pytest.approx(21.006)
    assert curve.stiffening == curve.wanted and not curve.notes
    assert curve.wanted[0].first_slope == pytest.approx(0.18 / DEGREE)


def test_a_softening_polynomial_gets_the_chebyshev_line():
    # The best line through the origin for 2x − x² on [0, 1] errs by 3 − 2√2.
    curve = from_polynomial("2,-1", DEGREE)
    assert curve.error(curve.stiffening) == pytest.approx(3 - 2 * math.sqrt(2), rel=1e-3)
    assert "17 %" in curve.notes[0]
    assert_stiffening(curve)


def test_a_curve_with_no_first_slope_gets_one_and_says_so():
    curve = from_polynomial("0,0,1", 3 * DEGREE)
    assert_stiffening(curve)
    assert curve.error(curve.stiffening) < 0.001
    assert "almost no stiffness" in curve.notes[0]


@pytest.mark.parametrize(
    "typed", ["", "0,0", "-1", "1,,2", "1,x", "9**9", "1e300", "1," * 40, [math.nan]]
)
def test_bad_polynomials(typed):
    with pytest.raises(InputError, match=r"^polynomial"):
        from_polynomial(typed, 0.1)


def test_resolution_curve_resolves_the_torque_and_no_more():
    curve = from_resolution(30, 0.02, 0.01, 1e-3)
    branch = curve.wanted[0]
    assert curve.deflection == pytest.approx(0.1 * (1 + math.log(15)))
    angles = np.linspace(0, curve.deflection - 1e-3, 50)
    steps = branch.torque(angles + 1e-3) - branch.torque(angles)
    assert steps == pytest.approx(np.maximum(0.02, 0.01 * branch.torque(angles)), rel=0.015)
    assert from_resolution(1, 0.02, 0.01, 1e-3).deflection == pytest.approx(0.05)


def test_bandwidth_that_contradicts_the_resolution():
    assert from_resolution(30, 0.02, 0.01, 1e-3, 7, 0.01).peak_torque == pytest.approx(30)
    with pytest.raises(InputError, match=r"Lower it to 7\.12 Hz"):  # √(20/0.01)/2π
        from_resolution(30, 0.02, 0.01, 1e-3, 8, 0.01)
    with pytest.raises(InputError, match=r"^inertia"):
        from_resolution(30, 0.02, 0.01, 1e-3, 8)


SAVED = {
    "clean": "angle_deg,torque_Nm\n" + lines("{},{}".format),
    "german": "Winkel [°];Moment [Nm]\n" + lines("{};{}".format).replace(".", ","),
    "titles": "Rig 2\nSpecimen,A\n\nangle,torque\ndeg,N·m\n" + lines("{},{}\n".format),
    "radians": "theta (rad)\tT (N mm)\n" + lines(lambda a, t: f"{a * DEGREE}\t{t * 1e3}"),
    "swapped": "t (s),Torque (Nm),Speed (deg/s),Angle (deg)\n" + lines("9,{1},5,{0}".format),
    "descending": "deg,Nm\n" + lines("{},{}".format, POINTS[::-1]),
    "shuffled": "deg,Nm\n" + lines("{},{}".format, POINTS[2:] + POINTS[:2]),
    "repeated": "deg,Nm\n" + lines("{},{}".format, POINTS * 2),
    "cells": lines("{}°,{} Nm".format),
    "reaction": "deg,Nm\n" + lines("{},-{}".format),
    "negative": "deg,Nm\n" + lines("-{},-{}".format),
    "no origin": "deg,Nm\n" + lines("{},{}".format, POINTS[1:]),
    "offset": "deg,Nm\n" + lines(lambda a, t: f"{a + 90},{t}"),
    "gap": "deg,Nm\n0.5,\n" + lines("{},{}".format),
    "across": "angle (deg),0,1,2,3,4\ntorque (Nm),0,1.25,3.5,7.75,15.5",
    "spaces": "angle (deg) torque (Nm)\n" + lines("{} {}".format),
}


@pytest.mark.parametrize("name", SAVED)
def test_files_as_people_save_them(name):
    curve = profile(SAVED[name])
    (branch,) = curve.stiffening
    assert branch.angles == pytest.approx([angle * DEGREE for angle, _ in POINTS])
    assert branch.torques == pytest.approx([torque for _, torque in POINTS])
    if name in ("reaction", "negative", "no origin", "offset", "gap"):
        assert curve.notes


@pytest.mark.parametrize(
    ("heading", "options", "said"),
    [
        ("angle,torque (Nm)", {}, "--angle-unit"),
        ("angle (deg),torque", {}, "--torque-unit"),
        ("angle (deg),torque (N)", {}, "a length or a force"),
        ("angle (deg),torque (10³ Nm)", {}, "--torque-unit"),
        ("angle (deg),torque ×1000 (Nm)", {}, "--torque-unit"),
        ("angle (deg),torque (k Nm)", {}, "--torque-unit"),
        ("x,y", {}, "--angle-column from: 1 'x', 2 'y'"),
        ("angle,torque", {"angle_unit": "mm"}, "no unit of angle"),
        ("deg,Nm", {"angle_column": "7"}, "not a column"),
        ("deg,Nm", {"angle_column": "2", "torque_column": "2"}, "also the angle"),
        ("deg,Nm/kg", {}, "--body-mass"),
        ("deg,Nm/kg", {"body_mass": "-5"}, "out of range"),
        ("deg,Nm", {"body_mass": "75"}, "not per kg"),
    ],
)
def test_what_is_open_is_asked_for(heading, options, said):
    with pytest.raises(InputError, match=said):
        profile(f"{heading}\n" + lines("{},{}".format), **options)


def test_flags_settle_it():
    curve = profile(lines("{1},{0}".format), angle_column="2", angle_unit="deg", torque_unit="kNm")
    assert (curve.peak_torque, curve.deflection) == pytest.approx((15500, 4 * DEGREE))


@pytest.mark.parametrize("mass", ["80", 80, "80kg", "176.37 lb"])
def test_body_mass(mass):
    curve = profile("deg,Nm/kg\n" + lines("{},{}".format), body_mass=mass)
    assert curve.peak_torque == pytest.approx(15.5 * 80, rel=1e-5)


def true_torque(angle):
    return 100 * angle + 5000 * angle**3


@pytest.mark.parametrize("order", [1, -1])
def test_a_loop_gives_its_middle_however_unevenly_it_was_sampled(order):
    angles = np.concatenate([np.linspace(-0.2, 0.2, 2000), np.linspace(0.2, -0.2, 200)])
    friction = np.repeat([4.0, -4.0], [2000, 200]) * np.sqrt(1 - (angles / 0.2) ** 8)
    noise = np.random.default_rng(0).normal(0, 0.3, len(angles))
    curve = from_points(angles[::order], (true_torque(angles) + friction + noise)[::order])
    for branch in curve.wanted:
        assert branch.torques == pytest.approx(true_torque(np.array(branch.angles)), abs=0.6)
    assert "mean curve" in curve.notes[0]


def test_noise_is_smoothed_and_said():
    rng = np.random.default_rng(1)
    angles = rng.uniform(0, 0.2, 3000)
    curve = from_points(angles, true_torque(angles) + rng.normal(0, 1, 3000))
    branch = curve.stiffening[0]
    expected = true_torque(np.array(branch.angles) + curve.rest_angle)
    assert branch.torques == pytest.approx(expected, abs=0.6)
    assert "smoothed" in curve.notes[0]


def test_a_dense_clean_curve_is_only_thinned():
    angles = np.linspace(-0.2, 0.2, 20_001)
    curve = from_points(angles, true_torque(angles))
    (branch,) = curve.stiffening
    assert branch.torque(angles[10_000:]) == pytest.approx(true_torque(angles[10_000:]), abs=6e-3)
    assert_stiffening(curve)


def test_angles_that_differ_only_by_rounding_are_one():
    curve = from_points([0, 0.1, 0.3, 0.1 + 0.2], [0, 1, 4, 6])
    assert curve.wanted[0].torques == pytest.approx([0, 1, 5])


def test_a_preload_moves_the_rest_angle():
    curve = from_points([0, 0.1, 0.2], [5, 15, 25])
    assert (curve.rest_angle, curve.deflection) == pytest.approx((-0.05, 0.25))


def test_any_points_give_a_stiffening_curve_or_a_refusal():
    rng = np.random.default_rng(2)
    refused = 0
    for count in rng.choice([2, 3, 5, 12, 60, 300], 120):
        steps = rng.normal(rng.choice([0, 1], (2, 1)), 1, (2, count))
        try:
            curve = from_points(*np.cumsum(steps, axis=1).round(rng.choice([0, 6])))
        except InputError:
            refused += 1
            continue
        assert_stiffening(curve)
        assert math.isfinite(curve.error(curve.stiffening))
    assert refused < 30


def test_the_ankle_target():
    curve = from_profile(sample("desr_desired_dorsal.csv"))
    positive, negative = curve.wanted
    assert curve.rest_angle / DEGREE == pytest.approx(-3.2, abs=0.05)
    assert (positive.peak_torque, negative.peak_torque) == pytest.approx((117.81, 31.883))
    least = least_error_by_linear_programming(
        np.array(positive.angles), np.array(positive.torques), 0
    )
    assert curve.error(curve.stiffening) >= least / 117.81 * (1 - 1e-6)
    assert np.abs(
        np.subtract(curve.stiffening[0].torques, positive.torques)
    ).max() == pytest.approx(least)
    assert "nearest stiffening curve" in curve.notes[-1]
    assert_stiffening(curve)


def test_the_dynamometer_loop():
    curve = from_profile(sample("desr_measured_x33.csv"))
    assert "mean curve" in curve.notes[0]
    assert abs(curve.rest_angle) < 0.5 * DEGREE
    assert curve.peak_torque == pytest.approx(81.7, rel=0.02)
    assert_stiffening(curve)


def test_winters_gait_data():
    path = sample("Winter_normal.csv")
    with pytest.raises(InputError, match=r"'ankle angle'.*'hip moment'.*--body-mass"):
        from_profile(path)
    curve = from_profile(
        path, angle_column="ankle angle", torque_column="ankle moment", body_mass=75
    )
    assert max(torque for _, torque in curve.points) == pytest.approx(1.688 * 75)
    assert any("reach 126.6 N·m" in note for note in curve.notes)
    assert_stiffening(curve)


def test_millimetres_are_not_offered_to_be_read_as_degrees():
    text = "travel (mm),force (N)\n" + lines("{},{}".format)
    with pytest.raises(InputError, match="is a length or a force"):
        profile(text, angle_column="1", torque_column="2", angle_unit="deg")
