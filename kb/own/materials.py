"""What a user's material needs, and the checks that keep a slip out of the ranking."""

import re

from sqlalchemy import select
from sqlalchemy.orm import Session

from designers.errors import InputError, unknown_name
from kb.catalog.convert import FORMS, is_like_steel, to_material
from kb.catalog.display import show_as
from kb.catalog.models import MaterialRow, UserMaterialRow, WireSizeRow
from kb.own.entries import Entry
from kb.own.shelf import Row, Shelf
from scaling.strength import SPIRAL_STRIP_SHARE, TORSION_WIRE_SHARE

_ID = re.compile(r"[^\W_][\w.-]{0,39}")
_LAWS = {"tensile_exponent": "power", "tensile_drop_Pa": "log", "tensile_points_m_Pa": "table"}
_FORM_NAMES = {"sheet": "plate", "rod": "bar", "tube": "bar", "band": "strip", "draht": "wire"}
_STRENGTHS = (5e6, 6e9)

_ENTRIES = (
    Entry("id", "id", "name", "Its short name in rankings: letters, digits, dots and hyphens."),
    Entry("name", "name", "name", "Its full name.", aliases=("material", "werkstoff", "alloy")),
    Entry(
        "forms", "forms", "name", "What it is sold as: some of wire, strip, plate and bar.",
        aliases=("form",),
    ),
    Entry(
        "youngs_modulus", "youngs_modulus_Pa", "stress", "Give E, such as 200 GPa.", 1e9, 1e12,
        ("E", "elastic modulus", "modulus of elasticity", "e modul", "young modulus"),
    ),
    Entry(
        "shear_modulus", "shear_modulus_Pa", "stress", "Give G or Poisson's ratio.", 3e8, 5e11,
        ("G", "modulus of rigidity", "schubmodul", "g modul"),
    ),
    Entry(
        "poissons_ratio", "poissons_ratio", "number", "Sets G from E.", 0.0, 0.5,
        ("nu", "ν", "poisson", "poisson ratio"),
    ),
    Entry(
        "density", "density_kg_per_m3", "density", "Give it as 7850 kg/m³ or 7.85 g/cm³.",
        500, 25e3, ("rho", "ρ", "dichte"),
    ),
    Entry(
        "yield_strength", "yield_strength_Pa", "stress", "Needed for anything but wire.",
        *_STRENGTHS, ("yield", "yield stress", "Rp0.2", "Re", "Sy", "streckgrenze"),
    ),
    Entry(
        "tensile_strength", "tensile_strength_Pa", "stress", "Give Rm; for wire, at 1 mm.",
        *_STRENGTHS,
        ("tensile", "Rm", "UTS", "Sut", "ultimate strength", "ultimate tensile strength",
         "zugfestigkeit"),
    ),
    Entry(
        "fatigue_strength", "fatigue_strength_Pa", "stress",
        "In fully reversed bending. Without it, the rule for steel: 0.5·Rm, at most 700 MPa.",
        1e6, 3e9, ("fatigue", "endurance limit", "endurance strength", "fatigue limit"),
    ),
    Entry(
        "fatigue_cycles", "fatigue_cycles", "number",
        "The life at which the fatigue strength holds. Default 1e6.", 1e4, 1e10,
        ("fatigue life", "cycles"),
    ),
    Entry(
        "plateau", "has_plateau", "yes/no",
        "Whether strength stops falling past that life. Default: yes for a steel, otherwise no.",
        aliases=("has plateau",),
    ),
    Entry("min_size", "min_size_m", "length", "Least diameter or thickness on sale.", 0.0, 1.0),
    Entry("max_size", "max_size_m", "length", "Greatest diameter or thickness on sale.", 1e-5, 5.0),
    Entry(
        "tensile_exponent", "tensile_exponent", "number",
        "Wire only: m in Rm/d^m, with d in mm.", 1e-4, 0.6,
    ),
    Entry(
        "tensile_drop", "tensile_drop_Pa", "stress",
        "Wire only: what Rm loses for each tenfold diameter.", 1e6, 2e9,
    ),
    Entry(
        "tensile_table", "tensile_points_m_Pa", "points",
        "Wire only: Rm by diameter, such as '1 mm: 1900 MPa; 5 mm: 1450 MPa'.", *_STRENGTHS,
    ),
    Entry("tensile_cap", "tensile_cap_Pa", "stress", "Wire only: the most Rm may be.", *_STRENGTHS),
    Entry("peened", "peened", "yes/no", "Wire only: its coils are shot-peened. Default no."),
    Entry("source", "source", "note", "Where the figures come from.", aliases=("reference",)),
    Entry("note", "note", "note", "Anything else.", aliases=("notes", "comment", "comments")),
)  # fmt: skip


