"""What slots and constraints mean. 甲 and 乙 are nouns, each under an `np`, and `t` is on trial."""

from functools import partial

import pytest

NP = "&& {np} np -> !n\n"


@pytest.fixture(params=["chart", "glr", "thorough"])
def base(base, request):
    """Every case here is run under each strategy that finds all trees."""
    return partial(base, settings={"strategy": request.param})


def trees(kb, sentence):
    result = kb.parse(sentence, exhaustive=True)
    return [tree.text for tree in result.trees] if result.status == "full" else []


@pytest.mark.parametrize(
    ("first", "second", "constraints", "readings"),
    [
        # Atoms narrow.
        ("[数:单|复]", "[]", "%np.数=单", 1),
        ("[数:单|复]", "[]", "%np.数=单, %np.数=复", 0),
        ("[数:单|复]", "[数:复|双]", "%np.数=%%np.数, %np.数=单", 0),
        ("[]", "[]", "%np.数=%%np.数, %np.数=单, %%np.数=复", 0),
        ("[语义类:人]", "[]", "%np.语义类=生物~动物", 1),
        ("[语义类:人]", "[]", "%np.语义类=事物~人类", 0),
        # Defaults: not for the node being built, unless the slot is inherited.
        ("[]", "[]", "%np.色=红", 0),
        ("[]", "[]", "%np.语气=疑问", 0),
        ("[]", "[]", "$.语气=疑问", 1),
        ("[]", "[]", "$.色=红", 0),
        ("[]", "[]", "$!=%%np @色, $.色=红", 1),
        ("[]", "[]", "$.定语.色=红", 1),
        ("[]", "[]", "%np.定语.色=红", 0),
        ("[]", "[]", "$.主体.色=红", 0),
        ("[]", "[]", "%np.定语=[色:红], %np.定语.色=红", 1),
        ("[]", "[]", "%np.定语=[], %np.定语=[色:红]", 0),
        # Inheritance, and cutting it.
        ("[数:单]", "[数:复]", "$.数=复", 1),
        ("[数:单]", "[数:复]", "$.数=单", 0),
        ("[数:单]", "[数:复]", "$!=%%np @数, $.数=单", 1),
        ("[数:单]", "[数:复]", "%%np!=$ @数, $==%np @数, $.数=复", 0),
        ("[]", "[数:单|复]", "$.数=复, $!=%%np @数, $.数=单", 0),
        ("[数:单]", "[]", "%np!=%GetMostLeftNode(%np) @数, %np.数=复", 1),
        ("[数:单]", "[]", "%np.数=单, %np!=%GetMostLeftNode(%np) @数, %np.数=复", 0),
        # Links.
        ("[]{客体:[语义类:人]}", "[语义类:人类]", "%np.客体=%%np, %%np.语义类=人", 1),
        ("[]{客体:[语义类:人]}", "[语义类:植物]", "%np.客体=%%np", 0),
        ("[]{客体:[色:红]}", "[]", "%np.客体=%%np", 0),
        ("[]{客体:None}", "[]", "%np.客体=%%np", 0),
        ("[]{客体:None}", "[]", "%np.客体=None", 1),
        ("[]{客体:None}", "[]", "%np.客体.数=单", 0),
        ("[]{客体:[]}", "[]", "%np.客体=None", 0),
        ("[]{客体:[]}", "[]", "%np.客体=No", 1),
        ("[]{客体:[]}", "[]", "%np.客体=Yes", 0),
        ("[]", "[]{客体:[]}", "%%np.客体=%np, %%np.客体=Yes", 1),
        ("[]{客体:[数:单]}", "[]{客体:[数:复]}", "%np.客体=%%np.客体", 0),
        ("[]", "[]", "%np.客体=%%np.客体, %np.客体=None, %%np.客体.数=单", 0),
        ("[]", "[]", "$.定语=%np, $.定语=%%np", 0),
        ("[数:单]", "[]", "%np.定语=%%np, %%np.定语=%np, %np.定语.定语.数=单", 1),
        # Two words have no heads, so they unify slot by slot, and their forms differ.
        ("[]", "[]", "%GetLeafNode(%np,1)=%GetLeafNode(%%np,1)", 0),
        # Conditions are undone, and an empty slot passes.
        ("[]", "[]", "IF %np.数=单 TRUE, IF %np.数=复 TRUE", 1),
        ("[]", "[]", "IF %np.数=单 FALSE", 0),
        ("[]", "[]", "IF %np.数=单, %np.数=复 FALSE", 1),
        ("[数:单|复]", "[]", "%np.数=复, IF %np.数=单 FALSE", 1),
        ("[数:单]", "[数:复]", "IF %np.数=单 THEN %%np.数=单 ENDIF", 0),
        ("[数:双]", "[数:复]", "IF %np.数=单 THEN %%np.数=单 ELSE %%np.数=复 ENDIF", 1),
        ("[数:双]", "[数:复]", "IF %np.数=单 ELSE %%np.数=单 ENDIF", 0),
        # A constraint runs when its last child is matched, and those on `$` run last.
        ("[数:单|复]", "[]", "IF %np.数=单, %%np.色=白 FALSE, %np.数=复", 1),
        ("[]", "[数:单|复]", "IF $.数=单 FALSE, %%np.数=复", 1),
        ("[数:单|复]", "[]", "IF %np.数=单 FALSE, %np.数=复", 0),
        # Alternatives.
        ("[]", "[]", "%np=[数:单;数:复]", 2),
        ("[数:复]", "[]", "%np=[数:单;数:复]", 1),
        ("[数:单;数:复;数:双]", "[]", "%np.数=~双", 2),
        ("[数:复]", "[]", "IF %np=[数:单;数:复] TRUE", 1),
        ("[数:复]", "[]", "IF %np=[数:单;数:复] FALSE", 0),
        ("[]", "[]", "%np=[数:单;数:复], %%np=[数:单;数:复], %np.数=%%np.数", 2),
        # What a word knows of itself.
        ("[]", "[]", "%np.原形=甲, %np.bx=甲, %np.音节=1, %%np.汉字=乙", 1),
        ("[]", "[]", "%np.音节=2", 0),
    ],
)
def test_constraints(base, first, second, constraints, readings):
    rule = f"&& {{t}} dj -> np !np :: {constraints}"
    kb = base(NP + rule, 甲=f"n $={first}", 乙=f"n $={second}")
    assert len(trees(kb, "甲 乙")) == readings


