"""The catalog's tables as rows of text in the reader's units, for the terminal and the pages."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from designers.candidate import unit_key
from designers.errors import unknown_name
from kb.catalog.catalog import Catalog
from kb.catalog.convert import load_and_travel, material_fault, stored_energy, tensile_law
from kb.catalog.display import heading, show_as
from kb.units import System, figure

Row = dict[str, Any]
Shown = dict[str, str]


@dataclass(frozen=True)
class View:
    title: str
    tables: tuple[str, ...]  # a second one is the user's own
    line: Callable[[Row, System], Shown]
    detail: Callable[[Row, System], str] = lambda row, system: ""  # too long for the table

    def records(self, catalog: Catalog) -> list[Row]:
        marks = ({"own": False}, {"own": True}) if len(self.tables) > 1 else ({},)
        return [
            row | mark
            for table, mark in zip(self.tables, marks, strict=True)
            for row in catalog.table(table)
        ]

    def rows(self, catalog: Catalog, system: System) -> list[Shown]:
        return [self.line(row, system) for row in self.records(catalog)]

    def details(self, catalog: Catalog, system: System) -> list[Shown]:
        """The notes on the rows that have any, each beside its row's first cell."""
        return [
            dict([next(iter(self.line(row, system).items())), ("Notes", text)])
            for row in self.records(catalog)
            if (text := self.detail(row, system))
        ]


def _columns(*keys: str) -> Callable[[Row, System], Shown]:
    return lambda row, system: {heading(key): show_as(key, row[key], system) for key in keys}


def _sentences(*texts: str | None) -> str:
    return " ".join(text for text in texts if text)


def _tensile(row: Row, system: System) -> str:
    first, drop, cap = (
        show_as(key, row[key], system)
        for key in ("tensile_strength_Pa", "tensile_drop_Pa", "tensile_cap_Pa")
    )
    laws = {
        "log": f"{first} − {drop}·log₁₀(d/mm)",
        "power": f"{first}/(d/mm)^{row['tensile_exponent']}",
        "table": show_as("tensile_points_m_Pa", row["tensile_points_m_Pa"], system),
    }
    return laws.get(row["tensile_law"], first) + (f", at most {cap}" if cap else "")


def _tensile_at_one_mm(row: Row, system: System) -> str:
    if material_fault(row):
        return "bad row"
    strength = show_as("_Pa", float(tensile_law(row).at(1e-3)), system)
    return strength if row["tensile_law"] == "constant" else f"{strength} at 1 mm"


def material_line(row: Row, system: System) -> Shown:
    def said(key: str) -> str:
        return show_as(key, row[key] or None, system)

    fatigue = "wire rule" if row["forms"] == "wire" else "steel rule"
    if row["fatigue_strength_Pa"]:
        life = f"{row['fatigue_cycles'] or 1e6:.1e}".replace(".0e", "e").replace("+0", "")
        fatigue = f"{said('fatigue_strength_Pa')} at {life.replace('+', '')}"
    low, high = said("min_size_m"), said("max_size_m")
    sizes = f"from {low}" if low else f"to {high}" if high else "any"
    return {
        "Id": row["id"],
        "Forms": row["forms"],
        "E": said("youngs_modulus_Pa"),
        "G": said("shear_modulus_Pa"),
        "Density": said("density_kg_per_m3"),
        "Yield": said("yield_strength_Pa"),
        "Tensile": _tensile_at_one_mm(row, system),
        "Fatigue": fatigue + ("" if row["has_plateau"] else ", no plateau"),
        "Sizes": f"{low.split()[0]}–{high}" if low and high else sizes,
        "Data": "weak" if row.get("weakly_sourced") else "" if "caveat" in row else "yours",
    }


def _material_detail(row: Row, system: System) -> str:
    role = row.get("hardware_role")
    return _sentences(
        f"{row['name']}.",
        f"Rm is {_tensile(row, system)}." if row["tensile_law"] != "constant" else None,
        "Weakly sourced." if row.get("weakly_sourced") else None,
        "Shot-peened." if row["peened"] else None,
        role and f"It is the {role} metal of all hardware.",
        row["note"],
        row["source"] and f"Source: {row['source']}",
    )


