"""A ring of like flexures and its camshaft, in closed form."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from designers.candidate import Candidate
from designers.errors import InputError
from designers.family import Problem
from designers.flexure import equations, rules
from designers.flexure.estimate import STRAIGHT, Estimate, estimate, straight_length
from designers.flexure.spec import FlexureSpec
from designers.hardware import LEAST_PIN, NOTCH_FACTOR, shaft_radius
from designers.material import Material
from designers.requirement import RATE_TOLERANCE
from designers.search.model import Bound, Cases, Sizing, Span, at_least, at_most
from designers.shaft import largest_hollow, stiff_section, twist_bound
from scaling.arrays import Array, Values
from scaling.plate import plate_stiffening

FEWEST_FLEXURES, MOST_FLEXURES = 4, 96
USUAL_CONTROL_POINTS = 8
MOST_DEFLECTION = np.radians(30)
MOST_STIFFENING = 0.03
TRAVEL_OVER_TOLERANCE = 10  # with less, the tips would not share the load evenly
_RISE_MARGIN = 1.15  # a serpentine's tip climbs further in one direction
# Below this a flexure ranked as wound might be drawn straight, and far lighter than promised.
_LEAST_WOUND_FACTOR = 1.07
# Between these the length is that of a straight flexure just at the allowable. That is often the
# best design, and the search would otherwise have to land on it exactly.
_STRAIGHT_FROM, _STRAIGHT_TO = 0.85, 1.1


def _refuse_crossed_radii(pins: Mapping[str, float | str]) -> None:
    contact, root = float(pins.get("contact_radius", 0)), float(pins.get("root_radius", np.inf))
    if contact >= root:
        raise InputError(
            "contact_radius",
            f"{contact * 1e3:g} mm is not inside the root radius of {root * 1e3:g} mm. "
            "The flexures point inward: make it smaller, or leave one of the two free.",
        )


def options(problem: Problem, material: Material) -> dict[str, Values]:
    requirement = problem.requirement
    _refuse_crossed_radii(problem.pins)
    _, hard = problem.hardware.rated(requirement)
    yields = [each.static_strength("bending") for each in (material, problem.hardware.hard)]
    return {
        "allowable": material.allowable(
            "bending", requirement.duty, reversing=requirement.both_ways
        ),
        "most_pressure": rules.shakedown_pressure(min(yields)),
        "shaft_radius": shaft_radius(
            requirement.load, hard.shear_allowable, requirement.limits.min_bore
        ),
        "fewest_discs": problem.counts[0],
        "most_discs": problem.counts[-1],
    }


def spans(cases: Cases) -> dict[str, Span]:
    making, allowable = cases.making, cases.options["allowable"]
    least_radius = np.maximum(
        cases.options["shaft_radius"] + making.min_feature / 2,
        TRAVEL_OVER_TOLERANCE * making.tolerance / cases.travel,
    )
    # The side of a cube of this material that stores the energy.
    energy = cases.load * np.minimum(cases.travel, MOST_DEFLECTION) / 2
    side = np.cbrt(energy / equations.energy_density(allowable, cases.youngs_modulus))
    most_radius = np.maximum(6 * least_radius, side * np.maximum(2, 0.6 / np.sqrt(cases.travel)))
    if "root_radius" in cases.pins:
        most_radius = np.minimum(most_radius, 0.95 * cases.pins["root_radius"])
    fewest, most = cases.options["fewest_discs"], cases.options["most_discs"]
    found = {
        "flexures": Span(FEWEST_FLEXURES, MOST_FLEXURES, integer=True),
        "contact_radius": Span(np.minimum(least_radius, most_radius / 2), most_radius),
    }
    if "thickness" in cases.pins:
        found["count"] = Span(fewest, most, integer=True)
    else:
        thinnest = fewest * np.maximum(making.min_feature, cases.min_size)
        low = np.maximum(thinnest, np.minimum(side / 20, cases.max_length / 2))
        found["total_thickness"] = Span(low, np.maximum(12 * side, 8 * low))
    if "root_radius" not in cases.pins:
        found["slack"] = Span(0.65, 4.0 if cases.pins.keys() - {"count"} else 1.25)
    return found


def _discs(cases: Cases, free: Mapping[str, Array]) -> tuple[Values, Values]:
    """The number of discs and the thickness of each. A plate too thick to cut is split."""
    if "thickness" in cases.pins:
        return free["count"], cases.pins["thickness"]
    making, total = cases.making, free["total_thickness"]
    thickest = np.minimum(making.max_aspect * making.min_feature, cases.max_size)
    count = np.clip(
        np.ceil(total / thickest), cases.options["fewest_discs"], cases.options["most_discs"]
    )
    return count, total / count


def _spec(cases: Cases, free: Mapping[str, Array], count: Values, thickness: Values) -> FlexureSpec:
    """One flexure, as thick as all the discs together."""
    allowable, modulus = cases.options["allowable"], cases.youngs_modulus
    flexures, contact_radius, total = free["flexures"], free["contact_radius"], count * thickness
    force = equations.tip_force(cases.load, flexures, contact_radius)
    line_load, travel = force / total, contact_radius * np.minimum(cases.travel, MOST_DEFLECTION)
    neck = rules.neck_width(line_load, thickness, allowable, cases.making)
    if "root_radius" in cases.pins:
        root_radius = cases.pins["root_radius"]
    else:
        straight = straight_length(line_load, travel, neck, modulus, allowable, cases.stress_basis)
        ratio = free["slack"] / np.clip(free["slack"], _STRAIGHT_FROM, _STRAIGHT_TO)
        root_radius = contact_radius + ratio * straight
    return FlexureSpec(
        force=force,
        deflection=travel,
        root_radius=root_radius,
        contact_radius=contact_radius,
        thickness=total,
        pitch=2 * np.pi / flexures,
        neck=neck,
        min_gap=cases.making.min_gap,
        youngs_modulus=modulus,
        shear_modulus=cases.shear_modulus,
        allowable=allowable,
        basis=cases.stress_basis,
        reversing=cases.both_ways,
    )


@dataclass(frozen=True, eq=False)
class _Cam:
    tip_radius: Values
    backlash: Values
    tooth: Values
    bore: Values
    area: Values
    bounds: dict[str, Bound]


def _tip_radius(cases: Cases, spec: FlexureSpec, flexure: Estimate, rise: Values) -> Values:
    """Large enough for its neck, for the contact pressure, and to keep the teeth off the neck."""
    angle = np.minimum(cases.travel, MOST_DEFLECTION)
    flat = rules.least_path_radius(spec.contact_radius, angle, spec.length)
    radius = np.maximum(
        np.maximum(rules.TIP_OVER_NECK * spec.neck, spec.min_gap) / 2,  # its slot is cut too
        rules.tip_radius_for_contact(
            spec.line_load,
            np.sqrt(np.maximum(2 * spec.contact_radius * rise - flat * flat, flat * flat)),
            rules.contact_modulus(spec.youngs_modulus, cases.hard.youngs_modulus),
            cases.options["most_pressure"],
        ),
    )
    slope = np.minimum(3 * spec.deflection / spec.length, 1.0)
    behind = rules.tooth_passes_at(rise, radius, slope)
    squared = flexure.root_half_width * flexure.root_half_width * behind / spec.length
    neck_squared = spec.neck * spec.neck / 4
    half_width = np.sqrt(np.cbrt(squared * squared * squared + neck_squared**2 * neck_squared))
    clear = rules.tip_radius_for_clearance(half_width, behind, slope, cases.making.tolerance)
    return np.maximum(radius, clear)


def _cam(
    cases: Cases, spec: FlexureSpec, flexure: Estimate, flexures: Values, length: Values
) -> _Cam:
    making, radius = cases.making, spec.contact_radius
    rise = rules.tip_rise(radius, spec.length, np.minimum(cases.travel, MOST_DEFLECTION))
    tip = _tip_radius(cases, spec, flexure, rise)
    backlash = cases.pinned("backlash", 2 * making.tolerance)
    slot, height = 2 * tip + backlash, rules.tooth_height(rise, tip)
    tooth = rules.tooth_width(spec.pitch, radius, tip, backlash)
    top, floor = (
        radius + height + tip * tip / (2 * radius),
        radius - slot / 2 - rules.TIP_CLEARANCE * tip,
    )
    bore = rules.cam_bore(cases.load, floor, top - floor, cases.hard.shear_allowable)
    section = stiff_section(cases.stiffness, length, cases.hard)
    bore = np.minimum(bore, 2 * largest_hollow(floor, section))
    bore = np.maximum(bore * (bore > LEAST_PIN), cases.min_bore)
    area = np.pi * (top * top - bore * bore / 4) - flexures * slot * (top - floor - 0.11 * slot)
    backed = cases.min_bore / 2 + rules.TOOTH_BACKING * (top - floor) * (cases.min_bore > 0)
    least_tooth = np.maximum(making.min_feature, making.min_gap)  # it is the tips' gap as well
    stress = rules.tooth_stress(
        spec.line_load, _RISE_MARGIN * rise, tip, np.maximum(tooth, least_tooth)
    )
    land = rules.tooth_land(tooth, radius, top - radius)
    bounds = {
        "cam_root_radius": at_least(floor, np.maximum(cases.options["shaft_radius"], backed), "m"),
        "shaft_twist": twist_bound(floor, cases.min_bore, section),
        "tooth_width": at_least(tooth, least_tooth, "m"),
        "tooth_top_width": at_least(land, np.maximum(making.min_feature / 2, tooth / 5), "m"),
        "tooth_stress": at_most(stress, cases.hard.allowable, "Pa"),
        "nonlinearity": at_most(
            rules.flank_stiffening(rise, spec.deflection, tip), MOST_STIFFENING, "share"
        ),
    }
    return _Cam(tip, backlash, tooth, bore, np.maximum(area, slot * slot), bounds)


def _factors(spec: FlexureSpec, flexure: Estimate, flexures: Values) -> tuple[Values, Values]:
    """Serpentine and density factors as drawn, or the paper's own where its flexure is drawn."""
    factor, area = flexure.serpentine_factor, flexure.area
    if spec.basis == "nominal":
        energy = spec.force * spec.deflection / 2
        needed = equations.needed_area(energy, spec.thickness, spec.allowable, spec.youngs_modulus)
        straight = equations.straight_area(spec.force, spec.length, spec.thickness, spec.allowable)
        by_paper = (needed >= straight) & (spec.neck < flexure.root_half_width / 2)
        factor = np.where(by_paper, equations.serpentine_factor(needed, straight), factor)
        area = np.where(by_paper, needed, area)
    density = equations.density_factor(flexures * area, spec.root_radius, spec.contact_radius)
    return np.where(factor > STRAIGHT, factor, 1.0), density


