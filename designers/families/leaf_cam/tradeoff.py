"""What the choice of tip radius, tip height, width and leaf count costs in mass."""

from dataclasses import replace

import numpy as np

from designers.candidate import Candidate
from designers.detail import Chart, Series
from designers.families.leaf_cam.sizing import LEAST_TAPER, MOST_LEAVES
from designers.family import Problem
from designers.search import SearchedFamily
from designers.search.rows import rows_of
from scaling.arrays import Array

_HEAVIEST = 4.0  # times the lightest; anything more is left off the charts
_BINS = 14


def trade_offs(family: SearchedFamily, candidate: Candidate, problem: Problem) -> list[Chart]:
    """The lightest sound designs in the chosen material, whatever the limits and pins."""
    sized = candidate.parameters
    counts = np.rint(sized["leaves"] * np.array([0.35, 0.6, 1.0, 1.5]))
    counts = np.unique(np.clip(counts, 2, max(MOST_LEAVES, sized["leaves"])))
    alone = replace(problem, materials=(candidate.material,), pins={})
    cases = rows_of(family, alone).cases(np.zeros(len(counts), np.intp))
    axes = {
        "tip_radius": sized["tip_radius"] * np.geomspace(1 / 3, 3, 15),
        "length_ratio": sized["leaf_length"] / sized["tip_radius"] * np.geomspace(1 / 4, 4, 41),
        "taper": np.append(
            np.geomspace(LEAST_TAPER, 1, 10), sized["tip_height"] / sized["root_height"]
        ),
    }
    grids = np.meshgrid(counts, *axes.values(), indexing="ij")
    names = ("leaves", *axes)
    free = {name: grid.reshape(len(counts), -1) for name, grid in zip(names, grids, strict=True)}
    with np.errstate(all="ignore"):
        sizing = family.evaluate(cases, free)
        sound = sizing.stress <= sizing.allowable * (1 + 1e-6)
        for bound in sizing.bounds.values():
            sound &= bound.use <= 1 + 1e-6
    mass = np.where(sound, sum(sizing.hardware.values(), sizing.spring_mass), np.inf)
    mass[mass > max(_HEAVIEST * mass.min(), 1.5 * candidate.mass)] = np.inf

    def chart(name: str, label: str, by_count: bool) -> Chart:
        values = sizing.parameters[name]
        if by_count:
            lines = [
                _lightest(f"{count:.0f} leaves", *pair)
                for count, *pair in zip(counts, values, mass, strict=True)
            ]
        else:
            lines = [_lightest("Lightest", values.ravel(), mass.ravel())]
        chosen = Series(
            "This design", np.array([sized[name]]), np.array([candidate.mass]), "points"
        )
        series = (*(line for line in lines if len(line.x)), chosen)
        return Chart(f"Mass against {label.lower()}", (label, "m"), ("Mass", "kg"), series)

    return [
        chart("tip_radius", "Tip radius", by_count=True),
        chart("tip_height", "Tip height", by_count=False),
        chart("width", "Width", by_count=False),
    ]


def _lightest(name: str, values: Array, mass: Array) -> Series:
    """The lightest design in each band of `values`."""
    values, mass = values[np.isfinite(mass)], mass[np.isfinite(mass)]
    if not len(mass):
        return Series(name, values, mass)
    logs = np.log(values / values.min())
    bands = np.rint(_BINS * logs / max(logs.max(), 1e-9))
    order = np.lexsort((mass, bands))
    best = order[np.unique(bands[order], return_index=True)[1]]
    return Series(name, values[best], mass[best])
