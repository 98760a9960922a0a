"""Verdicts, failures and where their values came from."""

import pytest

import ucg_lang
from ucg_parser.words.brackets import Bracket, read_brackets

RULES = """\
&& {n} np -> !n
&& {v} vp -> !v
&& {object} vp -> !vp np :: %vp.体谓准=体, $.客体=%np, $.内部结构=述宾
&& {clause} dj -> np !vp :: $.主体=%np
&& {of} np -> vp u<的> !np
"""
WORDS = {
    "羊": "n $=[语义类:动物]",
    "草": "n $=[语义类:植物]",
    "吃": "v $=[体谓准:体]{主体:[语义类:动物],客体:[语义类:生物]}",
    "想": "v $=[体谓准:谓]",
    "的": "u",
    "很": "d",
}


@pytest.fixture
def kb(base):
    return base(RULES, settings={"locale": "en"}, **WORDS)


def at(kb, location):
    line = (kb.root / location.file).read_text(encoding="utf-8").splitlines()[location.line - 1]
    return line[location.column - 1 : location.end_column - 1]


def test_a_failed_constraint_is_named_with_its_place_and_values(kb):
    answer = kb.explain("羊 想 草")
    failure = answer.failures[0]
    assert (answer.verdict, failure.rule, failure.completes) == (
        "failed-constraint",
        "object",
        True,
    )
    assert (failure.start, failure.end, failure.line) == (1, 3, 3)
    assert failure.constraint == at(kb, failure.location) == "%vp.体谓准=体"
    assert failure.message == "%vp.体谓准 is 谓, but the constraint asks for 体."
    found, wanted = failure.values
    assert (found.value, found.origin, found.inherited) == ("谓", "dictionary", True)
    assert "体谓准:谓" in at(kb, found.source)
    assert (wanted.value, wanted.origin) == ("体", "constraint")


def test_a_clash_inside_a_role_names_the_two_atoms(kb):
    failure = kb.explain("草 吃 羊").failures[0]
    assert failure.constraint == "$.主体=%np"
    assert [(value.path, value.value, value.origin) for value in failure.values] == [
        ("$.主体.语义类", "动物", "dictionary"),
        ("%np.语义类", "植物", "dictionary"),
    ]
    assert "吃" in failure.values[0].message


@pytest.mark.parametrize(
    ("constraint", "origin", "source", "words"),
    [
        ("%np.色=红", "default", "白", "%np.色 is 白"),
        ("%np.数=单", "rule", "%n.数=复", "%np.数 is 复"),
        ("%np.内部结构=定中", "rule", "$.内部结构=单词", "is 单词"),
        ("%np.原形=马", "word", "n", "is 羊"),
        ("%np.体谓准=体, %np.体谓准=谓", "rule", "%np.体谓准=体", "is 体"),
        ("IF %np.体谓准=体 FALSE", "empty", None, "is empty"),
        ("IF %np.色=白 THEN %np.数=单 ENDIF", "rule", "%n.数=复", "asks for 单"),
        ("IF %np.色=白, %np.数=单 TRUE", "rule", "%n.数=复", "asks for 单"),
        ("%np.客体.数=单", "dictionary", "None", "has no attributes"),
        ("%np=[数:单]", "rule", "%n.数=复", "%np.数 is 复"),
        ("%np.客体=Yes", "dictionary", "None", "must hold"),
        ("%np.定语=Yes", "empty", None, "%np.定语 is empty."),
        ("%u.数=单, %np==%u @色 @数", "rule", "%n.数=复", "do not unify"),
    ],
)
def test_where_a_value_came_from(base, constraint, origin, source, words):
    rules = f"&& {{n}} np -> !n :: $.内部结构=单词, %n.数=复\n&& {{t}} dj -> !np u :: {constraint}"
    kb = base(rules, settings={"locale": "en"}, 羊="n $=[]{客体:None}", 啊="u")
    failure = kb.explain("羊 啊").failures[0]
    assert words in failure.message
    assert failure.values[0].origin == origin
    if origin == "default":
        assert failure.values[0].source.file.endswith("model.txt")
    elif source:
        assert source in at(kb, failure.values[0].source)


def test_a_comparison_shows_what_the_function_gave(base):
    kb = base("&& {t} dj -> !n u :: IF #GetLength(%n)>1 TRUE", 羊="n", 啊="u")
    assert "GetLength(%n)" in kb.explain("羊 啊").failures[0].message


def test_an_unknown_word(kb):
    answer = kb.explain("羊 qwerty 草")
    assert answer.verdict == "unknown-word"
    assert [(word.word, word.start) for word in answer.unknown_words] == [("qwerty", 1)]


def test_a_missing_rule(kb):
    answer = kb.explain("很 想")
    assert answer.verdict == "missing-rule"
    assert [piece.text for piece in answer.fragments] == ["很", "想"]


def test_two_constraints_that_would_both_have_to_pass(base):
    rules = "&& {n} np -> !n :: %n.色=红\n&& {t} dj -> !np u :: %u.色=绿"
    answer = base(rules, 羊="n", 啊="u").explain("羊 啊")
    assert answer.verdict == "failed-constraint"
    assert [(f.rule, f.completes) for f in answer.failures] == [("n", False), ("t", False)]


