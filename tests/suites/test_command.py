from xml.etree import ElementTree

import pytest

from tests.cli.workbench import AMBIGUOUS, BAD, GOOD, RULES, edit, read, write

SUITE = f"{GOOD}\n    contains [vp: 吃 [np: 米饭]]\n*{BAD}\n{AMBIGUOUS}\n    readings 2\n"


@pytest.fixture
def suite(root):
    return write(root / "tests" / "all.ucgtest", SUITE)


def changes(done):
    return {
        result["sentence"]: [change["kind"] for change in result["changes"]]
        for result in done.json["results"]
        if "changes" in result
    }


@pytest.mark.parametrize("codec", ["utf-8", "utf-16", "gbk"])
def test_a_suite_that_holds(ucg, suite, codec):
    write(suite, SUITE.replace("\n", "\r\n").encode(codec))
    assert ucg("test") == (0, "3 passed, 0 failed\n", "")


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (BAD, ["has no whole tree", "%np.语义类=人类  prsrbase.txt:8", "dictn.txt:6"]),
        (f"*{GOOD}", ["must not parse", "{object}"]),
        (f"{GOOD}\n contains [我 吃]", ["does not contain [我 吃]", "{clause}"]),
        (f"{GOOD}\n contains [np: 吃 米饭]", ["does not contain [np: 吃 米饭]"]),
        (f"{AMBIGUOUS}\n readings 1", ["expected: 1, found: 2", "Where the readings differ"]),
        (f"{GOOD}\n contains [", ["could not be run"]),
    ],
)
def test_each_failure_is_explained(ucg, suite, text, said):
    write(suite, f"我休息\n{text}")
    done = ucg("test")
    assert done.status == 1
    assert "all.ucgtest:2:1" in done.out
    assert done.out.endswith("1 passed, 1 failed\n")
    assert [part for part in said if part not in done.out] == []


def test_a_failure_carries_what_explain_gives(ucg, suite):
    write(suite, BAD)
    (result,) = ucg("test", "-f", "json").json["results"]
    assert result["explanation"] == ucg("explain", BAD, "-f", "json").json


def test_junit(ucg, suite, root):
    write(root / "more.ucgtest", f"{BAD}\n我<b>\x01&\n{GOOD}\n  readings x")
    assert ucg("test", "--junit", "out.xml").status == 1
    report = ElementTree.parse(root / "out.xml").getroot()
    assert [report.get(key) for key in ("tests", "failures", "errors")] == ["6", "2", "1"]
    assert [each.get("name") for each in report] == ["more.ucgtest", "tests/all.ucgtest"]
    assert "%np.语义类=人类" in report.find(".//failure").text


def test_choosing_tests(ucg, suite, root, tmp_path, monkeypatch):
    for name in ("model", "prsrbase", "dictn"):
        write(root / "other" / f"{name}.txt", read(root / f"{name}.txt"))
    write(root / "other" / "own.ucgtest", BAD)
    monkeypatch.chdir(tmp_path)
    assert ucg("test", root).out == "3 passed, 0 failed\n"
    assert ucg("test", suite, "-m", "朋友", "-v").out.count("PASS") == 1
    assert ucg("test", suite, "-m", "没有").status == 2
    suite.unlink()
    assert "no .ucgtest file" in ucg("test", root).err


def test_check_reads_suites_too(ucg, suite):
    edit(suite, "[np:", "[nq:")
    done = ucg("check", "--severity", "error")
    assert done.status == 1
    assert "all.ucgtest:2:22: error[unknown-label]" in done.out


def test_gains_and_losses_against_the_baseline(ucg, suite, root):
    write(suite, f"{GOOD}\n*{BAD}\n我休息。")
    assert ucg("test", "--accept").status == ucg("test").status == 0
    rules = root / "prsrbase.txt"
    edit(rules, "%np.语义类=人类, ", "")
    edit(rules, "%vp.及物=是", "%vp.及物=否")
    assert changes(ucg("test", "-f", "json")) == {GOOD: ["lost"], BAD: ["gained"]}
    write(rules, RULES.replace("{pronoun}", "{person}"))
    done = ucg("test")
    assert done.status == 1
    assert "-     np{pronoun}(!r{r}<我>)\n    +     np{person}(!r{r}<我>)" in done.out
    assert ucg("test", "--accept").status == ucg("test").status == 0


@pytest.mark.parametrize(("score", "kinds"), [(-5, ["gained"]), (5, ["re-ranked", "gained"])])
def test_a_new_reading_may_outrank_the_accepted_one(ucg, suite, root, score, kinds):
    ucg("test", "--accept", "-m", GOOD)
    write(root / "prsrbase.txt", RULES + f"&& {{rival}} vp -> !vp np :: #Score({score})")
    done = ucg("test", "-f", "json")
    assert changes(done) == {GOOD: kinds}
    assert "not yet in a baseline: 2" in done.err


def test_the_accepted_tree_is_found_far_down_the_ranking(ucg, suite, root):
    sentence = "我的" * 4 + "朋友休息"
    write(suite, sentence)
    ucg("test", "--accept")
    write(root / "prsrbase.txt", RULES + "&& {rival} dj -> np !v :: #Score(5)")
    flags = ["--same-label=1", "--same-rule=1", "--same-kernel=1"]
    assert changes(ucg("test", "-f", "json", *flags)) == {sentence: ["re-ranked", "gained"]}


def test_accepting_some_tests_keeps_the_others(ucg, suite):
    ucg("test", "--accept")
    baseline = suite.with_suffix(".baseline")
    whole = read(baseline)
    ucg("test", "--accept", "-m", GOOD)
    assert read(baseline) == whole
    write(baseline, "<<<<<<< HEAD\n" + whole)
    assert "all.baseline:1" in ucg("test").err
    ucg("test", "--accept")
    assert read(baseline) == whole


@pytest.mark.parametrize("jobs", [1, 2])
def test_coverage(ucg, suite, root, jobs):
    write(suite, f"我休息\n朋友休息\n*{BAD}")
    edit(root / "dictn.txt", "** {u} u", "** {u} u\n  && {local} np -> !np u<~~>")
    found = ucg("test", "--coverage", "-f", "json", "-j", jobs).json["coverage"]
    rules = {rule["rule"]: rule for rule in found}
    assert [rules["clause"][key] for key in ("fired", "blocked", "used")] == [2, 1, 2]
    assert [
        (c["constraint"], c["passed"], c["blocked"]) for c in rules["clause"]["constraints"]
    ] == [
        ("%np.语义类=人类", 2, 1),
        ("$.主语=%np", 2, 0),
    ]
    idle = ucg("test", "--coverage").out.partition("never fired:\n")[2].partition("\n\n")[0]
    assert [line.split()[0] for line in idle.splitlines()] == [
        "{object}",
        "{de}",
        "{stop}",
        "{local}",
    ]
