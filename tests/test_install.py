"""Installed outside the checkout, from a wheel and from a git URL, the commands work."""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest
from uv import find_uv_bin

from tests.dashboard.browsing import fetch, serving
from tests.support import ROOT

PAGE = """
from pathlib import Path
from streamlit.testing.v1 import AppTest
import springkb

page = AppTest.from_file(str(Path(springkb.__file__).parent / "dashboard/entry/app.py"))
print(springkb.__file__, page.run(timeout=120).success[0].value)
"""


def call(*command, **settings):
    done = subprocess.run(command, capture_output=True, text=True, check=False, **settings)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_installed_copy_ranks_and_serves(source, tmp_path):
    uv, home = find_uv_bin(), tmp_path / "env"
    if source == "wheel":
        call(uv, "build", "--wheel", "--out-dir", tmp_path, ROOT)
        (package,) = tmp_path.glob("*.whl")
    elif shutil.which("git") and (ROOT / ".git").exists():
        package = f"git+{ROOT.as_uri()}"
    else:
        pytest.skip("this copy is not a git checkout")
    call(uv, "venv", "--python", sys.executable, home)
    scripts = home / ("Scripts" if os.name == "nt" else "bin")
    python = scripts / "python"
    call(uv, "pip", "install", "--python", python, "--no-deps", package, cwd=tmp_path)
    # Only the dependencies are borrowed: a folder named in a .pth file has its own ones ignored,
    # so the editable checkout stays out of sight.
    packages = call(python, "-c", "import sysconfig; print(sysconfig.get_path('purelib'))").strip()
    (Path(packages) / "borrowed.pth").write_text(sysconfig.get_path("purelib"))

    outside = {"cwd": tmp_path, "env": {**os.environ, "SPRINGKB_DB": str(tmp_path / "db.sqlite")}}
    printed = call(
        scripts / "springkb", "rank", "--torque=30", "--deflection=12", "--json", **outside
    )
    assert json.loads(printed)["candidates"][0]["feasible"]
    location, verdict = call(python, "-c", PAGE, **outside).split(maxsplit=1)
    assert Path(location).is_relative_to(home)
    assert "is the lightest that fits" in verdict
    with serving(tmp_path, [scripts / "springkb"]) as url:
        assert "<title>" in fetch(url)
