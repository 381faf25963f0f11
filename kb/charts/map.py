"""A map as coloured cells."""

import math
from collections.abc import Sequence
from typing import Any

import altair as alt

from kb.catalog import SpringType
from kb.charts.ranking import PICK
from kb.charts.style import NEUTRAL, data, family_colour, legend, log_axis, scaled, titled
from kb.maps import Axis, Map
from kb.units import System, show

_LEADS = {"under 5 %": 0.4, "5 to 25 %": 0.7, "over 25 %, or alone": 1.0}


def _lead(margin: float | None) -> str:
    return list(_LEADS)[2 if margin is None or margin > 0.25 else int(margin >= 0.05)]


def map_chart(drawn: Map, kinds: Sequence[SpringType], system: System) -> Any:
    plan, names = drawn.plan, {kind.id: kind.name for kind in kinds}
    measure, unit = plan.measure

    def edges(axis: Axis, value: float) -> tuple[float, float]:
        half = math.sqrt(axis.values[1] / axis.values[0])
        return scaled(value / half, axis.unit, system), scaled(value * half, axis.unit, system)

    def position(axis: Axis) -> dict[str, Any]:
        ends = edges(axis, axis.values[0])[0], edges(axis, axis.values[-1])[1]
        return {"title": titled(axis.label, axis.unit, system), **log_axis(*ends, grid=False)}

    rows = []
    for index, cell in enumerate(drawn.cells):
        if cell.winner is None:
            continue
        (x, x2), (y, y2) = edges(plan.x, cell.x), edges(plan.y, cell.y)
        rows.append(
            {
                "cell": index, "x": x, "x2": x2, "y": y, "y2": y2,
                "at": f"{show(cell.x, plan.x.unit, system)}, {show(cell.y, plan.y.unit, system)}",
                "family": names[cell.winner],
                "best": f"{show(cell.ranked[0][2], unit, system)} in {cell.ranked[0][1]}",
                "next": "none" if cell.margin is None
                else f"{names[cell.ranked[1][0]]}, {cell.margin:.0%} more",
                "lead": _lead(cell.margin),
            }
        )  # fmt: skip
    winners = {cell.winner for cell in drawn.cells}
    side: dict[str, Any] = {"orient": "right", "columns": 1, "symbolType": "square"}
    return (
        alt.Chart(data(rows))
        .mark_rect(cursor="pointer")
        .encode(
            x=alt.X("x:Q", **position(plan.x)),
            x2="x2:Q",
            y=alt.Y("y:Q", **position(plan.y)),
            y2="y2:Q",
            color=family_colour(
                [kind for kind in kinds if kind.id in winners], title="Winner", **side
            ),
            opacity=alt.Opacity(
                "lead:N",
                scale=alt.Scale(type="ordinal", domain=list(_LEADS), range=list(_LEADS.values())),
                legend=legend(title="Lead over the runner-up", symbolFillColor=NEUTRAL, **side),
            ),
            tooltip=[
                alt.Tooltip("at:N", title="At"),
                alt.Tooltip("family:N", title="Winner"),
                alt.Tooltip("best:N", title=measure.capitalize()),
                alt.Tooltip("next:N", title="Runner-up"),
            ],
        )
        .add_params(alt.selection_point(name=PICK, fields=["cell"]))
        .properties(title=f"The family of least {measure}; blank where nothing fits", height=480)
    )
