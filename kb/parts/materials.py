"""The catalog's material for a vendor's name for one."""

import re
from collections.abc import Mapping

import numpy as np

from designers.material import Form, Material
from kb.parts.parts import Parts
from scaling.arrays import Array

_STAINLESS = (
    r"stainless|edelstahl|rostfrei|inox|niro|1[.,]4310?\b|10270-3|x10crni"
    r"|\b(aisi|sus|ss)? ?30[124]\b|\b(sst?|v2a|18-8|a313)\b"
)
_STEEL = r"10270-1|1[.,]12(00)?\b|17223|spring steel|federstahl|^(carbon )?steel$|^stahl$|^(sh|dh)$"
# Grades that are not as strong, or not as stiff, as their stand-in would be.
_NO_STAND_IN = r"316|1[.,]4(401|571|568)|17-7|hard.?drawn|\b(sl|sm|dm)\b"
_STAND_INS: dict[Form, dict[str, str]] = {
    "wire": {
        "en10270-1-sh": _STEEL,
        "en10270-3-1.4310": _STAINLESS,
        "music-wire": r"music|piano|a ?228|\b(mw|swp(-?[ab])?)\b",
        "chrome-silicon": r"chrome?.?silicon|sicr|crsi|a ?401",
    },
    "strip": {
        "60si2mn": _STEEL + r"|\bck? ?(67|75|85|100)s?\b|10[79][45]",
        "17-4ph-h900": _STAINLESS,
    },
}


def stand_in(text: str, form: Form, materials: Mapping[str, Material]) -> str:
    """The id of the material by that id or name, or of the nearest in kind; else empty."""
    name = " ".join(text.casefold().split())
    for each in materials.values():
        if name in (each.id.casefold(), each.name.casefold()):
            return each.id
    if re.search(_NO_STAND_IN, name):
        return ""
    found = [id for id, pattern in _STAND_INS[form].items() if re.search(pattern, name)]
    return next((id for id in reversed(found) if id in materials), "")


def usual_materials(form: Form, materials: Mapping[str, Material]) -> list[Material]:
    """What a part that names no material is made of: spring steel, or else stainless."""
    return [materials[id] for id in list(_STAND_INS[form])[:2] if id in materials]


def property_of(parts: Parts, materials: Mapping[str, Material], name: str) -> Array:
    values = {id: getattr(each, name) for id, each in materials.items()}
    return np.array([values.get(id, np.nan) for id in parts["material_id"]])
