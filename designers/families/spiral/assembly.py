"""One sized spiral with its material and layout."""

from dataclasses import dataclass

from designers.candidate import Candidate
from designers.families.spiral.coil import Coil
from designers.families.spiral.layout import Layout, Service, lay_out
from designers.families.spiral.response import respond
from designers.family import Problem
from designers.hardware import shaft_radius
from designers.material import Material
from designers.requirement import Requirement


@dataclass(frozen=True, eq=False)
class Assembly:
    coil: Coil
    layout: Layout
    material: Material
    requirement: Requirement


def assemble(candidate: Candidate, problem: Problem) -> Assembly:
    requirement = problem.requirement
    coil = Coil.of(candidate)
    ratio = coil.inner_radius / coil.outer_radius
    response = respond(coil.turns, ratio, requirement.travel, coil.arms, requirement.both_ways)
    light, hard = problem.hardware.rated(requirement)
    bore = requirement.limits.min_bore
    least = shaft_radius(requirement.load, hard.shear_allowable, bore)
    service = Service(
        requirement.load, requirement.stiffness, light, hard, bore, least, requirement.making
    )
    layout = lay_out(coil, response, candidate.stress, candidate.allowable, service)
    return Assembly(coil, layout, candidate.material, requirement)
