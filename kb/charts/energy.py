"""Energy against mass or volume: laws as lines, known springs and candidates as points."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, Literal

import altair as alt

from designers.candidate import Candidate, Unit
from kb.catalog import KnownSpring, SpringType
from kb.charts.style import NEUTRAL, NUMBER, data, family_colour, legend, log_axis, scaled, titled
from kb.laws import EnergyLine
from kb.units import System

_OTHER = "#B8A58A"  # springs of a type that we do not size
_SHAPES = {"Published": "diamond", "Your measurement": "square", "Your candidate": "circle"}


def energy_chart(
    against: Literal["mass", "volume"],
    kinds: Sequence[SpringType],
    lines: Sequence[EnergyLine],
    known: Sequence[KnownSpring],
    candidates: Sequence[Candidate],
    system: System,
) -> Any:
    unit: Unit = "kg" if against == "mass" else "m3"
    names: dict[str | None, str] = {kind.id: kind.name for kind in kinds}

    def point(size: float, energy: float, family: str | None, **words: str) -> dict[str, Any]:
        x, y = scaled(size, unit, system), scaled(energy, "J", system)
        return {"x": x, "y": y, "family": names.get(family, "Other type"), **words}

    points = [
        point(
            getattr(each, against), each.energy, each.family,
            what="Your measurement" if each.own else "Published",
            name=f"{each.name} ({each.basis})", source=each.source,
        )
        for each in known
        if each.energy and getattr(each, against)
    ] + [
        point(
            getattr(each, against), each.energy, each.family, what="Your candidate",
            name=f"{names[each.family]} in {each.material.id}", source="With hardware",
        )
        for each in candidates
    ]  # fmt: skip
    laws = [
        point(size, energy, line.family, name=f"Law: {line.basis}")
        for line in lines
        for size, energy in zip(
            *((line.masses, line.by_mass) if against == "mass" else (line.volumes, line.by_volume)),
            strict=True,
        )
    ]

    def position(field: str, title: str) -> dict[str, Any]:
        values = [each[field] for each in points or laws]
        padded = log_axis(min(values) / 4, max(values) * 4)
        return {"shorthand": f"{field}:Q", "title": title, **padded}

    titles = {"x": titled(against.capitalize(), unit, system), "y": titled("Energy", "J", system)}
    other = replace(kinds[0], name="Other type", colour=_OTHER)
    shared: dict[str, Any] = {
        "x": alt.X(**position("x", titles["x"])),
        "y": alt.Y(**position("y", titles["y"])),
        "color": family_colour(
            [*kinds, other], orient="right", columns=1, symbolOpacity=1, symbolType="square"
        ),
    }
    shapes = alt.Scale(domain=list(_SHAPES), range=list(_SHAPES.values()))
    return alt.layer(
        alt.Chart(data(laws))
        .mark_line(clip=True, strokeWidth=1.5)
        .encode(
            **shared,
            tooltip=[
                alt.Tooltip("family:N", title="Family"),
                alt.Tooltip("name:N", title="Strength"),
            ],
        ),
        alt.Chart(data(points))
        .mark_point(filled=True, size=120, opacity=1)
        .encode(
            **shared,
            shape=alt.Shape(
                "what:N",
                scale=shapes,
                legend=legend(orient="right", columns=1, symbolFillColor=NEUTRAL),
            ),
            tooltip=[
                alt.Tooltip("name:N", title="Spring"),
                *(alt.Tooltip(f"{f}:Q", title=title, format=NUMBER) for f, title in titles.items()),
                alt.Tooltip("source:N", title="Source"),
            ],
        ),
    ).properties(title=f"Energy against {against}", height=560)
