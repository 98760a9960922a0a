from itertools import pairwise
from xml.etree import ElementTree

import pytest

from ucg_parser.results.formats import brackets, draw, indented, width
from ucg_parser.results.svg import tree_svg
from ucg_parser.results.tree import Tree
from ucg_parser.words.brackets import read_brackets


def word(label, text, head=False):
    return Tree(label, "", 0, 1, head, -0.0, text)


def phrase(label, rule, *children, head=False, score=0.0):
    return Tree(label, rule, 0, 1, head, score, children=children)


TREE = phrase(
    "dj",
    "主谓",
    phrase("np", "np1", word("n", "老师", True), score=-0.000977039648),
    phrase("vp", "vp2", word("v", "用", True), word("n", "Python"), head=True, score=-0.693147181),
    score=-1.387271401,
)


def test_the_drawing_lines_up_beside_wide_characters():
    assert draw(TREE).split("\n") == [
        "dj              {主谓}  老师用Python",
        "├─ np           {np1}",
        "│  └─ !n 老师",
        "└─ !vp          {vp2}   用Python",
        "   ├─ !v 用",
        "   └─ n Python",
    ]


def test_width():
    assert [width(text) for text in ("a", "我", "Ａ", "e\u0301", "😀")] == [1, 2, 2, 1, 2]


def test_brackets():
    assert brackets(TREE) == "[dj: [np: 老师] [vp: 用 Python]]"


def test_brackets_can_be_read_back():
    tree = phrase("np", "", word("w", "["), word("n", "a:\\"), word("w", "]"))
    assert read_brackets(brackets(tree)) == ("[a:\\]", ((0, 5, "np"),))


def test_the_indented_form_has_six_significant_digits():
    assert indented(TREE).split("\n") == [
        "dj -1.38727{主谓}",
        "===np -0.00097704{np1}",
        "======n<老师> 0{}",
        "===vp -0.693147{vp2}",
        "======v<用> 0{}",
        "======n<Python> 0{}",
    ]


def test_the_picture_has_the_words_in_order_on_one_line():
    texts = {e.text: e for e in ElementTree.fromstring(tree_svg(TREE)).findall("{*}text")}
    words = [texts[text] for text in TREE.words]
    assert len({element.get("y") for element in words}) == 1
    assert all(float(a.get("x")) + 17 < float(b.get("x")) for a, b in pairwise(words))


def test_markup_in_a_word_stays_text():
    svg = tree_svg(phrase("np", '"&', word("n", "</text><script>\x00")))
    texts = [element.text for element in ElementTree.fromstring(svg).findall("{*}text")]
    assert texts == ["np", '"&', "n", "</text><script>\ufffd"]


@pytest.mark.parametrize("show", [draw, brackets, indented, tree_svg])
def test_a_deep_tree_needs_no_recursion(show):
    tree = word("n", "底")
    for _ in range(1200):
        tree = phrase("np", "np1", tree)
    assert "底" in show(tree)
