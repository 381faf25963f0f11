"""The reports, as blocks for one template. The template escapes every text."""

import base64
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from importlib.metadata import version
from importlib.resources import files
from typing import Any

from jinja2 import Environment

from designers.candidate import Candidate
from designers.requirement import Requirement
from kb.catalog import Catalog
from kb.charts.lines import design_charts, line_chart, target_chart
from kb.charts.map import map_chart
from kb.charts.ranking import mass_against_volume, mass_split
from kb.charts.style import to_svg
from kb.design import Design, design_verdict
from kb.maps import Map
from kb.maps.explain import held, shares
from kb.ranking import Ranking, rows
from kb.ranking.explain import describe, verdict, why
from kb.report.pictures import drawing_svg, pose_bounds, silhouettes, stress_picture
from kb.request import FIELDS
from kb.units import System, show

_ASSUMPTIONS = (
    "Mass includes the least hardware that makes the spring an element between two shafts, sized "
    "from the load. Bearings and the joint's housing are not counted.",
    "Diameter, length and volume are those of the cylinder around it all, through the stroke.",
    "Flat springs are modelled in plane stress. Beams much wider than they are thick act as "
    "plates, and can be up to 10 % stiffer.",
    "Fatigue strengths are estimates from tensile strength, for sound, smooth material at room "
    "temperature. Surface finish, a wire-EDM recast layer, fretting and corrosion lower them. "
    "Test a part before anyone's safety depends on it.",
)


@dataclass(frozen=True)
class Picture:
    source: str
    caption: str = ""
    text: str = ""


@dataclass(frozen=True)
class Block:
    title: str
    rows: Sequence[Mapping[str, str]] = ()
    pictures: Sequence[Picture] = ()
    lines: Sequence[str] = ()
    across: int = 2  # pictures to a row


def _embedded(content: str | bytes | None) -> str:
    if content is None:
        return ""
    kind, raw = ("svg+xml", content.encode()) if isinstance(content, str) else ("png", content)
    return f"data:image/{kind};base64,{base64.b64encode(raw).decode()}"


def _charts(charts: Iterable[Any]) -> list[Picture]:
    return [Picture(_embedded(to_svg(chart))) for chart in charts if chart is not None]


def render(title: str, summary: str, verdict: str, good: bool, blocks: Iterable[Block]) -> str:
    template = files(__package__).joinpath("report.html.j2").read_text(encoding="utf-8")
    return (
        Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)
        .from_string(template)
        .render(
            title=title,
            summary=summary,
            verdict=verdict,
            good=good,
            blocks=[each for each in blocks if each.rows or each.pictures or each.lines],
            version=version("springkb"),
        )
    )


def _requirement(requirement: Requirement, system: System) -> Block:
    limits, making = vars(requirement.limits), requirement.making
    figures = {
        **{name: value for name, value in limits.items() if 0 < value < math.inf},
        "max_count": requirement.max_count,
        "min_feature": making.min_feature,
        "min_gap": making.min_gap,
        "max_aspect": making.max_aspect,
        "cut_tolerance": making.tolerance,
    }
    curve = requirement.curve
    if not curve:
        del figures["curve_tolerance"]
    listed = [
        {"Input": FIELDS[name].label, "Value": show(value, FIELDS[name].unit or "", system)}
        for name, value in figures.items()
    ]
    target = [line_chart(target_chart(curve, requirement.both_ways), system)] if curve else []
    listed.append({"Input": "Optimised for least", "Value": requirement.objective})
    return Block("Requirement", listed, _charts(target), curve.notes if curve else ())


def _sources(catalog: Catalog, candidates: Sequence[Candidate]) -> Block:
    citations = {row["id"]: row["citation"] for row in catalog.table("sources")}
    families = {each.family for each in candidates}
    used = [row["source"] for row in catalog.table("spring_types") if row["id"] in families]
    used += [each.source for candidate in candidates for each in candidate.evidence]
    lines = [citations.get(source, source) for source in dict.fromkeys(used)]
    for material in dict.fromkeys(each.material for each in candidates):
        lines.append(f"{material.name}: {citations.get(material.source, material.source)}")
    return Block("Sources", lines=lines)


