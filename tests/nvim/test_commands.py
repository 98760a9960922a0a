"""The commands and the tree buffer."""

import re
import sys

from tests.nvim.editor import PLUGIN, literal
from tests.server.bases import BAD, GOOD, NOUNS, save


def test_a_failed_parse_fills_the_quickfix_list_and_follows_the_fix(nvim, base):
    editor = nvim(base.rules)
    editor.type(f":UcgParse {BAD}<CR>")
    shown = editor.tree()
    assert "No whole parse" in shown and "%np.语义类=生灵  prsrbase.txt:6" in shown
    editor.type("/dictn.txt<CR><CR>")
    assert editor.place() == (base.words, "$=[语义类:吃食]")
    editor.command("cfirst")
    assert editor.place() == (base.rules, "%np.语义类=生灵,")

    editor.type("dd")
    assert "No whole parse" not in editor.tree("Reading 1 of 1")
    assert editor.quickfix() == [] and editor.place()[0] == base.rules

    editor.lua("vim.fn.setqflist({}, ' ', { title = 'mine', lines = { 'kept' } })")
    editor.type("u")
    editor.tree("%np.语义类=生灵")
    assert editor.call("getqflist", {"title": 0}) == {"title": "mine"}


def test_a_failure_may_point_into_a_file_that_has_a_swap_file(nvim, base):
    other, editor = nvim(server=False), nvim(base.rules)
    for each in (other, editor):
        each.command("set swapfile updatecount=200")
    other.edit(base.words)
    other.type("ix<Esc>:preserve<CR>")
    other.process.kill()
    other.process.wait()
    editor.type(f":UcgParse {BAD}<CR>")
    assert "dictn.txt:4" in editor.tree() and "swap file" in editor.notices()[0]


def test_readings_features_and_words(nvim, base):
    editor = nvim(base.rules)
    editor.type(":UcgParse 竹子 熊猫 竹子<CR>")
    first = editor.tree("Reading 1 of 2")
    marked = """vim.iter(vim.api.nvim_buf_get_extmarks(0, -1, 0, -1, { details = true }))
        :map(function(mark) return mark[4].line_hl_group and vim.fn.getline(mark[2] + 1) end)
        :totable()"""
    phrases = {editor.lua(marked)[-1].split()[-1]}
    editor.type("]]")
    assert editor.tree("Reading 2 of 2") != first
    assert phrases | {editor.lua(marked)[-1].split()[-1]} == {"竹子熊猫", "熊猫竹子"}
    editor.type("]]")
    assert editor.tree() == first

    editor.type("4GKK")
    assert "内部结构: 定中" in editor.lines()
    editor.type("q/!n 熊猫<CR><CR>")
    assert editor.place()[0] == base.words and editor.call("line", ".") == 2
    editor.type("<C-w>p:only<CR><CR>")
    assert editor.place()[0] == base.words and editor.call("winnr", "$") == 2


def test_where_the_sentence_comes_from(nvim, base):
    editor = nvim(save(base.root / "a.stx", "𠮷熊猫。熊猫啃竹子。竹子\n"))

    def parsed(keys):
        editor.type(keys)
        sentence = editor.tree().splitlines()[0]
        editor.type("q")
        return sentence

    assert parsed("f啃:UcgParse<CR>") == "熊猫啃竹子。"
    assert parsed("0lvl:UcgParse<CR>") == "熊猫"
    assert parsed(":1,1UcgParse<CR>") == "𠮷熊猫。熊猫啃竹子。竹子"
    assert parsed(':UcgParse <lt>script> | "% #<CR>') == '<script> | "% #'
    editor.edit(base.rules)
    editor.attach()
    assert parsed("3G:UcgParse<CR>") == "熊猫啃竹子"
    editor.lua("vim.ui.input = function(options, reply) reply(options.default .. '啃') end")
    assert parsed("gg:UcgParse<CR>") == "熊猫啃竹子啃"
    editor.choose("熊猫啃竹子")
    editor.type("3Ggra")
    editor.tree("{clause}")


def test_explain(nvim, base):
    editor = nvim(base.rules)
    editor.type(":UcgExplain 熊猫 打盹 竹子 --rule object<CR>")
    assert "1. {object} vp -> !v np  [v: 打盹] [np: 竹子]" in editor.tree()
    editor.type("/%v.及物<CR><CR>")
    assert editor.place() == (base.rules, "%v.及物=是")

    answers = set()
    for brackets in ("[竹子 熊猫]", "[熊猫 竹子]"):
        editor.type(f":UcgExplain 竹子 熊猫 竹子 --expect {brackets}<CR>")
        answers.add("Only in the wanted tree" in editor.tree())
    assert answers == {True, False}
    editor.type("P")
    editor.tree("Reading 1 of 2")
    editor.type(":UcgExplain --rule nothing<CR>")
    assert "nothing" in editor.tree().splitlines()[1]
    editor.type(":UcgExplain --rul x<CR>")
    assert "--rul" in editor.notices()[-1]


