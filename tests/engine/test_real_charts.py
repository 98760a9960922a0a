"""The engine against the original C++ parser's results."""

import json
import random
from itertools import islice

import pytest

from tests.engine.breakage import breakages, names


@pytest.mark.parametrize("strategy", ["chart", "glr", "thorough"])
def test_every_chart_is_matched(real, nange, strategy):
    lines = (nange / "charts.jsonl").read_text(encoding="utf-8").splitlines()
    assert len(lines) > 600
    for expected in map(json.loads, lines):
        result = real.parse(expected["sentence"], exhaustive=True, chart=True, strategy=strategy)
        trees = {tree.text for tree in result.trees} if result.status == "full" else ()
        assert sorted(trees) == expected["trees"], expected["sentence"]
        if strategy == "chart":
            assert [list(phrase) for phrase in result.phrases] == expected["phrases"]


def test_a_chain_of_32_nouns_gets_a_whole_tree(real):
    result = real.parse(" 的 ".join(["朋友", "老师", "学生", "孩子"] * 8))
    assert (result.status, result.limit) == ("full", "nodes")


def test_explain_names_a_broken_constraint_among_its_first_three(real, nange):
    sentences = (nange / "segmented.txt").read_text(encoding="utf-8").splitlines()
    seeded = random.Random(0)
    seeded.shuffle(sentences)
    found = [
        any(names(failure, place) for failure in parser.explain(sentence).failures[:3])
        for sentence, parser, place in islice(
            breakages(real.workspace.grammar(), sentences, seeded), 30
        )
    ]
    assert len(found) == 30
    assert sum(found) >= 27
