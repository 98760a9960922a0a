import pytest

from tests.ide.snippets import DICTIONARY, MODEL, RULES
from ucg_lang.ide import call_hierarchy
from ucg_lang.ide.definition import definition, definition_in_sentence
from ucg_lang.ide.highlights import highlights
from ucg_lang.ide.hover import hover, hover_sentence
from ucg_lang.ide.references import references
from ucg_lang.ide.symbols import document_symbols, workspace_symbols

RULE = RULES + "&& {x} vp -> !v np(a !np) :: "


@pytest.mark.parametrize(
    ("snippet", "parts"),
    [
        (
            "$.内部‸结构=定中",
            ["Symbol Limited", "`stru` = `内部结构`", "`单词` `定中`", "Default: `单词`"],
        ),
        ("$.stru‸=定中", ["Not inherited", "短语的结构类型"]),
        ("%v.双‸宾=是", ["Boolean", "- Inherited", "`[ccat:v, 及物:是]`"]),
        ("$.‸宾语=%np", ["link"]),
        ("$.语义类=生‸物", ["`事物 › 生物`", "Below it: `人类` `动物`", "`s11`"]),
        ("$.语义类=人‸类", [r"学生 \<b\>老师"]),
        ("%v.体貌=人‸类", ["a value of `体貌`"]),
        ("%%n‸p.yx=书", ["child 4", "the head", "vp -> !v np(a !⟦np⟧)"]),
        ("‸$.时体=完成", ["the root, `vp`"]),
        ("%v.yx=学‸习", ["** {v} v $=[及物:Yes]", "** {n} n", "dictn.txt"]),
        ("%v.yx=睡‸觉", ["no entry"]),
        ("$.cpcat=n‸p", ["phrase label", "&& {np2} np -> a !np"]),
        ("$.cpcat=a‸p", ["No rule builds it"]),
        ("$.ccat=‸n", ["word label", "名词"]),
        ("#Get‸Length(%np)>1", ["#GetLength(node)", "number of words"]),
        ("$!‸=%v @yx", ["does not inherit"]),
        ("IF %v.及‸物=是, %np.", ["Boolean"]),
        ("IF %‸%np.", ["child 4"]),
    ],
)
def test_hover(edit, snippet, parts):
    markdown = edit(RULE + snippet).at_cursor(hover).markdown
    assert [part for part in parts if part not in markdown] == []


def test_hover_on_a_title_gives_the_production(edit):
    editor = edit("/* e.g. 新书 */\n&& {‸x} np->a /* c */\n !n :: $.stru=定中")
    found = editor.at_cursor(hover)
    assert found.markdown == "```ucg\n&& {x} np -> a !n\n```\n\nExamples: `新书`"
    assert editor.text(found.span) == "x"


@pytest.mark.parametrize("snippet", ["$.没‸有=是", "/* $.内部‸结构 */", "$.stru=定中,  ‸ "])
def test_no_hover(edit, snippet):
    assert edit(RULE + snippet).at_cursor(hover) is None


def test_hover_in_chinese(edit):
    assert "缺省值" in edit(RULE + "$.st‸ru=定中").at_cursor(hover, "zh-cn").markdown


def test_a_fence_in_a_comment_cannot_end_the_block(edit):
    editor = edit(dictn="$$ 学‸生\n** {n} n /* ``` <img> */")
    assert editor.at_cursor(hover).markdown.startswith("````ucg\n")


@pytest.mark.parametrize(
    ("snippet", "expected"),
    [
        ("$.内部‸结构=定中", ["model: stru=«内部结构»,  /* 短语的结构类型 */"]),
        ("$.sem=s1‸12", ["model: «s112»=动物,"]),
        ("$.ccat=‸v", ["model: «v»,  /*=动词*/"]),
        ("%%‸np.yx=书", ["prsrbase: && {x} vp -> !v np(a !«np») :: %%np.yx=书"]),
        ("‸$.yx=书 => N", ["prsrbase: && {x} «vp» -> !v np(a !np) :: $.yx=书 => N"]),
        ("$.yx=书 => N/‸a", ["prsrbase: && {x} vp -> !v np(«a» !np) :: $.yx=书 => N/a"]),
        ("$.yx=米‸饭", ["dictn: $$ «米饭»"]),
        ("$.yx=面‸条", []),
        (
            "$.cpcat=‸np",
            [
                "prsrbase: && {np1} «np» -> !n :: $.内部结构=单词",
                "prsrbase: && {np2} «np» -> a !np :: $.stru=定中, $.定语=%a",
                "dictn: && {local} «np» -> n n<~~>",
                "model: PhrCat : cpcat : {«np», vp, ap, dj}",
            ],
        ),
    ],
)
def test_definition(edit, snippet, expected):
    editor = edit(RULE + snippet, dictn=DICTIONARY + "&& {local} np -> n n<~~>\n/* && {no} np */")
    assert editor.places(editor.at_cursor(definition)) == expected


