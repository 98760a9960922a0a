"""Unopened files, the disk, several bases, settings and progress."""

import shutil

import pytest

from tests.server.bases import GOOD, MODEL, RULES, WORDS, make_base, many_words, save
from tests.server.editor import Refusal, path_of
from ucg_lang.server.diagnostics import MOST

WRONG = RULES.replace("=单词", "=单调")


def test_an_edit_of_the_model_checks_the_unopened_files(editor, kb):
    editor.open(kb.model)
    editor.replace(kb.model, "单词", "独词")
    editor.wait(lambda: editor.errors(kb.rules) == ["unknown-value"])
    editor.replace(kb.model, "独词", "单词")
    editor.wait(lambda: editor.errors(kb.rules) == [])
    editor.settle()
    assert editor.all_heard("ucg/didChangeGrammar")[-1] == {"root": str(kb.root)}


def test_a_duplicate_points_at_the_other_place(editor, kb):
    editor.open(kb.rules, RULES.replace("{compound}", "{noun}"))
    (found,) = [d for d in editor.diagnostics(kb.rules) if d["code"] == "duplicate"]
    other = found["relatedInformation"][0]["location"]
    assert editor.excerpt(path_of(other["uri"]), other["range"]) == "noun"
    assert other["range"] != found["range"]


def test_diagnostics_follow_the_disk_with_no_watcher(start, base):
    extra = save(base.root / "dictnref.txt", "$$ 笋\n** {n} nn\n")
    editor = start(base.root.parent)
    editor.wait(lambda: editor.errors(extra) == ["unknown-label"])
    extra.unlink()
    save(base.model, MODEL.replace("单词", "独词"))
    editor.wait(
        lambda: (editor.errors(extra), editor.errors(base.rules)) == ([], ["unknown-value"])
    )


def test_a_switch_of_branch_that_takes_the_model_away_and_back(start, base):
    watching = {"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": True}}}
    editor = start(base.root, capabilities=watching)
    (asked,) = editor.wait(lambda: editor.all_heard("client/registerCapability"))
    assert asked["registrations"][0]["registerOptions"]["watchers"]
    editor.open(base.rules)
    assert editor.mistakes(base.rules) == []
    shutil.rmtree(base.model.parent)
    editor.notify(
        "workspace/didChangeWatchedFiles", changes=[{"uri": base.model.as_uri(), "type": 3}]
    )
    editor.settle()
    with pytest.raises(Refusal, match="model"):
        editor.command("ucg.parseSentence", base.rules, sentence=GOOD)
    model = save(base.root / "model.txt", MODEL.replace("单词", "独词"), "gbk")
    editor.notify("workspace/didChangeWatchedFiles", changes=[{"uri": model.as_uri(), "type": 1}])
    editor.wait(lambda: editor.errors(base.rules) == ["unknown-value"])


def test_an_open_file_is_checked_once_a_base_grows_around_it(start, tmp_path):
    root = tmp_path.resolve()
    editor = start()
    editor.open(root / "prsrbase.txt", WRONG)
    assert editor.command("ucg.knowledgeBases") == []
    make_base(root)
    assert editor.mistakes(root / "prsrbase.txt") == [("unknown-value", "单调")]


def test_several_bases_stay_apart_and_leave_with_their_folder(start, tmp_path):
    one = make_base(tmp_path.resolve() / "a" / "deep" / "one", rules=WRONG)
    two = make_base(tmp_path.resolve() / "b", MODEL.replace("单词", "单调"), WRONG, encoding="gbk")
    editor = start(tmp_path / "a", tmp_path / "b")
    bases = editor.command("ucg.knowledgeBases")
    assert [found["root"] for found in bases] == [str(one.root), str(two.root)]
    assert {"file": str(two.rules), "kind": "prsrbase", "encoding": "gb18030"} in bases[1]["files"]
    editor.wait(lambda: editor.errors(one.rules) == ["unknown-value"])
    parses = [editor.command("ucg.parseSentence", b.words, sentence=GOOD) for b in (one, two)]
    assert [parse["status"] for parse in parses] == ["fragments", "full"]
    symbols = editor.request("workspace/symbol", query="clause")
    assert {path_of(symbol["location"]["uri"]) for symbol in symbols} == {one.rules, two.rules}
    assert not editor.errors(two.rules)
    removed = [{"uri": (tmp_path / "a").as_uri(), "name": "a"}]
    editor.notify("workspace/didChangeWorkspaceFolders", event={"added": [], "removed": removed})
    editor.wait(lambda: editor.errors(one.rules) == [])


