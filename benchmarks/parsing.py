"""Parsing with the NanGe knowledge base."""

import json
import statistics
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import ucg_lang
from benchmarks.common import NANGE, Rows, median, seconds, segmented, ucg
from ucg_parser.settings import STRATEGIES


def _loaded(sentences: Sequence[str]) -> ucg_lang.KnowledgeBase:
    """With the sentences' entries read, but no constraint yet compiled to code."""
    base = ucg_lang.load(NANGE / "kbase")
    grammar = base.workspace.grammar()
    for word in {word for sentence in sentences for word in sentence.split()}:
        grammar.core.get(word)
        grammar.extended.get(word)
    return base


def _time(sentences: Sequence[str], **options: Any) -> tuple[float, int]:
    """The median of three runs, each on a fresh load, and how many sentences had a whole tree."""
    whole: list[bool] = []

    def run() -> float:
        base = _loaded(sentences)
        whole.clear()
        return seconds(
            lambda: whole.extend(base.parse(s, **options).readings > 0 for s in sentences)
        )

    return statistics.median(run() for _ in range(3)), sum(whole)


def exhaustive(folder: Path) -> Rows:
    time, whole = _time(segmented(), exhaustive=True)
    yield "`segmented.txt`, exhaustive, loading apart", f"{time:.2f} s, {whole} whole"
    command = "parse", "-k", NANGE / "kbase", "--input", NANGE / "segmented.txt", "--exhaustive"
    cost = median(lambda: ucg(*command, "--format", "json", "--jobs", 1))
    yield "The same as a command, with start-up, loading and JSON", str(cost)


def strategies(folder: Path) -> Rows:
    lines = (NANGE / "charts.jsonl").read_text(encoding="utf-8").splitlines()
    sentences = [json.loads(line)["sentence"] for line in lines]
    for strategy in STRATEGIES:
        time, whole = _time(sentences, exhaustive=True, strategy=strategy)
        yield f"`{strategy}`, {len(sentences)} sentences", f"{time:.2f} s, {whole} whole"


def running_text(folder: Path) -> Rows:
    lines = (NANGE / "chnsent.txt").read_text(encoding="gb18030").splitlines()
    raw = list(dict.fromkeys(filter(None, map(str.strip, lines))))
    for name, sentences in ("`segmented.txt`", segmented()), ("Raw `chnsent.txt`", raw):
        time, whole = _time(sentences)
        yield f"{name}, default settings", f"{time:.2f} s, {whole} of {len(sentences)} whole"
    time, whole = _time(["的".join(["朋友", "老师", "学生", "孩子"] * 8)])
    yield "32 nouns joined by 的", f"{time:.2f} s, {whole} whole"


def batch(folder: Path) -> Rows:
    source = folder / "sentences.txt"

    def cost(copies: int, jobs: int) -> Any:
        source.write_text("\n".join(segmented() * copies), encoding="utf-8")
        source.with_suffix(".prs").unlink(missing_ok=True)
        return ucg("batch", source, "--kbase", NANGE / "kbase", "--jobs", jobs)

    ucg("compile", NANGE / "kbase")
    turns = [(cost(20, 1), cost(20, 2)) for _ in range(3)]
    one, two = map(statistics.median_low, zip(*turns, strict=True))
    yield "7,680 sentences, one process", str(one)
    yield "Two processes", f"{two}: {one.seconds / two.seconds:.2f} times as fast"
    yield "Two processes, 23,040 sentences", str(cost(60, 2))
