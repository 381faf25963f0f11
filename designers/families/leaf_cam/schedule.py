"""The cam iteration: which curve a leaf can follow, and how stiff it must be at each angle.

A leaf pressed at one point stores U = T²/2K, where K is its stiffness about the axis at that
point. So a curve fixes K at every angle, whatever the leaf, and K fixes the contact. This is the
integral of Ju et al.'s tangency condition (Eq 11). Two things limit it: K cannot fall, as the
contact cannot move back inward, and K cannot rise faster than on a flat cam.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from designers.curve import Branch
from designers.requirement import Requirement
from scaling.arrays import Array, Values

STEPS = 400
# The error, as a share of peak torque, that may be spent on a gentler cam or a stiffer tip.
CLOSE_ENOUGH = 0.005
_WIDEST_RANGE = 100.0  # of K; a softer start than this is raised, if the error allows
_LEAST_FACETS = 800
_SURGES = (1.5, 2.2, 3.3, 5.0, 8.0)
_BLURS = (3, 6, 12, 24)  # steps to either side, over which a sharp corner may be rounded


@dataclass(frozen=True, eq=False)
class Schedule:
    """One direction's stroke, step by step, for all its leaves together."""

    angles: Array
    torques: Array
    stiffnesses: Array  # K

    @property
    def branch(self) -> Branch:
        return Branch(tuple(self.angles.tolist()), tuple(self.torques.tolist()))

    @property
    def energies(self) -> Array:
        return self.torques**2 / (2 * self.stiffnesses)

    @property
    def slopes(self) -> Array:
        """The tangent stiffness."""
        return np.gradient(self.torques, self.angles)

    @property
    def surges(self) -> Array:
        """In each step, the share by which the tangent stiffness exceeds K."""
        mean = (self.stiffnesses[1:] + self.stiffnesses[:-1]) / 2
        return np.diff(self.torques) / np.diff(self.angles) / mean - 1

    def smooth(self) -> "Schedule":
        """With points between the steps, where √K runs straight: facets would ripple the torque."""
        steps = len(self.angles) - 1
        angles = np.linspace(0.0, self.angles[-1], steps * math.ceil(_LEAST_FACETS / steps) + 1)
        rates = np.interp(angles, self.angles, np.sqrt(self.stiffnesses))
        stored = np.append(0.0, np.cumsum(np.diff(angles) * (rates[1:] + rates[:-1]) / 2))
        return Schedule(angles, stored * rates, rates * rates)


@dataclass(frozen=True, eq=False)
class Course:
    """What one direction's cam aims at."""

    wanted: Branch
    aim: Branch
    most_surge: float
    least_stiffness: float  # of the leaves at their tips

    @classmethod
    def straight(cls, stiffness: float, deflection: float) -> "Course":
        line = Branch((0.0, deflection), (0.0, stiffness * deflection))
        return cls(line, line, _SURGES[0], stiffness)

    def schedule(self, least_stiffness: float | None = None, steps: int = STEPS) -> Schedule:
        angles = np.linspace(0.0, self.wanted.deflection, steps + 1)
        start = max(least_stiffness or self.least_stiffness, self.aim.first_slope)
        return Schedule(angles, *iterate(angles, self.aim.torque(angles), start, self.most_surge))

    def outcomes(self, least_stiffnesses: Array) -> tuple[Array, Array, Array]:
        """With each of these leaves: the largest torque error, the last torque and the last K."""
        angles = np.linspace(0.0, self.wanted.deflection, STEPS + 1)
        starts = np.maximum(least_stiffnesses, self.aim.first_slope)
        torques, stiffnesses = iterate(angles, self.aim.torque(angles), starts, self.most_surge)
        return _largest_errors(self.wanted, angles, torques), torques[-1], stiffnesses[-1]


def _largest_errors(wanted: Branch, angles: Array, torques: Array) -> Array:
    """For each column of `torques`, at the steps and at the wanted curve's own corners."""
    probes = np.append(angles, wanted.angles)
    places = np.interp(probes, angles, np.arange(len(angles)))
    below = np.minimum(places.astype(int), len(angles) - 2)
    columns = torques.T
    between = columns[..., below] + (places - below) * np.diff(columns)[..., below]
    return np.abs(between - wanted.torque(probes)).max(axis=-1).T


