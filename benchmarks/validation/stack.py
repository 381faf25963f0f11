"""The progressive stack against CalculiX."""

import shutil
from collections.abc import Iterator

from benchmarks.figure import Comparison
from benchmarks.stack_calculix import solve_stack
from benchmarks.stack_cases import asking, assembled, branch, problem, quadratic
from designers.families.progressive_flexure.contact import follow_stack


def compare() -> Iterator[Comparison]:
    if not shutil.which("ccx"):
        return
    asked = problem(asking(branch(30, 10, quadratic)), "ss420")
    assembly = assembled(asked)
    angles, torques, stress = solve_stack(assembly, asked.hardware.hard, steps=3)
    ours = follow_stack(assembly.stack.links, angles)[-1].torque
    against = "CalculiX, with contact between the outlines"
    yield Comparison("Stack: one stack's peak torque", "N·m", ours, None, torques[-1], against)
    peak = assembly.stresses.max() / 1e6
    yield Comparison("Stack: peak stress", "MPa", peak, None, stress / 1e6, against)
