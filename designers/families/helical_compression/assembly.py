"""A candidate turned back into its springs and their layout, as plain numbers."""

from dataclasses import dataclass

import numpy as np

from designers.candidate import Candidate
from designers.coils.layout import Layout
from designers.families.helical_compression import layout, nested, straight
from designers.families.helical_compression.spring import Spring, Wire, spring_for
from designers.family import Problem
from designers.search.model import Bound
from scaling import helical
from scaling.arrays import Values


@dataclass(frozen=True, eq=False)
class Assembly:
    wires: list[Wire]
    springs: list[Spring]  # one, or those of a nest from the outside in
    bucklings: list[Bound]
    placed: Layout
    travel: float  # that it reaches
    guided: bool


def pitch_angles(spring: Spring) -> tuple[float, float]:
    """Of the active coils, without load and at full load."""
    turn = np.hypot(np.pi * spring.coil.mean_diameter, spring.pitch)
    loaded = spring.pitch - spring.coil.stroke / spring.active_coils
    return float(np.arcsin(spring.pitch / turn)), float(np.arcsin(loaded / turn))


def lever_seats(
    lever_radius: float, free_length: float, reach: float, angle: Values
) -> tuple[Values, complex]:
    """A spring's pivots on the arm and on the lug as x + iy, at `angle` of a stroke of `reach`."""
    on_arm = 1j * lever_radius * np.exp(1j * (reach / 2 - angle))
    return on_arm, complex(1j * lever_radius * np.exp(0.5j * reach) + free_length)


def lever_torque(spring: Spring, lever_radius: float, reach: float, angle: Values) -> Values:
    """Of one spring, from the true chord and the true distance of its line from the axis."""
    on_arm, on_lug = lever_seats(lever_radius, spring.coil.free_length, reach, angle)
    chord = np.abs(on_lug - on_arm)
    arm = np.abs((np.conj(on_arm) * on_lug).imag) / chord
    return spring.rate * np.maximum(spring.coil.free_length - chord, 0.0) * arm


def assembly_of(candidate: Candidate, problem: Problem) -> Assembly:
    requirement, material, given = problem.requirement, candidate.material, candidate.parameters
    light, hard = problem.hardware.rated(requirement)
    count, is_nest = candidate.count, given.get("arrangement") == "nested"
    bore, gap = requirement.limits.min_bore, requirement.making.min_gap
    sizes = [
        nested.inner_wire(material, given["wire_diameter"], given.get("wire_ratio", 1.0), place)
        for place in range(count if is_nest else 1)
    ]
    wires = [Wire.rated(np.float64(size), material, requirement.duty) for size in sizes]
    travel = stroke = requirement.travel
    if not requirement.straight:
        travel = min(travel, layout.MOST_ANGLE)
        stroke = layout.lever_stroke(given["lever_radius"], travel)
    pins = {name: given[name] for name in ("active_coils", "free_length")}
    index, modulus, density = given["spring_index"], material.shear_modulus, material.density
    if is_nest:
        springs, _ = nested.nest(
            wires,
            index,
            count=count,
            force=requirement.load,
            stroke=stroke,
            shear_modulus=modulus,
            density=density,
            least_gap=gap,
            pins=pins,
        )
    else:  # the pinned coils set the force
        springs = [spring_for(wires[0], index, np.nan, stroke, modulus, density, pins)]
    seating = helical.FLAT_SEATS if requirement.straight else helical.ROCKING_SEATS
    moduli, factor = modulus / material.youngs_modulus, requirement.duty.safety_factor
    bucklings = [layout.buckling(each.coil, moduli, factor, seating) for each in springs]
    guided = any(item.name == "guides" for item in candidate.hardware)
    shared = {"count": count, "bore": bore, "least_gap": gap, "light": light, "hard": hard}
    if is_nest:
        placed = nested.place_nest(springs, bucklings, force=requirement.load, **shared)  # type: ignore[arg-type]
    elif requirement.straight:
        arrangement = straight.ARRANGEMENTS.index(given["arrangement"])
        placed = layout.in_line(
            springs[0].coil,
            circle=straight.circle_of(arrangement, count),
            held=arrangement != straight.BARE,
            guided=guided,
            **shared,  # type: ignore[arg-type]
        )
    else:
        placed = layout.on_lever(
            springs[0].coil,
            given["lever_radius"],
            sets=candidate.sets,
            torque=requirement.load,
            angle=travel,
            **shared,  # type: ignore[arg-type]
        )
    return Assembly(wires, springs, bucklings, placed, float(travel), guided)
