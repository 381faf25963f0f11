"""The parallel case study of Saerens et al.: one spring against five."""

from collections.abc import Iterator

from benchmarks.figure import Comparison
from kb.catalog import open_catalog
from kb.design import entrant_for
from kb.parallel import study_parallel
from kb.request import resolve
from scaling import parallel

_B = -0.2528


def compare() -> Iterator[Comparison]:
    for subject, ours, published in (
        ("springs' mass", parallel.mass_ratio(5, _B, 2), 0.63),
        ("discs' mass", parallel.ring_disc_ratio(5, _B), 1.16),
        ("volume", parallel.ring_volume_ratio(5, _B), 0.92),
    ):
        name = f"Five coils for one, by the law: {subject}"
        yield Comparison(name, "ratio", float(ours), published, against="Saerens et al.")

    catalog = open_catalog()
    query = resolve({"force": 1021, "stroke": 54, "cycles": 1000, "safety_factor": 1})
    entrant = entrant_for(catalog, query, "helical-compression", {"arrangement": "ring"})
    one, *_, five = (s.design for s in study_parallel(catalog, entrant, query.requirement, 5).steps)
    for subject, ours, published in (
        ("springs' mass", five.spring_mass / one.spring_mass, 0.68),
        ("total mass", five.mass / one.mass, 0.74),
    ):
        name = f"Five coils for one, sized: {subject}"
        yield Comparison(name, "ratio", ours, published, against="Saerens et al., two stock parts")
