"""Which type of spring a list holds."""

import re

from designers.errors import InputError, unknown_name
from kb.parts.kinds import KINDS, PartKind
from kb.parts.vocabulary import recognise, squashed
from kb.tables import Table

TYPES = {each.name: each for each in KINDS.values()}
# In order: "spiral torsion spring" is a spiral.
_OURS = {
    "spiral": r"spiral|clock spring",
    "torsion": r"torsion(?! bar)|schenkelfeder|drehfeder",
    "compression": r"compression|druckfeder|die spring",
}
_OTHERS = {
    "extension": r"\b(ex)?tension(?! strength)\b|zugfeder",
    "disc": r"\bdis[ck] spring|^dis[ck]$|belleville|tellerfeder",
    "wave": r"\bwave\b|well(en)?feder",
    "gas": r"\bgas (spring|strut)|^gas$|gas(druck)?feder",
    "constant-force": r"constant (force|torque)|rollfeder|triebfeder|power spring",
    "leaf": r"\bleaf\b|blattfeder",
    "conical": r"conical|kegel(stumpf)?feder",
}
_TELLING_HEADINGS = {
    "extension": r"initial(tension|force|load)|(innere)?vorspann(kraft|ung)|f0$"
    r"|.*(hook|loop|extendedlength)|osen",
    "disc": r"(coneheight|h0$)",
}


def spring_type(table: Table, chosen: str | None) -> tuple[PartKind, str]:
    """The type, and how it is known. A type that we lack is refused by name."""
    stated = _in_type_column(table)
    headings = [squashed(name) for each in table.columns for name, _ in each.readings]
    for name, pattern in _TELLING_HEADINGS.items():
        if any(re.match(pattern, heading) for heading in headings) and not chosen:
            stated.add(name)
    if chosen:
        if not (given := _named_in(chosen)):
            raise unknown_name("type", chosen, TYPES)
        stated.add(given)
    if stated:
        return _only(table, stated), "as given" if chosen else "from its columns"
    title = _named_in(" ".join(table.titles)) or _named_in(table.name)
    if title and title not in TYPES:
        _only(table, {title})
    by_columns = _by_columns(table)
    if by_columns or title:
        return TYPES[by_columns or str(title)], f"from its {'columns' if by_columns else 'title'}"
    raise InputError(
        "type", f"{table.name!r} does not show its type of spring. Give --type: {', '.join(TYPES)}."
    )


def _named_in(text: str) -> str | None:
    words = re.sub(r"[\W_]+", " ", text.lower()).strip()
    named = [name for name, pattern in (_OTHERS | _OURS).items() if re.search(pattern, words)]
    if "extension" in named and len(named) > 1:  # a maker's name for its whole range
        return None
    return next(iter(named), None)


def _in_type_column(table: Table) -> set[str]:
    spring = TYPES["compression"]
    named = set()
    for column in table.columns:
        quantity = recognise(column.heading, spring)
        if quantity and quantity.name == "type":
            named |= {_named_in(text) for text in set(table.texts(column))}
    return {name for name in named if name}


def _only(table: Table, names: set[str]) -> PartKind:
    if lacking := sorted(names - TYPES.keys()):
        raise InputError(
            "type",
            f"{table.name!r} holds {' and '.join(lacking)} springs, which springkb does not model. "
            f"It imports {', '.join(TYPES)} springs; if these are such, say so with --type.",
        )
    if len(names) > 1:
        raise InputError(
            "type",
            f"{table.name!r} is said to hold {' and '.join(sorted(names))} springs. "
            "Import one type at a time.",
        )
    return TYPES[names.pop()]


def _by_columns(table: Table) -> str | None:
    def found(name: str) -> set[str]:
        readings = (reading for each in table.columns for reading, _ in each.readings)
        return {each.name for reading in readings if (each := recognise(reading, TYPES[name]))}

    def has_unit(*kinds: str) -> bool:
        columns = [each for each in table.columns if table.holds_numbers(each)]
        return any(table.unit(each, kind) for each in columns for kind in kinds)  # type: ignore[arg-type]

    if {"thickness", "width"} <= found("spiral"):
        return "spiral"
    if has_unit("linear_stiffness"):
        return "compression"
    headings = " ".join(each.heading.lower() for each in table.columns)
    if has_unit("stiffness") or re.search(r"torque|moment|\bleg|schenkel|\bmn\b", headings):
        return "torsion"
    if re.search(r"free.?l|\bl_?0|solid|ungespannt|\bfn\b", headings):
        return "compression"
    return None