@pytest.mark.parametrize(
    ("test", "holds"),
    [
        ("#GetLength(%np)==3", True),
        ("#GetLength(%np)>=4", False),
        ("#NumOfChild(%np)==2", True),
        ("#GetLength(%np)>GetLength(%u)", True),
        ("#MatchPattern(%np,春天里的春天)", True),
        ("#MatchPattern(%np,春天)", False),
        ("#GetString(%np)!=春天", True),
        ("#FindWord(%np,里的,n)==2", True),
        ("#FindWord(%np,里的,v)==0", True),
        ("#FindString(%np,天)==2", True),
        ("#FindString(%np,天,-1)==6", True),
        ("#FindString(%np,秋)==-1", True),
        ("#SubString(%np)==春天里的春天", True),
        ("#SubString(%np,2,4,1)==里的春天", True),
        ("#SubString(%np,2,2,0)==天里", True),
        ("#SubString(%np,-2,4,0)==天里的春", True),
        ("#SubString(%np,-2,9,1)==春天里的", True),
        ('#SubString(%np,7,1,0)==""', True),
        ('#SubString(%np,0,1,0)==""', True),
        ("%GetLeafNode(%np,-2).原形=里的", True),
        ("%GetLeafNode(%np,9).原形=春天", True),
        ("%GetLeafNode(%np,-9).原形=里的", False),
        ("%GetMostNode(%np).cpcat=np", True),
        ("%GetMostLeftNode(%np).原形=里的", True),
        ("%GetMostRightNode(%np).原形=春天", True),
    ],
)
def test_functions(base, test, holds):
    rules = f"{NP}&& {{nn}} np -> np !n\n&& {{t}} dj -> !np u :: IF {test} TRUE"
    kb = base(rules, 春天="n", 里的="n", 啊="u")
    assert bool(trees(kb, "春天 里的 春天 啊")) is holds


def test_what_a_rule_writes_is_seen_above_it_and_nowhere_else(base):
    kb = base(
        """
        && {one} np -> !n :: %n.数=单
        && {many} np -> !n :: %n.数=复
        && {t} dj -> !np u :: %np.数=复
        """,
        羊="n",
        啊="u",
    )
    assert trees(kb, "羊 啊") == ["dj{t}(!np{many}(!n{n}<羊>) u{u}<啊>)"]


