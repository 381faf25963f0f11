"""A part list's stresses, with the law fitted along their top."""

from typing import Any

import altair as alt
import numpy as np

from kb.charts.style import NEUTRAL, NUMBER, SERIES_COLOURS, data, legend, scaled, titled
from kb.parts import Fit
from kb.units import System
from scaling.arrays import Array

_SERIES = ("Parts", "Upper envelope", "Fitted law")
_CELLS = 120  # along each axis; parts that share a cell are drawn as one


def fit_chart(fit: Fit, system: System) -> Any:
    size_title, stress_title = titled("Wire or strip", "m", system), titled("Stress", "Pa", system)
    colours = alt.Scale(domain=list(_SERIES), range=[NEUTRAL, *SERIES_COLOURS[:2]])

    def layer(name: str, sizes: Array, stresses: Array) -> Any:
        rows = [
            {"x": scaled(x, "m", system), "y": scaled(y, "Pa", system), "series": name}
            for x, y in zip(sizes, stresses, strict=True)
        ]
        return alt.Chart(data(rows)).encode(
            x=alt.X("x:Q", title=size_title, scale=alt.Scale(type="log", nice=False, padding=10)),
            y=alt.Y("y:Q", title=stress_title),
            color=alt.Color("series:N", scale=colours, legend=legend(symbolOpacity=1)),
            tooltip=[
                alt.Tooltip("x:Q", title=size_title, format=NUMBER),
                alt.Tooltip("y:Q", title=stress_title, format=NUMBER),
            ],
        )

    places = np.column_stack([np.log(fit.sizes), fit.stresses])
    cells = np.round(places / np.maximum(np.ptp(places, axis=0), 1e-9) * _CELLS)
    seen = np.unique(cells, axis=0, return_index=True)[1]
    law, tops = fit.law, fit.envelope
    along = np.geomspace(law.min_size, law.max_size, 50)
    return alt.layer(
        layer(_SERIES[0], fit.sizes[seen], fit.stresses[seen]).mark_circle(size=10, opacity=0.4),
        layer(_SERIES[1], fit.sizes[tops], fit.stresses[tops]).mark_circle(size=45, opacity=1),
        layer(_SERIES[2], along, law.a * along**law.b).mark_line(),
    ).properties(title="Uncorrected stress at rated load", height=420)
