"""A geometrically exact planar rod, clamped at its root and loaded at its tip."""

from designers.beams.ends import Clamp, End, Load, Pin, Tip
from designers.beams.rod import Rod
from designers.beams.solver import NoEquilibrium, deflect, follow, tip_compliance
from designers.beams.state import State

__all__ = [
    "Clamp",
    "End",
    "Load",
    "NoEquilibrium",
    "Pin",
    "Rod",
    "State",
    "Tip",
    "deflect",
    "follow",
    "tip_compliance",
]
