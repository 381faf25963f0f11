import json
import shutil

import pytest
from typer.testing import CliRunner

from kb.catalog import open_catalog
from tests.support import seeded_catalog


@pytest.fixture
def catalog(tmp_path):
    """A fresh catalog that the test may spoil."""
    return open_catalog(shutil.copy(seeded_catalog().path, tmp_path / "kb.sqlite"))


@pytest.fixture
def run(catalog):
    """Runs a command on that catalog, and returns its JSON or else all that it printed."""
    from springkb.cli import app

    def invoke(*arguments, status=0):
        result = CliRunner().invoke(app, [*map(str, arguments), "--db", str(catalog.path)])
        assert result.exit_code == status, (result.output, result.exception)
        return json.loads(result.stdout) if "--json" in arguments else result.output

    return invoke
