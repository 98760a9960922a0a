"""Which files the plugin claims, and how it opens them."""

import codecs

import pytest

from tests.server.bases import MODEL, RULES, WORDS, save
from ucg_lang.compiler.kinds import KINDS
from ucg_lang.workspace import Workspace


def filetype(editor, path):
    editor.edit(path)
    return editor.lua("vim.bo.filetype")


def test_it_claims_the_files_that_the_server_reads_and_no_others(nvim, base, tmp_path):
    names = [
        *(name for kind in KINDS for name in (f"{kind}.txt", f"{kind.title()}/{kind.upper()}.TXT")),
        *("cutrbase.txt", "ovlrbase/cutrbase.txt", "lexicons/names.txt", "Lexicons/usrlex2"),
        *("notes.txt", "notes/model.txt", "model/notes.txt", "dictn/model.txt", "model.txt.bak"),
        *("lexicons/.hidden.txt", "lexicons/readme.md", "lexicons/old/names.txt", "usrlex"),
    ]
    editor, workspace = nvim(server=False), Workspace(base.root)
    for name in names:
        kind = workspace.kind_of(base.root / name)
        assert (filetype(editor, base.root / name) == "ucg") == bool(kind), name
    assert filetype(editor, base.model) == "ucg"
    assert filetype(editor, base.root / "notes.txt") == "text"
    assert filetype(editor, save(tmp_path / "other" / "model.txt", "weights")) == "text"
    assert filetype(editor, tmp_path / "a.STX") == "ucg-sentences"
    assert filetype(editor, base.root / "tests" / "a.ucgtest") == "ucg-test"


@pytest.mark.parametrize("preference", ["", "vim.o.fencs = 'latin1' vim.o.ffs = 'unix'"])
def test_each_encoding_opens_and_saves_unchanged(nvim, base, preference):
    editor = nvim(server=False, setup=preference)
    options = editor.lua("{ vim.o.fileencodings, vim.o.fileformats }")
    cases = [
        (WORDS, "gbk", b"", "\r\n"),
        (WORDS + "$$ 𠮷\n", "gb18030", b"", "\n"),
        (WORDS, "gbk", b"", "\r"),
        ("$$ 一\n", "gbk", b"", "\n"),  # also valid UTF-8
        ("$$ café\n", "utf-8", b"", "\n"),
        ("/* ASCII */\n" * 7000 + WORDS, "gbk", b"", "\r\n"),
        (WORDS.rstrip(), "utf-8", b"", "\n"),
        (WORDS, "utf-8", codecs.BOM_UTF8, "\r\n"),
        (WORDS + "$$ 𠮷\n", "utf-16-le", codecs.BOM_UTF16_LE, "\r\n"),
        (WORDS, "utf-16-be", codecs.BOM_UTF16_BE, "\n"),
        (WORDS, "utf-16-le", b"", "\r\n"),
        (WORDS, "utf-16-be", b"", "\n"),
    ]
    for number, (text, codec, bom, newline) in enumerate(cases):
        for path in (base.words, base.root / f"{number}.stx"):
            data = bom + text.replace("\n", newline).encode(codec)
            path.write_bytes(data)
            editor.edit(path)
            assert editor.lines() == text.splitlines(), (codec, newline)
            editor.command("write | bwipeout")
            assert path.read_bytes() == data, (codec, newline)
    assert editor.lua("{ vim.o.fileencodings, vim.o.fileformats }") == options


def test_saving_loses_no_byte_of_an_untidy_file(nvim, base):
    editor = nvim(server=False)
    gbk = WORDS.replace("\n", "\r\n").encode("gbk")
    for data in (gbk + b"\x1a", gbk + b"\xff\xff\r\n", gbk + b"/* mixed */\n"):
        base.words.write_bytes(data)
        editor.edit(base.words)
        editor.command("write | bwipeout")
        assert base.words.read_bytes() == data


def test_other_files_and_an_explicit_encoding_are_left_alone(nvim, base):
    editor = nvim(save(base.root / "notes.txt", WORDS, "gbk"), server=False)
    assert editor.lua("vim.bo.fileencoding") == "latin1"
    editor.edit(save(base.words, WORDS, "gbk"))
    editor.command("edit ++enc=latin1")
    assert editor.lua("vim.bo.fileencoding") == "latin1"


def test_the_syntax_file_colours_everything_without_a_parser(nvim, base):
    editor = nvim(server=False, setup="vim.g.ucg = { lsp = false, treesitter = false }")
    rule = '&& {r} np -> !n u<"/*"> :: IF %%n.及物=是 TRUE，#Cut() /* && {old} */ => NP(!N/n)\n'
    suite = "*竹子啃。 // why\n熊猫。\n  contains [np: 熊猫]\n"
    for name, text, wanted in [
        ("prsrbase.txt", rule, {"&&": "Marker", "{r}": "Title", "np": "TreeLabel"}),
        ("prsrbase.txt", rule, {"/*": "TreeWords", "IF": "Keyword", "%%n": "Variable"}),
        ("prsrbase.txt", rule, {"及物": "Attribute", "，": "WideSign", "#Cut": "Function"}),
        ("prsrbase.txt", rule, {"{old}": "Comment", "NP": "TreeLabel", "/n": "TreeSource"}),
        ("dictn.txt", WORDS, {"熊猫": "Entry", "语义类": "Attribute"}),
        ("model/model.TXT", MODEL, {"SemCat": "Keyword", "Limited": "Option"}),
        ("babel.txt", "np{a}(!n<猫>)", {"np": "Label", "{a}": "Title", "猫": "Word"}),
        ("lexicons/a.txt", "猫 n // pet", {"猫": "Word", "n": "Label", "pet": "Comment"}),
        ("metarule.txt", "Rules\n  a : HEAD & Wei", {"Rules": "Keyword", "&": "Operator"}),
        ("a.ucgtest", suite, {"*": "TestStar", "why": "TestComment", "np": "TestLabel"}),
    ]:
        editor.edit(save(base.root / name, text))
        for piece, group in wanted.items():
            editor.find(piece)
            found = editor.call("eval", "synID(line('.'), col('.'), 1)->synIDattr('name')")
            assert found == f"ucg{group}", piece
        editor.command("bwipeout")


def test_motions_and_comments(nvim, base):
    editor = nvim(base.rules, server=False)
    editor.type("2]][[")
    assert editor.place()[1].startswith("&& {clause}")
    editor.type("gggcc")
    assert editor.lines()[0] == f"/* {RULES.splitlines()[0]} */"
    editor.command("set filetype=text")
    assert editor.call("maparg", "]]", "n") == editor.call("maparg", "ar", "o") == ""
