import math
import subprocess
import sys
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.words.grammars import chosen, grammar, lexicon, model, offered, spell, word_rule
from ucg_parser.errors import UcgError
from ucg_parser.features.atoms import Atom, AtomType
from ucg_parser.features.attributes import Attribute, Structure
from ucg_parser.grammar.constraints import ROOT, Assign, Path
from ucg_parser.grammar.lexicon import Entry, Sense, StoredPhrase, WordForm, WordRule
from ucg_parser.grammar.rules import Item, Rule
from ucg_parser.settings import ENGINES, MAX_SENTENCE_LENGTH
from ucg_parser.words.pipeline import build_lattice, segment
from ucg_parser.words.tagger import label_for

BASE = grammar(
    "我/r 他/r 学习/v/n 研究/v 研究生/n 生命/n 命/n 看/v 书/n 买/v 了/u 的/u 很/d 在/p 电/n "
    "睡觉/v 高兴/a 篮球/n 本/q 3月/n MP3/n 。/w",
    "学习/a 汉语/n",
    word_rules=(
        word_rule("VV", "V"),
        word_rule("V了N", "VN"),
        word_rule("AABB", "AB", "a", "d"),
    ),
)


@pytest.mark.parametrize(
    ("sentence", "tokens"),
    [
        ("我 学习", "我/r 学习/v 学习/n 学习/a"),
        ("\ufeff我\u3000研究生命\x1a", "我/r 研究生命/n"),
        ("我/r 学习/v", "我/r 学习/v"),
        ("我/r学习/v", "我/r 学习/v"),
        ("我 学习/n", "我/r 学习/n"),
        ("书/v", "书/v"),
        ("周小雨/nr 书/np //w", "周小雨/n 书/np //w"),
        ("我 和/或 1/2 1/2/n", "我/r 和/或/n 1/2/m 1/2/n"),
        ("我 看看 高高兴兴 睡了觉", "我/r 看看/v 高高兴兴/d 睡了觉/v"),
        ("我 看看/v", "我/r 看看/v"),
        ("我 书 3.5 二十 ☆", "我/r 书/n 3.5/m 二十/m ☆/w"),
        (" \t", ""),
    ],
)
def test_segmented_and_tagged_text_keeps_its_words(sentence, tokens):
    assert offered(BASE, sentence) == tokens


@pytest.mark.parametrize(
    ("sentence", "tokens"),
    [
        ("我看书", "我看书/n"),
        ("看看 汉语", "看看/n 汉语/n"),
        ("12 １２ 3.5 二十 a1 和/或", "12/m １２/m 3.5/w 二十/n a1/n 和/或/w"),
    ],
)
def test_exhaustive_input_has_only_both_dictionaries_and_the_fields(sentence, tokens):
    assert offered(BASE, sentence, without=ENGINES, exhaustive=True) == tokens


def test_raw_text_gets_every_dictionary_segmentation():
    assert offered(BASE, "研究生命") == "研究/v 研究生/n 生命/n 命/n"
    assert chosen(BASE, "研究生命") == "研究/v 生命/n"


def test_a_word_that_leads_nowhere_is_left_out():
    assert offered(grammar("研究/v 研究生/n 生命/n"), "研究生命") == "研究/v 生命/n"


@pytest.mark.parametrize(
    ("sentence", "words"),
    [
        ("王小明在乌鲁木齐看书", "王小明/n 在/p 乌鲁木齐/n 看/v 书/n"),
        ("欧阳娜娜看书", "欧阳娜娜/n 看/v 书/n"),
        ("他干干净净", "他/r 干干净净/d"),
        ("他打篮球", "他/r 打/v 篮球/n"),
        ("他很漂亮", "他/r 很/d 漂亮/a"),
        ("我买电脑", "我/r 买/v 电脑/n"),
        ("我买电磁炉", "我/r 买/v 电磁炉/n"),
        ("我买了三百零八本书", "我/r 买/v 了/u 三百零八/m 本/q 书/n"),
        ("他买了三个", "他/r 买/v 了/u 三/m 个/q"),
        ("书１２．５元", "书/n １２．５/m 元/q"),
        ("1,024本书的1/2", "1,024/m 本/q 书/n 的/u 1/2/m"),
        ("3月的ＭＰ３", "3月/n 的/u ＭＰ３/n"),
        ("我看https://example.org/a?b=1/v", "我/r 看/v https://example.org/a?b=1/v/n"),
        ("我看a.b@example.org。", "我/r 看/v a.b@example.org/n 。/w"),
        ("他在5km/h", "他/r 在/p 5/m km/n //w h/n"),
        ("书和/或篮球", "书/n 和/c //w 或/c 篮球/n"),
        ("我👨‍👩‍👧👍🏽🇨🇳……", "我/r 👨‍👩‍👧/w 👍🏽/w 🇨🇳/w ……/w"),
        ("他們學習", "他/r 們/n 學習/v"),
        ("我在New York看书。", "我/r 在/p New/n York/n 看/v 书/n 。/w"),
        ("我买了 3 本书。", "我/r 买/v 了/u 3/m 本/q 书/n 。/w"),
        ("他高高兴兴睡了觉", "他/r 高高兴兴/d 睡了觉/v"),
    ],
)
def test_raw_text(sentence, words):
    assert chosen(BASE, sentence) == words


