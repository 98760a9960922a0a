import pytest

from tests.ide.snippets import MODEL, RULES
from ucg_lang.ide.rename import prepare_rename, rename
from ucg_parser.errors import UcgError

RULE = RULES + "&& {x} vp -> !v a :: "


def test_an_alias_is_renamed_and_the_other_names_stay(edit):
    editor = edit("&& {x} np -> !n :: $.内部‸结构=单词, $.stru=单词, $.yx=内部结构 /* 内部结构 */")
    assert editor.at_cursor(prepare_rename).placeholder == "内部结构"
    assert editor.apply(editor.at_cursor(rename, "结构")) == [
        "stru=结构,  /* 短语的结构类型 */",
        "&& {x} np -> !n :: $.结构=单词, $.stru=单词, $.yx=内部结构 /* 内部结构 */",
    ]


def test_a_value_of_another_attribute_keeps_its_name(edit):
    editor = edit(RULE + "%v.体貌=人‸类")
    assert editor.apply(editor.at_cursor(rename, "经-历")) == [
        'LexVal (体貌) : Symbol Limited {完成, 进行, "经-历"}',
        '&& {x} vp -> !v a :: %v.体貌="经-历"',
        '** {v} v $=[及物:可, 体貌:"经-历"]',
    ]
    assert editor.errors() == []


def test_a_label_is_renamed_in_every_kind_of_file(edit):
    editor = edit(
        "&& {a} ap -> !a a :: %‸%a.ccat=a, #FindWord(%a, a, a)>0 => A//a",
        dictn="$$ 好\n** {a} a $=[yx:a] => A<a>",
        babel="ap{a}(!a{a}<好>)",
        ovlrbase="@@ AA -- a << A -- a",
        tagrbase="@@ 好(a-v) FIND(L,NEXT,X){%X.ccat=a} SELECT v\nOTHERWISE SELECT a",
        lexicons__words="a a",
    )
    assert editor.apply(editor.at_cursor(rename, "adj")) == [
        "adj,",
        "&& {a} ap -> !adj adj :: %%adj.ccat=adj, #FindWord(%adj, a, adj)>0 => A//adj",
        "** {a} adj $=[yx:a] => A<a>",
        "ap{a}(!adj{a}<好>)",
        "a adj",
        "@@ AA -- adj << A -- adj",
        "@@ 好(adj-v) FIND(L,NEXT,X){%X.ccat=adj} SELECT v",
        "OTHERWISE SELECT adj",
    ]


def test_a_title_is_renamed_in_the_phrase_base_too(edit):
    editor = edit("&& {‸n/书} np -> !n", babel="np{n}(!n{n}<书>)")
    found = editor.apply(editor.at_cursor(rename, "noun"))
    assert found == ["&& {noun/书} np -> !n", "np{noun}(!n{n}<书>)"]


def test_a_broken_record_is_not_left_behind(edit):
    editor = edit(RULE + "$.时‸体=完成, IF $.时体=进行 THEN $.时体=")
    assert editor.apply(editor.at_cursor(rename, "态"))[-1].count("$.态=") == 3


def test_a_code_takes_its_subtree_along(edit):
    editor = edit(RULE + "$.sem=s1‸1")
    found = editor.apply(editor.at_cursor(rename, "s15"))
    assert [line[:4] for line in found[:3]] == ["s15=", "s151", "s152"]
    assert "[sem:s151]" in found[-1]


def test_values_that_rules_equate_are_renamed_together(edit):
    editor = edit(RULE + "$.时体=%v.体貌, $.时体=完‸成")
    assert editor.apply(editor.at_cursor(rename, "已然"))[:2] == [
        "LexVal (体貌) : Symbol Limited {已然, 进行, 人类}",
        "PhrVal (时体) : Symbol Limited {已然, 进行}",
    ]


@pytest.mark.parametrize(
    ("snippet", "new", "why"),
    [
        ("$.时‸体=完成", "stru", "name_taken"),
        ("$.时‸体=完成", "音节", "name_taken"),
        ("$.‸sem=人类", "NUM", "name_taken"),
        ("$.时体=完‸成", "进行", "name_taken"),
        ("%‸a.yx=好", "np", "name_taken"),
        ("%v.及物=‸可", "No", "name_taken"),
        ("$.yx=好\n&& {‸y} np -> n", "np1", "name_taken"),
        ("$.时‸体=完成", "a b", "bad_name"),
        ("$.时‸体=完成", "2x", "bad_name"),
        ("$.时体=完‸成", "ENDIF", "bad_name"),
        ("$.时体=完‸成", "a\nb", "bad_name"),
        ("$.时体=完‸成", " ", "bad_name"),
        ("$.sem=s1‸1", "s25", "breaks_hierarchy"),
        ("$.时体=%v.yx, $.时体=完‸成", "已然", "open_partner"),
        ("%v.及物=‸是", "对", "built_in"),
        ("%v.音‸节=2", "长度", "built_in"),
        ("%v.yx=喜‸欢", "爱", "not_renamable"),
        ("/* ‸ */", "x", "not_renamable"),
    ],
)
def test_refusals(edit, snippet, new, why):
    with pytest.raises(UcgError) as refusal:
        edit(RULE + snippet).at_cursor(rename, new)
    assert refusal.value.message.key == f"ide.{why}"


def test_a_broken_model_or_a_misread_file_stops_it(edit):
    with pytest.raises(UcgError, match="model"):
        edit(RULE + "$.时‸体=完成", model=MODEL + "{").at_cursor(rename, "态")
    editor = edit(RULE + "$.时‸体=完成")
    misread = "$$ 学生\n** {n} n $=[时体:完成]\n".encode("gbk").decode(errors="replace") * 9
    editor.workspace.set_buffer(editor.workspace.path_of("dictn"), misread)
    with pytest.raises(UcgError, match=r"dictn\.txt"):
        editor.at_cursor(rename, "态")
