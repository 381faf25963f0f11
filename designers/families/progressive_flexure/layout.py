"""One direction's stacks in closed form. SI; everything broadcasts.

A stack's first flexure lies along +x, and its tooth pushes it towards +y. The others are radial
too, further round. At full load every tip's centre is on one line parallel to y and every contact
is square to it, so the force for the later flexures passes through a tip without bending it.
Loads are per unit of thickness.
"""

from dataclasses import dataclass

import numpy as np

from designers.flexure import equations, rules
from designers.hardware import Metal
from designers.requirement import Manufacturing
from scaling.arrays import Values

ROOT_SPREAD = 1.6  # a root with its blends, over the flexure's width there
NECK_SHARE = 0.3  # of the root's width: the neck also takes the squeeze between two contacts
PAD_REACH = 1.15  # a pad's face is at least this many tip radii behind the tip's centre
_MOST_LEAN = 1.2  # rad; keeps a hopeless layout finite


@dataclass(frozen=True, eq=False)
class Group:
    flexures: Values  # in one cell; zero pads a short plan
    engages_at: Values
    torque: Values  # on one flexure at full deflection, per unit of thickness


@dataclass(frozen=True, eq=False)
class SetSpec:
    groups: tuple[Group, ...]
    deflection: Values
    retreat: Values  # how far the cam turns the other way
    contact_radius: Values
    root_radius: Values
    youngs_modulus: Values
    allowable: Values
    stress_raiser: float  # the stress that counts, over the beam's
    most_pressure: Values
    cam: Metal
    making: Manufacturing


@dataclass(frozen=True, eq=False)
class Member:
    """A group's flexure, as it stands in any stack."""

    angle: Values  # from the first flexure
    tip_centre: Values  # its radius
    line_load: Values  # its own, along y
    through_load: Values  # on its back: its own and that of all after it, in the deepest stack
    travel: Values  # of its tip, along y
    neck: Values
    tip_radius: Values
    root_half_width: Values
    stress: Values
    area: Values
    gap: Values  # at rest, to the tip before
    tooth_width: Values  # for a stack that ends with it
    stack_angle: Values  # what such a stack takes of the ring, with its tooth


@dataclass(frozen=True, eq=False)
class Layout:
    members: tuple[Member, ...]
    floor_radius: Values  # of the cam, between its teeth
    top_radius: Values
    cell_angle: Values
    teeth_area: Values  # of one cell


def advance(angle: Values, deflection: Values) -> Values:
    """How far the first tip has gone along y, in contact radii, when the cam is at `angle`.

    The flank is flat, and leans back by `deflection` at rest. That keeps the advance nearly in
    proportion to the angle, and makes the flank square to y at full load.
    """
    lean = deflection - angle
    return (np.sin(deflection) - np.sin(lean)) / np.cos(lean)


def tooth_width(line_load: Values, arm: Values, allowable: Values) -> Values:
    """The width at which bending and shear at a tooth's root reach `allowable` (after Lewis)."""
    shear = rules.TOOTH_NOTCH_FACTOR * line_load / allowable
    return np.sqrt(shear * (1.5 * shear + np.sqrt(2.25 * shear * shear + 36 * arm * arm)))


