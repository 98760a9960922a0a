"""Renames and quick fixes that reach unopened files."""

import codecs
import re

import pytest

from tests.server.bases import MODEL, RULES, WORDS, make_base, save
from tests.server.editor import CAPABILITIES, Refusal

SAVED = {
    "gbk": lambda text: text.replace("\n", "\r\n").encode("gbk") + b"\x1a",
    "utf-16": lambda text: codecs.BOM_UTF16_BE + text.rstrip().encode("utf-16-be"),
    "mixed": lambda text: codecs.BOM_UTF8 + text.replace("\n", "\r\n", 2).encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
}


@pytest.fixture
def rules(editor, base):
    editor.open(base.rules)
    return base.rules


def rename(editor, rules):
    return editor.apply(editor.ask("rename", rules, "%v.及^物", newName="带宾"))


@pytest.mark.parametrize("how", SAVED)
def test_a_rename_changes_no_other_byte_of_a_fragile_file(editor, base, how):
    base.model.write_bytes(SAVED[how](MODEL))
    save(base.words, WORDS, newline="\r\n")
    editor.open(base.rules)
    assert rename(editor, base.rules) == {
        base.rules: RULES.replace("及物", "带宾"),
        base.words: WORDS.replace("及物", "带宾").replace("\n", "\r\n"),
    }
    assert base.model.read_bytes() == SAVED[how](MODEL.replace("及物", "带宾"))
    assert base.words.read_bytes() == WORDS.replace("\n", "\r\n").encode()
    assert "model.TXT" in editor.shown()[-1]
    assert [path.name for path in base.model.parent.iterdir()] == ["model.TXT"]


def test_an_editor_that_detects_encodings_gets_every_edit(start, tmp_path):
    base = make_base(tmp_path.resolve(), encoding="gbk")
    plain = CAPABILITIES | {"workspace": {}, "experimental": {"ucgDetectsEncodings": True}}
    editor = start(capabilities=plain)
    editor.open(base.rules)
    assert rename(editor, base.rules)[base.model] == MODEL.replace("及物", "带宾")
    assert base.model.read_bytes() == MODEL.encode("gbk")


def test_a_rename_counts_in_the_file_as_it_is_on_disk_now(editor, base, rules):
    editor.settle()
    save(base.words, "/* 新加的一行 */\n" + WORDS, "gbk")
    rename(editor, rules)
    assert base.words.read_bytes().decode("gbk") == "/* 新加的一行 */\n" + WORDS.replace(
        "及物", "带宾"
    )


@pytest.mark.parametrize("fault", ["damaged", "misread"])
def test_a_file_that_cannot_be_read_stops_the_whole_rename(editor, base, rules, fault):
    save(base.model, MODEL, "gbk")
    if fault == "damaged":
        base.words.write_bytes(WORDS.encode("gbk") + b"/* \xff\xff */\n")
    else:
        editor.open(base.words, WORDS.encode("gbk").decode("utf-8", "replace"))
    before = base.model.read_bytes(), base.words.read_bytes()
    with pytest.raises(Refusal, match="dictn"):
        rename(editor, rules)
    assert (base.model.read_bytes(), base.words.read_bytes()) == before


def test_a_refused_rename_says_why(editor, rules):
    with pytest.raises(Refusal, match="内部结构"):
        editor.ask("rename", rules, "%v.及^物", newName="内部结构")


def test_a_quick_fix_mends_its_diagnostic(editor, rules):
    editor.replace(rules, "%v.及物", "%v.及务")
    shown = [d for d in editor.diagnostics(rules) if d["severity"] == 1]
    fix = editor.actions(rules, "及务", diagnostics=shown, only=["quickfix"])[0]
    assert (editor.apply(fix["edit"]), fix["diagnostics"]) == ({rules: RULES}, shown)


def test_a_quick_fix_writes_a_gbk_model_only_when_it_is_chosen(editor, base):
    save(base.model, MODEL, "gbk", "\r\n")
    before = base.model.read_bytes()
    editor.open(base.rules, RULES.replace("=定中", "=偏正"))
    assert editor.mistakes(base.rules)
    (fix,) = [action for action in editor.actions(base.rules, "偏正") if "command" in action]
    assert "edit" not in fix and base.model.read_bytes() == before
    editor.run(fix["command"])
    assert base.model.read_bytes().replace(", 偏正".encode("gbk"), b"") == before
    editor.wait(lambda: editor.errors(base.rules) == [])
    with pytest.raises(Refusal, match="Try again"):
        editor.run(fix["command"])


def test_a_label_is_renamed_in_open_and_saved_suites(editor, base, rules):
    suite = "// [np: 注]\n猫/np 来 https://a.org/np\n  contains [dj: [np: 猫] 来]\n"
    renamed = "// [np: 注]\n猫/NG 来 https://a.org/np\n  contains [dj: [NG: 猫] 来]\n"
    saved, opened = base.root / "saved.ucgtest", base.root / "open.ucgtest"
    save(saved, suite, "gbk", "\r\n")
    save(opened, "")
    editor.open(opened, suite)
    assert editor.apply(editor.ask("rename", rules, "n^p ->", newName="NG"))[opened] == renamed
    assert saved.read_bytes() == renamed.replace("\n", "\r\n").encode("gbk")


def test_a_title_is_renamed_in_the_breakpoints(editor, base, rules):
    title = re.search(r"\{(\w+)", RULES)[1]
    spy = base.root / "spy.txt"
    save(spy, f"// {title}\n{title} 0-1\n {{{title}}}\n{title}x\n")
    edit = editor.ask("rename", rules, "{^" + title, newName="新名")
    assert editor.apply(edit)[spy] == f"// {title}\n新名 0-1\n {{新名}}\n{title}x\n"
