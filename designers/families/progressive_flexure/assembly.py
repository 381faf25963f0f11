"""One direction's disc and cam as outlines, at rest and through the stroke."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from shapely import Polygon

from designers import outline
from designers.curve import Branch
from designers.families.progressive_flexure import elements
from designers.families.progressive_flexure.sets import DiscSet
from designers.families.progressive_flexure.tuning import Stack, added_stiffness, disc_torques
from designers.flexure.ring import notched_edge, ring_outline
from designers.plane import Complex, as_complex, as_pairs, as_point
from scaling.arrays import Array


@dataclass(frozen=True, eq=False)
class Assembly:
    """Drawn so that the cam loads it anticlockwise."""

    disc: DiscSet
    stack: Stack

    @cached_property
    def torques(self) -> Array:
        return disc_torques(self.stack.strokes, self.disc)

    @property
    def achieved(self) -> Branch:
        return Branch(tuple(self.stack.angles.tolist()), tuple(self.torques.tolist()))

    @property
    def added_stiffness(self) -> Array:
        split = self.disc.split
        corners = np.array([*split.engages_at[1:], split.deflection])
        return added_stiffness(np.interp(corners, self.stack.angles, self.torques), self.disc)

    @property
    def cell(self) -> tuple[tuple[int, float], ...]:
        return self.disc.stacks[: len(self.disc.depths)]

    @cached_property
    def outer_edge(self) -> Complex:
        disc = self.disc
        dowels = 2 * np.pi * np.arange(disc.repeats) / disc.repeats
        return notched_edge(disc.outer_radius, disc.dowel, dowels)

    @cached_property
    def ring(self) -> Polygon:
        edges = [
            blade.edge * np.exp(1j * angle)
            for depth, angle in self.disc.stacks
            for blade in self.stack.blades[:depth]
        ]
        return outline.one_piece(ring_outline(edges, self.outer_edge), "disc")

    @cached_property
    def cam(self) -> Polygon:
        disc = self.disc
        teeth = {depth: self._tooth(depth) for depth in set(disc.depths)}
        placed = [outline.turned(teeth[depth], angle) for depth, angle in disc.stacks]
        sharp = shapely.union_all([outline.circle(float(disc.layout.floor_radius)), *placed])
        cam = outline.fillet_inside(sharp, self.stack.links[0].tip_radius)
        if disc.bore > 0:
            cam = cam.difference(outline.circle(disc.bore / 2 + outline.CHORD_ERROR / 2))
        return outline.one_piece(cam, "cam")

    def flank_point(self, radius: float) -> complex:
        """Where the flank of the tooth for a stack on +x is this far from the axis, at rest."""
        first = self.stack.links[0]
        offset = (first.centre / first.normal).real - first.reach
        return complex(first.normal * (offset - 1j * np.sqrt(radius * radius - offset * offset)))

    def _tooth(self, depth: int) -> Polygon:
        """Its flank is flat, its back radial, and its foot sunk in the hub."""
        layout = self.disc.layout
        top, back = float(layout.top_radius), -float(layout.teeth[depth - 1].back_angle)
        foot, crest = self.flank_point(0.99 * layout.floor_radius), self.flank_point(top)
        land = outline.arc(top, back, float(np.angle(crest)))
        return Polygon([(0.0, 0.0), *land, as_point(foot)])

    @cached_property
    def full_loads(self) -> list[complex]:
        """The largest force that each group's flexure carries in any stack at full deflection."""
        ends = [stroke[-1].states for stroke in self.stack.strokes.values()]
        return [
            max((complex(*states[index].force) for states in ends if index < len(states)), key=abs)
            for index in range(len(self.stack.blades))
        ]

    @cached_property
    def readings(self) -> list[elements.Reading]:
        """Each group's flexure as drawn, by finite elements."""
        return elements.read_stack(self.stack.blades, self.full_loads, self.disc)

    @cached_property
    def _beam_stresses(self) -> list[tuple[float, float]]:
        """Each group's largest beam stress: through the stroke, and as `readings` loads it."""
        found, thickness = [], self.disc.thickness
        for index, (blade, load) in enumerate(zip(self.stack.blades, self.full_loads, strict=True)):
            states = [
                stance.states[index]
                for depth, stroke in self.stack.strokes.items()
                if depth > index
                for stance in stroke
            ]
            local, reach = load * np.exp(-1j * blade.angle), np.abs(blade.rod.nodes - blade.centre)
            moments = np.abs([*(state.moments for state in states), local.imag * reach])
            axial = np.abs([*(state.axial_forces for state in states), local.real + 0 * reach])
            width = 2 * blade.flexure.beam.half_width[::-1]
            stress = (6 * moments / width + axial) / (width * thickness)
            stress = stress[:, reach > blade.flexure.tip.radius]
            found.append((float(stress[:-1].max()), float(stress[-1].max())))
        return found

    @property
    def stroke_factors(self) -> Array:
        """What large deflection and the contacts add to each group's stress."""
        return np.array([max(real / linear, 1.0) for real, linear in self._beam_stresses])

    @property
    def stresses(self) -> Array:
        """Each group's, on the basis asked for."""
        if self.disc.spec.basis == "nominal":
            return np.array([real for real, _ in self._beam_stresses])
        return np.asarray([each.peak.stress for each in self.readings] * self.stroke_factors)

    @cached_property
    def _moved(self) -> dict[int, list[Complex]]:
        """By depth, each flexure's edge at each of the stack's angles."""
        return {
            depth: [
                as_complex([s.states[i].carry(as_pairs(b.edge), b.stations) for s in stroke])
                for i, b in enumerate(self.stack.blades[:depth])
            ]
            for depth, stroke in self.stack.strokes.items()
        }

    def edges(self, depth: int, angle: float) -> list[Complex]:
        """A stack's edges in its own frame. At a negative `angle` its tooth has left it."""
        angles = self.stack.angles
        place = float(np.interp(angle, angles, np.arange(len(angles))))
        before = min(int(place), len(angles) - 2)
        share = place - before
        return [
            (1 - share) * each[before] + share * each[before + 1] for each in self._moved[depth]
        ]

    @cached_property
    def tip_gaps(self) -> list[float]:
        """At rest, from each tip's disc to the pad ahead."""
        links = self.stack.links
        return [
            ((link.centre - before.centre) / link.normal).real - link.reach - before.tip_radius
            for before, link in pairwise(links)
        ]
