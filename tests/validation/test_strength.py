"""The strength and life model against figures worked by hand from its published rules, in MPa."""

from dataclasses import replace

import numpy as np
import pytest

from designers.requirement import Duty
from tests.support import material, seeded_catalog

LOADINGS = {
    "wire": ("compression-wire", "torsion-wire"),
    "strip": ("spiral-strip",),
    "plate": ("bending",),
    "bar": ("torsion",),
}


def survived(name, loading, cycles, reversing=False, millimetres=1.0):
    size = millimetres / 1e3
    return material(name).strength(loading, cycles, reversing=reversing, size=size) / 1e6


def near(value):
    return pytest.approx(value, abs=0.6)  # the figures are rounded to 1 MPa


@pytest.mark.parametrize(
    ("name", "loading", "limit"),
    [
        ("ss420", "bending", 1310),
        ("ss420", "torsion", 756),  # 0.577 × yield
        ("ss420", "spiral-strip", 1290),  # 0.75 × 1720
        ("en10270-1-sh", "compression-wire", 1243),  # 0.56 × 2220
        ("en10270-1-sh", "torsion-wire", 1554),  # 0.70 × 2220
    ],
)
def test_static_limits_hold_to_a_thousand_cycles(name, loading, limit):
    assert survived(name, loading, 1) == near(limit)
    assert survived(name, loading, 1e3, reversing=True) == near(limit)


@pytest.mark.parametrize(
    ("name", "millimetres", "tensile"),
    [
        ("en10270-1-sh", 0.28, 2660),  # capped
        ("en10270-1-sh", 10, 1400),
        ("en10270-3-1.4310", 2, 1700),
        ("en10270-3-1.4310", 5, 1450),
        ("music-wire", 2, 2000),  # 2211/2^0.145
        ("chrome-silicon", 5, 1659),  # 1974/5^0.108
    ],
)
def test_wire_tensile_strength(name, millimetres, tensile):
    assert material(name).tensile.at(millimetres / 1e3) / 1e6 == near(tensile)


def test_the_design_stress_of_bons_et_al():
    assert survived("ss420", "bending", 1e5, reversing=True) == near(912)


def test_steel_levels_off_at_half_its_strength_and_at_most_700():
    for cycles in (1e6, 1e9):
        assert survived("ss420", "bending", cycles, reversing=True) == near(700)
        assert survived("60si2mn", "bending", cycles, reversing=True) == near(637)


def test_other_metals_pass_through_their_tabled_point():
    assert survived("ti-6al-4v", "bending", 1e7, reversing=True) == near(510)
    assert survived("ti-6al-4v", "bending", 1e9, reversing=True) == near(510)
    assert survived("al7075-t6", "bending", 5e8, reversing=True) == near(158)
    # No plateau: a decade more takes (158/514.8)^(1/5.699) = 0.813 of it.
    assert survived("al7075-t6", "bending", 5e9, reversing=True) == near(128)


def test_zero_to_peak_follows_goodman_and_shear_von_mises():
    assert survived("ss420", "bending", 1e6) == near(995)  # 2/(1/700 + 1/1720)
    assert survived("ss420", "torsion", 1e6) == near(574)
    assert survived("ss420", "torsion", 1e6, reversing=True) == near(404)


def test_compression_wire_falls_to_its_endurance_at_ten_million_cycles():
    assert survived("en10270-1-sh", "compression-wire", 1e7) == near(506)
    assert survived("en10270-1-sh", "compression-wire", 1e9, millimetres=10) == near(331)
    assert survived("en10270-1-sh", "compression-wire", 1e5) == near(793)  # √(1243.2 × 506)
    assert survived("en10270-3-1.4310", "compression-wire", 1e7) == near(433)  # × 1900/2220
    peened = replace(material("en10270-1-sh"), peened=True)
    assert peened.strength("compression-wire", 1e7, reversing=False, size=0.01) / 1e6 == near(408)


def test_allowable_is_strength_over_the_safety_factor_unless_set_outright():
    steel = material("ss420")
    assert steel.allowable("bending", Duty(), reversing=True) / 1e6 == near(760)
    assert steel.allowable("bending", Duty(design_stress=912e6), reversing=True) == 912e6


def test_strength_never_rises_with_life_or_reversal_nor_passes_the_static_limit():
    lives = np.geomspace(1, 1e10, 31)
    for each in seeded_catalog().materials():
        size = np.sqrt(each.min_size * each.max_size)
        for loading in (name for form in each.forms for name in LOADINGS[form]):
            one_way, both = (
                np.array([each.strength(loading, n, reversing=way, size=size) for n in lives])
                for way in (False, True)
            )
            assert (np.diff(one_way) <= 0).all() and (np.diff(both) <= 0).all()
            assert (both > 0).all() and (both <= one_way).all()
            assert one_way[0] == each.static_strength(loading, size)
