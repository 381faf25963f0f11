"""A module or folder a family, found by its id."""

from functools import cache
from importlib import import_module
from pkgutil import iter_modules

from designers.errors import unknown_name
from designers.family import Family


def family_ids() -> list[str]:
    return sorted(module.name.replace("_", "-") for module in iter_modules(__path__))


@cache
def load_family(family_id: str) -> Family:
    if family_id not in family_ids():
        raise unknown_name("family", family_id, family_ids())
    family: Family = import_module(f"{__name__}.{family_id.replace('-', '_')}").FAMILY
    return family
