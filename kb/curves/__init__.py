"""Target curves from what users bring. Every change to a curve is stated in its notes."""

from kb.curves.formulas import from_polynomial, from_resolution
from kb.curves.points import from_points
from kb.curves.profile import from_profile

__all__ = ["from_points", "from_polynomial", "from_profile", "from_resolution"]
