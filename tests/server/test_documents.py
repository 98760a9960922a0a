"""Positions, line ends, encodings and names of documents, through the real server."""

import random
from urllib.parse import quote

import pytest

from tests.server.bases import GOOD, MODEL, RULES, WORDS, make_base, save
from tests.server.editor import path_of
from ucg_lang.workspace import Workspace

WRONG = RULES.replace("$.内部结构=定中", "/* 𠮷 */ $.内部结够=定中")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-32"])
def test_ranges_and_edits_are_exact_after_an_astral_character(start, base, encoding):
    editor = start(encoding=encoding)
    assert editor.capabilities["positionEncoding"] == encoding
    editor.open(base.rules, WRONG)
    assert editor.mistakes(base.rules) == [("unknown-attribute", "内部结够")]
    editor.replace(base.rules, "够", "构")
    assert editor.mistakes(base.rules) == []
    edit = editor.ask("rename", base.rules, "*/ $.内部^结构", newName="构造")
    assert editor.apply(edit)[base.rules] == editor.text(base.rules).replace("内部结构", "构造")


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_only_lf_crlf_and_cr_end_a_line(editor, kb, newline):
    editor.open(kb.rules, ("/* 一\f二\x85三\u2028四\x0b五\x1c */\n" + WRONG).replace("\n", newline))
    assert editor.mistakes(kb.rules) == [("unknown-attribute", "内部结够")]
    editor.replace(kb.rules, "够", "构")
    assert editor.mistakes(kb.rules) == []


def test_a_bom_and_a_ctrl_z_in_a_buffer_shift_nothing(editor, kb):
    editor.open(kb.rules, "\ufeff" + RULES.replace("单词", "单调") + "\x1a")
    assert editor.mistakes(kb.rules) == [("unknown-value", "单调")]


def test_an_unopened_gbk_model_causes_no_false_errors(start, tmp_path):
    base = make_base(tmp_path.resolve(), encoding="gbk", newline="\r\n")
    editor = start()
    editor.open(base.rules)
    assert editor.mistakes(base.rules) == []
    (place,) = editor.ask("definition", base.rules, "$.内部^结构")
    assert path_of(place["uri"]) == base.model
    assert editor.excerpt(base.model, place["range"]) == "内部结构"


@pytest.mark.parametrize(("name", "text"), [("prsrbase.txt", RULES), ("a.stx", GOOD * 3)])
def test_gbk_opened_as_utf8_gets_one_message(editor, kb, name, text):
    editor.open(kb.root / name, text.encode("gbk").decode("utf-8", "replace"))
    (only,) = editor.diagnostics(kb.root / name)
    assert only["code"] == "encoding"
    assert "Reopen the file as GBK" in only["message"]
    assert "do not save" in only["message"]


def test_spellings_of_a_uri_are_one_document(editor, kb):
    raw = "file://" + kb.rules.as_posix().replace(" ", "%20")
    lower = "file://" + quote(kb.rules.as_posix()).replace("%E", "%e").replace("prsr", "%70rsr")
    editor.open(kb.rules, WRONG, uri=raw)
    assert len(editor.mistakes(kb.rules)) == 1
    assert editor.published[kb.rules]["uri"] == raw
    editor.replace(kb.rules, "够", "构", uri=lower)
    assert editor.mistakes(kb.rules) == []


def test_a_base_reached_through_a_link_keeps_the_editors_names(start, base, tmp_path):
    link = tmp_path / "link"
    try:
        link.symlink_to(base.root, target_is_directory=True)
    except OSError:
        pytest.skip("no symbolic links here")
    editor = start(link)
    editor.open(link / "prsrbase.txt", WRONG)
    assert len(editor.mistakes(link / "prsrbase.txt")) == 1
    (place,) = editor.ask("definition", link / "prsrbase.txt", "$.内部^结构")
    assert path_of(place["uri"]) == link / "model" / "model.TXT"


