"""Each editing feature, as the protocol carries it. What they find is tested in tests/ide."""

import pytest

from tests.server.bases import RULES, WORDS, make_base, many_words
from tests.server.editor import Refusal, path_of

OPTIONS = {"tabSize": 4, "insertSpaces": True}


@pytest.fixture
def rules(editor, kb):
    editor.open(kb.rules, RULES.replace("&& {", "/* 𠮷 */ && {").replace("\n", "\r\n"))
    return kb.rules


def test_completion_by_pinyin_in_a_half_typed_rule(editor, rules):
    editor.replace(rules, "$.内部结构=定中", "$.nbjg")
    found = editor.ask("completion", rules, "$.nbjg^")
    first = min(found["items"], key=lambda item: item["sortText"])
    assert found["isIncomplete"] and first["filterText"].startswith("nbjg")
    assert "!np :: $.内部结构" in editor.edited(rules, [first["textEdit"]])


def test_hover_inside_a_chinese_name(editor, rules):
    found = editor.ask("hover", rules, "$.内部^结构")
    assert editor.excerpt(rules, found["range"]) == "内部结构"
    assert "短语的构造" in found["contents"]["value"]


def test_a_word_of_a_sentence_has_a_hover_and_a_definition(editor, kb):
    path = kb.root / "a.stx"
    editor.open(path, "𠮷。\n熊猫啃竹子。")
    assert editor.excerpt(path, editor.ask("hover", path, "竹^子")["range"]) == "竹子"
    (place,) = editor.ask("definition", path, "竹^子")
    assert editor.excerpt(path_of(place["uri"]), place["range"]) == "竹子"
    assert editor.ask("completion", path, "竹^子") is None


def test_references_and_highlights(editor, kb, rules):
    places = editor.ask("references", rules, "%v.及^物", context={"includeDeclaration": True})
    assert {path_of(place["uri"]) for place in places} == {kb.model, kb.rules, kb.words}
    assert {editor.excerpt(path_of(p["uri"]), p["range"]) for p in places} <= {"及物", "jw"}
    marks = editor.ask("documentHighlight", rules, "%n^p.语义类")
    assert [editor.excerpt(rules, mark["range"]).lstrip("%") for mark in marks] == ["np"] * 3
    assert editor.ask("prepareRename", rules, "%v.及^物")["placeholder"] == "及物"


def test_symbols_and_folds(editor, rules):
    symbols = editor.ask("documentSymbol", rules)
    names = [editor.excerpt(rules, symbol["selectionRange"]) for symbol in symbols]
    assert names == ["noun", "clause", "object", "compound"]
    found = editor.request("workspace/symbol", query="compound")[0]["location"]
    assert editor.excerpt(path_of(found["uri"]), found["range"]) == "compound"
    assert (3, 6) in [(f["startLine"], f["endLine"]) for f in editor.ask("foldingRange", rules)]


def test_signature_help(editor, rules):
    editor.replace(rules, "$.内部结构=定中", "#FindWord(%np, ")
    found = editor.ask("signatureHelp", rules, "#FindWord(%np, ^")
    assert "FindWord" in found["signatures"][0]["label"] and found["activeParameter"] == 1


def test_call_hierarchy(editor, rules):
    (item,) = editor.ask("prepareCallHierarchy", rules, "{obj^ect}")
    (incoming,) = editor.request("callHierarchy/incomingCalls", item=item)
    assert incoming["from"]["name"] == "clause"
    assert [editor.excerpt(rules, range) for range in incoming["fromRanges"]] == ["vp"]
    outgoing = editor.request("callHierarchy/outgoingCalls", item=item)
    assert {call["to"]["name"] for call in outgoing} == {"v", "np"}


def tokens(editor, path, data):
    types = editor.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"]
    line = column = 0
    for down, right, length, type, _ in zip(*[iter(data)] * 5, strict=True):
        line, column = line + down, right if down else column + right
        start, end = ({"line": line, "character": column + n} for n in (0, length))
        yield editor.excerpt(path, {"start": start, "end": end}), types[type]


def test_tokens_and_hints_come_once_each_and_follow_edits(editor, kb):
    rule = "/* 𠮷 */ && {r%d} np -> a !np ::\r\n  $.stru=定中\r\n"
    text = "".join(rule % number for number in range(120))
    editor.open(kb.rules, text)
    found = list(tokens(editor, kb.rules, editor.ask("semanticTokens/full", kb.rules)["data"]))
    assert found.count(("stru", "property")) == found.count(("定中", "enumMember")) == 120
    hints = editor.ask("inlayHint", kb.rules, range=editor.range(text, 0, len(text)))
    assert ["内部结构" in hint["label"] for hint in hints] == [True] * 120
    last = editor.range(text, text.rindex("/*"), len(text))
    some = list(
        tokens(editor, kb.rules, editor.ask("semanticTokens/range", kb.rules, range=last)["data"])
    )
    assert some == found[-len(some) :] and len(found) // 120 <= len(some) < len(found) // 40
    editor.replace(kb.rules, "{r7} np -> a", "{r7}\r\n np -> /* 𠮷 */ a")
    editor.open(kb.model)
    editor.replace(kb.model, "stru=", "")
    after = list(tokens(editor, kb.rules, editor.ask("semanticTokens/full", kb.rules)["data"]))
    assert (after.count(("stru", "property")), after.count(("a", "class"))) == (0, 120)


def test_formatting_keeps_the_line_ends(editor, rules):
    editor.replace(rules, "np -> !n ::", "np->!n    ::")
    formatted = editor.edited(rules, editor.ask("formatting", rules, options=OPTIONS))
    assert "np -> !n" in formatted and formatted.count("\n") == formatted.count("\r\n")
    first = editor.range(editor.text(rules), 12, 20)
    assert "np -> !n" in editor.edited(
        rules, editor.ask("rangeFormatting", rules, range=first, options=OPTIONS)
    )


def test_walks_over_a_large_base_give_the_same_from_a_worker(start, tmp_path):
    base = make_base(tmp_path.resolve(), words=WORDS + many_words(50), encoding="gbk")
    small = "from ucg_lang.server import requests, serve; requests.LARGE = 1000; serve()"
    editor = start(base.root, encoding="utf-8", launch=["-c", small])
    editor.open(base.rules, "/* 𠮷 */\n" + RULES)
    places = editor.ask("references", base.rules, "%v.及^物", context={"includeDeclaration": False})
    assert {editor.excerpt(path_of(p["uri"]), p["range"]) for p in places} == {"及物"}
    edit = editor.ask("rename", base.rules, "%v.及^物", newName="带宾")
    assert editor.apply(edit) == {base.rules: editor.text(base.rules).replace("及物", "带宾")}
    assert editor.text(base.words) == WORDS.replace("及物", "带宾") + many_words(50)

    editor.open(base.words)
    stale = editor.send("textDocument/documentSymbol", textDocument={"uri": base.words.as_uri()})
    editor.replace(base.words, "熊猫", "猫熊")
    with pytest.raises(Refusal) as refusal:
        editor.result(stale)
    assert refusal.value.code == -32801
    outline = editor.ask("documentSymbol", base.words)
    assert (len(outline), outline[0]["name"]) == (54, "猫熊")
