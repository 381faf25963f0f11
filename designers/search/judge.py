"""How good a design is: its objective, and how far it misses anything."""

from collections.abc import Mapping

import numpy as np

from designers.requirement import RATE_TOLERANCE, Objective
from designers.search.model import Bound, Cases, Sizing, at_most
from scaling.arrays import Array, Values

ROUNDING = 1e-10  # a limit met in closed form is met
PIN_TOLERANCE = 0.002
# The user's limits give way before those of making.
MAKING_WEIGHT = 10.0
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


def score(cases: Cases, sizing: Sizing, objective: Objective) -> tuple[Values, list[Values], int]:
    """The log of the objective; each condition's use, 1 at its limit; and how many are of making.

    The conditions of making come first, then the user's limits.
    """
    size = measures(sizing)
    cost = np.log(size[objective]) + _TIE_BREAK * np.log(
        size["volume" if objective == "mass" else "mass"]
    )
    uses = [sizing.stress / sizing.allowable, *(bound.use for bound in sizing.bounds.values())]
    for name, (value, target, tolerance) in target_errors(cases, sizing).items():
        error = relative_error(value, target)
        uses += [(1 - tolerance) + error, (1 - tolerance) - error]
        if name == "stiffness" and cases.pins.keys() - {"count"}:
            cost = cost + _RATE_PULL * np.minimum(np.abs(error), tolerance)
    making = len(uses)
    for name, bound in user_limits(cases, sizing, size).items():
        use = bound.use
        # Cubed, so that the nearest design does not spoil a dimension to gain a little volume.
        uses.append(use * use * use if name in ("max_diameter", "max_length") else use)
    return cost, uses, making


def merit(cost: Array, miss: Array, unmakeable: Array, limit_uses: Array) -> Array:
    """Less is better. A design that fits beats any that can be made, which beats any that cannot.

    Among those that do not fit, missing one limit more counts like missing by 10 % more, and the
    root makes the last bit of a miss count.
    """
    limits_missed = (limit_uses > 1 + ROUNDING).sum(axis=0)
    penalty = (
        100 + 30 * miss + 5 * np.sqrt(miss) + 3 * limits_missed + 1e4 * (unmakeable > ROUNDING)
    )
    return np.where(miss > ROUNDING, cost + penalty, cost)
