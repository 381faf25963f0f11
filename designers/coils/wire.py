"""The wire sizes that a search may choose from."""

from collections.abc import Mapping

import numpy as np

from designers.candidate import Candidate, Parameter
from designers.family import Problem
from designers.material import Material
from designers.search.model import Bound, Cases, at_least, at_most
from scaling.arrays import Array, Values
from scaling.helical import LEAST_ACTIVE_COILS, LEAST_INDEX, MOST_INDEX

WIRE_DIAMETER = Parameter("wire_diameter", "m", "Wire diameter d", 2e-5, 0.05)
MEAN_DIAMETER = Parameter("mean_diameter", "m", "Mean coil diameter D", 1e-4, 2.0)
SPRING_INDEX = Parameter("spring_index", "", "D/d; from 4 to 22 can be coiled", 2.0, 40.0)
MOST_ACTIVE_COILS = 100.0


def wire_sizes(problem: Problem, material: Material) -> Array:
    """The pinned wire, or else the sizes on sale."""
    if "wire_diameter" in problem.pins:
        return np.array([float(problem.pins["wire_diameter"])])
    if material.stock_sizes:
        return np.array(material.stock_sizes)
    # No stock size lies in this material's range, so it is drawn to order.
    return np.geomspace(max(material.min_size, 1e-5), min(material.max_size, 0.05), 5)


def shape_is_pinned(problem: Problem) -> bool:
    """Whether a pin may call for a wire that the load alone would never choose."""
    return bool(problem.pins.keys() - {"count", "arrangement"})


def between(
    wires: Array, thinnest: Array, thickest: Array, spare: int = 0
) -> tuple[Values, Values]:
    """Indices (row, wire) of each row's wires from `thinnest` to `spare` sizes past `thickest`.

    A row whose range is out of stock keeps the nearest size.
    """
    first = np.minimum(np.searchsorted(wires, thinnest), len(wires) - 1)
    last = np.maximum(np.searchsorted(wires, thickest), first) + spare
    place = np.arange(len(wires))
    rows, columns = np.nonzero((place >= first[:, None]) & (place <= last[:, None]))
    return rows, columns


def index_of(cases: Cases, free: Mapping[str, Array]) -> Values:
    """The spring index, which a pinned mean diameter fixes."""
    if "mean_diameter" in cases.pins:
        return np.maximum(cases.pins["mean_diameter"] / cases.options["wire"], 1.5)
    return free["spring_index"]


def coiling_bounds(cases: Cases, index: Values, coils: Values) -> dict[str, Bound]:
    """What any cold-coiled spring must keep to. Without a pin, the search stays in range itself."""
    wire = cases.options["wire"]
    bounds = {
        "min_active_coils": at_least(coils, LEAST_ACTIVE_COILS),
        "max_active_coils": at_most(coils, MOST_ACTIVE_COILS),
    }
    if cases.pins.keys() & {"mean_diameter", "spring_index"}:
        bounds["min_spring_index"] = at_least(index, LEAST_INDEX)
        bounds["max_spring_index"] = at_most(index, MOST_INDEX)
    if "wire_diameter" in cases.pins:
        bounds["min_stock_size"] = at_least(wire, np.maximum(cases.min_size, 1e-6), "m")
        bounds["max_stock_size"] = at_most(wire, np.minimum(cases.max_size, 1.0), "m")
    return bounds


def stock_notes(candidate: Candidate) -> tuple[str, ...]:
    wire = candidate.parameters["wire_diameter"]
    if any(abs(size - wire) < 1e-9 for size in candidate.material.stock_sizes):
        return ()
    return ("The wire is not a stock size, and must be drawn to order.",)
