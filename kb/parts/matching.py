"""The search through one list: every part at every count, lightest springs first."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from designers.candidate import HardwareItem
from designers.hardware import HardwareMaterials
from designers.material import Material
from designers.requirement import Requirement
from kb.parts.choice import StockChoice, figure_units
from kb.parts.kinds import KINDS, Need, PartKind, Placement
from kb.parts.parts import FIGURES, Parts
from kb.parts.rating import capacity
from scaling.arrays import Array

_BATCH = 4096
_SLACK = 1 + 1e-9


def need_of(requirement: Requirement, rate_tolerance: float, hardware: HardwareMaterials) -> Need:
    """For a curve: its nearest line, and only the rates that stay within its tolerance."""
    softest, stiffest = 0.0, np.inf
    if curve := requirement.curve:
        angles = np.concatenate([branch.angles[1:] for branch in curve.wanted])
        torques = np.concatenate([branch.torques[1:] for branch in curve.wanted])
        error = requirement.limits.curve_tolerance * curve.peak_torque
        softest, stiffest = ((torques - error) / angles).max(), ((torques + error) / angles).min()
        requirement = requirement.as_line()
    return Need(
        requirement,
        max(softest, requirement.stiffness * (1 - rate_tolerance)),
        min(stiffest, requirement.stiffness * (1 + rate_tolerance)),
        *hardware.rated(requirement),
    )


def best_in_list(
    list_name: str,
    family: str,
    parts: Parts,
    materials: Mapping[str, Material],
    only_materials: Sequence[str],
    need: Need,
    counts: Sequence[int],
    limit: int,
) -> list[StockChoice]:
    spring, requirement = KINDS[family], need.requirement
    usable = parts["problem"] == ""
    if only_materials:
        usable &= np.isin(parts["material_id"], only_materials)
    if need.softest > need.stiffest or not usable.any():
        return []
    parts = parts.take(usable)
    with np.errstate(all="ignore"):
        most = capacity(parts, spring, materials, requirement.duty, requirement.both_ways)
        figures = Parts({name: parts[name] for name in FIGURES} | {"capacity": most})
        best = _search(figures, spring, need, np.array(counts, float), limit)
        return [
            _choice(list_name, spring, parts.take(np.array([row])), most[row], need, *how)
            for row, how in best
        ]


def _search(
    parts: Parts, spring: PartKind, need: Need, counts: Array, limit: int
) -> list[tuple[int, tuple[float, float]]]:
    """The best parts by row, each with its count and stiffness."""
    limits, by_mass = need.requirement.limits, need.requirement.objective == "mass"
    possible = spring.may_serve(parts, parts["capacity"][:, None], counts, need)
    possible &= (parts["outer_diameter"] <= limits.max_diameter * _SLACK)[:, None]
    possible &= parts["mass"][:, None] * counts <= limits.max_mass * _SLACK
    rows, columns = np.nonzero(possible)
    least_mass = parts["mass"][rows] * counts[columns]
    # Only a search by mass can stop early; in the list's own order, the others stay in cache.
    order = np.argsort(least_mass, kind="stable") if by_mass else np.arange(len(rows))
    best: dict[int, tuple[float, float, float, float]] = {}
    to_beat = np.inf
    for start in range(0, len(order), _BATCH):
        batch = order[start : start + _BATCH]
        if by_mass and least_mass[batch[0]] > to_beat:
            break
        for stiffness in spring.stiffnesses(need):
            some, count = parts.take(rows[batch]), counts[columns[batch]]
            placed = spring.place(some, count, stiffness, need)
            sizes, fits = _judge(some, count, placed, need)
            score = sizes[need.requirement.objective]
            worthy = fits & (score <= to_beat)
            found = (each[worthy].tolist() for each in (rows[batch], score, sizes["mass"], count))
            for row, *figures in zip(*found, strict=True):
                entry = (figures[0], figures[1], figures[2], stiffness)
                best[row] = min(best.get(row, entry), entry)
            batch = batch[~fits]
            if not len(batch):
                break
        best = dict(sorted(best.items(), key=lambda item: (item[1], item[0]))[:limit])
        if len(best) == limit:
            to_beat = max(entry[0] for entry in best.values())
    return [(row, entry[2:]) for row, entry in best.items()]


def _judge(
    parts: Parts, count: Array, placed: Placement, need: Need
) -> tuple[dict[str, Array], Any]:
    sizes = {
        "mass": parts["mass"] * count * placed.sets + sum(placed.hardware.values()),
        "volume": np.pi / 4 * placed.diameter**2 * placed.length,
        "diameter": placed.diameter,
        "length": placed.length,
    }
    fits = placed.sound & need.accepts(placed.stiffness)
    fits = fits & (placed.load <= parts["capacity"] * _SLACK)
    for name, size in sizes.items():
        fits &= size <= getattr(need.requirement.limits, f"max_{name}") * _SLACK
    return sizes, fits


def _choice(
    list_name: str,
    spring: PartKind,
    part: Parts,
    most_load: float,
    need: Need,
    count: float,
    stiffness: float,
) -> StockChoice:
    def one(values: Any) -> float:
        return float(np.ravel(values)[0])

    placed, record = spring.place(part, np.array([count]), stiffness, need), next(part.records())
    requirement, rules, derived = (
        need.requirement,
        spring.hardware_rules(),
        record["derived"].split(),
    )
    notes = [note for note, applies in placed.notes.items() if one(applies)]
    load_use, stiffer = one(placed.load / most_load), one(placed.stiffness) / requirement.stiffness
    if load_use * stiffer > 1.005:
        notes.append(
            f"It is stiffer than you ask, and reaches the load at {100 / stiffer:.0f} % of the "
            f"travel. Stop it there: the whole travel would take {100 * load_use * stiffer:.0f} % "
            "of its rating."
        )
    if "strength" in derived:
        notes.append("The list gives no rated load, so it is rated by the strength model.")
    if "material" in derived:
        notes.append(f"The list names no material, so it is modelled as {record['material_id']}.")
    return StockChoice(
        part_number=record["part_number"],
        list_name=list_name,
        family=spring.family,
        material=record["material"],
        count=int(count),
        sets=placed.sets,
        spring_mass=record["mass"] * count * placed.sets,
        hardware=tuple(
            HardwareItem(name, one(mass), rules[name])
            for name, mass in placed.hardware.items()
            if one(mass) > 0
        ),
        diameter=one(placed.diameter),
        length=one(placed.length),
        stiffness=one(placed.stiffness),
        stiffness_unit="N_per_m" if requirement.straight else "Nm_per_rad",
        rate_error=stiffer - 1,
        load_use=load_use,
        lever_radius=None if placed.lever_radius is None else one(placed.lever_radius),
        figures={
            spring.figure_name(name): (record[name], unit)
            for name, unit in figure_units(spring.units).items()
            if record[name] is not None
        },
        derived=tuple(spring.figure_name(name) for name in derived if name in FIGURES),
        notes=tuple(notes),
    )
