import json

import pytest
from streamlit.testing.v1 import AppTest
from typer.testing import CliRunner

from springkb.cli import app
from tests.files.lists import COMPRESSION, store

ODD = "=[red]<script>*x*'; DROP TABLE parts"
NEED = ("--force", "100", "--stroke", "25", "--cycles", "1000")


@pytest.fixture
def run(catalog):
    def invoke(*arguments):
        return CliRunner().invoke(app, ["parts", *map(str, arguments), "--db", str(catalog.path)])

    return invoke


def test_import_find_and_remove_keep_names_as_text(run, tmp_path):
    path = tmp_path / "list.csv"
    path.write_text(COMPRESSION.replace("A,", f"{ODD},"))
    assert "wire_diameter" in run("import", path, "--dry-run").stdout
    assert json.loads(run("list", "--json").stdout) == {"lists": []}
    assert ODD in run("import", path, "--name", ODD).stdout
    best = json.loads(run("find", *NEED, "--json").stdout)["parts"][0]
    assert (best["part_number"], best["list"], best["count"]) == (ODD, ODD, 1)
    assert best["mass_kg"] == pytest.approx(0.01085)
    assert "=[red]<script>" in run("find", *NEED).stdout
    assert run("remove", ODD).exit_code == 0
    assert run("find", *NEED).exit_code == 1


def test_when_none_fits_it_says_why(run, catalog):
    store(catalog, COMPRESSION)
    too_long = run("find", *NEED[:4], "--cycles", "1e7")
    assert too_long.exit_code == 1 and "rated for this life" in too_long.stdout
    assert "Needs 22 mm" in run("find", *NEED, "--max-diameter", "10").stdout


@pytest.mark.parametrize(
    "arguments",
    [
        ("import", "missing.csv"),
        ("import", "missing.csv", "--unit", "mm"),
        ("remove", "other"),
        ("template", "extension"),
        ("fit",),
        ("find", *NEED, "--rate-tolerance", "-5%"),
        ("find", *NEED, "--limit", "0"),
        ("find", *NEED, "--list", "other"),
        ("find", *NEED, "--material", "cheese"),
    ],
)
def test_bad_input_exits_with_2(run, catalog, arguments):
    store(catalog, COMPRESSION)
    result = run(*arguments)
    assert result.exit_code == 2 and result.stderr.startswith("Error")


def test_the_page_adds_and_removes_a_list(catalog, monkeypatch):
    monkeypatch.setenv("SPRINGKB_DB", str(catalog.path))
    script = "from springkb.dashboard import stock_parts\nstock_parts.show()"
    page = AppTest.from_string(script, default_timeout=60).run()

    def press(label):
        next(each for each in page.button if each.label == label).click().run()
        assert not page.exception

    press("Add two example parts")
    assert page.selectbox[0].options == ["alcomex"]
    press("Yes, remove it")
    assert not page.selectbox
