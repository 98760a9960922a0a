import pytest

RULES = """
&& {np} np -> !n
&& {vp} vp -> !v np
&& {dj} dj -> r !vp
"""
WORDS = {"我": "r", "擦": "v", "看": "v", "窗": "n", "台": "q", "书": "n"}


@pytest.mark.parametrize("strategy", ["chart", "glr"])
def test_a_word_spelt_with_known_words_is_found_when_nothing_else_parses(base, strategy):
    result = base(RULES, **WORDS).parse("我擦窗台", strategy=strategy)
    assert (result.status, list(result.words)) == ("full", ["我", "擦", "窗台"])


@pytest.mark.parametrize("sentence", ["我看书书", "我 擦 窗 台"])
def test_a_phrase_or_a_given_split_is_not_taken_for_a_word(base, sentence):
    assert base(RULES, **WORDS).parse(sentence).status == "fragments"


def test_fragments_keep_the_dictionary_words(base):
    assert list(base(RULES, **WORDS).parse("窗台我").words) == ["窗", "台", "我"]
