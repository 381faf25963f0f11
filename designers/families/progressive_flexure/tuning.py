"""From the closed-form layout to real flexures whose stack follows the split curve.

Each pass sets the pads so that the tips meet at the breakpoints, and follows the stacks on their
cam. It then corrects each flexure's width for the torque at the next breakpoint, and its length
and pad so that the contacts line up at full load.
"""

from dataclasses import dataclass, replace

import numpy as np

from designers.families.progressive_flexure import elements
from designers.families.progressive_flexure.blade import Blade, straight_flexure
from designers.families.progressive_flexure.contact import Link, Stance, follow_stack
from designers.families.progressive_flexure.layout import PAD_MARGIN, TIP_TURN, Member
from designers.families.progressive_flexure.sets import DiscSet
from designers.flexure import rules
from designers.flexure.spec import FlexureSpec, Tip
from scaling.arrays import Array

_PASSES = 5
_MEASURED_PASSES = (0, 3)  # those in which finite elements correct the beam
_EVEN_STEPS = 16
_LEAST_REACH = 1.03  # in tip radii: the pad must stand proud of its own disc


@dataclass(frozen=True, eq=False)
class Stack:
    """The deepest stack. A shallower one is its first few flexures."""

    blades: tuple[Blade, ...]
    links: tuple[Link, ...]
    angles: Array  # of the cam, from rest to full deflection
    strokes: dict[int, list[Stance]]  # at each of `angles`, for each depth that the disc has


@dataclass(frozen=True)
class _Draft:
    angle: float
    tip_centre: float
    compliance: float  # across the flexure
    turn: float  # of its tip at full load
    give: float = 1.0  # its real compliance over the beam's


def tune(disc: DiscSet) -> Stack:
    split, members = disc.split, disc.layout.members
    corners = np.array([*split.engages_at[1:], split.deflection])
    drafts = [_first_draft(member, disc) for member in members]
    for number in range(_PASSES):
        blades = [_blade(*pair, disc) for pair in zip(drafts, members, strict=True)]
        if number in _MEASURED_PASSES:
            readings = elements.read_stack(blades, [1j * m.line_load for m in members], disc)
            drafts = [
                replace(draft, give=draft.give * reading.compliance / draft.compliance)
                for draft, reading in zip(drafts, readings, strict=True)
            ]
            blades = [_blade(*pair, disc) for pair in zip(drafts, members, strict=True)]
        links = _links(blades, drafts, disc)
        if number < _PASSES - 1:
            drafts = _corrected(drafts, links, _strokes(links, corners, disc), disc)

    even = np.linspace(0.0, split.deflection, _EVEN_STEPS + 1)
    apart = np.abs(even[:, None] - corners).min(axis=1) > 0.3 * even[1]
    angles = np.union1d(even[apart], corners)
    strokes = _strokes(links, angles, disc)
    padded = [blades[0]]
    for index, (blade, link) in enumerate(zip(blades[1:], links[1:], strict=True), 1):
        places = [
            stance.places[index]
            for depth, stroke in strokes.items()
            if depth > index
            for stance in stroke
            if stance.angle >= split.engages_at[index]
        ]
        margin = PAD_MARGIN * links[index - 1].tip_radius
        inner, outer = (
            link.centre - link.normal * (link.reach + 1j * place)
            for place in (min(places) - margin, max(places) + margin)
        )
        padded.append(replace(blade, pad=(inner, outer)))
    return Stack(tuple(padded), tuple(links), angles, strokes)


def disc_torques(strokes: dict[int, list[Stance]], disc: DiscSet) -> Array:
    """The torque of all of a set's discs, at each angle of `strokes`."""
    torques = [[stance.torque for stance in strokes[depth]] for depth in disc.depths]
    return np.asarray(disc.repeats * disc.discs * np.sum(torques, axis=0))


def _strokes(links: list[Link], angles: Array, disc: DiscSet) -> dict[int, list[Stance]]:
    return {depth: follow_stack(links[:depth], angles) for depth in sorted(set(disc.depths))}


def _first_draft(member: Member, disc: DiscSet) -> _Draft:
    cosine = np.cos(member.angle)
    return _Draft(
        angle=float(member.angle),
        tip_centre=float(member.tip_centre),
        compliance=float(member.travel / (member.line_load * disc.thickness * cosine * cosine)),
        turn=float(-TIP_TURN * member.travel / member.length),
    )


