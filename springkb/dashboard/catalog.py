"""Catalog: the types, the energy charts, the tables, and stock parts."""

import streamlit as st

from designers.requirement import Requirement
from kb.catalog import Catalog, open_catalog
from kb.charts.energy import energy_chart
from kb.laws import NamedStrength, energy_line, strength_laws
from kb.ranking import Entrant, entrants
from kb.report.pictures import drawing_svg
from kb.request import Query, resolve
from kb.units import System
from springkb.dashboard import address, catalog_tables, stock_parts
from springkb.dashboard.form import requirement_form, units_switch
from springkb.dashboard.select import ranked
from springkb.dashboard.widgets import chooser, picture, plain, remembered, table

_TABS = {"types": "Types", "energy": "Energy charts", "tables": "Tables", "parts": "Stock parts"}
# Each type is drawn for the first of these that it fits.
_SHOWCASES = (
    {
        "torque": 0.5,
        "deflection": 120,
        "one_way": True,
        "max_count": 1,
        "max_diameter": 40,
        "max_length": 40,
    },
    {"torque": 30, "deflection": 12, "max_diameter": 80, "max_length": 30},
    {"torque": 10, "deflection": 5, "max_diameter": 80, "max_length": 100},
    {"polynomial": "0.5,0.05,0.012", "deflection": 12, "max_diameter": 100},
    {"torque": 10, "deflection": 5},
)


def show() -> None:
    catalog = open_catalog()
    tab = chooser("tab", "Show", _TABS, "The parts of the catalog.", buttons=True)
    if tab == "energy":
        _energy(catalog)
        return
    with st.sidebar:
        system = units_switch()
    if tab == "types":
        for entrant in _everyone(catalog):
            _type(catalog, entrant, system)
    else:
        (catalog_tables if tab == "tables" else stock_parts).show()


def _everyone(catalog: Catalog) -> tuple[Entrant, ...]:
    return entrants(catalog, Query(Requirement(1.0, 1.0)))


def _portrait(entrant: Entrant, system: System) -> str | None:
    for inputs in _SHOWCASES:
        requirement = resolve(inputs).requirement
        if not entrant.why_not(requirement) and (found := entrant.size(requirement)).feasible:
            return drawing_svg(entrant.sketch(found, requirement), entrant.kind, system)
    return None


def _type(catalog: Catalog, entrant: Entrant, system: System) -> None:
    kind, law = entrant.kind, entrant.family.law
    citations = {row["id"]: row["citation"] for row in catalog.table("sources")}
    with st.container(border=True):
        left, right = st.columns([1, 2], gap="large")
        with left:
            st.subheader(plain(kind.name), anchor=False)
            st.caption(plain(f"{kind.id}: {kind.summary} {kind.caveat}"))
            if svg := remembered(("portrait", entrant, system), lambda: _portrait(entrant, system)):
                picture(svg, kind.name, 280)
        with right:
            rows = [("Energy law", law.statement), ("In parallel", law.parallel_statement)]
            guidelines = [row for row in catalog.table("guidelines") if row["family"] == kind.id]
            rows += [(row["topic"].capitalize(), row["guideline"]) for row in guidelines]
            table([{"Topic": topic, "Text": text} for topic, text in rows], headings=False)
            with st.expander("Evidence and sources"):
                table(
                    [
                        {"Checked by": each.kind, "Against": each.against, "Error seen": each.error}
                        for each in entrant.evidence
                    ]
                )
                used = [row["source"] for row in guidelines] + [e.source for e in entrant.evidence]
                for source in dict.fromkeys(used):
                    st.caption(plain(citations.get(source, source)))


def _energy(catalog: Catalog) -> None:
    asked = requirement_form(catalog)
    candidates = ranked(catalog, asked[0]).candidates if asked else ()
    field, system = _everyone(catalog), address.system()
    fits = {each.id: strength_laws(catalog, each.id) for each in field}
    options = {law.id: f"{e.kind.name}: {law.label}" for e in field for law in fits[e.id]}
    help = "Wire and strip are drawn with a vendor's strength fit, or with one from your own list."
    chosen = chooser("law", "Strength fit", {"usual": "Each family's usual one", **options}, help)

    def fit(entrant: Entrant) -> NamedStrength | None:
        laws = fits[entrant.id]
        return next((each for each in laws if each.id == chosen), laws[0] if laws else None)

    lines = [energy_line(each, fit(each)) for each in field if each.materials]
    kinds, known = catalog.spring_types(), catalog.known_springs()
    fitting = [each for each in candidates if each.feasible]
    st.altair_chart(energy_chart("mass", kinds, lines, known, fitting, system))
    st.altair_chart(energy_chart("volume", kinds, lines, known, fitting, system))
    st.caption(
        "Lines are bare springs under a static load, working one way; families that share a law "
        "share a line. Your candidates lie below them because they carry hardware, a safety factor "
        "and a fatigue life. Hover over a point for its source."
    )
    with st.expander("The points and their sources"):
        table(
            [
                {"Spring": each.name, "Basis": each.basis, "Source": each.source}
                for each in known
                if each.energy and (each.mass or each.volume)
            ]
        )