def lay_out(spec: SetSpec) -> Layout:
    radius, gap = spec.contact_radius, spec.making.min_gap
    longest = spec.root_radius - radius
    sine = np.sin(spec.deflection)
    travels = [radius * (sine - advance(each.engages_at, spec.deflection)) for each in spec.groups]
    lever = radius + _shortening(travels[0], longest)
    loads = [each.torque * (each.flexures > 0) / lever for each in spec.groups]
    through = [sum(loads[index:]) for index in range(len(loads))]
    modulus = rules.contact_modulus(
        spec.youngs_modulus, np.maximum(spec.youngs_modulus, spec.cam.youngs_modulus)
    )
    radius_per_load = modulus / (np.pi * spec.most_pressure * spec.most_pressure)

    members: list[Member] = []
    cell_angle = teeth_area = pushing = 0.0
    for index, (group, travel) in enumerate(zip(spec.groups, travels, strict=True)):
        load = group.torque / lever
        widest = longest * np.cbrt(load / (spec.youngs_modulus * travel))
        neck = np.maximum(
            rules.neck_width(load, 0.0, spec.allowable, spec.making), 2 * NECK_SHARE * widest
        )
        # The first disc bears on the tooth; any other only on the pad ahead of it.
        borne = through[index] - load * (index > 0)
        tip_radius = np.maximum(
            np.maximum(neck / 2 + gap, rules.TIP_OVER_NECK / 2 * neck), borne * radius_per_load
        )
        if members:
            before = members[-1]
            tip_gap = before.travel - travel
            loaded = before.tip_centre * np.sin(before.angle) + before.travel
            rest = loaded + before.tip_radius + PAD_REACH * tip_radius - travel
            line = lever - _shortening(travel, longest)
            by_tips = np.arctan(2 * rest / (line + np.sqrt(line * line + 4 * travel * rest)))
            by_bodies = _pitch(spec, before.root_half_width + widest, gap + tip_gap)
            angle = np.minimum(np.maximum(by_tips, before.angle + by_bodies), _MOST_LEAN)
            slope, cosine = np.tan(angle), np.cos(angle)
            tip_centre = (line + travel * slope) / cosine
            # A pad fills the way back to the tip before.
            reach = tip_centre * np.sin(angle) + travel - loaded - before.tip_radius
            pad = (reach - 0.6 * tip_radius) * (2.5 * tip_radius + travel * (angle - before.angle))
        else:
            angle, slope, cosine, tip_centre, pad, tip_gap = 0.0, 0.0, 1.0, radius, 0.0, gap
            floor = radius - tip_radius - gap
            rise = lever - radius * np.cos(spec.deflection)
            top = np.hypot(lever + 0.2 * rise + 0.3 * tip_radius, travel - tip_radius)
            arm = np.hypot(lever, travel) - radius + tip_radius / 2 + gap
            behind = tip_radius * np.cos(spec.deflection) + sine * (top - radius)

        length = np.maximum(spec.root_radius - tip_centre, 0.05 * longest)
        root, stress, area = _flexure(spec, load * cosine, travel / cosine, length, neck, slope)
        pushing = pushing + load
        tooth = np.maximum(tooth_width(pushing, arm, spec.cam.allowable), tip_radius / 2)
        tooth = np.maximum(tooth, spec.making.min_feature)
        # The next tooth comes back towards the last flexure, as far out as the tooth's top.
        beside = root * np.sqrt(np.maximum(top - tip_centre, 0) / length)
        ahead = (np.maximum(tip_radius, beside) + 1.5 * gap) / tip_centre + spec.retreat
        to_next = np.maximum(
            ahead + (tooth + behind) / radius,
            _pitch(spec, root + (members[0].root_half_width if members else root), gap),
        )
        members.append(
            Member(
                angle=angle,
                tip_centre=tip_centre,
                line_load=load,
                through_load=through[index],
                travel=travel,
                neck=neck,
                tip_radius=tip_radius,
                root_half_width=root,
                stress=stress,
                area=area + 3.6 * tip_radius * (tip_radius - neck / 4) + pad,
                gap=tip_gap,
                tooth_width=tooth,
                stack_angle=angle + to_next,
            )
        )
        following = spec.groups[index + 1].flexures if index + 1 < len(spec.groups) else 0
        stacks = group.flexures - following
        cell_angle = cell_angle + stacks * members[-1].stack_angle
        teeth_area = teeth_area + stacks * (tooth + behind / 2) * (top - floor)
    return Layout(tuple(members), floor, top, cell_angle, teeth_area)


def _shortening(travel: Values, length: Values) -> Values:
    """How far the tip of a parabolic taper draws back towards its root."""
    return 0.75 * travel * travel / length


def _pitch(spec: SetSpec, half_widths: Values, gap: Values) -> Values:
    """The least angle between two flexures whose roots' half-widths add up to `half_widths`.

    The wedge between them must hold both parabolas and `gap`, and both roots with their blends.
    """
    radius, length = spec.contact_radius, spec.root_radius - spec.contact_radius
    bodies = (gap + np.sqrt(gap * gap + half_widths * half_widths * radius / length)) / (2 * radius)
    roots = (1.05 * ROOT_SPREAD * half_widths + 2 * spec.making.min_gap) / spec.root_radius
    return np.maximum(bodies, roots)


def _flexure(
    spec: SetSpec, load: Values, travel: Values, length: Values, neck: Values, slope: Values
) -> tuple[Values, Values, Values]:
    """The root half-width, stress and area of the straight flexure that `load` bends by `travel`.

    `slope` is the load along the flexure over that across it.
    """
    neck_cubed = neck * neck * neck / 8
    root_cubed = load * length * length * length / (spec.youngs_modulus * travel) - neck_cubed
    root_cubed = np.maximum(root_cubed, neck_cubed)
    root = np.cbrt(root_cubed)
    unit_width = equations.half_width(load, length, 1.0, 1.0) / root
    pressed = 1 + slope * (root / 3 + travel) / length
    neck_share = neck_cubed / root_cubed
    area = 2 * root * length * (2 / 3 + neck_share / (1.4 + 1.6 * neck_share)) + 0.5 * root * root
    return root, spec.stress_raiser * pressed * unit_width * unit_width, area
