"""What `shape_flexure` will draw, in closed form: quick enough to search over.

The half-width is the paper's taper blended into the neck, λ⁶ = λ_taper⁶ + (neck/2)⁶. A straight
flexure then bends by exactly F·L³/(E·t·(λ_root³ + (neck/2)³)). The constants are fitted or
checked by benchmarks/calibration/cantilever_flexure.py.
"""

from dataclasses import dataclass

import numpy as np

from designers.flexure import equations
from designers.flexure.spec import FlexureSpec
from designers.requirement import StressBasis
from designers.search.model import Bound, at_least, at_most
from scaling.arrays import Values

# The rim's give less the blend's stiffening, as a length of root section, in root half-widths.
ROOT_GIVE = -0.18
# A winding z makes the centre line 1 + z² times as long. Its limit, by powers of the tightness,
# then by the stoutness λ_root/L and by the tip's slope:
WINDING_FIT = (0.533, 1.193, -1.657, -1.154, -0.303)
MOST_WINDING = {"nominal": 0.6, "peak": 0.55}
# On the peak basis, widening the bends stiffens a flexure by this times stoutness times winding.
BEND_COST = 8.3
STRAIGHT = 1 + 1e-8  # the serpentine factor of a straight flexure, with rounding
MOST_STOUTNESS = 0.12
MOST_TIP_SLOPE = 0.45
# Fillets and blends grow with the least gap. On a shorter flexure they stiffen it past its rate.
LEAST_LENGTH = 10.0  # in least gaps
_RAISER = {"nominal": 1.0, "peak": 1.012}  # of the stress
_FLARE = {"nominal": 0.0, "peak": 0.45}  # stiffening by the flared root and neck, per stoutness
_PEAK_WINDING_SHARE = 0.85  # finite elements may ask for more width than beam theory did
_MASS_MARGIN = 1.005  # so that what is drawn is no heavier than what was ranked


@dataclass(frozen=True, eq=False)
class Estimate:
    serpentine_factor: Values  # the compliance needed over that of a straight flexure
    most_factor: Values  # that can be drawn
    root_half_width: Values
    area: Values  # of one flexure inside the root radius, blends included
    stress: Values  # on the spec's basis; below the allowable if it is longer than it need be
    gap: Values  # to its neighbours, through the stroke
    bounds: dict[str, Bound]  # inside all of these it can be drawn


def _give(
    line_load: Values, deflection: Values, youngs_modulus: Values, basis: StressBasis
) -> Values:
    """F/(t·E·δ), with what shear and the root add to the bending."""
    plain = line_load / (youngs_modulus * deflection)
    stoutness = np.cbrt(np.minimum(plain, MOST_STOUTNESS**3))
    return plain * (1 + stoutness * (1.5 * ROOT_GIVE - _FLARE[basis] + 2.5 * stoutness))


def straight_length(
    line_load: Values,
    deflection: Values,
    neck: Values,
    youngs_modulus: Values,
    allowable: Values,
    basis: StressBasis,
) -> Values:
    """The length at which a straight flexure is just at the allowable: the paper's, with a neck."""
    give, taper = (
        _give(line_load, deflection, youngs_modulus, basis),
        line_load * (1.5 * _RAISER[basis] / allowable),
    )
    return np.cbrt((taper * taper * taper / give + neck * neck * neck / 4) / give)


def width_share(reach_share: Values, neck_share: Values) -> Values:
    """The width over the root's, at a share of the length; `neck_share` is (neck/root width)³."""
    squared = neck_share * neck_share
    return np.cbrt(np.sqrt(reach_share * reach_share * reach_share * (1 - squared) + squared))


def most_winding(tightness: Values, stoutness: Values, tip_slope: Values) -> Values:
    """How far a flexure can wind. `tightness` is width plus gap over pitch, at mid-length."""
    constant, linear, square, by_stoutness, by_slope = WINDING_FIT
    tightness = np.maximum(tightness, -linear / (2 * square))
    by_tightness = constant + tightness * (linear + square * tightness)
    return by_tightness + by_stoutness * stoutness + by_slope * tip_slope


