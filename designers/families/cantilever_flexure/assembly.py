"""The real ring and camshaft for a sized candidate."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from shapely import Polygon

from designers import outline
from designers.candidate import Candidate
from designers.detail import Progress
from designers.errors import DesignError
from designers.family import Problem
from designers.flexure import equations, ring, rules
from designers.flexure.cam import cam_outline, slot_edge
from designers.flexure.clearance import least_gap, overlap
from designers.flexure.flexure import Flexure
from designers.flexure.shaping import shape_flexure
from designers.flexure.spec import FlexureSpec, Tip
from designers.flexure.stroke import Stroke, follow_cam
from designers.plane import Complex, as_complex
from scaling.arrays import Array

MOST_INTERFERENCE = 2 * outline.CHORD_ERROR  # of two outlines that touch


@dataclass(frozen=True, eq=False)
class Assembly:
    sized: Candidate
    flexure: Flexure  # as thick as all the discs together
    strokes: tuple[Stroke, ...]

    @cached_property
    def turns(self) -> Complex:
        """Multiply by these to put a flexure or a slot in each place."""
        return np.exp(1j * self.flexure.spec.pitch * np.arange(self.sized.parameters["flexures"]))

    @property
    def play(self) -> float:
        """How far the cam turns from the middle of its backlash to first contact."""
        return float(self.sized.parameters["backlash"] / (2 * self.flexure.spec.contact_radius))

    @property
    def stiffness(self) -> float:
        spec = self.flexure.spec
        lever_squared = spec.contact_radius**2
        return float(len(self.turns) * spec.force * lever_squared / self.flexure.deflection)

    @cached_property
    def _edges(self) -> list[Complex]:
        return list(np.outer(self.turns, as_complex(self.flexure.edge)))

    @cached_property
    def dowel_angles(self) -> Array:
        return ring.dowel_angles(self._edges, min(len(self.turns), rules.MOST_DOWELS))

    @cached_property
    def ring(self) -> Polygon:
        dowel = self.sized.parameters["dowel_diameter"]
        outer_edge = ring.notched_edge(self.sized.diameter / 2, dowel, self.dowel_angles)
        return ring.ring_outline(self._edges, outer_edge)

    @property
    def highest_contact(self) -> float:
        return max(float(stroke.contact_radii.max()) for stroke in self.strokes)

    @property
    def rise(self) -> float:
        """How far the tips climb the teeth."""
        spec, flank = self.flexure.spec, self.strokes[0].flank
        ruled = rules.tip_rise(spec.contact_radius, spec.length, flank.angle)
        return float(max(ruled, *(stroke.rise for stroke in self.strokes)))

    @property
    def top_radius(self) -> float:
        height = rules.tooth_height(self.rise, self.flexure.tip.radius)
        return float(np.hypot(self.flexure.spec.contact_radius + height, self.flexure.tip.radius))

    @cached_property
    def slot(self) -> Complex:
        flank = self.strokes[0].flank
        return slot_edge(flank, flank, (self.play, self.play), self.top_radius)

    @property
    def floor_radius(self) -> float:
        return float(np.abs(self.slot).min())

    @cached_property
    def cam(self) -> Polygon:
        return cam_outline(list(np.outer(self.turns, self.slot)), self.sized.parameters["bore"])

    @cached_property
    def gap(self) -> float:
        return least_gap(self.strokes)

    @cached_property
    def interference(self) -> float:
        """The deepest that the cam's outline and a flexure's overlap through the stroke."""
        return max(
            overlap(
                stroke.edge(angle) * np.exp(-1j * stroke.direction * (angle + self.play)), self.cam
            )
            for stroke in self.strokes
            for angle in stroke.angles
        )

    def bent_edge(self, angle: float) -> Complex:
        """One flexure's edge at a signed deflection."""
        return self.strokes[0 if angle >= 0 else -1].edge(abs(angle))

    def as_drawn(self) -> Candidate:
        """The candidate with the mass, rate, stress and gap of the real outlines."""
        sized, spec = self.sized, self.flexure.spec
        return replace(
            sized,
            spring_mass=self.ring.area * spec.thickness * sized.material.density,
            stiffness=self.stiffness,
            energy=self.stiffness * self.strokes[0].flank.angle ** 2 / 2,
            stress=self.flexure.stress,
            parameters={
                **sized.parameters,
                "min_gap": self.gap,
                "control_points": self.flexure.control_points,
            },
        )


def spec_of(sized: Candidate, problem: Problem) -> FlexureSpec:
    requirement, parameters = problem.requirement, sized.parameters
    flexures, contact_radius = parameters["flexures"], parameters["contact_radius"]
    return FlexureSpec(
        force=equations.tip_force(requirement.load, flexures, contact_radius),
        deflection=contact_radius * requirement.travel,
        root_radius=parameters["root_radius"],
        contact_radius=contact_radius,
        thickness=sized.count * parameters["thickness"],
        pitch=2 * np.pi / flexures,
        neck=parameters["neck"],
        min_gap=requirement.making.min_gap,
        youngs_modulus=sized.material.youngs_modulus,
        shear_modulus=sized.material.shear_modulus,
        allowable=sized.allowable,
        basis=requirement.duty.stress_basis,
        reversing=requirement.both_ways,
    )


def assemble(sized: Candidate, problem: Problem, progress: Progress) -> Assembly:
    """Ring and cam, valid and clear of each other, or `DesignError`."""
    spec, radius = spec_of(sized, problem), sized.parameters["tip_radius"]
    rise = rules.tip_rise(spec.contact_radius, spec.length, problem.requirement.travel)
    tip = Tip(radius, straight_run=rules.tooth_height(rise, radius) + 2 * radius)
    pinned = problem.pins.get("control_points")
    flexure = shape_flexure(
        spec, tip, sized.parameters["rim"], int(pinned) if pinned else None, progress
    )
    assembly = Assembly(sized, flexure, follow_cam(flexure))
    if not (assembly.ring.is_valid and assembly.cam.is_valid):
        raise DesignError("The outline crosses itself.")
    if assembly.gap < spec.min_gap:
        raise DesignError("The flexures come closer than the least gap during the stroke.")
    if assembly.interference > MOST_INTERFERENCE:
        raise DesignError("The cam's teeth would rub on the flexures' necks.")
    return assembly
