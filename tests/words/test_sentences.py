import pytest
from hypothesis import given
from hypothesis import strategies as st

from ucg_parser.words.sentences import Separators, split_sentences


@pytest.mark.parametrize(
    ("text", "separators", "sentences"),
    [
        ("来。走！\r好\r\n\n吗\x1a", {}, ["来。", "走！", "好", "吗"]),
        ("他说：“走吗？！”好。", {}, ["他说：“走吗？！”", "好。"]),
        ("来/v 。/w ”/w 走/v", {}, ["来/v 。/w ”/w", "走/v"]),
        ("读《谁？》和http://a.org/?b=1.5。", {}, ["读《谁？》和http://a.org/?b=1.5。"]),
        ("来，走", {}, ["来，走"]),
        ("来，有1,000个,走", {"comma": True}, ["来，", "有1,000个,", "走"]),
        ("他们\n来了\n\n好", {"new_line": False}, ["他们来了", "好"]),
        ("他们 都\n来 了", {"new_line": False}, ["他们 都 来 了"]),
        ("他\n\n来", {"new_line": False, "empty_line": False}, ["他来"]),
        ("　他\n来\n　好", {"new_line": False, "space_line": True}, ["他来", "好"]),
    ],
)
def test_separators(text, separators, sentences):
    assert [s.text for s in split_sentences(text, Separators(**separators))] == sentences


def test_a_sentence_knows_its_place():
    assert [*split_sentences("\ufeff来。\r\n\r\n 走", Separators())] == [
        ("来。", 1, 3, 1),
        ("走", 8, 9, 3),
    ]


@given(st.text("字a/。，”《》 \r\n"), st.builds(Separators, *[st.booleans()] * 4))
def test_nothing_is_lost(text, separators):
    sentences = [*split_sentences(text, separators)]
    assert "".join("".join(s.text for s in sentences).split()) == "".join(text.split())
    for sentence in sentences:
        assert "".join(text[sentence.start : sentence.end].split()) == sentence.text.replace(
            " ", ""
        )
