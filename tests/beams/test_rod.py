import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq
from scipy.special import ellipe, ellipeinc, ellipk, ellipkinc

from designers.beams import Clamp, NoEquilibrium, Pin, Rod, deflect, follow, tip_compliance


def line(start=0.0, end=1.0, count=101):
    return np.column_stack([np.linspace(start, end, count), np.zeros(count)])


def arc(sweep, count=201):
    angles = np.linspace(0, sweep, count)
    return np.column_stack([np.cos(angles), np.sin(angles)])


def elastica(load):
    """Tip slope, reach and deflection of a unit cantilever (Bisshopp and Drucker)."""

    def integrals(slope):
        m = (1 + np.sin(slope)) / 2
        start = np.arcsin(1 / np.sqrt(2 * m))
        return ellipk(m) - ellipkinc(start, m), ellipe(m) - ellipeinc(start, m)

    slope = brentq(lambda each: integrals(each)[0] - np.sqrt(load), 1e-6, np.pi / 2 - 1e-9)
    return slope, np.sqrt(2 * np.sin(slope) / load), 1 - 2 * integrals(slope)[1] / np.sqrt(load)


@pytest.mark.parametrize("load", [0.1, 1, 3, 10])
def test_cantilever_follows_the_elastica(load):
    state = deflect(Rod(line(), 1.0), (0, load))
    assert (state.rotations[-1], *state.points[-1]) == pytest.approx(elastica(load), rel=2e-4)


def test_error_falls_with_the_square_of_the_link_length():
    exact = elastica(3)[2]
    coarse, fine = (
        deflect(Rod(line(count=count), 1.0), (0, 3)).points[-1, 1] - exact for count in (21, 41)
    )
    assert coarse / fine == pytest.approx(4, rel=0.02)


def test_a_moment_rolls_it_into_two_full_circles():
    state = deflect(Rod(line(), 1.0), moment=4 * np.pi)
    assert state.points[-1] == pytest.approx([0, 0], abs=1e-9)
    assert state.energy == pytest.approx(8 * np.pi**2)


def test_quarter_ring_has_castiglianos_compliance():
    bending, axial, shear = 1.0, 30.0, 10.0
    compliance = tip_compliance(Rod(arc(np.pi / 2), bending, axial, shear))
    assert compliance[1, 1] == pytest.approx(np.pi / 4 * (1 + 1 / axial + 1 / shear), rel=1e-4)
    assert compliance[2, 2] == pytest.approx(np.pi / 2, rel=1e-4)
    assert compliance == pytest.approx(compliance.T)


def test_tapered_leaf_with_shear_and_a_soft_root():
    length, width, e, g, soft = 0.02, 0.01, 200e9, 80e9, 1e-3
    depths = np.linspace(3e-3, 0.5e-3, 201)
    rod = Rod.rectangular(line(0, length, 201), depths, width, e, g, root_compliance=soft)

    def per_length(z):
        depth = 0.5e-3 + 2.5e-3 * z / length
        return 12 * z**2 / (e * width * depth**3) + 1.2 / (g * width * depth)

    expected = quad(per_length, 0, length)[0] + soft * length**2
    assert deflect(rod, (0, 1)).points[-1, 1] == pytest.approx(expected, rel=2e-4)


def test_spokes_have_their_closed_form_rates():
    hub, span, angle = 0.6, 1.0, 1e-6
    rod = Rod(line(hub, hub + span), 1.0, 1e4)
    pinned, clamped = (follow(rod, end, [angle])[0].torque / angle for end in (Pin, Clamp))
    assert pinned == pytest.approx(3 * (hub + span) ** 2, rel=1e-3)
    assert clamped == pytest.approx(4 * (1 + 3 * hub + 3 * hub**2), rel=1e-3)


@pytest.mark.parametrize("end", [Pin, Clamp])
def test_work_done_is_the_energy_stored(end):
    rod = Rod(arc(4.0) * np.linspace(1, 2, 201)[:, None], 1.0, 300.0, 100.0, 0.1, 0.1)
    angles = np.linspace(-0.5, 0.5, 101)
    states = follow(rod, end, angles)
    torques = np.array([state.torque for state in states])
    assert np.trapezoid(torques[50:], angles[50:]) == pytest.approx(states[-1].energy, rel=1e-3)
    assert -np.trapezoid(torques[:51], angles[:51]) == pytest.approx(states[0].energy, rel=1e-3)


class Pushed:
    """An end of the caller's own: the tip is moved along y, and is free to slide and turn."""

    def __init__(self, advance):
        self.advance = advance

    def conditions(self, tip):
        return (tip.position.imag - self.advance, tip.force.real, tip.moment), np.eye(6)[[1, 3, 5]]


def test_a_pushed_tip_gives_back_the_elasticas_force():
    (state,) = follow(Rod(line(), 1.0), Pushed, [elastica(3)[2]])
    assert state.force == pytest.approx([0, 3], rel=5e-4, abs=1e-9)


def test_an_edge_is_carried_onto_a_concentric_arc():
    state = deflect(Rod(line(), 1.0), moment=2.0)
    edge = state.carry(line(count=37) + np.array([0, 0.05]))
    assert np.hypot(*(edge - [0, 0.5]).T) == pytest.approx(0.45, rel=2e-4)


def test_an_unreachable_end_is_refused():
    with pytest.raises(NoEquilibrium) as caught:
        follow(Rod(line(), 1.0), Pushed, [2.0])
    assert caught.value.reached == pytest.approx(1, abs=0.02)


def test_repeated_points_are_refused():
    with pytest.raises(ValueError, match="apart"):
        Rod(np.zeros((5, 2)), 1.0)
