"""Refining breakpoints and stiffnesses under the limits on fs: step 3 of Thomas et al.

With N flexures, a group has fs² ∝ Δk·θ³/N. So once the counts are chosen, the curve is set by
each group's stroke θ, each group's fs and one scale, and the limits are a plain box on those.
Neither the material nor the ring's size enters.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from designers.curve import Branch, TargetCurve
from designers.families.progressive_flexure.split import Split, cell_counts, chord_splits
from scaling.arrays import Array

_MOST_FACTOR = 1.41  # just under √2
_STROKE_RATIOS = (0.2, 0.8)  # to the stroke before: closer breakpoints leave no gap to cut
_NORMS = (2,) * 4 + (6,) * 5 + (16,) * 6 + (40,) * 7  # nearer and nearer the largest error
_CULLS = (7, 13)  # the steps before which hopeless counts are dropped
_ANGLES = np.linspace(0.0, 1.0, 33)[1:]
_WORTHWHILE = 0.96  # a more crowded plan must cut the error to this share
_TOOTH_ROOM = 1.5  # around the cam, in tips


@dataclass(frozen=True)
class Plan:
    """One direction's groups, before any dimension is chosen."""

    split: Split
    counts: tuple[int, ...]  # flexures of each group in one cell
    error: float  # as a share of the whole curve's peak torque

    @property
    def crowding(self) -> float:
        return float(_crowding(np.array(self.counts)))


@lru_cache(maxsize=64)
def choices(curve: TargetCurve, groups: int | None = None) -> tuple[tuple[Plan, ...], ...]:
    """Plans for all of the curve's branches, from the plainest to the closest."""
    fronts = [
        _front(_plans(wanted, stiffening, curve.peak_torque), groups)
        for wanted, stiffening in zip(curve.wanted, curve.stiffening, strict=True)
    ]
    closest = max(front[-1].error for front in fronts)
    levels = sorted({plan.error for front in fronts for plan in front if plan.error >= closest})
    found = [
        tuple(next(plan for plan in front if plan.error <= level) for front in fronts)
        for level in reversed(levels)
    ]
    stacked = [plans for plans in found if any(len(plan.counts) > 1 for plan in plans)]
    return tuple(stacked or found)


def _front(plans: tuple[Plan, ...], groups: int | None) -> list[Plan]:
    """Those that no less crowded plan matches."""
    front: list[Plan] = []
    for plan in sorted(plans, key=lambda each: (each.crowding, each.error)):
        closer = not front or plan.error < _WORTHWHILE * front[-1].error - 1e-4
        if closer and groups in (None, len(plan.counts)):
            front.append(plan)
    return front


@lru_cache(maxsize=64)
def _plans(wanted: Branch, stiffening: Branch, peak_torque: float) -> tuple[Plan, ...]:
    return tuple(
        plan
        for start in chord_splits(stiffening)
        for plan in refine(start, cell_counts(start), wanted, peak_torque)
    )


