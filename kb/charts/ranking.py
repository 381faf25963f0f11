"""A ranking's charts."""

import math
from typing import Any

import altair as alt

from designers.candidate import Candidate
from designers.limits import can_be_made
from kb.charts.style import NEUTRAL, NUMBER, data, family_colour, legend, log_axis, scaled, titled
from kb.ranking import Ranking
from kb.ranking.order import pareto_front
from kb.units import System, show

PICK = "pick"  # the selection that a click on a point makes


def _drawn(ranking: Ranking) -> list[Candidate]:
    # The nearest design of a family that cannot be made has no mass worth comparing.
    return [each for each in ranking.candidates if can_be_made(each)]


def mass_against_volume(ranking: Ranking, system: System) -> Any:
    """The designs that can be made, if any, with the limits and the Pareto front."""
    drawn = _drawn(ranking)
    if not drawn:
        return None

    def row(each: Candidate) -> dict[str, Any]:
        return {
            "id": each.family,
            "family": ranking.name(each.family),
            "material": each.material.id,
            "mass": scaled(each.mass, "kg", system),
            "volume": scaled(each.volume, "m3", system),
            "fit": "Fits" if each.feasible else "Misses a limit",
        }

    rows = [row(each) for each in drawn]
    asked = ranking.requirement.limits
    limits = {
        name: (scaled(value, unit, system), f"max {show(value, unit, system)}")  # type: ignore[arg-type]
        for name, value, unit in (
            ("mass", asked.max_mass, "kg"),
            ("volume", asked.max_volume, "m3"),
        )
        if math.isfinite(value)
    }
    titles = {"mass": titled("Mass", "kg", system), "volume": titled("Volume", "m3", system)}

    def axis(name: str) -> dict[str, Any]:
        values = [each[name] for each in rows] + list(limits.get(name, ())[:1])
        padded = log_axis(min(values) / 1.3, max(values) * 1.3)
        return {"shorthand": f"{name}:Q", "title": titles[name], **padded}

    x, y = alt.X(**axis("volume")), alt.Y(**axis("mass"))
    front = pareto_front([each for each in drawn if each.feasible])
    layers = [
        alt.Chart(data([row(each) for each in front]))
        .mark_line(color=NEUTRAL, interpolate="step-after", strokeWidth=1.5)
        .encode(x=x, y=y),
        alt.Chart(data([row(each) for each in front]))
        .mark_point(color=NEUTRAL, size=460, strokeWidth=1.5)
        .encode(x=x, y=y),
    ]
    for name, (value, text) in limits.items():
        along: dict[str, Any] = {"y": y} if name == "mass" else {"x": x}
        edge: dict[str, Any] = {"x": alt.value(4)} if name == "mass" else {"y": alt.value(12)}
        base = alt.Chart(data([{name: value, "text": text}]))
        shift: dict[str, Any] = (
            {"dy": -8, "align": "left"} if name == "mass" else {"dx": -4, "align": "right"}
        )
        layers += [
            base.mark_rule(color=NEUTRAL, strokeDash=[6, 4]).encode(**along),
            base.mark_text(color=NEUTRAL, **shift).encode(**along, **edge, text="text:N"),
        ]
    kinds = [ranking.entrant(each.family).kind for each in drawn]
    shapes = alt.Scale(domain=["Fits", "Misses a limit"], range=["circle", "cross"])
    points = (
        alt.Chart(data(rows))
        .mark_point(filled=True, size=170, opacity=1, cursor="pointer")
        .encode(
            x=x,
            y=y,
            color=family_colour(kinds, columns=2),
            shape=alt.Shape(
                "fit:N", scale=shapes, legend=legend(columns=1, symbolFillColor=NEUTRAL)
            ),
            tooltip=[
                alt.Tooltip("family:N", title="Family"),
                alt.Tooltip("material:N", title="Material"),
                *(alt.Tooltip(f"{n}:Q", title=t, format=NUMBER) for n, t in titles.items()),
            ],
        )
        .add_params(alt.selection_point(name=PICK, fields=["id", "material"]))
    )
    title = "Mass against volume; the Pareto front is ringed"
    return alt.layer(*layers, points).properties(title=title, height=520)


def mass_split(ranking: Ranking, system: System) -> Any:
    """Spring and hardware, for each family's best design that can be made."""
    best: dict[str, Candidate] = {}
    for each in _drawn(ranking):
        best.setdefault(each.family, each)
    if not best:
        return None
    least = min(each.mass for each in best.values())
    shown = [each for each in best.values() if each.mass <= 12 * least]  # more would dwarf the rest
    rows = [
        {
            "family": ranking.name(each.family),
            "part": part,
            "item": name.replace("_", " "),
            "mass": scaled(mass, "kg", system),
        }
        for each in shown
        for part, name, mass in [
            ("Spring", "spring", each.spring_mass),
            *(("Hardware", item.name, item.mass) for item in each.hardware),
        ]
    ]
    title = titled("Mass", "kg", system)
    order = [ranking.name(each.family) for each in shown]
    return (
        alt.Chart(data(rows))
        .mark_bar()
        .encode(
            x=alt.X("mass:Q", title=title),
            y=alt.Y("family:N", title=None, sort=order, axis=alt.Axis(labelLimit=220)),
            color=family_colour(ranking.entrant(each.family).kind for each in shown).legend(None),
            opacity=alt.Opacity(
                "part:N",
                scale=alt.Scale(domain=["Spring", "Hardware"], range=[1.0, 0.4]),
                legend=legend(symbolFillColor=NEUTRAL),
            ),
            order=alt.Order("part:N", sort="descending"),
            tooltip=[
                alt.Tooltip("item:N", title="Item"),
                alt.Tooltip("mass:Q", title=title, format=NUMBER),
            ],
        )
        .properties(title="Spring and hardware", height=520)
    )
