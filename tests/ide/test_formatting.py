import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.ide.snippets import DICTIONARY, MODEL, RULES
from ucg_lang.cli import run
from ucg_lang.ide.formatting import apply, format_file, format_records
from ucg_lang.syntax.tokens import tokenize
from ucg_lang.workspace import Workspace

TIDY = {
    "model": MODEL,
    "dictn": DICTIONARY + "$$ 书 ** {n} n\n    /* e.g. 新书 */\n    && {l} np -> a n<~~>\n",
    "prsrbase": RULES
    + """\

/* e.g. 看书 */
&& {x/看 书} vp -> ^ !v<看|"，"> np(a !np<<书>>) ::  /* why */
    $.sem=事物~人类|~动作, $==%v @yx @len, $!=%v @体貌,
    /* IF $.yx=a FALSE, */
    IF %v.及物=是,
        #GetLength(%GetLeafNode(%np, -1)) >= 2
    THEN
        $.宾语=[sem:食物; 小类:nm]{定语:None}, #Score(+1)
    ELSE #GetString(%np) != #GetString(%a), %GetMostNode(%np)==%v @yx ENDIF
    || %v.yx=看,
       %a.yx=好
        => VP(!V/v #A%NP *N%NP &V%%NP NP//np NP()) %NP.NUM=PL,
           %V.YX=read
    /* || %v.yx=读 */
""",
    "tagrbase": "@@ 学习(n-v)\n    CONDITION FIND(L, NEXT, X){%X.yx=的} SELECT n\n",
    "segrbase": "@@ *(A+B, AB)\n    OTHERWISE SELECT 1\n",
    "bldrbase": "@@ * -- N [NUM:PL] >> *s\n@@ man -- N >> {NUM}\n",
    "ovlrbase": "@@ VV -- v [体貌:进行] << V -- v\n",
    "makrbase": "## {m} NP(A !N) %N.NUM=PL\n    => NP(!N/N A/A)\n",
}


def formatted(editor, span=None):
    return apply(editor.text(), editor.on_file(format_file, span))


@pytest.mark.parametrize("kind", TIDY)
def test_the_style(edit, kind):
    editor = edit(**{kind: "‸" + TIDY[kind]})
    assert formatted(editor) == TIDY[kind]
    assert editor.on_file(format_records).skipped == []


@pytest.mark.parametrize(
    ("snippet", "expected"),
    [
        ("&&{ a }np->! n::$ . yx = a,$.yx=b", "&& {a} np -> !n :: $.yx=a, $.yx=b\n"),
        (
            "\n\n &&{a}np->n=>N\r\n\r\n\r\n\t&&{b}np->n",
            "&& {a} np -> n\n    => N\r\n\r\n&& {b} np -> n\n",
        ),
        ("&&{a}np->n/*  x\n\ty */\r", "&& {a} np -> n  /*  x\n\ty */\r"),
        ("&&{a}np->  ::\n\n\n&&{b}np->n\n", "&&{a}np->  ::\n\n\n&& {b} np -> n\n"),
        ("&&{a}np->n  /* open  \n", "&&{a}np->n  /* open  \n"),
        ("&&{a}np->n::$.yx=~ ~a\n", "&&{a}np->n::$.yx=~ ~a\n"),
        (" \n", ""),
    ],
)
def test_formatting(edit, snippet, expected):
    assert formatted(edit(snippet)) == expected


def test_a_comment_stays_with_its_local_rule(edit):
    editor = edit(dictn="‸$$ a\n\t&&{a}np->n\n\t\t/* a */\n\t/* b */\n\t&&{b}np->n\n")
    assert formatted(editor).splitlines()[2:4] == ["        /* a */", "    /* b */"]


def test_a_hierarchy_that_is_written_as_a_tree_stays_one(edit):
    editor = edit(model="‸SemCat:sem:{\na,/*x*/\n\ta1=甲,/*y*/\n\t\ta11,a12,\nb}")
    assert formatted(editor).splitlines()[1:] == [
        "        a,        /*x*/",
        "          a1=甲,  /*y*/",
        "            a11, a12,",
        "        b}",
    ]


def test_a_range_formats_only_its_records(edit):
    editor = edit("&&{a}np->n\n&&{b}np->n\n&&{c}np->n\n")
    assert formatted(editor, (11, 22)) == "&&{a}np->n\n&& {b} np -> n\n&&{c}np->n\n"


GAPS = ["", " ", "\t", "\u3000", "\n", "\r\n", "\r", "\n\n\n  ", "/* 注 */", "\n /*a\n&& b*/ \n"]


@settings(max_examples=150)
@given(kind=st.sampled_from(sorted(TIDY)), random=st.randoms(use_true_random=True))
def test_any_layout_keeps_its_tokens_and_settles_at_once(tmp_path_factory, kind, random):
    source, pieces = TIDY[kind], []
    for token in tokenize(source):
        if random.random() > 0.003:  # now and then a record is broken
            gap = random.choice(GAPS) if random.random() < 0.3 else " "
            pieces += [source[token.start : token.end], gap]
    text = "".join(pieces)
    workspace = Workspace(tmp_path_factory.getbasetemp() / "unsaved")
    path = workspace.root / f"{kind}.txt"
    workspace.set_buffer(path, text)
    once = apply(text, format_file(workspace, path))
    assert [token[:2] for token in tokenize(once)] == [token[:2] for token in tokenize(text)]
    workspace.set_buffer(path, once)
    assert apply(once, format_file(workspace, path)) == once


def test_the_command_keeps_the_encoding_and_line_ends(edit, tmp_path, capsys):
    path = edit().path
    before = "&&{a}np->n<书>\r\n&&{b}np->\r\n\x1a".encode("gbk")
    path.write_bytes(before)
    assert run(["fmt", "--locale", "en", "--diff", str(tmp_path)]) == 1
    out, err = capsys.readouterr()
    assert "+&& {a} np -> n<书>" in out
    assert "prsrbase.txt:2: left as it is" in err
    assert path.read_bytes() == before
    assert run(["fmt", str(path)]) == 0
    assert path.read_bytes() == "&& {a} np -> n<书>\r\n&&{b}np->\r\n\x1a".encode("gbk")
    assert run(["fmt", "--check", str(tmp_path)]) == 0


def test_the_command_writes_nothing_if_a_file_is_unreadable_or_foreign(edit, tmp_path):
    path = edit("&&{a}np->n").path
    (tmp_path / "notes.txt").write_text("a  b", encoding="utf-8")
    assert run(["fmt", str(path), str(tmp_path / "notes.txt")]) == 2
    (tmp_path / "dictn.txt").write_bytes(DICTIONARY.encode() + b"\xff\xff")
    assert run(["fmt", str(tmp_path)]) == 2
    assert path.read_bytes() == b"&&{a}np->n"