def iterate(angles: Array, aims: Array, start: Values, most_surge: Values) -> tuple[Array, Array]:
    """The torque and K at each of evenly spaced `angles`, from K = `start` at rest.

    With g = √K and q = √(2U) = ∫g·dα, the torque is q·g. Each step solves that for g.
    Rows of `aims` broadcast with `start` and `most_surge`, to try many cams at once.
    """
    half = (angles[1] - angles[0]) / 2
    rate = np.sqrt(start) + np.zeros(np.broadcast(aims[0], most_surge).shape)
    stored = 0 * rate
    rates, torques = [rate], [stored]
    for aim in np.maximum(aims[1:], 0.0):
        midway = stored + half * rate
        needed = 2 * aim / (midway + np.sqrt(midway * midway + 4 * half * aim))
        fastest = rate * np.exp(np.minimum(2 * half * most_surge * rate / midway, 20.0))
        rate = np.minimum(np.maximum(needed, rate), fastest)
        stored = midway + half * rate
        rates.append(rate)
        torques.append(stored * rate)
    return np.array(torques), np.array(rates) ** 2


def plan_courses(requirement: Requirement) -> tuple[Course, ...]:
    """One course for both directions, or the positive and the negative one if they differ."""
    curve = requirement.curve
    if curve is None:
        return (Course.straight(requirement.stiffness, requirement.travel),)
    pairs = list(zip(curve.wanted, curve.stiffening, strict=True))
    if not requirement.both_ways or pairs[0] == pairs[-1]:
        pairs = pairs[:1]
    tolerance = requirement.limits.curve_tolerance
    return tuple(_plan(*pair, curve.peak_torque, tolerance) for pair in pairs)


@lru_cache(maxsize=16)
def _plan(wanted: Branch, stiffening: Branch, peak: float, tolerance: float) -> Course:
    """The gentlest cam that errs little more than the best one, and its leaves' least stiffness."""
    angles = np.linspace(0.0, wanted.deflection, STEPS + 1)
    aims = [wanted, stiffening, *_eased(wanted, stiffening, angles)]
    softest = 1e-4 * peak / wanted.deflection
    starts = np.array([[max(aim.first_slope, softest)] for aim in aims])
    targets = np.stack([aim.torque(angles) for aim in aims], axis=1)[..., None]
    torques, stiffnesses = iterate(angles, targets, starts, np.array(_SURGES))
    errors = _largest_errors(wanted, angles, torques) / peak

    best = errors.min()
    accepted = max(CLOSE_ENOUGH, 1.05 * best)
    if best < tolerance:
        accepted = min(accepted, (best + tolerance) / 2)
    surge = int(np.argmax(errors.min(axis=0) <= accepted))
    aim = int(errors[:, surge].argmin())
    course = Course(wanted, aims[aim], _SURGES[surge], float(starts[aim, 0]))
    stiffest = stiffnesses[-1, aim, surge] / _WIDEST_RANGE
    if course.least_stiffness >= stiffest:
        return course
    # After a stiffer start the cam must catch up, which may take a faster one.
    tips = np.geomspace(course.least_stiffness, stiffest, 128)
    surges = np.array(_SURGES[surge : surge + 2])
    torques, _ = iterate(angles, targets[:, aim], tips, surges[:, None])
    fits = _largest_errors(wanted, angles, torques) / peak <= accepted * (1 + 1e-9)
    reached = tips[np.maximum(np.logical_and.accumulate(fits, axis=1).sum(axis=1) - 1, 0)]
    chosen = int(np.argmax(reached >= reached.max() / 2))
    return Course(wanted, aims[aim], float(surges[chosen]), float(reached[chosen]))


def _eased(wanted: Branch, stiffening: Branch, angles: Array) -> list[Branch]:
    """Curves to aim at where the wanted one cannot be followed."""
    convex = stiffening.torque(angles)
    curves = []
    for blur in _BLURS:  # a cam that starts early on a sharp corner errs to both sides
        padded = np.pad(convex, blur, mode="reflect", reflect_type="odd")
        curves.append(np.convolve(padded, np.full(2 * blur + 1, 1 / (2 * blur + 1)), "valid"))
    # A leaf can follow a slope that falls as long as K does not: ignore only the early humps.
    given = wanted.torque(angles)
    softest = int(np.argmin(given[1:] / angles[1:])) + 1
    for share in (0.5, 0.75, 1.0):
        joined = max(round(share * softest), 1)
        line = angles * given[joined] / angles[joined]
        curves.append(np.where(angles < angles[joined], line, np.maximum(given, 0.0)))
    return [Branch(tuple(angles.tolist()), tuple(each.tolist())) for each in curves]
