"""What many tests need."""

from functools import cache
from pathlib import Path

import pytest

from designers.family import Problem
from kb.catalog import open_catalog

ROOT = Path(__file__).parents[1]


@cache
def seeded_catalog():
    return open_catalog()


def material(material_id):
    return next(each for each in seeded_catalog().materials() if each.id == material_id)


def problem_for(family, requirement, materials=(), **pins):
    catalog = seeded_catalog()
    usable = tuple(
        each
        for each in catalog.materials()
        if each.forms & family.forms and (not materials or each.id in materials)
    )
    return Problem(requirement, usable, catalog.hardware(), pins)


def sample(name):
    """Other people's data, kept beside the checkout and never in it."""
    path = ROOT.parent / "shared" / "samples" / name
    if not path.exists():
        pytest.skip(f"the third-party sample {name} is not beside this checkout")
    return path
