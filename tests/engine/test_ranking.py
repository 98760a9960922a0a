"""Scores, penalties and limits, with the cases of Zhan and Liu's sections 2.3, 5.2.4 and 6."""

import math

import pytest

import ucg_lang
from ucg_parser.words.brackets import read_brackets

NO_PENALTIES = {
    f"penalties.{name}": 1
    for name in ("inside_punct1", "inside_punct2", "same_label", "same_rule", "same_kernel")
}
WORDS = "&& {n} np -> !n\n&& {v} vp -> !v\n&& {a} ap -> !a\n&& {d} dp -> !d\n"
MOVING = {"把": "p", "书": "n", "运": "v", "到": "v", "了": "u", "图书馆": "n"}
MOVING_RULES = """
    && {prep} pp -> !p np
    && {object} vp -> !vp np
    && {result} vp -> !vp v
    && {adverbial} vp -> pp !vp
"""


def readings(kb, sentence):
    result = kb.parse(sentence, all=True)
    return result.trees if result.status == "full" else ()


def count(kb, sentence, brackets):
    return sum(map(read_brackets(brackets).found_in, readings(kb, sentence)))


def test_both_scores_of_the_paper(base):
    rules = """
        && {done} vp -> !vp u<了>
        && {serial} vp -> !vp vp
        && {to} vp -> pp(!p<把> np) !vp(!vp vp(!vp<<到>> np))
    """
    kb = base(WORDS + MOVING_RULES + rules, settings=NO_PENALTIES, **MOVING)
    trees = readings(kb, "把 书 运 到 了 图书馆")
    assert trees[0].rule == "to"
    assert round(trees[0].score, 5) == -2.10694
    general = read_brackets("[[把 书] [[[运 到] 了] 图书馆]]")
    assert -2.79127 in [round(tree.score, 5) for tree in trees if general.found_in(tree)]


def test_a_length_test_keeps_le_off_a_long_phrase(base):
    def long_attachments(constraints):
        kb = base(f"{WORDS}{MOVING_RULES}&& {{done}} vp -> !vp u<了> {constraints}", **MOVING)
        assert count(kb, "把 书 运 到 了 图书馆", "[[运 到] 了]")
        return count(kb, "把 书 运 到 了 图书馆", "[[把 书 运 到] 了]")

    assert long_attachments("")
    assert not long_attachments(":: IF #GetLength(%vp)>=4 FALSE")


def test_a_leaf_test_keeps_a_de_phrase_from_being_an_adverbial(base):
    def adverbials(constraints):
        rules = f"""
            && {{de}} np -> !np u<的>
            && {{of}} np -> np u<的> !vp
            && {{adverbial}} vp -> np !vp {constraints}
        """
        kb = base(WORDS + rules, 多数人="n", 的="u", 支持="v")
        return [tree.rule for tree in readings(kb, "多数人 的 支持")]

    assert sorted(adverbials("")) == ["adverbial", "of"]
    assert adverbials(":: IF %GetLeafNode(%np, -1).原形=的 FALSE") == ["of"]


def test_score_lowers_a_reading_and_keeps_it(base):
    def first(constraints):
        rules = f"""
            && {{even}} np -> dp !np {constraints}
            && {{degree}} ap -> dp !ap
            && {{of}} np -> ap u<的> !np
        """
        trees = readings(base(WORDS + rules, 再="d", 大="a", 的="u", 罪="n"), "再 大 的 罪")
        assert len(trees) == 2
        return trees[0].rule

    assert first("") == "even"
    assert first(":: IF %dp.副名=否 THEN #Score(-5) ENDIF") == "of"


def test_mending_a_word_gives_the_wanted_tree(base):
    def wanted(takes):
        rules = """
            && {object} vp -> !vp np :: %vp.体谓准=体
            && {clause} vp -> !vp vp :: %vp.体谓准=谓
            && {of} np -> vp u<的> !np
        """
        words = {"爱": f"v $=[体谓准:{takes}]", "打": "v", "篮球": "n", "的": "u", "人": "n"}
        return count(base(WORDS + rules, **words), "爱 打 篮球 的 人", "[[爱 打 篮球] 的 人]")

    assert (wanted("体"), wanted("体|谓")) == (0, 1)


def test_mending_a_rule_removes_the_wrong_tree(base):
    def tops(constraints):
        rules = f"""
            && {{object}} vp -> !vp np
            && {{vde}} ap -> vp !u<的> :: $.中心语=%vp
            && {{nde}} ap -> np !u<的> :: $.中心语=%np
            && {{of}} np -> ap !np {constraints}
        """
        words = {"看": "v", "机器": "n $=[语义类:器物]", "的": "u", "学生": "n $=[语义类:人]"}
        return sorted(
            tree.rule for tree in readings(base(WORDS + rules, **words), "看 机器 的 学生")
        )

    assert tops("") == ["object", "of"]
    test = "IF %ap.中心语.cpcat=np, %np.语义类=人类 THEN %ap.中心语.语义类=人类 ENDIF"
    assert tops(f":: {test}") == ["of"]


