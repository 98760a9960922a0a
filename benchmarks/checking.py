"""Checking and loading a large dictionary."""

import shutil
from pathlib import Path

from benchmarks.common import Cost, Rows, median, segmented, ucg
from benchmarks.dictionaries import large_base


def full_size(folder: Path) -> Rows:
    return _measure(folder, 43_000, runs=3)


def tenfold(folder: Path) -> Rows:
    return _measure(folder, 430_000, runs=1)


def _measure(folder: Path, entries: int, runs: int) -> Rows:
    root = large_base(folder, entries)
    size = f"{entries:,} entries ({(root / 'dictn/dictn.txt').stat().st_size / 1e6:.1f} MB)"

    def cold() -> Cost:
        shutil.rmtree(folder / "cache", ignore_errors=True)
        return ucg("check", root)

    yield f"`ucg check`, {size}, no cache", str(median(cold, runs))
    yield "The same with the cache", str(median(lambda: ucg("check", root), runs))
    sentence = max(segmented()[:20], key=len)
    for name, text in ("segmented", sentence), ("raw", sentence.replace(" ", "")):
        cost = median(lambda text=text: ucg("parse", text, "--kbase", root), runs)
        yield f"`ucg parse`, one {name} sentence, with the cache", str(cost)
