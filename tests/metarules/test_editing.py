import pytest

from tests.server.editor import Editor
from ucg_lang.ide import metarules
from ucg_lang.ide.completion import complete
from ucg_lang.ide.definition import definition
from ucg_lang.ide.hover import hover
from ucg_lang.ide.rename import rename
from ucg_lang.ide.semantic_tokens import semantic_tokens
from ucg_lang.ide.symbols import document_symbols

TABLES = """\
Features
  话题  // Can be a *topic*.
Labels
  n : OBJ, 话题
  v : HEAD, Wei
  a : HEAD, Wei, !OBJ
Heads
  vp : v
  ap : a
Rules
"""


@pytest.mark.parametrize(
    ("line", "offered", "withheld"),
    [
        ("x : HEAD & ¦", "Wei IsPOST 话题", "n Rules"),
        ("x : HEAD & ht¦", "话题", "Wei"),
        ("x : n | ¦ v", "np v", "OBJ"),
        ("x : n v --> ¦", "dj", "v HEAD"),
        ("x : HEAD [w¦", "wD wE", "Wei"),
        ("¦", "HEAD n Labels", ""),
        ("Labels\nr : SUB, !¦", "OBJ", "SUB IsPOST n"),
        ("Labels\nu¦", "uJDE", "SUB"),
        ("Heads\n¦", "np Rules", "n"),
        ("Heads\nnp : n ¦", "r np", "n OBJ"),
        ("v n // H¦", "", "HEAD"),
        ("v n /¦", "", "HEAD"),
        ("HEAD >> HEAD <<¦", "", "HEAD"),
    ],
)
def test_completion_knows_its_place(edit, line, offered, withheld):
    labels = {each.label for each in complete(*edit(TABLES + line))}
    assert labels >= {*offered.split()}
    assert labels.isdisjoint(withheld.split())


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("HEAD & W¦ei OBJ", ["Labels: `a v`", "Can stand here: `v`"]),
        ("v O¦BJ", ["Can be an object", "Never beside it: `a`"]),
        ("v ¦话题", [r"Can be a \*topic\*"]),
        ("d !¦a", ["word label", "HEAD Wei !OBJ", "Heads: `ap`"]),
        ("o¦bject : HEAD OBJ", ["Expands to 1 rule", "vp -> !v n"]),
        ("He¦ads", ["head each phrase"]),
    ],
)
def test_hover(edit, line, said):
    markdown = hover(*edit(TABLES + line)).markdown
    assert [text for text in said if text not in markdown] == []


def test_a_label_leads_to_the_model_and_is_renamed_with_it(edit, root):
    workspace, path, offset = edit(TABLES + "¦v n")
    assert root / "model.txt" in {place.path for place in definition(workspace, path, offset)}
    edits = rename(workspace, path, offset, "verb")
    assert [each.path.name for each in edits].count("metarule.txt") == 3
    assert {"model.txt", "dictn.txt", "prsrbase.txt"} < {each.path.name for each in edits}


def test_outline_colours_and_lenses(edit):
    workspace, path, _ = edit("Rules /* a\nb */\nvo : v n | r --> vp\nSUB nq\nIsSynT !y --> dj")
    text = workspace.text(path)
    assert [symbol.name for symbol in document_symbols(workspace, path)] == ["vo", "meta3"]
    assert [(text[slice(*t.span)], t.type) for t in semantic_tokens(workspace, path)][:5] == [
        ("Rules", "keyword"),
        ("/* a", "comment"),
        ("b */", "comment"),
        ("vo", "function"),
        ("v", "class"),
    ]
    captions = [lens.caption for lens in metarules.lenses(workspace, path, "zh")]
    assert captions == ["展开为 2 条规则", "展开为 19 条规则"]


def test_the_server_checks_the_buffer_and_shows_each_expansion(root):
    root = root.resolve()
    editor, path = Editor().initialize(root, locale="en"), root / "metarule.txt"
    try:
        editor.open(path, TABLES + "vo : HEAD OBJ\nHEAD OBJE")
        assert [found["code"] for found in editor.diagnostics(path)] == ["unknown-attribute"]
        (lens,) = editor.ask("codeLens", path)
        assert editor.excerpt(path, lens["range"]) == "vo : HEAD OBJ"
        assert lens["command"]["arguments"][0]["text"] == "&& {vo_vp_v_n} vp -> !v n\n"
        assert editor.run(lens["command"]) is None
        assert any("OBJ" in action["title"] for action in editor.actions(path, "OBJE"))
    finally:
        assert editor.quit() == ""
