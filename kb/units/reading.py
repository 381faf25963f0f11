"""Typed quantities to SI."""

import math
import re
from functools import lru_cache
from numbers import Real

from designers.errors import InputError
from kb.units.kinds import MEASURES, Kind
from kb.units.registry import ratio
from kb.units.spelling import plain, terms_of

LONGEST = 80
_NUMBER = re.compile(
    r"""(?P<sign>[-+±]?)\ ?(?:
        (?:(?P<whole>\d+)[ -])?(?P<above>\d+)/(?P<below>[1-9]\d*)
      | 10\^(?P<power>[-+]?\d{1,3})
      | (?P<digits>\d{1,3}(?:[ '_]\d{3})+(?:[.,]\d+)?|[.,]?\d[\d.,]*)
        (?:(?:[eE]|\ ?[*x]\ ?10\^)(?P<exponent>[-+]?\d{1,3}))?
    )(?![\d^])""",
    re.VERBOSE | re.ASCII,
)
_MULTIPLES = {"": 1.0, "x": 1.0, "*": 1.0, "k": 1e3, "K": 1e3, "M": 1e6, "million": 1e6}
# People write oz-in, kg·cm and lb/in for the weights of those masses.
_WEIGHTS = {"lb": "lbf", "oz": "ozf", "kg": "kgf", "g": "gf"}
_WEIGHED = ("torque", "stiffness", "linear_stiffness", "force", "stress")
# Each of these is of one kind only: a bare kg is never a force.
_USUAL = {terms_of(unit) for each in MEASURES.values() for unit in (each.base, each.si.label)}


def parse(value: str | float, kind: Kind, field: str) -> float:
    """`value` in SI. A bare number is in the kind's usual unit. Sign and range are not checked."""
    if isinstance(value, Real) and not isinstance(value, bool):
        number, unit, said = _finite(value), "", "The value"
        said = repr(number) if math.isfinite(number) else said
    else:
        text = str(value)
        if len(text) > LONGEST:
            raise InputError(field, f"{text[:20]!r}… is too long. {_example(kind)}")
        said = repr(text)
        number, unit = _split(plain(text), said, kind, field)
    if kind == "share" and number == 1 and not unit:
        raise InputError(field, f"{said} could be 1% or 100%. Write the % sign.")
    result = number * _scale(number, unit, said, kind, field)
    if not math.isfinite(result):
        raise InputError(field, f"{said} is not a finite number. {_example(kind)}")
    return result


@lru_cache(maxsize=4096)
def unit_factor(unit: str, kind: Kind) -> float | None:
    """The size of `unit` in SI, or None if it is not a unit of this kind."""
    terms = terms_of(unit) if len(unit) <= LONGEST else None
    if not terms:
        return None
    measure = MEASURES[kind]
    for shown in (measure.si, measure.us):  # the usual units, without the cost of importing Pint
        if terms == terms_of(shown.label):
            return float(shown.size)
    base = terms_of(measure.base)
    if terms == base:
        return 1.0
    if terms in _USUAL:
        return None
    if kind in _WEIGHED:
        terms = tuple((_WEIGHTS.get(name, name) if n > 0 else name, n) for name, n in terms)
    if not base or len(dict(terms)) < len(terms) or not all(power for _, power in terms):
        return None
    return ratio(terms, base)


def _finite(value: Real) -> float:
    try:
        return float(value)
    except OverflowError:
        return math.inf


def _example(kind: Kind) -> str:
    measure = MEASURES[kind]
    labels = dict.fromkeys((measure.si.label, measure.us.label))
    examples = " or ".join(repr(f"12.5 {label}".strip()) for label in labels)
    return f"Give {measure.noun}, such as {examples}."


def _split(text: str, said: str, kind: Kind, field: str) -> tuple[float, str]:
    match = _NUMBER.match(text.lstrip("Øø⌀ ") if kind == "length" else text)
    if not match:
        raise InputError(field, f"{said} is not a number. {_example(kind)}")
    if match["below"]:
        number = int(match["whole"] or 0) + int(match["above"]) / int(match["below"])
    elif match["power"]:
        number = float(f"1e{match['power']}")
    else:
        digits = _ungrouped(match["digits"], said, kind, field)
        number = float(f"{digits}e{match['exponent'] or 0}")
    return -number if match["sign"] == "-" else number, match.string[match.end() :].strip()


def _ungrouped(digits: str, said: str, kind: Kind, field: str) -> str:
    digits = re.sub("[ '_]", "", digits)
    round_count = kind == "number" and digits.endswith(",000")
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits) and not round_count:
        whole, decimal = digits.replace(",", ""), digits.replace(",", ".")
        raise InputError(field, f"{said} could mean {whole} or {decimal}. Write one of those.")
    if field.endswith("cycles") and re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", digits):
        whole = digits.replace(".", "")
        raise InputError(field, f"{said} could mean {whole} or {digits[:-4]}. Write one of those.")
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?", digits):
        return digits.replace(",", "")
    if re.fullmatch(r"[1-9]\d{0,2}((\.\d{3})+,\d+|(\.\d{3}){2,})", digits):
        return digits.replace(".", "").replace(",", ".")
    if re.fullmatch(r"\d*[.,]?\d*", digits):
        return digits.replace(",", ".")
    raise InputError(field, f"{said} is not a number. {_example(kind)}")


def _scale(number: float, unit: str, said: str, kind: Kind, field: str) -> float:
    if kind == "number":
        multiple = re.sub("(cycles?|turns?|coils?)$", "", unit).strip()
        if multiple in _MULTIPLES:
            return _MULTIPLES[multiple]
    if not unit:
        return 1.0 if kind == "share" and abs(number) <= 1 else MEASURES[kind].si.size
    factor = unit_factor(unit, kind)
    if factor is not None:
        return factor
    others = (MEASURES[other].noun for other in MEASURES if unit_factor(unit, other))
    actual = next(others, None)
    problem = f"is {actual}" if actual else f"is not understood: {unit!r} is no unit of this kind"
    raise InputError(field, f"{said} {problem}. {_example(kind)}")
