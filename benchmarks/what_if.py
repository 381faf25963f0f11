"""Parallel studies and maps."""

import random
from collections.abc import Iterator

from benchmarks.figure import Figure, in_fresh_process, seconds
from kb.catalog import open_catalog
from kb.design import entrant_for
from kb.maps import draw_map, plan_map
from kb.parallel import study_parallel
from kb.ranking import entrants
from kb.ranking.rank import race
from kb.request import resolve

_ROOM = {"max_diameter": "80mm", "max_length": "30mm"}
_RANGES = {"x_from": "0.3", "x_to": "300", "y_from": "1", "y_to": "90"}


def measure() -> Iterator[Figure]:
    catalog, query = open_catalog(), resolve({"torque": 30, "deflection": 12, "max_diameter": 100})
    studies = [
        (query, each) for each in entrants(catalog, query) if not each.why_not(query.requirement)
    ]
    straight = resolve({"force": 1021, "stroke": 54})
    studies.append((straight, entrant_for(catalog, straight, "helical-compression", {})))
    slowest = max(
        seconds(lambda q=asked, e=each: study_parallel(catalog, e, q.requirement, 20), 1)
        for asked, each in studies
    )
    yield Figure("Parallel study to N = 20, slowest family", slowest, 1, "s")

    flags = [f"--{name.replace('_', '-')}={value}" for name, value in (_ROOM | _RANGES).items()]
    command = ("-m", "springkb", "map", *flags, "--json", "--cells")
    elapsed, memory = in_fresh_process(*command, "40")
    yield Figure("40 × 40 map, whole command", elapsed, 15, "s")
    yield Figure("40 × 40 map, memory", memory, 500, "MB")
    larger, _ = in_fresh_process(*command, "160x100")
    yield Figure("Map of ten times the cells, time ratio", larger / elapsed, 10, "×")

    plan = plan_map(_ROOM, {**_RANGES, "cells": 40})
    field = entrants(catalog, plan.query)
    cells = draw_map(plan, field).cells
    differing = 0
    for index in random.Random(1).sample(range(len(cells)), 200):
        winner = race(field, plan.requirement(index % 40, index // 40)).winner
        differing += cells[index].winner != (winner.family if winner else None)
    yield Figure("Map cells whose winner differs from `rank`'s, of 200", differing, 0, "cells")