def refine(start: Split, counts: Array, wanted: Branch, peak_torque: float) -> list[Plan]:
    """For each row of `counts`, the curve near `start` whose largest error is least."""
    angles, torques = np.array(wanted.angles), np.array(wanted.torques)
    unit_curve = angles / wanted.deflection, torques / wanted.peak_torque
    groups = counts.shape[1]
    low = np.array([_STROKE_RATIOS[0]] * (groups - 1) + [0.0] * groups + [-np.inf])
    high = np.array([_STROKE_RATIOS[1]] * (groups - 1) + [1.0] * groups + [np.inf])

    def errors(free: Array) -> Array:
        strokes, stiffness = _groups(free, counts)
        # The error peaks at the corners, so they are sampled wherever they move.
        at = np.empty((*free.shape[:-1], groups + len(_ANGLES)))
        at[..., :groups], at[..., groups:] = 1 - strokes, _ANGLES
        engaged = np.maximum(at[..., None, :] - at[..., :groups, None], 0)
        return (stiffness[..., None, :] @ engaged)[..., 0, :] - np.interp(at, *unit_curve)

    guess = np.concatenate([start.strokes[1:] / start.strokes[:-1], np.full(groups, 0.5), [0.0]])
    free = np.tile(np.clip(guess, low, high), (len(counts), 1))
    free[:, -1] = -np.log(np.prod(_groups(free, counts), axis=0).sum(axis=1))
    damping = np.full(len(counts), 1e-2)
    for number, norm in enumerate(_NORMS):
        if number in _CULLS:
            kept = _promising(counts, np.abs(errors(free)).max(axis=1))
            counts, free, damping = counts[kept], free[kept], damping[kept]
        around = errors(free + 1e-6 * np.eye(2 * groups + 1, 2 * groups, -1)[:, None])
        now, slopes = around[0], np.moveaxis(around[1:] - around[0], 0, 1) / 1e-6
        room = np.stack([low - free, high - free])
        trial = np.clip(free + _step(now, slopes, norm, damping, room), low, high)
        better = _size(errors(trial), norm) < _size(now, norm)
        free[better] = trial[better]
        damping *= np.where(better, 0.4, 6.0)

    strokes, stiffness = _groups(free, counts)
    stiffness *= wanted.peak_torque / wanted.deflection
    splits = [
        Split(tuple(angles), tuple(rates), wanted.deflection)
        for angles, rates in zip(
            ((1 - strokes) * wanted.deflection).tolist(), stiffness.tolist(), strict=True
        )
    ]

    def error(split: Split) -> float:
        at = np.append(angles, split.engages_at)
        exact = np.append(torques, wanted.torque(at[len(angles) :]))
        return float(np.abs(split.torque(at) - exact).max()) / peak_torque

    return [
        Plan(split, tuple(row), error(split))
        for split, row in zip(splits, counts.tolist(), strict=True)
    ]


def _crowding(counts: Array) -> Array:
    return np.asarray(counts.sum(axis=-1) + _TOOTH_ROOM * counts[..., 0])


def _promising(counts: Array, errors: Array) -> NDArray[np.bool_]:
    """Whether each row is nearly as close as any that is no more crowded."""
    crowding = _crowding(counts)
    rivals = np.where(crowding <= crowding[:, None], errors, np.inf).min(axis=1)
    return np.asarray(errors <= 1.12 * rivals)


def _groups(free: Array, counts: Array) -> tuple[Array, Array]:
    """Strokes and stiffnesses for a deflection of 1, from stroke ratios, fs and a log scale."""
    groups = counts.shape[1]
    strokes = np.ones((*free.shape[:-1], groups))
    strokes[..., 1:] = np.cumprod(free[..., : groups - 1], axis=-1)
    factors = 1 + (_MOST_FACTOR - 1) * free[..., groups - 1 : -1]
    return strokes, np.exp(free[..., -1:]) * counts * (factors / strokes) ** 2 / strokes


def _size(errors: Array, norm: int) -> Array:
    return np.linalg.norm(errors, norm, axis=-1)


def _step(errors: Array, slopes: Array, norm: int, damping: Array, room: Array) -> Array:
    """A damped Newton step on Σ|error|^norm. Variables pressed against their limits stay there."""
    weights = (np.abs(errors) / (np.abs(errors).max(axis=1, keepdims=True) + 1e-12)) ** (norm - 2)
    downhill = -(slopes @ (weights * errors)[..., None])[..., 0]
    moving = np.where(downhill > 0, room[1], -room[0]) > 0
    slopes = slopes * moving[..., None]
    curvature = (norm - 1) * (slopes * weights[:, None]) @ slopes.transpose(0, 2, 1)
    diagonal = np.einsum("nii->ni", curvature)
    diagonal += damping[:, None] * (diagonal + 1e-3 * diagonal.max(axis=1, keepdims=True)) + 1e-12
    return np.clip(np.linalg.solve(curvature, (downhill * moving)[..., None])[..., 0], -1, 1)
