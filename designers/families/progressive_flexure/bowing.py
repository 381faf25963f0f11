"""How far the pieces of a real stack's curve sag below straight lines, and what that costs.

The lever arm on the cam and the tilt of the pads change a little through the stroke, so each
piece stiffens as it goes. The corners are tuned to the split curve, so the pieces sag between
them. That helps with a smooth target, which lies below the pieces too, and harms a kinked one.
"""

import numpy as np

from designers.curve import Branch
from designers.families.progressive_flexure.layout import MOST_DEFLECTION, Layout, SetSpec
from designers.families.progressive_flexure.split import Split
from scaling.arrays import Array, Values

_SHARES = np.linspace(0.0, 1.0, 41)[1:-1]


def sags(spec: SetSpec, layout: Layout) -> list[Values]:
    """The torque by which the middle of each piece falls short, for one cell of unit thickness.

    If a tip has advanced by w, the torque is Σk·w·w′. Its curvature is 3·w″/w′ times the slope,
    plus w‴/w′ times the torque.
    """
    full, drawn_back = spec.deflection, layout.lever / spec.contact_radius - 1
    third = 2 + 6 * drawn_back / (full * full)
    found, slope, torque, from_pads = [], 0.0, 0.0, 0.0
    for index, (group, member) in enumerate(zip(spec.groups, layout.members, strict=True)):
        end = full
        for following in spec.groups[index + 1 : index + 2]:
            end = np.where(following.flexures > 0, following.engages_at, full)
        width, stroke = end - group.engages_at, full - group.engages_at
        added = group.flexures * group.torque / stroke
        slope, from_pads = slope + added, from_pads + added * 2 * member.lag / stroke
        middle = group.engages_at + width / 2
        second = 2 * middle - full + drawn_back * (6 * middle / full - 2) / full
        curvature = 3 * (slope * second + from_pads) + third * (torque + slope * width / 2)
        found.append(curvature * width * width / 8 * (group.flexures > 0))
        torque = torque + slope * width
    return found


def slack(split: Split) -> float:
    """The torque by which a real curve may miss a corner, or rise above its first piece."""
    angle = min(split.deflection, MOST_DEFLECTION)
    return float((0.001 + 0.03 * angle * angle) * split.torques.sum())


def harmless_sags(split: Split, wanted: Branch, error: float) -> Array:
    """For each piece, the sag that keeps it within a torque `error` of the wanted curve."""
    corners = np.array([*split.engages_at, split.deflection])
    angles = corners[:-1, None] + np.diff(corners)[:, None] * _SHARES
    spare = split.torque(angles) - wanted.torque(angles) + error
    return np.asarray((spare / (4 * _SHARES * (1 - _SHARES))).min(axis=1))
