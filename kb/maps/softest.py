"""The least stiffness at which each family carries a torque inside a cylinder."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import product

from designers.detail import Progress
from designers.requirement import Requirement
from kb.maps.grid import Plan
from kb.maps.workers import shared_out
from kb.ranking import Entrant
from kb.request import FIELDS
from kb.sweep import fitting

_STEP = 2.5  # down from the energy bound, until a design fits
_STEPS = 8
_HALVINGS = 5  # of the last step: within 3 %
_EFFORT = 0.3
_TASK = 64  # cells that one worker takes at a time


def softest(
    plan: Plan, field: Sequence[Entrant], progress: Progress
) -> dict[tuple[int, int], list[tuple[str, str, float]]]:
    places = list(product(range(len(plan.x.values)), range(len(plan.y.values))))
    found = defaultdict(list)
    batches = list(product(field, range(0, len(places), _TASK)))
    work = [(each, [plan.requirement(*p) for p in places[at : at + _TASK]]) for each, at in batches]
    results = shared_out(_softest, work, len(places) * _STEPS)
    for done, ((entrant, start), result) in enumerate(zip(batches, results, strict=True), 1):
        progress(done / len(batches), entrant.kind.name)
        for index, (material, stiffness) in result.items():
            found[places[start + index]].append((entrant.id, material, stiffness))
    return found


def _most_travel(entrant: Entrant, requirement: Requirement) -> float:
    """No design stores more than the whole cylinder of its material, stressed to breaking."""
    per_volume = max(
        each.density * entrant.family.energy_per_mass(
            each, requirement.duty.design_stress or float(each.tensile.at(each.min_size or 1e-3))
        )
        for each in entrant.materials
    )  # fmt: skip
    limits = requirement.limits
    energy = per_volume * math.pi / 4 * limits.max_diameter**2 * limits.max_length
    return min(2 * energy / requirement.load, FIELDS["deflection"].high * _STEP)


def _softest(entrant: Entrant, requirements: Sequence[Requirement]) -> dict[int, tuple[str, float]]:
    quick = replace(entrant, effort=_EFFORT)
    too_far = {index: _most_travel(entrant, each) for index, each in enumerate(requirements)}
    reached: dict[int, tuple[str, float]] = {}

    def attempt(travels: dict[int, float]) -> None:
        trials = [replace(requirements[index], travel=travel) for index, travel in travels.items()]
        for (index, travel), design in zip(travels.items(), fitting(quick, trials), strict=True):
            if design:
                reached[index] = (design.material.id, travel)
            else:
                too_far[index] = travel

    least, most = FIELDS["deflection"].low, FIELDS["deflection"].high
    for _ in range(_STEPS):
        attempt(
            {
                i: far / _STEP
                for i, far in too_far.items()
                if i not in reached and far > least * _STEP
            }
        )
    for _ in range(_HALVINGS):
        attempt({i: min(math.sqrt(near * too_far[i]), most) for i, (_, near) in reached.items()})
    return {i: (material, requirements[i].load / near) for i, (material, near) in reached.items()}
