"""Compression springs on a lever, as the search sees them."""

from collections.abc import Mapping

import numpy as np

from designers.coils.wire import between, coiling_bounds, index_of, shape_is_pinned, wire_sizes
from designers.families.helical_compression import layout
from designers.families.helical_compression.spring import Wire, pinned_coils, spring_for
from designers.family import Problem
from designers.hardware import shaft_radius
from designers.material import Material
from designers.search.model import Cases, Sizing, Span, at_most
from scaling import helical
from scaling.arrays import Array, Values

# A coil's diameter over the lever radius: the range that the choice of wires must cover.
_FATTEST, _SLIMMEST, _SLIMMEST_IF_FLAT = 1.5, 0.15, 0.02
_FINE = 0.005  # the oversize starts here, so that its log scale is finest near the least radius


def options(problem: Problem, material: Material) -> Mapping[str, Values]:
    requirement, limits = problem.requirement, problem.requirement.limits
    angle, counts = min(requirement.travel, layout.MOST_ANGLE), np.array(problem.counts, float)
    wires = Wire.rated(wire_sizes(problem, material), material, requirement.duty)
    sizes, index = wires.wire, helical.LEAST_INDEX
    # At a given ratio of coil to lever, the torque that a wire can give hardly depends on index.
    stiff = helical.compression_rate(
        material.shear_modulus, sizes, index, helical.LEAST_ACTIVE_COILS
    )
    strong = wires.most_force(index, material.shear_modulus)

    def wire_for(radius: Array) -> Array:
        torques = np.maximum.accumulate(np.minimum(strong, stiff * radius * angle) * radius)
        return np.interp(requirement.load / counts, torques, sizes)

    flat = requirement.objective == "length" or np.isfinite(limits.max_length)
    slimmest = _SLIMMEST_IF_FLAT if flat else np.clip(3 * angle, _SLIMMEST_IF_FLAT, _SLIMMEST)
    outer = (index + 1) * sizes
    thinnest = wire_for(np.maximum(outer / slimmest, 1.5 * limits.min_bore + 2e-3 + outer))
    thickest = wire_for(outer / _FATTEST)
    if requirement.objective == "length":  # nothing but buckling stops the lever from growing
        thinnest = thinnest / 1.5
    if shape_is_pinned(problem):
        thinnest, thickest = thinnest / 4, thickest * 4
    # Thin wire on a wide bore would be too slender to stand, so thicker wire must be on offer.
    thickest = np.maximum(thickest, (limits.min_bore + 4e-3) * angle / 20)
    row, chosen = between(sizes, thinnest, thickest, spare=1)
    _, hard = problem.hardware.rated(requirement)
    columns = wires.columns(chosen)
    if "lever_radius" in problem.pins:  # force and stroke are then known, as in a straight line
        radius = problem.pins["lever_radius"]
        force = layout.lever_force(requirement.load, counts[row], radius, angle)
        stroke = layout.lever_stroke(radius, angle)
        columns["widest"] = Wire.of(columns).widest_index(
            force, stroke, material.shear_modulus, exact=True
        )
    return {
        "count": counts[row],
        "safety_factor": requirement.duty.safety_factor,
        "hub_radius": shaft_radius(requirement.load, hard.shear_allowable, limits.min_bore),
        **columns,
    }


def spans(cases: Cases) -> Mapping[str, Span]:
    if "lever_radius" in cases.pins:
        # What lies past the widest index is taken as it, so that the first sweep tries that one.
        widest = cases.options["widest"]
        return {"spring_index": Span(helical.LEAST_INDEX, widest**2 / helical.LEAST_INDEX)}
    # A coil is longer than its stroke and stands outside the hub, so a narrower one must buckle.
    angle = np.minimum(cases.travel, layout.MOST_ANGLE)
    moduli = cases.shear_modulus / cases.youngs_modulus
    stable = helical.stable_slenderness(
        cases.options["safety_factor"], moduli, helical.ROCKING_SEATS
    )
    narrowest = cases.options["hub_radius"] * angle / (stable * cases.options["wire"])
    return {
        "spring_index": Span(
            np.clip(narrowest, helical.LEAST_INDEX, helical.MOST_INDEX), helical.MOST_INDEX
        ),
        "lever_oversize": Span(_FINE, 4.0 if cases.pins.keys() - {"count"} else 1.0),
    }


def _lever_radius(
    cases: Cases, free: Mapping[str, Array], wire: Wire, index: Values, angle: Array
) -> Values:
    """The least that stress, the coil count and the hub allow, grown by the oversize."""
    if "lever_radius" in cases.pins:
        return np.float64(cases.pins["lever_radius"])
    moment = layout.lever_force(cases.load, cases.options["count"], 1.0, angle)
    one_coil = helical.compression_rate(cases.shear_modulus, wire.wire, index, 1.0)
    squared_per_coil = moment / layout.lever_stroke(1.0, angle) / one_coil
    coils = pinned_coils(cases.pins, wire.wire)
    if coils is not None:
        return np.sqrt(coils * squared_per_coil)
    strong = moment / wire.most_force(index, cases.shear_modulus)
    soft = np.sqrt(helical.LEAST_ACTIVE_COILS * squared_per_coil)
    clear = layout.least_lever_radius(
        (index + 1) * wire.wire, cases.options["hub_radius"], angle, cases.making.min_gap
    )
    return np.maximum(np.maximum(strong, soft), clear) * (free["lever_oversize"] + (1 - _FINE))


def evaluate(cases: Cases, free: Mapping[str, Array]) -> Sizing:
    count, sets = cases.options["count"], 2 if cases.both_ways else 1
    wire, index = Wire.of(cases.options), index_of(cases, free)
    if "widest" in cases.options and not cases.pins.keys() & {"mean_diameter", "spring_index"}:
        index = np.minimum(index, cases.options["widest"])
    # Asked for more, the nearest design gives the torque at the largest angle that it can.
    angle = np.minimum(cases.travel, layout.MOST_ANGLE)
    radius = _lever_radius(cases, free, wire, index, angle)
    force = layout.lever_force(cases.load, count, radius, angle)
    stroke = layout.lever_stroke(radius, angle)
    spring = spring_for(wire, index, force, stroke, cases.shear_modulus, cases.density, cases.pins)
    placed = layout.on_lever(
        spring.coil,
        radius,
        count=count,
        sets=sets,
        torque=cases.load,
        angle=angle,
        bore=cases.min_bore,
        least_gap=cases.making.min_gap,
        light=cases.light,
        hard=cases.hard,
        hub_radius=cases.options["hub_radius"],
    )
    buckling = layout.buckling(
        spring.coil,
        cases.shear_modulus / cases.youngs_modulus,
        cases.options["safety_factor"],
        helical.ROCKING_SEATS,
    )
    return Sizing(
        count=count,
        sets=sets,
        spring_mass=count * sets * spring.mass,
        hardware=placed.hardware,
        diameter=placed.diameter,
        length=placed.length,
        stiffness=cases.load / angle * (spring.coil.force / force),
        energy=count / 2 * stroke * spring.coil.force,
        stress=spring.stress,
        allowable=wire.allowable,
        parameters={**spring.parameters, "lever_radius": radius, "arms": placed.sizes["arms"]},
        bounds={
            "deflection": at_most(cases.travel, layout.MOST_ANGLE, "rad"),
            "buckling_slenderness": buckling,
            **spring.bounds,
            **placed.bounds,
            **coiling_bounds(cases, index, spring.active_coils),
        },
    )
