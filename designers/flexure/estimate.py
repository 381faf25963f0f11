"""What `shape_flexure` will draw, in closed form: quick enough to search over.

The half-width is the paper's taper blended into the neck, λ⁶ = λ_taper⁶ + (neck/2)⁶. A straight
flexure then bends by exactly F·L³/(E·t·(λ_root³ + (neck/2)³)).
"""

from dataclasses import dataclass

import numpy as np

from designers.flexure import equations
from designers.flexure.spec import FlexureSpec
from designers.search.model import Bound, at_least, at_most
from scaling.arrays import Values

MOST_STOUTNESS = 0.12
MOST_TIP_SLOPE = 0.45


@dataclass(frozen=True, eq=False)
class Estimate:
    serpentine_factor: Values  # the compliance needed over that of a straight flexure
    most_factor: Values  # that can be drawn
    root_half_width: Values
    area: Values  # of one flexure inside the root radius, blends included
    stress: Values  # on the spec's basis; below the allowable if it is longer than it need be
    gap: Values  # to its neighbours, through the stroke
    bounds: dict[str, Bound]  # inside all of these it can be drawn


def estimate(spec: FlexureSpec) -> Estimate:
    length, line_load = spec.length, spec.line_load
    raiser = 1.03 if spec.basis == "peak" else 1.0
    taper = equations.half_width(line_load, length, 1.0, spec.allowable / raiser)
    taper_cubed, neck_cubed = taper * taper * taper, spec.neck * spec.neck * spec.neck / 8
    root_cubed = np.sqrt(taper_cubed * taper_cubed + neck_cubed * neck_cubed)
    needed_cubed = line_load * length * length * length / (spec.youngs_modulus * spec.deflection)
    factor = (root_cubed + neck_cubed) / needed_cubed
    root = np.cbrt(np.maximum(root_cubed, needed_cubed - neck_cubed))
    winding = np.maximum(factor, 1.0)
    neck_share = neck_cubed / (root * root * root)
    area = 2 * root * length * winding * (2 / 3 + neck_share / (1.4 + 1.6 * neck_share))
    area = area + 0.5 * root * root
    slope = 3 * spec.deflection / length
    gap = spec.pitch * spec.contact_radius - root * root / (spec.pitch * length)
    annulus = spec.pitch * length * (spec.root_radius + spec.contact_radius) / 2
    return Estimate(
        serpentine_factor=factor,
        most_factor=1.4,
        root_half_width=root,
        area=area,
        stress=raiser * 1.5 * line_load * length / (root * root),
        gap=np.maximum(gap, spec.min_gap),
        bounds={
            "min_gap": at_least(gap, spec.min_gap, "m"),
            "serpentine_factor": at_most(factor, 1.4),
            "density_factor": at_most(
                area / annulus, 0.8 / (1 + spec.min_gap * length * winding / area)
            ),
            "root_width_over_length": at_most(2 * root / length, 2 * MOST_STOUTNESS),
            "tip_slope": at_most(slope, MOST_TIP_SLOPE, "rad"),
        },
    )
