"""A family is one module and its catalog rows. Nothing else is edited."""

import shutil
from pathlib import Path

import pytest
from pytest import approx

from designers import families
from kb.catalog import open_catalog
from kb.catalog.models import Base
from tests.cli.running import record
from tests.support import ROOT


@pytest.fixture
def flags(tmp_path, monkeypatch):
    shutil.copy(ROOT / "examples" / "twisted_strip.py", tmp_path)
    monkeypatch.setattr(families, "__path__", [*families.__path__, str(tmp_path)])
    database = tmp_path / "db.sqlite"
    row = {
        "id": "twisted-strip", "position": 99, "name": "Twisted strip", "colour": "#999933",
        "summary": "A flat strip in torsion.", "caveat": "", "source": "shigley",
    }  # fmt: skip
    with open_catalog(database).writing() as session:
        session.execute(Base.metadata.tables["spring_types"].insert().values(row))
    return ["--torque", 2, "--deflection", 60, "--db", database]


def test_it_is_ranked_designed_studied_and_mapped(flags, tmp_path):
    ranked = {each["family"]: each for each in record("rank", *flags)["candidates"]}
    assert ranked["twisted-strip"]["feasible"]
    assert ranked["twisted-strip"]["mass_kg"] > ranked["torsion-bar"]["mass_kg"]

    out = tmp_path / "out"
    strip = record("design", "twisted-strip", *flags, "--set", "width=12mm", "--out", out)
    assert strip["parameters"]["width_m"] == approx(0.012)
    assert "Twisted strip" in Path(out / "report.html").read_text()
    assert "spring.dxf" in strip["files"]

    assert len(record("parallel", "twisted-strip", *flags, "--up-to", 2)["rows"]) == 2
    cells = record("map", *flags, "--family", "twisted-strip", "--cells", 2)["cells"]
    assert "twisted-strip" in {cell["winner"] for cell in cells}
