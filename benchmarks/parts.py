"""Importing a part list and searching it, at a vendor's size and at ten times that."""

import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.figure import Figure, in_fresh_process, seconds
from kb.catalog import open_catalog
from kb.parts import find_parts, save_list
from kb.parts.reading import read_parts
from kb.request import resolve

VENDOR_FILE = Path(__file__).parents[2] / "shared" / "samples" / "gutekunst_compression.csv"
NEEDS = (
    {"force": 100, "stroke": 20},
    {"torque": 30, "deflection": 12},
    {"torque": 1, "deflection": 5, "by": "volume"},  # nearly every part serves, and none is pruned
)


def _copies(count: int) -> bytes:
    heading, *rows = VENDOR_FILE.read_bytes().splitlines()
    return b"\n".join([heading, *(b"%d-%s" % (copy, row) for copy in range(count) for row in rows)])


def _times(folder: Path, copies: int) -> np.ndarray:
    """Of the import, then of the slowest search."""
    source = ("list.csv", _copies(copies))
    empty = [open_catalog(folder / f"{copies}-{each}.sqlite") for each in range(4)]
    catalog = empty[0]
    imported = seconds(lambda: save_list(empty.pop(), read_parts(source, catalog.materials())), 3)
    requirements = [resolve(need).requirement for need in NEEDS]
    slowest = max(seconds(partial(find_parts, catalog, each)) for each in requirements)
    return np.array([imported, slowest])


def measure() -> Iterator[Figure]:
    """Nothing where the vendor's file, which is not ours to ship, is not beside the checkout."""
    if not VENDOR_FILE.exists():
        return
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        once, tenfold = _times(folder, 1), _times(folder, 10)
        command = ("-m", "springkb", "parts", "import", str(VENDOR_FILE))
        whole, _ = in_fresh_process(*command, "--db", str(folder / "new.sqlite"))
    yield Figure("parts import, 4,536 rows, whole command on a new database", whole, 3.0, "s")
    yield Figure("parts find, 4,536 rows, slowest of three needs", 1e3 * float(once[1]), 200, "ms")
    yield Figure("parts import, time at ten times the rows", tenfold[0] / once[0], 10, "×")
    yield Figure("parts find, time at ten times the rows", tenfold[1] / once[1], 10, "×")
