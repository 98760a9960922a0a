"""Commands, lenses and code actions."""

import json
import subprocess
import sys

import pytest

from tests.server.bases import BAD, GOOD, NOUNS, RULES
from tests.server.editor import Refusal


def test_a_parse_is_what_the_command_line_prints(editor, kb):
    flags = ["--kbase", kb.root, "--format", "json", "--all", "--chart", "--features", "--net"]
    command = [sys.executable, "-m", "ucg_lang", "parse", GOOD, *flags]
    printed = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    options = dict.fromkeys(["all", "chart", "features", "net"], True)
    assert editor.command("ucg.parseSentence", kb.model, sentence=GOOD, **options) == printed
    assert printed["status"] == "full"


def test_a_parse_reads_the_unsaved_buffers(editor, kb):
    def status():
        return editor.command("ucg.parseSentence", kb.words, sentence=BAD)["status"]

    assert status() == "fragments"
    editor.open(kb.rules)
    editor.replace(kb.rules, "=生灵", "=东西")
    assert [status(), status()] == ["full", "full"]
    editor.close(kb.rules)
    assert status() == "fragments"


def test_a_trace_can_be_filtered(editor):
    trace = editor.command("ucg.parseSentence", sentence=GOOD, traceRule="object")["trace"]
    assert {event["rule"] for event in trace if event["event"] == "node"} == {"object"}


def test_a_gutter_breakpoint_is_its_rules_and_stray_ones_are_skipped(editor, kb):
    def failures(*marks):
        parse = editor.command("ucg.parseSentence", sentence=BAD, breakpoints=marks)
        return [(f["rule"], f["constraint"]) for f in parse.get("failures", ())]

    uri, wanted = kb.rules.as_uri(), [("clause", "%np.语义类=生灵")]
    assert failures({"uri": uri, "line": 7}) == failures({"rule": "clause"}) == wanted
    assert failures({"uri": uri, "line": 4, "spans": [[0, 1], [1, 3]]}) == wanted
    assert failures({"uri": uri, "line": 4, "spans": [[1, 2], [2, 3]]}) == []
    strays = [{"uri": u, "line": n} for u, n in [(uri, 99), (kb.words.as_uri(), 5), ("x:y", 5)]]
    assert failures(*strays) == []


def test_the_rest_of_the_workbench(editor, kb):
    failure = editor.command("ucg.explain", sentence=BAD)["failures"][0]
    assert (failure["file"], failure["line"]) == (str(kb.rules), 6)
    words = editor.command("ucg.segment", sentence="熊猫啃竹子")
    assert [f"{w['word']}/{w['label']}" for w in words] == ["熊猫/n", "啃/v", "竹子/n"]
    assert editor.command("ucg.unify", attribute="语义类", left="东西", right="生灵") == {
        "result": "生灵"
    }
    assert editor.command("ucg.unify", attribute="语义类", left="吃食", right="生灵") == {
        "result": None
    }
    assert editor.command("ucg.lookup", word="啃")[0]["source"]["line"] == 5
    assert editor.command("ucg.compile")["rules"] == 4
    rule = editor.command("ucg.rules")[1]
    assert (rule["title"], rule["production"], rule["source"]["line"]) == (
        "clause",
        "dj -> np !vp",
        4,
    )


@pytest.mark.parametrize(
    ("command", "argument", "complaint"),
    [
        ("ucg.dance", {}, "no command `ucg.dance`"),
        ("ucg.parseSentence", {}, "needs `sentence`"),
        ("ucg.parseSentence", {"sentence": 3}, "`sentence` must be a string"),
        ("ucg.parseSentence", {"sentence": "\ud842"}, "whole characters"),
        ("ucg.parseSentence", {"sentence": "啃" * 10_000}, "500"),
        ("ucg.parseSentence", {"sentence": GOOD, "uri": 1}, "`uri`"),
        ("ucg.parseSentence", {"sentence": GOOD, "all": "no"}, "true or false"),
        ("ucg.parseSentence", {"sentence": GOOD, "maxTrees": 0}, "maxTrees"),
        ("ucg.parseSentence", {"sentence": GOOD, "traceSpan": [2, 1]}, "traceSpan"),
        ("ucg.parseSentence", {"sentence": GOOD, "strategy": "fast"}, "chart"),
        ("ucg.parseSentence", {"sentence": GOOD, "breakpoints": ["clause"]}, "objects"),
        ("ucg.explain", {"sentence": GOOD, "rule": "claus"}, "`clause`"),
        ("ucg.unify", {"attribute": "及物", "left": "是"}, "`right`"),
        ("ucg.lookup", {}, "one of"),
        ("ucg.applyFix", {"uri": "x:y", "title": "t"}, "Try again"),
    ],
)
def test_a_bad_command_is_refused_in_words(editor, command, argument, complaint):
    with pytest.raises(Refusal, match=complaint) as refusal:
        editor.command(command, **argument)
    assert refusal.value.code == -32803


