import csv
import io
import math

import pytest

from designers.errors import InputError
from kb.catalog.rows import VIEWS
from kb.own import MATERIALS, SPRINGS
from kb.own.materials import like_material
from kb.own.springs import springs_that_serve
from kb.ranking import rank
from kb.request import resolve
from kb.tables import write_csv
from tests.catalog.cases import AWKWARD_NAMES, BAR, RING, TITANIUM

WIRE = {
    "id": "my-wire",
    "forms": "wire",
    "youngs_modulus": "207 GPa",
    "poissons_ratio": "0.3",
    "density": 7860,
    "tensile_strength": 2211,
    "tensile_exponent": 0.145,
    "min_size": 0.1,
    "max_size": 6.5,
}


@pytest.mark.parametrize("cycles", [1e3, 1e5, 1e9])
def test_an_own_material_ranks_like_its_built_in_twin(catalog, cycles):
    MATERIALS.add(catalog, TITANIUM)
    own, twin = (
        rank(catalog, resolve(BAR | {"material": id, "cycles": cycles})).winner
        for id in ("my-ti", "ti-6al-4v")
    )
    assert (own.mass, own.allowable) == pytest.approx((twin.mass, twin.allowable))


def test_a_better_material_wins_until_it_is_removed(catalog):
    best = {"yield_strength": 2000, "tensile_strength": 2200, "fatigue_strength": 1500}
    MATERIALS.add(catalog, TITANIUM | best)
    assert rank(catalog, resolve(BAR)).winner.material.id == "my-ti"
    MATERIALS.remove(catalog, "my-ti")
    assert rank(catalog, resolve(BAR)).winner.material.id != "my-ti"


@pytest.mark.parametrize("system", ["si", "us"])
def test_every_built_in_material_can_be_typed_in(catalog, system):
    for id, row in catalog.material_rows().items():
        typed = {each.name: each.write(row.get(each.column), system) for each in MATERIALS.entries}
        MATERIALS.add(catalog, typed | {"id": f"my-{id}"})
    found = {each.id: each for each in catalog.materials()}
    for id, own in found.items():
        original = found[id.removeprefix("my-")]
        loading = "torsion-wire" if "wire" in own.forms else "bending"
        strengths = [
            each.strength(loading, 1e8, reversing=True, size=3e-3) for each in (own, original)
        ]
        assert strengths[0] == pytest.approx(strengths[1], rel=1e-5)
        assert own.stock_sizes == original.stock_sizes


def test_a_missing_fatigue_strength_is_a_caveat_unless_it_is_steel(catalog):
    MATERIALS.add(catalog, TITANIUM | {"fatigue_strength": None, "fatigue_cycles": None})
    MATERIALS.add(catalog, {"id": "steel"}, like_material(catalog.material_rows()["ss420"]))
    titanium, steel = catalog.materials()[-2:]
    assert "rule for steel" in titanium.caveat
    assert not steel.caveat


@pytest.mark.parametrize(
    ("base", "change", "field"),
    [
        (TITANIUM, {"id": "SS420"}, "id"),
        (TITANIUM, {"id": "my ti"}, "id"),
        (TITANIUM, {"name": "a\x1b[2Jb"}, "name"),
        (TITANIUM, {"forms": "plat"}, "forms"),
        (TITANIUM, {"youngs_modulus": "114"}, "youngs_modulus"),
        (TITANIUM, {"youngs_modulus": "114 kg"}, "youngs_modulus"),
        (TITANIUM, {"shear_modulus": "5 GPa"}, "shear_modulus"),
        (TITANIUM, {"shear_modulus": None}, "shear_modulus"),
        (TITANIUM, {"poissons_ratio": "0.1"}, "poissons_ratio"),
        (TITANIUM, {"density": "4.43"}, "density"),
        (TITANIUM, {"density": "nan"}, "density"),
        (TITANIUM, {"density": "9**9**9"}, "density"),
        (TITANIUM, {"yield_strength": None}, "yield_strength"),
        (TITANIUM, {"yield_strength": "950"}, "yield_strength"),
        (TITANIUM, {"tensile_strength": "-900"}, "tensile_strength"),
        (TITANIUM, {"fatigue_strength": "850"}, "fatigue_strength"),
        (TITANIUM, {"fatigue_strength": None}, "fatigue_strength"),
        (TITANIUM, {"min_size": "200"}, "min_size"),
        (TITANIUM, {"tensile_exponent": "0.1"}, "tensile_exponent"),
        (TITANIUM, {"forms": "strip", "yield_strength": "400"}, "forms"),
        (WIRE, {"max_size": None}, "max_size"),
        (WIRE, {"min_size": 6.6, "max_size": 6.9}, "max_size"),
        (WIRE, {"tensile_drop": 500}, "tensile_drop"),
        (WIRE, {"tensile_table": "1: 2000"}, "tensile_table"),
        (WIRE, {"tensile_exponent": None, "tensile_drop": 2000, "max_size": 20}, "max_size"),
    ],
)
def test_a_slip_is_refused(catalog, base, change, field):
    with pytest.raises(InputError) as caught:
        MATERIALS.add(catalog, base | change)
    assert caught.value.field == field
    assert MATERIALS.rows(catalog) == {}


