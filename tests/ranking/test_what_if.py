import csv
import math

import numpy as np
import pytest
from pytest import approx

from kb.firmness import firmness
from kb.maps import draw_map, plan_map
from kb.ranking import entrants, rank
from kb.ranking.rank import race
from kb.request import resolve
from kb.sweep import with_value
from tests.cli.running import record
from tests.support import seeded_catalog

STRAIGHT = ["helical-compression", "--force", 1021, "--stroke", 54]


def test_the_law_is_the_whole_sets_with_the_materials_exponent():
    rows = record("parallel", *STRAIGHT, "--material", "music-wire", "--up-to", 6)["rows"]
    b = -0.145  # Shigley
    assert [row["law"]["mass_ratio"] for row in rows] == approx(
        np.arange(1, 7) ** (2 * b / (b + 2))
    )
    assert [row["design"]["count"] for row in rows] == [1, 2, 3, 4, 5, 6]


def test_a_vendors_fit_can_set_the_exponent(tmp_path):
    flags = ["--law", "compression-alcomex", "--up-to", 5, "--out", tmp_path]
    study = record("parallel", *STRAIGHT, *flags)
    assert study["rows"][4]["law"]["mass_ratio"] == approx(0.628, abs=5e-4)
    with (tmp_path / "parallel.csv").open(encoding="utf-8-sig") as file:
        masses = [float(row["mass_kg"]) for row in csv.DictReader(file)]
    assert masses == approx([row["design"]["mass_kg"] for row in study["rows"]])
    assert masses[study["best_count_for_mass"] - 1] <= 1.01 * min(masses)


@pytest.mark.parametrize("arrangement", ["ring", "packed", "nested"])
def test_each_arrangement_has_designs(arrangement):
    rows = record("parallel", *STRAIGHT, "--set", f"arrangement={arrangement}", "--up-to", 3)[
        "rows"
    ]
    assert rows[2]["design"]["feasible"]
    assert rows[2]["design"]["parameters"]["arrangement"] == arrangement


def test_stacked_discs_gain_nothing_and_it_says_why():
    flags = ["--torque", 30, "--deflection", 12, "--max-diameter", 80, "--up-to", 3]
    study = record("parallel", "cantilever-flexure", *flags)
    assert [row["law"]["mass_ratio"] for row in study["rows"]] == [1, 1, 1]
    assert study["best_count_for_mass"] == 1
    assert any("gain nothing" in line for line in study["findings"])


def test_map_cells_agree_with_rank():
    ends = {"x_from": 10, "x_to": 60, "y_from": 4, "y_to": 24, "cells": 9}
    plan = plan_map({"max_diameter": 70, "max_length": 25}, ends)
    field = entrants(seeded_catalog(), plan.query)
    cells = draw_map(plan, field).cells
    assert len({cell.winner for cell in cells}) > 1
    for index in range(0, len(cells), 2):
        winner, cell = race(field, plan.requirement(index % 9, index // 9)).winner, cells[index]
        assert cell.winner == (winner.family if winner else None)
        if winner:
            assert cell.ranked[0][2] == approx(winner.mass, rel=0.02)


def test_a_map_holds_a_given_stiffness():
    plan = plan_map({"stiffness": 150}, {"x": "torque", "y": "life", "x_from": 3, "x_to": 30})
    assert plan.requirement(0, 0).stiffness == plan.requirement(19, 5).stiffness == approx(150)
    assert plan.requirement(19, 19).duty.cycles == approx(1e8)


def test_the_softest_bar_just_fits_its_cylinder(tmp_path):
    flags = ["--mode", "least-stiffness", "--family", "torsion-bar", "--x-from", 10, "--cells", 2]
    cell = record("map", *flags, "--y-from", 10, "--out", tmp_path)["cells"][0]
    diameter = (4 * 10e-6 / (math.pi * 10)) ** (1 / 3)
    room = ["--max-diameter", f"{diameter} m", "--max-length", f"{10 * diameter} m", "--torque", 10]
    for factor, status in ((1.001, 0), (0.95, 1)):
        stiffness = cell["stiffness_Nm_per_rad"] * factor
        record("rank", *room, "--family", "torsion-bar", "--stiffness", stiffness, status=status)
    assert {each.name for each in tmp_path.iterdir()} == {"map.csv", "map.html"}


def test_the_winner_wins_to_the_edge_of_its_range_and_not_beyond():
    families = ["torsion-bar", "cantilever-flexure"]
    query = resolve({"torque": 30, "deflection": 12, "max_length": 200, "family": families})
    ranking = rank(seeded_catalog(), query)
    ranges = {each.input: each for each in firmness(ranking)}
    assert list(ranges) == ["torque", "deflection", "max_length"]
    edge = ranges["max_length"].low

    def winner(length):
        changed = with_value(query.requirement, "max_length", length)
        return race(ranking.entrants, changed).winner.family

    assert (winner(edge.value), edge.ends) == ("torsion-bar", True)
    assert winner(edge.value / 1.05) == edge.then == "cantilever-flexure"
