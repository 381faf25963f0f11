"""Plain turned hardware, for export."""

from designers.detail import TurnedPart
from designers.material import Material


def turned_tube(
    name: str, outer: float, inner: float, length: float, material: Material, quantity: int = 1
) -> TurnedPart:
    """A tube, disc or rod, by its radii."""
    section = ((inner, 0.0), (outer, 0.0), (outer, length), (inner, length))
    return TurnedPart(name, section, material, quantity)
