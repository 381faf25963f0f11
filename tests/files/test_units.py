import math
import subprocess
import sys
from typing import get_args

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from designers.candidate import Unit
from designers.errors import InputError
from kb import units
from kb.units.kinds import MEASURES
from kb.units.registry import ratio
from kb.units.spelling import _SPELLINGS, terms_of

DEGREE = math.pi / 180
# Conversion factors to seven digits: lbf 4.448222 N, lbf·in 0.1129848 N·m, lbf·ft 1.355818 N·m.
TYPED = {
    "torque": {
        30: ["30", 30, "30Nm", "30 N·m", "30 N m", "30 N-m", "30 N.m", "30 nm", "30 NM", "30 N⋅m",
             "3e4 N·mm", "30000Nmm", "30 000 mNm", "3000 Ncm", "0.03 kNm", "30 newton metres",
             "３０ Ｎｍ", "30\u00a0N*m", "±30 Nm"],
        0.1129848: ["1 lbf*in", "1 in-lb", "1 in.lbs.", "1 inlb", "16 oz-in", "1 inch-pounds"],
        1.355818: ["1 ft-lb", "1 lb-ft", "1 ftlbs", "1 lbf·ft"],
        0.0980665: ["1 kgf·cm", "1 kg-cm", "1 kgcm", "1000 gf cm"],
        -2: ["−2 Nm"],
    },
    "angle": {
        12 * DEGREE: ["12", "12°", "12º", "12deg", "12 degrees", "12 Grad", "720 arcmin"],
        0.2: ["0.2 rad", ".2rad", "0,200 rad", "200 mrad"],
        math.pi: ["0.5 turns", "1/2 rev", "½ turn"],
    },
    "stiffness": {
        150: ["150", "150 Nm/rad", "150 N·m·rad⁻¹", "150 Nm per rad"],
        1.5 / DEGREE: ["1.5 Nm/deg", "1.5Nm/°", "1500 N·mm/°", "540 Nm/360°"],
    },
    "linear_stiffness": {5e3: ["5", "5 N/mm", "5 kN/m"], 175.1268: ["1 lbf/in", "1 lbs./in."]},
    "force": {1021: ["1021", "1 021 N", "1,021.0 N", "1.021,0 N", "1.021 kN"], 4.448222: ["1 lb"]},
    "mass": {0.15: ["150", "150g", "0.15 kg"], 0.4535924: ["1 lb", "16 oz"]},
    "length": {0.0125: ["12,5 mm", "Ø12.5", "12500 µm"], 0.0381: ['1.5"', "1 1/2 in", "1½″"]},
    "volume": {4e-5: ["40", "40cc", "40cm3", "40 cm³", "40 cm^3", "40 cm**3", "40 mL", "0.04 l"]},
    "stress": {9e8: ["900", "900 N/mm²", "0.9 GPa", "900 mpa"], 6.894757e6: ["1 ksi", "1000psi"]},
    "density": {7850: ["7850", "7.85 g/cm³", "7.85 g/cc", "7.85 kg/dm3"]},
    "frequency": {10: ["10", "10 Hz", "62.83185 rad/s", "600 rpm"]},
    "inertia": {0.01: ["0.01", "100 kg·cm²", "0.01 kgm2"]},
    "number": {1e5: ["1e5", "10^5", "10⁵", "1×10⁵", "100k", "100,000", "100 000 cycles", "0.1M"]},
    "share": {0.05: ["5%", "5 %", "0.05", 0.05, "5"]},
}  # fmt: skip


@pytest.mark.parametrize("kind", TYPED)
def test_quantities_as_typed(kind):
    for expected, spellings in TYPED[kind].items():
        for typed in spellings:
            assert units.parse(typed, kind, "x") == pytest.approx(expected, rel=1e-6), typed


@pytest.mark.parametrize(
    ("typed", "kind", "said"),
    [
        ("1,021 N", "force", "1021 or 1.021"),
        ("30 Nm", "stiffness", "is a torque"),
        ("30 Nm/rad", "torque", "is a rotary stiffness"),
        ("30 J", "torque", "is an energy"),
        ("30 kg", "torque", "is a mass"),
        ("5 kg", "force", "is a mass"),
        ("30 nm", "length", "is a torque"),
        ("12%", "angle", "is a percentage"),
        ("2 rad", "number", "is an angle"),
        ("1", "share", "1% or 100%"),
        (1, "share", "1% or 100%"),
        ("3 MNm", "torque", "not understood"),
        ("30 bananas", "torque", "bananas"),
        ("10-20 Nm", "torque", "not understood"),
        ("2*15 Nm", "torque", "not understood"),
        ("1.2.3", "torque", "not a number"),
        ("1/0", "torque", "not understood"),
        ("9**9**9", "torque", "not a number"),
        ("10^9^9", "number", "not a number"),
        ("__import__('os')", "torque", "not a number"),
        ("1" * 10_000, "torque", "too long"),
        ("", "torque", "not a number"),
        ("nan", "torque", "not a number"),
        ("1e999", "torque", "not a finite"),
        (math.nan, "torque", "not a finite"),
        (10**400, "torque", "not a finite"),
        (True, "torque", "not a number"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_refusals_name_the_field_and_the_cause(typed, kind, said):
    with pytest.raises(InputError, match=said) as caught:
        units.parse(typed, kind, "field")
    assert caught.value.field == "field"


@settings(max_examples=300, derandomize=True, deadline=None)
@given(st.text("0123456789.,eE-+*/^ ²³°%Nmkginlb()", max_size=12), st.sampled_from(list(MEASURES)))
def test_any_text_is_a_finite_number_or_a_refusal(text, kind):
    try:
        assert math.isfinite(units.parse(text, kind, "x"))
    except InputError as error:
        assert error.field == "x"


def test_every_spelled_unit_is_defined():
    assert all(ratio(((name, 1),), ((name, 1),)) == 1 for name in _SPELLINGS)


def test_shown_units_agree_with_the_registry():
    for kind, measure in MEASURES.items():
        if measure.base and kind != "energy":
            for shown in (measure.si, measure.us):
                size = ratio(terms_of(shown.label), terms_of(measure.base))
                assert size == pytest.approx(shown.size, rel=1e-12), shown


@pytest.mark.parametrize("system", ["si", "us"])
def test_what_is_shown_reads_back(system):
    for unit in get_args(Unit):
        for value in (3.21e-9, 0.01234, 1.021, 1021.0, 9.996, 4.56e8):
            read = units.parse(units.show(value, unit, system), units.KIND_OF_UNIT[unit], "x")
            assert read == pytest.approx(value, rel=3e-3)


def test_sensible_digits():
    assert units.show(0.07412, "m") == "74.1 mm"
    assert units.show(12 * DEGREE, "rad") == "12°"
    assert units.show(143.239, "Nm_per_rad") == "143.2 N·m/rad"
    assert units.show(30, "Nm", "us") == "266 lbf·in"
    assert units.show(1e5, "") == "100000"
    assert units.show_range(147, 153, "Nm_per_rad") == "147 to 153 N·m/rad"
    assert units.show(0.060004, "m", digits=5) == "60.004 mm"


def test_the_usual_units_do_not_import_pint():
    code = (
        "import sys; from kb.units import parse; parse('30 Nm', 'torque', '');"
        "parse('12deg', 'angle', ''); parse('60cm3', 'volume', ''); sys.exit('pint' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
