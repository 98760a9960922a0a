"""Dictionaries, and the other files about words."""

import pytest

from tests.compiler.base import WORDS, check, load
from ucg_lang.compiler import read_value
from ucg_parser.errors import UcgError
from ucg_parser.features.attributes import NONE

ENTRIES = [
    '$$ "**" **{w} w => N<"=>"> /* ** $$ */ $$ ＯＫ **{a} a $=[备注:"a,b]"], $.音节=2',
    "$$ 看 **{v} v $=[及物:是, 带句:是] || IF $.价=2 TRUE => V(!V<look> A<up>) %V=[PAST:x]",
    "$$ 狗 **{n} n $=[«inapplicable:及物»:是]",
    "$$ 狗 **{n} n $.«inapplicable:带句»=是, IF $.及物=是 TRUE",
    "$$ 看 **{v} v $=[及物:否, «inapplicable:带句»:是]",
    "$$ 看 **{v} v => V<see> $=[«inapplicable:NUM»:ONE]",
    "$$ 好狗 **{np} np $=[可数:是, 构造:定中]",
    "$$ 狗 **{n} n $=[语义:兽], «never-applies:$=[语义:人]»",
    "$$ 狗 **{n} n «never-applies:$=[词类:v]»",
    "$$ 狗 **{n} n $=[可数:是, «duplicate:可数»:是]",
    "$$ 狗 **{n} n **{«duplicate:n»} v",
    "$$ 狗 **{n} «unknown-label:nn» $=[及物:是]",
    "$$ 狗 **{n} n «unbound-variable:%n».可数=是",
    "$$ 狗 **{n} n «redundant:||» $.可数=是",
    "$$ 狗 **{n} n => N<«syntax:IF»>",
    "$$ 狗 ** «syntax:n» $=[可数:«unknown-value:能»]",
    "$$ 狗 «syntax:子» **{n} n",
    "$$ 狗 **{n} n\n«syntax:$» 狼\n**{n} n",
    "$$ «syntax:10月» **{n} n",
    "$$ «full-width:，» **{w} w",
    '$$ «syntax:""» **{w} w',
    "$$ «redundant:猫» **{n} n",
    "$$ «redundant:狼»",
]


@pytest.mark.parametrize("filler", [0, 30], ids=["one by one", "in bulk"])
@pytest.mark.parametrize("entry", ENTRIES)
def test_entry(tmp_path, entry, filler):
    others = "".join(f"$$ 词{i} **{{n}} n $=[可数:是]\n" for i in range(filler))
    check(tmp_path, dictn=f"{WORDS}{entry}\n{others}")


def test_a_sense_before_any_entry(tmp_path):
    check(tmp_path, dictn="«syntax:**»{n} n\n" + WORDS)


def test_lexicon(tmp_path):
    more = "$$ 猫 **{bad} x **{v} v && {cat} np -> a !n<~~|虎>\n$$ 坏 **{a} a $=[x:y]"
    workspace = load(tmp_path, dictn=WORDS + more, dictnref="$$ 狼 **{n} 名")
    grammar = workspace.grammar()
    assert sorted(grammar.core) == ["猫", "睡"]
    cat = grammar.core["猫"]
    assert cat is grammar.core["猫"]
    assert [(s.label, *s.location[1:3]) for s in cat.senses] == [("n", 2, 6), ("v", 5, 19)]
    assert [rule.production for rule in cat.rules] == ["np -> a !n<猫|虎>"]
    assert grammar.extended["狼"].senses[0].label == "n"
    assert grammar.core.get("坏") is None
    assert "猫{bad}, 坏{a}" in str(workspace.notices()[0])


def test_word_rules(tmp_path):
    rules = (
        "@@ V一V -- v [式:neg] << V -- v\n@@ AA -- a << A«unbound-variable:B» -- «unknown-label:x»"
    )
    check(tmp_path, cutrbase=rules)
    [rule] = load(tmp_path).grammar().word_rules
    assert (rule.varied.pattern, rule.base.pattern, rule.base.structure) == ("V一V", "V", None)
    assert rule.varied.structure.alternatives[0][0][0].name == "式"


def test_faults_in_files_that_parsing_ignores_are_warnings(tmp_path):
    found = check(
        tmp_path,
        makrbase="""
        ## {A} NP(A !NP(!N)) %N.NUM=ONE => NP(!NP/NP(A/A !N/N) *C%NP)
        ## {«duplicate:A»} N() $=[NUM:MANY] => N(!N«unbound-variable:/N»)
        ## {np0} NP(«unknown-label:np») => NP""",
        bldrbase="""
        @@ *y --N [NUM:MANY] >> *ies  @@ * -- V >> { PAST }
        @@ * -- V >> { «unknown-attribute:PASS» }  @@ go -- V >> «unbound-variable:*ed»""",
        segrbase="""
        @@ *(A+BC, AB+C) CONDITION %A.pos=v, NOFIND(LR,FAR,X+Y){%Y.原形=了}, SELECT 1
          CONDITION «unbound-variable:%B».pos=n SELECT 2
          CONDITION FIND(«syntax:LEFT»,NEXT,X){%X.pos=«unknown-value:x»} SELECT 2
          OTHERWISE SELECT 3""",
        tagrbase="""
        @@ 把(p-v) CONDITION $.原形=把 SELECT v-«unknown-label:q»
          «syntax:CONDITON» FIND(L,NEXT,X){%X.pos=m} SELECT p
          CONDITION «unbound-variable:%X».pos=m SELECT p""",
    )
    assert {d.severity for d in found} == {"warning"}


def test_phrase_base(tmp_path):
    trees = """/* 两种写法 */
dj{dj0}(np{np0}(!n{n}<猫>) !vp{vp0}(!v{}<睡>))
np(
  m<99.1%> w<，> w<>> w<">"> w<(>
  !n<"a b">
)
np(«unknown-label:x»<猫> !n<猫> «head:!»n<狗>)
np«syntax:(»n<猫>
vp(!v<跑>) /* 例 */
"""
    check(tmp_path, babel=trees)
    sentence, odd, run = load(tmp_path).grammar().phrases
    assert [(child.label, child.head) for child in sentence.children] == [
        ("np", False),
        ("vp", True),
    ]
    assert [child.word for child in odd.children] == ["99.1%", "，", ">", ">", "(", "a b"]
    assert (run.location.line, run.children[0].word) == (9, "跑")


def test_word_lists(tmp_path):
    check(
        tmp_path,
        lexicons__names="// 人名\n张三 nr /* 多行\n注释 */\n1/2 m\n"
        "李四　3 名 v // 两个\n«syntax:王五»\n",
        lexicons__more="张三 n\r\n赵六 «unknown-label:名词»",
    )
    words = load(tmp_path).grammar().user_words
    assert words == {"张三": ("n", "nr"), "1/2": ("m",), "李四": ("n", "v")}


def test_read_value(tmp_path):
    model = load(tmp_path).grammar().model
    sem = model.by_name["语义"]
    assert sem.show(read_value(model, sem, "s1~人 | 事")) == "物~人|事"
    assert read_value(model, "定语", "无") is NONE
    assert len(read_value(model, "定语", "[语义:人; 价:1]{施事:[]}").alternatives) == 2
    for name, text in [
        ("语意", "人"),
        ("语义", "人类"),
        ("语义", ""),
        ("定语", "[语义:人"),
        ("语义", "[]"),
    ]:
        with pytest.raises(UcgError):
            read_value(model, name, text)
