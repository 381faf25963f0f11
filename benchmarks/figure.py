"""What a benchmark reports, and the two ways of measuring."""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass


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
    """Wall seconds and peak MB of `python ARGUMENTS`, which must succeed."""
    start = time.perf_counter()
    process = subprocess.Popen([sys.executable, *arguments], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    elapsed = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise RuntimeError(f"{arguments} exited with {process.returncode}")
    return elapsed, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
