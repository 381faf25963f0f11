"""Where compression springs stand, the room they take and the hardware that holds them.

Everything broadcasts and needs only a coil's outer dimensions and load, so a stock part is charged
exactly as a custom one is.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np

from designers.coils.layout import Layout
from designers.family import MOST_IN_PARALLEL
from designers.hardware import LEAST_WALL, Metal, arm_mass, ring_wall, shaft_radius, tube_mass
from designers.search.model import Bound, at_least, at_most
from designers.shaft import stiff_section
from scaling import helical
from scaling.arrays import Values

# Up to here the torque stays within 2 % of the peak of a straight line, and a seat rocks ±12.5°.
MOST_ANGLE = np.radians(25.0)
CLEARANCE = 0.03  # beside a coil, as a share of its diameter: the usual tolerance on that
# How far each kind of part may flex, as a share of the stroke.
SEAT_FLEX, ARM_FLEX, LUG_FLEX = 0.005, 0.007, 0.003
LEAST_GUIDE_WALL = 0.1e-3  # drawn steel tube

HARDWARE_RULES = {
    "hub": "A steel tube round the bore that takes the torque in notched shear and twists little.",
    "lever": "Light-alloy arms, tapered to even stress, that flex by 0.7 % of the stroke at most.",
    "seats": "Two rocking light-alloy seats a spring, each a disc with a short spigot, that take "
    "its force and together flex by 0.5 % of the stroke at most.",
    "carrier": "A light-alloy ring round it all that takes the moment of a lug, a lug behind each "
    "spring, and keepers that hold a set while it is idle.",
    "discs": "Two light-alloy discs that bring the load from their centres to the springs, and "
    "together flex by 0.5 % of the stroke at most.",
    "pins": "A hollow light-alloy pin in each end of each spring, a fifth of its free length.",
    "guides": "A thin steel tube through each spring that would buckle, stiff enough to bear "
    "twice its force as a strut.",
    "spacers": "Light-alloy rings under the shorter springs of a nest.",
}


@dataclass(frozen=True, eq=False)
class Coil:
    """One spring as its surroundings see it, with its force and stroke at full load."""

    wire: Values
    mean_diameter: Values
    outer_diameter: Values  # the largest through the stroke
    free_length: Values
    force: Values
    stroke: Values

    @property
    def pilot_radius(self) -> Values:
        """Of a spigot, pin or guide inside it."""
        return np.maximum((0.5 - CLEARANCE) * self.mean_diameter - self.wire / 2, 0.1 * self.wire)

    def clearance(self, least_gap: float) -> Values:
        return np.maximum(CLEARANCE * self.outer_diameter, least_gap)


def buckling(coil: Coil, modulus_ratio: Values, safety_factor: Values, seating: float) -> Bound:
    """Slenderness against the most that stays straight through `safety_factor` × the stroke."""
    share = safety_factor * coil.stroke / coil.free_length
    most = helical.stable_slenderness(share, modulus_ratio, seating)
    return at_most(coil.free_length / coil.mean_diameter, most)


def disc_thickness(force: Values, radius: Values, stroke: Values, metal: Metal) -> Values:
    """A plate pushed at its centre and borne on a circle: σ ≈ F/t², δ = 0.55·F·r²/(E·t³)."""
    strong = np.sqrt(force / metal.allowable)
    stiff = np.cbrt(1.1 / SEAT_FLEX / metal.youngs_modulus * force / stroke * radius * radius)
    return np.maximum(np.maximum(strong, stiff), LEAST_WALL)


def _pilot_area(radius: Values, wall: Values = LEAST_WALL) -> Values:
    wall = np.minimum(wall, radius)
    return np.pi * wall * (2 * radius - wall)


def lever_stroke(lever_radius: Values, angle: Values) -> Values:
    """A spring's stroke. It lies along the chord of its seat's arc, so that is 2·R·sin(θ/2)."""
    return lever_radius * (2 * np.sin(angle / 2))


def lever_force(torque: Values, count: Values, lever_radius: Values, angle: Values) -> Values:
    """A spring's force at full load, when its line passes R·cos(θ/2) from the axis."""
    return torque / (count * np.cos(angle / 2)) / lever_radius


def least_lever_radius(outer: Values, hub_radius: Values, angle: Values, gap: float) -> Values:
    """The radius at which a coil of diameter `outer` just clears the hub."""
    return (hub_radius + outer / 2 + np.maximum(CLEARANCE * outer, gap)) / np.cos(angle / 2)


