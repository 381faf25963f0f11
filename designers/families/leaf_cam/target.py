"""What the search needs to know of a rate or a curve, whatever the leaves."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from designers.families.leaf_cam.layout import Pressed
from designers.families.leaf_cam.leaf import Leaf
from designers.families.leaf_cam.schedule import Course
from scaling.arrays import Array, Values

_STATIONS = 4


@dataclass(frozen=True, eq=False)
class StraightStroke:
    least_stiffness: Values
    angle: Values

    @property
    def last_slope(self) -> Values:
        return self.least_stiffness

    def press(self, leaf: Leaf, total_width: Values) -> Pressed:
        tip = leaf.tip_contact
        force = tip.radius * self.angle / tip.compliance
        return Pressed(leaf, tip, force, self.angle, 1 / self.angle)


@dataclass(frozen=True, eq=False)
class CurvedStroke:
    """One direction. Its end is tabled against the least stiffness, which pins may change."""

    course: Course
    least_stiffness: Values
    last_slope: float
    stations: tuple[tuple[float, float, float], ...]  # K, torque, and the fastest surge near it
    tips: Array
    errors: Array
    last_torques: Array
    last_stiffnesses: Array

    @classmethod
    def along(cls, course: Course) -> "CurvedStroke":
        schedule, least = course.schedule(), course.least_stiffness
        stiffnesses, surges = schedule.stiffnesses[1:], schedule.surges
        levels = np.geomspace(stiffnesses[0], stiffnesses[-1], _STATIONS + 1)
        nearest = np.abs(np.log(stiffnesses[:, None] / levels)).argmin(axis=1)
        stations = []
        for level in np.unique(nearest):
            steps = np.flatnonzero(nearest == level)
            step = steps[surges[steps].argmax()]
            stations.append((stiffnesses[step], schedule.torques[step + 1], max(surges[step], 0.0)))
        ratios = np.append(1.0, 1 + np.geomspace(1e-3, 1e6, 200))
        tips = np.union1d(least * ratios, least / ratios[::4])
        return cls(
            course, least, schedule.slopes[-1], tuple(stations), tips, *course.outcomes(tips)
        )

    def error(self, leaf: Leaf, total_width: Values) -> Values:
        return np.interp(leaf.tip_contact.stiffness * total_width, self.tips, self.errors)

    def press(self, leaf: Leaf, total_width: Values) -> Pressed:
        """`total_width` is that of all this direction's leaves."""
        least = leaf.tip_contact.stiffness * total_width
        torque = np.interp(least, self.tips, self.last_torques)
        last = np.interp(least, self.tips, self.last_stiffnesses)
        contact = leaf.with_stiffness(last / total_width)
        force = torque / (total_width * contact.radius)
        steepness = np.maximum(self.last_slope, last) / torque
        return Pressed(leaf, contact, force, self.course.wanted.deflection, steepness)


Stroke = StraightStroke | CurvedStroke


@dataclass(frozen=True, eq=False)
class Target:
    """A curve's courses, the one that stores more first."""

    courses: tuple[Course, ...]
    peak_torque: float

    @cached_property
    def strokes(self) -> tuple[CurvedStroke, ...]:
        return tuple(CurvedStroke.along(course) for course in self.courses)

    @property
    def planned_error(self) -> float:
        """As a share of peak torque, with the leaves that the courses ask for."""
        errors = [np.interp(each.least_stiffness, each.tips, each.errors) for each in self.strokes]
        return float(max(errors)) / self.peak_torque