def _straight_gap(spec: FlexureSpec, root: Values, neck_share: Values, slope: Values) -> Values:
    """The least gap between straight flexures at full deflection."""
    length, pitch = spec.length, spec.pitch
    at_neck = spec.neck / (2 * root)
    rooted = np.minimum(np.maximum(root / (pitch * length), at_neck), 1.0)
    share = rooted * rooted
    radius = spec.contact_radius + share * length
    lean = slope * (1 - rooted) + spec.deflection * (1 - share * (3 - 2 * rooted)) / radius
    apart = pitch * radius / (1 + lean * lean / 2 + pitch * pitch / 8)
    return apart - 2.04 * root * width_share(share, neck_share)


def estimate(spec: FlexureSpec) -> Estimate:
    length, line_load, peak = spec.length, spec.line_load, spec.basis == "peak"
    raiser = _RAISER[spec.basis]
    taper = equations.half_width(line_load, length, 1.0, spec.allowable / raiser)
    taper_cubed, neck_cubed = taper * taper * taper, spec.neck * spec.neck * spec.neck / 8
    root_cubed = np.sqrt(taper_cubed * taper_cubed + neck_cubed * neck_cubed)
    needed_cubed = (
        _give(line_load, spec.deflection, spec.youngs_modulus, spec.basis)
        * length
        * length
        * length
    )
    factor = (root_cubed + neck_cubed) / needed_cubed
    root_cubed = np.maximum(root_cubed, needed_cubed - neck_cubed)
    root, neck_share = np.cbrt(root_cubed), neck_cubed / root_cubed
    stoutness, slope = root / length, 3 * spec.deflection / length

    gap = _straight_gap(spec, root, neck_share, slope)
    middle_pitch = spec.pitch * (spec.contact_radius + length / 2)
    middle_width = 2 * root * width_share(0.5, neck_share)
    tightness = ((1.08 if peak else 1.0) * middle_width + spec.min_gap) / middle_pitch
    spare = np.sqrt(np.maximum(gap - spec.min_gap, 0.0) / (gap + middle_width))
    most = np.minimum(most_winding(tightness, stoutness, slope) - 0.2 * neck_share**2, 1.2 * spare)
    if peak:  # a stout flexure loses in its bends all that it gains by winding
        most = np.minimum(_PEAK_WINDING_SHARE * most, 12 * (0.07 - stoutness))
    else:  # past the stoutest that the fit saw, bends soon fold
        most = np.minimum(most, 10 * (0.125 - stoutness))
    most = np.clip(most, 0.0, MOST_WINDING[spec.basis])
    most_factor, widening = 1 + most * most, 1.0
    winding = np.sqrt((factor - 1) * (factor > STRAIGHT))
    if peak:
        cost = BEND_COST * stoutness * (1 - neck_share)
        most_factor = np.maximum(most_factor / (1 + cost * most), 1.0)
        half = factor * cost / 2 * (factor > STRAIGHT)
        winding = half + np.sqrt(half * half + winding * winding)
        widening = 1 + cost * winding / 3 + 0.3 * stoutness
    # Where the neck is wide the winding moves towards the root, and less of it is needed.
    lengthening = widening * (1 + winding * winding * (1 - 0.3 * neck_share))
    taper_share = 2 / 3 + neck_share * (0.507 - 0.173 * np.sqrt(neck_share))  # mean `width_share`
    used = np.minimum(winding / (most + 1e-9), 1.0)
    blends = 0.5 * root + 0.4 * spec.min_gap
    least_slot = np.maximum(1.1 * root, 2 * np.sqrt(root * spec.min_gap))  # room for both blends
    least_slot = least_slot if peak else 0.8 * least_slot
    return Estimate(
        serpentine_factor=factor,
        most_factor=most_factor,
        root_half_width=root,
        area=_MASS_MARGIN * root * (2 * length * lengthening * taper_share + blends),
        stress=raiser * 1.5 * line_load * length / (root * root),
        gap=gap - used * used * np.maximum(gap - spec.min_gap, 0.0),
        bounds={
            "min_gap": at_least(gap, spec.min_gap, "m"),
            "serpentine_factor": at_most(factor * (factor > STRAIGHT), most_factor),
            "gap_at_roots": at_least(spec.pitch * spec.root_radius - 2 * root, least_slot, "m"),
            "root_width_over_length": at_most(2 * stoutness, 2 * MOST_STOUTNESS),
            "flexure_length": at_least(length, LEAST_LENGTH * spec.min_gap, "m"),
            "tip_slope": at_most(slope, MOST_TIP_SLOPE, "rad"),
        },
    )
