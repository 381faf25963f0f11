"""A bar, a tube, or a ring of them between two sockets, as the search sees it."""

from collections.abc import Mapping

import numpy as np

from designers.families.torsion_bar.ends import FILLET_FACTOR, end_of, socket_wall
from designers.family import Problem
from designers.material import Material
from designers.search.model import Cases, Sizing, Span, at_least, at_most
from scaling import bar
from scaling.arrays import Array, Values

MOST_SLENDERNESS = 200.0  # length over diameter: straightness in hardening, and a drill's reach
LEAST_SLENDERNESS = 0.5  # of the plain length between the fillets
# Bending depends on how firmly the sockets grip, so it may add no more than the rate's tolerance.
MOST_BENDING_SHARE = 0.018
MOST_BUNDLE_ANGLE = np.radians(60.0)  # past it the bars wind round each other

_FINE = 0.03  # `oversize` starts here, so that its log scale is finest near the least size
SPANS = {"wall_share": Span(0.008, 0.9), "oversize": Span(_FINE, 12.0)}


def options(problem: Problem, material: Material) -> Mapping[str, Values]:
    requirement = problem.requirement
    duty = requirement.duty
    counts = np.array(problem.counts, float)
    peak = duty.stress_basis == "peak" and not duty.static
    return {
        "count": np.repeat(counts, 2),
        "hollow": np.tile([0.0, 1.0], len(counts)),
        "allowable": material.allowable("torsion", duty, reversing=requirement.both_ways),
        "fillet_factor": FILLET_FACTOR if peak else 1.0,
        "safety_factor": duty.safety_factor,
    }


def _section(cases: Cases, free: Mapping[str, Array]) -> tuple[Array, Array]:
    """Outer and inner radius: the least that stress, wall and bore allow, grown by `oversize`."""
    count, hollow = cases.options["count"], cases.options["hollow"]
    ratio = hollow * (1 - free["wall_share"])
    fullness = bar.polar_moment(1.0, ratio)
    if "active_length" in cases.pins:
        moment = cases.stiffness * cases.pins["active_length"] / (count * cases.shear_modulus)
        outer = np.sqrt(np.sqrt(moment / fullness))
    else:
        stress = cases.options["allowable"] / cases.options["fillet_factor"]
        feature = cases.making.min_feature
        bore = np.maximum(cases.min_bore * (count == 1), feature)
        bore = hollow * cases.pinned("inner_diameter", bore)
        outer = np.maximum(
            np.maximum(np.cbrt(cases.load / (count * stress) / fullness), feature / 2),
            np.maximum(hollow * feature + bore / 2, bore / 2 / (1 - free["wall_share"])),
        )
        outer = np.maximum(outer, cases.min_size / 2) * (free["oversize"] + (1 - _FINE))
    outer = cases.pinned("outer_diameter", 2 * outer) / 2
    inner = np.minimum(outer * ratio, np.maximum(outer - cases.making.min_feature, 0.0))
    inner = cases.pinned("inner_diameter", 2 * inner) / 2
    return outer, np.minimum(inner, 0.999 * outer)


def evaluate(cases: Cases, free: Mapping[str, Array]) -> Sizing:
    count, modulus, light = cases.options["count"], cases.shear_modulus, cases.light
    bundled, torque = count > 1, cases.load / count
    outer, inner = _section(cases, free)
    moment, wall = bar.polar_moment(outer, inner), outer - inner
    end = end_of(outer, inner, torque, light)
    sleeve = socket_wall(end, torque, light)

    # Twisted, each bar runs along a chord, and so passes nearer the axis and its neighbours.
    angle = np.minimum(cases.travel, MOST_BUNDLE_ANGLE)
    half_pitch, waist = np.sin(np.pi / np.maximum(count, 2)), np.cos(angle / 2)
    round_bore = (cases.min_bore > 0) * np.maximum(
        cases.min_bore / 2 + end.tip_radius + sleeve, (cases.min_bore / 2 + outer) / waist
    )
    apart = np.maximum(end.tip_radius + sleeve / 2, (outer + cases.making.min_gap / 2) / waist)
    pitch_radius = bundled * np.maximum(apart / half_pitch, round_bore)

    in_torsion = count * modulus / cases.stiffness * moment
    bending = bar.bundle_bending_share(cases.youngs_modulus, modulus, pitch_radius, in_torsion)
    active = cases.pinned("active_length", in_torsion * (1 + bending / (1 + 2 * bending)))
    bending = bar.bundle_bending_share(cases.youngs_modulus, modulus, pitch_radius, active)
    stiffness = count * bar.rate(modulus, moment, active) * (1 + bending)

    shear = bar.shear_stress(torque / (1 + bending), outer, moment)
    # The S-bend's stress is 6·(E/G)·(R/L)·τ; the two combine by von Mises.
    combined = shear * np.sqrt(1 + 2 * cases.youngs_modulus / modulus * bending)
    poisson = cases.youngs_modulus / (2 * modulus) - 1
    buckling = bar.shell_buckling_stress(
        cases.youngs_modulus, poisson, outer - wall / 2, wall, active
    )

    plain = active - 2 * end.twisting_length
    made_plain = np.maximum(plain, 0.0)
    length = made_plain + 2 * (end.fillet_length + end.head_length)
    volume = np.pi * wall * (outer + inner) * made_plain + 2 * end.volume
    radius = pitch_radius + end.tip_radius + sleeve
    eye = np.maximum(pitch_radius - end.tip_radius - sleeve, 0.0)
    socket_area = radius * radius - eye * eye - count * end.head_radius * end.head_radius
    safe_buckling = bar.SHELL_KNOCKDOWN / cases.options["safety_factor"] * buckling
    bounds = {
        "shell_buckling": at_most(shear, safe_buckling, "Pa"),
        "min_feature": at_least(
            np.where(inner > 0, wall, 2 * outer), cases.making.min_feature, "m"
        ),
        "max_slenderness": at_most(
            active / (2 * np.where(inner > 0, inner, outer)), MOST_SLENDERNESS
        ),
        "min_slenderness": at_least(plain / (2 * outer), LEAST_SLENDERNESS),
        "max_stock_size": at_most(2 * end.tip_radius, np.minimum(cases.max_size, 10.0), "m"),
        "min_stock_size": at_least(2 * end.tip_radius, np.maximum(cases.min_size, 1e-6), "m"),
        "bar_bending_share": at_most(bending, MOST_BENDING_SHARE, "share"),
        "max_twist": at_most(
            cases.travel,
            np.where(
                bundled,
                MOST_BUNDLE_ANGLE,
                bar.writhing_angle(poisson) / cases.options["safety_factor"],
            ),
            "rad",
        ),
    }
    if cases.min_bore.any():
        wanted = np.maximum(cases.min_bore, 1e-9)
        clear = np.where(bundled | (cases.min_bore == 0), np.inf, 2 * inner)
        bounds["min_bore"] = at_least(np.minimum(clear, 2 * wanted), wanted, "m")
    return Sizing(
        count=count,
        sets=1,
        spring_mass=count * cases.density * volume,
        hardware={"sockets": 2 * np.pi * light.density * socket_area * end.head_length},
        diameter=2 * radius,
        length=length,
        stiffness=stiffness,
        stress=combined * cases.options["fillet_factor"],
        allowable=cases.options["allowable"],
        parameters={
            "outer_diameter": 2 * outer,
            "inner_diameter": 2 * inner,
            "active_length": active,
            "head_diameter": 2 * end.tip_radius,
            "head_length": end.head_length,
            "pitch_radius": pitch_radius,
        },
        bounds=bounds,
    )
