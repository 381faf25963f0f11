import sqlite3
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from designers.errors import InputError
from kb import parts
from kb.catalog import connection
from kb.parts.vocabulary import quantities
from kb.tables import read_table
from tests.files.lists import COMPRESSION, SPIRAL, TORSION, read, store

PART_A = {
    "size": 0.002,
    "mean_diameter": 0.02,
    "outer_diameter": 0.022,
    "active_coils": 5,
    "free_length": 0.05,
    "rate": 4075,
    "rated_load": 120,
    "mass": 0.01085,
}
SAVED = {
    "symbols": COMPRESSION,
    "capitals": COMPRESSION.upper(),
    "lower case": COMPRESSION.lower().replace("\na,", "\nA,"),
    "german": "Druckfedern 2024\nArtikelnummer;Werkstoff;Drahtdurchmesser d;Außendurchmesser;"
    "Gesamtwindungen;Ungespannte Länge;Federrate;Höchstkraft;Gewicht\n"
    ";;mm;mm;-;mm;N/mm;N;kg\nA;Federstahl;2,0;22;7;50;4,075;120;0,01085\n",
    "inch": "Stock #\tO.D. (in)\tWire Dia. (in)\tFree Length, inches\tRate lbs./in.\t"
    "Sugg Max. Load (lbs.)\tTotal Coils\tMat'l\n"
    "A\t0.86614\t0.07874\t1.9685\t23.269\t26.977\t7\tSPR\n",
    "cells": "SKU,Wire,Inside diameter,Length,Spring rate,Max load,Active coils\n"
    "A,2 mm,1.8 cm,50mm,4075 N/m,0.12 kN,5\n",
    "keys": "id,wire_diameter_m,mean_diameter_m,free_length_m,rate_N_per_m,rated_load_N\n"
    "A,0.002,0.02,0.05,4075,120\n",
    "two rows": "Part,Draht,Windungs-Ø,Länge,Rate,Kraft\n,d,D,L0,c,Fn\n,mm,mm,mm,N/mm,N\n"
    "A,2,20,50,4.075,120\n",
    "no rate": "Part,d (mm),De (mm),n,L0 (mm),Fn (N)\nA,2,22,5,50,120\n",
    "bare coils": "Part,d (mm),D (mm),Coils,L0 (mm),k (N/mm),F max (N)\nA,2,20,7,50,4.075,120\n",
    "title's unit": "All dimensions in mm\nPart,d,D,L0,R (N/mm),sn\nA,2,20,50,4.075,29.45\n",
    "both systems": "Part,d (mm),d (in),OD (mm),L0 (mm),R (N/mm),Fn (N)\n"
    "A,2,0.079,22,50,4.075,120\n",
}


@pytest.mark.parametrize("name", SAVED)
def test_lists_as_vendors_write_them(name):
    found = read(SAVED[name])
    part = next(found.parts.records())
    assert (found.spring.name, part["part_number"], part["problem"]) == ("compression", "A", "")
    assert {key: part[key] for key in PART_A} == pytest.approx(PART_A, rel=1e-3)


def test_what_is_derived_is_marked():
    assert read(COMPRESSION).derived == {"outer_diameter": 2, "rated_travel": 2}
    found = read(
        "Part,Material,d (mm),D (mm),n,L0 (mm)\nA,en10270-1-sh,2,20,5,80\nB,SH,2,20,5,30\n"
    )
    assert {"rate", "mass", "rated_load"} <= found.derived.keys()
    # 0.56·1973 MPa/1.2 on the long one; the short one closes up first, at 30 − 14 − 2.5 mm.
    assert found.parts["rated_load"] == pytest.approx([144.6, 4.075 * 13.5], rel=1e-3)


def test_torsion_and_spiral_lists():
    torsion, spiral = read(TORSION), read(SPIRAL)
    assert (torsion.spring.name, spiral.spring.name) == ("torsion", "spiral")
    assert not torsion.problems and not spiral.problems
    assert torsion.parts["rate"][0] == pytest.approx(0.2575, rel=1e-3)
    assert torsion.parts["mass"][0] == pytest.approx(7850 * 3.1416e-6 * 0.6883, rel=1e-3)
    assert spiral.parts["strip_length"][0] == pytest.approx(0.7069, rel=1e-3)
    without_rate = read(SPIRAL, columns={"rate": "none"})
    assert without_rate.parts["rate"][0] == pytest.approx(0.2429, rel=1e-3)


def test_rows_that_contradict_themselves_are_listed():
    found = read(
        COMPRESSION + "C,SH,2,20,5,50,8,120,11\nD,SH,-2,20,5,50,4,120,11\nE,SH,2,20,,,4,,\n"
    )
    assert [(each["line"], each["part_number"]) for each in found.problems] == [
        (4, "C"),
        (5, "D"),
        (6, "E"),
    ]
    assert "8 N/mm contradicts its geometry, which gives 4.075" in found.problems[0]["problem"]


