import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lsprotocol.types import Position

from tests.server import editor
from ucg_lang.server.positions import Text
from ucg_lang.server.uris import Uris

ENCODINGS = ["utf-8", "utf-16", "utf-32"]
pieces = st.text("a语𠮷\r\n\f\x85\u2028", max_size=8)


@settings(max_examples=400)
@given(
    pieces,
    st.lists(st.tuples(st.integers(0, 40), st.integers(0, 4), pieces), max_size=8),
    st.sampled_from(ENCODINGS),
)
def test_an_edited_text_counts_like_a_fresh_one(string, edits, encoding):
    text = Text(string, encoding)
    for start, length, new in edits:
        start %= len(string) + 1
        end = min(start + length, len(string))
        text.replace(start, end, new)
        string = string[:start] + new + string[end:]
        assert text.string == string
        for at in range(len(string) + 1):
            if at == 0 or string[at - 1 : at + 1] != "\r\n":
                position = Position(**editor.position(string, at, encoding))
                assert (text.position(at), text.offset(position)) == (position, at)


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_positions_past_an_end_fall_back_to_it(encoding):
    text = Text("语法\r\n库", encoding)
    assert text.offset(Position(0, 99)) == 2
    assert text.offset(Position(7, 0)) == 5
    assert text.position(3) == text.position(2)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_position_inside_a_character_is_its_start(encoding):
    assert Text("a𠮷b", encoding).offset(Position(0, 2)) == 1


def test_half_a_surrogate_pair_is_one_unit():
    assert Text("\ud842a").position(2) == Position(0, 2)


def test_spellings_of_a_drive_are_one_path():
    spellings = ["file:///c%3A/语法 库/a.txt", "file:///C:/%E8%AF%AD%E6%B3%95%20%e5%ba%93/a.txt"]
    first, second = map(Uris().path, spellings)
    assert first == second
    assert first.parts[-2:] == ("语法 库", "a.txt")


@pytest.mark.parametrize("uri", ["untitled:Untitled-1", "git:/a/model.txt?x", "", "file:///a%00/b"])
def test_what_is_not_a_file_has_no_path(uri):
    assert Uris().path(uri) is None


def test_a_path_survives_its_uri(tmp_path):
    uris, path = Uris(), tmp_path / "语法 #1 100%;?" / "model.txt"
    assert uris.path(uris.uri(path)) == path
