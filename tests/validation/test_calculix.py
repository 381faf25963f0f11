"""Our finite elements against CalculiX, which assembles, solves and recovers stress by itself."""

import os
import shutil

import pytest

from benchmarks.validation.calculix import flexure_figures


def test_the_real_flexure_agrees_with_calculix():
    if not shutil.which("ccx"):
        refuse = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        refuse("CalculiX is not installed (Debian: calculix-ccx)")
    figures = flexure_figures()
    assert figures["rate"][0] == pytest.approx(figures["rate"][1], rel=0.02)
    assert figures["peak"][0] == pytest.approx(figures["peak"][1], rel=0.05)
