"""Mass, volume and height against the number of springs."""

import math

import numpy as np

from designers.candidate import Unit
from designers.detail import Chart, Series
from kb.parallel import ParallelStudy


def parallel_charts(study: ParallelStudy) -> list[Chart]:
    """Only designs that fit are drawn. The law starts from the first one's bare springs."""
    fitting = [each for each in study.steps if each.design.feasible]
    if not fitting:
        return []
    designs = [each.design for each in fitting]
    counts = np.array([each.count for each in fitting], float)
    diameters, heights = np.array([study.entrant.family.law.bare(each) for each in designs]).T
    every = counts * [each.sets for each in designs]
    totals = {
        name: np.array([getattr(d, name) for d in designs]) for name in ("mass", "volume", "length")
    }
    volumes = np.minimum(
        every * math.pi / 4 * diameters**2 * heights, totals["volume"]
    )  # if nested

    def chart(name: str, unit: Unit, bare: np.ndarray, total: np.ndarray) -> Chart:
        law = np.array([getattr(each.law, name) for each in study.steps])
        series = (
            Series("With hardware", counts, total),
            Series("Real springs alone", counts, bare),
            Series(
                "Law",
                np.array([each.count for each in study.steps], float),
                bare[0] * law / getattr(fitting[0].law, name),
                style="dashed",
            ),
        )
        return Chart(
            name.capitalize(), ("Springs in parallel", ""), (name.capitalize(), unit), series
        )

    return [
        chart("mass", "kg", np.array([each.spring_mass for each in designs]), totals["mass"]),
        chart("volume", "m3", volumes, totals["volume"]),
        chart("height", "m", heights, totals["length"]),
    ]
