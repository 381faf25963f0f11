import io
import math
import os
import subprocess
import sys
from xml.etree import ElementTree

import ezdxf
import numpy as np
import pytest
from shapely import Polygon, box

from designers import export, outline
from designers.detail import Detail, FlatPart, TurnedPart, WirePart
from designers.errors import InputError
from designers.material import Material, TensileLaw
from tests.support import ROOT

STEEL = Material("steel", "Steel", frozenset(), 2e11, 8e10, 7800, TensileLaw("constant", 1e9))
# A Ø40 disc with a Ø10 bore and a 4 × 6 window off to one side.
PLATE = outline.annulus(5e-3, 20e-3) - box(10e-3, 2e-3, 14e-3, 8e-3)
AREA = math.pi * (20**2 - 5**2) - 24
FLAT = FlatPart("spring", (PLATE,), 3e-3, STEEL, quantity=2)
CURVE = np.array([[0.0254, -1e-13], [0.0254, 0.0], [0.0, -0.0508]])


def detail(*parts, **curves):
    return Detail(None, (), None, np.zeros(1), np.zeros(1), parts, **curves)


def test_the_dxf_reads_back_closed_sound_and_of_the_stated_area():
    files = export.files(detail(FLAT))
    document = ezdxf.read(io.StringIO(files["spring.dxf"].decode()))
    audit = document.audit()
    assert not audit.has_errors and not audit.has_fixes
    assert document.units == ezdxf.units.MM
    entities = list(document.modelspace())
    assert all(each.dxftype() == "LWPOLYLINE" and each.closed for each in entities)
    outer, *holes = (each.get_points("xy") for each in entities)
    shape = Polygon(outer, holes)
    assert shape.is_valid and len(holes) == 2
    assert shape.area == pytest.approx(AREA, rel=2e-4)
    assert Polygon(outer).centroid.coords[0] == pytest.approx((0, 0), abs=1e-6)
    assert (
        f"make 2; Steel; 3.000 mm thick; area {shape.area:.2f} mm2" in files["parts.txt"].decode()
    )


def test_the_dxf_is_the_same_in_another_process():
    code = (
        "import sys; from tests.export.test_files import *;"
        "sys.stdout.buffer.write(export.files(detail(FLAT))['spring.dxf'])"
    )
    environment = {**os.environ, "PYTHONHASHSEED": "7"}
    other = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, env=environment)
    assert other == export.files(detail(FLAT))["spring.dxf"]
    assert not ezdxf.options.write_fixed_meta_data_for_testing


def test_the_cut_svg_is_full_size_and_not_mirrored():
    root = ElementTree.fromstring(export.files(detail(FLAT))["spring.svg"])
    assert root.get("width") == root.get("viewBox").split()[2] + "mm" == "42.0000mm"
    outer, *holes = (
        [(float(x), -float(y)) for x, y in (pair.split(",") for pair in ring[1:].split())]
        for ring in root[1].get("d").split("Z")[:-1]
    )
    assert Polygon(outer, holes).area == pytest.approx(AREA, rel=2e-4)
    assert (10, 2, 14, 8) in [Polygon(each).bounds for each in holes]


def test_point_files_name_their_unit_and_repeat_no_point():
    curves = detail(point_lists={"cam": CURVE}, profiles={"cam_curve": CURVE})
    files = export.files(curves, point_unit="in")
    assert files["cam_in.csv"] == b"1.0000000,0.0000000,0.0000000\n0.0000000,-2.0000000,0.0000000\n"
    assert files["cam_in.txt"] == files["cam_in.csv"].replace(b",", b"\t")
    assert files["cam_curve.csv"].startswith(b"x_mm,y_mm\n25.4000000,0.0000000\n")
    assert export.files(curves)["cam_mm.txt"].startswith(b"25.4000000\t")
    with pytest.raises(InputError, match="point_unit: 'feet'"):
        export.files(curves, point_unit="feet")


def test_step_without_the_extra_says_how_to_get_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "build123d", None)
    with pytest.raises(InputError, match=r'pip install "\.\[cad\]"'):
        export.files(detail(FLAT), step=True)


def coil(*runs, leg=0.0):
    wire = sum(turns * math.hypot(12 * math.pi, pitch * 1e3) for turns, pitch in runs) + 2e3 * leg
    return WirePart("spring", 2e-3, 12e-3, runs, STEEL, leg_length=leg), math.pi * wire, 1


@pytest.mark.parametrize(
    ("part", "cubic_millimetres", "pieces"),
    [
        (FLAT, 3 * AREA, 1),
        (FlatPart("spring", (PLATE, box(0.03, 0, 0.04, 0.01)), 3e-3, STEEL), 3 * (AREA + 100), 2),
        coil((1, 2e-3), (4.3, 7e-3), (1, 2e-3)),
        coil((6.25, 2e-3), leg=0.02),
        (TurnedPart("spring", ((0, 0), (3e-3, 0), (0, 0.01)), STEEL), 30 * math.pi, 1),
    ],
)
def test_step_reads_back_as_valid_solids_of_the_right_mass(
    part, cubic_millimetres, pieces, tmp_path
):
    cad = pytest.importorskip("build123d", reason="the cad extra is not installed")
    content = export.files(detail(part), step=True)["spring.step"]
    (tmp_path / "spring.step").write_bytes(content)
    solids = cad.import_step(tmp_path / "spring.step").solids()
    assert len(solids) == pieces and all(each.is_valid for each in solids)
    assert sum(each.volume for each in solids) == pytest.approx(cubic_millimetres, rel=0.002)
    assert len(solids[0].faces()) < 40  # arcs, not a face a chord
    assert content == export.files(detail(part), step=True)["spring.step"]
