"""How often `ucg explain` names a constraint that was broken on purpose."""

import random
import time
from pathlib import Path

import ucg_lang
from benchmarks.common import NANGE, Rows, percentiles, segmented
from tests.engine.breakage import breakages, names


def run(folder: Path) -> Rows:
    grammar = ucg_lang.load(NANGE / "kbase").workspace.grammar()
    ranks, times = [], []
    for seed in 11, 12, 13:
        for sentence, parser, place in breakages(grammar, segmented(), random.Random(seed)):
            start = time.perf_counter()
            failures = parser.explain(sentence).failures
            times.append(time.perf_counter() - start)
            ranks.append([names(failure, place) for failure in failures[:3]])
    first, three = sum(any(each[:1]) for each in ranks), sum(map(any, ranks))
    shares = f"first {first / len(ranks):.0%}, among the first three {three / len(ranks):.0%}"
    yield f"{len(ranks)} broken constraints", shares
    yield "Time for one explanation", percentiles(times)
