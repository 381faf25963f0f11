import json
import math
import re

import pytest
from pytest import approx

import springkb
from designers.families import family_ids
from tests.cli.running import EXAMPLE, record, run

CANDIDATE_KEYS = {
    "family", "feasible", "count", "sets", "material", "mass_kg", "spring_mass_kg", "volume_m3",
    "diameter_m", "length_m", "stiffness_Nm_per_rad", "energy_J", "stress_Pa", "allowable_Pa",
    "parameters", "limited_by", "violations", "evidence", "notes",
}  # fmt: skip
PARAMETER_KEYS = {
    "helical-compression": "wire_diameter_m mean_diameter_m active_coils total_coils free_length_m "
    "solid_length_m lever_radius_m",
    "helical-torsion": "wire_diameter_m mean_diameter_m active_coils",
    "spiral": "thickness_m width_m strip_length_m inner_radius_m outer_radius_m turns",
    "torsion-bar": "outer_diameter_m inner_diameter_m active_length_m",
    "spoked-hinged": "spokes segments hub_radius_m pin_radius_m thickness_m",
    "cantilever-flexure": "flexures root_radius_m contact_radius_m rim_m thickness_m "
    "serpentine_factor density_factor min_gap_m",
    "leaf-cam": "leaves leaf_length_m tip_radius_m tip_height_m root_height_m width_m",
}
BAR = ["torsion-bar", "--torque", "30", "--deflection", "12"]


@pytest.fixture(scope="module")
def example():
    return record("rank", *EXAMPLE)


def test_one_candidate_a_family_with_the_promised_keys(example):
    assert sorted(each["family"] for each in example["candidates"]) == family_ids()
    assert example["requirement"]["deflection_rad"] == approx(math.radians(12))
    for each in example["candidates"]:
        assert each.keys() >= CANDIDATE_KEYS
        if each["applies"]:
            assert each["parameters"].keys() >= set(PARAMETER_KEYS[each["family"]].split())
            assert each["evidence"]
            hardware = sum(item["mass_kg"] for item in each["hardware"])
            assert hardware > 0
            assert each["mass_kg"] == approx(each["spring_mass_kg"] + hardware)


def test_feasible_first_and_lightest_first_and_losers_say_why(example):
    fits = [each["feasible"] for each in example["candidates"]]
    masses = [each["mass_kg"] for each in example["candidates"] if each["feasible"]]
    assert fits == sorted(fits, reverse=True)
    assert masses == sorted(masses)
    coils = next(each for each in example["candidates"] if each["family"] == "helical-torsion")
    missed = next(each for each in coils["violations"] if each["limit"] == "max_volume")
    assert (missed["allowed"], missed["needed"]) == approx((60e-6, coils["volume_m3"]))
    assert "you allow 60 cm³" in coils["why"]
    assert coils["sets"] == 2


def test_python_gives_the_same_record_and_a_frame(example):
    ranking = springkb.rank(
        torque="30 Nm", deflection=12, max_mass=150, max_volume="60cm3", max_diameter="80mm"
    )
    assert json.loads(json.dumps(ranking.to_dict())) == example
    assert (
        ranking.best.mass_kg == ranking.to_frame().mass_kg[0] == example["candidates"][0]["mass_kg"]
    )
    with pytest.raises(AttributeError):
        ranking.best.mass_kg = 0
    with pytest.raises(springkb.InputError, match="Did you mean 'torque'"):
        springkb.rank(torq=3, deflection=3)


def test_any_two_of_three_in_any_units_are_the_same_requirement():
    one = record("design", *BAR)
    other = record(
        "design", "torsion-bar", "--stiffness", "2.5 Nm/deg", "--torque", "265.5224 lbf*in"
    )
    assert other["mass_kg"] == approx(one["mass_kg"], rel=1e-3)


def test_all_materials_has_each_familys_best_among_its_rows():
    flags = ["--torque", 30, "--deflection", 12, "--family", "torsion-bar"]
    (best,) = record("rank", *flags)["candidates"]
    rows = record("rank", *flags, "--all-materials")["candidates"]
    assert len({each["material"]["id"] for each in rows}) == len(rows) > 3
    assert rows[0]["mass_kg"] == approx(best["mass_kg"], rel=0.005)


@pytest.mark.parametrize(
    "limits",
    [
        ["--max-mass", "5g"],
        ["--max-diameter", "30", "--max-length", "6"],
        ["--max-diameter", "60", "--max-length", "12", "--min-bore", "52"],
    ],
)
def test_when_nothing_fits_the_advice_works(limits):
    load = ["--torque", 30, "--deflection", 12]
    refused = record("rank", *load, *limits, status=1)
    relax = refused["relax"]
    assert refused["verdict"].startswith("Nothing fits. Relax")
    flag = "--" + relax["limit"].replace("_", "-")
    value = f"{relax['needed']} {relax['unit'].replace('m3', 'm^3')}"
    assert record("rank", *load, *limits, flag, value)["candidates"][0]["feasible"]
    assert " does: " in refused["verdict"] and "Ø" in refused["verdict"]


