import pytest
from hypothesis import given
from hypothesis import strategies as st

from ucg_lang.suites.baselines import Snapshot, read_baseline, tree_lines, write_baseline
from ucg_lang.suites.syntax import read_suite

LABELS = ["np", "vp"]


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_a_suite(end):
    lines = [
        "// 注释",
        "/* 两行",
        "   注释 */",
        "我吃米饭。// why /*",
        "\tcontains [vp: 吃 [米 饭]]",
        "",
        "　readings ２",
        "＊ 吃我",
        "见 https://example.org",
        "我/r 吃/v",
        "  contains [我吃]",
    ]
    cases, findings = read_suite(end.join(lines), LABELS)
    assert findings == []
    assert [(case.name, case.contains, case.readings) for case in cases] == [
        ("我吃米饭。", ["[vp: 吃 [米 饭]]"], 2),
        ("*吃我", [], None),
        ("见 https://example.org", [], None),
        ("我/r 吃/v", ["[我吃]"], None),
    ]


@pytest.mark.parametrize(
    ("text", "code", "marked", "replacement"),
    [
        ("我吃\n  contians [我]", "syntax", "contians", "contains"),
        ("我吃\n  你吃", "syntax", "你吃", None),
        ("我吃\nreadings 2", "syntax", "readings 2", "    readings 2"),
        ("  readings 2", "syntax", "readings 2", None),
        ("*我吃\n  readings 2", "syntax", "readings 2", None),
        ("我吃 /* 你", "syntax", "/*", None),
        ("*", "syntax", "*", None),
        ("我吃\n  readings 0", "syntax", "0", None),
        ("我吃\n  readings 1\n  readings 2", "duplicate", "2", None),
        ("我吃\n  contains", "syntax", "contains", None),
        ("我吃\n  contains [我] 吃]", "syntax", "]", None),
        ("我吃\n  contains [你]", "syntax", "[你]", None),
        ("我吃\n  contains [nq: 我]", "unknown-label", "nq", "np"),
        ("我吃\n  contains 【我]", "full-width", "【", "["),
        ("我吃\n*我吃", "duplicate", "*我吃", None),
        ("我吃\n我吃", "redundant", "我吃", None),
        ("我" * 501, "limit", "我" * 501, None),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_mistake_is_marked_and_spoils_no_other_test(text, code, marked, replacement):
    cases, (finding,) = read_suite(text + "\n他来", LABELS)
    assert (finding.code, text[slice(*finding.span)]) == (code, marked)
    assert finding.replacement == replacement
    assert finding.message.text("zh") != finding.message.text("en")
    assert (cases[-1].sentence, cases[-1].fault) == ("他来", None)


@given(st.lists(st.sampled_from([*"\n\r *[]:我\\【/1", "contains", "readings", "np"])).map("".join))
def test_any_text_gives_findings_within_it(text):
    for finding in read_suite(text, LABELS)[1]:
        assert 0 <= finding.span[0] < finding.span[1] <= len(text)


def test_a_baseline_has_one_phrase_a_line():
    tree = "dj{s}(np{a}(!r{r}<我>) !vp{o}(!vp{b}(!v{v}<吃>) np{c}(!n{}<饭>)))"
    assert tree_lines(tree) == [
        "dj{s}(",
        "  np{a}(!r{r}<我>)",
        "  !vp{o}(",
        "    !vp{b}(!v{v}<吃>)",
        "    np{c}(!n{}<饭>)))",
    ]


@given(words=st.lists(st.text("<>(){}!我1.", min_size=1, max_size=4), min_size=1, max_size=3))
def test_a_baseline_reads_back_whatever_the_words(tmp_path_factory, words):
    tree = "np{x}(" + " ".join(f"w{{}}<{word}>" for word in words) + ")"
    snapshots = {"".join(words): Snapshot(2, (tree, tree)), "*不": Snapshot(0, ())}
    path = tmp_path_factory.getbasetemp() / "any.baseline"
    write_baseline(path, snapshots)
    assert read_baseline(path) == snapshots
