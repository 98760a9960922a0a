"""Data and clocks for the benchmarks."""

import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from itertools import count
from pathlib import Path
from typing import NamedTuple

import psutil

NANGE = Path(__file__).resolve().parents[2] / "shared" / "data" / "nange"

Rows = Iterator[tuple[str, str]]


class Cost(NamedTuple):
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


def segmented() -> list[str]:
    return (NANGE / "segmented.txt").read_text(encoding="utf-8").splitlines()


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def megabytes(pid: int) -> float:
    """The resident memory of a process and its children."""
    try:
        process = psutil.Process(pid)
        return float(sum(p.memory_info().rss for p in (process, *process.children(True))) / 1e6)
    except psutil.Error:
        return 0


def ucg(*arguments: object) -> Cost:
    """The wall time of a command, start-up included, and its peak memory, sampled every 100 ms."""
    command = [sys.executable, "-m", "ucg_lang", *map(str, arguments)]
    start, peak = time.perf_counter(), 0.0
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        for turn in count():
            if process.poll() is not None:
                break
            if turn % 20 == 0:
                peak = max(peak, megabytes(process.pid))
            time.sleep(0.005)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    return Cost(time.perf_counter() - start, peak)


def median(work: Callable[[], Cost], runs: int = 3) -> Cost:
    return sorted(work() for _ in range(runs))[runs // 2]


def percentiles(times: Sequence[float]) -> str:
    p95 = statistics.quantiles(times, n=20)[-1]
    return f"median {statistics.median(times) * 1000:.0f} ms, 95th percentile {p95 * 1000:.0f} ms"
