from xml.etree import ElementTree

import pytest

from ucg_lang import UcgError, load
from ucg_parser.results.query import answer_text
from ucg_parser.results.svg import tree_svg

MODEL = """
SemModel
    SemCat : sem=语义类 : { s1=事物, s11=人, s12=地点, s2=活动 }
    SemAssAtt : { agent=主体, 客体 }
EndModel
SynModel (CHINESE)
    LexCat : ccat : { n, r, v, u, m, w }
    LexAtt(BaseForm) : yx
    LexAtt(VaryForm) : bx
    LexAtt : { 体谓准 }
    LexVal (体谓准) : Symbol Limited { 体, 谓, 准, 内 } Default=内
    PhrCat : cpcat : { np, vp, dj }
    SynAssAtt : { 主语, 谓语, 述语, 宾语 }
    SynAssVal (宾语) : RelMode=1
    Field (Digit) : m
    Field (Punct) : w
    Field (Other) : n
EndModel
"""
WORDS = """
$$ 我 **{r} r $=[语义类:人]
$$ 中国 **{n} n $=[语义类:地点]
$$ 过 **{u} u
$$ 去 **{v} v $=[体谓准:体]{主体:[语义类:人],客体:[语义类:地点]}
"""
RULES = """
&& {pronoun} np -> !r
&& {noun} np -> !n
&& {aspect} vp -> !v u<过>
&& {object} vp -> !vp np ::
    %vp.体谓准=体, %np.ccat=~v, %vp.客体=No, %vp.客体=%np, $.述语=%vp, $.宾语=%np
&& {clause} dj -> np !vp :: %vp.主体=%np, $.主语=%np, $.谓语=%vp
"""


@pytest.fixture(scope="module")
def base(tmp_path_factory):
    root = tmp_path_factory.mktemp("net")
    for name, text in {"model": MODEL, "dictn": WORDS, "prsrbase": RULES}.items():
        (root / f"{name}.txt").write_text(text, encoding="utf-8")
    base = load(root, {"locale": "en"})
    assert not base.notices()
    return base


def test_each_link_is_one_edge_and_semantic_ones_join_head_words(base):
    net = base.parse("我去过中国", net=True).to_json()["trees"][0]["net"]
    names = {node["id"]: f"{node['label']} {node['text']}" for node in net["nodes"]}
    assert [
        (names[e["from"]], e["attribute"], names[e["to"]], e["kind"]) for e in net["edges"]
    ] == [
        ("vp 去过中国", "述语", "vp 去过", "syntactic"),
        ("vp 去过中国", "宾语", "np 中国", "syntactic"),
        ("dj 我去过中国", "主语", "np 我", "syntactic"),
        ("dj 我去过中国", "谓语", "vp 去过中国", "syntactic"),
        ("v 去", "主体", "r 我", "semantic"),
        ("v 去", "客体", "n 中国", "semantic"),
    ]


def test_the_text_and_the_picture_name_the_links(base):
    parse = base.parse("我去过中国", net=True)
    lines = parse.nets[0].text.split("\n")
    assert lines[1].split() == ["├─", "np", "#5", "主语", "{pronoun}"]
    assert lines[-2:] == ["去#2 -主体-> 我#1", "去#2 -客体-> 中国#4"]
    svg = ElementTree.fromstring(tree_svg(parse.trees[0], parse.nets[0]))
    assert {"np 主语", "主体", "客体"} <= {element.text for element in svg.findall("{*}text")}


def test_a_restriction_is_no_edge_and_fragments_keep_theirs(base):
    assert base.parse("去过", net=True).nets[0].edges == ()
    parse = base.parse("过 我 去 过", net=True)
    assert parse.status == "fragments"
    assert parse.nets[0].text.endswith("去#3 -主体-> 我#2")


@pytest.mark.parametrize(
    ("sentence", "path", "answer"),
    [
        ("我去过中国", "主语.yx", "我"),
        ("我去过中国", "$.谓语.宾语.sem", "地点"),
        ("我去过中国", "#2.agent", "#5 np 我"),
        ("我去过中国", "#9.Ker", "#2 v 去"),
        ("我去过中国", "Hed.Hed", "#6 vp 去过"),
        ("我去过中国", "#4", "#4 n 中国"),
        ("我去过中国", "#3.体谓准", "内"),
        ("我去过中国", "述语.yx", "去"),
        ("我去过中国", "$.述语.yx", "None"),
        ("我去过中国", "#1.Hed", "None"),
        ("去过", "主体", "[语义类:人]"),
        ("去过", "主体.语义类", "人"),
    ],
)
def test_queries(base, sentence, path, answer):
    assert answer_text(base.parse(sentence, query=path).answers[0][path]) == answer


@pytest.mark.parametrize(
    ("path", "said"),
    [
        ("主语.语意类", "Did you mean `语义类`"),
        ("zzzz", "no attribute `zzzz`"),
        ("yx.主语", "holds an atom"),
        ("#99.yx", "#1 to #9"),
        ("主语..yx", "not a path"),
        ("", "not a path"),
        ("#x", "not a path"),
    ],
)
def test_a_bad_path_is_explained(base, path, said):
    with pytest.raises(UcgError, match=said):
        base.parse("我去过中国", query=[path])
