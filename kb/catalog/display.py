"""A column's name and values as a reader sees them. The unit is the end of the name."""

from typing import Any

from kb.units import KIND_OF_UNIT, Kind, System, figure
from kb.units.kinds import MEASURES

_KINDS: dict[str, Kind] = {"kg_per_m3": "density"}
_KINDS |= {unit: kind for unit, kind in KIND_OF_UNIT.items() if unit not in ("", "share")}
_ENDINGS = sorted(_KINDS, key=len, reverse=True)
_SHARES = ("curve_tolerance", "curve_error")
_APOSTROPHES = {"youngs": "Young's", "poissons": "Poisson's"}


def _split(key: str) -> tuple[str, Kind]:
    key = key.replace("points_m_Pa", "table_Pa")
    for ending in _ENDINGS:
        if key.endswith(f"_{ending}"):
            return key.removesuffix(f"_{ending}"), _KINDS[ending]
    return key, "share" if key in _SHARES else "number"


def heading(key: str) -> str:
    text = " ".join(_APOSTROPHES.get(word, word) for word in _split(key)[0].split("_"))
    return text[:1].upper() + text[1:]


def in_units(key: str, system: System) -> tuple[float, str]:
    """The size in SI of the unit that the column is shown in, and its symbol."""
    name, kind = _split(key)
    unit = MEASURES[kind].us if system == "us" else MEASURES[kind].si
    if name.endswith("modulus"):
        return 1e3 * unit.size, "Msi" if system == "us" else "GPa"
    return unit.size, unit.label


def show_as(key: str, value: Any, system: System, digits: int | None = None) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, dict):
        cells = (f"{heading(k).lower()} {show_as(k, v, system, digits)}" for k, v in value.items())
        return f"({', '.join(cells)})"
    if isinstance(value, list):
        if key == "tensile_points_m_Pa":
            return "; ".join(
                f"{show_as('_m', size, system, digits)}: {show_as('_Pa', stress, system, digits)}"
                for size, stress in value
            )
        return ", ".join(show_as(key, each, system, digits) for each in value)
    if not isinstance(value, int | float):
        return str(value)
    size, symbol = in_units(key, system)
    return f"{figure(value / size, digits)} {symbol}".replace(" °", "°").strip()
