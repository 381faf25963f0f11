"""Select: which spring wins, and why the others lost."""

from typing import Any

import streamlit as st

from designers.candidate import Candidate
from kb.catalog import Catalog, open_catalog
from kb.charts.lines import line_chart, target_chart
from kb.charts.ranking import PICK, mass_against_volume, mass_split
from kb.firmness import firmness, firmness_rows
from kb.ranking import Ranking, entrants
from kb.ranking.explain import describe, envelope, limits_missed, shape_warning, verdict, why
from kb.ranking.rank import rank_custom, with_ready_made
from kb.ranking.rows import evidence_rows, ranking_rows, ready_made_tables
from kb.report import ranking_files
from kb.report.pictures import silhouettes
from kb.request import Query
from kb.units import System
from springkb.dashboard import address
from springkb.dashboard.form import requirement_form
from springkb.dashboard.pages import go
from springkb.dashboard.studies import save_form
from springkb.dashboard.widgets import picture, plain, progress_bar, remembered, switch, table

_CARDS_A_ROW = 4


def ranked(catalog: Catalog, query: Query, all_materials: bool = False) -> Ranking:
    asked = (entrants(catalog, query), query.requirement, all_materials)
    return remembered(("rank", *asked), lambda: rank_custom(*asked))


def show() -> None:
    catalog = open_catalog()
    asked = requirement_form(catalog)
    if asked is None:
        return
    query, inputs = asked
    system, requirement = address.system(), query.requirement
    top = st.container()
    every = switch("all_materials", "A row for every material", "Otherwise each family's best.")
    ranking = with_ready_made(catalog, query, ranked(catalog, query, every))
    with top:
        st.caption(plain(describe(requirement, system)))
        (st.success if ranking.winner else st.warning)(f"**{plain(verdict(ranking, system))}**")
        if warning := shape_warning(ranking, system):
            st.caption(plain(warning))
        for note in requirement.curve.notes if requirement.curve else ():
            st.info(plain(note))
        _ranked_table(ranking, system)
    for title, rows in ready_made_tables(ranking, system).items():
        st.markdown(f"**{title}**")
        table(rows)
    _charts(ranking, system)
    _cards(ranking, system)
    if winner := ranking.winner:
        st.subheader("How far to trust the winner", anchor=False)
        table(evidence_rows(winner))
        for note in winner.notes:
            st.caption(plain(note))
        _firmness(ranking, system)
    save_form(catalog, query, inputs, all_materials=every)
    st.download_button(
        "Download this ranking as a report",
        lambda: ranking_files(catalog, ranking, system)["report.html"],
        "report.html",
        "text/html",
        on_click="ignore",
        help="One file that opens offline and prints well.",
    )


def _open(family: str, material: str) -> None:
    # Each family's best material is found again; only a lesser one needs to be named.
    narrowed = {"material": material} if address.get("all_materials") else {}
    go("design", address.changed({"spring": family, "set": None, **narrowed}))


def _ranked_table(ranking: Ranking, system: System) -> None:
    rows = ranking_rows(ranking, system)
    if not rows:
        return
    for row, candidate in zip(rows, ranking.candidates, strict=True):
        row |= {"Family": ranking.name(row["Family"]), "Misses": limits_missed(candidate)}
    # Left to itself, the grid sizes a column for its usual cell and clips the longest.
    widths = {"#": 30, "Misses": 24 + 6 * max(6, *(len(row["Misses"]) for row in rows))}
    columns = {
        name: st.column_config.TextColumn(
            alignment="left" if name in ("#", "Family", "Material", "Misses") else "right",
            width=widths.get(name),
        )
        for name in rows[0]
    }
    event: Any = st.dataframe(
        rows,
        hide_index=True,
        height="content",
        column_config=columns,
        on_select="rerun",
        selection_mode="single-cell",
    )
    st.caption("Click a row, or a point on the chart, to open its design. ✗ does not fit.")
    for index, _ in event.selection.cells:
        _open(ranking.candidates[index].family, ranking.candidates[index].material.id)


def _charts(ranking: Ranking, system: System) -> None:
    requirement = ranking.requirement
    if requirement.curve:
        st.altair_chart(line_chart(target_chart(requirement.curve, requirement.both_ways), system))
    scatter = mass_against_volume(ranking, system)
    if scatter is None:
        return
    left, right = st.columns([5, 4])
    event: Any = left.altair_chart(scatter, on_select="rerun", selection_mode=PICK)
    right.altair_chart(mass_split(ranking, system))
    for point in event.selection.get(PICK, ()):
        _open(point["id"], point["material"])


def _cards(ranking: Ranking, system: System) -> None:
    st.subheader("Why each stands where it does", anchor=False)
    st.caption("Each family's best design, drawn to one scale.")
    drawn = silhouettes(ranking, system)
    for start in range(0, len(drawn), _CARDS_A_ROW):
        columns = st.columns(_CARDS_A_ROW)
        for column, (candidate, svg) in zip(columns, drawn[start:], strict=False):
            with column.container(border=True, height="stretch"):
                _card(candidate, svg, ranking, system)
    for each in ranking.excluded:
        st.caption(plain(f"{ranking.name(each.family)}: {each.reason}"))


def _card(candidate: Candidate, svg: str | None, ranking: Ranking, system: System) -> None:
    name = ranking.name(candidate.family)
    st.markdown(f"**{'' if candidate.feasible else '✗ '}{plain(name)}**")
    if svg:
        picture(svg, name, height=190)
        st.caption(plain(envelope(candidate, system)))
    st.markdown(plain(why(candidate, ranking, system)))
    if st.button("Open design", key=f"open-{candidate.family}", help=plain(f"Drill into: {name}")):
        _open(candidate.family, candidate.material.id)


def _firmness(ranking: Ranking, system: System) -> None:
    help = "Ranks again with each input changed on its own, up to four times either way."
    if switch("firmness", "How firm is this ranking?", help):
        with progress_bar() as progress:
            key = ("firmness", ranking.requirement, ranking.entrants)
            ranges = remembered(key, lambda: firmness(ranking, progress))
        table(firmness_rows(ranges, ranking, system))
