import shutil

import pytest

from kb.catalog import open_catalog
from tests.support import seeded_catalog


@pytest.fixture
def catalog(tmp_path):
    """One of its own, with no parts."""
    return open_catalog(shutil.copy(seeded_catalog().path, tmp_path / "kb.sqlite"))