def _root_depth(force: Values, reach: Values, width: Values, flex: Values, metal: Metal) -> Values:
    """Of an arm with a parabolic taper, which flexes by 8·F·L³/(E·b·h³)."""
    strong = 1.5 * arm_mass(force, reach, width, metal) / (width * reach * metal.density)
    return np.maximum(strong, reach * np.cbrt(8 / metal.youngs_modulus * force / (width * flex)))


@cache
def _most_arms() -> Values:
    """By [count, room], the most arms up to `room` that share `count` springs equally."""
    numbers = np.arange(MOST_IN_PARALLEL + 1)
    divisors = np.where(numbers[:, None] % np.maximum(numbers, 1) == 0, numbers, 1)
    return np.maximum.accumulate(np.maximum(divisors, 1), axis=1).astype(float)


def on_lever(
    coil: Coil,
    lever_radius: Values,
    *,
    count: Values,
    sets: int,
    torque: Values,
    angle: Values,
    bore: Values,
    least_gap: float,
    light: Metal,
    hard: Metal,
    hub_radius: Values | None = None,  # its `shaft_radius`, if that is already known
) -> Layout:
    """Springs between the arms of a hub and the lugs of a ring, on seats that rock.

    With two sets an arm has a spring on each side. What does not fit round the circle goes in
    further layers along the axis. The caller checks `buckling` on ROCKING_SEATS, and MOST_ANGLE.
    """
    force, stroke, outer = coil.force, coil.stroke, coil.outer_diameter
    half, gap = outer / 2, coil.clearance(least_gap)
    hub = shaft_radius(torque, hard.shear_allowable, bore) if hub_radius is None else hub_radius
    seat = disc_thickness(force, coil.mean_diameter / 2, stroke, light)
    web = half + gap  # the axial width of arm and lug for each layer
    reach = np.maximum(lever_radius - hub, half)
    arm = _root_depth(force, reach, web, ARM_FLEX * stroke, light)
    lug = _root_depth(force, web, web, LUG_FLEX * stroke, light)

    # In the frame of one spring: it lies along x at the height `line`, its arm to the left.
    line = lever_radius * np.cos(angle / 2)
    inside = np.maximum(line - half, 0.1 * half)
    far_end = coil.free_length - stroke / 2 + seat
    beside_arm = seat + gap + arm / 2 * np.sqrt(half / reach)
    arm_angle = np.maximum(
        np.arctan((stroke / 2 + beside_arm) / inside),
        angle - np.arctan((stroke / 2 - beside_arm) / inside),
    )
    lug_angle = np.arctan(np.maximum((far_end + gap / 2) / inside, (far_end + lug) / line))
    # Alone, an arm also needs room for its back; with two sets, the other spring is there.
    sector = sets * (arm_angle + lug_angle) + (2 - sets) * beside_arm / inside
    room = np.fmin(2 * np.pi / sector, MOST_IN_PARALLEL).astype(np.intp)
    arms = _most_arms()[np.asarray(count).astype(np.intp), np.maximum(room, 0)]
    length = count / arms * (outer + gap)
    stiff = stiff_section(torque / angle, length, hard) + np.square(bore * bore / 4)
    hub = np.maximum(hub, np.sqrt(np.sqrt(stiff)))

    top = line + half
    ring = np.maximum(np.sqrt(far_end * far_end + top * top), lever_radius + half) + gap
    wall = ring_wall(force * web, web, light.allowable)
    springs = count * sets
    nose = lever_radius * (arm_angle - angle / 2)  # from an arm's middle to a seat's pivot
    # The force is askew to the nose, which takes that moment whole; a ring takes it in halves.
    nose_depth = ring_wall(force * nose * (arm_angle + angle / 2), web, light.allowable)
    lugs = springs * (2 / 3 * lug) * web * web
    keepers = (sets - 1) * springs * LEAST_WALL * LEAST_WALL * 2 * outer
    band = np.pi * wall * (2 * ring + wall) * (length - half)
    one_seat = np.pi * half * half * seat + _pilot_area(coil.pilot_radius) * (1.5 * coil.wire)
    levers = count * web * (2 / 3 * arm * reach + sets * nose * nose_depth)
    return Layout(
        diameter=2 * (ring + wall),
        length=length,
        hardware={
            "hub": tube_mass(hub, bore / 2, 1.0, hard.density) * length,
            "lever": light.density * levers,
            "seats": 2 * springs * light.density * one_seat,
            "carrier": light.density * (band + lugs + keepers),
        },
        bounds={
            "hub_clearance": at_least(line - half, hub + gap, "m"),
            "room_round_circle": at_most(sector * arms, 2 * np.pi, "rad"),
        },
        sizes={
            "arms": arms,
            "hub_radius": hub,
            "seat": seat,
            "arm_depth": arm,
            "arm_angle": arm_angle,
            "nose_depth": nose_depth,
            "lug_depth": lug,
            "web": web,
            "sector": sector,
            "ring_radius": ring,
            "ring_wall": wall,
        },
    )


