import math
from dataclasses import replace

import numpy as np
import pytest
import shapely

from benchmarks.calibration.spoked import measured
from benchmarks.spoked import seeded_problem
from designers import fem, outline
from designers.beams import Clamp, Pin, Rod, follow
from designers.errors import DesignError, InputError
from designers.export.bundle import piece_mass
from designers.families.spoked_hinged import FAMILY, elements, fittings, frame, table
from designers.families.spoked_hinged.disc import Disc
from designers.families.spoked_hinged.layout import TOPOLOGIES, Layout, Topology, hub_ratio, widest
from designers.laws import Strength
from designers.plane import as_pairs
from designers.requirement import Limits, Requirement
from tests.support import material, problem_for, seeded_catalog

JOINT = Requirement(20.0, math.radians(6), limits=Limits(max_diameter=0.09))


def assert_keeps_its_promise(problem):
    need, sized = problem.requirement, FAMILY.size(problem)
    detail = FAMILY.detail(problem, verify=True)
    cut, checks = detail.candidate, {each.name: each for each in detail.checks}
    assert [each for each in detail.checks if not each.passed] == []
    assert cut.diameter <= sized.diameter * (1 + 1e-9)
    assert cut.feasible and 0.95 * sized.mass < cut.mass <= sized.mass
    assert checks["fe_stiffness"].value == pytest.approx(need.stiffness, rel=0.05)
    assert max(checks["fe_peak_stress"].value, cut.stress) <= 1.05 * cut.allowable
    assert detail.load[-1] == pytest.approx(need.load, rel=0.02)
    (shape,) = detail.parts[0].outlines
    assert shape.geom_type == "Polygon" and shape.is_valid
    assert sum(each.quantity * piece_mass(each) for each in detail.parts) == pytest.approx(
        cut.mass, rel=0.02
    )
    for angle in (detail.travel[0], 0.37 * need.travel, need.travel):
        bent = detail.pose(angle).shapes[-1].geometry
        assert bent.is_valid and bent.area == pytest.approx(shape.area, rel=0.01)
        across = 2 * np.hypot(*shapely.get_coordinates(bent).T).max()
        assert across <= sized.diameter * (1 + 1e-9)
        assert across <= cut.diameter * (1 + 1e-5)  # which is sampled through the stroke


@pytest.mark.parametrize(
    ("segments", "ends"), [(2, "hinged"), (3, "clamped"), (5, "hinged")], ids=str
)
def test_the_cut_disc_keeps_the_promise_of_its_size(segments, ends):
    assert_keeps_its_promise(problem_for(FAMILY, JOINT, spokes=4, segments=segments, ends=ends))


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(48))
def test_seeded_designs_keep_their_promise_or_give_the_reason(seed):
    problem = seeded_problem(seeded_catalog(), seed)
    missed = {each.limit for each in FAMILY.size(problem).violations}
    if not missed:
        assert_keeps_its_promise(problem)
    elif missed != {"max_length"}:
        with pytest.raises(DesignError, match="It misses"):
            FAMILY.detail(problem)


@pytest.mark.parametrize(
    ("topology", "angle"),
    [(Topology(4, 1, False), 0.03), (Topology(4, 4, False), 0.3), (Topology(6, 5, True), 0.2)],
)
def test_the_frame_agrees_with_the_large_deflection_rod(topology, angle):
    layout = Layout(topology, np.array([[0.3]]), np.array([[0.015]]))
    widths, bent = frame.tapered(layout, np.array([[angle]]), layout.width)
    rod = Rod.rectangular(as_pairs(layout.points[0]), widths[0], 1.0, 1.0, 1 / 2.6)
    states = follow(rod, Clamp if topology.clamped else Pin, [angle, -angle])
    # The rod's ends are rigid here, which is worth up to 1 %.
    assert bent.force.ravel() == pytest.approx([complex(*each.force) for each in states], rel=0.015)


@pytest.mark.parametrize("index", range(0, len(TOPOLOGIES), 4))
def test_the_table_gives_the_frame_between_its_nodes(index):
    shape, rng = TOPOLOGIES[index], np.random.default_rng(index)
    odds, fill = rng.uniform(0.15, shape.most_odds, (4, 1)), rng.uniform(0.15, 1, (4, 1))
    place = (np.full((4, 1), index), np.full((4, 1), shape.most_odds), odds, fill)
    angle = table.look_up(*place, fill)[1] * rng.uniform(0.1, 0.9, (4, 1))
    hub = hub_ratio(odds, shape.span)
    exact = measured(Layout(shape, hub, fill * widest(hub, shape.span, shape.spread)), angle)
    found = table.look_up(*place, angle)[0]
    assert found.log_rate.ravel() == pytest.approx(exact.log_rate, abs=0.02)
    # Stress climbs steeply once the roots crowd, and there a straight line errs on the safe side.
    excess = found.log_strain.ravel() - exact.log_strain
    assert excess.min() > -0.02 and excess.max() < 0.05


