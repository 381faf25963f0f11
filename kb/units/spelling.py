"""From a unit as it is written to named units with powers. Nothing here is evaluated."""

import re
import unicodedata
from collections import Counter

Terms = tuple[tuple[str, int], ...]

# Each unit's name in the registry, and its other spellings in lower case.
_SPELLINGS = {
    "m": "meter meters metre metres",
    "mm": "millimeter millimeters millimetre millimetres",
    "cm": "centimeter centimeters centimetre centimetres",
    "dm": "",
    "um": "μm micron microns micrometer micrometers micrometre micrometres",
    "inch": 'in ins inches zoll "',
    "ft": "foot feet",
    "thou": "mil mils",
    "cc": "ccm ml milliliter millilitre",
    "litre": "l liter liters litres",
    "kg": "kgs kilogram kilograms kilo kilos",
    "g": "gr gram grams gramm gramme grammes",
    "mg": "milligram milligrams",
    "lb": "lbs lbm pound pounds",
    "oz": "ounce ounces",
    "N": "newton newtons",
    "mN": "millinewton millinewtons",
    "cN": "",
    "daN": "",
    "kN": "kilonewton kilonewtons",
    "kgf": "kp",
    "gf": "",
    "lbf": "",
    "ozf": "",
    "kip": "kips",
    "rad": "rads radian radians",
    "mrad": "milliradian milliradians",
    "deg": "° degs degree degrees grad",  # Grad is German for degree; the gon is not read
    "arcmin": "",
    "arcsec": "",
    "turn": "turns rev revs revolution revolutions",
    "Pa": "pascal pascals",
    "kPa": "",
    "MPa": "megapascal megapascals",
    "GPa": "gigapascal gigapascals",
    "psi": "",
    "ksi": "kpsi",
    "Msi": "mpsi",
    "s": "sec second seconds",
    "Hz": "hertz",
    "kHz": "",
    "rpm": "",
    "J": "joule joules",
    "mJ": "",
    "kJ": "",
    "W": "watt watts",
    "percent": "% pct",
}
_NAMES = {
    spelling.lower(): name
    for name, others in _SPELLINGS.items()
    for spelling in (name, *others.split())
}
_LEVERS = ("m", "cm", "mm", "in", "ft")
_PULLS = (
    "n",
    "mn",
    "cn",
    "kn",
    "dan",
    "kgf",
    "kg",
    "kp",
    "gf",
    "g",
    "lbf",
    "lb",
    "lbs",
    "ozf",
    "oz",
)
_RUN_TOGETHER = {
    **{pull + lever: (pull, lever) for pull in _PULLS for lever in _LEVERS},
    **{lever + pull: (pull, lever) for pull in _PULLS[-5:] for lever in ("in", "ft")},
}
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_LOOKALIKES = str.maketrans(
    {"º": "°", "˚": "°", "″": '"', "”": '"', "“": '"', "’": "'", "∕": "/", "⁄": "/"}
    | dict.fromkeys("−–‐‑", "-")
    | dict.fromkeys("·⋅∙•×∗", "*")
    | dict.fromkeys("\u200b\ufeff\u200e\u200f", "")
)
_TERM = re.compile(r'([ *._-]*)(/ *)?([^\W\d_]+|[°%"])(?:\^?(-?[1-4])(?!\d))?')


def plain(text: str) -> str:
    """`text` with Unicode signs, powers, fractions and spaces in their keyboard forms."""
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+", lambda run: "^" + run[0].translate(_SUPERSCRIPTS), text)
    text = re.sub("(?=[¼-¾⅐-⅞])", " ", text)
    text = unicodedata.normalize("NFKC", text.translate(_LOOKALIKES)).translate(_LOOKALIKES)
    return " ".join(text.replace("**", "^").replace("''", '"').split())


def terms_of(unit: str) -> Terms | None:
    """The units in `unit` with their powers, or None if it is not a unit that we know."""
    text = re.sub(r"(?i)[ _](per|pro)[ _]", "/", plain(unit))
    text = re.sub(r"/ ?360 ?(°|deg\w*)", "/turn", text)
    text = re.sub(r"(?i)\b(lb|oz|kg)[ _-]f(orce)?\b", r"\1f", text)
    text = re.sub(r"(?i)^(cu|cubic)[ .]+(\w+)\.?$", r"\g<2>3", text)
    text = re.sub(r"[()\[\]]", "", text).strip(" .")
    powers: Counter[str] = Counter()
    position, sign = 0, 1
    while position < len(text):
        match = _TERM.match(text, position)
        names = _names_in(match[3]) if match else None
        if not match or not names or (position == 0 and match[1]):
            return None
        sign = -1 if match[2] else sign
        for name in names[:-1]:
            powers[name] += sign
        powers[names[-1]] += sign * int(match[4] or 1)
        position = match.end()
    return tuple(sorted(powers.items()))


def _names_in(word: str) -> tuple[str, ...] | None:
    if word.startswith("MN") or word == "mPa":  # case matters here, by a factor of 10⁹
        return None
    spellings = (word.lower(),) if word.lower() in _NAMES else _RUN_TOGETHER.get(word.lower())
    return spellings and tuple(_NAMES[each] for each in spellings)
