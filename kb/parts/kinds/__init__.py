"""The kinds of spring that are sold from stock, by the id of their family."""

from kb.parts.kinds.compression import Compression
from kb.parts.kinds.kind import Need, PartKind, Placement
from kb.parts.kinds.spiral import Spiral
from kb.parts.kinds.torsion import Torsion

KINDS: dict[str, PartKind] = {each.family: each for each in (Compression(), Torsion(), Spiral())}

__all__ = ["KINDS", "Need", "PartKind", "Placement"]