def test_the_eye_factor_covers_a_pin_that_pushes_across_a_thin_neck():
    pin, radius = 4e-3, 4e-3
    neck = shapely.box(-0.01, -0.3e-3, 0, 0.3e-3)
    eye = outline.fillet_inside(outline.circle(radius) | neck, 0.7 * radius) - outline.circle(
        pin / 2
    )
    root = fem.Rigid(lambda x, y: x < -0.00999)
    plate = fem.Plate(fem.mesh_outline(outline.one_piece(eye)), 1e-3, material("ss420"), [root])
    # A close fit presses as the cosine of the angle from the load.
    angles = np.radians(np.arange(-80, 81, 20))
    forces = np.cos(angles) / (np.cos(angles) ** 2).sum()
    loads = [
        fem.EdgeForce(
            outline.sector(0, 0.51 * pin, at - math.radians(10), at + math.radians(10)),
            (force * math.cos(at), force * math.sin(at)),
        )
        for at, force in zip(angles + math.pi / 2, forces, strict=True)
    ]
    factor = plate.solve(*loads).peak(within=outline.circle(0.51 * pin)).stress * pin * 1e-3
    assert 0.85 * fittings.EYE_FACTOR < factor <= fittings.EYE_FACTOR


@pytest.mark.parametrize(
    "pins",
    [
        {"pin_radius": 0.04, "hub_radius": 0.012},
        {"thickness": 0.005, "count": 2},
        {"spoke_width": 0.0015, "spokes": 6},
    ],
    ids=str,
)
def test_pins_are_met_exactly_and_the_rest_is_still_sized(pins):
    sized = FAMILY.size(problem_for(FAMILY, replace(JOINT, limits=Limits()), **pins))
    assert sized.feasible
    assert {name: {"count": sized.count, **sized.parameters}[name] for name in pins} == pins
    assert sized.stiffness == pytest.approx(JOINT.stiffness, rel=0.02)


@pytest.mark.parametrize(
    ("pins", "mend"),
    [
        ({"spokes": 5.0}, "spokes: 5 is odd"),
        ({"segments": 4.0, "ends": "clamped"}, "Make it odd"),
        ({"segments": 7.0, "spokes": 12.0}, "42 or fewer"),
    ],
)
def test_a_layout_that_does_not_exist_is_refused_with_the_mend(pins, mend):
    with pytest.raises(InputError, match=mend):
        FAMILY.size(problem_for(FAMILY, JOINT, **pins))


def test_a_straight_pinned_spoke_is_refused_where_it_would_stretch():
    problem = problem_for(FAMILY, JOINT, segments=1, ends="hinged")
    assert {"nonlinearity", "deflection"} & {v.limit for v in FAMILY.size(problem).violations}
    with pytest.raises(DesignError, match="cannot be made"):
        FAMILY.detail(problem)


def test_the_shaft_leaves_the_bore_clear():
    sized = FAMILY.size(problem_for(FAMILY, replace(JOINT, limits=Limits(min_bore=0.05))))
    assert sized.feasible and sized.parameters["shaft_bore"] >= 0.05 * (1 - 1e-6)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("torque", [1e-4, 3.0, 1e5])
@pytest.mark.parametrize("degrees", [0.01, 20, 3600])
def test_any_requirement_has_a_finite_nearest_design_and_a_sketch(torque, degrees):
    problem = problem_for(FAMILY, Requirement(torque, math.radians(degrees)))
    sized = FAMILY.size(problem)
    assert 0 < sized.mass < math.inf and 0 < sized.volume < math.inf
    assert all(each.geometry.area > 0 for each in FAMILY.sketch(sized, problem).shapes)


def test_the_peak_in_a_tight_turn_settles_as_the_mesh_is_refined():
    # A kink in the edge would make it grow without end.
    problem = seeded_problem(seeded_catalog(), 14)
    detail = FAMILY.detail(problem)
    disc, (shape,) = Disc.of(detail.candidate), detail.parts[0].outlines
    hub, pin = fem.Rigid(disc.bore, turns=True), disc.pins[0]
    seats = [hub, fem.Rigid(elements.seat(disc, pin), (pin.real, pin.imag), turns=True)]
    plates = (elements.one_sector(disc, shape, problem.materials[0], seats, f) for f in (1, 2.5))
    default, fine = (each.solve(fem.RigidLoad(hub, 1.0)).peak().stress for each in plates)
    assert default == pytest.approx(fine, rel=0.025)


@pytest.mark.parametrize("shape", TOPOLOGIES)
def test_the_widest_spokes_fill_no_more_than_the_law_says(shape):
    hub = hub_ratio(np.geomspace(0.1, shape.most_odds, 25)[:, None], shape.span)
    width = widest(hub, shape.span, shape.spread)
    area = shape.spokes * Layout(shape, hub, width).stations[:, -1:] * width
    steel, stress = material("ss420"), Strength(1e9)
    stored = FAMILY.law.by_mass(area.max() * steel.density, stress, steel)
    assert stored <= FAMILY.law.by_volume(math.pi * shape.span**2, stress, steel)
