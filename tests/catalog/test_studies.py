import copy
import json

import pytest

from designers.errors import InputError
from kb import studies
from kb.own import MATERIALS
from kb.request import resolve
from kb.studies import rows
from kb.studies.inputs import inputs_of, settings_of
from tests.catalog.cases import AWKWARD_NAMES, TITANIUM, study
from tests.support import sample, seeded_catalog

CURVE = "angle (deg),torque (Nm)\n0,0\n1,5\n2,10.2\n3,15.5\n4,21\n"
NO_LOAD = {"torque": None, "deflection": None}
FLAGS = ("--torque", 30, "--deflection", 5, "--family", "torsion-bar")


@pytest.fixture(scope="module")
def record():
    made = study(seeded_catalog(), "Knie", "Größe", profile=("c.csv", CURVE.encode()), **NO_LOAD)
    return json.loads(json.dumps(studies.study_to_dict(made)))


def read(content):
    content = content if isinstance(content, bytes) else json.dumps(content).encode()
    return studies.read_study(("s.json", content))


@pytest.mark.parametrize(
    "inputs",
    [
        {"max_diameter": "3 in", "cycles": "infinite", "one_way": True, "by": "volume"},
        {"max_mass": "0.1 g"},
        {"force": 200, "stroke": 20, "family": ["helical-compression", "torsion-bar"], **NO_LOAD},
        {"polynomial": "5,0.1", "torque": None},
        {
            "torque_resolution": 0.02,
            "relative_resolution": "0.5%",
            "encoder_step": 0.02,
            "deflection": None,
        },
    ],
    ids=["settings", "nothing fits", "straight", "polynomial", "resolution"],
)
def test_a_study_survives_saving_export_and_rerun(catalog, inputs):
    made = study(catalog, notes="two\nlines", **inputs)
    studies.save(catalog, made)
    back = read(studies.study_to_dict(studies.load(catalog, "knee")))
    assert back == made
    assert resolve(inputs_of(back)) == made.query
    assert studies.compare(back, studies.rerun(catalog, back)).changes == ()


@pytest.mark.parametrize("name", ["desr_desired_dorsal.csv", "desr_measured_x33.csv"])
@pytest.mark.parametrize("one_way", [False, True])
def test_a_real_curve_survives_export(name, one_way):
    made = study(seeded_catalog(), profile=sample(name), one_way=one_way, **NO_LOAD)
    assert read(studies.study_to_dict(made)) == made


def test_inputs_are_rebuilt_where_the_typed_ones_are_of_no_use(catalog):
    made = study(catalog, polynomial="5,0.1", torque=None, max_mass="2 oz", curve_tolerance="1%")
    back = read(studies.study_to_dict(made) | {"inputs": {"profile": "a/local/file.csv"}})
    assert back.inputs == {}
    rebuilt = resolve(inputs_of(back)).requirement
    assert rebuilt.load == pytest.approx(5 * 5 + 0.1 * 25)
    assert rebuilt.limits.curve_tolerance == pytest.approx(0.01)
    assert rebuilt.limits.max_mass == pytest.approx(0.056699, rel=1e-5)


def test_every_setting_is_rebuilt():
    typed = {
        "torque": 3, "deflection": 4, "max_mass": 5, "max_volume": 6, "max_diameter": 70,
        "max_length": 8, "min_bore": 9, "curve_tolerance": "2%", "cycles": 1e7, "safety_factor": 2,
        "one_way": True, "design_stress": 500, "stress_basis": "nominal", "by": "length",
        "max_count": 3, "min_feature": 1, "min_gap": 2, "max_aspect": 9, "cut_tolerance": 0.1,
        "material": ["ss420"], "family": ["spiral"],
    }  # fmt: skip
    assert settings_of(resolve(typed)).keys() == typed.keys()
    assert resolve(settings_of(resolve(typed))) == resolve(typed)


def test_a_curve_outlives_its_file(run, tmp_path):
    file = tmp_path / "curve.csv"
    file.write_text(CURVE)
    saved = run("study", "save", "c", "--profile", file, "--family", "torsion-bar", "--json")
    file.unlink()
    assert str(tmp_path) not in json.dumps(saved)
    assert run("study", "rerun", "c", "--json")["changes"] == []


def test_a_rerun_names_the_value_that_moved(catalog):
    MATERIALS.add(catalog, TITANIUM)
    old = study(catalog, material=["my-ti"])
    MATERIALS.edit(catalog, "my-ti", {"density": "8860"})
    comparison = studies.compare(old, studies.rerun(catalog, old))
    assert rows.cause_rows(comparison, "si") == [
        {"Of": "my-ti", "What": "Density", "Before": "4430 kg/m³", "After": "8860 kg/m³"}
    ]
    mass = next(each for each in comparison.changes if each.key == "spring_mass_kg")
    assert mass.after == pytest.approx(2 * mass.before, rel=0.03)