def design_report(catalog: Catalog, design: Design, system: System) -> str:
    candidate, requirement, kind = design.candidate, design.requirement, design.entrant.kind
    drawings: list[Picture] = []
    plots: list[Picture] = []
    sheets: list[Block] = []
    if detail := design.detail:
        frame = pose_bounds(detail)
        drawings = [
            Picture(_embedded(drawing_svg(detail.pose(float(at)), kind, system, frame)), caption)
            for at, caption in ((0.0, "At rest"), (detail.travel[-1], "Fully deflected"))
        ] + [
            Picture(_embedded(drawing_svg(each, kind, system)), each.title)
            for each in detail.drawings
        ]
        plots = _charts(line_chart(each, system) for each in design_charts(detail, requirement))
        if detail.stress_field:
            image = _embedded(stress_picture(detail.stress_field, system))
            plots.append(Picture(image, detail.stress_field.caption))
        sheets = [Block(each.title, rows.sheet_rows(each, system)) for each in detail.sheets]
    unverified = [] if design.verified else ["The independent checks (--verify) were not run."]
    pinned = ", ".join(design.entrant.pins)
    blocks = [
        Block("The design", rows.summary_rows(candidate, requirement, system), drawings),
        Block(
            "Parameters",
            rows.parameter_rows(candidate, system),
            lines=[f"Pinned: {pinned}."] if pinned else [],
        ),
        *(Block(*each) for each in rows.parameter_tables(candidate, system).items()),
        *sheets,
        Block("Checks", rows.check_rows(design.checks, system), plots, unverified),
        Block("Hardware", rows.hardware_rows(candidate, system)),
        _requirement(requirement, system),
        Block("Assumptions", lines=(*candidate.notes, *_ASSUMPTIONS)),
        Block("Evidence", rows.evidence_rows(candidate)),
        _sources(catalog, [candidate]),
    ]
    summary = describe(requirement, system)
    return render(kind.name, summary, design_verdict(design, system), design.feasible, blocks)


def ranking_report(catalog: Catalog, ranking: Ranking, system: System) -> str:
    drawn = silhouettes(ranking, system)
    cards = [
        Picture(_embedded(svg), ranking.name(each.family), why(each, ranking, system))
        for each, svg in drawn
    ]
    excluded = [f"{ranking.name(e.family)}: {e.reason}" for e in ranking.excluded]
    evidence = [
        {"Family": ranking.name(each.family), **row}
        for each, _ in drawn
        for row in rows.evidence_rows(each)
    ]
    notes = [f"{ranking.name(each.family)}: {note}" for each, _ in drawn for note in each.notes]
    charts = _charts([mass_against_volume(ranking, system), mass_split(ranking, system)])
    blocks = [
        Block("Ranking", rows.ranking_rows(ranking, system), charts),
        *(Block(*each) for each in rows.ready_made_tables(ranking, system).items()),
        Block("Why each stands where it does, drawn to one scale", (), cards, excluded, across=4),
        _requirement(ranking.requirement, system),
        Block("Assumptions", lines=(*_ASSUMPTIONS, *notes)),
        Block("Evidence", evidence),
        _sources(catalog, ranking.candidates),
    ]
    summary, good = describe(ranking.requirement, system), ranking.winner is not None
    return render("Spring ranking", summary, verdict(ranking, system), good, blocks)


def map_report(catalog: Catalog, drawn: Map, system: System) -> str:
    kinds = catalog.spring_types()
    chart = Picture(_embedded(to_svg(map_chart(drawn, kinds, system), width=640)))
    blocks = [Block("Map", pictures=[chart], across=1), Block("Assumptions", lines=_ASSUMPTIONS)]
    good = any(cell.winner for cell in drawn.cells)
    return render(
        "Which spring wins where", held(drawn, system), shares(drawn, kinds), good, blocks
    )
