import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from ucg_lang.ide import metarules
from ucg_lang.metarules.expansion import expand

TABLES = """\
Labels
  n : HEAD, SUB, OBJ, Ti
  np : HEAD SUB OBJ Ti
  v : HEAD, PRED, Wei
  a : HEAD, PRED, Wei, !OBJ
  dj : SENT
Heads
  np : n
  vp : v
  ap : a
  sp : s f
  tp : t f
Rules
"""


@pytest.mark.parametrize(
    ("meta", "rules"),
    [
        ("HEAD & Wei OBJ", "vp -> !v n; vp -> !v np"),
        ("SUB & IsPOST PRED → dj", "dj -> n !a; dj -> n !v"),
        (
            "SUB & IsSynT wD | y v | a -> dj",
            "dj -> !np wD v; dj -> !np y v; dj -> !np wD a; dj -> !np y a",
        ),
        ("r uJDE HEAD & Wei --> np", "np -> r uJDE !a; np -> r uJDE !v"),
        ("m HEAD & Ti", "np -> m !n; np -> m !np"),
        ("c SENT", "dj -> c !dj"),
        ("n !f", "sp -> n !f; tp -> n !f"),
        ("Ti >> Ti <<", "np -> !n n; np -> !np np"),
        ("n | v > wD cM np | a <", "np -> !n wD np; np -> !n cM np"),
        ("f > s | t <", "sp -> !f s; tp -> !f t"),
        ("a [wD] *", "ap -> !a a a; ap -> !ap a; ap -> !a wD a wD a; ap -> !ap wD a"),
        ("a cM *", "ap -> !a cM a cM a; ap -> !ap cM a"),
        ("v n /* once */\n HEAD & Wei OBJ // only", "vp -> !v n; vp -> !v np"),
    ],
)
def test_expansion(edit, meta, rules):
    workspace, path, _ = edit(TABLES + meta)
    assert not workspace.diagnostics(path)
    expansions = expand(metarules.tables_of(workspace, path)).values()
    assert "; ".join(str(rule) for rules in expansions for rule in rules.values()) == rules


def test_titles_are_distinct_when_only_the_head_differs(edit):
    workspace, path, _ = edit(TABLES + "x : v v --> vp\nx_vp : v !v --> vp\ny : n | v !v")
    titles = [
        title for rules in expand(metarules.tables_of(workspace, path)).values() for title in rules
    ]
    assert titles == ["x_vp_v_v", "x_vp_vp_v_v", "y_vp_n_v"]


@pytest.mark.parametrize(
    ("line", "code", "place", "replacement"),
    [
        ("HEAD & Wie OBJ", "unknown-attribute", "Wie", "Wei"),
        ("HEAD & Wei OBJE", "unknown-attribute", "OBJE", "OBJ"),
        ("SUB ujde PRED --> dj", "unknown-label", "ujde", "uJDE"),
        ("述宾：HEAD & Wei OBJ", "full-width", "：", ":"),
        ("HEAD & Wei", "syntax", "Wei", None),
        ("HEAD & Wei | a OBJ", "syntax", "|", None),
        ("HEAD >> HEAD <", "syntax", "<", None),
        ("SUB wD y PRED", "syntax", "PRED", None),
        ("SUB PRED --> dj fj", "syntax", "fj", None),
        ("/* open", "syntax", "/*", None),
        ("HEAD Wei OBJ", "type-mismatch", "Wei", None),
        ("SUB np PRED --> dj", "type-mismatch", "np", None),
        ("SUB PRED --> v", "type-mismatch", "v", None),
        ("HEAD & v OBJ", "type-mismatch", "v", None),
        ("SUB | n PRED", "type-mismatch", "SUB", None),
        ("HEAD HEAD & Ti", "head", "HEAD & Ti", None),
        ("v !OBJ", "head", "!", None),
        ("x : v n\nx : v np", "duplicate", "x", None),
        ("v n | n", "redundant", "n", None),
        ("HEAD COMP_D", "never-applies", "COMP_D", None),
        ("a OBJ", "never-applies", "a", None),
        ("m !q", "never-applies", "q", None),
        ("n >> v <<", "never-applies", "n >> v <<", None),
        ("Labels\nr : Tii\nRules\nHEAD COMP_D", "unknown-attribute", "Tii", "Ti"),
        ("Labels\nr SUB", "syntax", "SUB", None),
        ("Labels\nr : IsPOST", "type-mismatch", "IsPOST", None),
        ("Heads\nn : r", "type-mismatch", "n", None),
        ("Features\nnp", "duplicate", "np", None),
    ],
)
def test_each_mistake_is_reported_once_in_its_place(edit, line, code, place, replacement):
    workspace, path, _ = edit(TABLES + line)
    (found,) = workspace.diagnostics(path)
    assert (found.code, workspace.text(path)[slice(*found.span)]) == (code, place)
    assert found.replacement == replacement
    assert found.message.text("zh") != found.message.text("en")


def test_a_missing_heading_is_one_error(edit):
    workspace, path, _ = edit("v n\nv np\n")
    assert [found.code for found in workspace.diagnostics(path)] == ["syntax"]


def test_too_many_combinations_are_refused(edit):
    workspace, path, _ = edit("")
    words = " | ".join(workspace.grammar().model.lex_cat.values)
    edit("Rules\n" + f"IsPOST {words} IsPOST --> np\n" * 3)
    assert [(d.code, d.location.line) for d in workspace.diagnostics(path)] == [("limit", 4)]


def test_an_edit_to_the_model_is_seen(edit, root):
    workspace, path, _ = edit(TABLES + "o v --> vp")
    assert not workspace.diagnostics(path)
    model = root / "model.txt"
    workspace.set_buffer(model, workspace.text(model).replace(" o,", " oo,"))
    assert [found.code for found in workspace.diagnostics(path)] == ["unknown-label"]


def test_its_errors_do_not_touch_parsing(edit):
    workspace, _, _ = edit("Rules\n???")
    assert workspace.grammar().rules
    assert not workspace.notices()


PIECES = (
    "Features Labels Heads Rules HEAD OBJ IsPOST n np wD 甲 : ， & | ! > < >> << [ ] * --> /* */ //"
)


@settings(suppress_health_check=[*HealthCheck], max_examples=300)
@given(st.lists(st.sampled_from([*PIECES.split(), "\n", "\r", "\nRules\n"])), st.booleans())
def test_any_text_can_be_checked_and_edited(edit, pieces, with_tables):
    text = TABLES * with_tables + " ".join(pieces)
    workspace, path, _ = edit(text)
    for found in workspace.diagnostics(path):
        assert 0 <= found.span[0] < found.span[1] <= len(text)
        assert found.message.text("zh")
    for offset in range(max(len(text) - 4, 0), len(text) + 1):
        assert all(each.span[1] == offset for each in metarules.complete(workspace, path, offset))
        hover = metarules.hover(workspace, path, offset)
        assert hover is None or hover.span[0] <= offset <= hover.span[1]
