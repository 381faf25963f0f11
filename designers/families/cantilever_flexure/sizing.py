"""A ring of like flexures and its camshaft, in closed form."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from designers.candidate import Candidate
from designers.family import Problem
from designers.flexure import equations, rules
from designers.flexure.estimate import estimate
from designers.flexure.spec import FlexureSpec
from designers.hardware import shaft_radius
from designers.material import Material
from designers.search.model import Cases, Sizing, Span, at_least, at_most
from scaling.arrays import Array, Values

FEWEST_FLEXURES, MOST_FLEXURES = 4, 96
USUAL_CONTROL_POINTS = 8
MOST_DEFLECTION = np.radians(30)
TRAVEL_OVER_TOLERANCE = 10  # with less, the tips would not share the load evenly


def options(problem: Problem, material: Material) -> dict[str, Values]:
    requirement = problem.requirement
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
    making, shaft = cases.making, cases.options["shaft_radius"]
    least_radius = np.maximum(
        shaft + making.min_feature / 2,
        TRAVEL_OVER_TOLERANCE * making.tolerance / cases.travel,
    )
    strain = cases.options["allowable"] / cases.youngs_modulus
    # The side of a cube of this material that stores the energy.
    side = np.cbrt(3 * cases.load * cases.travel / (strain * cases.options["allowable"]))
    fewest, most = cases.options["fewest_discs"], cases.options["most_discs"]
    found = {
        "flexures": Span(FEWEST_FLEXURES, MOST_FLEXURES, integer=True),
        "contact_radius": Span(least_radius, np.maximum(5 * least_radius, 1.5 * side)),
    }
    if "thickness" in cases.pins:
        found["count"] = Span(fewest, most, integer=True)
    else:
        thinnest = fewest * np.maximum(making.min_feature, cases.min_size)
        low = np.maximum(thinnest, np.minimum(side / 30, cases.max_length / 2))
        found["total_thickness"] = Span(low, np.maximum(8 * side, 4 * low))
    if "root_radius" not in cases.pins:
        # The length over that of a straight flexure at the allowable.
        found["length_ratio"] = Span(0.65, 4.0 if cases.pins.keys() - {"count"} else 1.25)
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


def evaluate(cases: Cases, free: Mapping[str, Array]) -> Sizing:
    making, allowable, modulus = cases.making, cases.options["allowable"], cases.youngs_modulus
    flexures, contact_radius = free["flexures"], free["contact_radius"]
    count, thickness = _discs(cases, free)
    total = count * thickness
    force = equations.tip_force(cases.load, flexures, contact_radius)
    line_load, travel = force / total, contact_radius * cases.travel
    neck = rules.neck_width(line_load, thickness, allowable, making)
    if "root_radius" in cases.pins:
        root_radius = cases.pins["root_radius"]
        length = np.where(root_radius > contact_radius, root_radius - contact_radius, np.nan)
    else:
        at_allowable = equations.straight_length(force, travel, total, allowable, modulus)
        untapered = neck * np.cbrt(modulus * travel / (3 * line_load))
        length = free["length_ratio"] * np.maximum(at_allowable, untapered)
        root_radius = contact_radius + length
    pitch = 2 * np.pi / flexures
    flexure = estimate(
        FlexureSpec(
            force, travel, root_radius, contact_radius, total, pitch, neck, making.min_gap,
            modulus, cases.shear_modulus, allowable, cases.stress_basis, cases.both_ways,
        )
    )  # fmt: skip

    angle = np.minimum(cases.travel, MOST_DEFLECTION)
    rise = rules.tip_rise(contact_radius, length, angle)
    tip_radius = np.maximum(
        rules.TIP_OVER_NECK / 2 * neck,
        rules.tip_radius_for_contact(
            line_load,
            contact_radius * np.maximum(angle, rules.least_path_radius(1.0, angle)),
            rules.contact_modulus(modulus, cases.hard.youngs_modulus),
            cases.options["most_pressure"],
        ),
    )
    backlash = cases.pinned("backlash", 2 * making.tolerance)
    slot = 2 * tip_radius + backlash
    tooth = rules.tooth_width(pitch, contact_radius, tip_radius, backlash)
    height = rules.tooth_height(rise, tip_radius)
    floor = contact_radius - slot / 2 - rules.TIP_CLEARANCE * tip_radius
    bore = rules.cam_bore(cases.load, floor, height + slot / 2, cases.hard.shear_allowable)
    stack = total + (count - 1) * making.min_gap
    top = contact_radius + height
    cam_area = np.pi * (top * top - bore * bore / 4) - flexures * slot * (height + 0.39 * slot)

    dowels = np.minimum(flexures, rules.MOST_DOWELS)
    dowel = rules.dowel_diameter(
        cases.load, root_radius, dowels, total, np.minimum(allowable, cases.light.allowable)
    )
    least_rim = rules.rim_width(line_load, length, allowable, dowel, making.min_feature)
    rim = cases.pinned("rim", least_rim)
    dowel_area = np.pi / 4 * dowels * dowel * dowel
    ring_area = (
        flexures * (flexure.area + 2 * tip_radius * tip_radius)
        + np.pi * rim * (2 * root_radius + rim)
        - dowel_area / 2
    )

    buckling = rules.sideways_buckling_force(
        2 * flexure.root_half_width,
        thickness,
        length * np.maximum(flexure.serpentine_factor, 1.0),
        modulus,
        cases.shear_modulus,
    )
    bounds = {
        "deflection": at_most(cases.travel, MOST_DEFLECTION, "rad"),
        **flexure.bounds,
        "sideways_buckling": at_most(force / count, buckling / rules.BUCKLING_MARGIN, "N"),
        "tip_travel": at_least(travel, TRAVEL_OVER_TOLERANCE * making.tolerance, "m"),
        "cam_root_radius": at_least(floor, cases.options["shaft_radius"], "m"),
        "tooth_width": at_least(tooth, making.min_feature, "m"),
        "tooth_stress": at_most(
            rules.tooth_stress(line_load, rise, tip_radius, np.maximum(tooth, making.min_feature)),
            cases.hard.allowable,
            "Pa",
        ),
        "thickest_plate": at_most(thickness, np.minimum(cases.max_size, 1.0), "m"),
    }
    return Sizing(
        count=count,
        sets=1,
        spring_mass=cases.density * total * ring_area,
        hardware={
            "camshaft": cases.hard.density * stack * np.maximum(cam_area, top * top / 4),
            "dowels": cases.hard.density * stack * dowel_area,
        },
        diameter=2 * (root_radius + rim),
        length=stack,
        stiffness=cases.stiffness,
        stress=np.minimum(flexure.stress, allowable),
        allowable=allowable,
        parameters={
            "flexures": flexures,
            "root_radius": root_radius,
            "contact_radius": contact_radius,
            "rim": rim,
            "thickness": thickness,
            "serpentine_factor": flexure.serpentine_factor,
            "density_factor": equations.density_factor(
                flexures * flexure.area, root_radius, contact_radius
            ),
            "min_gap": flexure.gap,
            "backlash": backlash,
            "tip_radius": tip_radius,
            "neck": neck,
            "dowel_diameter": dowel,
            "bore": bore,
        },
        bounds=bounds,
    )


def annotate(candidate: Candidate, problem: Problem) -> Candidate:
    notes = ["The tips slide on the cam: expect friction hysteresis, and grease them."]
    if problem.requirement.duty.stress_basis == "nominal":
        notes.append(
            "The stress is nominal. The real peak is higher, by half or more inside a "
            "serpentine's bends, so it does not compare fairly with other families."
        )
    if candidate.stress < 0.95 * candidate.allowable:
        notes.append("The flexures work below the allowable: stress is not what sets their size.")
    winds = candidate.parameters["serpentine_factor"] > 1
    points = int(problem.pins.get("control_points", USUAL_CONTROL_POINTS)) if winds else 0
    parameters = {**candidate.parameters, "control_points": points}
    return replace(candidate, parameters=parameters, notes=(*candidate.notes, *notes))
