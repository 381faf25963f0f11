"""How soon the dashboard answers, in a real browser."""

import shutil
import statistics
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import sync_playwright

from benchmarks.figure import Figure
from tests.dashboard.browsing import serving, settle

# The requirement, the verdict and the table are sent together, once the ranking is done.
_SHOWN = """words => document.querySelector('[data-testid="stMain"]').textContent.includes(words)"""


def measure() -> Iterator[Figure]:
    """Nothing where Chromium is not on the PATH."""
    if not (program := shutil.which("chromium")):
        return
    with (
        tempfile.TemporaryDirectory() as folder,
        serving(Path(folder)) as url,
        sync_playwright() as playwright,
    ):
        quiet = ["--disable-background-networking", "--disable-component-update"]
        page = playwright.chromium.launch(executable_path=program, args=quiet).new_page()
        page.goto(url)
        times = []
        for torque in range(21, 28):
            box = settle(page).get_by_role("textbox", name="Torque", exact=True)
            box.fill(str(torque))
            start = time.perf_counter()
            box.press("Enter")
            page.wait_for_function(_SHOWN, arg=f"{torque} N·m at")
            times.append(time.perf_counter() - start)
    yield Figure(
        "Dashboard: from a changed input to its ranking", statistics.median(times), 0.5, "s"
    )
