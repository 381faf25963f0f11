"""Gutekunst's shop export of 4,536 compression springs, imported and searched.

Counts and part numbers are exact. Other figures were printed to two digits, or as bounds.
"""

import csv
import shutil
from collections import Counter

import numpy as np
import pytest

from kb import parts
from kb.catalog import open_catalog
from kb.parts import matching
from kb.parts.reading import read_parts
from kb.request import resolve
from tests.support import material, sample, seeded_catalog


@pytest.fixture(scope="module")
def listed():
    return read_parts(sample("gutekunst_compression.csv"), seeded_catalog().materials())


@pytest.fixture(scope="module")
def catalog(listed, tmp_path_factory):
    copy = shutil.copy(seeded_catalog().path, tmp_path_factory.mktemp("parts") / "kb.sqlite")
    catalog = open_catalog(copy)
    parts.save_list(catalog, listed)
    return catalog


def test_it_imports_whole(listed, catalog):
    assert parts.part_lists(catalog)[0].parts == 4536
    assert not listed.problems and not listed.derived
    assert Counter(listed.parts["material_id"]) == {"en10270-1-sh": 2293, "en10270-3-1.4310": 2243}
    assert np.isnan(listed.parts["dynamic_load"]).sum() == 50


def test_rates_masses_and_stresses(listed):
    stock, spring = listed.parts, listed.spring
    shear = np.where(stock["material_id"] == "en10270-1-sh", 81.5e9, 70e9)
    assert stock["rate"] == pytest.approx(spring.shape_rate(stock, 0.0, shear), rel=0.015)
    agrees = np.abs(stock["mass"] / (7850 * spring.metal_volume(stock)) - 1) < 0.015
    assert agrees.mean() == pytest.approx(0.98, abs=0.01)
    stress = stock["rated_load"] * spring.stress_per_load(stock)
    share = stress / material("en10270-1-sh").tensile.at(stock["size"])
    share = share[stock["material_id"] == "en10270-1-sh"]
    assert (share.max(), np.median(share)) == pytest.approx((0.52, 0.37), abs=0.01)


def test_the_lightest_of_41(catalog):
    need = {"force": 100, "stroke": 20, "max_diameter": 20, "cycles": 1000, "max_count": 1}
    found = parts.find_parts(catalog, resolve(need).requirement, limit=100)
    assert (found[0].part_number, len(found)) == ("D-200A-06", 41)
    assert found[0].mass == pytest.approx(3.20e-3, abs=5e-6)


def test_endless_life_keeps_to_the_vendors_dynamic_stroke(catalog):
    with sample("gutekunst_compression.csv").open() as file:
        rows = [row for row in csv.DictReader(file, delimiter=";") if row["shdyn (mm)"].strip()]
    expected = {
        row["Part number"]
        for row in rows
        if 4.5 <= (rate := float(row["R (N/mm)"])) <= 5.5
        and min(rate * float(row["shdyn (mm)"]), float(row["Fndyn (N)"])) >= 100
    }
    need = {"force": 100, "stroke": 20, "cycles": "infinite", "max_count": 1}
    found = parts.find_parts(catalog, resolve(need).requirement, limit=1000)
    assert {each.part_number for each in found if "dynamic_load" in each.figures} == expected


@pytest.mark.parametrize("by", ["mass", "diameter"])
def test_pruning_loses_nothing(catalog, monkeypatch, by):
    requirement = resolve({"torque": 5, "deflection": 8, "by": by}).requirement
    pruned = parts.find_parts(catalog, requirement)
    monkeypatch.setattr(matching, "_BATCH", 10**6)
    assert len(pruned) == 10 and pruned == parts.find_parts(catalog, requirement)


def test_the_envelope_fits_where_all_rows_do_not(catalog):
    fit = parts.fit_list(catalog)
    assert fit.r_squared_of_all == pytest.approx(0.08, abs=0.015)
    assert fit.law.r_squared > 0.95
    # The vendor rates grade SH at half its tensile strength. A power law misses that by a few %.
    for size in (0.5e-3, 1e-3, 3e-3, 10e-3):
        half = material("en10270-1-sh").tensile.at(size) / 2
        assert fit.law.a * size**fit.law.b == pytest.approx(half, rel=0.05)
