import pytest

from tests.ide.snippets import MODEL
from ucg_lang.ide.completion import complete
from ucg_lang.ide.matching import match

RULE = "&& {x} vp -> !v np(a !np) :: "
SENSE = "$$ 吃\n** {v} v "


def labels(editor, **options):
    return [each.label for each in editor.at_cursor(complete, **options)]


@pytest.mark.parametrize(
    ("snippet", "first"),
    [
        ("&& {x} ‸", "np vp ap dj n"),
        ("&& {x} np -> ‸", "n v a u w np"),
        ("&& {x} np -> !v<吃> vp(!v ‸", "n v"),
        (RULE + "‸", "$ %v %np %a %%np IF #MatchPattern"),
        (RULE + "$.stru=定中,\n  ‸\n&& {y} np -> n", "$ %v"),
        (RULE + "%‸", "%v %np %a %%np %GetMostLeftNode"),
        (RULE + "$.宾语=‸", "$ %v %np %a %%np 是 否 None"),
        (RULE + "$==‸", "$ %v"),
        (RULE + "#GetLength(‸", "$ %v"),
        (RULE + "#FindWord(%np, 书, ‸", "n v"),
        (RULE + "#GetLength(%np) > ‸", "#MatchPattern"),
        (RULE + "$.stru=定中 || ‸", "$ %v"),
        (RULE + "$.stru=定中 => ‸", "N V A NP VP"),
        (RULE + "$.stru=定中 => VP(!V/v NP/np) ‸", "$ %V %NP IF"),
        (RULE + "$.stru=, %v.及物=‸", "是 否"),
        (RULE + "$.语义类=‸", "事物 生物 人类"),
        ("&& {x} vp -> !v np $.内部‸", "内部结构"),
    ],
)
def test_the_likeliest_come_first(edit, snippet, first):
    assert labels(edit(snippet))[: len(first.split())] == first.split()


@pytest.mark.parametrize(
    ("snippet", "expected"),
    [
        (RULE + "%%‸", "%%np"),
        (RULE + "%n‸p.语义类=人类", "%np %%np %GetMostLeftNode %GetMostRightNode %GetLeafNode"),
        (RULE + "$.内部结构=‸", "单词 定中 述宾 主谓"),
        (RULE + "$.stru=单词|述宾|‸", "定中 主谓"),
        (RULE + "$.stru=~单词~‸", "定中 述宾 主谓"),
        (RULE + "$.语义类=生物~‸", "人类 动物 s111 s112"),
        (RULE + "$.宾语.ccat=‸", "n v a u w"),
        (RULE + "$.宾语=[语义类:rl‸", "人类"),
        (RULE + "$．内部结构＝d‸", "单词 定中"),
        (RULE + "$.nbjg‸", "内部结构"),
        (RULE + "$.neibu‸", "内部结构"),
        (RULE + "$.结构‸", "内部结构"),
        (RULE + "$ /* . */ . /* = */ str‸", "stru"),
        (RULE + "$==%np @语义类 @yyl‸", ""),
        (RULE + "IF %v.及物=是 ‸", "THEN TRUE FALSE ELSE"),
        (RULE + "IF %v.及物=是 THEN IF $.时体=完成 TRUE ‸", "ENDIF ELSE"),
        (RULE + "IF %v.及物=是 THEN $.时体=完成 ELSE $.时体=进行 ‸", "ENDIF"),
        (RULE + "#Get‸", "#GetLength #GetString"),
        (RULE + "%v.yx=xue‸", "学生 学习"),
        ("&& {x} vp -> v<喜欢|xx‸", "学习"),
        ('&& {x} vp -> v<"学‸', "学生 学习"),
        (RULE + "$.stru=定中 => VP(!V/‸", "/v /np /a //np"),
        (RULE + "$.stru=定中 => VP(!V/v N/a) %N.NUM=‸", "SG PL"),
        (RULE + "$.stru=定中 => VP(#A%‸ NP/np)", "%A %NP"),
        (RULE + "$.stru.‸", ""),
        (RULE + "/* $.‸ */", ""),
        (RULE + "/* $.‸", ""),
        ("&& {n‸", ""),
        ("‸", ""),
    ],
)
def test_only_what_fits_the_place(edit, snippet, expected):
    assert labels(edit(snippet)) == expected.split()


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        ({"dictn": SENSE + "$=[体貌:‸"}, "完成 进行 人类"),
        ({"dictn": SENSE + "$=[及物:是]{‸"}, "主体 客体 定语 宾语"),
        ({"dictn": SENSE + "$={主体:[语义类:人类], ‸}"}, "客体 定语 宾语"),
        ({"dictn": SENSE + "$=[ti‸, 体貌:完成]"}, "时体"),
        ({"dictn": SENSE + "=> N<meal> $=[NUM:‸"}, "SG PL"),
        ({"dictn": "$$ 吃\n**‸"}, "n v a u w"),
        ({"dictn": SENSE + "\n&& {x} vp -> !v<~~> n :: %n.小类=‸"}, "nc nm"),
        ({"ovlrbase": "@@ VV -- v [体貌:‸"}, "完成 进行 人类"),
        ({"tagrbase": "@@ 学习(n-v) CONDITION FIND(L, ‸"}, "NEXT NEAR FAR"),
        ({"tagrbase": "@@ 学习(n-v) CONDITION FIND(L,FAR,X){%X.小类=‸"}, "nc nm"),
        ({"segrbase": "@@ 学生(A+B, AB) CONDITION %A‸"}, "%A %AB %GetLeafNode"),
        ({"makrbase": "## {m} NP(A !N) %N.NUM=‸"}, "SG PL"),
        ({"bldrbase": "@@ * -- N [NUM:‸"}, "SG PL"),
        ({"model": MODEL.replace("Boolean\n", "Symbol ‸\n")}, "Limited Unlimited"),
        ({"model": MODEL.replace("Default=nc", "Default=‸")}, "nc nm"),
        ({"model": MODEL.replace("[ccat:n]", "[ccat:‸]")}, "n v a u w"),
        ({"model": "", "prsrbase": RULE + "$.‸"}, ""),
    ],
)
def test_in_every_kind_of_file(edit, files, expected):
    assert sorted(labels(edit(**files))) == sorted(expected.split())