@pytest.mark.parametrize(
    ("text", "name", "said"),
    [
        (COMPRESSION.replace(" (mm)", ""), "a.csv", "--unit wire_diameter=mm"),
        (COMPRESSION.replace("Mass (g)", "Mass (kg/1000)"), "a.csv", "--unit mass=g"),
        (COMPRESSION.replace("Fn (N)", "Fn (MPa)"), "a.csv", "--unit rated_load=N"),
        (COMPRESSION.replace(",n,", ",Free length (mm),"), "a.csv", "--column free_length=NUMBER"),
        (COMPRESSION.replace("(N/mm)", "(lbf/in)"), "a.csv", "no usable part.*contradicts"),
        (COMPRESSION, "extension_springs.csv", "extension springs"),
        ("Zugfedern\n" + COMPRESSION, "a.csv", "extension springs"),
        (COMPRESSION.replace("Mass (g)", "Initial tension (N)"), "a.csv", "extension springs"),
        (COMPRESSION.replace("Material", "Type").replace("EN 10270-1", "Disc"), "a.csv", "disc"),
        (SAVED["no rate"].replace(",n,", ",Coils,"), "a.csv", "active or total"),
        ("angle,time\n1,2\n3,4\n", "a.csv", "--type"),
        ("A,1,2\nB,3,4\n", "a.csv", "no row of headings"),
    ],
    ids=range(12),
)
def test_refusals_name_the_cause(text, name, said):
    with pytest.raises(InputError, match=said):
        read(text, name)


def test_flags_override():
    text = "Code,x,y,z,u,v\nA,2,20,50,4.075,120\n"
    columns = ("wire_diameter", "mean_diameter", "free_length", "rate", "rated_load")
    found = read(
        text,
        type="compression",
        columns=dict(zip(columns, "xy4uv", strict=True)),
        units={"length": "mm", "rate": "N/mm", "force": "N"},
        material="en10270-1-sh",
    )
    assert found.parts["mass"][0] == pytest.approx(PART_A["mass"], rel=1e-3)


@pytest.mark.parametrize(
    ("name", "cells"),
    [
        ("compression", "A,SH,2,22,50,5,,120,,,,"),
        ("torsion", "T,SH,2,22,10,,,,900,,"),
        ("spiral", "S,C75S,1,10,20,70,5,,1200,,"),
    ],
)
def test_every_column_of_a_template_is_recognised(name, cells):
    template = parts.shipped_files()[name].decode()
    assert read(template + cells).spring.name == name
    filled = template + ",".join(cell or "0" for cell in cells.split(","))
    found = read(filled)
    assert not found.unused and not found.problems
    assert len(read_table(("t", filled.encode())).columns) <= len(quantities(found.spring))


def test_the_example_parts_are_sound():
    found = read(parts.shipped_files()["alcomex"].decode())
    assert list(found.parts["part_number"]) == ["DR3850", "DR2690"] and not found.problems


def stored(catalog):
    return [(each.name, each.parts) for each in parts.part_lists(catalog)]


def test_an_import_can_be_repeated_updated_and_removed(catalog):
    assert store(catalog, COMPRESSION) == ("list", "added")
    heading, first, second = COMPRESSION.splitlines()
    resaved = "\n".join([heading, second, first, first]).replace(",", ";")
    assert store(catalog, resaved, "copy.csv") == ("list", "unchanged")
    assert store(catalog, COMPRESSION + "C,SH,2,20,5,55,4.075,120,11") == ("list", "replaced")
    with pytest.raises(InputError, match="--replace"):
        store(catalog, TORSION)
    assert stored(catalog) == [("list", 3)]
    parts.remove_list(catalog, "list")
    assert stored(catalog) == []
    assert sqlite3.connect(catalog.path).execute("SELECT count(*) FROM parts").fetchone() == (0,)


def test_a_killed_import_leaves_the_old_list(catalog):
    store(catalog, COMPRESSION)
    script = f"""
import os
from sqlalchemy import Engine, event
from kb.catalog import open_catalog
from kb.parts import save_list
from kb.parts.reading import read_parts

@event.listens_for(Engine, "after_cursor_execute")
def die(connection, cursor, statement, *rest):
    if statement.startswith("INSERT INTO parts"):
        os._exit(9)

catalog = open_catalog({str(catalog.path)!r})
read = read_parts(("list.csv", {TORSION.encode()!r}), catalog.materials())
save_list(catalog, read, replace=True)
"""
    assert subprocess.run([sys.executable, "-c", script]).returncode == 9
    assert stored(catalog) == [("list", 2)]


def test_a_full_disk_leaves_the_old_list(catalog, monkeypatch):
    store(catalog, COMPRESSION)
    connect = connection.connect

    def cramped(path):
        opened = connect(path)
        opened.execute("PRAGMA max_page_count = 1")  # no more than it has
        return opened

    monkeypatch.setattr(connection, "connect", cramped)
    more = "".join(f"N{i},SH,2,20,5,50,4.075,120,11\n" for i in range(500))
    with pytest.raises(InputError, match="disk is full"):
        store(catalog, COMPRESSION + more)
    assert stored(catalog) == [("list", 2)]


def test_writers_at_once(catalog):
    jobs = [(COMPRESSION, "a.csv"), (COMPRESSION, "a.csv"), (TORSION, "b.csv"), (SPIRAL, "c.csv")]
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda job: store(catalog, *job), jobs))
    assert stored(catalog) == [("a", 2), ("b", 1), ("c", 1)]
