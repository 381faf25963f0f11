"""Compression springs against Gutekunst's list of 4,536 stock parts."""

import numpy as np
import pytest

from benchmarks.validation.gutekunst import (
    largest_dynamic_range,
    meets_our_rules,
    read_stock,
    replacements,
)
from scaling import helical, strength
from tests.support import sample


@pytest.fixture(scope="module")
def stock():
    return read_stock(sample("gutekunst_compression.csv"))


def share_within(ours, theirs, tolerance):
    known = np.isfinite(theirs)
    return np.mean(np.abs(ours[known] / theirs[known] - 1) <= tolerance)


def test_every_rate_is_within_one_and_a_half_percent(stock):
    rates = helical.compression_rate(stock["G"], stock["d"], stock["C"], stock["n"])
    assert len(rates) == 4536
    assert share_within(rates, stock["R"], 0.015) == 1


def test_mass_is_the_wire_of_two_more_coils(stock):
    def mass(pitch):
        length = helical.wire_length(stock["D"], stock["n"], pitch)
        return helical.wire_mass(7850.0, stock["d"], length)

    assert share_within(mass(0.0), stock["Gew"], 0.015) >= 0.98
    # Designs count the wire along the real helix. That removes a bias of −0.7 %, but is up to
    # 2 % heavier than the vendor says for the steepest coils.
    pitch = (stock["L0"] - helical.solid_length(stock["d"], stock["n"])) / stock["n"] + stock["d"]
    assert abs(np.median(mass(pitch) / stock["Gew"]) - 1) < 0.001
    assert share_within(mass(pitch), stock["Gew"], 0.02) >= 0.98


def test_shortest_working_length_is_solid_length_and_clash_allowance(stock):
    # A part that stress stops early has more to spare, so this holds for most and not all.
    allowance = stock["n"] * helical.clash_gap(stock["d"], stock["C"])
    shortest = helical.solid_length(stock["d"], stock["n"]) + allowance
    assert share_within(shortest, stock["Ln"], 0.01) > 0.75
    dynamic = 1 + (stock["Lndyn"] - stock["Ln"]) / allowance
    assert np.nanmedian(dynamic) == pytest.approx(helical.DYNAMIC_CLASH, abs=0.005)


def test_buckling_length(stock):
    share = np.where(stock["Lk"] < stock["L0"], 1 - stock["Lk"] / stock["L0"], np.nan)
    slenderness = helical.stable_slenderness(share, stock["G"] / stock["E"], helical.FLAT_SEATS)
    listed = np.where(np.isfinite(share), stock["L0"] / stock["D"], np.nan)
    assert share_within(slenderness, np.where(stock["G"] > 75e9, listed, np.nan), 0.01) > 0.98
    assert share_within(slenderness, listed, 0.02) > 0.98  # the list does not give stainless's E


def test_force_tolerance(stock):
    ours = helical.force_scatter(stock["d"], stock["C"], stock["n"]) + 0.015 * stock["Fn"]
    assert share_within(ours, stock["Fntol"], 0.05) > 0.9  # the vendor rounds to two figures


@pytest.mark.parametrize(("millimetres", "largest"), [(1, 589), (2, 537), (5, 454), (10, 383)])
def test_largest_dynamic_stress_ranges(stock, millimetres, largest):
    wire = millimetres / 1e3
    found = largest_dynamic_range(stock, wire)
    assert found / 1e6 == pytest.approx(largest, abs=0.6)
    # The vendor does not say which parts are peened; its best lie between our two laws.
    tensile = strength.grade_sh_tensile(wire)
    assert strength.wire_endurance(wire, tensile) < found
    assert found < strength.wire_endurance(wire, tensile, peened=True)


@pytest.mark.parametrize("safety", [1.0, 1.2])
@pytest.mark.parametrize("parts", [100, pytest.param(4536, marks=pytest.mark.slow)])
def test_a_static_custom_spring_is_never_a_tenth_heavier(stock, safety, parts):
    """One spring for the part's Fn at sn, in its smallest bore and free length.

    A part that itself fails our rules at this safety factor is no yardstick, and is left out.
    """
    sound = np.nonzero(meets_our_rules(stock, safety))[0]
    rows = np.random.default_rng(7).permutation(sound)[:parts].tolist()
    ours = replacements(stock, rows, safety)
    assert ours.feasible.all()
    assert ours.whole_ratio.max() <= 1.1
    # Where the part buckles, ours may spend more wire to save a guide.
    assert ours.wire_ratio[~ours.part_buckles].max() <= 1.1
