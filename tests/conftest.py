import os

# Test workers already fill the cores.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def private_setting(tmp_path_factory):
    """No test may touch the user's own database, or depend on the terminal's width."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SPRINGKB_DB", str(tmp_path_factory.mktemp("db") / "springkb.sqlite"))
        patch.setenv("COLUMNS", "160")
        yield