def ring_circle(count: Values) -> Values:
    """Radius of the circle through the centres of `count` touching coils of unit radius."""
    return np.where(count > 1, 1 / np.sin(np.pi / np.maximum(count, 2)), 0.0)


@cache
def packed_rings(count: int) -> tuple[tuple[int, float], ...]:
    """The tightest concentric rings of unit-radius coils, as (coils, radius) from the inside."""
    choices: list[tuple[tuple[int, float], ...]] = [((count, float(ring_circle(count))),)]
    for outside in range(6, count):
        within = packed_rings(count - outside)
        choices.append((*within, (outside, max(float(ring_circle(outside)), within[-1][1] + 2))))
    return min(choices, key=lambda rings: round(rings[-1][1], 9))


def packed_circle(count: int) -> float:
    """As `ring_circle`, for the outermost of `packed_rings`."""
    return packed_rings(count)[-1][1]


def guide_wall(coil: Coil, hard: Metal) -> Values:
    """Of a tube that bears twice the spring's force as a pinned strut: I = π·r³·t."""
    radius = coil.pilot_radius
    moment = 2 / np.pi**2 / hard.youngs_modulus * coil.force * coil.free_length * coil.free_length
    stiff = moment / (np.pi * radius * radius * radius)
    return np.minimum(np.maximum(np.maximum(stiff, radius / 50), LEAST_GUIDE_WALL), radius)


def in_line(
    coil: Coil,
    *,
    count: Values,
    circle: Values,
    held: Values,
    guided: Values,
    bore: Values,
    least_gap: float,
    light: Metal,
    hard: Metal,
) -> Layout:
    """Equal springs side by side, their outermost centres on `ring_circle` or `packed_circle`.

    `held` springs stand on pins between two discs. A single spring needs neither: it can stand
    between the machine's own faces. `guided` is where `buckling` on FLAT_SEATS is exceeded.
    """
    half, pilot = coil.outer_diameter / 2, coil.pilot_radius
    several = count > 1
    round_bore = (several & (bore > 0)) * (bore / 2 + half + coil.clearance(least_gap))
    centres = np.maximum(circle * (half + coil.clearance(least_gap) / 2), round_bore)
    radius = centres + half
    borne_on = np.maximum(centres, coil.mean_diameter / 2)
    disc = held * disc_thickness(count * coil.force, borne_on, coil.stroke, light)
    # A fifth of the free length (Saerens et al.), unless the two pins would meet.
    pin = np.minimum(coil.free_length / 5, 0.4 * (coil.free_length - coil.stroke))
    wall = guide_wall(coil, hard)
    bounds = {}
    if np.any(bore):
        through_one = np.where(guided, pilot - wall, pilot - held * LEAST_WALL)
        has_middle = circle > ring_circle(count) - 1e-9
        clear = np.where(several, has_middle * 2 * (centres - half), 2 * through_one)
        wanted = np.maximum(bore, 1e-9)
        bounds["min_bore"] = at_least(np.where(bore > 0, np.maximum(clear, 0.0), 1.0), wanted, "m")
    return Layout(
        diameter=2 * radius,
        length=coil.free_length + 2 * disc,
        hardware={
            "discs": 2 * tube_mass(radius, np.minimum(bore / 2, radius), disc, light.density),
            "pins": 2
            * count
            * held
            * light.density
            * np.where(guided, 0.0, pin)
            * _pilot_area(pilot),
            "guides": count * hard.density * guided * _pilot_area(pilot, wall) * coil.free_length,
        },
        bounds=bounds,
        sizes={"centres": centres, "disc": disc, "pin": pin, "guide_wall": wall},
    )
