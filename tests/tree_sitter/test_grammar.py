import json
import random
import re
import shutil
import subprocess

import pytest

from tests.tree_sitter.corpus import CASES, GRAMMAR


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.title)
def test_corpus(parser, case):
    root = parser.parse(case.source.encode()).root_node
    assert root.has_error == (case.tree is None)
    if case.tree:
        assert re.sub(r"\w+: ", "", str(root)) == case.tree


def test_the_corpus_has_every_kind_of_node():
    kinds = json.loads((GRAMMAR / "src" / "node-types.json").read_text(encoding="utf-8"))
    named = {kind["type"] for kind in kinds if kind["named"] and "subtypes" not in kind}
    assert named == set(re.findall(r"\w+", " ".join(case.tree or "" for case in CASES)))


def test_the_binding_carries_the_queries(binding, parser):
    from tree_sitter import Query, QueryCursor

    root = parser.parse("$$ 茶\n** {n} n $=[色:绿]".encode()).root_node
    for query, capture, text in (
        (binding.HIGHLIGHTS_QUERY, "property", "色"),
        (binding.FOLDS_QUERY, "fold", "** {n} n $=[色:绿]"),
        (binding.TEXTOBJECTS_QUERY, "parameter.inner", "色:绿"),
    ):
        found = QueryCursor(Query(parser.language, query)).captures(root)[capture]
        assert text in [node.text.decode() for node in found]


def test_an_edited_tree_is_the_tree_of_the_new_text(parser):
    """The scanner's memory of the kind of record must survive the reuse of old nodes."""
    chance = random.Random(0)
    sources = [case.source for case in CASES if case.tree and case.source.strip()[0] in "$&#@"]
    text = " ".join(sources).replace("\n", " ").encode()
    tree = parser.parse(text)
    words = list(re.finditer(rb"&&|@@|\b[A-Za-z]+\b|[(]|--", text))
    for word in chance.choices(words, k=300):
        new = chance.choice([b"IF", b"SELECT", b"x", b"&&", b"@@", b"(", b""])
        edited = text[: word.start()] + new + text[word.end() :]
        offsets = word.start(), word.end(), word.start() + len(new)
        old = tree.copy()
        old.edit(*offsets, *((0, offset) for offset in offsets))
        again, fresh = parser.parse(edited, old).root_node, parser.parse(edited).root_node
        assert again.has_error == fresh.has_error
        assert fresh.has_error or str(again) == str(fresh)


def test_the_generated_sources_are_up_to_date(tmp_path):
    if not shutil.which("tree-sitter"):
        pytest.skip("the tree-sitter CLI is not installed")
    for name in ("grammar.js", "tree-sitter.json"):
        shutil.copy(GRAMMAR / name, tmp_path)
    subprocess.run([shutil.which("tree-sitter"), "generate", "--abi=14"], cwd=tmp_path, check=True)
    fresh, committed = (
        json.loads((root / "src" / "grammar.json").read_bytes()) for root in (tmp_path, GRAMMAR)
    )
    assert fresh["rules"] == committed["rules"]
