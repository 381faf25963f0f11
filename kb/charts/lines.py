"""A design's curves."""

from typing import Any

import altair as alt
import numpy as np

from designers.curve import Branch, TargetCurve
from designers.detail import Chart, Detail, Series
from designers.requirement import Requirement
from kb.charts.style import NUMBER, SERIES_COLOURS, data, legend, scaled, titled
from kb.ranking.explain import load_units
from kb.units import System
from scaling.arrays import Array

_MOST_POINTS = 600  # of a series; more are not seen


def line_chart(chart: Chart, system: System) -> Any:
    (x_name, x_unit), (y_name, y_unit) = chart.x, chart.y
    scale = alt.Scale(type="log") if chart.log else alt.Scale(zero=False)
    names = list(dict.fromkeys(series.name for series in chart.series))
    encoding: dict[str, Any] = {
        "x": alt.X("x:Q", title=titled(x_name, x_unit, system), scale=scale),
        "y": alt.Y("y:Q", title=titled(y_name, y_unit, system), scale=scale),
        "color": alt.Color(
            "series:N",
            scale=alt.Scale(domain=names, range=list(SERIES_COLOURS)),
            legend=legend(columns=2, symbolOpacity=1) if len(names) > 1 else None,
        ),
        "tooltip": [
            alt.Tooltip("series:N", title="Series"),
            alt.Tooltip("x:Q", title=titled(x_name, x_unit, system), format=NUMBER),
            alt.Tooltip("y:Q", title=titled(y_name, y_unit, system), format=NUMBER),
        ],
    }
    x_factor, y_factor = scaled(1, x_unit, system), scaled(1, y_unit, system)
    layers = []
    for series in chart.series:
        seen = np.flatnonzero(np.isfinite(series.x + series.y))
        if len(seen) > _MOST_POINTS:
            seen = seen[np.linspace(0, len(seen) - 1, _MOST_POINTS).astype(int)]
        points = zip(
            (series.x[seen] * x_factor).tolist(), (series.y[seen] * y_factor).tolist(), strict=True
        )
        rows = [{"x": x, "y": y, "series": series.name, "i": i} for i, (x, y) in enumerate(points)]
        base = alt.Chart(data(rows))
        if series.style == "points":
            crowd = len(rows) > 50
            marks = base.mark_circle(size=12 if crowd else 70, opacity=0.5 if crowd else 1)
            layers.append(marks.encode(**encoding))
        else:
            dash = [6, 4] if series.style == "dashed" else [1, 0]
            layers.append(base.mark_line(strokeDash=dash).encode(**encoding, order="i:Q"))
    return alt.layer(*layers).properties(title=chart.title, height=380)


def signed(branches: tuple[Branch, ...], both_ways: bool) -> tuple[Array, Array]:
    """Branches as one curve through zero."""
    angles, torques = np.array(branches[0].angles), np.array(branches[0].torques)
    if not both_ways:
        return angles, torques
    back = branches[-1]
    return (
        np.concatenate([-np.array(back.angles[:0:-1]), angles]),
        np.concatenate([-np.array(back.torques[:0:-1]), torques]),
    )


def target_chart(curve: TargetCurve, both_ways: bool) -> Chart:
    """What was given beside what springs are shaped to, in the user's own angles."""
    series = []
    if curve.points:
        series.append(Series("As given", *np.array(curve.points).T, style="points"))  # type: ignore[misc]
    changed = curve.error(curve.stiffening) > 1e-6
    for name, branches in (("Target", curve.wanted), ("Nearest stiffening", curve.stiffening)):
        angles, torques = signed(branches, both_ways)
        if name == "Target" or changed:
            style: Any = "line" if name == "Target" else "dashed"
            series.append(Series(name, angles + curve.rest_angle, torques, style))
    return Chart("Target curve", ("Angle", "rad"), ("Torque", "Nm"), tuple(series))


def design_charts(detail: Detail, requirement: Requirement) -> tuple[Chart, ...]:
    """Target against achieved, for load and for rate, then the family's own charts."""
    load, travel, rate = load_units(requirement)
    load_name, travel_name = (
        ("Force", "Stroke") if requirement.straight else ("Torque", "Deflection")
    )
    line = (Branch((0.0, requirement.travel), (0.0, requirement.load)),)
    wanted = signed(requirement.curve.wanted if requirement.curve else line, requirement.both_ways)
    achieved = (detail.travel, detail.load)

    def chart(name: str, unit: Any, got: tuple[Array, Array], target: tuple[Array, Array]) -> Chart:
        series = (Series("Achieved", *got), Series("Target", *target, style="dashed"))
        title = f"{name} against {travel_name.lower()}"
        return Chart(title, (travel_name, travel), (name, unit), series)

    charts = [chart(load_name, load, achieved, wanted)]
    if requirement.curve:
        charts.append(chart("Stiffness", rate, _slopes(*achieved), _slopes(*wanted)))
    return (*charts, *detail.charts)


def _slopes(x: Array, y: Array) -> tuple[Array, Array]:
    """The slope of each piece, as steps."""
    wide = np.diff(x) > 1e-9 * np.ptp(x)
    ends = np.column_stack([x[:-1], x[1:]])[wide].ravel()
    return ends, np.repeat(np.diff(y)[wide] / np.diff(x)[wide], 2)