def test_a_malformed_request_costs_only_itself(editor):
    for method, code in [("textDocument/hover", -32602), ("textDocument/colour", -32601)]:
        with pytest.raises(Refusal) as refusal:
            editor.request(method, position=7)
        assert refusal.value.code == code
    with pytest.raises(Refusal, match="one object"):
        editor.request("workspace/executeCommand", command="ucg.segment", arguments=[GOOD])
    assert editor.command("ucg.segment", sentence=GOOD)


def test_thirty_nouns_get_a_tree(editor):
    parse = editor.command("ucg.parseSentence", sentence=NOUNS)
    assert parse["status"] == "full" and parse["limit"] != "time"


def test_a_rule_that_feeds_itself_ends_and_is_named(editor, kb):
    editor.open(kb.rules, RULES + "&& {again} np -> !np\n")
    editor.settle()
    (cycle,) = [d for d in editor.diagnostics(kb.rules) if d["code"] == "cycle"]
    assert "again" in cycle["message"] + editor.excerpt(kb.rules, cycle["range"])
    for exhaustive in (False, True):
        parse = editor.command("ucg.parseSentence", sentence=GOOD, exhaustive=exhaustive)
        assert parse["status"] == "full"


def test_a_blank_sentence_and_a_limit_differ_from_no_parse(editor):
    assert editor.command("ucg.parseSentence", sentence=" \u3000")["trees"] == []
    assert editor.command("ucg.parseSentence", sentence=BAD)["limit"] is None
    editor.notify("workspace/didChangeConfiguration", settings={"ucg": {"limits": {"time": 1e-6}}})
    try:
        assert editor.command("ucg.parseSentence", sentence=NOUNS)["limit"] == "time"
    finally:
        editor.notify("workspace/didChangeConfiguration", settings={"ucg": {}})


@pytest.mark.parametrize(
    ("name", "text", "sentences"),
    [
        ("prsrbase.txt", RULES, ["熊猫啃竹子"]),
        (
            "a.stx",
            "熊猫啃竹子\n\n竹子啃𠮷。熊猫打盹。\n",
            ["熊猫啃竹子", "竹子啃𠮷。", "熊猫打盹。"],
        ),
    ],
)
def test_each_lens_is_a_listed_command_and_a_code_action(editor, kb, name, text, sentences):
    path = kb.root / name
    editor.open(path, text)
    lenses = editor.ask("codeLens", path)
    assert [editor.excerpt(path, lens["range"]) for lens in lenses] == sentences
    for lens, sentence in zip(lenses, sentences, strict=True):
        assert (
            lens["command"]["command"] in editor.capabilities["executeCommandProvider"]["commands"]
        )
        assert lens["command"] in editor.runs(path, sentence)
    assert len(editor.runs(path, sentences[0])) == 1
    editor.run(lenses[0]["command"])
    assert editor.shown()[-1].startswith("[dj:")


def test_a_sentence_that_fails_is_shown_with_the_reason(editor):
    editor.command("ucg.showSentence", sentence=BAD)
    assert editor.command("ucg.explain", sentence=BAD)["message"] in editor.shown()[-1]


def test_the_end_of_a_long_file_of_sentences_still_runs(editor, kb):
    path = kb.root / "long.stx"
    editor.open(path, "熊猫啃竹子。\n" * 30_000 + "熊猫打盹。\n")
    assert len(editor.ask("codeLens", path)) == 2000
    (command,) = editor.runs(path, "熊猫打盹")
    assert command["arguments"][0]["sentence"] == "熊猫打盹。"
