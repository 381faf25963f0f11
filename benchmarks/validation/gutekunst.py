"""Compression springs against Gutekunst's stock list, which is not shipped."""

import csv
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from benchmarks.figure import Comparison
from designers.candidate import Candidate
from designers.families import load_family
from designers.families.helical_compression import layout
from designers.family import Problem
from designers.requirement import Duty, Limits, Requirement
from kb.catalog import open_catalog
from scaling import helical, strength
from scaling.arrays import Array

STOCK_LIST = Path(__file__).parents[3] / "shared" / "samples" / "gutekunst_compression.csv"
_TO_SI = {"mm": 1e-3, "N": 1.0, "N/mm": 1e3, "g": 1e-3, "pc.": 1.0}


def read_stock(path: Path) -> dict[str, Array]:
    """Numeric columns by the vendor's symbol, in SI with NaN for blanks; and `C`, `E` and `G`."""
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file, delimiter=";"))
    stock = {}
    for heading in (each for each in rows[0] if "(" in each):
        symbol, unit = heading.rstrip(")").split(" (")
        values = [float(row[heading].strip() or "nan") for row in rows]
        stock[symbol] = np.array(values) * _TO_SI[unit]
    carbon = np.array([row["Mat"] == "EN 10270-1" for row in rows])
    stock["G"], stock["E"] = np.where(carbon, 81.5e9, 70e9), np.where(carbon, 206e9, 185e9)
    return stock | {"C": stock["D"] / stock["d"]}


def largest_dynamic_range(stock: dict[str, Array], wire: float) -> float:
    """The largest corrected stress range over carbon-steel parts of this wire."""
    ranges = helical.shear_stress(stock["R"] * stock["shdyn"], stock["d"], stock["C"])
    chosen = np.isclose(stock["d"], wire) & (stock["G"] > 75e9)
    return float(np.nanmax((ranges * helical.wahl_factor(stock["C"]))[chosen]))


def meets_our_rules(stock: dict[str, Array], safety: float) -> Array:
    """Whether a part has an index and a coil count in range, and survives its clash allowance."""
    wire, index = stock["d"], stock["C"]
    grades = {each.id: each for each in open_catalog().materials()}
    carbon, stainless = (
        grades[name].static_strength("compression-wire", wire)
        for name in ("en10270-1-sh", "en10270-3-1.4310")
    )
    closed = stock["Fn"] + stock["R"] * stock["n"] * helical.clash_gap(wire, index)
    limit = np.where(stock["G"] > 75e9, carbon, stainless) / safety
    in_range = (index > helical.LEAST_INDEX - 1e-9) & (index < helical.MOST_INDEX + 1e-9)
    enough = stock["n"] >= helical.LEAST_ACTIVE_COILS
    return in_range & enough & (helical.shear_stress(closed, wire, index) <= limit)


@dataclass(frozen=True, eq=False)
class Replacements:
    """One static custom spring for each stock part's Fn and sn, inside its bore and free length."""

    designs: list[Candidate]
    feasible: Array
    wire_ratio: Array  # our wire's mass over the part's
    whole_ratio: Array  # with a guide on each side where one is needed, by the same rule
    part_buckles: Array


def replacements(stock: dict[str, Array], rows: Sequence[int], safety: float) -> Replacements:
    family, catalog = load_family("helical-compression"), open_catalog()
    wires = tuple(each for each in catalog.materials() if each.forms & family.forms)
    part = {symbol: values[rows] for symbol, values in stock.items()}
    bores = np.fmax(part["Dh"], part["De"] + part["Detol"])  # a few rows have none, or a misprint
    duty, hardware = Duty(cycles=1e3, safety_factor=safety), catalog.hardware()
    requirements = [
        Requirement(
            force,
            stroke,
            straight=True,
            limits=Limits(max_diameter=bore, max_length=length),
            duty=duty,
            max_count=1,
        )
        for force, stroke, bore, length in zip(
            part["Fn"], part["sn"], bores, part["L0"], strict=True
        )
    ]
    designs = family.size_many([Problem(each, wires, hardware) for each in requirements])
    coil = layout.Coil(part["d"], part["D"], part["De"], part["L0"], part["Fn"], part["sn"])
    buckling = layout.buckling(coil, part["G"] / part["E"], safety, helical.FLAT_SEATS)
    light, hard = hardware.rated(requirements[0])
    guide = layout.in_line(
        coil,
        count=1,
        circle=0.0,
        held=False,
        guided=buckling.value > buckling.limit,
        bore=0.0,
        least_gap=0.0,
        light=light,
        hard=hard,
    ).hardware["guides"]
    return Replacements(
        designs,
        np.array([each.feasible for each in designs]),
        np.array([each.spring_mass for each in designs]) / part["Gew"],
        np.array([each.mass for each in designs]) / (part["Gew"] + guide),
        guide > 0,
    )


def compare() -> Iterator[Comparison]:
    if not STOCK_LIST.exists():
        return
    stock, vendor = read_stock(STOCK_LIST), "Gutekunst's stock list"
    rates = helical.compression_rate(stock["G"], stock["d"], stock["C"], stock["n"])
    worst = np.abs(rates / stock["R"] - 1).argmax()
    subject = f"Compression rate, the worst of {len(rates):,} stock parts"
    yield Comparison(subject, "N/mm", rates[worst] / 1e3, stock["R"][worst] / 1e3, against=vendor)
    for wire in (1e-3, 2e-3, 5e-3, 10e-3):
        ours = strength.wire_endurance(wire, strength.grade_sh_tensile(wire), peened=True)
        theirs = largest_dynamic_range(stock, wire)
        subject = f"Endurance of peened {wire * 1e3:g} mm wire, and the largest stock stress range"
        yield Comparison(subject, "MPa", ours / 1e6, theirs / 1e6, against=vendor)
    rows = np.random.default_rng(0).choice(len(rates), 300, replace=False).tolist()
    ratio = replacements(stock, rows, 1.0).wire_ratio
    subject = "Wire in a static custom spring over a stock part's, median of 300"
    yield Comparison(subject, "", float(np.median(ratio)), 1.0, against=vendor)
