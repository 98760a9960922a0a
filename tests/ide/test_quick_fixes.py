import pytest

from ucg_lang.ide.quick_fixes import quick_fixes

RULE = "&& {x} vp -> !v :: "


def fixes(editor):
    return {fix.title: fix for fix in editor.on_file(quick_fixes, (editor.offset, editor.offset))}


@pytest.mark.parametrize(
    ("snippet", "title", "lines"),
    [
        (RULE + "$.内部结‸够=定中", "Change to 内部结构", [RULE + "$.内部结构=定中"]),
        (RULE + "$.yx=a‸，$.yx=b", "Change to ,", [RULE + "$.yx=a,$.yx=b"]),
        (
            RULE + '$.yx‸＝a，$.yx="，"',
            "Change all full-width signs in this file",
            [RULE + '$.yx=a,$.yx="，"'],
        ),
        (
            RULE + "$.时体=将‸来",
            "Declare 将来 as a value of 时体",
            ["PhrVal (时体) : Symbol Limited {完成, 进行, 将来}"],
        ),
        (RULE + "$.sem=处‸所", "Declare 处所 as a value of 语义类", ["s2=动作,", "处所"]),
        (
            "&& {x} p‸p -> !v",
            "Declare pp as a phrase label",
            ["PhrCat : cpcat : {np, vp, ap, dj, pp}"],
        ),
        ("&& {x} vp -> ‸d !v", "Declare d as a word label", ["w,", "d"]),
        (RULE + "$.语‸气=疑问", "Declare 语气 as an attribute of phrases", ["PhrAtt : {语气}"]),
        ("&& {x} vp -> !v u<‸了>", "Add 了 to the dictionary as u", ["$$ 了", "** {u} u"]),
        (RULE + "%v.yx=跑‸步", "Add 跑步 to the dictionary as a", ["$$ 跑步", "** {a} a"]),
        (
            "/* e.g. 学生喜欢漂‸亮 */\n&& {x} vp -> !v",
            "Add 漂亮 to the dictionary as a",
            ["$$ 漂亮", "** {a} a"],
        ),
    ],
)
def test_a_fix_mends_its_fault(edit, snippet, title, lines):
    editor = edit(snippet)
    assert editor.apply(fixes(editor)[title].edits) == lines
    assert editor.errors() == []


@pytest.mark.parametrize("snippet", ["%v.yx=喜‸欢", "$.时体=完‸成", "%v.及物=也‸许", "/* ‸ */"])
def test_nothing_to_offer(edit, snippet):
    assert fixes(edit(RULE + snippet)) == {}


def test_a_word_of_a_sentence_file_is_added_with_its_tag(edit, tmp_path):
    editor = edit(dictn="$$ 书\r\n** {n} n")
    [fix] = quick_fixes(editor.workspace, tmp_path / "a.stx", (1, 1), "zh", text="阅读/v 书/n")
    assert fix.title == "把 阅读 作为 v 加入词典"
    assert fix.edits[0].text == "\r\n$$ 阅读\r\n    ** {v} v\r\n"