def test_words_in_a_sentence(edit):
    editor = edit()
    text = "学生喜欢吃米饭。"
    assert hover_sentence(editor.workspace, text, 3).span == (2, 4)
    assert "no entry" in hover_sentence(editor.workspace, text, 4).markdown
    assert editor.places(definition_in_sentence(editor.workspace, text, 6)) == ["dictn: $$ «米饭»"]
    assert hover_sentence(editor.workspace, "", 0) is None


@pytest.mark.parametrize(
    ("snippet", "expected"),
    [
        ("$.sem=人‸类", "model:s111 model:人类 prsrbase:人类 prsrbase:人类 dictn:人类 dictn:s111"),
        ("%v.体貌=人‸类", "model:人类 prsrbase:人类 dictn:人类"),
        ("%v.及物=‸YES", "model:是 model:可 model:是 prsrbase:是 prsrbase:YES dictn:Yes dictn:可"),
        ("%v.yx=喜‸欢 /* 喜欢 */", "prsrbase:喜欢 dictn:喜欢"),
        ("%v.量词=‸个, $.量词=只|个", "prsrbase:个 prsrbase:个"),
        ("%n‸p.yx=书, %%np=%np", "prsrbase:np prsrbase:%np prsrbase:%np"),
    ],
)
def test_references(edit, snippet, expected):
    editor = edit(RULE + snippet)
    found = [f"{p.path.stem}:{editor.text(p.span, p.path)}" for p in editor.at_cursor(references)]
    assert found == expected.split()


def test_references_without_the_declaration(edit):
    editor = edit(model=MODEL.replace("主谓}", "主‸谓}"))
    assert [p.path.stem for p in editor.at_cursor(references, False)] == ["prsrbase"]


@pytest.mark.parametrize(
    "snippet",
    [
        "&& {x} np -> np !n‸p :: %np=%%np, %%np.yx=书 => NP/np => NP//np",
        "&& {x} np -> np !np :: %np=%‸%np, %%np.yx=书 => NP/np => NP//np",
    ],
)
def test_a_variable_and_its_child_are_highlighted_together(edit, snippet):
    editor = edit(snippet)
    found = [(editor.text(h.span), h.kind.name) for h in editor.at_cursor(highlights)]
    assert found == [("np", "Write"), ("%%np", "Read"), ("%%np", "Read"), ("//np", "Read")]


def test_highlights_follow_aliases(edit):
    editor = edit(RULES.replace("stru", "st‸ru"))
    found = [editor.text(each.span) for each in editor.at_cursor(highlights)]
    assert found == ["内部结构", "stru", "内部结构", "内部结构"]


def outline(symbols):
    for symbol in symbols:
        assert symbol.span[0] <= symbol.name_span[0] <= symbol.name_span[1] <= symbol.span[1]
    return " ".join(s.name + (f"({outline(s.children)})" if s.children else "") for s in symbols)


def test_the_outline_of_rules_keeps_broken_ones(edit):
    editor = edit("&& {a/注} np->!n /* x */\n\n/* y */\n&& {b} np ->\n&& {\n&& {c}")
    symbols = editor.on_file(document_symbols)
    assert outline(symbols) == "a b c"
    assert (symbols[0].detail, editor.text(symbols[0].span)[-7:]) == ("np -> !n", "/* x */")


def test_the_outlines_of_the_dictionary_and_the_model(edit):
    found = edit(dictn="‸" + DICTIONARY).on_file(document_symbols)
    assert outline(found) == "学生(n) 学习(v n) 喜欢(v) 米饭(n)"
    found = edit(model="‸" + MODEL).on_file(document_symbols)
    assert outline(found).startswith(
        "SemModel(语义类(事物 生物 人类 动物 食物 动作) 主体 客体) Syn"
    )


@pytest.mark.parametrize(
    ("query", "expected"),
    [("vp", "vp vp1 VP"), ("dj1", "dj1"), ("nbjg", "内部结构"), ("学", "学生 学习"), ("zzz", "")],
)
def test_workspace_symbols(edit, query, expected):
    found = [symbol.name for symbol in workspace_symbols(edit().workspace, query)]
    assert found == expected.split()


@pytest.mark.parametrize(
    ("old", "marked", "item", "incoming", "outgoing"),
    [
        ("!v np", "!v n‸p", "np", "np2 vp1 dj1", "np1 np2"),
        ("{vp1}", "{v‸p1}", "vp1", "dj1", "v np"),
        ("!n ", "!‸n ", "n", "np1", ""),
    ],
)
def test_call_hierarchy(edit, old, marked, item, incoming, outgoing):
    editor = edit(RULES.replace(old, marked))
    [symbol] = editor.at_cursor(call_hierarchy.prepare)
    place = editor.workspace, symbol.path, symbol.name_span[0]
    assert symbol.name == item
    assert [call.symbol.name for call in call_hierarchy.incoming(*place)] == incoming.split()
    assert [call.symbol.name for call in call_hierarchy.outgoing(*place)] == outgoing.split()