def test_one_constraint_that_fails_twice_still_completes_the_tree(base):
    rules = "&& {n} np -> !n :: %n.色=红\n&& {t} dj -> np !np"
    failure = base(rules, 羊="n").explain("羊 羊").failures[0]
    assert (failure.rule, failure.completes) == ("n", True)


def test_a_parsed_sentence_and_a_blank_one(kb):
    assert (kb.explain("羊 吃 草").verdict, kb.explain("").verdict) == ("parsed", "empty")


def test_one_rule_and_its_children(kb):
    assert {f.rule for f in kb.explain("草 想 羊", rule="object").failures} == {"object"}
    assert kb.explain("羊 想 草", rule="object", spans=[(1, 2), (2, 3)]).failures[0].completes
    assert not kb.explain("羊 想 草", rule="object", spans=[(0, 1), (1, 2)]).failures
    assert "never tried" in kb.explain("羊 吃 草", rule="of").message
    with pytest.raises(ucg_lang.UcgError, match="object"):
        kb.explain("羊", rule="objcet")


def test_a_breakpoint_reports_in_a_sentence_that_parses(kb):
    result = kb.parse("吃 草 的 羊", breakpoints=[ucg_lang.Breakpoint("clause")])
    assert (result.status, result.failures) == ("full", ())
    result = kb.parse("草 吃 草", breakpoints=[ucg_lang.Breakpoint("clause", ((0, 1), (1, 2)))])
    assert [(f.start, f.end, f.constraint) for f in result.failures] == [(0, 2, "$.主体=%np")]


def test_the_lowest_wanted_phrase_that_is_missing(kb):
    answer = kb.explain("想 吃 草 的 羊", expect="[[想 [吃 草]] 的 羊]")
    assert (answer.verdict, answer.missing.text) == ("missing-rule", "想吃草")
    answer = kb.explain("想 草 的 羊", expect="[[vp: 想 草] 的 羊]")
    assert (answer.verdict, answer.missing.text) == ("failed-constraint", "想草")
    assert answer.failures[0].constraint == "%vp.体谓准=体"


def test_a_wanted_tree_that_is_outranked(base):
    kb = base(RULES + "&& {owner} np -> np u<的> !np :: #Score(-2)", **WORDS)
    assert kb.explain("吃 草 的 羊", expect="[[吃 草] 的 羊]").verdict == "parsed"
    answer = kb.explain("吃 草 的 羊", expect="[吃 [草 的 羊]]")
    assert (answer.verdict, answer.ranking.rank) == ("outranked", 2)
    ranking = answer.ranking
    gap = sum(p.score for p in ranking.wanted) - sum(p.score for p in ranking.best)
    assert gap == pytest.approx(ranking.score - ranking.best_score, abs=1e-5)
    assert "owner" in [piece.rule for piece in ranking.wanted]


def test_a_wanted_tree_that_pruning_dropped(base):
    kb = base("&& {n} np -> !n\n&& {nn} np -> np !np", 羊="n")
    wanted = "[" * 6 + "羊" + " [[羊 羊] 羊]]" * 3 + " [羊 [羊 羊]]]" * 3
    assert kb.explain("羊 " * 19, expect=wanted).verdict == "limit"


def test_the_trace_has_engines_nodes_and_failures(kb):
    events = kb.parse("羊 想 草", trace=True).trace
    started = [event.engine for event in events if event.event == "start"]
    assert started[0] == "dictionary"
    assert started[-2:] == ["rules", "failsoft"]
    sheep = next(e for e in events if (e.event, e.rule, e.text) == ("node", "n", "羊"))
    assert sheep.features["语义类"] == "动物"
    assert [e.text for e in events if e.event == "failure"] == ["想草"]


def test_the_trace_can_be_filtered(kb):
    def listed(**options):
        events = kb.parse("羊 吃 草", trace=True, **options).trace
        return [(event.rule, event.text) for event in events if event.event == "node"]

    assert listed(trace_rule="clause") == [("clause", "羊吃"), ("clause", "羊吃草")]
    assert {text for _, text in listed(trace_span=(1, 3))} == {"吃", "草", "吃草"}


def test_coverage_counts_passes_and_blocks(kb):
    counts = kb.parser().coverage("吃 草 想 羊")
    by_text = {rule.origin.excerpt(span): n for (rule, span), n in counts.blocked.items()}
    assert by_text == {"%vp.体谓准=体": 1}
    assert {rule.title: n for rule, n in counts.fired.items()}["object"] == 1


def test_brackets():
    assert read_brackets("[np: [爱 打] 的\\[ 12:30]") == (
        "爱打的[12:30",
        (Bracket(0, 2, None), Bracket(0, 9, "np")),
    )


@pytest.mark.parametrize("text", ["[爱", "爱]", "[]", " ", "[[爱] 人"])
def test_bad_brackets_are_refused(text):
    with pytest.raises(ucg_lang.UcgError):
        read_brackets(text)
