"""The engine against the original C++ parser's results."""

import json


def test_every_chart_is_matched(real, nange):
    lines = (nange / "charts.jsonl").read_text(encoding="utf-8").splitlines()
    assert len(lines) > 600
    for expected in map(json.loads, lines):
        result = real.parse(expected["sentence"], exhaustive=True, chart=True)
        trees = {tree.text for tree in result.trees} if result.status == "full" else ()
        assert sorted(trees) == expected["trees"], expected["sentence"]
        assert [list(phrase) for phrase in result.phrases] == expected["phrases"]


def test_a_chain_of_32_nouns_gets_a_whole_tree(real):
    result = real.parse(" 的 ".join(["朋友", "老师", "学生", "孩子"] * 8))
    assert (result.status, result.limit) == ("full", "nodes")
