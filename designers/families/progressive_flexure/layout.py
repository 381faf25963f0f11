"""One direction's stacks in closed form. SI; everything broadcasts.

A stack's first flexure lies along +x, and its tooth pushes it towards +y. The others are radial
too, further round. At full load every tip's centre is on one line parallel to y and every contact
is square to it, so the force for the later flexures passes through a tip without bending it.
Loads are per unit of thickness.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from designers.flexure import equations, rules
from designers.hardware import Metal
from designers.requirement import Manufacturing, StressBasis
from scaling.arrays import Values

MOST_DEFLECTION = np.radians(25)
MOST_STOUTNESS = 0.35  # a root's width over the flexure's length
ROOT_SPREAD = 1.6  # a root with its blends, over the flexure's width there
NECK_SHARE = 0.3  # of the root's width: the neck also takes the squeeze between two contacts
PAD_REACH = 1.15  # a pad's face is at least this many tip radii behind the tip's centre
PAD_MARGIN = 0.4  # of face beyond the contact's travel, in radii of the disc that bears on it
PAD_TOE = 0.8  # the round on a pad's inner corner, in least gaps
TIP_TURN = 2.8  # in tip travel over length: 3 for a parabolic taper, less with its neck
# A drawn flexure's stress over the closed form's at small angles, as `detail` finds it at worst.
_STRESS_RAISERS = {"peak": 1.08, "nominal": 1.04}
_OVERHANG = 0.3  # of a tooth past its highest contact, in tip radii, besides a fifth of the climb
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
    basis: StressBasis
    most_pressure: Values
    cam: Metal
    making: Manufacturing

    @cached_property
    def length(self) -> Values:
        """Of the first flexure, which is the longest."""
        return self.root_radius - self.contact_radius

    @cached_property
    def radius_per_load(self) -> Values:
        """The least disc that keeps to `most_pressure` on a flat, for each N/m that it bears."""
        stiffer = np.maximum(self.youngs_modulus, self.cam.youngs_modulus)
        modulus = rules.contact_modulus(self.youngs_modulus, stiffer)
        return np.square(rules.contact_pressure(1.0, 1.0, modulus) / self.most_pressure)


@dataclass(frozen=True, eq=False)
class Member:
    """A group's flexure, as it stands in any stack."""

    angle: Values  # from the first flexure
    tip_centre: Values  # its radius
    length: Values
    line_load: Values  # its own, along y
    through_load: Values  # on its back: its own and that of all after it, in the deepest stack
    pushed: Values  # how far the first tip goes along y while this one is engaged
    travel: Values  # how far this one goes
    lag: Values  # the share by which that is less
    loaded: Values  # its tip's y at full load
    neck: Values
    tip_radius: Values
    root_half_width: Values
    stress: Values
    area: Values
    gap: Values  # at rest, to the tip before
    toe_radius: Values  # of its pad's inner corner at full load; infinite with no pad


@dataclass(frozen=True, eq=False)
class Tooth:
    width: Values
    back_angle: Values  # from the first flexure back to the tooth's far side
    stack_angle: Values  # what the tooth and its stack take of the ring


@dataclass(frozen=True, eq=False)
class Layout:
    members: tuple[Member, ...]
    teeth: tuple[Tooth, ...]  # for a stack of one flexure, of two, …
    lever: Values  # of the line of contacts at full load, about the axis
    floor_radius: Values  # of the cam, between its teeth
    top_radius: Values
    tooth_arm: Values  # from a tooth's root to the contact at full load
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
    lever = radius + _shortening(radius * np.sin(spec.deflection), spec.length)
    loads = [each.torque * (each.flexures > 0) / lever for each in spec.groups]
    members: list[Member] = []
    for index, group in enumerate(spec.groups):
        before = members[-1] if members else None
        members.append(_member(spec, group, lever, sum(loads[index:]), before))

    first = members[0]
    floor = radius - first.tip_radius - gap
    for group, member in zip(spec.groups[1:], members[1:], strict=True):
        clear = np.fmin(member.toe_radius - gap / 2, member.tip_centre - member.tip_radius - gap)
        floor = np.where(group.flexures > 0, np.fmin(floor, clear), floor)
    crest = lever + 0.2 * _rise(spec, lever) + _OVERHANG * first.tip_radius
    top = np.hypot(crest, first.travel - first.tip_radius)
    arm = np.hypot(lever, first.travel) - floor - first.tip_radius / 2
    behind = first.tip_radius * np.cos(spec.deflection) + np.sin(spec.deflection) * (top - radius)
    thinnest = np.maximum(first.tip_radius / 2, spec.making.min_feature)
    counts = [group.flexures for group in spec.groups]
    teeth: list[Tooth] = []
    cell_angle = teeth_area = load = 0.0
    for last, count, deeper in zip(members, counts, [*counts[1:], 0], strict=True):
        load = load + last.line_load
        width = np.maximum(tooth_width(load, arm, spec.cam.allowable), thinnest)
        back = (width + behind) / radius
        # The next tooth comes back towards the last flexure, as far out as the tooth's top.
        beside = last.root_half_width * np.sqrt(np.maximum(top - last.tip_centre, 0) / last.length)
        ahead = (np.maximum(last.tip_radius, beside) + 1.5 * gap) / last.tip_centre + spec.retreat
        roots = _pitch(spec, last.root_half_width + first.root_half_width, gap)
        ahead = np.maximum(ahead, roots - (teeth[0].back_angle if teeth else back))
        teeth.append(Tooth(width, back, back + last.angle + ahead))
        cell_angle = cell_angle + (count - deeper) * teeth[-1].stack_angle
        teeth_area = teeth_area + (count - deeper) * (width + behind / 2) * (top - floor)
    return Layout(tuple(members), tuple(teeth), lever, floor, top, arm, cell_angle, teeth_area)


