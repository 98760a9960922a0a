import codecs
import os

import pytest

from tests.compiler.base import FILES, RULES, load
from ucg_lang.workspace import Workspace, encodings
from ucg_lang.workspace.encodings import decode, misdecoded, read_text, replacing, write_text
from ucg_parser.errors import UcgError

FORMS = [
    ("utf-8", b""),
    ("utf-8", codecs.BOM_UTF8),
    ("utf-16-le", codecs.BOM_UTF16_LE),
    ("utf-16-be", codecs.BOM_UTF16_BE),
    ("utf-16-le", b""),
    ("utf-16-be", b""),
    ("gb18030", b""),
]
TEXT = "$$ 猫 /* 这是一种常见的动物，𠮷 */\n  **{n} n $=[语义:兽, 量词:只]\n"


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(("codec", "bom"), FORMS)
def test_every_way_of_saving_gives_the_same_base(tmp_path, codec, bom, newline):
    rules = RULES + "\n\n/* 𠮷 \f \x85 \u2028 */ && {r} np -> !n :: $.构照=定中"
    for name, text in (FILES | {"prsrbase": rules}).items():
        data = (text + "\x1a").replace("\n", newline).encode(codec)
        (tmp_path / f"{name}.txt").write_bytes(bom + data)
    workspace = Workspace(tmp_path)
    errors = [d.location[1:] for d in workspace.diagnostics() if d.severity != "hint"]
    assert errors == [(8, 36, 8, 38)]
    assert workspace.grammar().core["睡"].senses[0].location[1:3] == (4, 6)


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(("codec", "bom"), FORMS)
def test_writing_changes_no_other_byte(tmp_path, codec, bom, newline):
    def saved(text):
        return bom + (text.replace("\n", newline) + "\x1a").encode(codec)

    path = tmp_path / "dictn.txt"
    path.write_bytes(saved(TEXT))
    write_text(path, read_text(path).replace("猫", "狗") + "$$ 狼\n")
    assert path.read_bytes() == saved(TEXT.replace("猫", "狗") + "$$ 狼\n")
    assert os.listdir(tmp_path) == ["dictn.txt"]


def test_mixed_line_ends_are_kept(tmp_path):
    path = tmp_path / "a.txt"
    path.write_bytes(b"a\r\nb\nc\r")
    write_text(path, read_text(path) + "d")
    assert path.read_bytes() == b"a\r\nb\nc\rd"


def test_an_interrupted_write_leaves_the_file(tmp_path):
    path = tmp_path / "a.txt"
    path.write_bytes(b"old")
    with pytest.raises(KeyboardInterrupt), replacing(path) as file:
        file.write(b"new")
        raise KeyboardInterrupt
    assert (os.listdir(tmp_path), path.read_bytes()) == (["a.txt"], b"old")


@pytest.mark.parametrize(
    ("text", "codec"),
    [
        ("$$ 一", "gbk"),
        ("联通", "gbk"),
        ("café", "utf-8"),
        ("他們說這個語法規則很複雜", "gbk"),
        ("x" * 100_000 + " 猫", "gbk"),
        ("猫" * 30_000, "utf-8"),
        ("我们都是学生。" * 20, "utf-16-le"),
        ("", "utf-8"),
    ],
    ids=range(8),
)
def test_detection(text, codec):
    assert decode(text.encode(codec))[::2] == (text, None)


@pytest.mark.parametrize(
    ("data", "said"),
    [
        ("他們說這個語法規則很複雜".encode("big5"), "Big5"),
        ((TEXT * 5).encode() + "$$ 狗".encode("gbk"), r"a\.txt:11: .*UTF-8"),
        (TEXT.encode("gb18030") + b"\xff\xff", r"a\.txt:3: .*GBK"),
        (TEXT.encode("utf-16")[:-1], "UTF-16"),
    ],
    ids=range(4),
)
def test_undecodable(tmp_path, data, said):
    (tmp_path / "a.txt").write_bytes(data)
    with pytest.raises(UcgError, match=said):
        read_text(tmp_path / "a.txt")


@pytest.mark.parametrize(
    ("saved", "opened", "named"),
    [
        ("gb18030", "utf-8", "GBK"),
        ("gb18030", "latin-1", "GBK"),
        ("utf-8", "gb18030", "UTF-8"),
        ("utf-8", "cp1252", "UTF-8"),
        ("utf-16", "utf-8", "UTF-16"),
    ],
)
@pytest.mark.parametrize("name", ["model", "dictn"])
def test_a_misread_buffer_gives_one_message(tmp_path, name, saved, opened, named):
    workspace = load(tmp_path)
    text = (
        (FILES[name] + f"/* {'这是一种常见的动物' * 2} */").encode(saved).decode(opened, "replace")
    )
    workspace.set_buffer(tmp_path / f"{name}.txt", text)
    [found] = workspace.diagnostics()
    assert found.code == "encoding"
    assert f"Reopen the file as {named}" in str(found.message)


@pytest.mark.parametrize("text", [TEXT + "/* \ufffd */", "/* naïve café, déjà vu ×× */", "ā á ǎ à"])
def test_good_text_is_not_taken_for_misread(text):
    assert misdecoded(text) is None


def test_a_file_past_the_limit_is_refused(tmp_path, monkeypatch):
    workspace = load(tmp_path, dictn=TEXT * 100)
    monkeypatch.setattr(encodings, "MAX_FILE_SIZE", 5000)
    assert [(d.path.name, d.code) for d in workspace.diagnostics()] == [("dictn.txt", "limit")]
    assert "limit" in str(workspace.notices()[0])


@pytest.mark.parametrize(
    ("steps", "named"),
    [
        (["gbk", "utf-8"], "GBK"),
        (["gbk", "utf-8", "utf-8", "gbk"], "GBK"),
        (["utf-8", "gbk"], "UTF-8"),
    ],
)
def test_a_file_that_was_saved_after_a_misreading_gives_one_message(tmp_path, steps, named):
    text = TEXT.replace("𠮷", "") * 3
    for saved, opened in zip(steps[::2], steps[1::2], strict=True):
        text = text.encode(saved).decode(opened, "replace")
    [found] = [d for d in load(tmp_path, dictn=text).diagnostics() if d.severity != "hint"]
    assert found.code == "encoding"
    assert f"Reopen the file as {named}" in str(found.message)


def test_a_few_damaged_bytes_do_not_make_short_utf8_into_gbk():
    text, encoding, fault = decode("他来了吗\n".encode() + b"\xff\xfe\xfd\n" + "她来".encode())
    assert (encoding.codec, fault.offset, text[-2:]) == ("utf-8", 5, "她来")
