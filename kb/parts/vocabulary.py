"""What vendors call each column, in English, in German and by its standard symbol."""

# ruff: noqa: E501

import re
import unicodedata
from dataclasses import dataclass

from kb.parts.kinds import PartKind
from kb.units import KIND_OF_UNIT, Kind, unit_factor


@dataclass(frozen=True)
class Quantity:
    name: str
    measure: str  # a kind of unit; or text; or load, travel or rate, which go by the spring's type
    symbols: str  # separated by spaces
    names: str  # a pattern for the heading in lower case, without spaces, marks or accents
    types: str = "compression torsion spiral"

    def kind(self, spring: PartKind) -> Kind | None:
        """None for text."""
        kinds = (KIND_OF_UNIT[unit] for unit in spring.units)
        by_type: dict[str, Kind | None] = dict(zip(("load", "travel", "rate"), kinds, strict=True))
        return (by_type | {"text": None}).get(self.measure, self.measure)  # type: ignore[arg-type]


_DIA = "(dia|diam|diameter|durchmesser|dm)"
_MAX = "(max|maximum|maximal(e|er|es)?|maxim|rated|sugg(ested)?max(imum)?|allowable|grosste[rs]?|hochst|zulassige[rs]?)"
_LOAD = "(load|force|torque|moment|(feder)?kraft|(dreh|feder)moment|last|belastung)"
_TRAVEL = "(defl|deflection|travel|stroke|angle|(feder)?weg|(dreh)?winkel|hub)"
_COILS = "(coils?|turns|windungen|windungs?(an)?zahl|wdg)"
_COUNT = "((number|no|nr)(of)?|anzahl(der)?)?"
_NUMBER = "(no|nr|num|number|nummer|id|code)"
_COIL = "(coil|spring|windungs|feder)?"
_WIRE = "compression torsion"

