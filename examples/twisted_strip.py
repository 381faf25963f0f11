"""A whole family in one module: a flat strip in torsion, clamped at both ends.

It shows the interface and is not shipped: it leaves out the stiffening of a strip at large twist.
To try it, copy it into `designers/families/` and add its row to `data/spring_types.csv`.
"""

import numpy as np

from designers import hardware
from designers.candidate import Parameter
from designers.detail import Check, Detail, FlatPart, no_progress
from designers.drawing import Drawing, Shape
from designers.laws import TWISTED_BAR
from designers.search import SearchedFamily, Sizing, Span, at_least


class TwistedStrip(SearchedFamily):
    id = "twisted-strip"
    forms = frozenset({"plate"})
    law = TWISTED_BAR
    parameters = (
        Parameter("width", "m", "Across the strip", 1e-4, 1.0),
        Parameter("thickness", "m", "Of the strip", 1e-5, 0.1),
        Parameter("active_length", "m", "Between the clamps", 1e-3, 10.0),
    )
    hardware_rules = {"clamps": "Two discs as wide as the strip, three thicknesses long."}  # noqa: RUF012

    def why_not(self, requirement):
        return "It has no bore." if requirement.limits.min_bore else super().why_not(requirement)

    def options(self, problem, material):
        duty, reversing = problem.requirement.duty, problem.requirement.both_ways
        allowable = material.allowable("torsion", duty, reversing=reversing)
        return {"count": problem.counts[0], "allowable": allowable}

    def spans(self, cases):
        return {"width": Span(2e-3, 0.3)}

    def evaluate(self, cases, free):
        count, allowable, width = cases.options["count"], cases.options["allowable"], free["width"]
        torque = cases.load / count
        # A thin rectangle: τ = 3T/(b·t²), and k = G·b·t³/(3L).
        thickness = cases.pinned("thickness", np.sqrt(3 * torque / (width * allowable)))
        rigidity = count * cases.shear_modulus * width * thickness**3 / 3
        length = cases.pinned("active_length", rigidity / cases.stiffness)
        diameter = np.hypot(width, 2 * count * thickness)
        return Sizing(
            count=count,
            sets=1,
            spring_mass=count * width * thickness * length * cases.density,
            hardware={
                "clamps": hardware.tube_mass(diameter / 2, 0, 6 * thickness, cases.light.density)
            },
            diameter=diameter,
            length=length + 6 * thickness,
            stiffness=rigidity / length,
            stress=3 * torque / (width * thickness**2),
            allowable=allowable,
            parameters={"width": width, "thickness": thickness, "active_length": length},
            bounds={"width_over_thickness": at_least(width / thickness, 8.0)},
        )

    def sketch(self, candidate, problem):
        from shapely import box

        outline = box(0, 0, candidate.parameters["active_length"], candidate.parameters["width"])
        return Drawing("The strip, flat", (Shape(outline),))

    def detail(self, problem, *, verify=False, progress=no_progress):
        found = self.size(problem)
        drawing = self.sketch(found, problem)
        travel = np.linspace(-1, 1, 3) * problem.requirement.travel
        outlines = (drawing.shapes[0].geometry,)
        return Detail(
            candidate=found,
            checks=(Check("stress", found.stress, "Pa", most=found.allowable),),
            pose=lambda angle: drawing,
            travel=travel,
            load=found.stiffness * travel,
            parts=(FlatPart("spring", outlines, found.parameters["thickness"], found.material),),
        )

    def energy_per_mass(self, material, stress):
        return stress**2 / (6 * material.shear_modulus * material.density)


FAMILY = TwistedStrip()
