import json
import random
import re
from collections import Counter

import pytest

from ucg_lang.compiler.blocks import check_block
from ucg_lang.compiler.kinds import KINDS
from ucg_lang.compiler.screen import Screen
from ucg_lang.workspace import Workspace


@pytest.fixture(scope="module")
def real(nange):
    return Workspace(nange / "kbase")


def test_the_real_mistakes_and_no_others(real):
    found = [d for d in real.diagnostics() if d.code != "unused"]
    assert {d.severity for d in found} == {"warning"}
    places = Counter((real.files[d.path], d.location.line, d.code) for d in found)
    lines = re.split(r"\r\n|\n", real.text(real.path_of("dictnref")))
    in_transfer = {p for p in places if p[2] == "inapplicable" and "=>" in lines[p[1] - 1]}
    assert 65 <= len(in_transfer) <= 75
    assert places.keys() - in_transfer == {
        ("model", 510, "redundant"),
        ("prsrbase", 122, "head"),
        ("dictnref", 5617, "head"),
        *(("dictnref", line, "redundant") for line in (336, 2707, 5682)),
        *(("dictnref", line, "inapplicable") for line in (2974, 7719, 7756)),
        *(("makrbase", line, "unbound-variable") for line in (25, 27)),
        ("makrbase", 43, "duplicate"),
        ("segrbase", 200, "syntax"),
        *(("segrbase", line, "unbound-variable") for line in (234, 235)),
        *(("tagrbase", line, "syntax") for line in (27, 31)),
    }


def test_all_of_it_compiles(real):
    grammar = real.grammar()
    local = [rule for entry in grammar.extended.values() for rule in entry.rules]
    counts = len(grammar.rules), len(grammar.core), len(grammar.extended), len(local)
    assert (counts, real.notices()) == ((332, 879, 2491, 47), ())


def test_no_rule_that_fires_is_said_never_to(real, nange):
    with open(nange / "charts.jsonl", encoding="utf-8") as lines:
        fired = {phrase[3] for line in lines for phrase in json.loads(line)["phrases"]}
    accused = {
        real.record_at(d.path, d.span[0]).head[0]
        for d in real.diagnostics()
        if d.code in ("never-applies", "cycle")
    }
    assert len(fired) > 200 and not fired & accused


def test_checking_by_pieces_agrees_with_checking_whole(real):
    kind, model = KINDS["dictnref"], real.model()
    screen = Screen(kind, model)
    for word in real.words(real.path_of("dictnref")):
        for _, entry in real.entries(word):
            assert screen.check(entry.text) == check_block(entry.text, kind, model)


# What to find, what to put in place of its group, and the code that must mark the new text.
MISTAKES = [
    ("unknown-attribute", r"[.\[,](内部结构|语义类|NSUBC)[=:]", "甲乙丙"),
    ("unknown-value", r"(?:内部结构=|语义类:|VSUBC:)(\w+)", "甲乙丙"),
    ("unknown-label", r"->\s*!?([a-z]+)", "nq"),
    ("unknown-label", r"\*\*\{\w+\} (\w+)", "nq"),
    ("unbound-variable", r"[ ,](%np)\.", "%%%%np"),
    ("type-mismatch", r"\$\.定语=(%\w+)(?=,)", "甲乙丙"),
    ("type-mismatch", r",前名:(NO)", "是|否"),
    ("full-width", r"\w(,)[$%\w]", "，"),
    ("full-width", r"\[\w+(:)", "："),
    ("syntax", r"\}\s*\w+\s*(->)", "=="),
    ("syntax", r"\w(\])(?=\s)", ")"),
    ("syntax", r" (THEN) ", "THAN"),
    ("duplicate", r"\[名词子类:\w+,(前名:NO)", "名词子类:na"),
    ("head", r"->\s*!np\s+()(?=\w)", "!"),
]


@pytest.mark.parametrize("seed", range(3))
def test_many_planted_mistakes_are_each_reported_and_nothing_else(real, seed):
    rng = random.Random(seed)
    workspace = Workspace(real.root)
    wanted, kinds = Counter(), set()
    for name in ("prsrbase", "dictn", "dictnref"):
        path = real.path_of(name)
        warned = [d.span[0] for d in real.diagnostics(path)]
        text, length = [], 0
        for record in real.records(path):
            piece = record.text
            code, pattern, mistake = choice = rng.choice(MISTAKES)
            blanked = re.sub(r"/\*.*?\*/", lambda m: " " * len(m[0]), piece, flags=re.S)
            match = re.search(pattern, blanked)
            if match and not any(record.start <= at < record.end for at in warned):
                piece = piece[: match.start(1)] + mistake + piece[match.end(1) :]
                wanted[path, length + match.start(1), code] += 1
                kinds.add(choice)
            text.append(piece)
            length += len(piece)
        workspace.set_buffer(path, "".join(text))
    found = workspace.diagnostics()
    assert Counter((d.path, d.span[0], d.code) for d in found if d.severity == "error") == wanted
    assert len(wanted) > 800 and len(kinds) >= len(MISTAKES) - 1

    def warnings(diagnostics):
        return Counter(
            (d.path, d.location.line, d.code) for d in diagnostics if d.severity == "warning"
        )

    assert warnings(found) == warnings(real.diagnostics())