def like_material(row: Row) -> Row:
    """A material's values, as the start of a new one."""
    return row | {"id": "", "name": "", "source": "", "note": f"Started from {row['id']}."}


def _complete(row: Row, typed: set[str], session: Session) -> Row:
    _name(row, session)
    forms = _forms(row["forms"])
    row["forms"] = " ".join(forms)
    _need(row, "youngs_modulus_Pa", "density_kg_per_m3")
    _shear_modulus(row, typed)
    _tensile_law(row, typed, forms)
    if forms != ["wire"]:
        _need(row, "yield_strength_Pa")
    if row["fatigue_cycles"] and not row["fatigue_strength_Pa"]:
        if "fatigue_cycles" in typed:
            raise InputError("fatigue_strength", "is missing. The fatigue cycles belong to it.")
        row["fatigue_cycles"] = None
    if row["has_plateau"] is None:
        row["has_plateau"] = is_like_steel(row)
    row["peened"] = bool(row["peened"])
    _check_strengths(row, _sizes(row, session))
    return row


def _said(row: Row, column: str) -> str:
    return show_as(column, row[column], "si", 4)


def _need(row: Row, *columns: str) -> None:
    for entry in _ENTRIES:
        if entry.column in columns and row[entry.column] is None:
            raise InputError(entry.name, f"is missing. {entry.help}")


def _name(row: Row, session: Session) -> None:
    if not (row["id"] or row["name"]):
        raise InputError("id", "is missing. Give the material an id or a name.")
    short = "-".join(re.findall(r"[^\W_]+(?:\.[^\W_]+)*", (row["id"] or row["name"]).lower()))[:40]
    row["id"] = row["id"] or short
    row["name"] = row["name"] or row["id"]
    if not _ID.fullmatch(row["id"]):
        raise InputError(
            "id",
            f"{row['id']!r} is not up to 40 letters, digits, dots and hyphens. Use one such as "
            f"{short or 'my-steel'!r}; the name may be any text.",
        )
    if session.get(MaterialRow, row["id"].lower()) and not session.get(UserMaterialRow, row["id"]):
        raise InputError(
            "id", f"{row['id']!r} is a built-in material. Use another, such as 'my-{row['id']}'."
        )


def _forms(typed: str) -> list[str]:
    words = re.findall(r"[^\s,;/|+&]+", typed.lower())
    named = {_FORM_NAMES.get(word, word) for word in words if word != "and"}
    if not named:
        raise InputError("forms", f"is missing. Give some of {', '.join(FORMS)}.")
    for word in sorted(named - set(FORMS)):
        raise unknown_name("forms", word, FORMS)
    return [form for form in FORMS if form in named]


def _shear_modulus(row: Row, typed: set[str]) -> None:
    youngs = row["youngs_modulus_Pa"]
    if row["poissons_ratio"] is not None:
        implied = youngs / (2 * (1 + row["poissons_ratio"]))
        if "shear_modulus_Pa" not in typed or row["shear_modulus_Pa"] is None:
            row["shear_modulus_Pa"] = implied
        elif abs(row["shear_modulus_Pa"] / implied - 1) > 0.05:
            raise InputError(
                "poissons_ratio",
                f"{row['poissons_ratio']:g} contradicts the shear modulus of "
                f"{_said(row, 'shear_modulus_Pa')}. Give one of them.",
            )
    _need(row, "shear_modulus_Pa")
    if not youngs / 3 <= row["shear_modulus_Pa"] <= youngs / 2:
        raise InputError(
            "shear_modulus",
            f"{_said(row, 'shear_modulus_Pa')} is not between a third and a half of Young's "
            f"modulus, {_said(row, 'youngs_modulus_Pa')}. The models need an isotropic material.",
        )