@pytest.mark.parametrize(
    ("files", "earlier", "later"),
    [
        ({"prsrbase": RULE + "%v.‸"}, "体貌", "小类"),
        ({"prsrbase": RULE + "%v.‸"}, "体貌", "内部结构"),
        ({"prsrbase": "&& {x} np -> !n :: %n.‸"}, "量词", "及物"),
        ({"prsrbase": RULE + "$.‸"}, "内部结构", "及物"),
        ({"prsrbase": RULE + "$.定语=%v, $.定语.‸"}, "体貌", "小类"),
        ({"prsrbase": RULE + "%np.量词=个, %%np.‸"}, "量词", "小类"),
        ({"dictn": SENSE + "$=[及物:是, ‸"}, "双宾", "sem"),
        ({"dictn": SENSE + "$=[及物:否, ‸"}, "sem", "双宾"),
    ],
)
def test_attributes_that_fit_the_node_come_first(edit, files, earlier, later):
    found = labels(edit(**files))
    assert found.index(earlier) < found.index(later)


@pytest.mark.parametrize(
    ("snippet", "result"),
    [
        (RULE + "$.nbjg‸=定中", "$.内部结构=定中"),
        (RULE + "%%‸.yx=书", "%%np.yx=书"),
        (RULE + "/*𠮷*/#Cu‸", "/*𠮷*/#Cut"),
    ],
)
def test_it_replaces_what_was_typed(edit, snippet, result):
    editor = edit(snippet)
    first, text = editor.at_cursor(complete)[0], editor.text()
    assert text[: first.span[0]] + first.text + text[first.span[1] :] == RULE + result
    assert first.filter_text.startswith(editor.text(first.span))


def test_a_name_is_quoted_if_it_must_be(edit):
    model = MODEL.replace("{完成, 进行}", '{"已-然", "IF"}')
    found = edit(RULE + "$.时体=‸", model=model).at_cursor(complete)
    assert [each.text for each in found] == ['"已-然"', '"IF"']


def test_typing_a_comma_at_the_end_of_a_line_opens_no_list(edit):
    assert labels(edit(RULE + "$.stru=定中,‸"), triggered=True) == []
    assert labels(edit(RULE + "$=[stru:定中,‸"), triggered=True)


@pytest.mark.parametrize("typed", ["nbjg", "NBJG", "neibujiegou", "内bjg", "jg", "neibjg"])
def test_pinyin(typed):
    assert match(typed, "内部结构") is not None
    assert match(typed + "x", "内部结构") is None


def test_every_reading_of_a_character_counts():
    assert all(match(typed, "重叠") is not None for typed in ("cd", "zd", "chongdie"))
    assert match("nv", "女性") is not None
