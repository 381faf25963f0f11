"""Where the database, the seed files and the migrations are."""

import os
from pathlib import Path

from platformdirs import user_data_path

_PACKAGE = Path(__file__).resolve().parents[1]


def bundled(folder: str) -> Path:
    """A folder that is inside the package in a wheel, and beside it in a checkout."""
    in_wheel = _PACKAGE / "_bundled" / folder
    return in_wheel if in_wheel.is_dir() else _PACKAGE.parent / folder


def database_path(path: Path | str | None = None) -> Path:
    chosen = path or os.environ.get("SPRINGKB_DB")
    if not chosen:
        return user_data_path("springkb", appauthor=False) / "springkb.sqlite"
    return Path(os.path.expanduser(chosen)).absolute()  # noqa: PTH111  # Path's raises on ~nobody
