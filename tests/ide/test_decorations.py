import pytest

from tests.ide.snippets import MODEL
from ucg_lang.ide.folding import folds
from ucg_lang.ide.inlay_hints import inlay_hints
from ucg_lang.ide.runnables import examples, sentences
from ucg_lang.ide.semantic_tokens import semantic_tokens
from ucg_lang.ide.signatures import signature_help

RULE = "&& {x} vp -> !v np :: "


def test_semantic_tokens(edit):
    editor = edit("&& {x} vp -> v<吃> /* a\r\nb */ :: IF %v.体貌=人类, $.宾语=否, $.错=1 TRUE")
    found = [(editor.text(token.span), token.type) for token in editor.on_file(semantic_tokens)]
    assert [pair for pair in found if pair[1] != "operator"] == [
        ("&&", "macro"),
        ("x", "function"),
        ("vp", "class"),
        ("v", "class"),
        ("吃", "string"),
        ("/* a", "comment"),
        ("b */", "comment"),
        ("IF", "keyword"),
        ("%v", "variable"),
        ("体貌", "property"),
        ("人类", "enumMember"),
        ("$", "variable"),
        ("宾语", "type"),
        ("否", "enumMember"),
        ("$", "variable"),
        ("1", "number"),
        ("TRUE", "keyword"),
    ]


def test_semantic_tokens_of_a_range(edit):
    editor = edit(model="‸" + MODEL)
    start = MODEL.index("s2=")
    found = editor.on_file(semantic_tokens, (start, start + 5))
    assert [(editor.text(token.span), token.modifiers) for token in found] == [
        ("s2", ("declaration",)),
        ("=", ()),
        ("动作", ("declaration",)),
    ]


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        ({"prsrbase": "&& {a} np -> n\n\n/* b\n*/\n&& {b} np -> n ::\n$.yx=a\n\n"}, "3-4 5-6"),
        ({"prsrbase": RULE + "\nIF $.yx=a\nTRUE\n|| $.yx=a\n=> N\n|| $.yx=b"}, "1-6 2-3 4-5"),
        ({"dictn": "‸$$ a\n** {n} n\n=> N\n** {v} v\n\n$$ b ** {n} n"}, "1-4 2-3"),
        ({"model": "‸SemModel\nSemAtt : {\na}\nSemAtt : {b}\nEndModel"}, "1-5 2-3"),
    ],
)
def test_folds(edit, files, expected):
    editor = edit(**files)
    places = [editor.on_file(lambda w, p, s: w.locate(p, s), f.span) for f in editor.on_file(folds)]
    assert [f"{place.line}-{place.end_line}" for place in places] == expected.split()


@pytest.mark.parametrize(
    ("snippet", "expected"),
    [
        ("#FindWord(‸", ("#FindWord(node, word, label)", 0)),
        ('#FindWord(%np, "，", ‸)', ("#FindWord(node, word, label)", 2)),
        ("#FindWord(%GetLeafNode(%np, ‸", ("%GetLeafNode(node, position)", 1)),
        ("#FindWord(%GetLeafNode(%np, 1), ‸", ("#FindWord(node, word, label)", 1)),
        ("#GetLength(%np)‸", None),
        ("#Nothing(‸", None),
    ],
)
def test_signature_help(edit, snippet, expected):
    found = edit(RULE + snippet).at_cursor(signature_help)
    assert (found and (found.label, found.active)) == expected


def test_inlay_hints_name_the_codes(edit):
    editor = edit(RULE + "$.stru=定中, $.sem=s111|动物, %np.小类=nc|nm, %v.及物=Yes, $.ccat=n")
    hints = editor.on_file(inlay_hints, (0, len(editor.text())))
    assert [editor.text((hint.offset - 2, hint.offset)) + hint.label for hint in hints] == [
        *("ru内部结构", "em语义类", "11人类", "nc可数", "at词类")
    ]


@pytest.mark.parametrize(
    ("snippet", "expected"),
    [
        ("/* e.g. 新 书 | *书 新 */\n&& {a} np -> n /* 说明 */", "a:新 书,a:*书 新"),
        ("&& {a} np -> n\n/* 例：好书 */\n&& {b} np -> n\n  /* 例：旧书 */", "b:好书,b:旧书"),
        ("&& {a} np -> n\n  /* 说明\n  e.g. 好书\n  */\n&& {b} np -> n", "a:好书"),
        ("&& {a/买书} np -> n /*新书 ~ <np老><师> 看<好><书>*/", "a:买书,a:新书,a:*老师,a:看好书"),
        ("&& {a} np -> n /* IF %n.yx=书 FALSE, */\n\n/* 动词短语 */\n\n&& {b} vp -> v", ""),
        ('&& {a} np -> w<"/*">  n<书> w<"*/"> /* only English */', ""),
    ],
)
def test_examples(edit, snippet, expected):
    found = edit(snippet).on_file(examples)
    assert ",".join(f"{e.rule}:{'*' * e.counterexample}{e.sentence}" for e in found) == expected


def test_sentences():
    found = sentences("他来了。你呢？\r\n\r\n我 看 书")
    assert [(each.span, each.sentence) for each in found] == [
        ((0, 4), "他来了。"),
        ((4, 7), "你呢？"),
        ((11, 16), "我 看 书"),
    ]