@pytest.mark.parametrize(("amount", "probability"), [(0, 1 / 2), (1, 2 / 3), (-2, 1 / 5)])
def test_score_multiplies_the_odds(base, amount, probability):
    kb = base(f"&& {{t}} np -> n !n :: #Score({amount})", 羊="n")
    assert kb.parse("羊 羊").trees[0].score == pytest.approx(math.log(probability))


def test_a_word_of_the_extended_dictionary_scores_less(base):
    kb = base(files={"dictnref": "$$ 羊 ** {n} n"})
    assert kb.parse("羊/n").trees[0].score == pytest.approx(math.log(0.4))


def test_a_node_pays_for_those_admitted_before_it(base):
    factors = {"same_label": 0.5, "same_rule": 0.3, "same_kernel": 0.1}
    kb = base(
        "&& {first} np -> n !n :: %n=[数:单;数:复]\n&& {second} np -> n !n\n&& {other} dj -> n n",
        settings={"penalties": factors},
        羊="n",
    )
    found = [(tree.rule, math.exp(tree.score) / 0.5) for tree in readings(kb, "羊 羊")]
    assert found == [
        ("first", pytest.approx(1)),
        ("other", pytest.approx(1)),
        ("second", pytest.approx(0.5**2)),
        ("first", pytest.approx(0.5 * 0.3 * 0.1)),
    ]


@pytest.mark.parametrize(
    ("sentence", "factor"), [("羊 ， 羊", 1), ("羊 ， 羊 啊", 0.1), ("啊 羊 ， 羊 啊", 0.05)]
)
def test_a_phrase_pays_for_punctuation_inside_it(base, sentence, factor):
    chart = base("&& {t} np -> n w !n", 羊="n", 啊="u").parse(sentence, chart=True).chart
    assert [math.exp(e.score) for e in chart if e.rule == "t"] == [pytest.approx(0.5 * factor)]


def test_fragments_are_the_fewest_and_then_the_best(base):
    kb = base("&& {vague} np -> n !n\n&& {exact} np -> n<马> !n<车>", 羊="n", 马="n", 车="n")
    result = kb.parse("羊 马 车")
    root = result.trees[0]
    assert (result.status, result.limit, root.score) == ("fragments", None, -1000)
    assert [child.rule for child in root.children] == ["n", "exact"]
    assert [(child.start, child.end) for child in root.children] == [(0, 1), (1, 3)]


def test_a_blank_sentence_has_no_trees(base):
    result = base(WORDS).parse(" \u3000")
    assert (result.trees, result.limit) == ((), None)


def test_an_explosive_grammar_reaches_a_whole_tree_within_the_node_limit(base):
    result = base(WORDS + "&& {nn} np -> np !np", 羊="n").parse("羊 " * 30, chart=True)
    assert (result.status, result.limit) == ("full", "nodes")
    assert sum(entry.count for entry in result.chart) <= 50 * 30 * math.log2(30)


def test_the_longest_sentence_may_be_one_deep_tree(base):
    kb = base("&& {end} np -> !u\n&& {more} np -> n !np :: %np.色=白", 羊="n", 啊="u")
    result = kb.parse("羊 " * 499 + "啊", features=True).to_json()
    assert result["trees"][0]["text"].count("{more}") == 499


def test_the_time_limit_differs_from_no_parse(base):
    kb = base(WORDS + "&& {nn} np -> np !np", settings={"limits.time": 1e-6}, 羊="n")
    result = kb.parse("羊 " * 30)
    assert (result.status, result.limit, len(result.words)) == ("fragments", "time", 30)


def test_an_exhaustive_parse_can_be_cancelled(base):
    asked = iter([False] * 20)
    kb = base(WORDS + "&& {nn} np -> np !np", 羊="n")
    with pytest.raises(ucg_lang.Cancelled):
        kb.parse("羊 " * 30, exhaustive=True, cancelled=lambda: next(asked, True))


def test_too_many_alternatives_are_refused(base):
    choices = ", ".join(["%n=[色:白;色:~红]"] * 20)
    with pytest.raises(ucg_lang.UcgError, match="wild"):
        base(f"&& {{wild}} np -> !n :: {choices}", 羊="n").parse("羊")


def test_differences_name_only_what_the_readings_do_not_share(base):
    rules = "&& {of} np -> np u !np\n&& {and} np -> np p !np"
    result = base(WORDS + rules, 猫="n", 和="p", 狗="n", 的="u", 家="n").parse(
        "猫 和 狗 的 家", all=True
    )
    assert sorted([(piece.rule, piece.text) for piece in only] for only in result.differences) == [
        [("and", "猫和狗的家"), ("of", "狗的家")],
        [("of", "猫和狗的家"), ("and", "猫和狗")],
    ]