def test_a_rerun_without_the_material(catalog):
    MATERIALS.add(catalog, TITANIUM)
    only, either = study(catalog, material="my-ti"), study(catalog, material=["my-ti", "ss420"])
    MATERIALS.remove(catalog, "my-ti")
    with pytest.raises(InputError, match="my-ti, which this catalog lacks"):
        studies.rerun(catalog, only)
    changes = studies.compare(either, studies.rerun(catalog, either)).changes
    assert ("my-ti", "included", False) in [
        (each.subject, each.key, each.after) for each in changes
    ]


def test_a_name_in_use_is_not_overwritten_unasked(catalog):
    first, second = study(catalog), study(catalog, torque=40)
    studies.save(catalog, first)
    studies.save(catalog, first)
    with pytest.raises(InputError, match="already a study"):
        studies.save(catalog, second)
    assert studies.load_all(catalog) == [first]
    studies.save(catalog, second, replace=True)
    assert studies.load_all(catalog) == [second]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-32"])
def test_a_file_however_it_was_saved(record, encoding):
    text = json.dumps(record, ensure_ascii=False, indent=1, sort_keys=True).replace("\n", "\r\n")
    assert read(text.encode(encoding)) == read(record)


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda text: b"", "not JSON"),
        (lambda text: text[:900].encode(), "cut short"),
        (lambda text: b"[]", "not a study"),
        (lambda text: b"[" * 100_000, "not a study"),
        (lambda text: b" " * 50_000_001, "over 50 MB"),
        (lambda text: text.encode("cp1252", "replace"), "Save it as UTF-8"),
        (
            lambda text: text.replace('"format_version": 1', '"format_version": 2').encode(),
            "Upgrade",
        ),
        (lambda text: text.replace('"name"', '"name": "x", "name"', 1).encode(), "twice"),
        (
            lambda text: text.replace('"cycles": 100000.0', '"cycles": NaN').encode(),
            "cycles is not",
        ),
        (lambda text: text.replace('"cycles": 100000.0', '"cycles": -1').encode(), "above zero"),
        (
            lambda text: text.replace('"max_mass_kg"', '"max_mass_g"').encode(),
            "max_mass_kg is miss",
        ),
        (lambda text: text.replace('"torque_Nm": 21.0', '"torque_Nm": 25').encode(), "curve must"),
        (lambda text: text.replace("Knie", "\\ud800").encode(), "name .* character"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(record, spoil, cause):
    with pytest.raises(InputError, match=f"s.json.*{cause}"):
        read(spoil(json.dumps(record, ensure_ascii=False)))


def places(value, path=()):
    """The path to every key, and to the first item of every list."""
    keys = value if isinstance(value, dict) else [0] if isinstance(value, list) and value else []
    for key in keys:
        yield (*path, key)
        yield from places(value[key], (*path, key))


@pytest.mark.parametrize(
    "wrong",
    [None, *(pytest.param(each, marks=pytest.mark.slow) for each in ("x", 0, -1.5, [], {}, [[1]]))],
    ids=repr,
)
def test_any_wrong_value_is_refused_or_harmless(record, wrong):
    small = record | {"materials": {"ss420": record["materials"]["ss420"]}}
    good, refused = read(small), 0
    for *parents, last in places(small):
        inner = spoilt = copy.deepcopy(small)
        for key in parents:
            inner = inner[key]
        inner[last] = wrong
        try:
            back = read(spoilt)
        except InputError:
            refused += 1
            continue
        comparison = studies.compare(good, back)
        for shown in (rows.asked, rows.outcome, rows.result_rows, rows.material_rows):
            shown(back, "us")
        for shown in (rows.summary, rows.pair_rows, rows.cause_rows, rows.detail_rows):
            shown(comparison, "si")
        inputs_of(back)
    assert refused > 30


@pytest.mark.parametrize("name", AWKWARD_NAMES[1:3])
def test_the_commands_keep_names_as_text(run, tmp_path, name):
    run("study", "save", name, *FLAGS)
    run("study", "note", name, name)
    assert run("study", "show", name).count(name) == 2
    run("study", "export", name, "--out", tmp_path / "s.json")
    run("study", "remove", name)
    run("study", "import", tmp_path / "s.json")
    (listed,) = run("study", "list", "--json")["studies"]
    assert listed["name"] == listed["notes"] == name


def test_comparing_two(run):
    run("study", "save", "a", *FLAGS)
    run("study", "save", "b", *FLAGS, "--max-mass", "0.1 g", status=1)
    changes = run("study", "compare", "a", "b", "--json")["changes"]
    assert [(each["key"], each["after"]) for each in changes if each["section"] != "results"] == [
        ("max_mass_kg", pytest.approx(1e-4))
    ]
    assert "After: nothing fits" in run("study", "compare", "a", "b")
    assert "Choose from: a, b" in run("study", "show", "c", status=2)


def test_an_export_never_overwrites_the_database(catalog, run):
    run("study", "save", "a", *FLAGS)
    run("study", "export", "a", "--out", catalog.path, status=2)
    assert studies.load(catalog, "a")
