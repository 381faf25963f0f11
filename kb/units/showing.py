"""SI values as text, in SI or US units."""

import math

from designers.candidate import Unit
from kb.units.kinds import KIND_OF_UNIT, MEASURES, System


def display(unit: Unit, system: System = "si") -> tuple[float, str]:
    """What to multiply an SI value by, and the label to put after it."""
    measure = MEASURES[KIND_OF_UNIT[unit]]
    shown = measure.us if system == "us" else measure.si
    return 1 / shown.size, shown.label


def figure(number: float, digits: int | None = None) -> str:
    """Three digits, or four after a leading 1. Whole digits are kept, and none are grouped."""
    if not math.isfinite(number):
        return "–"
    if number == 0:
        return "0"
    mantissa, exponent = f"{abs(number):.6e}".split("e")
    digits = digits or (4 if mantissa.startswith("1") else 3)
    power = int(exponent)
    if not -5 <= power < 7:
        mantissa, exponent = f"{number:.{digits - 1}e}".split("e")
        return f"{_trimmed(mantissa)}e{int(exponent)}"
    return _trimmed(f"{number:.{max(digits - 1 - power, 0)}f}")


def show(value: float, unit: Unit, system: System = "si", digits: int | None = None) -> str:
    """An SI value with its unit, in a form that `parse` reads back."""
    factor, label = display(unit, system)
    text = figure(value * factor, digits)
    if not math.isfinite(value):
        return text
    return f"{text}{label}" if label in ("", "°") else f"{text} {label}"


def show_range(low: float, high: float, unit: Unit, system: System = "si") -> str:
    """Such as "147 to 153 N·m/rad", or one value where the two read alike."""
    start, end = show(low, unit, system), show(high, unit, system)
    return end if start == end else f"{start.partition(' ')[0]} to {end}"


def _trimmed(text: str) -> str:
    return text.rstrip("0").rstrip(".") if "." in text else text
