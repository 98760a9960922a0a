import pytest

from ucg_lang import load
from ucg_lang.workspace.encodings import read_text


@pytest.fixture(scope="module")
def base(nange):
    return load(nange / "kbase")


def test_raw_text_parses_as_often_as_segmented_text(base, nange):
    def whole(name):
        sentences = {line.strip() for line in read_text(nange / name).splitlines()} - {""}
        return sum(base.parse(sentence).status == "full" for sentence in sentences)

    assert whole("chnsent.txt") >= max(whole("segmented.txt"), 226)


@pytest.mark.parametrize(
    ("word", "form", "doubling"),
    [
        ("高高兴兴", "高兴", "AABB"),
        ("看看", "看", "VV"),
        ("漂漂亮亮", "漂亮", "AABB"),
        ("睡了觉", "睡觉", "V了N"),
    ],
)
def test_word_rules(base, word, form, doubling):
    paths = ["#1.yx", "#1.bx", "#1.重叠形式"]
    parse = base.parse(word, query=paths)
    assert parse.trees[0].words == [word]
    assert [*parse.answers[0].values()] == [form, word, doubling]