def _blade(draft: _Draft, member: Member, disc: DiscSet) -> Blade:
    spec, gap = disc.spec, disc.spec.making.min_gap
    force = float(member.line_load * disc.thickness * np.cos(draft.angle))
    flexure = FlexureSpec(
        force=force,
        deflection=force * draft.compliance,
        root_radius=spec.root_radius,
        contact_radius=draft.tip_centre,
        thickness=disc.thickness,
        pitch=float(5 * member.root_half_width + 4 * gap) / spec.root_radius,  # for whole blends
        neck=float(member.neck),
        min_gap=gap,
        youngs_modulus=spec.youngs_modulus,
        shear_modulus=disc.material.shear_modulus,
        allowable=spec.allowable,
        basis="nominal",
        reversing=False,
    )
    return Blade(straight_flexure(flexure, Tip(float(member.tip_radius)), draft.give), draft.angle)


def _links(blades: list[Blade], drafts: list[_Draft], disc: DiscSet) -> list[Link]:
    """Each pad is square to y at full load, and just touched at its group's breakpoint."""
    split, members = disc.split, disc.layout.members
    radius = blades[0].flexure.tip.radius
    give = _hertz_give(members[0].through_load, radius, disc) + _tooth_give(disc)
    links = [Link(blades[0].rod, radius, 1j * np.exp(-1j * split.deflection), radius, give)]
    for index, (blade, draft) in enumerate(zip(blades[1:], drafts[1:], strict=True), 1):
        pusher = follow_stack(links, split.engages_at[1 : index + 1])[-1].centres[-1]
        normal, radius = 1j * np.exp(-1j * draft.turn), links[-1].tip_radius
        reach = ((blade.centre - pusher) / normal).real - radius
        give = _hertz_give(members[index].through_load, radius, disc)
        links.append(Link(blade.rod, blade.flexure.tip.radius, normal, reach, give))
    return links


def _hertz_give(line_load: float, radius: float, disc: DiscSet) -> float:
    """The secant compliance of a disc on a flat, each taken to the depth of the disc's centre.

    Johnson, "Contact Mechanics", section 5.6.
    """
    modulus = rules.contact_modulus(disc.spec.youngs_modulus, disc.spec.youngs_modulus)
    half_width = np.sqrt(4 * line_load * radius / (np.pi * modulus))
    return float((2 * np.log(4 * radius / half_width) - 1) / (np.pi * modulus * disc.thickness))


def _tooth_give(disc: DiscSet) -> float:
    """Bending, shear and the root's tilt of the deepest stack's tooth, as a short cantilever."""
    layout = disc.layout
    ratio = layout.tooth_arm / layout.teeth[-1].width
    shape = 4 * ratio**3 + 5.3 * ratio**2 + 3.1 * ratio
    return float(shape / (disc.spec.cam.youngs_modulus * disc.thickness))


def _corrected(
    drafts: list[_Draft], links: list[Link], strokes: dict[int, list[Stance]], disc: DiscSet
) -> list[_Draft]:
    split, full = disc.split, strokes[len(links)][-1]
    added = added_stiffness(disc_torques(strokes, disc), disc)
    corrected, pushed_on = [], 0.0
    for index, (draft, link) in enumerate(zip(drafts, links, strict=True)):
        outward = (full.centres[0] - full.centres[index]).real / np.cos(draft.angle)
        if index:
            pushed_on += (
                max(1.02 * _LEAST_REACH * link.tip_radius - link.reach, 0.0) / draft.tip_centre
            )
        corrected.append(
            replace(
                draft,
                angle=draft.angle + pushed_on,
                tip_centre=draft.tip_centre + outward,
                compliance=draft.compliance
                * np.clip(added[index] / split.stiffness[index], 0.5, 2),
                turn=full.turns[index],
            )
        )
    return corrected


def added_stiffness(corner_torques: Array, disc: DiscSet) -> Array:
    """What each group adds, from the torque at each later breakpoint and at full deflection."""
    split = disc.split
    slopes = np.diff(corner_torques, prepend=0.0) / np.diff([*split.engages_at, split.deflection])
    return np.diff(slopes, prepend=0.0)
