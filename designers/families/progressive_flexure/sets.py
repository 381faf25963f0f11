"""A sized candidate read back as plain sets of discs, one for each branch of the curve."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from designers.candidate import Candidate
from designers.families.progressive_flexure import sizing
from designers.families.progressive_flexure.layout import Group, Layout, SetSpec, lay_out
from designers.families.progressive_flexure.refine import Plan
from designers.family import Problem
from designers.material import Material


@dataclass(frozen=True, eq=False)
class DiscSet:
    side: str  # what leads the names of its parameters
    plan: Plan
    spec: SetSpec
    material: Material
    repeats: int
    discs: int
    thickness: float
    rim: float
    dowel: float
    bore: float

    @cached_property
    def layout(self) -> Layout:
        return lay_out(self.spec)

    @property
    def length(self) -> float:
        return self.discs * self.thickness + (self.discs - 1) * self.spec.making.min_gap

    @property
    def outer_radius(self) -> float:
        return float(self.spec.root_radius) + self.rim

    @cached_property
    def depths(self) -> tuple[int, ...]:
        """The flexures in each stack of a cell, with each kind of stack spread out evenly."""
        kinds = -np.diff(self.plan.counts, append=0)
        places = [
            ((index + 0.5) / stacks, depth)
            for depth, stacks in enumerate(kinds, 1)
            for index in range(stacks)
        ]
        return tuple(depth for _, depth in sorted(places))

    @cached_property
    def stacks(self) -> tuple[tuple[int, float], ...]:
        """The depth of each stack around the ring, and the angle of its first flexure.

        Spare room is shared equally. The x axis runs midway between the last stack and the
        first, through a dowel, so that a disc turned over fits the same dowels.
        """
        members = [self.layout.members[depth - 1] for depth in self.depths] * self.repeats
        widths = np.array([each.stack_angle for each in members], float)
        spare = 2 * np.pi - widths.sum()
        widths = widths + spare / len(widths) if spare > 0 else 2 * np.pi * widths / widths.sum()
        starts = np.cumsum(widths) - widths + (widths[-1] - members[-1].angle) / 2
        return tuple(zip(self.depths * self.repeats, starts.tolist(), strict=True))


def sets_of(candidate: Candidate, problem: Problem) -> tuple[DiscSet, ...]:
    return tuple(
        _disc_set(candidate, problem, side, plan, retreat)
        for side, plan, retreat in zip(
            sizing.SIDES, _plans(candidate, problem), sizing.retreats(problem), strict=False
        )
    )


def _plans(candidate: Candidate, problem: Problem) -> tuple[Plan, ...]:
    """No two of a problem's plans promise the same error."""
    misses = np.abs(sizing.promised_errors(problem) - (candidate.curve_error or 0.0))
    return sizing.plans_for(problem)[int(misses.argmin())]


def _disc_set(
    candidate: Candidate, problem: Problem, side: str, plan: Plan, retreat: float
) -> DiscSet:
    requirement, split = problem.requirement, plan.split
    sized = {name.removeprefix(side): v for name, v in candidate.parameters.items() if side in name}
    depth = sized["repeats"] * sized["discs"] * sized["thickness"]
    scale = min(sizing.MOST_DEFLECTION / split.deflection, 1.0)
    spec = SetSpec(
        groups=tuple(
            Group(count, scale * angle, float(torque) / (count * depth))
            for count, angle, torque in zip(
                plan.counts, split.engages_at, split.torques, strict=True
            )
        ),
        deflection=scale * split.deflection,
        retreat=min(retreat, sizing.MOST_DEFLECTION),
        contact_radius=sized["contact_radius"],
        root_radius=sized["root_radius"],
        youngs_modulus=candidate.material.youngs_modulus,
        allowable=candidate.allowable,
        stress_raiser=sizing.STRESS_RAISERS[requirement.duty.stress_basis],
        most_pressure=sizing.most_pressure(candidate.material, problem),
        cam=problem.hardware.rated(requirement)[1],
        making=requirement.making,
    )
    sizes = (
        sized[name] for name in ("repeats", "discs", "thickness", "rim", "dowel_diameter", "bore")
    )
    return DiscSet(side, plan, spec, candidate.material, *sizes)


def with_groups(candidate: Candidate, problem: Problem) -> Candidate:
    """The candidate with each set's table of groups, and what a user must know of the layout."""
    sets, parameters = sets_of(candidate, problem), dict(candidate.parameters)
    for each in sets:
        split = each.plan.split
        parameters[f"{each.side}groups"] = [
            {
                "engages_at": angle,
                "stiffness": stiffness,
                "flexures": count * each.repeats,
                "serpentine_factor": 1.0,
                "stress": float(member.stress),
                "root_width": 2 * float(member.root_half_width),
                "tip_gap": float(member.gap) if angle else 0.0,
            }
            for angle, stiffness, count, member in zip(
                split.engages_at,
                split.stiffness,
                each.plan.counts,
                each.layout.members,
                strict=True,
            )
        ]
    parameters["stages"] = max(len(each.plan.counts) for each in sets)
    notes = ["Every flexure is straight. A group that needs less length works below the allowable."]
    if len(sets) > 1:
        notes.append("Each direction has its own discs and its own length of cam.")
    elif candidate.sets > 1:
        notes.append("A stack works one way. The second set is the same parts, turned over.")
    return replace(candidate, parameters=parameters, notes=(*candidate.notes, *notes))
