import math

import numpy as np
import pytest

from designers.errors import InputError
from kb import parts
from kb.request import resolve
from tests.files.lists import COMPRESSION, SPIRAL, TORSION, store


def find(catalog, options=None, **inputs):
    requirement = resolve({"cycles": 1000} | inputs).requirement
    return parts.find_parts(catalog, requirement, **(options or {}))


def named(choices):
    return [(each.part_number, each.count) for each in choices]


def test_nothing_is_stored(catalog):
    assert find(catalog, force=100, stroke=25) == ()


def test_singly_or_in_parallel_within_rate_load_and_limits(catalog):
    store(catalog, COMPRESSION)
    single, several = find(catalog, force=100, stroke=25)
    assert named([single, several]) == [("A", 1), ("B", 4)]
    assert single.mass == single.spring_mass == pytest.approx(0.01085)
    assert several.mass > several.spring_mass == pytest.approx(4 * 0.002324)
    assert single.rate_error == pytest.approx(4.075 / 4 - 1)
    assert named(find(catalog, force=125, stiffness=4)) == [("B", 4)]
    assert named(find(catalog, force=100, stroke=25, max_diameter=22)) == [("A", 1)]
    assert named(find(catalog, {"count": 4}, force=100, stroke=25)) == [("B", 4)]
    assert not find(catalog, {"rate_tolerance": 0.01}, force=100, stroke=25)
    assert not find(catalog, force=100, stroke=25, safety_factor=2)


def test_a_stiffer_part_says_where_to_stop(catalog):
    store(catalog, COMPRESSION)
    (part,) = find(catalog, force=100, stroke=25, max_count=1)
    rated = 100 / part.load_use
    assert not any("Stop it" in note for note in part.notes)
    (part,) = find(catalog, force=rated, stiffness=4.075 / 1.08, max_count=1)
    assert any("93 % of the travel" in note and "108 %" in note for note in part.notes)


def test_life_by_the_strength_model(catalog):
    store(catalog, COMPRESSION)
    # 506 − 175·log₁₀2 = 453.3 MPa, over 1.2, K = 1.145 and 8D/(πd³) = 6.366/mm², is 51.8 N.
    endless = {"stiffness": 4, "cycles": "infinite", "max_count": 1}
    assert find(catalog, force=51.5, **endless)
    assert not find(catalog, force=52.1, **endless)


def test_life_by_the_dynamic_columns(catalog):
    heading, first, _ = COMPRESSION.splitlines()
    store(catalog, f"{heading},Fndyn (N),shdyn (mm)\n{first},70,10\n")
    assert find(catalog, force=40.7, stiffness=4, cycles=1e7)
    assert not find(catalog, force=40.8, stiffness=4, cycles=1e7)
    assert find(catalog, force=70, stiffness=4, cycles=1e4)
    assert not find(catalog, force=71, stiffness=4, cycles=1e4)


def test_an_unknown_material_is_offered_for_static_loads_only(catalog):
    store(catalog, COMPRESSION.replace("EN 10270-1", "Phosphor bronze"))
    assert find(catalog, force=10, stiffness=4)
    assert not find(catalog, force=10, stiffness=4, cycles=1e5)


def test_a_part_that_contradicts_itself_is_not_offered(catalog):
    store(catalog, COMPRESSION + "C,SH,2,20,5,50,8,120,11\n")
    assert not find(catalog, force=100, stiffness=8, max_count=1)


def test_a_lever_gives_the_torque_at_the_deflection(catalog):
    store(catalog, COMPRESSION)
    choice = find(catalog, torque=10, deflection=10)[0]
    angle, radius = math.radians(10), choice.lever_radius
    force = choice.figures["rate"][0] * 2 * radius * math.sin(angle / 2)
    assert choice.count * force * radius * math.cos(angle / 2) == pytest.approx(10)
    assert force <= choice.figures["rated_load"][0]
    assert choice.sets == 2 and {"hub", "lever"} <= {item.name for item in choice.hardware}
    assert find(catalog, torque=10, deflection=10, one_way=True)[0].sets == 1


@pytest.mark.parametrize(("text", "rate", "sets"), [(TORSION, 4.494, 2), (SPIRAL, 4.239, 1)])
def test_torsion_and_spiral_parts(catalog, text, rate, sets):
    store(catalog, text)
    (choice,) = find(catalog, torque=1.0, stiffness=f"{2 * rate} Nmm/deg")
    assert (choice.count, choice.sets) == (2, sets)
    assert choice.rate_error == pytest.approx(0, abs=1e-9)
    assert choice.mass > choice.spring_mass
    assert choice.diameter > choice.figures["outer_diameter"][0]
    assert not find(catalog, torque=2.5, stiffness=f"{2 * rate} Nmm/deg")
    assert not find(catalog, force=1, stiffness=f"{rate * 57.3 / 1000} N/m")


def test_a_curve_is_served_only_within_its_tolerance(catalog):
    store(catalog, COMPRESSION)
    assert find(catalog, polynomial="1,0.01", deflection=10)
    assert not find(catalog, polynomial="1,0.1", deflection=10)


def test_the_nearest_say_what_they_miss(catalog):
    store(catalog, COMPRESSION)
    requirement = resolve({"force": 100, "stroke": 25, "cycles": 1, "max_diameter": 20}).requirement
    (missed,) = parts.nearest_parts(catalog, requirement)[0].violations
    assert (missed.limit, missed.needed) == ("max_diameter", pytest.approx(0.022))


def test_the_fit_recovers_a_law_from_under_rated_parts(catalog):
    rng = np.random.default_rng(0)
    rows = []
    for step, wire in enumerate(np.geomspace(0.5, 8, 15)):
        best = 0.7 if step % 4 == 1 else 1.0  # at some sizes no part reaches the limit
        for share in (best, *rng.uniform(0.2, best, 10)):
            force = share * 250 * (wire / 1000) ** -0.22 * math.pi * wire**2 / (8 * 8)
            rows.append(f"P{len(rows)},{wire},{8 * wire},5,{40 * wire},{force}")
    store(catalog, "Part,d (mm),D (mm),n,L0 (mm),Fn (N)\n" + "\n".join(rows))
    fit = parts.fit_list(catalog)
    assert (fit.law.a, fit.law.b, fit.law.r_squared) == pytest.approx((250e6, -0.22, 1))
    for _ in range(2):
        parts.save_law(catalog, fit.law)
    assert parts.fitted_laws(catalog) == (fit.law,)
    parts.remove_list(catalog, "list")
    assert parts.fitted_laws(catalog) == ()


def test_no_fit_to_loads_that_were_derived(catalog):
    rows = "".join(f"P{d},{d},{8 * d},5,{40 * d}\n" for d in (1, 2, 4, 8))
    store(catalog, "Part,d (mm),D (mm),n,L0 (mm)\n" + rows)
    with pytest.raises(InputError, match="rated loads for 0 sizes"):
        parts.fit_list(catalog)
