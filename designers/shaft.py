"""The twist of a shaft that carries springs along its length, and is driven from one end.

It softens the whole, and loads the nearest spring more. Shafts are sized to keep it small, so that
rates and stresses can leave it out. All but the check broadcasts, in SI.
"""

from dataclasses import replace

import numpy as np

from designers.detail import Check, Detail
from designers.hardware import Metal
from designers.material import Material
from designers.requirement import RATE_TOLERANCE
from designers.search.model import Bound, at_most
from scaling.arrays import Values
from scaling.bar import polar_moment, wind_up_loss

MOST_LOSS = 0.017  # in sizing: the drawn shaft and stack differ a little, and may lose 2 %
_MODULUS_RATIO = 2.6  # E/G, for Poisson's ratio 0.3


def stiff_section(stiffness: Values, length: Values, metal: Metal) -> Values:
    """The least rₒ⁴ − rᵢ⁴. It rests on `wind_up_loss` never being above k·L/(3·GJ)."""
    return 2 * _MODULUS_RATIO / (3 * np.pi * MOST_LOSS) * stiffness / metal.youngs_modulus * length


def largest_hollow(radius: Values, section: Values) -> Values:
    """The inner radius that leaves `section`; zero if even a solid shaft falls short."""
    squared = radius * radius
    return np.sqrt(np.sqrt(np.maximum(squared * squared - section, 0.0)))


def twist_bound(radius: Values, bore: Values, section: Values) -> Bound:
    """Whether a shaft of this radius can have `section` around the user's `bore`, a diameter."""
    solid, hole = np.square(radius * radius), np.square(bore * bore / 4)
    return at_most(MOST_LOSS * section / np.maximum(solid - hole, 0.01 * solid), MOST_LOSS, "share")


def with_shaft_twist(
    detail: Detail, shaft: Material, outer: float, inner: float, length: float | None = None
) -> Detail:
    """The check on the shaft as drawn. `length` is the whole spring's unless it is given."""
    candidate, rigidity = detail.candidate, shaft.shear_modulus * polar_moment(outer, inner)
    loss = float(wind_up_loss(candidate.stiffness, length or candidate.length, rigidity))
    note = "The rate lost if the shaft is driven from one end. The rate leaves it out."
    check = Check("shaft_twist", loss, "share", most=RATE_TOLERANCE, note=note)
    return replace(detail, checks=(*detail.checks, check))
