"""A word borrows its slots from earlier sentences, and that never shows."""

import random

import pytest

import ucg_lang

RULES = """\
&& {n} np -> !n
&& {pair} np -> np !np :: %np.数=单, %%np.数=复
&& {clause} dj -> np !v :: $.主体=%np
&& {series} dj -> dj !dj
"""
WORDS = {
    "羊": "n $=[语义类:动物,数:单|复]",
    "草": ["n $=[语义类:植物]", "v"],
    "鱼": "n $=[数:单,色:红;数:复]",
    "跑": "v $=[体谓准:体]{主体:[语义类:动物]}",
    "来": "v $=[体谓准:谓]",
}
OVLRBASE = "@@ VV -- v [重叠形式:VV] << V -- v\n"


@pytest.fixture
def used(base):
    return base(RULES, files={"ovlrbase": OVLRBASE}, **WORDS)


def test_each_use_of_a_word_is_narrowed_on_its_own(used):
    for sentence in "羊", "羊 羊", "羊 羊":
        (tree, *_) = used.parse(sentence, features=True).trees
    assert [node.features["数"] for node in tree.walk() if node.word] == ["单", "复"]


def test_a_parse_is_the_same_whatever_came_before(used):
    seeded = random.Random(0)
    nouns, verbs = ["羊", "羊", "草", "鱼", "羊/n", "石"], ["跑", "跑", "来", "来来", "草"]
    whole = 0
    for _ in range(25):
        kinds = seeded.choice([[nouns, verbs], [nouns, nouns, verbs], [nouns, verbs] * 2])
        sentence = " ".join(map(seeded.choice, kinds))
        both = ucg_lang.load(used.root), used
        new, old = (kb.parse(sentence, all=True, chart=True, features=True) for kb in both)
        assert old.to_json() == new.to_json()
        whole += new.status == "full"
    assert whole >= 10
