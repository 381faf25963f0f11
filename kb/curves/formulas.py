"""Target curves that are given by a formula."""

import math
import re
from collections.abc import Iterable

import numpy as np

from designers.curve import Branch, TargetCurve
from designers.errors import InputError
from kb.curves.stiffening import branch_of, with_stiffening
from kb.units import parse, show
from kb.units.kinds import DEGREE

MOST_COEFFICIENTS = 12
_FORM = "Give c1,c2,c3: N·m against degrees, lowest power first, no constant."


def from_polynomial(coefficients: str | Iterable[float], deflection: float) -> TargetCurve:
    """T = c1·α + c2·α² + …, with T in N·m and α in degrees, up to `deflection` in rad."""
    typed = _terms(coefficients)
    if not 0 < len(typed) <= MOST_COEFFICIENTS:
        raise InputError(
            "polynomial", f"has {len(typed)} terms, not 1 to {MOST_COEFFICIENTS}. {_FORM}"
        )
    numbers = [parse(each, "number", "polynomial") for each in typed]
    if max(map(abs, numbers)) > 1e30:
        raise InputError("polynomial", f"{max(numbers, key=abs):g} is too large. {_FORM}")
    in_radians = tuple(number / DEGREE**power for power, number in enumerate(numbers, 1))
    branch = Branch.from_polynomial(in_radians, deflection)
    if branch.peak_torque <= 0 or branch.energy <= 0:
        said = ",".join(f"{number:g}" for number in numbers)
        raise InputError(
            "polynomial",
            f"{said!r} stores no energy up to {show(deflection, 'rad')}: its torque is zero or "
            f"mostly negative. {_FORM}",
        )
    return with_stiffening((branch,))


def _terms(coefficients: str | Iterable[float]) -> list[str] | list[float]:
    if not isinstance(coefficients, str):
        return list(coefficients) if isinstance(coefficients, Iterable) else [coefficients]
    text = coefficients.strip().strip("[]()").strip(" ,;")
    delimiter = ";" if ";" in text else "," if "," in text else None
    terms = [term.strip() for term in text.split(delimiter)]
    if not all(re.fullmatch(r"[-+−]?[\d.,]+([eE][-+]?\d+)?", term) for term in terms):
        raise InputError("polynomial", f"{coefficients[:60]!r} is not a list of numbers. {_FORM}")
    return [term.replace(",", ".") for term in terms]


def from_resolution(
    torque: float,
    absolute_resolution: float,
    relative_resolution: float,
    encoder_step: float,
    bandwidth: float | None = None,
    inertia: float | None = None,
) -> TargetCurve:
    """The stiffest, and so lightest, curve on which one encoder step resolves the torque.

    Its stiffness is max(a, p·T)/q: linear up to T = a/p, exponential after (Thomas et al., "A
    Progressive Torsion Disk-Spring Architecture"). SI, with `bandwidth` in Hz.
    """
    first_slope = absolute_resolution / encoder_step
    if bandwidth is not None or inertia is not None:
        _check_bandwidth(first_slope, encoder_step, bandwidth, inertia)
    break_torque = min(absolute_resolution / relative_resolution, torque)
    break_angle = break_torque / first_slope
    angles, torques = np.array([0.0, break_angle]), np.array([0.0, break_torque])
    note = f"The curve is linear at {show(first_slope, 'Nm_per_rad')}"
    if torque > break_torque * (1 + 1e-6):
        rising = np.geomspace(break_torque, torque, 199)[1:]
        beyond = encoder_step / relative_resolution * np.log(rising / break_torque)
        angles, torques = np.append(angles, break_angle + beyond), np.append(torques, rising)
        note += f" up to {show(break_torque, 'Nm')}, and exponential after"
    branches = (branch_of(angles, torques),)
    return TargetCurve(
        branches, branches, notes=(f"{note}: the stiffest that resolves the torque.",)
    )


def _check_bandwidth(
    stiffness: float, encoder_step: float, bandwidth: float | None, inertia: float | None
) -> None:
    if bandwidth is None or inertia is None:
        missing = "bandwidth" if bandwidth is None else "inertia"
        raise InputError(missing, "is missing. Give --bandwidth and --inertia together.")
    for name, value in (("bandwidth", bandwidth), ("inertia", inertia)):
        if not 1e-15 <= value <= 1e9:
            raise InputError(name, f"{value:g} is out of range. Give a positive magnitude.")
    needed = inertia * (math.tau * bandwidth) ** 2
    if needed > stiffness:
        reached = math.sqrt(stiffness / inertia) / math.tau
        raise InputError(
            "bandwidth",
            f"{show(bandwidth, 'Hz')} needs {show(needed, 'Nm_per_rad')}, but the resolution "
            f"allows {show(stiffness, 'Nm_per_rad')}. Lower it to {show(reached, 'Hz')}, or "
            f"raise --torque-resolution to {show(needed * encoder_step, 'Nm')}.",
        )