def _tensile_law(row: Row, typed: set[str], forms: list[str]) -> None:
    if any(row[column] for column in typed & _LAWS.keys()):  # a new law replaces the old one
        row |= dict.fromkeys(_LAWS.keys() - typed)
    given = [entry for entry in _ENTRIES if entry.column in _LAWS and row[entry.column]]
    if len(given) > 1:
        raise InputError(given[1].name, f"does not go with the {given[0].label.lower()}. Give one.")
    if given and forms != ["wire"]:
        raise InputError(
            given[0].name,
            "only wire may have a strength that depends on size. Clear it, or add the other "
            "forms as a second material.",
        )
    row["tensile_law"] = _LAWS[given[0].column] if given else "constant"
    if row["tensile_law"] != "table":
        _need(row, "tensile_strength_Pa")
    elif row["tensile_strength_Pa"] and "tensile_strength_Pa" in typed:
        raise InputError("tensile_strength", "does not go with the tensile table. Give one.")
    else:
        row["tensile_strength_Pa"] = None


def _sizes(row: Row, session: Session) -> list[float]:
    """The sizes at which the strengths must make sense."""
    if row["max_size_m"] and (row["min_size_m"] or 0) > row["max_size_m"]:
        raise InputError(
            "min_size", f"{_said(row, 'min_size_m')} is above the max, {_said(row, 'max_size_m')}."
        )
    if "wire" not in row["forms"]:
        return [1e-3]
    if row["tensile_law"] != "constant" and not (row["min_size_m"] and row["max_size_m"]):
        raise InputError(
            "max_size" if row["min_size_m"] else "min_size",
            "is missing. A strength that depends on size needs the sizes that it holds for.",
        )
    if (
        row["tensile_law"] == "table"
        and row["max_size_m"] > row["tensile_points_m_Pa"][-1][0] * 1.001
    ):
        raise InputError(
            "max_size",
            f"{_said(row, 'max_size_m')} is past the end of the tensile table, and thicker wire is "
            "weaker. Extend the table, or lower the max size.",
        )
    series = session.scalars(select(WireSizeRow.diameter_m).order_by(WireSizeRow.diameter_m)).all()
    sizes = to_material(row, series).stock_sizes
    if not sizes:
        raise InputError("max_size", "no stock wire size lies in the size range. Widen it.")
    return list(sizes)


def _check_strengths(row: Row, sizes: list[float]) -> None:
    law = to_material(row, ()).tensile
    strengths = [float(law.at(size)) for size in sizes]
    least, most = min(strengths), max(strengths)
    tensile = f"the tensile strength, {show_as('_Pa', least, 'si', 4)}"
    if least < _STRENGTHS[0]:
        raise InputError("max_size", "the tensile law falls to nothing inside the size range.")
    if most > row["youngs_modulus_Pa"] / 10:
        raise InputError(
            "youngs_modulus",
            f"{_said(row, 'youngs_modulus_Pa')} is under ten times {tensile}. Check both units.",
        )
    if (row["fatigue_strength_Pa"] or 0) >= 0.9 * least:
        raise InputError(
            "fatigue_strength",
            f"{_said(row, 'fatigue_strength_Pa')} is not below 0.9 of {tensile}.",
        )
    if (yields := row["yield_strength_Pa"]) is None:
        return
    said = _said(row, "yield_strength_Pa")
    if yields > most * (1 + 1e-9):
        raise InputError("yield_strength", f"{said} is above {tensile}. Check both.")
    for form, share in (("strip", SPIRAL_STRIP_SHARE), ("wire", TORSION_WIRE_SHARE)):
        if form in row["forms"] and yields < share * least:
            raise InputError(
                "forms",
                f"{form} is worked at {share:g} of {tensile}, where this would yield ({said}). "
                f"Leave {form} out, or give the figures of a spring temper.",
            )


MATERIALS = Shelf("material", "user_materials", _ENTRIES, _complete)
