"""The examples, and every command and Python block in the docs, run as written."""

import re
import shlex
import shutil

import pytest

from tests.cli.running import run
from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
SCRIPTS = sorted((ROOT / "examples").glob("*.sh"))


def blocks(path, language):
    text = path.read_text(encoding="utf-8")
    if path.suffix == ".sh":
        return [text] if language == "sh" else []
    fenced = re.findall(r"^```(\w*)\n(.*?)^```", text, re.MULTILINE | re.DOTALL)
    return [body for kind, body in fenced if (kind == "python") == (language == "python")]


def commands(path):
    lines = "\n".join(blocks(path, "sh")).replace("\\\n", " ").splitlines()
    return [line for line in lines if line.startswith("springkb ") and line.split()[1] != "app"]


def named(paths):
    return [pytest.param(each, id=each.name) for each in paths]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("SPRINGKB_DB", str(tmp_path / "db.sqlite"))
    return tmp_path


@pytest.mark.parametrize("path", named(filter(commands, [*SCRIPTS, *PAGES])))
def test_commands(path, folder):
    for line in commands(path):
        words = shlex.split(line, comments=True)[1:]
        arguments, target = (words[:-2], words[-1]) if ">" in words else (words, None)
        result = run(*arguments)
        assert result.exit_code == int("# exits 1" in line), f"{line}\n{result.output}"
        if target:
            (folder / target).write_bytes(result.stdout_bytes)


@pytest.mark.parametrize("path", named(each for each in PAGES if blocks(each, "python")))
def test_python_blocks(path, folder):
    names = {}
    for block in blocks(path, "python"):
        exec(block, names)
    assert names.keys() - {"__builtins__"}


@pytest.mark.parametrize("path", named(PAGES))
def test_links_lead_somewhere(path):
    for link in re.findall(r"\]\((?!https?:)([^)#]+)", path.read_text(encoding="utf-8")):
        assert (path.parent / link).exists(), link
