"""Regenerate the spiral's response table: `python -m benchmarks.calibration.spiral`.

Each cell is the rod's solution for a slender arm and for the thickest that fits, worst over the
stroke so far. The outer radius is 1 and the table does not depend on E.
"""

from dataclasses import replace
from functools import cache, lru_cache

import numpy as np

from designers.beams import Clamp, NoEquilibrium, State, follow
from designers.families.spiral import coil as model
from designers.families.spiral.arm import arm_rod, centre_line, face_stresses, least_spacing
from designers.families.spiral.coil import Coil, rest_spacing
from designers.families.spiral.layout import surround
from designers.families.spiral.response import (
    FEW_TURNS,
    RADIUS_RATIOS,
    TABLE_PATH,
    TURNS,
    WINDS,
    Response,
)
from designers.requirement import Manufacturing
from scaling.arrays import Array
from scaling.spiral import rate

SHEAR_MODULUS = 1 / 2.6  # for E = 1
SLENDER = 1e-6  # thickness
FIRST_WIND = 1e-5
IDEAL = Manufacturing(min_feature=0.0, min_gap=0.0, tolerance=0.0)
END_PHASES = (0.0, 0.25, 0.5, 0.75)  # of the last turn, where there are many


def strokes(coil: Coil) -> list[list[State]]:
    """The states at each wind, winding and unwinding, for as long as the arm does not buckle."""
    rod, found = arm_rod(coil, 1.0, SHEAR_MODULUS), []
    for sign in (1, -1):
        travels = sign * coil.sweep * np.maximum(WINDS, FIRST_WIND)
        try:
            found.append(follow(rod, Clamp, travels))
        except NoEquilibrium as error:
            found.append(follow(rod, Clamp, travels[np.abs(travels) < abs(error.reached)]))
    return found


@lru_cache(maxsize=1)
def slender_strokes(turns: float, ratio: float, cut: bool) -> list[list[State]]:
    return strokes(Coil(SLENDER, 1.0, ratio, 1.0, turns, arms=1 + cut))


def stroke_figures(coil: Coil, ways: list[list[State]], thickest: float) -> Array:
    """(directions, winds, figures): rate and stress over the textbook's, spacing, and motion.

    Past the point where the arm buckles the last figures stand, with no spacing.
    """
    figures = np.zeros((2, len(WINDS), 5))
    textbook = rate(1.0, coil.width, coil.thickness, coil.length)
    for index, wind in enumerate(np.maximum(WINDS, FIRST_WIND)):
        for way, states in enumerate(ways):
            if index >= len(states):
                figures[way, index] = figures[way, index - 1] * (1, 1, 0, 1, 1)
                continue
            state, travel = states[index], (1, -1)[way] * wind * coil.sweep
            radii = np.abs(centre_line(coil, state))
            motion = coil.inner_radius - radii.min(), radii.max() - 1
            room = np.maximum(motion, figures[..., 3:].max(axis=(0, 1)))
            around = surround(replace(coil, thickness=thickest), room[0], room[1], IDEAL)
            figures[way, index] = (
                state.torque / travel / textbook,
                face_stresses(coil, state).max() / abs(travel * coil.thickness / 2 / coil.length),
                least_spacing(coil, state, travel, around) * coil.turns * coil.arms,
                *motion,
            )
    return figures


def over_the_stroke(ways: Array) -> Array:
    """From (directions, winds, figures) to the rate and the worst of the rest, at each wind."""
    rates = ways[..., 0]
    mean = rates.mean(axis=0)
    nonlinearity = [np.abs(rates[:, : i + 1] / mean[i] - 1).max() for i in range(len(mean))]
    stress, _, inward, outward = np.maximum.accumulate(ways[..., 1:].max(axis=0)).T
    spacing = np.minimum.accumulate(ways[..., 2].min(axis=0))
    return np.array([1 / mean, stress / mean, nonlinearity, spacing, inward, outward])


@cache
def responses(arms: int, turns: float, ratio: float) -> Array:
    """The fields of `Response` for one shape: (one way and both, winds, fields)."""
    shape = Coil(SLENDER, 1.0, ratio, 1.0, turns, arms)
    thickest = min(2 * ratio / model.LEAST_INDEX, 0.9 * rest_spacing(ratio, shape.rise, arms))
    thin = stroke_figures(shape, slender_strokes(turns, ratio, arms > 1), thickest)
    shape = replace(shape, thickness=thickest)
    thick = stroke_figures(shape, strokes(shape), thickest)
    found = []
    for directions in (1, 2):
        slender, stout = over_the_stroke(thin[:directions]), over_the_stroke(thick[:directions])
        extra, worst, depth = stout - slender, np.maximum(slender, stout), thickest / ratio
        spacing = np.minimum(slender[3], stout[3])
        found.append(
            Response(
                slender[0],
                extra[0] / depth**2,
                slender[1],
                extra[1] / depth,
                worst[2],
                spacing,
                *worst[4:],
            )
        )
    return np.transpose(found, (0, 2, 1))


def cell(arms: int, turns: float, ratio: float) -> Array:
    """Outside the turns that its arms allow, a cell repeats the edge."""
    if arms > 1 or turns < FEW_TURNS - 1e-9:
        fewest = model.LEAST_TURNS_CUT if arms > 1 else 0.9 * model.LEAST_TURNS_WOUND
        return responses(arms, float(np.clip(turns, fewest, FEW_TURNS)), ratio)
    phases = np.array([responses(arms, turns + phase, ratio) for phase in END_PHASES])
    fields = Response(*np.moveaxis(phases, -1, 0))
    worst = Response(*(field.max(axis=0) for field in fields))._replace(
        compliance=fields.compliance.mean(axis=0),
        compliance_slope=fields.compliance_slope.mean(axis=0),
        stress=(fields.stress / fields.compliance).max(axis=0) * fields.compliance.mean(axis=0),
        spacing=fields.spacing.min(axis=0),
    )
    return np.stack(worst, axis=-1)


def main() -> None:
    table = np.array(
        [[[cell(arms, n, ratio) for arms in (1, 2, 3)] for ratio in RADIUS_RATIOS] for n in TURNS]
    )
    one_way, both_ways = np.transpose(table, (3, 2, 4, 0, 1, 5)).clip(-1e3, 1e3).astype(np.float16)
    np.savez_compressed(TABLE_PATH, one_way=one_way, both_ways=both_ways)


if __name__ == "__main__":
    main()
