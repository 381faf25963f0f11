"""The load that a part may carry under a duty."""

from collections.abc import Mapping

import numpy as np

from designers.material import Material
from designers.requirement import Duty
from kb.parts.kinds import PartKind
from kb.parts.parts import Parts
from scaling.arrays import Array
from scaling.strength import STATIC_CYCLES, WIRE_ENDURANCE_CYCLES

# A vendor's rating is taken to hold the default safety factor: a higher one lowers it.
RATED_DUTY = Duty(cycles=STATIC_CYCLES, one_way=True)


def model_load(
    parts: Parts, spring: PartKind, materials: Mapping[str, Material], duty: Duty, both_ways: bool
) -> Array:
    """By the strength model that custom designs use. NaN where the material is not known."""
    allowable = np.full(len(parts), np.nan)
    for id in materials.keys() & set(parts["material_id"]):
        rows = parts["material_id"] == id
        allowable[rows] = materials[id].allowable(
            spring.loading, duty, reversing=both_ways and spring.reverses, size=parts["size"][rows]
        )
    if duty.design_stress is not None:
        allowable[:] = duty.design_stress
    factor = spring.static_factor if duty.static else spring.peak_factor
    return allowable / (factor(parts, both_ways) * spring.stress_per_load(parts))


def capacity(
    parts: Parts, spring: PartKind, materials: Mapping[str, Material], duty: Duty, both_ways: bool
) -> Array:
    """The most load, from zero, for the duty's life. NaN where nothing rates that life."""
    margin = min(RATED_DUTY.safety_factor / duty.safety_factor, 1.0)
    if duty.design_stress is not None:
        return np.minimum(
            parts["rated_load"], model_load(parts, spring, materials, duty, both_ways)
        )
    if duty.static:
        return margin * parts["rated_load"]
    modelled = model_load(parts, spring, materials, duty, both_ways)
    listed = margin * parts["rate"] * parts["dynamic_stroke"]
    if both_ways and spring.reverses:
        listed = listed / 2  # the stroke is a range
    if duty.cycles >= WIRE_ENDURANCE_CYCLES:
        modelled = np.where(np.isnan(listed), modelled, np.nan)
    ceiling = margin * np.fmin(parts["rated_load"], parts["dynamic_load"])
    return np.minimum(np.fmax(listed, modelled), ceiling)
