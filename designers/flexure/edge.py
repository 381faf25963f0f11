"""The cut edge of one flexure: both flanks, the tip disc with its fillets, and the root blends."""

import numpy as np
from scipy.interpolate import CubicSpline
from shapely import LineString

from designers import outline
from designers.errors import DesignError
from designers.flexure.beam import Beam
from designers.flexure.spec import FlexureSpec, Tip
from designers.plane import Complex, as_complex, as_pairs
from scaling.arrays import Array

# The root blend is a quarter ellipse: along the flexure and along the rim, in root half-widths.
BLEND_LENGTH, BLEND_WIDTH = 2.0, 0.6
_SAMPLES = 3000
_ARC = np.linspace(0.0, 1.0, 400)


def arc(centre: complex, start: complex, sweep: float, fineness: int = 1) -> Complex:
    """Points from `start` round `centre` by `sweep` rad, anticlockwise if positive."""
    steps = fineness * outline.arc_steps(abs(start - centre), sweep)
    return np.asarray(centre + (start - centre) * np.exp(1j * np.linspace(0.0, sweep, steps + 1)))


def thinned(points: Complex) -> Complex:
    """Fewer points, well within the chord error: a stressed edge must show no facets."""
    line = LineString(as_pairs(points)).simplify(outline.CHORD_ERROR / 3, preserve_topology=False)
    return as_complex(line.coords)


def flexure_edge(spec: FlexureSpec, tip: Tip, beam: Beam) -> Array:
    """Points from the root circle on the −y side, round the tip, and back to it."""
    radii = beam.centre.real
    offset = CubicSpline(radii, beam.centre.imag, bc_type="clamped")
    along = radii[0] + (radii[-1] - radii[0]) * np.linspace(0.0, 1.0, _SAMPLES) ** 1.5
    normal = 1j - offset(along, 1)
    normal *= CubicSpline(radii, beam.half_width)(along) / np.abs(normal)
    centre = along + 1j * offset(along)
    # Both flanks are made as if on the +y side.
    flanks = [centre + normal, np.conj(centre - normal)]
    taken = sum(np.interp(spec.root_radius, np.abs(each), np.angle(each)) for each in flanks)
    room = (spec.pitch - taken) * spec.root_radius
    if room < spec.min_gap:
        raise DesignError("The flexures' roots leave no room for the least gap.")
    upper, lower = (
        _with_tip(spec, tip, _with_blend(spec, each, beam.half_width[-1], room)) for each in flanks
    )
    return as_pairs(np.concatenate([np.conj(lower)[:0:-1], upper]))


def blend_length(spec: FlexureSpec, half_width: float) -> float:
    """How far the root's blend runs along a flexure of this root half-width, given room."""
    return float(min(max(BLEND_LENGTH * half_width, spec.min_gap / 2), spec.length / 2))


def _with_blend(spec: FlexureSpec, flank: Complex, half_width: float, room: float) -> Complex:
    """The flank, swept out so that it meets the root circle at a tangent."""
    least_radius = spec.min_gap / 2
    length = blend_length(spec, half_width)
    width = min(max(BLEND_WIDTH * half_width, np.sqrt(length * least_radius)), 0.49 * room)
    length = min(length, width * width / least_radius)
    radii = spec.root_radius - length * (1 - np.sin(np.pi / 2 * _ARC))
    sweep = width * (1 - np.cos(np.pi / 2 * _ARC))
    blend = radii * np.exp(1j * (np.interp(radii, np.abs(flank), np.angle(flank)) + sweep / radii))
    return np.concatenate([flank[np.abs(flank) < radii[0]], blend])


def _with_tip(spec: FlexureSpec, tip: Tip, flank: Complex) -> Complex:
    """The flank, led in from the disc's innermost point and a fillet that touches both."""
    disc, fillet = complex(spec.contact_radius), max(spec.min_gap / 2, 1.5 * tip.radius)
    heading = np.gradient(flank)
    centres = flank + 1j * fillet * heading / np.abs(heading)
    excess = np.abs(centres - disc) - tip.radius - fillet
    first = int(np.argmax(excess > 0))
    around = slice(first - 1, first + 1)
    centre, start = (np.interp(0.0, excess[around], each[around]) for each in (centres, flank))
    touch = disc + tip.radius * (centre - disc) / abs(centre - disc)
    sweep = float(np.angle((start - centre) / (touch - centre)))
    return np.concatenate(
        [
            arc(disc, disc - tip.radius, float(np.angle(touch - disc)) - np.pi),
            arc(centre, touch, sweep, fineness=3)[1:-1],
            thinned(np.append(start, flank[first:])),
        ]
    )
