import io

import pytest
from openpyxl import Workbook

from designers.errors import InputError
from kb.own import MATERIALS
from kb.own.material_file import TEMPLATE, import_materials

CLEAN = (
    "name,forms,E (GPa),G (GPa),density (g/cm3),yield (MPa),tensile strength Rm (MPa),"
    "fatigue strength (MPa),fatigue cycles\n"
    "Ti für Federn,plate bar,114,44,4.43,830,900,510,1e7\n"
    "1.4310,strip,185,70.5,7.9,1250,1500,,\n"
)
UNITS_ROW = (
    "Our alloys\n\nName\tForms\tYoung's modulus\tShear modulus\tDensity\tRp0.2\tUTS\t"
    "Endurance limit\tFatigue life\n\t\tN/mm²\tGPa\tkg/m³\tMPa\tGPa\tMPa\t\n"
    "Ti für Federn\tPlate, Bar\t114000\t44\t4430\t830\t0.9\t510\t10000000\n"
    "1.4310\tstrip\t185000\t70.5\t7900\t1250\t1.5\t-\tn/a\n"
)


def workbook():
    book, stream = Workbook(), io.BytesIO()
    book.active.append(CLEAN.splitlines()[0].split(","))
    book.active.append(["Ti für Federn", "plate bar", 114, 44, 4.43, 830, 900, 510, 1e7])
    book.active.append(["1.4310", "strip", 185, 70.5, 7.9, 1250, 1500])
    book.save(stream)
    return stream.getvalue()


def load(catalog, content, **options):
    content = content.encode() if isinstance(content, str) else content
    return import_materials(catalog, ("m", content), **options)


GERMAN = CLEAN.replace(",", ";").replace("4.43;", "4,43;").replace("70.5;7.9", "70,5;7,9")


@pytest.mark.parametrize(
    "content",
    [CLEAN, CLEAN.encode("utf-16"), GERMAN.encode("cp1252"), UNITS_ROW, workbook()],
    ids=["clean", "utf-16", "german", "row of units", "workbook"],
)
def test_however_it_was_saved(catalog, content):
    assert load(catalog, content).added == ("ti-für-federn", "1.4310")
    assert [
        (m.name, m.youngs_modulus, m.shear_modulus, m.density, m.tensile.a, m.fatigue_strength)
        for m in catalog.materials()[-2:]
    ] == [
        ("Ti für Federn", 114e9, 44e9, 4430, 900e6, 510e6),
        ("1.4310", 185e9, 70.5e9, 7900, 1500e6, None),
    ]


def test_a_wrapped_name_in_any_script(catalog):
    assert load(catalog, CLEAN.replace("Ti für Federn", '"Титан\nВТ6"')).added[0] == "титан-вт6"


def test_an_import_can_be_repeated_and_replaces_only_when_asked(catalog):
    load(catalog, CLEAN)
    assert load(catalog, CLEAN).unchanged == ("ti-für-federn", "1.4310")
    with pytest.raises(InputError, match="other values"):
        load(catalog, CLEAN.replace("830", "820"))
    assert load(catalog, CLEAN.replace("830", "820"), replace=True).replaced == ("ti-für-federn",)
    assert MATERIALS.rows(catalog)["ti-für-federn"]["yield_strength_Pa"] == 820e6


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("1250", "1600", "line 3 .* above the tensile"),
        ("1250", "high", "line 3 .* not a number"),
        ("yield (MPa)", "yield", "no unit"),
        ("E (GPa)", "E (MPa)", "reads as 0.114 GPa"),
        ("fatigue strength", "fatigue strenght", "Did you mean 'fatigue strength'"),
        ("G (GPa)", "Young's modulus (GPa)", "both"),
        ("name,", "what,", "no column headed"),
        ("1.4310", "Ti für Federn", "twice"),
    ],
)
def test_a_fault_is_named_and_nothing_is_added(catalog, old, new, cause):
    with pytest.raises(InputError, match=cause):
        load(catalog, CLEAN.replace(old, new))
    assert MATERIALS.rows(catalog) == {}


def test_the_template_imports_and_unread_columns_are_named(run, tmp_path):
    head, row = TEMPLATE.splitlines()
    (tmp_path / "m.csv").write_text(f"{head},price\n{row},80\n")
    result = run("catalog", "material", "import", tmp_path / "m.csv", "--json")
    assert result["added"] == ["my-titanium"]
    assert result["notes"] == ["Not read: 'price'."]