def test_rule(nvim, base):
    editor = nvim(base.words)
    assert editor.call("getcompletion", "UcgRule c", "cmdline") == ["clause", "compound"]
    assert editor.call("getcompletion", "UcgExplain --rule o", "cmdline") == ["object"]
    editor.choose("compound")
    for wanted, title in (("object", "object"), ("{noun}", "noun"), ("np ->", "compound")):
        editor.type(f":UcgRule {wanted}<CR>")
        editor.wait(lambda title=title: editor.place()[1].lstrip("{").startswith(title))
    assert editor.lua("_G.menu") == ["{noun} np -> !n", "{compound} np -> np !np"]
    editor.type("Go&& {broken} np -> !nq<Esc>gg:UcgRule broken<CR>")
    editor.wait(lambda: "broken" in editor.place()[1])
    editor.type(":UcgRule absent<CR>")
    assert editor.wait(editor.notices) == ["No rule matches “absent”."]


def test_with_no_file_the_bundled_grammar_answers(nvim):
    editor = nvim()
    editor.type(":UcgParse 我喜欢吃苹果。<CR>")
    assert "Reading 1" in editor.tree()


def test_limits_stopping_and_restarting(nvim, base):
    def settings(**limits):
        return f"{{ settings = {literal({'ucg': {'limits': limits}})} }}"

    editor = nvim(base.rules, setup=f"vim.lsp.config('ucg', {settings(nodeNumber=1)})")
    editor.type(f":UcgParse {NOUNS}<CR>")
    assert "The node limit was reached" in editor.tree()

    editor.lua(f"vim.lsp.config('ucg', {settings(nodeNumber=1_000_000, time=600)})")
    editor.type(f":UcgRestart<CR>:UcgParse {' '.join([NOUNS] * 3)}<CR>")
    assert "Parsing…" in editor.lines()
    editor.type(":UcgStop<CR>")
    editor.tree("Stopped.")
    editor.type(f":UcgParse {GOOD}<CR>")
    editor.tree("{clause}")
    editor.type("q")
    editor.attach()
    assert editor.lua("#vim.lsp.get_clients()") == 1


def test_a_server_that_is_missing_or_dies_is_reported(nvim, base):
    editor = nvim(setup="vim.lsp.config('ucg', { cmd = { 'no-such-ucg', 'lsp' } })")
    editor.edit(base.rules)
    assert "no-such-ucg" in editor.wait(editor.notices)[0]
    editor.type(f":UcgParse {GOOD}<CR>")
    assert "cannot run “no-such-ucg”" in editor.tree()
    editor.command("checkhealth ucg")
    assert re.search("ERROR.*no-such-ucg", "\n".join(editor.lines()))

    editor.lua(f"vim.lsp.config('ucg', {{ cmd = {literal([sys.executable, '-c', 'pass'])} }})")
    editor.type(f":UcgParse {GOOD}<CR>")
    editor.tree("The language server has stopped")


def test_health(nvim, base):
    editor = nvim(base.rules)
    editor.command("checkhealth ucg")
    report = "\n".join(editor.lines())
    assert "ERROR" not in report and re.search(r"OK ucg \d", report)
    assert f"Knowledge base: {base.root.as_posix()}" in report


def test_chinese(nvim, base):
    setup = "vim.lsp.config('ucg', { settings = { ucg = { locale = 'zh' } } })"
    editor = nvim(base.rules, setup=setup)
    editor.type(f":UcgParse {BAD}<CR>")
    shown = editor.tree("没有完整的分析结果")
    assert not re.search(r"\b(the|is|not)\b", shown)
    for english, chinese in editor.lua("require('ucg.messages').catalogue").values():
        assert re.findall(r"%[.\d]*\w", english) == re.findall(r"%[.\d]*[a-z]", chinese)


def test_the_help_covers_every_command_and_its_links_resolve(nvim, tmp_path):
    text = (PLUGIN / "doc" / "ucg.txt").read_text(encoding="utf-8")
    save(tmp_path / "doc" / "ucg.txt", text)
    editor = nvim(server=False)
    editor.command("set runtimepath+=. | helptags doc")
    commands = [f":{name}" for name in editor.call("getcompletion", "Ucg", "command")]
    for tag in [*commands, "ucg-tree", "ucg-server", *re.findall(r"\|(\S+)\|", text)]:
        editor.lua(f"vim.cmd.help({literal(tag)})")
        assert editor.place()[1].startswith(f"*{tag}*")
