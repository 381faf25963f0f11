"""From a sized candidate to a checked disc that can be cut."""

from dataclasses import replace

import numpy as np
import shapely
from shapely import Polygon

from designers import outline
from designers.candidate import Candidate
from designers.detail import Chart, Detail, FlatPart, Part, Progress, Series, Sheet, TurnedPart
from designers.families.spoked_hinged import checks, drawings
from designers.families.spoked_hinged.disc import Disc
from designers.families.spoked_hinged.shaping import Spoke, shaped
from designers.families.spoked_hinged.stroke import Stroke
from designers.family import Problem
from designers.limits import held_to_limits, require_sound
from designers.requirement import Limits
from designers.shaft import with_shaft_twist


def detail(sized: Candidate, problem: Problem, verify: bool, progress: Progress) -> Detail:
    need = problem.requirement
    require_sound(sized)
    disc = Disc.of(sized)
    rate = need.stiffness / sized.count
    spoke = shaped(disc, sized.material, need.travel, rate, sized.allowable, progress)
    shape = outline.one_piece(spoke.outline, "disc's outline")
    progress(0.6, "Following the stroke")
    stroke = Stroke(spoke)
    candidate = _as_cut(sized, stroke, need.limits)
    found = checks.of_design(candidate, stroke, problem)
    field = None
    if verify:
        progress(0.75, "Finite elements on the whole disc")
        independent, field = checks.by_finite_elements(candidate, spoke, shape, need)
        found += independent
    first = 0 if need.both_ways else len(stroke.angles) // 2
    drawn = Detail(
        candidate=candidate,
        checks=found,
        pose=lambda angle: drawings.plan(disc, stroke.outline(angle), angle),
        travel=stroke.angles[first:],
        load=candidate.count * stroke.torques[first:],
        parts=_parts(disc, shape, candidate, problem),
        drawings=(
            drawings.dimensioned(disc, shape, candidate.diameter),
            drawings.section(disc, candidate, need.making.min_gap),
        ),
        sheets=(_sheet(candidate, stroke),),
        charts=(_width_chart(spoke),),
        stress_field=field,
        point_lists={
            "spring_outer": shapely.get_coordinates(shape.exterior),
            "spring_bore": shapely.get_coordinates(disc.bore),
            **{
                f"spring_window_{number}": shapely.get_coordinates(ring)
                for number, ring in enumerate(list(spoke.outline.interiors)[1:3], 1)
                if disc.topology.clamped
            },
        },
    )
    return with_shaft_twist(
        drawn, problem.hardware.hard, disc.bore_diameter / 2, disc.shaft_bore / 2
    )


def _as_cut(sized: Candidate, stroke: Stroke, limits: Limits) -> Candidate:
    """The candidate with the figures of the real outline, judged again by the user's limits."""
    spoke, disc = stroke.spoke, stroke.disc
    reach = max(stroke.reach, np.hypot(*shapely.get_coordinates(spoke.outline).T).max())
    if not disc.topology.clamped:
        reach = max(
            reach, np.hypot(*shapely.get_coordinates(drawings.carrier_outline(disc)).T).max()
        )
    torques = sized.count * stroke.torques
    half = len(torques) // 2
    cut = replace(
        sized,
        spring_mass=sized.count * spoke.outline.area * disc.thickness * sized.material.density,
        diameter=2 * float(reach),
        stiffness=float(torques[-1]) / spoke.angle,
        energy=float(np.trapezoid(torques[half:], stroke.angles[half:])),
        stress=spoke.peak[0],
    )
    return held_to_limits(cut, limits)


def _parts(disc: Disc, shape: Polygon, candidate: Candidate, problem: Problem) -> tuple[Part, ...]:
    metals, spokes = problem.hardware, disc.topology.spokes
    spacing = problem.requirement.making.min_gap
    height = candidate.count * (disc.thickness + spacing) - spacing

    def dowel(name: str, diameter: float, length: float, quantity: int) -> TurnedPart:
        return TurnedPart.tube(name, diameter / 2, 0.0, length, metals.hard, quantity)

    shaft = outline.one_piece(drawings.shaft_outline(disc), "shaft")
    parts: list[Part] = [
        FlatPart("spring", (shape,), disc.thickness, candidate.material, candidate.count),
        FlatPart("shaft", (shaft,), height, metals.hard),
        dowel("key", disc.key_diameter, height, spokes // 2 * (1 + disc.topology.clamped)),
    ]
    if not disc.topology.clamped:
        carrier = outline.one_piece(drawings.carrier_outline(disc), "carrier")
        parts.append(FlatPart("carrier", (carrier,), disc.carrier_thickness, metals.light))
        parts.append(dowel("pin", disc.pin_diameter, candidate.length, spokes))
    return tuple(parts)


def _sheet(candidate: Candidate, stroke: Stroke) -> Sheet:
    disc, spoke = stroke.disc, stroke.spoke
    widths, count = spoke.widths * disc.pin_radius, candidate.count
    held_by = "rim" if disc.topology.clamped else "pin"
    return Sheet(
        "Spokes and their loads",
        (
            ("Centre line of a spoke", float(spoke.layout.stations[0, -1]) * disc.pin_radius, "m"),
            ("Mean width as cut", float(np.average(widths, weights=spoke.layout.shares)), "m"),
            ("Width at the root", float(widths[0, 0]), "m"),
            ("Angle between segments", disc.topology.pitch, "rad"),
            (f"Largest force on the {held_by} from a spoke", count * stroke.tip_force, "N"),
            ("Largest radial part of it", count * stroke.radial_force, "N"),
        ),
    )


def _width_chart(spoke: Spoke) -> Chart:
    radius = spoke.disc.pin_radius
    widths = Series("Width", spoke.layout.stations[0] * radius, spoke.widths[0] * radius)
    return Chart("Taper of a spoke", ("Distance from the hub", "m"), ("Width", "m"), (widths,))
