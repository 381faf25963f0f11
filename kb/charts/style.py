"""What makes the charts one set: axes with units, and one colour a family."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import altair as alt

from designers.candidate import Unit
from kb.catalog import SpringType
from kb.units import System, display

# Okabe and Ito's colours, for series that are not families. Each reads on light and on dark.
SERIES_COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9")
NEUTRAL = "#8A8F98"
NUMBER = ",.4~r"


def data(rows: Sequence[Mapping[str, Any]]) -> Any:
    return {"values": list(rows)}


def scaled(value: float, unit: Unit, system: System) -> float:
    return float(value) * display(unit, system)[0]


def titled(name: str, unit: Unit, system: System) -> str:
    label = display(unit, system)[1]
    return f"{name} ({label})" if label else name


def log_axis(low: float, high: float, **settings: Any) -> dict[str, Any]:
    """The scale and axis of a channel, ticked at round numbers that are evenly spread."""
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    for steps in ((1,), (1, 2, 5), (1, 1.5, 2, 3, 5, 7)):
        ticks = [x for power in powers for step in steps if low <= (x := step * 10**power) <= high]
        if len(ticks) >= 4:
            settings["values"] = ticks
            break
    return {
        "scale": alt.Scale(type="log", domain=[low, high], nice=False),
        "axis": alt.Axis(format=NUMBER, labelOverlap="greedy", labelSeparation=6, **settings),
    }


def legend(**settings: Any) -> alt.Legend:
    return alt.Legend(**{"title": None, "orient": "bottom", "labelLimit": 320, **settings})


def family_colour(kinds: Iterable[SpringType], **legend_settings: Any) -> alt.Color:
    """Colours the field `family`, which holds a type's name."""
    colours = {kind.name: kind.colour for kind in kinds}
    return alt.Color(
        "family:N",
        scale=alt.Scale(domain=list(colours), range=list(colours.values())),
        legend=legend(**{"columns": 3, **legend_settings}),
    )


def to_svg(chart: Any, width: int = 420) -> str:
    import vl_convert

    spec = chart.properties(width=width).to_dict(validate=False)
    return vl_convert.vegalite_to_svg(spec, allowed_base_urls=[])