# fmt: off
_ALL = (
    Quantity("part_number", "text", "PN SKU MPN Ref",
             f"(part|item|article|artikel|art|stock|catalog(ue)?|cat|order|bestell|teile?|sach|product|model){_NUMBER}?"
             "|reference|nummer"),
    Quantity("material", "text", "Mat Matl", "material(type|grade)?|wirematerial|werkstoff(nr|nummer)?"),
    Quantity("type", "text", "", "(spring|product)?type|kind|category|typ|feder(art|typ)"),
    Quantity("wire_diameter", "length", "d WD",
             f"wire({_DIA}|size|thickness)?|{_DIA}(of)?wire|draht({_DIA}|starke|dicke)?", _WIRE),
    Quantity("thickness", "length", "t h", "(strip|material)?thickness|(band|material)?(dicke|starke)", "spiral"),
    Quantity("width", "length", "b w W", "(strip|material)?width|(band)?breite", "spiral"),
    Quantity("mean_diameter", "length", "D Dm", f"(mean|mittlerer|mittl){_COIL}{_DIA}|windungs{_DIA}", _WIRE),
    Quantity("outer_diameter", "length", "De Da Do Du Dy OD",
             f"(outer|outside|external|aussen|ausserer|aeusserer){_COIL}{_DIA}|{_DIA}(outside|aussen)"),
    Quantity("inner_diameter", "length", "Di ID",
             f"(inner|inside|internal|innen|innerer){_COIL}{_DIA}|{_DIA}(inside|innen)"),
    Quantity("arbor_diameter", "length", "", f"(arbor|shaft|wellen|dorn)({_DIA}|size)?", "spiral"),
    Quantity("outer_radius", "length", "Ro Ra Re", "(outer|outside|aussen)radius", "spiral"),
    Quantity("inner_radius", "length", "Ri", "(inner|inside|innen)radius", "spiral"),
    Quantity("active_coils", "number", "n Na nv if",
             f"{_COUNT}(active|effective|working|federnden?|wirksamen?){_COILS}|{_COILS}active"),
    Quantity("total_coils", "number", "nt ig",
             f"(total|gesamt(zahl(der)?)?){_COUNT}{_COILS}|{_COUNT}(total{_COILS}|{_COILS}(total|gesamt))"),
    Quantity("coils", "number", "N", f"{_COUNT}{_COILS}"),
    Quantity("free_length", "length", "L0 Lo Lf FL L",
             "(free|overall|unloaded|uncompressed)?(length|lgth|lg|height)|lengthfree"
             "|(ungespannte|freie|unbelastete)?(feder)?la?e?nge", "compression"),
    Quantity("free_length", "length", "Lk Lk0 L0", "(body|coil|spring)length|(feder)?korperlange", "torsion"),
    Quantity("shortest_length", "length", "Ln",
             "(min|minimum|shortest|loaded|compressed)(working|loaded)?length|length(at)?max(imum)?load"
             "|compressedlength(at)?max(imum)?load|kleinste(zulassige)?(feder|pruf)?lange", "compression"),
    Quantity("solid_length", "length", "Lc LBl Ls", "(approx)?(solid|block)(length|height|lange)", "compression"),
    Quantity("buckling_length", "length", "Lk", "bucklinglength|knicklange", "compression"),
    Quantity("leg_length", "length", "Ls", "leglength|schenkellange", "torsion"),
    Quantity("strip_length", "length", "L", "(strip|active|developed)?length|(band|gestreckte)?lange", "spiral"),
    Quantity("rate", "rate", "R k K c RM RMR",
             "(spring|torque|torsional)?(rate|constant|stiffness)|feder(moment)?(rate|konstante)|steifigkeit"),
    Quantity("rated_load", "load", "Fn F Fmax P Pmax", f"{_MAX}?(static)?{_LOAD}({_MAX})?", "compression"),
    Quantity("rated_load", "load", "Mn M Mmax T Tmax", f"{_MAX}?(static)?{_LOAD}({_MAX})?", "torsion spiral"),
    Quantity("rated_travel", "travel", "sn fn smax", f"{_MAX}?{_TRAVEL}({_MAX})?", "compression"),
    Quantity("rated_travel", "travel", "αn α φ φn θ", f"{_MAX}?{_TRAVEL}(angle)?({_MAX})?", "torsion spiral"),
    Quantity("dynamic_load", "load", "Fndyn Fdyn Mndyn Mdyn", f"{_MAX}?dynami(c|sche[sr]?){_LOAD}"),
    Quantity("dynamic_stroke", "travel", "shdyn sh αh αhdyn", f"{_MAX}?dynami(c|sche[sr]?){_TRAVEL}"),
    Quantity("mass", "mass", "m Gew Wt", "(unit|piece|stuck)?(mass|weight|gewicht|masse)(each|perpiece)?"),
)
# fmt: on
_SYMBOLS = {symbol for each in _ALL for symbol in each.symbols.split()}


def quantities(spring: PartKind) -> dict[str, Quantity]:
    return {each.name: each for each in _ALL if spring.name in each.types}


def squashed(text: str) -> str:
    text = re.sub("[øØ⌀∅]", "dia", text).replace("#", "no").casefold()
    return "".join(c for c in unicodedata.normalize("NFKD", text) if c.isalnum())


def recognise(name: str, spring: PartKind, unit: str = "") -> Quantity | None:
    """The quantity that a heading names, once its unit is off. Case counts in a single letter."""
    known = quantities(spring).values()
    symbol = re.sub(r"[ ._'’]", "", name)
    words = [word for word in re.split(r"[ ,:()\[\]]+", name) if word]
    # A name may have its symbol before or after it: "Wire diameter d".
    names = [name] + [
        " ".join(rest)
        for end, rest in ((words[:1], words[1:]), (words[-1:], words[:-1]))
        if _SYMBOLS.intersection(end) or any(len(word) == 1 and word.isalpha() for word in end)
    ]
    matches = (
        [each for each in known if symbol in each.symbols.split()],
        [e for e in known if len(symbol) > 1 and symbol.lower() in e.symbols.lower().split()],
        *([e for e in known if re.fullmatch(e.names, squashed(text))] for text in names),
    )
    found = [each for some in matches for each in some]
    # "fn" is a travel, but in a list that is all in lower case it may be the force.
    suited = [each for each in found if unit and unit_factor(unit, each.kind(spring) or "number")]
    return next(iter(suited or found), None)
