"""What if N springs share the load? The law, beside a real design at each N."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from designers.candidate import Candidate
from designers.detail import Progress, no_progress
from designers.errors import InputError
from designers.family import MOST_IN_PARALLEL
from designers.laws import Ratios
from designers.requirement import Objective, Requirement
from kb import units
from kb.catalog import Catalog
from kb.laws import named_strength, strength_exponent
from kb.parts import StockChoice, find_parts
from kb.ranking import Entrant, candidate_to_dict
from kb.ranking.explain import misses
from kb.ranking.order import measure, place
from kb.ranking.rows import label
from kb.request import requirement_to_dict
from kb.request.values import quoted, whole, within
from kb.units import System, show

_WORTH_IT = 0.01  # a smaller gain is inside the search's own error


@dataclass(frozen=True)
class Step:
    count: int
    law: Ratios
    design: Candidate
    stock: StockChoice | None = None  # the best imported part at this count


@dataclass(frozen=True)
class ParallelStudy:
    requirement: Requirement
    entrant: Entrant
    steps: tuple[Step, ...]
    exponent: float  # B
    exponent_of: str

    def best(self, objective: Objective) -> Step | None:
        """The fewest springs that come within 1 % of the least."""
        fitting = [each for each in self.steps if each.design.feasible]
        least = min((measure(each.design, objective) for each in fitting), default=0.0)
        good = (s for s in fitting if measure(s.design, objective) <= least * (1 + _WORTH_IT))
        return next(good, None)

    @property
    def reference(self) -> Step:
        """What the ratios are taken against: the fewest springs that fit."""
        return next((each for each in self.steps if each.design.feasible), self.steps[0])


def most_springs(typed: str | float) -> int:
    count = units.parse(typed, "number", "up_to")
    return whole("up_to", within("up_to", count, "", 1, MOST_IN_PARALLEL, quoted(typed)))


def study_parallel(
    catalog: Catalog,
    entrant: Entrant,
    requirement: Requirement,
    up_to: int,
    law_id: str | None = None,
    progress: Progress = no_progress,
) -> ParallelStudy:
    """`law_id` takes the exponent from a vendor's fit, in place of the best design's material."""
    if "count" in entrant.pins:
        raise InputError("set", "the count is what this study varies. Use --up-to.")
    fit = named_strength(catalog, entrant.id, law_id) if law_id else None
    designs = []
    for count in range(1, up_to + 1):
        progress((count - 1) / up_to, f"{count} in parallel")
        designs.append(replace(entrant, pins={**entrant.pins, "count": count}).size(requirement))

    law = entrant.family.law
    material = min(designs, key=lambda each: place(each, requirement.objective)).material
    exponent, source = 0.0, material.name
    if fit:
        exponent, source = fit.strength.b, fit.label
    elif requirement.duty.design_stress is not None:
        source = "a fixed design stress"
    elif law.section:
        sizes = [each.parameters[law.section] for each in designs if each.material == material]
        exponent = strength_exponent(material, sizes)
    fits = {each.law: each.b for each in catalog.scaling_laws(entrant.id) if each.is_default}
    steps = tuple(
        Step(count, law.parallel(float(count), exponent, fits), design)
        for count, design in enumerate(designs, 1)
    )
    return ParallelStudy(requirement, entrant, steps, exponent, source)


def with_stock(catalog: Catalog, study: ParallelStudy) -> ParallelStudy:
    def best(count: int) -> StockChoice | None:
        found = find_parts(
            catalog, study.requirement, count=count, limit=1, families=[study.entrant.id]
        )
        return found[0] if found else None

    return replace(study, steps=tuple(replace(s, stock=best(s.count)) for s in study.steps))


def findings(study: ParallelStudy, system: System = "si") -> list[str]:
    """The verdict, then the reasons for it."""
    lightest, smallest, first = study.best("mass"), study.best("volume"), study.reference
    if lightest is None or smallest is None:
        nearest = min((each.design for each in study.steps), key=lambda c: place(c, "mass"))
        return [f"No count fits. The nearest is N = {nearest.count}.", misses(nearest, system)]

    def gain(step: Step, objective: Objective) -> str:
        share = 1 - measure(step.design, objective) / measure(first.design, objective)
        return "" if step is first else f", {share:.0%} less than N = {first.count}"

    lines = [
        f"Lightest at N = {lightest.count}: {show(lightest.design.mass, 'kg', system)}"
        f"{gain(lightest, 'mass')}. Smallest at N = {smallest.count}: "
        f"{show(smallest.design.volume, 'm3', system)}{gain(smallest, 'volume')}."
    ]
    lines.append(f"Each design has the least {study.requirement.objective} for its N.")
    if first.count > 1:
        lines.append(
            f"Fewer than {first.count} do not fit. {misses(study.steps[0].design, system)}"
        )
    if study.exponent:
        lines.append(
            f"Thinner sections are stronger (B = {study.exponent:.3f} for {study.exponent_of}), "
            f"which is the law's whole gain. {study.entrant.family.law.parallel_statement}"
        )
    else:
        lines.append(
            f"By the law, parallel springs gain nothing here: with {study.exponent_of}, a thinner "
            "section is no stronger, so the same energy takes the same metal. "
            f"{study.entrant.family.law.parallel_statement}"
        )
    last = [each for each in study.steps if each.design.feasible][-1]
    if lightest is not first:
        lines.append(_change(first, lightest, system))
    elif last is not first:
        lines.append(f"More springs save no mass. {_change(first, last, system)}")
    return lines


def _change(before: Step, after: Step, system: System) -> str:
    designs = (before.design, after.design)
    springs = " to ".join(show(each.spring_mass, "kg", system) for each in designs)
    hardware = " to ".join(show(each.mass - each.spring_mass, "kg", system) for each in designs)
    return (
        f"From N = {before.count} to {after.count} the springs go from {springs}, and the hardware "
        f"from {hardware}."
    )


def hardware_items(steps: Sequence[Step]) -> list[str]:
    return list(dict.fromkeys(item.name for step in steps for item in step.design.hardware))


def parallel_rows(study: ParallelStudy, system: System) -> list[dict[str, str]]:
    """The law, the real springs and the total, with the hardware between them itemised."""
    family, first = study.entrant.family, study.reference
    shown = [p for p in family.parameters if p.name == family.law.section or p.choices]
    rows = []
    for step in study.steps:
        design = step.design
        hardware = {item.name: item.mass for item in design.hardware}
        by_law = first.design.spring_mass * step.law.mass / first.law.mass
        row = {"N": f"{step.count}" if design.feasible else f"✗ {step.count}"}
        row["Material"] = design.material.id
        for each in shown:
            if (value := design.parameters.get(each.name)) is not None:
                row[label(each.name)] = value if each.choices else show(value, each.unit, system)
        masses = {
            "Law": by_law,
            "Springs": design.spring_mass,
            **{label(name): hardware.get(name, 0.0) for name in hardware_items(study.steps)},
            "Total": design.mass,
        }
        row |= {name: show(mass, "kg", system) for name, mass in masses.items()}
        row["Volume"] = show(design.volume, "m3", system)
        row["Diameter"] = show(design.diameter, "m", system)
        row["Height"] = show(design.length, "m", system)
        if any(each.stock for each in study.steps):
            stock = step.stock
            row["Stock"] = f"{stock.part_number}: {show(stock.mass, 'kg', system)}" if stock else ""
        rows.append(row)
    return rows


def parallel_to_dict(study: ParallelStudy) -> dict[str, Any]:
    lightest, smallest = study.best("mass"), study.best("volume")
    return {
        "requirement": requirement_to_dict(study.requirement),
        "family": study.entrant.id,
        "strength_exponent": study.exponent,
        "strength_exponent_of": study.exponent_of,
        "best_count_for_mass": lightest.count if lightest else None,
        "best_count_for_volume": smallest.count if smallest else None,
        "findings": findings(study),
        "rows": [
            {
                "count": step.count,
                "law": {f"{name}_ratio": float(ratio) for name, ratio in vars(step.law).items()},
                "design": candidate_to_dict(step.design, study.requirement),
                "stock": step.stock.to_dict() if step.stock else None,
            }
            for step in study.steps
        ],
    }


def parallel_table(study: ParallelStudy) -> list[dict[str, Any]]:
    """A flat row a count, in SI, for CSV and DataFrames."""
    table = []
    for row in parallel_to_dict(study)["rows"]:
        design = row["design"]
        masses = {item["name"]: item["mass_kg"] for item in design["hardware"]}
        table.append(
            {
                "count": row["count"],
                "feasible": design["feasible"],
                "material": design["material"]["id"],
                **{f"law_{name}": ratio for name, ratio in row["law"].items()},
                "spring_mass_kg": design["spring_mass_kg"],
                **{f"{name}_kg": masses.get(name, 0.0) for name in hardware_items(study.steps)},
                **{key: design[key] for key in ("mass_kg", "volume_m3", "diameter_m", "length_m")},
                **{
                    f"stock_{key}": (row["stock"] or {}).get(key)
                    for key in ("part_number", "mass_kg")
                },
            }
        )
    return table
