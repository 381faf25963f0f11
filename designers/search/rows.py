"""The rows of a search: every problem, material and discrete option, as one table."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields, replace
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from designers.family import Problem
from designers.hardware import Metal
from designers.material import Material
from designers.search.model import Cases
from scaling.arrays import Array, Values

if TYPE_CHECKING:
    from designers.search.family import SearchedFamily

Indices = NDArray[np.intp]
_PLAIN_COLUMNS = tuple(each.name for each in fields(Cases))[:13]


@dataclass(frozen=True, eq=False)
class Rows:
    problem: Problem  # gives what the whole batch shares
    pins: Mapping[str, float]
    option_names: tuple[str, ...]
    values: Array  # (columns, rows)
    materials: tuple[Material, ...]  # by the index in the first column

    def __len__(self) -> int:
        return self.values.shape[1]

    def material(self, row: int) -> Material:
        return self.materials[int(self.values[0, row])]

    def cases(self, rows: Indices) -> Cases:
        columns: list[Values] = list(self.values[1:].take(rows, 1)[:, :, None])
        requirement = self.problem.requirement
        return Cases(
            **dict(zip(_PLAIN_COLUMNS, columns, strict=False)),
            light=Metal(*columns[13:16]),
            hard=Metal(*columns[16:19]),
            options=dict(zip(self.option_names, columns[19:], strict=True)),
            straight=requirement.straight,
            both_ways=requirement.both_ways,
            stress_basis=requirement.duty.stress_basis,
            making=requirement.making,
            pins=self.pins,
        )


def rows_of(family: "SearchedFamily", problem: Problem) -> Rows:
    requirement, limits = problem.requirement, problem.requirement.limits
    light, hard = problem.hardware.rated(requirement)
    blocks = []
    names: tuple[str, ...] = ()
    for index, material in enumerate(problem.materials):
        options = family.options(problem, material)
        names = tuple(options)
        constants = (  # in the order of the fields of `Cases`
            index,
            requirement.load,
            requirement.travel,
            limits.max_mass,
            limits.max_volume,
            limits.max_diameter,
            limits.max_length,
            limits.min_bore,
            limits.curve_tolerance,
            material.youngs_modulus,
            material.shear_modulus,
            material.density,
            material.min_size,
            material.max_size,
            light.density,
            light.allowable,
            light.youngs_modulus,
            hard.density,
            hard.allowable,
            hard.youngs_modulus,
        )
        height = np.broadcast(0.0, *options.values()).size
        block = np.empty((len(constants) + len(names), height))
        block[: len(constants)] = np.array(constants)[:, None]
        for column, values in enumerate(options.values(), len(constants)):
            block[column] = values
        blocks.append(block)
    choices = {each.name: each.choices for each in family.parameters}
    pins = {
        name: float(choices[name].index(value) if isinstance(value, str) else value)
        for name, value in problem.pins.items()
    }
    return Rows(problem, pins, names, np.hstack(blocks), problem.materials)


def joined(tables: Sequence[Rows]) -> Rows:
    """One table of several, in order. Each row's material is still read from its own table."""
    return replace(tables[0], values=np.hstack([each.values for each in tables]))
