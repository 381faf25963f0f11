"""The serpentine centre line: the gentlest that is soft enough, balanced and clear of the next."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.optimize import minimize

from designers.flexure.beam import MOST_LEAN, Beam, BeamModel, facing_stations, gaps, poses
from scaling.arrays import Array

MOST_BEND = 0.6
# In root widths. The poses here are approximate; the outline itself is checked later.
_GAP_MARGIN = 0.008
# Half-waves of each start, and its control points. Fewer waves bend less, but need more room.
_STARTS = ((2, 8), (3, 12), (4, 14))
_STEP = 1e-6
_COST_SCALE = 30.0  # SLSQP starts from a unit Hessian
_SLACK = 2e-3
_WORTHWHILE = 5e-4 * _COST_SCALE
_PATIENCE = 25  # trial points


@dataclass(frozen=True, eq=False)
class Winding:
    leans: Array  # the spline's coefficients
    cost: float
    crowded: bool  # the gap holds it back, so more waves may do better


def best_winding(
    model: BeamModel, deflection: float, control_points: int | None = None
) -> Winding | None:
    """The best of a few fixed starts, or None if none can be drawn."""
    best = None
    for half_waves, usual in _STARTS:
        count = control_points or usual
        if half_waves > count:
            break
        found = refine(model, deflection, _sine(model, deflection, half_waves, count))
        if best and (not found or found.cost > best.cost):
            break
        best = found
        if best and not best.crowded:
            break
    return best


def _sine(model: BeamModel, deflection: float, half_waves: int, control_points: int) -> Array:
    """Leans on a sine, with about the amplitude that gives `deflection`."""
    count = control_points + 1  # one is spent on bringing the line back to the root
    shape = np.sin((half_waves + 1) * np.pi * (np.arange(count) + 0.75) / (count + 0.25))
    shape -= shape.mean()
    shape /= np.abs(shape).max()
    amplitudes = np.linspace(0.0, 1.0, 21)
    reached = model.wound(amplitudes[:, None] * shape).deflection
    amplitude = np.interp(deflection, np.maximum.accumulate(reached), amplitudes)
    return np.asarray(shape * max(amplitude, 0.05))


class _Settled(Exception):
    """The cost has stopped falling."""


def refine(model: BeamModel, deflection: float, start: Array) -> Winding | None:
    """The cheapest winding met on the way from `start` that keeps every constraint, if any."""
    basis = model.basis(len(start))
    steps = np.vstack([np.zeros(len(start)), _STEP * np.eye(len(start))])
    straight_area = model.straight().area
    best: Winding | None = None
    idle = 0

    @lru_cache(maxsize=2)
    def terms(leans: tuple[float, ...]) -> Array:
        """Rows for the point and a step along each axis; columns as `_terms` gives them."""
        nonlocal best, idle
        rows = _terms(model, model.beam((leans + steps) @ basis), deflection, straight_area)
        cost, errors, margin = float(rows[0, 0]), np.abs(rows[0, 1:4]), rows[0, 4:].min()
        idle += 1
        if max(errors.max(), -margin) < _SLACK and (not best or cost < best.cost - _WORTHWHILE):
            best, idle = Winding(np.array(leans), cost, crowded=margin < _SLACK), 0
        if idle > (_PATIENCE if best else 5 * _PATIENCE):
            raise _Settled
        return rows

    def function(columns: slice | int) -> dict[str, Callable[[Array], Array]]:
        def slopes(leans: Array) -> Array:
            values = terms(tuple(leans))[:, columns]
            return np.ascontiguousarray((values[1:] - values[0]).T / _STEP)

        return {"fun": lambda leans: terms(tuple(leans))[0, columns], "jac": slopes}

    with suppress(_Settled):
        minimize(
            x0=start,
            method="SLSQP",
            bounds=[(-1.5, 1.5)] * len(start),
            constraints=[
                {"type": "eq", **function(slice(1, 4))},
                {"type": "ineq", **function(slice(4, None))},
            ],
            options={"maxiter": 60, "ftol": 3e-4},
            **function(0),
        )
    return best


def _terms(model: BeamModel, beam: Beam, deflection: float, straight_area: float) -> Array:
    """The cost, three terms that must be zero, and margins that must not be negative."""
    spec = model.spec
    lines = poses(beam, spec.reversing)
    facing = facing_stations(lines[0], beam.half_width[0], spec.pitch)
    gap = gaps(lines, beam.half_width, spec.pitch, facing)[..., 2:-1]
    links = np.diff(beam.centre)
    root_width = 2 * beam.half_width[0, -1]
    # The inside of a bend is cut too, so its radius is at least half the least gap.
    most_bend = np.minimum(MOST_BEND, beam.half_width / (beam.half_width + spec.min_gap / 2))
    return np.column_stack(
        [
            _COST_SCALE * (beam.area / straight_area + (beam.bend * beam.bend).mean(axis=-1)),
            beam.deflection / deflection - 1,
            beam.radial_travel / deflection,
            10 * beam.centre[:, -1].imag / spec.length,
            (gap.reshape(len(gap), -1) - spec.min_gap - model.extra_gap) / root_width - _GAP_MARGIN,
            (most_bend - beam.bend)[:, 2::2],
            0.99 * MOST_LEAN - np.abs(links.imag / np.abs(links))[:, 1::2],
        ]
    )
