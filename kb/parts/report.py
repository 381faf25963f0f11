"""Imports, choices and fits in rows and sentences, for the command line and the dashboard."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from designers.requirement import Requirement
from kb.catalog import Catalog
from kb.parts.choice import StockChoice, figure_units
from kb.parts.find import find_parts
from kb.parts.fit import Fit
from kb.parts.store import PartList, part_lists
from kb.units import System, figure, show
from scaling.strength import STATIC_CYCLES

if TYPE_CHECKING:
    from kb.parts.reading import PartFile

NO_LISTS = "No part list is stored. Add one with: springkb parts import FILE"
OUTCOMES = {
    "added": "Imported {count} parts as {name!r}.",
    "replaced": "Replaced the list {name!r} with these {count} parts.",
    "unchanged": "These {count} parts are already stored as {name!r}. Nothing was changed.",
    "previewed": "Read {count} parts. Nothing was stored.",
}
_PREVIEWED = ("size", "outer_diameter", "free_length", "rate", "rated_load", "rated_travel", "mass")


def mapping_rows(read: "PartFile") -> list[dict[str, str]]:
    return [
        {
            "Quantity": each.quantity,
            "Column": f"{each.column.index + 1}: {each.column.heading}",
            "Unit": f"{each.unit}, from {each.unit_source}" if each.unit_source else each.unit,
        }
        for each in read.mapping
    ]


def file_notes(read: "PartFile") -> list[str]:
    notes = list(read.notes)
    if read.unused:
        notes.append(f"Columns not used: {', '.join(read.unused)}.")
    if derived := read.derived:
        counts = (f"{name.replace('_', ' ')} ({count})" for name, count in derived.items())
        notes.append(f"Derived, with the number of parts: {', '.join(counts)}.")
    return notes


def part_rows(read: "PartFile", count: int, system: System = "si") -> list[dict[str, str]]:
    """The first parts' main figures, with a star on those derived."""
    units, rows = figure_units(read.spring.units), []
    for part in read.parts.take(np.arange(min(count, len(read.parts)))).records():
        row = {"Part": part["part_number"], "Material": part["material"]}
        for name in _PREVIEWED:
            shown = "–" if part[name] is None else show(part[name], units[name], system)
            heading = read.spring.figure_name(name).replace("_", " ").capitalize()
            row[heading] = shown + "*" * (name in part["derived"].split())
        rows.append(row)
    return rows


def problem_rows(read: "PartFile") -> list[dict[str, str]]:
    return [
        {"Line": str(each["line"]), "Part": each["part_number"], "Why": each["problem"]}
        for each in read.problems
    ]


def list_rows(lists: Sequence[PartList]) -> list[dict[str, str]]:
    return [
        {
            "List": each.name,
            "Family": each.family,
            "Parts": str(each.parts),
            "Not offered": str(each.with_problems),
            "File": each.file,
            "Imported": each.imported_at[:10],
        }
        for each in lists
    ]


def choice_notes(choices: Sequence[StockChoice], system: System = "si") -> list[str]:
    """Each note once, with the parts that it is about."""
    about: dict[str, list[str]] = {}
    for choice in choices:
        notes = [
            f"Needs {show(each.needed, each.unit, system)} in {each.limit.removeprefix('max_')}, "
            f"you allow {show(each.allowed, each.unit, system)}."
            for each in choice.violations
        ]
        if derived := [name for name in ("rate", "mass", "rated_load") if name in choice.derived]:
            notes.append(f"Derived, not listed: {', '.join(derived).replace('_', ' ')}.")
        for note in (*notes, *choice.notes):
            about.setdefault(note, []).append(choice.part_number)
    return [
        note if 1 < len(numbers) == len(choices) else f"{', '.join(numbers)}: {note}"
        for note, numbers in about.items()
    ]


def why_none(
    catalog: Catalog,
    requirement: Requirement,
    nearest: Sequence[StockChoice],
    options: Mapping[str, Any],
) -> str:
    if not part_lists(catalog):
        return NO_LISTS
    if nearest:
        return "No stock part fits the limits. These come nearest."
    static = replace(requirement, duty=replace(requirement.duty, cycles=STATIC_CYCLES))
    if not requirement.duty.static and find_parts(catalog, static, limit=1, **options):
        return "No stock part is rated for this life. Some would serve with --cycles 1000."
    curve = requirement.curve
    if curve and (error := curve.nearest_line()[1]) > requirement.limits.curve_tolerance:
        return (
            f"Stock parts are linear, and no line is within {show(error, 'share')} of this curve."
        )
    return (
        "No stock part carries this load at this rate. Try a wider --rate-tolerance, a higher "
        "--max-count or another list."
    )


def fit_lines(fit: Fit, system: System = "si") -> list[str]:
    law = fit.law
    low, high = (show(size, "m", system) for size in (law.min_size, law.max_size))
    return [
        f"A = {figure(law.a / 1e6, 4)}e6, B = {law.b:.4f}: the uncorrected stress at rated load "
        f"is A·d^B Pa, with d in metres: {show(law.a * 1e-3**law.b, 'Pa', system)} at 1 mm.",
        f"R² = {law.r_squared:.3f} through the highest-rated parts of {len(fit.envelope)} sizes, "
        f"from {low} to {high}. A fit through all {len(fit.sizes)} parts would have "
        f"R² = {fit.r_squared_of_all:.2f}.",
        f"No part lies more than {show(float(fit.shares.max()) - 1, 'share', digits=2)} above it.",
        *fit.notes,
    ]
