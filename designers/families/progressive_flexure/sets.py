"""A sized candidate read back as plain sets of discs, one for each branch of the curve."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from designers.candidate import Candidate
from designers.families.progressive_flexure import options
from designers.families.progressive_flexure.layout import (
    MOST_DEFLECTION,
    Group,
    Layout,
    SetSpec,
    lay_out,
)
from designers.families.progressive_flexure.split import Split
from designers.family import Problem
from designers.material import Material


@dataclass(frozen=True, eq=False)
class DiscSet:
    side: str  # what leads the names of its parameters
    split: Split
    counts: tuple[int, ...]  # flexures of each group in one cell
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
        kinds = -np.diff(self.counts, append=0)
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
        depths, layout = self.depths * self.repeats, self.layout
        widths = np.array([layout.teeth[depth - 1].stack_angle for depth in depths], float)
        spare = 2 * np.pi - widths.sum()
        widths = widths + spare / len(widths) if spare > 0 else 2 * np.pi * widths / widths.sum()
        starts = np.cumsum(widths) - widths + [layout.teeth[each - 1].back_angle for each in depths]
        last = starts[-1] + layout.members[depths[-1] - 1].angle
        starts -= (starts[0] + last - 2 * np.pi) / 2
        return tuple(zip(depths, starts.tolist(), strict=True))


def sets_of(candidate: Candidate, problem: Problem) -> tuple[DiscSet, ...]:
    sets = []
    for side, branch in zip(options.SIDES, options.curve_of(problem).wanted, strict=False):
        groups, repeats = (candidate.parameters[side + name] for name in ("groups", "repeats"))
        engages_at, stiffness = (
            tuple(g[name] for g in groups) for name in ("engages_at", "stiffness")
        )
        counts = tuple(group["flexures"] // repeats for group in groups)
        split = Split(engages_at, stiffness, branch.deflection)
        sets.append(_disc_set(candidate, problem, side, split, counts))
    return tuple(sets)


def _disc_set(
    candidate: Candidate, problem: Problem, side: str, split: Split, counts: tuple[int, ...]
) -> DiscSet:
    requirement = problem.requirement
    sized = {name.removeprefix(side): v for name, v in candidate.parameters.items() if side in name}
    depth = sized["repeats"] * sized["discs"] * sized["thickness"]
    scale = min(MOST_DEFLECTION / split.deflection, 1.0)
    spec = SetSpec(
        groups=tuple(
            Group(count, scale * angle, float(torque) / (count * depth))
            for count, angle, torque in zip(counts, split.engages_at, split.torques, strict=True)
        ),
        deflection=scale * split.deflection,
        retreat=min(options.retreats(problem)[options.SIDES.index(side)], MOST_DEFLECTION),
        contact_radius=sized["contact_radius"],
        root_radius=sized["root_radius"],
        youngs_modulus=candidate.material.youngs_modulus,
        allowable=candidate.allowable,
        basis=requirement.duty.stress_basis,
        most_pressure=options.most_pressure(candidate.material, problem),
        cam=problem.hardware.rated(requirement)[1],
        making=requirement.making,
    )
    sizes = (
        sized[name] for name in ("repeats", "discs", "thickness", "rim", "dowel_diameter", "bore")
    )
    return DiscSet(side, split, counts, spec, candidate.material, *sizes)


def with_groups(candidate: Candidate, problem: Problem) -> Candidate:
    """The candidate with each set's table of groups in place of the number of its plan."""
    parameters = dict(candidate.parameters)
    plans = options.plans_for(problem)[parameters.pop("plan")]
    for side, plan in zip(options.SIDES, plans, strict=False):
        split = plan.split
        disc = _disc_set(candidate, problem, side, split, plan.counts)
        parameters[f"{side}groups"] = [
            {
                "engages_at": angle,
                "stiffness": stiffness,
                "flexures": count * disc.repeats,
                "serpentine_factor": 1.0,  # a straight flexure's, at its own stress
                "stress": float(member.stress),
                "root_width": 2 * float(member.root_half_width),
                "tip_gap": float(member.gap) if angle else 0.0,
            }
            for angle, stiffness, count, member in zip(
                split.engages_at, split.stiffness, plan.counts, disc.layout.members, strict=True
            )
        ]
    parameters["stages"] = max(len(plan.counts) for plan in plans)
    notes = ["Every flexure is straight. A group that needs less length works below the allowable."]
    if len(plans) > 1:
        notes.append("Each direction has its own discs and its own length of cam.")
    elif candidate.sets > 1:
        notes.append("A stack works one way. The second set is the same parts, turned over.")
    return replace(candidate, parameters=parameters, notes=(*candidate.notes, *notes))
