"""The plugin compiles the tree-sitter grammar, and uses its queries."""

import shutil
import sys

import pytest

from tests.nvim.editor import literal
from tests.server.bases import save

RULES = """\
/* 𠮷 */
&& {first/注} np -> a<红> !n ::
    $.内部结构=定中,
    IF %n.及物=是 THEN $.主语=%a ENDIF,
    #Cut()

/* about the second */
&& {second} np -> !n :: $=[甲:一, 乙:二]
"""


@pytest.fixture
def editor(nvim, base):
    if not shutil.which("cc"):
        pytest.skip("there is no C compiler")
    editor = nvim(save(base.rules, RULES), server=False)
    editor.wait(lambda: editor.lua("vim.b.ts_highlight"))
    return editor


def test_highlights(editor, base):
    rules = {"𠮷": "comment", "&&": "keyword.directive", "first": "function", "注": "comment"}
    rules |= {"np": "type", "红": "string", "内部结构": "property", "定中": "constant"}
    rules |= {"IF": "keyword.conditional", "n.": "variable.parameter", "Cut": "function.builtin"}
    for path, wanted in {
        base.rules: rules,
        base.model: {"SemCat": "keyword", "stru": "property", "np": "type", "定中": "constant"},
        base.words: {"熊猫": "string.special", "语义类": "property"},
    }.items():
        editor.edit(path)
        editor.lua("vim.treesitter.get_parser():parse() and nil")
        for text, capture in wanted.items():
            editor.find(text)
            found = editor.lua("vim.treesitter.get_captures_at_cursor()")
            assert [name for name in found if name != "spell"][-1] == capture, text
    editor.edit(base.root / "metarule.txt")
    assert not editor.lua("vim.b.ts_highlight")


def test_folds(editor):
    editor.command("setlocal foldmethod=expr")
    editor.wait(lambda: editor.call("foldclosedend", 2) == 5)
    assert editor.call("foldclosed", 7) == -1


def test_text_objects(editor, base):
    def yanked(at, keys):
        editor.call("setreg", '"', "")
        editor.find(at)
        editor.type(keys)
        return editor.call("getreg", '"')

    assert yanked("定中", "yar") == RULES[RULES.index("&&") : RULES.index("\n\n")]
    assert yanked("second}", "yir") == "$=[甲:一, 乙:二]"
    assert yanked("内部", "vicy") == "$.内部结构=定中"
    assert yanked("及物", "yai") == "IF %n.及物=是 THEN $.主语=%a ENDIF"
    assert yanked("主语", "yii") == "$.主语=%a"
    assert yanked("𠮷", "ya/") == "/* 𠮷 */"
    assert yanked("甲", "yac") == "甲:一, "
    assert yanked("乙", "yac") == ", 乙:二"
    assert yanked("Cut", "yac") == ",\n    #Cut()"
    assert yanked("second}", "dai") == "" and editor.lines() == RULES.splitlines()
    editor.find("甲")
    editor.type("cic丙:三<Esc>f乙.")
    assert editor.lines()[-1].endswith("$=[丙:三, 丙:三]")
    editor.edit(base.words)
    assert yanked("生灵", "yae") == "$$ 熊猫\n** {n} n $=[语义类:生灵]"


def test_with_no_compiler_the_syntax_file_and_the_server_stand_in(nvim, base, tmp_path):
    server = literal({"cmd": [sys.executable, "-m", "ucg_lang", "lsp"]})
    setup = f"vim.env.PATH = '' vim.env.CC = nil vim.lsp.config('ucg', {server})"
    editor = nvim(base.rules, setup=setup, cache=tmp_path / "empty")
    assert editor.lua("vim.b.current_syntax") == "ucg"
    editor.command("setlocal foldmethod=expr")
    editor.wait(lambda: editor.call("foldclosedend", 4) == 7)
    editor.find("生灵")
    tokens = editor.wait(lambda: editor.lua("vim.lsp.semantic_tokens.get_at_pos()"))
    assert tokens[0]["type"] == "enumMember"
    editor.command("checkhealth ucg")
    assert "No C compiler" in "\n".join(editor.lines())
