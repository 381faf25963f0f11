"""Each law's exponent, against a fit over designs sized under the law's assumptions."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from benchmarks.dense import spread_of_requirements
from designers.families import load_family
from designers.laws import Strength
from designers.requirement import Duty, Requirement
from kb.request import resolve
from kb.sweep import with_value
from tests.support import material, problem_for

STATIC = Duty(cycles=1000, safety_factor=1, one_way=True)
B = -0.145  # music wire's
COUNTS = np.array([1, 2, 4, 8])
SCALES = np.array([1.0, 2.0, 4.0])
DISCS = ["spiral", "spoked-hinged", "cantilever-flexure", "leaf-cam", "progressive-flexure"]


def slope(x, y):
    return np.polyfit(np.log(x), np.log(y), 1)[0]


def coil(family_id, requirement, **pins):
    """The active coils' mass, volume and height, with wire in any size."""
    family = load_family(family_id)
    wire = replace(material("music-wire"), stock_sizes=tuple(np.geomspace(0.3e-3, 6.5e-3, 1500)))
    found = family.size(replace(problem_for(family, requirement, **pins), materials=(wire,)))
    assert found.feasible
    d, mean, coils = (
        found.parameters[n] for n in ("wire_diameter", "mean_diameter", "active_coils")
    )
    return found.count * coils * mean * d * d, found.count * coils * d * (mean + d) ** 2, coils * d


COILS = {
    "helical-compression": (Requirement(250, 0.03, straight=True, duty=STATIC), 2),
    "helical-torsion": (Requirement(8, 6.0, duty=STATIC), 3),
}


@pytest.mark.parametrize("family", COILS)
def test_coils_in_parallel(family):
    need, exponent = COILS[family][0], B
    if need.straight:  # the law limits the stress at full load, as the check for a long life does
        need, wires = replace(need, duty=replace(STATIC, cycles=1e7)), np.array([1.2e-3, 4e-3])
        wire = material("music-wire")
        exponent = slope(wires, wire.strength("compression-wire", 1e7, reversing=False, size=wires))
    sized = [coil(family, need, count=count, spring_index=7) for count in COUNTS]
    law = load_family(family).law.parallel(COUNTS.astype(float), exponent, {})
    for real, ideal in zip(np.transpose(sized), (law.mass, law.volume, law.height), strict=True):
        assert slope(COUNTS, real) == approx(slope(COUNTS, ideal), abs=0.01)


@pytest.mark.parametrize("family", COILS)
def test_coils_of_one_shape_in_many_sizes(family):
    base, power = COILS[family]
    # The load that a wire of each size carries, and the travel at which its coils are as many.
    needs = [
        replace(base, load=base.load * s ** (power + B), travel=base.travel * s ** (3 - power + B))
        for s in 1 / SCALES
    ]
    masses, volumes, _ = np.transpose(
        [coil(family, each, count=1, spring_index=7) for each in needs]
    )
    law, sizes = load_family(family).law, np.array([1e-3, 1e-2])
    ideal = law.by_mass(sizes, Strength(1e9, B), material("music-wire"))
    energies = [each.energy for each in needs]
    assert slope(masses, energies) == approx(slope(sizes, ideal), abs=0.01)
    assert slope(volumes, energies) == approx(1 + 2 * B / 3, abs=0.01)  # closed up


def any_size(material_id):
    return replace(material(material_id), min_size=0.0, max_size=math.inf)


def big_enough(family):
    """So large that no least feature or wall matters, as the laws assume."""
    load = {"torque": 100, "deflection": 8}
    if family.why_not(Requirement(1, 1)):
        load = {"polynomial": "4,0.5,0.08", "deflection": 8}
    making = {"min_feature": 0.01, "min_gap": 0.01, "max_aspect": 1000}
    return resolve({**load, **making, "by": "volume"}).requirement


@pytest.mark.parametrize("family_id", [*DISCS, "torsion-bar"])
def test_without_a_size_effect_energy_grows_as_mass_and_as_volume(family_id):
    family = load_family(family_id)
    base, steel = big_enough(family), any_size("ss420")
    needs = [with_value(base, "torque", base.load * scale**3) for scale in SCALES]
    sized = [
        family.size(replace(problem_for(family, e, count=1), materials=(steel,))) for e in needs
    ]
    assert all(each.feasible for each in sized)
    energies = [each.energy for each in sized]
    assert slope([each.spring_mass for each in sized], energies) == approx(1, abs=0.05)
    assert slope([each.volume for each in sized], energies) == approx(1, abs=0.05)


@pytest.mark.parametrize("family_id", [*DISCS, "torsion-bar"])
def test_without_a_size_effect_parallel_springs_save_no_metal(family_id):
    family = load_family(family_id)
    need, steel = replace(big_enough(family), objective="mass"), any_size("ss420")
    pins = {"arms": 1} if family_id == "spiral" else {}  # a disc's spring mass includes its rim
    if (
        family_id == "torsion-bar"
    ):  # solid and slender, so that standing in a ring barely bends them
        need, pins = replace(need, travel=1.0), {"inner_diameter": 0.0}
    sized = [
        family.size(replace(problem_for(family, need, count=int(n), **pins), materials=(steel,)))
        for n in COUNTS[:3]
    ]
    assert all(each.feasible for each in sized)
    assert slope(COUNTS[:3], [each.spring_mass for each in sized]) == approx(0, abs=0.05)


@pytest.mark.parametrize("family_id", [*DISCS[:-1], "torsion-bar"])
def test_no_design_beats_its_law(family_id):
    family, fitting = load_family(family_id), 0
    for need in spread_of_requirements(12, seed=3):
        found = family.size(problem_for(family, replace(need, objective="volume")))
        if found.feasible:
            fitting += 1
            strength = Strength(found.allowable)
            assert found.energy <= family.law.by_mass(found.spring_mass, strength, found.material)
            assert found.energy <= family.law.by_volume(found.volume, strength, found.material)
    assert fitting