def test_no_dictionary_word_splits_a_number():
    assert "3月" not in offered(BASE, "13月")


def test_a_name_is_offered_although_its_characters_are_words():
    tokens = build_lattice(grammar("王/n 小/a 明/a 来/v"), "王小明来", ENGINES).tokens
    assert spell(tokens) == "王/n 王小明/n 小/a 明/a 来/v"
    assert tokens[1].score < 0


def test_a_word_rule_keeps_the_sense_of_its_base():
    (token,) = build_lattice(BASE, "高高兴兴", ENGINES).tokens
    assert (token.base, token.sense) == ("高兴", BASE.core["高兴"].senses[0])
    assert token.word_rule is BASE.word_rules[2]
    assert offered(BASE, "书书") == "书/n 书/n"


def test_a_letter_of_a_word_rule_stands_only_for_a_han_character():
    doubling = grammar("看/v 𠮷/v a/v 1/v", word_rules=(word_rule("VV", "V"),))
    tokens = build_lattice(doubling, "看看 aa 𠮷𠮷 11", ENGINES).tokens
    assert [token.base for token in tokens] == ["看", None, "𠮷", None]


def test_a_word_rule_that_the_sense_refuses_leaves_other_words():
    splits = Attribute(2, "离合", AtomType.SYMBOL, default=Atom.of(AtomType.SYMBOL, "否"))
    yes = Structure((((splits, Atom.of(AtomType.SYMBOL, "是")),),))
    rule = WordRule(WordForm("V了N", "v"), WordForm("VN", "v", yes))
    core = lexicon("学习/v 了/u")
    core["睡觉"] = Entry((Sense("v", "v", (Assign((0, 0), Path(ROOT), yes),)),))
    strict = replace(BASE, core=core, word_rules=(rule,))
    assert offered(strict, "睡了觉") == "睡了觉/v"
    assert chosen(strict, "学了习", without=["tagger"]) == "学/n 了/u 习/n"


def test_extended_words_score_less():
    assert [t.score for t in segment(BASE, "我 汉语", ENGINES)] == [0, math.log(0.4)]


def test_each_engine_can_be_switched_off():
    assert offered(BASE, "我 学习", without=["extended"]) == "我/r 学习/v 学习/n"
    assert offered(BASE, "他打扫房间", without=["tagger"]) == "他/r 打扫房间/n"
    assert offered(BASE, "我看书", without=ENGINES) == "我看书/n"
    by_tagger = build_lattice(BASE, "他是研究生", {"tagger"}).tokens
    assert spell(by_tagger) == "他/r 是/v 研究生/n"
    assert by_tagger[-1].sense is BASE.core["研究生"].senses[0]


def test_user_lexicons_belong_to_the_tagger():
    extended = replace(BASE, user_words={"看书": ("np",), "给力": ("ad", "vn"), "书": ("n",)})
    assert offered(extended, "看书给力") == "看/v 看书/n 书/n 给力/a 给力/v"
    assert offered(extended, "看书", without=["tagger"]) == "看/v 书/n"


@pytest.mark.parametrize(
    ("labels", "tag", "label"),
    [("n nr", "nrt", "nr"), ("n", "nrt", "n"), ("N V", "vn", "V"), ("n", "v", None)],
)
def test_tags_map_to_the_nearest_label(labels, tag, label):
    assert label_for(model(labels), tag) == label


