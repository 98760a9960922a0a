"""Runs the benchmarks that are named, or all, and prints a Markdown table."""

import os
import platform
import sys
import tempfile
from pathlib import Path

from benchmarks import checking, editing, explaining, parsing, peer
from benchmarks.common import NANGE

BENCHMARKS = {
    "peer": peer.run,
    "parse": parsing.exhaustive,
    "strategies": parsing.strategies,
    "text": parsing.running_text,
    "batch": parsing.batch,
    "explain": explaining.run,
    "check": checking.full_size,
    "tenfold": checking.tenfold,
    "edit": editing.latency,
    "growth": editing.growth,
}


def main(names: list[str]) -> int:
    if unknown := [name for name in names if name not in BENCHMARKS]:
        print(f"No benchmark {unknown[0]}. Choose from {', '.join(BENCHMARKS)}.", file=sys.stderr)
        return 2
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed copy has its bytecode
    print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    print("| Benchmark | Work | Result |\n|---|---|---|")
    for name in names or BENCHMARKS:
        if name != "peer" and not NANGE.is_dir():
            print(f"| {name} | | skipped: the NanGe data is not in ../shared/data/nange |")
            continue
        with tempfile.TemporaryDirectory() as folder:
            os.environ["UCG_CACHE_DIR"] = str(Path(folder, "cache"))
            for work, result in BENCHMARKS[name](Path(folder)):
                print(f"| {name} | {work} | {result} |", flush=True)
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