def test_slots_joined_low_in_a_tree_stay_joined(base):
    rules = """
        && {pair} np -> n !n :: %n.数=%%n.数, $.定语=%n
        && {up} dj -> !np :: $.主语=%np
        && {t} zj -> !dj u :: %dj.数=单, %dj.主语.定语.数=VALUE
    """
    for value, count in ("单", 1), ("复", 0):
        kb = base(rules.replace("VALUE", value), 羊="n", 啊="u")
        assert len(trees(kb, "羊 羊 啊")) == count


@pytest.mark.parametrize(
    ("right_side", "matches"),
    [
        ("!vp np", True),
        ("!vp<<吃|喝>> np", True),
        ("!vp<<喝>> np", False),
        ("!vp<吃> np", False),
        ("!vp(!v<吃> u) np", True),
        ("!vp(v<吃> u) np", False),
        ("!vp(!v<喝> u) np", False),
        ("!vp(!v) np", False),
    ],
)
def test_items(base, right_side, matches):
    rules = f"{NP}&& {{vp}} vp -> !v u\n&& {{t}} dj -> {right_side}"
    assert bool(trees(base(rules, 吃="v", 了="u", 饭="n"), "吃 了 饭")) is matches


def test_variables_count_nested_items(base):
    rules = f"{NP}&& {{vp}} vp -> !v np\n&& {{t}} dj -> vp(!v np) np :: %np.数=单, %%np.数=复"
    kb = base(rules, 给="v", 你="n $=[数:单]", 书="n $=[数:复]")
    assert trees(kb, "给 你 书")
    assert not trees(kb, "给 书 你")


def test_a_caret_without_a_transfer_part_ends_the_tree(base):
    kb = base("&& {top} np -> ^ !n\n&& {t} dj -> !np u", 羊="n", 啊="u")
    assert trees(kb, "羊") == ["n{n}<羊>", "np{top}(!n{n}<羊>)"]
    assert not trees(kb, "羊 啊")


def test_a_rule_never_applies_to_what_it_built_over_the_same_span(base):
    kb = base(f"{NP}&& {{a}} dj -> !np\n&& {{b}} np -> !dj\n&& {{c}} np -> !np", 羊="n")
    found = trees(kb, "羊")
    assert "np{c}(!np{b}(!dj{a}(!np{np}(!n{n}<羊>))))" in found
    assert all(text.count(title) <= 1 for text in found for title in ("{a}", "{b}", "{c}"))


def test_a_local_rule_applies_only_when_its_word_is_in_the_sentence(base):
    entries = "$$ 羊 ** {n} n\n$$ 和 ** {p} p && {pair} np -> n !n\n&& {and} dj -> !np p<~~>"
    kb = base(files={"dictn": entries})
    assert not trees(kb, "羊 羊")
    assert trees(kb, "羊 羊 和")


def test_a_word_in_no_dictionary_takes_a_field(base):
    fragments = base().parse("12 abc 羊 %", exhaustive=True).trees[0]
    assert [child.text for child in fragments.children] == [
        "m{}<12>",
        "n{}<abc>",
        "n{}<羊>",
        "w{}<%>",
    ]


def test_a_word_whose_only_sense_contradicts_itself_is_still_shown(base):
    result = base(NP, 羊="n $=[数:单], $=[数:复]").parse("羊 羊", exhaustive=True)
    assert (result.status, list(result.words)) == ("fragments", ["羊", "羊"])


def test_features_show_what_the_whole_tree_knows(base):
    rules = f"{NP}&& {{t}} dj -> np !v :: $.主体=%np, $.内部结构=主谓"
    kb = base(rules, 羊="n", 跑="v $=[]{主体:[语义类:动物], 客体:None}")
    root = kb.parse("羊 跑", features=True).trees[0]
    assert root.features["内部结构"] == "主谓"
    assert root.features["主体"] == {"node": root.children[0].id, "label": "np", "text": "羊"}
    assert root.features["客体"] is None
    assert root.children[0].children[0].features["语义类"] == "动物"


def test_a_word_rule_may_test_the_base_words_spelling(base):
    files = {"ovlrbase": "@@ VV -- v [重叠形式:VV] << V -- v [汉字:看]"}
    kb = base(
        "&& {t} vp -> !v :: %v.重叠形式=VV, %v.音节=2, %v.原形=看", files=files, 看="v", 是="v"
    )
    kb.configure({"engines.tagger": False})
    assert "t" in [tree.rule for tree in kb.parse("看看", all=True).trees]
    assert "t" not in [tree.rule for tree in kb.parse("是是", all=True).trees]