def test_editing_changes_only_what_is_given(catalog):
    before = MATERIALS.add(catalog, WIRE)
    assert before["shear_modulus_Pa"] == pytest.approx(207e9 / 2.6)
    MATERIALS.edit(catalog, "my-wire", {"id": "renamed", "tensile_drop": "800"})
    law = {"tensile_law": "log", "tensile_drop_Pa": 800e6, "tensile_exponent": None}
    assert MATERIALS.rows(catalog) == {"renamed": before | law | {"id": "renamed"}}


def test_no_row_is_overwritten_by_accident(catalog):
    MATERIALS.add(catalog, TITANIUM)
    MATERIALS.add(catalog, WIRE)
    before = catalog.material_rows()
    for attempt in (
        lambda: MATERIALS.add(catalog, WIRE | {"id": "MY-TI"}),
        lambda: MATERIALS.edit(catalog, "my-wire", {"id": "my-ti"}),
        lambda: MATERIALS.edit(catalog, "my-ti", {"yield_strength": ""}),
        lambda: MATERIALS.remove(catalog, "ss420"),
    ):
        with pytest.raises(InputError):
            attempt()
    assert catalog.material_rows() == before


@pytest.mark.parametrize(
    ("figures", "energy"),
    [
        ({"torque": 30, "deflection": "0.2 rad"}, 3.0),
        ({"torque": 30, "stiffness": 150}, 3.0),
        ({"deflection": "0.2 rad", "stiffness": 150}, 3.0),
        ({"torque": 30, "deflection": "0.2 rad", "energy": 2}, 2.0),
        ({"force": 100, "stroke": 20}, 1.0),
        ({"force": 100, "linear_stiffness": 5}, 1.0),
    ],
)
def test_a_measured_spring_is_a_point_on_the_charts(catalog, figures, energy):
    SPRINGS.add(catalog, {"name": "mine", "mass": 60, "diameter": 20, "length": 10} | figures)
    point = catalog.known_springs()[-1]
    assert point.own
    assert (point.energy, point.mass, point.volume) == pytest.approx((energy, 0.06, math.pi * 1e-6))


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"name": " "}, "name"),
        ({"deflection": None}, "deflection"),
        ({"stiffness": 300}, "stiffness"),
        ({"force": 10}, "force"),
        ({"mass": None}, "mass"),
        ({"mass": 0}, "mass"),
        ({"energy": 7}, "energy"),
        ({"family": "spirale"}, "family"),
    ],
)
def test_a_spring_that_makes_no_sense_is_refused(catalog, change, field):
    with pytest.raises(InputError) as caught:
        SPRINGS.add(catalog, RING | change)
    assert caught.value.field == field


def test_a_measurement_is_evidence_in_the_ranking(catalog):
    figures = {"deflection": None, "stiffness": 141, "design_stiffness": 150}
    SPRINGS.add(catalog, RING | figures | {"family": "torsion-bar"})
    assert rank(catalog, resolve(BAR)).winner.evidence[-1].error.endswith("6.0 % below design")


@pytest.mark.parametrize(
    ("asked", "serves"),
    [
        ({"torque": 25, "deflection": 10.5}, True),
        ({"torque": 35, "deflection": 14}, False),
        ({"torque": 20, "deflection": 12}, False),
        ({"torque": 30, "deflection": 12, "max_mass": 50}, False),
    ],
)
def test_measured_springs_that_serve(catalog, asked, serves):
    SPRINGS.add(catalog, RING)
    assert bool(springs_that_serve(catalog, resolve(asked).requirement)) == serves


@pytest.mark.parametrize("name", AWKWARD_NAMES)
def test_names_stay_text(catalog, run, name):
    run("catalog", "spring", "add", name, "--torque", 30, "--deflection", 12, "--mass", 60)
    assert run("catalog", "list", "springs", "--json")["springs"][-1]["name"] == name
    sheet = write_csv(VIEWS["springs"].records(catalog)).decode("utf-8-sig")
    cell = list(csv.DictReader(io.StringIO(sheet)))[-1]["name"]
    assert cell == (f"'{name}" if name.startswith("=") else name)
    assert name in run("catalog", "spring", "remove", name)


def test_the_material_commands(run):
    added = run(
        "catalog", "material", "add", "m", "--like", "ss420", "--density", "0.28 lb/in3", "--json"
    )
    assert added["density_kg_per_m3"] == pytest.approx(7750.4, abs=0.1)
    assert "--yield-strength: 2000 MPa is above" in run(
        "catalog", "material", "edit", "m", "--yield-strength", 2000, status=2
    )
    run("catalog", "material", "edit", "m", "--rename", "n", "--max-size", "")
    assert run("catalog", "--json")["materials"][-1] == added | {
        "id": "n",
        "max_size_m": None,
        "own": True,
    }
    run("catalog", "material", "remove", "n")
    assert "You have none yet" in run("catalog", "material", "remove", "n", status=2)


@pytest.mark.parametrize("table", VIEWS)
def test_every_table_prints_in_both_systems(catalog, table):
    for system in ("si", "us"):
        rows = VIEWS[table].rows(catalog, system) + VIEWS[table].details(catalog, system)
        cells = {cell for row in rows for cell in row.values()}
        assert cells
        assert not cells & {"None", "nan", "inf"}
