"""A vendor's file, read and checked but not yet stored."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import PurePath
from typing import Any

import numpy as np

from designers.errors import InputError, unknown_name
from designers.material import Material
from kb.parts.completion import complete
from kb.parts.kinds import PartKind
from kb.parts.mapping import Mapped, map_columns
from kb.parts.parts import FIGURES, Parts
from kb.parts.spring_type import spring_type
from kb.tables import Source, Table, read_table
from kb.tables.cells import is_missing
from kb.tables.table import some_lines

# Quantities that are stored as another, with the factor to it.
_STORED_AS = {
    "wire_diameter": ("size", 1),
    "thickness": ("size", 1),
    "arbor_diameter": ("inner_diameter", 1),
    "inner_radius": ("inner_diameter", 2),
    "outer_radius": ("outer_diameter", 2),
}


@dataclass(frozen=True, eq=False)
class PartFile:
    file_name: str
    spring: PartKind
    mapping: tuple[Mapped, ...]
    unused: tuple[str, ...]  # headings
    parts: Parts
    lines: tuple[int, ...]
    notes: tuple[str, ...]

    @property
    def default_name(self) -> str:
        return PurePath(self.file_name).stem or self.file_name

    @property
    def derived(self) -> dict[str, int]:
        """How many parts have each figure derived."""
        counts = Counter(name for each in self.parts["derived"] for name in each.split())
        return {self.spring.figure_name(name): counts[name] for name in FIGURES if counts[name]}

    @property
    def problems(self) -> list[dict[str, Any]]:
        return [
            {"line": line, "part_number": number, "problem": problem}
            for line, number, problem in zip(
                self.lines, self.parts["part_number"], self.parts["problem"], strict=True
            )
            if problem
        ]

    @property
    def digest(self) -> str:
        """The same for the same parts, however the file was saved or sorted."""
        figures = np.column_stack([self.parts[name] for name in FIGURES]).astype(np.float32)
        figures[np.isnan(figures)] = 0
        texts = zip(self.parts["part_number"], self.parts["material_id"], strict=True)
        rows = sorted(repr(t).encode() + f.tobytes() for t, f in zip(texts, figures, strict=True))
        return hashlib.sha256(self.spring.family.encode() + b"".join(rows)).hexdigest()

    def to_dict(self) -> dict[str, Any]:
        return {
            "file": self.file_name,
            "type": self.spring.name,
            "family": self.spring.family,
            "parts": len(self.parts),
            "mapping": {
                each.quantity: {
                    "column": each.column.index + 1,
                    "heading": each.column.heading,
                    "unit": each.unit or None,
                }
                for each in self.mapping
            },
            "unused_columns": list(self.unused),
            "derived": self.derived,
            "problems": self.problems,
            "notes": list(self.notes),
        }


def read_parts(
    source: Source,
    materials: Sequence[Material],
    *,
    type: str | None = None,
    columns: Mapping[str, str] | None = None,
    units: Mapping[str, str] | None = None,
    material: str | None = None,
    sheet: str | None = None,
) -> PartFile:
    """`columns` and `units` override by quantity. `material` is a catalog id, for every part."""
    by_id = {each.id: each for each in materials}
    if material and material not in by_id:
        raise unknown_name("material", material, by_id)
    table = read_table(source, sheet=sheet)
    if not any(each.heading for each in table.columns) and not columns:
        raise InputError(
            "file", f"{table.name!r} has no row of headings. Add one, or use --column."
        )
    spring, known_by = spring_type(table, type)
    mapped = map_columns(table, spring, columns or {}, units or {})
    notes = [f"The type is {spring.name}, {known_by}.", *table.notes]
    parts = _parts(table, mapped, notes)
    if material:
        parts["material"][:] = material
    if "coils" in mapped:
        _settle_coils(table, mapped["coils"], parts, spring, by_id, notes)
    kept = _without_repeats(table, parts, notes)
    parts = parts.take(kept)
    had_mass = parts["mass"] > 0
    notes += complete(parts, spring, by_id)
    if replaced := int((had_mass & parts.is_derived("mass")).sum()):
        notes.append(
            f"The listed mass of {replaced} parts is far from their metal's, which is used."
        )
    _check_any_is_sound(table, parts, mapped, notes)
    used = [each.column for each in mapped.values()]
    return PartFile(
        file_name=table.name,
        spring=spring,
        mapping=tuple(mapped.values()),
        unused=tuple(each.heading or each.label for each in table.columns if each not in used),
        parts=parts,
        lines=tuple(table.lines[row] for row in kept),
        notes=tuple(notes),
    )


def _parts(table: Table, mapped: Mapping[str, Mapped], notes: list[str]) -> Parts:
    parts = Parts.blank(len(table.lines))
    for name, each in mapped.items():
        stored, factor = _STORED_AS.get(name, (name, 1))
        if stored not in parts.columns:
            continue
        if each.kind is None:
            texts = table.texts(each.column)
            parts[stored][:] = [
                "" if is_missing(text) else " ".join(text.split()) for text in texts
            ]
        else:
            values = factor * table.numbers(each.column, each.kind, each.unit)
            parts[stored][:] = np.where(np.isnan(parts[stored]), values, parts[stored])
    unnamed = np.flatnonzero(parts["part_number"] == "")
    if len(unnamed):
        parts["part_number"][unnamed] = [f"line {table.lines[row]}" for row in unnamed]
        notes.append(f"{len(unnamed)} of the parts have no number, and are named by their line.")
    return parts


def _settle_coils(
    table: Table,
    coils: Mapped,
    parts: Parts,
    spring: PartKind,
    materials: Mapping[str, Material],
    notes: list[str],
) -> None:
    """A bare "coils" is active or total, whichever leaves fewer rows contradicting their rate."""
    counts = table.numbers(coils.column)
    open_names = [name for name in ("active_coils", "total_coils") if np.isnan(parts[name]).all()]
    misfits = {}
    for name in open_names:
        trial = parts.take(np.arange(len(parts)))
        trial[name][:] = counts
        complete(trial, spring, materials)
        misfits[name] = trial["rate"], int((trial["problem"] != "").sum())
    rates = [rate for rate, _ in misfits.values()]
    if rates and not np.allclose(rates[0], rates[-1], equal_nan=True):
        raise InputError(
            "column",
            f"{coils.column.label} may count active or total coils, and the rate depends on it. "
            f"Give --column active_coils={coils.column.index + 1} or "
            f"--column total_coils={coils.column.index + 1}.",
        )
    if misfits:
        name = min(misfits, key=lambda each: misfits[each][1])
        parts[name][:] = counts
        notes.append(f"{coils.column.label} is read as {name.replace('_', ' ')}.")


def _without_repeats(table: Table, parts: Parts, notes: list[str]) -> Any:
    figures = np.column_stack([parts[name] for name in FIGURES])
    first: dict[tuple[str, str, bytes], int] = {}
    for row, texts in enumerate(zip(parts["part_number"], parts["material"], strict=True)):
        first.setdefault((*texts, figures[row].tobytes()), row)
    kept = np.array(list(first.values()))
    if repeats := [table.lines[row] for row in np.setdiff1d(np.arange(len(parts)), kept)]:
        notes.append(f"Skipped as repeats of earlier rows: {some_lines(repeats)}.")
    shared = [number for number, n in Counter(parts["part_number"][kept]).items() if n > 1]
    if shared:
        notes.append(f"{len(shared)} part numbers, such as {shared[0]!r}, stand on differing rows.")
    return kept


def _check_any_is_sound(
    table: Table, parts: Parts, mapped: Mapping[str, Mapped], notes: list[str]
) -> None:
    if all(parts["problem"]):
        read = ", ".join(f"{each.column.label} as {name}" for name, each in mapped.items())
        unknown = " ".join(note for note in notes if "not in the catalog" in note)
        raise InputError(
            "file",
            f"{table.name!r} has no usable part. Line {table.lines[0]}: {parts['problem'][0]} "
            f"Read: {read or 'no column'}. Mend that with --column QUANTITY=HEADING or --unit "
            f"QUANTITY=UNIT. {unknown}".strip(),
        )


def assignments(texts: Iterable[str], field: str) -> dict[str, str]:
    """The overrides typed as QUANTITY=VALUE."""
    pairs = {}
    for text in filter(str.strip, texts):
        name, equals, value = text.partition("=")
        if not equals:
            example = "rate=N/mm" if field == "unit" else "rate=R"
            raise InputError(field, f"{text[:60]!r} lacks its quantity. Write it like {example}.")
        pairs[re.sub("[ -]", "_", name.strip().lower())] = value.strip()
    return pairs
