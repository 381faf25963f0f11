"""What a benchmark reports, and the two ways of measuring."""

import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

import psutil


@dataclass(frozen=True)
class Figure:
    name: str
    value: float
    target: float
    unit: str
    at_least: bool = False  # the target is a floor, not a ceiling

    @property
    def met(self) -> bool:
        return self.value >= self.target if self.at_least else self.value <= self.target


@dataclass(frozen=True)
class Comparison:
    """One row of the validation table, all in `unit`."""

    subject: str
    unit: str
    ours: float
    published: float | None = None
    outside: float | None = None  # an outside solver, or a method that shares no code
    against: str = ""  # whose figure it is


def seconds(work: Callable[[], object], repeats: int = 5) -> float:
    """Median wall time in this process, after one run to warm it."""
    work()
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def in_fresh_process(*arguments: str) -> tuple[float, float]:
    """Wall seconds and peak MB of `python ARGUMENTS`, which must succeed.

    Memory is sampled, and summed over its workers: the kernel's own peak would count this
    process's pages, and only the largest worker.
    """
    start, peak = time.perf_counter(), 0
    process = psutil.Popen([sys.executable, *arguments], stdout=subprocess.DEVNULL)
    while process.poll() is None:
        with suppress(psutil.Error):  # one has just ended
            family = (process, *process.children(recursive=True))
            peak = max(peak, sum(each.memory_info().rss for each in family))
        time.sleep(0.02)
    if process.returncode:
        raise RuntimeError(f"{arguments} exited with {process.returncode}")
    return time.perf_counter() - start, peak / 1e6