def test_a_design_stress_does_not_choose_a_material_that_it_would_break():
    asked = ["--torque", 30, "--deflection", 12, "--design-stress", 912]
    sized = [each for each in record("rank", *asked)["candidates"] if each["applies"]]
    materials = {each["family"]: each["material"]["id"] for each in sized}
    assert "al7075-t6" not in materials.values()
    assert materials["torsion-bar"] == "maraging-300"  # 912 MPa in shear needs a yield of 1,581
    named = run("design", "cantilever-flexure", *asked, "--material", "al7075-t6")
    assert "above the static strength" in " ".join(named.stdout.split())[:400]


def test_a_straight_load_is_for_compression_coils_only():
    first, *rest = record("rank", "--force", "1021 N", "--stroke", "54mm")["candidates"]
    assert (first["family"], first["sets"]) == ("helical-compression", 1)
    assert first["stiffness_N_per_m"] == approx(1021 / 0.054, rel=0.02)
    assert "lever_radius_m" not in first["parameters"]
    assert not any(each["applies"] for each in rest)


def test_a_linear_family_stays_in_a_curves_ranking_with_its_error():
    # The line nearest to θ² on [0, 1] has the slope 2(√2 − 1), and errs by 3 − 2√2.
    flags = ["--polynomial", "0.00001,0.3", "--deflection", 10, "--family", "torsion-bar"]
    refused = record("rank", *flags, status=1)
    (violation,) = refused["candidates"][0]["violations"]
    assert violation["limit"] == "curve_tolerance"
    assert violation["needed"] == approx(3 - 2 * math.sqrt(2), rel=1e-3)
    assert refused["relax"]["limit"] == "curve_tolerance"
    assert record("rank", *flags, "--curve-tolerance", "18%")["candidates"][0]["feasible"]


def test_a_linear_spring_for_a_curve_carries_its_peak_torque():
    flags = ["--polynomial", "0.00001,0.3", "--deflection", 10, "--curve-tolerance", "18%"]
    bar = record("design", "torsion-bar", *flags)
    outer, inner = (bar["parameters"][f"{name}_diameter_m"] for name in ("outer", "inner"))
    at_peak = 16 * 30 * outer / (math.pi * (outer**4 - inner**4)) / bar["count"]
    assert 0.95 * bar["allowable_Pa"] < at_peak <= bar["allowable_Pa"]
    assert any("83 % of the peak torque" in note for note in bar["notes"])


def test_a_pin_is_exact_and_the_rate_is_still_met():
    pinned = record("design", *BAR, "--set", "outer_diameter=9mm")
    assert pinned["parameters"]["outer_diameter_m"] == approx(9e-3, rel=1e-12)
    assert pinned["stiffness_Nm_per_rad"] == approx(30 / math.radians(12), rel=0.002)


def test_a_pin_that_overloads_the_part_is_refused_and_gets_no_cut_files(tmp_path):
    flags = ["cantilever-flexure", *BAR[1:], "--set", "root_radius=8", "--set", "thickness=1"]
    refused = record("design", *flags, "--out", tmp_path, status=1)
    assert refused["violations"]
    assert sorted(each.name for each in tmp_path.iterdir()) == ["design.json", "report.html"]


def test_out_replaces_an_earlier_design_and_keeps_other_files(tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    flexure = record("design", "cantilever-flexure", *EXAMPLE, "--out", tmp_path)
    assert {"design.json", "report.html", "spring.dxf", "spring.svg", "cam.dxf"} <= set(
        flexure["files"]
    )
    assert json.loads((tmp_path / "design.json").read_text()) == flexure
    bar = record("design", *BAR, "--out", tmp_path)
    assert {each.name for each in tmp_path.iterdir()} == {*bar["files"], "notes.txt"}


def test_reports_stand_alone_and_keep_users_text_as_text(tmp_path):
    database, name = ["--db", tmp_path / "db.sqlite"], "<script>alert(1)</script>"
    added = run("catalog", "material", "add", "mine", "--like", "ss420", "--name", name, *database)
    assert added.exit_code == 0, added.output
    for command in (["design", *BAR], ["rank", *BAR[1:]]):
        assert run(*command, "--material", "mine", "--out", tmp_path, *database).exit_code == 0
        report = (tmp_path / "report.html").read_text()
        assert "<script" not in report
        assert "&lt;script&gt;alert(1)" in report
        assert not re.search(r'(src|href)="(?!data:)', report)
        for heading in ("Requirement", "Assumptions", "Evidence", "Sources"):
            assert f"<h2>{heading}</h2>" in report


def test_tables_in_us_units():
    printed = run("rank", *EXAMPLE, "--units", "us").stdout
    assert "266 lbf·in at 12°" in printed
    assert " oz" in printed
