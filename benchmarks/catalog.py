"""What the catalog adds to every ranking."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.figure import Figure, seconds
from kb.catalog import open_catalog
from kb.ranking import entrants
from kb.request import resolve


def measure() -> Iterator[Figure]:
    query = resolve({"torque": 30, "deflection": 12})
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "kb.sqlite"
        taken = seconds(lambda: entrants(open_catalog(path), query), repeats=21)
    yield Figure("Open a ready catalog and read it for a ranking", 1e3 * taken, 15, "ms")
