import pytest

from ucg_lang.syntax.parser import expected, parse
from ucg_lang.syntax.records import split
from ucg_lang.syntax.tokens import spell, tokenize

KINDS = {"$$": "entry", "**": "sense", "&&": "rule"}


@pytest.mark.parametrize(
    ("text", "tokens"),
    [
        ("u<了>=>V", "u < 了 > => V"),
        ("vp<<到>>::$!=%%np@a", "vp << 到 >> :: $ != %% np @ a"),
        ("#F(%a)>=-1", "# F ( % a ) >= - 1"),
        ("N//np/*c*/", "N // np /*c*/"),
        ('"a""b" _x1 𠮷\u3000y\x1a', 'a"b _x1 𠮷 y'),
        ("a＝＞b，c", "a => b , c"),
        ("/* open\nx", "/* open x"),
    ],
)
def test_tokens(text, tokens):
    assert " ".join(token.text for token in tokenize(text)) == tokens


@pytest.mark.parametrize("name", ["猫", "10月", "，", 'a"b', "IF", "a b"])
def test_a_spelt_name_reads_back(name):
    faults = []
    assert [token.text for token in tokenize(spell(name), faults=faults)] == [name]
    assert not faults


def test_markers_in_comments_and_quotes_start_nothing():
    text = '/* ** */ $$ "$$" **{w} w /* && \n $$ x */ && {r} np -> w<"**"> ## x /* open\n$$ b'
    records = split(text, KINDS)
    assert "".join(record.text for record in records) == text
    assert [(r.kind, r.word, r.head and r.head[0]) for r in records] == [
        ("stray", None, None),
        ("entry", "$$", "$$"),
        ("sense", "$$", "w"),
        ("rule", "$$", "r"),
        ("stray", "$$", None),
        ("entry", "b", "b"),
    ]


def test_a_long_stretch_without_a_marker():
    text = "$$ a " + '"x" /* ** */ $ ' * 3000 + "** b"
    assert [record.kind for record in split(text, KINDS)] == ["entry", "sense"]


@pytest.mark.parametrize(
    ("text", "kinds"),
    [
        ("&& {r} np", "->"),
        ("&& {r} np -> n ::", "# $ % IF"),
        ("&& {r} np -> n :: IF $.a=b", ", ELSE FALSE THEN TRUE | ~"),
        ("&& {r} np -> n :: $.a=, $=[a", ":"),
        ("&& {r} np -> n :: $=[]", ", => END { ||"),
    ],
)
def test_expected(text, kinds):
    assert " ".join(sorted(expected("rule", text))) == kinds


def test_a_broken_rule_keeps_the_rest_of_its_tree():
    tree, _, faults, _ = parse("&& {r} np -> ap !np :: $.a=b, %np., $.c=d => NP(N => NP", "rule")
    assert len(faults) == 2
    assert [item.label.text for item in tree.production.items] == ["ap", "np"]
    assert [k.left.attributes[0].text for k in tree.constraints] == ["a", "c"]
    assert [target.broken for target in tree.transfer] == [True, False]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("&& {r} np -> n :: IF $.a=b THEN $.c=d", "Expected `ENDIF` to close the `IF`."),
        ("&& {r} np -> n :: $=[a:b", "Expected `]` to close the `[`."),
        ("&& {r} np -> n :: $.a=b,", "Expected a constraint after `,`."),
        ("&& {r} np n", "Expected `->`, but found `n`."),
        ("&& {r} np -> n :: $.\u200ba=b", "Expected a name, but found `U+200B`."),
    ],
)
def test_messages(text, said):
    assert [str(fault.message) for fault in parse(text, "rule").faults] == [said]