def test_sentences_outside_any_base_borrow_the_only_one(editor, kb, tmp_path):
    path = tmp_path.resolve() / "mine.stx"
    editor.open(path, GOOD)
    (lens,) = editor.ask("codeLens", path)
    assert editor.run(lens["command"])["trees"][0]["root"]["rule"] == "clause"


def test_messages_follow_the_locale_and_settings_follow_the_editor(start, base):
    editor = start(
        base.root,
        locale="zh-cn",
        capabilities={"workspace": {"configuration": True}},
        initializationOptions={"engines": {"rules": False}},
    )
    editor.open(base.rules, WRONG)
    chinese = editor.diagnostics(base.rules)[0]["message"]
    with pytest.raises(Refusal, match="该命令需要"):
        editor.command("ucg.parseSentence", base.rules)
    editor.replace(base.rules, "单调", "单词")
    assert editor.command("ucg.parseSentence", sentence=GOOD)["status"] == "fragments"

    editor.settings = {
        "locale": "en",
        "limits": {"time": -1, "nodeNumber": 60},
        "server": {"path": 1},
    }
    editor.notify("workspace/didChangeConfiguration", settings=None)
    (warning,) = editor.wait(editor.shown)
    assert "limits.time" in warning
    assert editor.command("ucg.parseSentence", sentence=GOOD)["status"] == "full"
    editor.replace(base.rules, "单词", "单调")
    english = editor.diagnostics(base.rules)[0]["message"]
    assert "单调" in english and "单调" in chinese and "。" in chinese and "。" not in english


def test_a_bad_settings_file_is_named_once_and_a_mended_one_is_obeyed(start, base):
    save(base.root / "ucg.toml", 'strategy = "fast"\n')
    editor = start(base.root)
    with pytest.raises(Refusal, match="strategy"):
        editor.command("ucg.parseSentence", sentence=GOOD)
    editor.open(base.rules)
    editor.settle()
    editor.heard, before = [], editor.shown()
    assert len(before) == 1 and "ucg.toml" in before[0]
    save(base.root / "ucg.toml", "[engines]\nrules = false\n")
    editor.wait(lambda: editor.all_heard("ucg/didChangeGrammar"))
    assert editor.command("ucg.parseSentence", sentence=GOOD)["status"] == "fragments"


def test_the_open_file_and_requests_come_first_while_a_large_base_loads(start, tmp_path):
    base = make_base(tmp_path.resolve(), words=WORDS + many_words(8000) + "$$ 笋\n** {n} nn\n")
    quick = "from ucg_lang.server import client, serve; client.Progress.DELAY = 0; serve()"
    editor = start(base.root, launch=["-c", quick])
    editor.open(base.rules, WRONG)
    assert editor.mistakes(base.rules) == [("unknown-value", "单调")]
    assert editor.ask("hover", base.rules, "$.内部^结构")
    assert editor.errors(base.words) is None
    editor.wait(lambda: editor.errors(base.words) == ["unknown-label"])
    editor.settle()
    (created,) = editor.all_heard("window/workDoneProgress/create")
    steps = [p["value"] for p in editor.all_heard("$/progress") if p["token"] == created["token"]]
    assert [steps[0]["kind"], steps[-1]["kind"]] == ["begin", "end"]
    shares = [step["percentage"] for step in steps[:-1]]
    assert shares == sorted(shares) and shares[-1] > shares[0]


def test_a_flood_of_findings_keeps_those_near_the_edit(editor, kb):
    editor.open(kb.words, many_words(MOST + 200).replace("吃食", "吃的") + WORDS)
    editor.replace(kb.words, "及物:否", "及吾:否")
    first, *rest = editor.diagnostics(kb.words)
    assert (first["code"], len(rest), rest[-1]["code"]) == ("more", MOST, "unknown-attribute")
    assert "201" in first["message"]
