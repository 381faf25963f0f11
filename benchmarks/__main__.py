"""Every figure beside its target. `python -m benchmarks ranking maps` runs only those areas."""

import compileall
import os
import platform
import sys
import tempfile
from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules


def main(chosen: list[str]) -> None:
    areas = [each.name for each in iter_modules([str(Path(__file__).parent)]) if not each.ispkg]
    for package in ("springkb", "kb", "designers", "scaling"):  # as an installer leaves them
        compileall.compile_dir(Path(__file__).parents[1] / package, quiet=1)
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores\n")
    print("| Figure | Measured | Target | Met |\n|---|--:|--:|---|")
    with tempfile.TemporaryDirectory() as folder:
        os.environ["SPRINGKB_DB"] = str(Path(folder) / "springkb.sqlite")
        for area in chosen or [each for each in areas if not each.startswith("_")]:
            for each in getattr(import_module(f"benchmarks.{area}"), "measure", tuple)():
                target = f"{'≥' if each.at_least else '≤'} {each.target:g} {each.unit}"
                met = "yes" if each.met else "**no**"
                print(
                    f"| {each.name} | {each.value:.3g} {each.unit} | {target} | {met} |", flush=True
                )


if __name__ == "__main__":
    main(sys.argv[1:])
