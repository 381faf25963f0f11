"""Writing results: JSON text, and folders that are never left half-written."""

import json
import tempfile
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from designers.errors import InputError


def json_text(record: Any) -> str:
    # `default` sees only NumPy scalars; a NaN is a fault, and must not pass as a number.
    return json.dumps(record, indent=2, allow_nan=False, default=lambda number: number.item())


def write_files(folder: Path, files: Mapping[str, bytes], obsolete: Iterable[str] = ()) -> None:
    """Put `files` in `folder`, all or none, then remove the `obsolete` ones."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for name in files:
            if (folder / name).is_dir():
                raise InputError("out", f"{str(folder / name)!r} is a folder. Move it away.")
        with tempfile.TemporaryDirectory(dir=folder, prefix=".springkb-") as staging:
            for name, content in files.items():
                (Path(staging) / name).write_bytes(content)
            for name in files:
                (Path(staging) / name).replace(folder / name)
        for name in obsolete:
            (folder / name).unlink(missing_ok=True)
    except OSError as error:
        raise InputError(
            "out", f"cannot write to {str(folder)!r}: {error.strerror}. Choose another folder."
        ) from error
