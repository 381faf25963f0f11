import csv
import math
import subprocess
import sys
from typing import get_args

import pytest

from designers.candidate import Unit
from designers.families import family_ids, load_family
from kb.catalog import TABLES, CatalogError, location
from kb.ranking import rank
from kb.request import resolve
from tests.catalog.cases import BAR, sql
from tests.support import ROOT, material, sample, seeded_catalog

SEEDED = [name for name in TABLES if name not in ("user_materials", "measured_springs", "sources")]


@pytest.mark.parametrize("table", SEEDED)
def test_every_row_has_a_known_source(table):
    sources = {row["id"] for row in seeded_catalog().table("sources")}
    rows = seeded_catalog().table(table)
    assert rows
    assert {row["source"] for row in rows} <= sources


def test_every_reference_between_seeds_holds():
    assert sql(seeded_catalog().path, "PRAGMA foreign_key_check") == []


def test_no_seed_row_has_a_stray_comma():
    patterns = ("*.csv", "evidence/*.csv", "ranges/*.csv")
    for path in (each for pattern in patterns for each in (ROOT / "data").glob(pattern)):
        with path.open(encoding="utf-8-sig", newline="") as file:
            assert len({len(row) for row in csv.reader(file) if row}) == 1, path


@pytest.mark.parametrize("family", family_ids())
def test_every_family_has_its_rows(family):
    catalog = seeded_catalog()
    assert family in {each.id for each in catalog.spring_types()}
    assert family in {row["family"] for row in catalog.table("guidelines")}
    assert catalog.evidence(family)
    quantities = {
        "load",
        "travel",
        "count",
        *(each.name for each in load_family(family).parameters),
    }
    assert catalog.checked_ranges(family)
    for span in catalog.checked_ranges(family):
        assert span.quantity in quantities
        assert span.unit in get_args(Unit)
        assert span.low <= span.high


def test_every_type_has_its_own_colour():
    colours = [each.colour for each in seeded_catalog().spring_types()]
    assert len(set(colours)) == len(colours)


@pytest.mark.parametrize(
    ("id", "millimetres", "megapascals"),
    [
        ("ss420", 5, 1720),
        ("en10270-1-sh", 10, 1400),
        ("en10270-1-sh", 0.28, 2660),
        ("en10270-3-1.4310", 3, 1600),
        ("music-wire", 2, 2211 / 2**0.145),
        ("chrome-silicon", 4, 1974 / 4**0.108),
    ],
)
def test_tensile_laws(id, millimetres, megapascals):
    assert material(id).tensile.at(millimetres / 1e3) == pytest.approx(megapascals * 1e6)


def test_wire_sizes_keep_to_the_material_and_include_its_ends():
    sizes = material("chrome-silicon").stock_sizes
    assert (sizes[0], sizes[-1]) == (0.0016, 0.0095)
    assert material("ss420").stock_sizes == ()


def test_wire_sizes_are_those_a_vendor_uses():
    with sample("gutekunst_compression.csv").open(encoding="utf-8", errors="replace") as file:
        used = [float(row["d (mm)"]) for row in csv.DictReader(file, delimiter=";")]
    series = [1e3 * row["diameter_m"] for row in seeded_catalog().table("wire_sizes")]
    gaps = [min(abs(size / each - 1) for each in series) for size in used]
    assert sum(gap < 1e-9 for gap in gaps) / len(used) > 0.92
    assert max(gaps) < 0.036


def test_weak_materials_say_so_and_hardware_is_marked():
    catalog = seeded_catalog()
    assert {each.id for each in catalog.materials() if each.caveat} == {
        "17-4ph-h900",
        "maraging-300",
    }
    assert (catalog.hardware().light.id, catalog.hardware().hard.id) == ("al7075-t6", "ss420")


def test_only_the_misprints_allow_an_impossible_stress():
    catalog = seeded_catalog()
    for row in catalog.table("scaling_coefficients"):
        if row["law"] == "strength":
            assert row["flagged"] != (400e6 < row["a"] * 1e-3 ** row["b"] < 1600e6), row["id"]
            laws = [each for each in catalog.scaling_laws(row["family"]) if each.law == "strength"]
            assert (row["id"] in {each.id for each in laws}) != row["flagged"]
            assert sum(each.is_default for each in laws) == 1


def test_published_energies():
    springs = {each.name: each for each in seeded_catalog().known_springs()}
    area = math.radians(0.687 * 3**4 / 4 + 0.213 * 3**3 / 3 + 0.18 * 3**2 / 2)
    assert springs["Ju leaf-cam actuator"].energy == pytest.approx(area, rel=1e-3)
    assert springs["Bons S1"].energy == pytest.approx(155.9 * math.radians(12.6) ** 2 / 2)
    assert springs["Alcomex DR3850"].volume == pytest.approx(1.1827e-4, rel=1e-4)  # Saerens, Eq 82
    assert springs["HypoSEA"].energy is None  # not a line, and its curve is not given


def test_editing_a_row_changes_the_ranking(catalog):
    query = resolve(BAR | {"material": "ss420"})
    before = rank(catalog, query).winner.spring_mass
    sql(catalog.path, "UPDATE materials SET density_kg_per_m3 = 3850 WHERE id = 'ss420'")
    assert rank(catalog, query).winner.spring_mass == pytest.approx(before / 2, rel=0.03)


def test_a_cached_table_sees_an_edit(catalog, monkeypatch):
    monkeypatch.setattr("kb.catalog.cache._FINE_TICK", 0)
    assert catalog.materials()[0].density == catalog.materials()[0].density == 7700
    sql(catalog.path, "UPDATE materials SET density_kg_per_m3 = 1000 WHERE id = 'ss420'")
    assert catalog.materials()[0].density == 1000


@pytest.mark.parametrize(
    "edit",
    [
        "youngs_modulus_Pa = 0",
        "density_kg_per_m3 = 'heavy'",
        "yield_strength_Pa = NULL",
        "forms = 'foam'",
        "tensile_law = 'power'",
    ],
)
def test_a_spoilt_row_is_named(catalog, run, edit):
    sql(catalog.path, f"UPDATE materials SET {edit} WHERE id = '60si2mn'")
    with pytest.raises(CatalogError, match=f"60si2mn: {edit.split()[0]} must"):
        catalog.materials()
    assert "bad row" in run("catalog", "list", "materials")


def test_a_ready_database_opens_without_alembic(catalog):
    script = (
        "import sys; from kb.catalog import open_catalog; open_catalog(sys.argv[1]).materials();"
        "sys.exit('alembic' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script, catalog.path], cwd=ROOT).returncode == 0


def test_a_wheels_own_folders_come_first(tmp_path, monkeypatch):
    monkeypatch.setattr(location, "_PACKAGE", tmp_path / "kb")
    assert location.bundled("data") == tmp_path / "data"
    (tmp_path / "kb/_bundled/data").mkdir(parents=True)
    assert location.bundled("data") == tmp_path / "kb/_bundled/data"