def test_other_files_are_left_alone(editor, kb, tmp_path):
    strangers = [
        save(kb.root / "notes.txt", "&& ]"),
        save(tmp_path / "other" / "model.txt", "&& ]"),
    ]
    for path in strangers:
        editor.open(path)
        editor.replace(path, "]", "[")
        assert editor.ask("hover", path, "&^&") is None
        assert editor.ask("formatting", path, options={"tabSize": 2, "insertSpaces": True}) is None
    editor.notify(
        "textDocument/didOpen",
        textDocument={"uri": "untitled:1", "languageId": "ucg", "version": 1, "text": "]"},
    )
    editor.open(kb.rules)
    editor.diagnostics(kb.rules)
    assert not editor.published.keys() & strangers


def test_closing_a_buffer_goes_back_to_the_disk(editor, kb):
    editor.open(kb.rules, WRONG)
    assert editor.mistakes(kb.rules)
    editor.close(kb.rules)
    editor.wait(lambda: editor.errors(kb.rules) == [])


def test_changes_in_one_notification_apply_in_order(editor, kb):
    editor.open(kb.rules, "")
    at = WRONG.index("够")
    changes = [
        {"text": WRONG},
        {"range": editor.range(WRONG, at, at + 1), "text": "果"},
        {"range": editor.range(WRONG, 0, 0), "text": "\n\n"},
    ]
    editor.buffers[kb.rules] = "\n\n" + WRONG.replace("够", "果")
    editor.versions[kb.rules] += 1
    document = {"uri": kb.rules.as_uri(), "version": editor.versions[kb.rules]}
    editor.notify("textDocument/didChange", textDocument=document, contentChanges=changes)
    assert editor.mistakes(kb.rules) == [("unknown-attribute", "内部结果")]


PIECES = [
    *["&&", "$$", "**", "/*", "*/", "//", '"', "\n", "\r", "\r\n", "\f", "\u2028", " ", "𠮷", "，"],
    *["IF", "[", "]", "{", "}", "(", "::", "=>", "||", "!", "%np", "$.", "np", "及物", "=", ""],
]
AT_A_CURSOR = ["hover", "completion", "definition", "documentHighlight", "signatureHelp"]
OF_A_FILE = ["documentSymbol", "foldingRange", "semanticTokens/full", "codeLens"]


def random_place(random, text):
    at = random.randint(0, len(text))
    return at - (at > 0 and text[at - 1 : at + 1] == "\r\n")


def fuzz(editor, base, random, rounds):
    """Edit at random, ask about the wreck, and compare its diagnostics with a fresh load's."""
    texts = {base.model: MODEL, base.rules: RULES, base.words: WORDS}
    for path, text in texts.items():
        editor.open(path, text)
    for _ in range(rounds):
        for path in random.choices(list(texts), [1, 5, 4], k=random.randint(1, 6)):
            text = editor.buffers[path]
            start = random_place(random, text)
            end = min(start + random.choice([0, 0, 1, 2, 30]), len(text))
            end += text[end - 1 : end + 1] == "\r\n"
            if random.random() < 0.15:
                editor.edit(path, 0, len(text), texts[path])
            else:
                editor.edit(path, start, end, random.choice(PIECES))
        text = editor.buffers[path]
        here = editor.range(text, *[random_place(random, text)] * 2)
        for feature in AT_A_CURSOR:
            editor.ask(feature, path, position=here["start"])
        editor.ask(random.choice(OF_A_FILE), path)
        editor.ask("codeAction", path, range=here, context={"diagnostics": []})
        editor.settle()
        fresh = Workspace(base.root)
        for path in texts:
            fresh.set_buffer(path, editor.buffers[path])
        for path in texts:
            text = editor.buffers[path]
            wanted = [(d.code, editor.range(text, *d.span)) for d in fresh.diagnostics(path)]
            assert [(d["code"], d["range"]) for d in editor.diagnostics(path)] == wanted


def test_after_any_edits_the_diagnostics_are_those_of_a_fresh_load(editor, kb):
    fuzz(editor, kb, random.Random(1), rounds=25)


def test_a_file_that_is_passed_over_for_its_twin_is_left_alone(start, base):
    twin = save(base.root / "prsrbase" / "prsrbase.txt", WRONG)
    editor = start()
    editor.open(base.rules)
    editor.open(twin)
    assert editor.mistakes(base.rules) == [("file", "")]
    assert editor.ask("semanticTokens/full", twin) is None
    editor.settle()
    assert twin not in editor.published
