"""The server's features, through Neovim's own client."""

import shutil

from tests.server.bases import GOOD, MODEL, RULES, WORDS, make_base, save
from ucg_lang.workspace import Workspace

LENSES = "vim.lsp.codelens.get(vim.fn.bufnr('a.ucgtest'))"


def test_type_a_mistake_fix_it_parse_and_jump_to_the_rule(nvim, base):
    editor = nvim(base.rules)
    editor.type("Go&& {bare} vp -> !v :: /* 𠮷 */ $.内部结够=单词<Esc>")
    assert editor.wait(editor.mistakes) == [["unknown-attribute", "内部结够"]]

    editor.find("内部结够")
    editor.choose("内部结构")
    editor.type("gra")
    editor.wait(lambda: not editor.mistakes())
    assert editor.lines()[-1].endswith("/* 𠮷 */ $.内部结构=单词")

    editor.type(":UcgParse 熊猫打盹<CR>")
    assert editor.tree().splitlines()[3:] == [
        "dj             {clause}  熊猫打盹",
        "├─ np          {noun}",
        "│  └─ !n 熊猫  {n}",
        "└─ !vp         {bare}",
        "   └─ !v 打盹  {v}",
    ]
    editor.type("/{bare}<CR><CR>")
    path, text = editor.place()
    assert path == base.rules and text.lstrip("{").startswith("bare}")
    assert base.rules.read_text(encoding="utf-8") == RULES


def test_a_mistake_planted_in_the_real_gbk_rules(nvim, nange, tmp_path):
    root = shutil.copytree(nange / "kbase", tmp_path / "nange", copy_function=shutil.copyfile)
    rules = Workspace(root).path_of("prsrbase")
    original = rules.read_bytes()
    right, wrong = "$.内部结构=定中".encode("gbk"), "$.内部结够=定中".encode("gbk")
    rules.write_bytes(original.replace(right, wrong, 1))

    editor = nvim(rules)
    assert editor.wait(editor.mistakes) == [["unknown-attribute", "内部结够"]]
    editor.find("够=定中")
    editor.type("r构:write<CR>")
    editor.wait(lambda: not editor.mistakes())
    assert rules.read_bytes() == original

    editor.type(":UcgParse 我是学生。<CR>")
    title = editor.tree("Reading 1").splitlines()[3].split()[1].strip("{}")
    editor.type("4G<CR>")
    path, text = editor.place()
    assert path == rules and text.lstrip("{ ").startswith(title)


def test_places_in_unopened_gbk_files_are_exact(nvim, tmp_path):
    words = WORDS + "$$ 长颈鹿 /* 脖子很长很长很长很长的动物 */ ** {n} n $=[语义类:生零]\n"
    model = MODEL.replace("{ 单词,", "{ /* 只有一个词的短语，没有别的成分 */ 单词,")
    base = make_base(tmp_path, model=model, words=words, encoding="gbk", newline="\r\n")
    editor = nvim(base.rules)
    editor.wait(lambda: editor.lua("#vim.diagnostic.get(nil, { severity = 'ERROR' })"))
    editor.find("单词")
    editor.type("<C-]>")
    assert editor.place() == (base.model, "单词, 定中, 述宾, 主谓 }")

    editor.lua("vim.diagnostic.setqflist({ severity = 'ERROR', open = false })")
    editor.command("cfirst")
    assert editor.place() == (base.words, "生零]")

    editor.command(f"bdelete {editor.call('bufnr')}")
    editor.edit(base.rules)
    editor.find("及物")
    editor.type("grr")
    editor.wait(lambda: "** {v} v $=[及物:否]" in [item["text"] for item in editor.quickfix()])


def test_a_rename_reaches_gbk_files_through_buffers(nvim, tmp_path):
    base = make_base(tmp_path, encoding="gbk", newline="\r\n")
    before = {path: path.read_bytes() for path in base[1:]}
    editor = nvim(base.rules)
    editor.find("生灵")
    editor.lua("vim.lsp.buf.rename('动物')")
    editor.wait(lambda: "动物" in "".join(editor.lines()))
    assert base.words.read_bytes() == before[base.words]
    editor.command("wall")
    for path, data in before.items():
        assert path.read_bytes() == data.replace("生灵".encode("gbk"), "动物".encode("gbk"))


def test_completion_by_pinyin(nvim, base):
    editor = nvim(base.rules)
    editor.lua("vim.api.nvim_input('A, $.nbjg<C-x><C-o>')")
    editor.wait(lambda: editor.lines()[0].endswith("单词, $.内部结构"))


def test_a_rule_has_a_lens_with_its_tests(nvim, base):
    suite = save(base.root / "tests" / "a.ucgtest", f"竹子\n{GOOD}\n")
    editor = nvim(base.rules)
    editor.lens("{object}")
    assert [item["text"] for item in editor.wait(editor.quickfix)] == [GOOD]
    editor.type("<CR>")
    assert editor.place() == (suite, GOOD)
    editor.attach()
    editor.lens(GOOD)
    assert {lens["command"]["title"] for lens in editor.lua(LENSES)} == {"Parse"}
    assert "{object}" in editor.tree()


def test_a_meta_rule_has_a_lens_with_its_expansion(nvim, base):
    text = "Labels\n v : HEAD\n n : OBJ\nHeads\n vp : v\nRules\n takes : HEAD OBJ\n"
    editor = nvim(save(base.root / "metarule.txt", text))
    for _ in range(2):
        editor.lens("takes")
        assert "&& {takes_vp_v_n} vp -> !v n" in editor.lines()
        assert editor.lua("{ vim.bo.modifiable, vim.bo.filetype }") == [False, "ucg"]
        assert editor.call("winnr", "$") == 2
        editor.type("<C-w>p")
    editor.type("<C-w>pq")
    assert editor.call("winnr", "$") == 1


def test_each_base_has_its_own_grammar(nvim, base, tmp_path):
    other = make_base(tmp_path / "other", rules=RULES.replace("{clause}", "{other}"))
    editor = nvim(base.rules)
    editor.type(f":UcgParse {GOOD}<CR>")
    assert "{clause}" in editor.tree()
    editor.type("<C-w>p")
    editor.edit(other.rules)
    editor.type(f":UcgParse {GOOD}<CR>")
    assert "{other}" in editor.tree()
