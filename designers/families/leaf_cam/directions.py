"""A sized candidate read back as its one or two directions, and how well each follows its curve."""

import math
from dataclasses import dataclass, fields

import numpy as np

from designers.candidate import Candidate
from designers.curve import TargetCurve
from designers.families.leaf_cam.bending import bend_to_schedule
from designers.families.leaf_cam.layout import RELIEF, Layout
from designers.families.leaf_cam.leaf import Leaf
from designers.families.leaf_cam.schedule import CLOSE_ENOUGH, Course, Schedule, plan_courses
from designers.requirement import Requirement

_WORTH_A_NOTE = 2 * CLOSE_ENOUGH


@dataclass(frozen=True, eq=False)
class Direction:
    sign: int
    leaf: Leaf
    course: Course
    schedule: Schedule


def strongest_first(courses: tuple[Course, ...]) -> tuple[Course, ...]:
    return tuple(sorted(courses, key=lambda course: -course.wanted.energy))


def total_width(candidate: Candidate) -> float:
    """Of all one direction's leaves."""
    return float(candidate.parameters["width"] * candidate.parameters["leaves"] * candidate.count)


def layout_of(candidate: Candidate) -> Layout:
    return Layout(*(candidate.parameters[each.name] for each in fields(Layout)))


def leaves_of(candidate: Candidate, requirement: Requirement) -> list[Leaf]:
    """The positive direction's leaf, then the negative's if it works both ways."""
    sized, material = candidate.parameters, candidate.material
    courses = plan_courses(requirement)
    leaves = []
    for course in courses:
        prefix = "" if course is strongest_first(courses)[0] else "second_"
        leaves.append(
            Leaf(
                sized["tip_radius"],
                sized[f"{prefix}leaf_length"],
                sized[f"{prefix}tip_height"],
                sized[f"{prefix}root_height"],
                material.youngs_modulus,
                material.shear_modulus,
            )
        )
    return leaves if len(leaves) == candidate.sets else leaves * 2


def directions_of(candidate: Candidate, requirement: Requirement) -> list[Direction]:
    """The positive direction, then the negative one if it differs."""
    directions = []
    courses, leaves = plan_courses(requirement), leaves_of(candidate, requirement)
    for sign, course, leaf in zip((1, -1), courses, leaves, strict=False):
        least = float(leaf.tip_contact.stiffness) * total_width(candidate)
        if requirement.curve is None:  # pins may leave the rate a little off; it stays straight
            course = Course.straight(least, requirement.travel)
        schedule = course.schedule(least, candidate.parameters["steps"]).smooth()
        directions.append(Direction(sign, leaf, course, schedule))
    return directions


def cam_area(directions: list[Direction], candidate: Candidate) -> float:
    """From the real flanks. With long teeth, the search's estimate can be a tenth too high."""
    layout, flanks = layout_of(candidate), []
    for each in directions:
        steps = np.linspace(0, len(each.schedule.angles) - 1, 60).astype(int)
        few = Schedule(*(values[steps] for values in vars(each.schedule).values()))
        bent = bend_to_schedule(each.leaf, total_width(candidate), few)
        last = few.angles[-1] + bent.slopes[-1, 0]
        flanks.append((bent.face[:, 0] * np.exp(1j * few.angles), np.exp(1j * (last + RELIEF))))
    reach = max(abs(points[-1]) for points, _ in flanks)
    top, hub, under = reach + layout.nose_radius, layout.hub_radius, 0.0
    for points, run_out in flanks:
        local = points[-1] / run_out
        end = complex(math.sqrt(reach**2 - local.imag**2), local.imag) * run_out
        edge = np.append(points, [*np.linspace(points[-1], end, 20), end * top / reach])
        under += np.trapezoid(np.angle(edge), np.abs(edge) ** 2 / 2) * candidate.sets / len(flanks)
    fillets = (directions[0].leaf.tip_radius - layout.nose_radius - hub) ** 2 / 8
    tooth = layout.tooth_angle * (top**2 - hub**2) / 2 - under + fillets
    return math.pi * (hub**2 - layout.bore**2 / 4) + candidate.parameters["leaves"] * float(tooth)


def curve_error(directions: list[Direction], curve: TargetCurve) -> float:
    """As a share of peak torque, over the directions in use."""
    achieved = [each.schedule.branch for each in directions]
    if len(achieved) == len(curve.wanted):
        return curve.error(tuple(achieved))
    used = TargetCurve(curve.wanted[:1], curve.stiffening[:1])
    return used.error(tuple(achieved)) * used.peak_torque / curve.peak_torque


def why_it_strays(direction: Direction, curve: TargetCurve, tolerance: float) -> str | None:
    """Where the achieved curve leaves the wanted one, and why, in the user's angles."""
    wanted, angles = direction.course.wanted, direction.schedule.angles
    torques = wanted.torque(angles)
    errors = np.abs(direction.schedule.torques - torques) / curve.peak_torque
    if errors.max() <= min(_WORTH_A_NOTE, tolerance):
        return None

    def place(step: int | np.intp) -> str:
        return f"{math.degrees(curve.rest_angle + direction.sign * angles[step]):.3g}°"

    free = Course(wanted, wanted, math.inf, 1e-9 * curve.peak_torque / wanted.deflection)
    unhurried = free.schedule(steps=len(angles) - 1)
    overshoot = (unhurried.torques - torques) / curve.peak_torque
    planned = direction.course.outcomes(np.array([direction.course.least_stiffness]))[0][0]
    if errors.max() > planned / curve.peak_torque + CLOSE_ENOUGH:
        cause = "With the pinned values, the leaves are stiffer at their tips than the curve is."
    elif overshoot.max() > errors.max() / 2:
        last_followed = np.flatnonzero(overshoot[: overshoot.argmax()] < overshoot.max() / 100)[-1]
        cause = (
            f"The curve softens after {place(last_followed)}, and the contact cannot move back "
            "toward the tip."
        )
    else:
        lags = Course(wanted, wanted, direction.course.most_surge, free.least_stiffness)
        lag = torques - lags.schedule(steps=len(angles) - 1).torques
        corner = np.flatnonzero(lag[: lag.argmax() + 1] <= abs(lag.max()) / 100)[-1]
        cause = (
            f"The curve stiffens too abruptly at {place(corner)}: even a flat cam cannot move the "
            "contact outward so fast."
        )
    return (
        f"{cause} The error is largest at {place(errors.argmax())}: {errors.max():.1%} of the peak."
    )
