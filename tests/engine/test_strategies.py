"""What is particular to LR parsing and to backtracking."""

import json
import subprocess
import sys
from dataclasses import replace

import pytest

import ucg_lang
from ucg_parser.grammar.constraints import Cut
from ucg_parser.parser import Parser
from ucg_parser.results.sequence import parse_sequence

AMBIGUOUS = """
    && {n} np -> !n CUT
    && {v} vp -> !v CUT
    && {nn} np -> np !np CUT
    && {object} vp -> !vp np CUT
    && {of} np -> vp u !np CUT
    && {clause} dj -> np !vp CUT
"""
WORDS = {"猫": "n", "鱼": "n", "画": ["v", "n"], "的": "u"}


def texts(result):
    return sorted(tree.text for tree in result.trees) if result.status == "full" else []


@pytest.mark.parametrize("strategy", ["glr", "thorough"])
@pytest.mark.parametrize("sentence", ["猫画鱼的画", "猫 画 画 画", "的 猫 画 鱼", "猫"])
def test_trees_scores_and_fragments_are_the_charts(base, strategy, sentence):
    kb = base(AMBIGUOUS.replace("CUT", ""), settings={"engines.tagger": False}, **WORDS)
    chart, other = (kb.parse(sentence, all=True, strategy=name) for name in ("chart", strategy))
    assert sorted(t.text for t in other.trees) == sorted(t.text for t in chart.trees)
    assert other.trees[0].score == pytest.approx(chart.trees[0].score)


def test_simple_commits_to_the_first_success_and_may_miss_a_tree(base):
    rules = "&& {long} np -> !n u\n&& {short} np -> !n\n&& {t} dj -> !v np u"
    kb = base(rules, 画="v", 猫="n", 啊="u")
    assert kb.parse("画 猫 啊", strategy="thorough").status == "full"
    assert kb.parse("画 猫 啊", strategy="simple").status == "fragments"
    assert kb.parse("画 猫 啊 啊", strategy="simple").status == "full"


def test_only_backtracking_obeys_a_cut(base):
    rules = "&& {a} np -> n !n :: IF %n.原形=猫 THEN #Cut() ENDIF\n&& {b} np -> !n n"
    kb = base(rules, **WORDS)
    for strategy, count in ("chart", 2), ("glr", 2), ("thorough", 1), ("simple", 1):
        assert kb.parse("猫 鱼", strategy=strategy).readings == count
    assert kb.parse("鱼 猫", strategy="thorough").readings == 2


@pytest.mark.parametrize(
    "sentence", ["猫 画 鱼 的 画", "画 猫 鱼 猫", "猫 画 画 画", "画", "的 猫"]
)
def test_a_cut_in_every_rule_makes_thorough_simple(base, sentence):
    cut, plain = (base(AMBIGUOUS.replace("CUT", text), **WORDS) for text in (":: #Cut()", ""))
    simple = texts(plain.parse(sentence, exhaustive=True, strategy="simple"))
    assert texts(cut.parse(sentence, exhaustive=True, strategy="thorough")) == simple
    assert len(simple) <= 1


def test_the_same_on_a_real_grammar(real, nange):
    grammar = real.workspace.grammar()
    rules = [replace(r, constraints=(*r.constraints, Cut((0, 0)))) for r in grammar.rules]
    plain, cut = Parser(grammar), Parser(replace(grammar, rules=tuple(rules)))
    parsed = 0
    for line in (nange / "charts.jsonl").read_text(encoding="utf-8").splitlines()[::4]:
        expected = json.loads(line)
        entries = [grammar.extended.get(word) for word in expected["sentence"].split()]
        if any(entry and entry.rules for entry in entries):
            continue  # local rules have no cut
        simple = texts(plain.parse(expected["sentence"], exhaustive=True, strategy="simple"))
        assert (
            texts(cut.parse(expected["sentence"], exhaustive=True, strategy="thorough")) == simple
        )
        assert set(simple) <= set(expected["trees"])
        parsed += bool(simple)
    assert parsed > 30


@pytest.mark.parametrize("strategy", ["glr", "thorough"])
def test_limits_and_cancelling(base, strategy):
    kb = base(AMBIGUOUS.replace("CUT", ""), **WORDS)
    assert kb.parse("猫 " * 30, strategy=strategy).limit == "nodes"
    asked = iter([False] * 5)
    with pytest.raises(ucg_lang.Cancelled):
        kb.parse(
            "猫 " * 30, exhaustive=True, strategy=strategy, cancelled=lambda: next(asked, True)
        )
    kb.configure({"limits.time": 1e-6})
    assert kb.parse("猫 " * 30, strategy=strategy).limit == "time"


@pytest.mark.parametrize(
    ("strategy", "words"),
    [
        ("glr", ["shift", "reduce", "merged"]),
        ("thorough", ["(againcall", "(makenode", "backtrack"]),
    ],
)
def test_the_trace_shows_the_steps(base, strategy, words):
    kb = base(AMBIGUOUS.replace("CUT", ""), settings={"locale": "en"}, **WORDS)
    events = kb.parse("猫 鱼 猫", trace=True, strategy=strategy).trace
    steps = "\n".join(event.message for event in events if event.event == "step")
    assert [word for word in words if word not in steps] == []


def test_the_actions_can_be_listed(base):
    kb = base(AMBIGUOUS.replace("CUT", ":: #Cut()"), **WORDS)
    command = [sys.executable, "-m", "ucg_lang", "actions", "of", "--kbase", kb.root]
    lines = subprocess.check_output(command, encoding="utf-8").splitlines()
    assert lines[:2] == [
        "{of}",
        "    (test vp) (test u) (call !np) (test constraints) (cut) (makenode np)",
    ]
    assert "    (call {of}) (againcall np)" in lines


def test_the_parse_sequence_of_the_ucas_paper(base):
    model = """
        SemModel EndModel
        SynModel (CHINESE)
          LexCat : ccat : { V, N, U, W }
          LexAtt (BaseForm) : yx
          PhrCat : cpcat : { Vm, Np, Vp, Dep, Sp, Ss }
          Field (Digit) : N  Field (Punct) : W  Field (Other) : N
        EndModel
    """
    rules = """
        && {a} Vm -> !V        && {b} Np -> !N        && {c} Np -> Np !Np
        && {d} Vp -> !Vm Np    && {e} Dep -> Vp !U    && {f} Sp -> Dep !Vp
        && {g} Ss -> !Sp W
    """
    words = {"决定": "V", "战争": "N", "胜负": "N", "的": "U", "是": "V", "人": "N"}
    kb = base(rules, files={"model": model}, **words)
    (tree,) = kb.parse("决定 战争 胜负 的 是 人 。", all=True, strategy="glr").trees
    assert parse_sequence(tree).splitlines() == [
        "1: (1, 1, Vm, N)",
        "2: (2, 2, Np, N)",
        "3: (3, 3, Np, U)",
        "4: (2, 3, Np, U)",
        "5: (1, 3, Vp, U)",
        "6: (1, 4, Dep, V)",
        "7: (5, 5, Vm, N)",
        "8: (6, 6, Np, W)",
        "9: (5, 6, Vp, W)",
        "10: (1, 6, Sp, W)",
        "11: (1, 7, Ss, #)",
        "12: OK",
    ]