def test_the_phrase_base():
    leaves = (StoredPhrase("v", True, "学习"), StoredPhrase("n", False, "世界语"))
    stored = replace(BASE, phrases=(StoredPhrase("vp", children=leaves),))
    for sentence in ("我学习世界语", "我 学习 世界语", "我/r 学习/v 世界语/n"):
        lattice = build_lattice(stored, sentence, ENGINES)
        (match,) = lattice.phrases
        assert spell(match.tokens) == "学习/v 世界语/n"
        assert match.tokens[0].sense.title == "v"
        assert {*match.tokens} <= {*lattice.tokens}
    for sentence in ("学习/n 世界语", "学习 世界 语"):
        assert not build_lattice(stored, sentence, ENGINES).phrases
    assert not build_lattice(stored, "学习世界语", {"dictionary"}).phrases


def test_local_rules_come_once_with_their_word():
    rule = Rule("local", "vp", (Item("v"),))
    core = lexicon("我/r")
    core["看"] = Entry(lexicon("看/v")["看"].senses, (rule,))
    local = replace(BASE, core=core)
    for sentence in ("看我看", "我 看看"):
        assert build_lattice(local, sentence, ENGINES).rules == (rule,)
    assert build_lattice(local, "我", ENGINES).rules == ()


def test_each_engine_reports_its_words():
    reports = {}
    build_lattice(BASE, "我教汉语!", ENGINES, report=lambda e, t: reports.update({e: spell(t)}))
    assert reports == {
        "dictionary": "我/r",
        "tagger": "教/v",
        "phrases": "",
        "extended": "汉语/n",
        "field": "!/w",
    }


def test_only_the_words_of_the_sentence_are_compiled():
    class Lazy(dict):
        def __getitem__(self, word):
            compiled.add(word)
            return super().__getitem__(word)

        def __iter__(self):
            raise AssertionError("the lexicon was scanned")

    compiled = set()
    build_lattice(replace(BASE, core=Lazy(BASE.core)), "我看书", ENGINES)
    assert compiled == {"我", "看", "书"}


def test_the_tagger_is_not_loaded_for_known_words(request):
    script = (
        "import sys; from tests.words.grammars import *;"
        "offered(grammar('我/r 看/v 书/n'), '我看书2!'); sys.exit('rjieba' in sys.modules)"
    )
    assert not subprocess.run(
        [sys.executable, "-c", script], cwd=request.config.rootpath
    ).returncode


def test_a_mistyped_tag_is_named():
    with pytest.raises(UcgError, match="看/zz"):
        offered(BASE, "我/r 看/zz")


@pytest.mark.parametrize("word", ["书", "书 ", "书/n ", "a"])
def test_the_length_limit_leaves_out_spaces_and_tags(word):
    assert offered(BASE, word * MAX_SENTENCE_LENGTH)
    for count in (MAX_SENTENCE_LENGTH + 1, 100_000):
        with pytest.raises(UcgError, match=str(MAX_SENTENCE_LENGTH)):
            offered(BASE, word * count)


@given(
    st.text(
        st.sampled_from("我看研究生命王小明了三个睡觉13.月aＭ 。\u200d\u0301\ud800")
        | st.characters(exclude_characters="/")
    ),
    st.sets(st.sampled_from(ENGINES)),
)
def test_every_token_lies_on_a_path_through_any_text(sentence, engines):
    lattice = build_lattice(BASE, sentence, engines)
    starts = {token.start for token in lattice.tokens} | {len(lattice.text)}
    assert starts == {token.end for token in lattice.tokens} | {0}
    assert all(lattice.text[t.start : t.end] == t.text for t in lattice.tokens)
    assert "".join(token.text for token in segment(BASE, sentence, engines)) == lattice.text


def test_a_slash_in_an_address_or_a_rate_is_no_tag():
    small = grammar("看/v")
    assert chosen(small, "看 https://example.org/v") == "看/v https://example.org/v/n"
    assert chosen(small, "看 5km/h") == "看/v 5km/h/n"
    assert chosen(small, "看/v https://example.org/m") == "看/v https://example.org/m"


def test_a_sentence_with_only_unknown_tags_is_refused():
    with pytest.raises(UcgError, match="no label `zz`"):
        chosen(grammar("看/v"), "我/zz 看/zz")