def evaluate(cases: Cases, free: Mapping[str, Array]) -> Sizing:
    making, flexures = cases.making, free["flexures"]
    count, thickness = _discs(cases, free)
    spec = _spec(cases, free, count, thickness)
    flexure = estimate(spec)
    stack = spec.thickness + (count - 1) * making.min_gap
    cam = _cam(cases, spec, flexure, flexures, stack)

    dowels = np.minimum(flexures, rules.MOST_DOWELS)
    bearing = np.minimum(spec.allowable, cases.light.allowable)
    dowel = rules.dowel_diameter(cases.load, spec.root_radius, dowels, spec.thickness, bearing)
    ruled = rules.rim_width(spec.line_load, spec.length, spec.allowable, dowel, making.min_feature)
    rim = cases.pinned("rim", ruled)
    dowel_area = np.pi / 4 * dowels * dowel * dowel
    ring_area = (
        flexures * (flexure.area + 2 * cam.tip_radius * cam.tip_radius)
        + np.pi * rim * (2 * spec.root_radius + rim)
        - dowel_area * 0.48
    )
    diameter = 2 * (spec.root_radius + rim)
    factor, density = _factors(spec, flexure, flexures)
    buckling = rules.sideways_buckling_force(
        2 * flexure.root_half_width,
        thickness,
        spec.length * factor,
        spec.youngs_modulus,
        spec.shear_modulus,
    )
    bounds = {
        "deflection": at_most(cases.travel, MOST_DEFLECTION, "rad"),
        **flexure.bounds,
        **cam.bounds,
        "sideways_buckling": at_most(spec.force / count, buckling / rules.BUCKLING_MARGIN, "N"),
        "tip_travel": at_least(spec.deflection, TRAVEL_OVER_TOLERANCE * making.tolerance, "m"),
        "diameter_over_thickness": at_most(diameter / thickness, 2 * making.max_aspect),
        "thickest_plate": at_most(thickness, np.minimum(cases.max_size, 1.0), "m"),
    }
    if spec.basis == "peak" and not cases.pins.keys() - {"count"}:
        winding = np.where(factor > STRAIGHT, factor, 2.0)
        bounds["least_useful_winding"] = at_least(winding, _LEAST_WOUND_FACTOR)
    if "thickness" in cases.pins:
        thinnest = np.maximum(making.min_feature, cases.min_size)
        bounds["thinnest_plate"] = at_least(thickness, thinnest, "m")
    if cases.pins.get("control_points", USUAL_CONTROL_POINTS) < 2:  # too few to wind
        bounds["serpentine_factor"] = at_most(flexure.serpentine_factor, STRAIGHT)
    if "rim" in cases.pins:  # the blends leave no notch, so a pinned rim may spend that allowance
        least = np.maximum(ruled / np.sqrt(NOTCH_FACTOR), dowel / 2 + making.min_feature)
        bounds["rim_width"] = at_least(rim, least, "m")
    return Sizing(
        count=count,
        sets=1,
        spring_mass=cases.density * spec.thickness * ring_area,
        hardware={
            "camshaft": cases.hard.density * stack * cam.area,
            "dowels": cases.hard.density * stack * dowel_area,
        },
        diameter=diameter,
        length=stack,
        stiffness=cases.stiffness,
        stress=np.minimum(flexure.stress, spec.allowable),
        allowable=spec.allowable,
        parameters={
            "flexures": flexures,
            "root_radius": spec.root_radius,
            "contact_radius": spec.contact_radius,
            "rim": rim,
            "thickness": thickness,
            "serpentine_factor": factor,
            "density_factor": density,
            "min_gap": np.minimum(flexure.gap, np.maximum(cam.tooth, making.min_gap)),
            "backlash": cam.backlash,
            "tip_radius": cam.tip_radius,
            "neck": spec.neck,
            "dowel_diameter": dowel,
            "bore": cam.bore,
        },
        bounds=bounds,
    )


def annotate(candidate: Candidate, problem: Problem) -> Candidate:
    notes = ["The tips slide on the cam: expect friction hysteresis, and grease them."]
    if problem.requirement.duty.stress_basis == "nominal":
        notes.append(
            "The stress is nominal. The real peak is higher, by about half inside a "
            "serpentine's bends, so it does not compare fairly with other families."
        )
    if candidate.stress < 0.95 * candidate.allowable:
        notes.append("The flexures work below the allowable: stress is not what sets their size.")
    sized = candidate.parameters
    length = max(sized["root_radius"] - sized["contact_radius"], sized["neck"])
    extra = plate_stiffening(sized["thickness"], length, candidate.material.poissons_ratio)
    if extra > RATE_TOLERANCE:
        notes.append(f"Discs this thick act as plates, about {extra:.0%} stiffer than rated.")
    winds = sized["serpentine_factor"] > 1
    points = int(problem.pins.get("control_points", USUAL_CONTROL_POINTS)) if winds else 0
    parameters = {**sized, "control_points": points}
    return replace(candidate, parameters=parameters, notes=(*candidate.notes, *notes))
