"""The validation table. `python -m benchmarks.validation saerens` runs only that source."""

import os
import sys
import tempfile
from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules


def _cell(value: float | None) -> str:
    return "" if value is None else f"{value:.4g}" if abs(value) < 1e4 else f"{value:.0f}"


def main(chosen: list[str]) -> None:
    areas = [each.name for each in iter_modules([str(Path(__file__).parent)])]
    print("| Subject | Unit | Ours | Published | Outside solver or method | Against |")
    print("|---|---|--:|--:|--:|---|")
    with tempfile.TemporaryDirectory() as folder:
        os.environ["SPRINGKB_DB"] = str(Path(folder) / "springkb.sqlite")
        for area in chosen or [each for each in areas if not each.startswith("_")]:
            for each in getattr(import_module(f"{__package__}.{area}"), "compare", tuple)():
                figures = " | ".join(map(_cell, (each.ours, each.published, each.outside)))
                print(f"| {each.subject} | {each.unit} | {figures} | {each.against} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
