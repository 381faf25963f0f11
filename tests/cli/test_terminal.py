"""Tables on a narrow terminal."""

import pytest

from tests.cli.running import run

CURVE = ("rank", "--polynomial", "0.5,0.05,0.012", "--deflection", "12", "--max-diameter", "100")
NESTED = (
    "parallel", "helical-compression", "--force", "1021", "--stroke", "54", "--up-to", "2",
    "--set", "arrangement=nested",
)  # fmt: skip
BAR = ("design", "torsion-bar", "--torque", "30", "--deflection", "12", "--units", "us")


@pytest.mark.parametrize("command", [CURVE, NESTED, BAR, ("catalog", "list", "materials")])
@pytest.mark.parametrize("width", [60, 80])
def test_no_word_or_figure_is_broken_or_cut_off(command, width, monkeypatch):
    def words(columns):
        monkeypatch.setenv("COLUMNS", str(columns))
        text = run(*command).stdout
        assert max(map(len, text.splitlines())) <= columns
        return set(text.replace("─", " ").split())

    assert words(width) == words(400)


def test_every_family_says_alike_that_the_angle_is_past_it():
    text = run("rank", "--torque", "80", "--deflection", "53", "--max-diameter", "100").stdout
    for family in ("helical-compression", "spoked-hinged", "cantilever-flexure", "leaf-cam"):
        assert any(family in line and "It works to about" in line for line in text.splitlines())
