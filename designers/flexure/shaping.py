"""Shape one flexure to its spec.

On the nominal basis that is beam theory alone. On the peak basis, finite elements and the
large-deflection rod then correct the width and the winding until the real peak is the allowable
and the real rate is the target.
"""

from dataclasses import replace

import numpy as np
from scipy.optimize import brentq

from designers.detail import Progress, no_progress
from designers.errors import DesignError
from designers.flexure.beam import STATIONS, BeamModel
from designers.flexure.clearance import least_gap
from designers.flexure.flexure import Flexure
from designers.flexure.spec import FlexureSpec, Tip
from designers.flexure.stroke import Stroke, follow_cam
from designers.flexure.winding import Winding, best_winding, refine
from scaling.arrays import Array

STRAIGHT_ENOUGH = 0.018  # a straight flexure may be this much too stiff before it has to wind
# Each pass aims at this share of the allowable, so that it lands under it.
_AIMS = (0.995, 0.993, 0.99, 0.985, 0.98, 0.975, 0.97)


def shape_flexure(
    spec: FlexureSpec,
    tip: Tip,
    rim: float,
    control_points: int | None = None,
    progress: Progress = no_progress,
) -> Flexure:
    """The flexure, on a rim of this radial width, or `DesignError` if none can be drawn.

    One that is longer than it need be is straight, and works below the allowable.
    """
    model, target = BeamModel(spec, tip), spec.deflection
    flexure, winding = _by_beam_theory(model, target, control_points)
    for number, aim in enumerate(_AIMS):
        progress(number / len(_AIMS), "Correcting the shape")
        real, done = replace(flexure, spec=spec), True
        if spec.basis == "peak":
            real, peaks = _measured(real, rim)
            overstress, too_stiff = (
                peaks / (aim * spec.allowable),
                spec.deflection / real.deflection,
            )
            done = real.stress <= spec.allowable and abs(too_stiff - 1) <= STRAIGHT_ENOUGH
            drawn = model.widening * flexure.beam.half_width / _half_width(model, winding)
            spare = min(1 / overstress.max(), too_stiff ** (2 / 3))
            if number == 0 and not winding and spare > 1.004:
                # The blend has relieved the root, so the taper can be thinner.
                model = replace(model, spec=replace(spec, allowable=spare * spec.allowable))
                done, overstress = False, spare * overstress
            model = replace(model, widening=_corrected(model, drawn, overstress))
            target = flexure.deflection * too_stiff
        shortfall = _gap_shortfall(real) if winding else 0.0
        if done and shortfall == 0:
            return real
        model = replace(model, extra_gap=model.extra_gap + 1.5 * shortfall)
        flexure, winding = _by_beam_theory(model, target, control_points, winding)
    raise DesignError("The flexures cannot be made soft enough at the allowable stress.")


def _gap_shortfall(flexure: Flexure) -> float:
    gap = least_gap(follow_cam(flexure, steps=2))
    return float(max(1.002 * flexure.spec.min_gap - gap, 0.0))


def _by_beam_theory(
    model: BeamModel, deflection: float, control_points: int | None, near: Winding | None = None
) -> tuple[Flexure, Winding | None]:
    spec, winding = model.spec, None
    beam = model.straight()
    if beam.deflection > deflection:

        def scaled(scale: float) -> BeamModel:
            return replace(model, widening=model.widening * scale)

        scale = brentq(lambda each: scaled(each).straight().deflection - deflection, 1.0, 1e3)
        beam = scaled(scale).straight()
    elif beam.deflection * (1 + STRAIGHT_ENOUGH) < deflection:
        winding = near and refine(model, deflection, near.leans)
        winding = winding or best_winding(model, deflection, control_points)
        if not winding:
            raise DesignError(
                "No serpentine that is soft enough keeps the least gap. A larger root radius, "
                "more thickness or more control points would give it room."
            )
        beam = model.wound(winding.leans)
    stress = (1.5 * spec.line_load * model.reach / beam.half_width**2).max()
    points = len(winding.leans) - 1 if winding else 0
    return Flexure(spec, model.tip, beam, points, float(beam.deflection), float(stress)), winding


def _half_width(model: BeamModel, winding: Winding | None) -> Array:
    return (model.wound(winding.leans) if winding else model.straight()).half_width


def _measured(flexure: Flexure, rim: float) -> tuple[Flexure, Array]:
    """The flexure with its real deflection and stress, and the real stress at each station."""
    from designers.flexure import elements

    solution = elements.solve_in_ring(flexure, rim)
    real = replace(flexure, deflection=elements.tip_deflection(flexure, solution))
    peaks = elements.station_peaks(flexure, solution) * stroke_factors(follow_cam(real, steps=2))
    return replace(real, stress=float(peaks.max())), peaks


def stroke_factors(strokes: tuple[Stroke, ...]) -> Array:
    """What large deflection adds to the stress at each station, in the worse direction."""
    return np.max([stroke.moment_ratios for stroke in strokes], axis=0).clip(1.0)


def _corrected(model: BeamModel, widening: Array, overstress: Array) -> Array:
    """The widening that brings each station to the allowable, smoothed so as to raise no notch."""
    # It narrows more slowly than it widens: the winding shifts too, and the two would hunt.
    wanted = np.maximum(widening * overstress ** np.where(overstress > 1, 0.5, 0.1), 1.0)
    spread = np.maximum(1, np.rint(model.smoothing_span / np.gradient(model.reach)))
    near = np.abs(np.arange(STATIONS) - np.arange(STATIONS)[:, None]) <= 1.5 * spread[:, None]
    return np.asarray(model.smoothing @ (near * wanted).max(axis=1))