def _member(
    spec: SetSpec, group: Group, lever: Values, through_load: Values, before: Member | None
) -> Member:
    gap, load = spec.making.min_gap, group.torque / lever
    share = group.engages_at / spec.deflection
    idle = spec.contact_radius * advance(group.engages_at, spec.deflection)
    idle = idle - (lever - spec.contact_radius) * share * share * (
        spec.deflection - group.engages_at
    )
    pushed = spec.contact_radius * np.sin(spec.deflection) - idle
    widest = spec.length * np.cbrt(load / (spec.youngs_modulus * pushed))
    neck = np.maximum(
        rules.neck_width(load, 0.0, spec.allowable, spec.making), 2 * NECK_SHARE * widest
    )
    # The first disc bears on the tooth; any other only on the pad ahead of it.
    borne = through_load - load if before else through_load
    tip_radius = np.maximum(
        np.maximum(neck / 2 + gap, rules.TIP_OVER_NECK / 2 * neck), borne * spec.radius_per_load
    )
    angle, slope, cosine, centre = 0.0, 0.0, 1.0, spec.contact_radius
    travel, tip_gap, lag, pad, toe_radius = pushed, gap, 0.0, 0.0, np.inf
    if not before:
        # The flexure leans back over the top of its tooth, most of all before the tip has climbed.
        lean = np.minimum(TIP_TURN * pushed / spec.length, _MOST_LEAN)
        standoff = 0.53 * neck + gap / 2 + 0.4 * lean * _rise(spec, lever)
        tip_radius = np.maximum(tip_radius, standoff / (1 - _OVERHANG * lean))
    else:
        # Each pad tilts as the disc behind slides along it, so its tip falls behind that disc.
        tip_gap = (before.pushed - pushed) * (1 - before.lag * (1 + pushed / before.pushed))
        travel = before.travel - tip_gap
        by_bodies = _pitch(spec, before.root_half_width + widest, gap + tip_gap)
        spacing = np.maximum(
            before.tip_radius + PAD_REACH * tip_radius, by_bodies * lever - tip_gap
        )
        slide = travel * ((spacing + tip_gap) / lever + 1.5 * tip_gap / spec.length)
        tilt = TIP_TURN * travel / spec.length
        travel = travel - np.minimum(tilt * (slide + spacing * tilt / 2), travel / 2)
        lag = 1 - travel / pushed

        rest = before.loaded + before.tip_radius + PAD_REACH * tip_radius - travel
        line = lever - _shortening(travel, spec.length)
        by_tips = np.arctan(2 * rest / (line + np.sqrt(line * line + 4 * travel * rest)))
        angle = np.minimum(np.maximum(by_tips, before.angle + by_bodies), _MOST_LEAN)
        slope, cosine = np.tan(angle), np.cos(angle)
        centre = (line + travel * slope) / cosine
        reach = centre * cosine * slope + travel - before.loaded - before.tip_radius
        pad = (reach - 0.7 * tip_radius) * (2 * tip_radius + slide)
        # A long pad swings its toe in towards the cam as it tilts.
        swept = (reach + before.tip_radius) * tilt + slide
        toe = swept + PAD_MARGIN * before.tip_radius + PAD_TOE * gap
        toe_radius = np.hypot(lever - toe, before.loaded + before.tip_radius)
    length = np.maximum(spec.root_radius - centre, 0.05 * spec.length)
    root, stress, area = _flexure(spec, load * cosine, travel / cosine, length, neck, slope)
    return Member(
        angle=angle,
        tip_centre=centre,
        length=length,
        line_load=load,
        through_load=through_load,
        pushed=pushed,
        travel=travel,
        lag=lag,
        loaded=centre * cosine * slope + travel,
        neck=neck,
        tip_radius=tip_radius,
        root_half_width=root,
        stress=stress,
        area=area + 3.6 * tip_radius * (tip_radius - neck / 4) + pad,
        gap=tip_gap,
        toe_radius=toe_radius,
    )


def _rise(spec: SetSpec, lever: Values) -> Values:
    """How far the first tip climbs its tooth's flank."""
    return lever - spec.contact_radius * np.cos(spec.deflection)


def _shortening(travel: Values, length: Values) -> Values:
    """How far the tip of a parabolic taper draws back towards its root."""
    return 0.75 * travel * travel / length


def _pitch(spec: SetSpec, half_widths: Values, gap: Values) -> Values:
    """The least angle between two flexures whose roots' half-widths add up to `half_widths`.

    The wedge between them must hold both parabolas and `gap`, and both roots with their blends.
    """
    radius, length = spec.contact_radius, spec.length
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
    bent = travel / length
    raiser = _STRESS_RAISERS[spec.basis] * (1 + 0.2 * spec.deflection**2 + 0.5 * bent * bent)
    return root, raiser * pressed * unit_width * unit_width, area