def spring_line(row: Row, system: System) -> Shown:
    straight = bool(row["force_N"] or row["stiffness_N_per_m"])
    keys = ("force_N", "stroke_m") if straight else ("torque_Nm", "deflection_rad")
    own = "basis" not in row
    load, travel = load_and_travel(row) or (row[keys[0]], row.get(keys[1]) or row["deflection_rad"])
    rate_key = "stiffness_N_per_m" if straight else "measured_stiffness_Nm_per_rad"
    measured = row[rate_key] or (load / travel if own and not row["energy_J"] else None)
    designed = row["stiffness_Nm_per_rad"]
    if straight and not own:  # a vendor's figure
        measured, designed = None, measured
    return {
        "Name": row["name"],
        "Basis": row.get("basis", "your own"),
        "Load": show_as(keys[0], load, system),
        "Travel": show_as(keys[1], travel, system),
        "Design rate": show_as(rate_key, designed, system),
        "Measured rate": show_as(rate_key, measured, system),
        "Energy": show_as("energy_J", stored_energy(row, own=own), system),
        **_columns("mass_kg", "diameter_m", "length_m")(row, system),
    }


def _spring_detail(row: Row, system: System) -> str:
    made = ", ".join(filter(None, (row["family"], row["material"])))
    figures = "; ".join(
        f"{heading(key).lower()} {show_as(key, value, system)}"
        for key, value in (row.get("parameters") or {}).items()
    )
    return _sentences(
        made and f"{made}{': ' if figures else '.'}".strip(),
        figures and f"{figures}.",
        row["note"],
        row["source"] and f"Source: {row['source']}",
    )


def _coefficient_line(row: Row, system: System) -> Shown:
    is_strength = row["law"] == "strength"
    return {
        "Id": row["id"],
        "Catalog": f"{row['vendor']} {row['grade']}".strip(),
        "a": f"{row['a'] / 1e6:g}e6 Pa" if is_strength else f"{row['a']:g} m",
        "b": f"{row['b']:g}",
        "R²": figure(row["r_squared"]),
        "Use": "misprint" if row["flagged"] else "default" if row["is_default"] else "",
    }


def _coefficient_detail(row: Row, system: System) -> str:
    return f"{row['family']}. {row['note']} Source: {row['source']}"


def _range_line(row: Row, system: System) -> Shown:
    key = "curve_error" if row["unit"] == "share" else unit_key("", row["unit"])
    return {
        "Family": row["family"],
        "Quantity": row["quantity"].replace("_", " "),
        "From": show_as(key, row["low"], system),
        "To": show_as(key, row["high"], system),
        "Source": row["source"],
    }


VIEWS = {
    "types": View(
        "Spring types", ("spring_types",), _columns("id", "name", "summary", "caveat", "source")
    ),
    "materials": View(
        "Materials", ("materials", "user_materials"), material_line, _material_detail
    ),
    "wire-sizes": View("Stock wire sizes", ("wire_sizes",), _columns("diameter_m", "source")),
    "coefficients": View(
        "Scaling coefficients: allowable stress a·d^b, with d in metres",
        ("scaling_coefficients",),
        _coefficient_line,
        _coefficient_detail,
    ),
    "guidelines": View(
        "Design guidelines", ("guidelines",), _columns("family", "topic", "guideline", "source")
    ),
    "springs": View(
        "Published and measured springs",
        ("published_springs", "measured_springs"),
        spring_line,
        _spring_detail,
    ),
    "evidence": View(
        "How each model was checked",
        ("evidence",),
        _columns("family", "kind", "against", "error", "source"),
    ),
    "ranges": View("Where each model was checked", ("checked_ranges",), _range_line),
    "sources": View("Sources", ("sources",), _columns("id", "citation", "url", "note")),
}


def view(name: str) -> View:
    if name not in VIEWS:
        raise unknown_name("table", name, VIEWS)
    return VIEWS[name]
