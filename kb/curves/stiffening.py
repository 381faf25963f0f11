"""The nearest curve that a stiffening spring can follow."""

from dataclasses import replace

import numpy as np

from designers.curve import Branch, TargetCurve
from kb.units import show
from scaling.arrays import Array
from scaling.curve_fitting import nearest_convex

LEAST_FIRST_SLOPE = 0.01  # as a share of the branch's peak torque over its deflection


def branch_of(angles: Array, torques: Array) -> Branch:
    return Branch(tuple(angles.tolist()), tuple(torques.tolist()))


def with_stiffening(wanted: tuple[Branch, ...], notes: tuple[str, ...] = ()) -> TargetCurve:
    curve = TargetCurve(wanted, tuple(map(_nearest, wanted)), notes=notes)
    if curve.stiffening == wanted:
        return curve
    error = curve.error(curve.stiffening)
    starts_soft = any(branch.first_slope < _least_slope(branch) for branch in wanted)
    cause = "starts with almost no stiffness" if starts_soft else "does not stiffen everywhere"
    size = "less than 0.01 %"
    if error >= 1e-4:
        size = f"up to {show(error * curve.peak_torque, 'Nm')}, {show(error, 'share', digits=2)}"
    note = (
        f"The curve {cause}, so springs are shaped to the nearest stiffening curve. "
        f"That differs from it by {size} of peak torque."
    )
    return replace(curve, notes=(*notes, note))


def _least_slope(branch: Branch) -> float:
    return LEAST_FIRST_SLOPE * branch.peak_torque / branch.deflection


def _nearest(branch: Branch) -> Branch:
    angles, torques = np.array(branch.angles), np.array(branch.torques)
    fitted = nearest_convex(angles, torques, _least_slope(branch))
    unchanged = np.array_equal(fitted, torques) and branch.first_slope > 0
    return branch if unchanged else branch_of(angles, fitted)
