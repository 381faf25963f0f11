"""How good a design is: its objective, and how far it misses anything."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from designers.requirement import RATE_TOLERANCE, Objective
from designers.search.model import Bound, Cases, Sizing, at_most, use_of_floor
from scaling.arrays import Array, Values

ROUNDING = 1e-10  # a limit met in closed form is met
PIN_TOLERANCE = 0.002
NO_DESIGN = 1e9
_DIMENSIONS = slice(2, 4)  # diameter and length, among `user_limits`
# The user's limits give way before those of making.
_MAKING_WEIGHT = 10.0
# Among designs that tie on the objective, the smaller or lighter one wins.
_TIE_BREAK = 0.002
# With pins, the rate may drift inside its tolerance, but not merely to save mass.
_RATE_PULL = 3.0


def measures(sizing: Sizing) -> dict[Objective, Values]:
    return {
        "mass": sum(sizing.hardware.values(), sizing.spring_mass),
        "volume": np.pi / 4 * sizing.diameter * sizing.diameter * sizing.length,
        "diameter": sizing.diameter,
        "length": sizing.length,
    }


def user_limits(cases: Cases, sizing: Sizing, size: Mapping[Objective, Values]) -> dict[str, Bound]:
    limits = {
        "max_mass": at_most(size["mass"], cases.max_mass, "kg"),
        "max_volume": at_most(size["volume"], cases.max_volume, "m3"),
        "max_diameter": at_most(size["diameter"], cases.max_diameter, "m"),
        "max_length": at_most(size["length"], cases.max_length, "m"),
    }
    if sizing.curve_error is not None:
        limits["curve_tolerance"] = at_most(sizing.curve_error, cases.curve_tolerance, "share")
    return limits


def target_errors(cases: Cases, sizing: Sizing) -> dict[str, tuple[Values, Values, float]]:
    """The value, the target and the tolerance of the rate and of each pin."""
    targets: dict[str, tuple[Values, Values, float]] = {
        name: (sizing.parameters[name], pin, PIN_TOLERANCE)
        for name, pin in cases.pins.items()
        if name in sizing.parameters
    }
    if sizing.curve_error is None:
        targets["stiffness"] = (sizing.stiffness, cases.stiffness, RATE_TOLERANCE)
    return targets


def relative_error(value: Values, target: Values) -> Values:
    # A pin may be zero, such as a bar's inner diameter; a micrometre is then its scale.
    return (value - target) / np.maximum(target, 1e-6)


class Scores(NamedTuple):
    cost: Array  # (rows, points): the log of the objective
    miss: Array  # (rows, points): zero if it fits, else a weighted sum of log excesses
    merit: Array  # (rows, points): what orders designs; less is better
    uses: Array  # (conditions, rows, points): 1 at a limit, and more past it


def score(cases: Cases, sizing: Sizing, objective: Objective, shape: tuple[int, ...]) -> Scores:
    """A design that fits beats any that can be made, which beats any that cannot.

    Among those that do not fit, missing one limit more counts like missing by 10 % more, and the
    root makes the last bit of a miss count.
    """
    size = measures(sizing)
    other = size["volume" if objective == "mass" else "mass"]
    cost = np.log(size[objective]) + _TIE_BREAK * np.log(other)
    bounds = sizing.bounds.values()
    lower = [(each.value, each.limit) for each in bounds if not each.upper]
    upper = [(each.value, each.limit) for each in bounds if each.upper]
    upper.append((sizing.stress, sizing.allowable))
    for name, (value, target, tolerance) in target_errors(cases, sizing).items():
        error = relative_error(value, target)
        upper += [(1 + error, 1 + tolerance), (1 - error, 1 + tolerance)]
        if name == "stiffness" and cases.pins.keys() - {"count"}:
            cost = cost + _RATE_PULL * np.minimum(np.abs(error), tolerance)
    room = [(each.value, each.limit) for each in user_limits(cases, sizing, size).values()]

    # This is the hot path, so the conditions are judged as one block and in place.
    uses = np.empty((len(lower) + len(upper) + len(room), *shape))
    for use, (value, limit) in zip(uses, lower + upper + room, strict=True):
        np.divide(value, limit, out=use)
    uses[: len(lower)] = use_of_floor(uses[: len(lower)])
    making, limits = uses[: -len(room)], uses[-len(room) :]
    # Cubed, so that the nearest design does not spoil a dimension to gain a little volume.
    limits[_DIMENSIONS] *= np.square(limits[_DIMENSIONS])
    np.maximum(uses, 0.05, out=uses)  # the descent takes their logs

    unmakeable = np.log(np.maximum(making, 1.0).prod(axis=0))
    miss = _MAKING_WEIGHT * unmakeable + np.log(np.maximum(limits, 1.0).prod(axis=0))
    broken = ~np.isfinite(cost + miss)
    cost = np.where(broken, NO_DESIGN, cost)
    miss[broken] = NO_DESIGN
    faults = 3 * (limits > 1 + ROUNDING).sum(axis=0) + 1e4 * (unmakeable > ROUNDING)
    penalty = 100 + 30 * miss + 5 * np.sqrt(miss) + faults
    return Scores(cost, miss, np.where(miss > ROUNDING, cost + penalty, cost), uses)
