"""Sentences and settings as people save them."""

import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

import ucg_lang
from tests.cli.workbench import GOOD, write
from ucg_lang.workspace.sentences import stream_lines
from ucg_lang.workspace.settings import load_settings
from ucg_parser.errors import UcgError
from ucg_parser.settings import Penalties

CODECS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "gb18030"]
SENTENCES = ["ok", GOOD, "我有１２個😀", "和/或 1/2 https://example.org/a", "我休息。你呢？"]


@pytest.fixture(params=[(c, end) for c in CODECS for end in ("\n", "\r\n", "\r")], ids=repr)
def save(request):
    codec, end = request.param
    return lambda path, text: write(path, (text.replace("\n", end) + "\x1a").encode(codec))


def sentences(done):
    return [parse["sentence"] for parse in done.objects]


def test_sentences_in_every_encoding(ucg, root, save):
    path = save(root / "in.txt", "\n \n".join(SENTENCES))
    assert sentences(ucg("parse", "-i", path, "-f", "json")) == SENTENCES
    assert sentences(ucg("parse", "-i", "-", "-f", "json", stdin=path.read_bytes())) == SENTENCES


def test_settings_in_every_encoding(root, save):
    save(root / "ucg.toml", "# 设置\n[limits]\n\ntime = 5")
    save(root / "TestParserDoc.ini", "[Limitation]\nNodeNumber=7 (节点数约束因子)")
    settings = load_settings(root).parser
    assert (settings.time, settings.node_number) == (5, 7)


class Trickle(io.BytesIO):
    def __init__(self, data, size):
        super().__init__(data)
        self.size = size

    def read1(self, _):
        return super().read1(self.size)

    def seekable(self):
        return False


@given(
    lines=st.lists(st.text("ab 我们的书，😀", max_size=8), max_size=6),
    codec=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "gb18030"]),
    end=st.sampled_from(["\n", "\r\n", "\r"]),
    size=st.integers(1, 9),
)
def test_a_pipe_may_break_anywhere(lines, codec, end, size):
    lines = ["first", GOOD, *lines]
    data = "".join(line + end for line in lines).encode(codec)
    assert list(stream_lines(Trickle(data, size), "pipe")) == list(enumerate(lines, 1))


def test_chinese_may_begin_far_into_a_file():
    data = ("ok\n" * 50_000 + GOOD).encode("gbk")
    assert list(stream_lines(io.BytesIO(data), "file"))[-1] == (50_001, GOOD)


def test_damaged_bytes_cost_one_sentence(ucg):
    line = f"{GOOD}\n".encode()
    done = ucg("parse", "-f", "json", stdin=line * 3 + line[:4] + b"\n" + line)
    assert ["error" in parse for parse in done.objects] == [False, False, False, True, False]
    assert (done.status, "<stdin>:4" in done.err) == (2, True)


def test_an_unsupported_encoding_is_named(ucg, root):
    done = ucg("parse", "-i", write(root / "in.txt", "ok\n我們今天在學校吃飯。".encode("big5")))
    assert done.status == 2
    assert "in.txt:2: The file looks like Big5" in done.err


def test_an_argument_may_arrive_as_gbk_bytes(ucg):
    argument = GOOD.encode("gbk").decode("utf-8", "surrogateescape")
    assert ucg("parse", argument, "-f", "json").json["sentence"] == GOOD


@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        ([], ["甲，乙", "丙", "丁", "戊"]),
        (["--comma"], ["甲，", "乙", "丙", "丁", "戊"]),
        (["--no-new-line"], ["甲，乙丙丁", "戊"]),
        (["--no-new-line", "--space-line", "--no-empty-line"], ["甲，乙丙", "丁戊"]),
    ],
)
def test_the_four_separators(ucg, root, flags, expected):
    path = write(root / "in.stx", "甲，乙\n丙\n　丁\n\n戊\n")
    assert sentences(ucg("parse", "-i", path, "-f", "json", *flags)) == expected


def test_stdin_is_a_sentence_a_line_whatever_the_base_says(ucg, root):
    write(root / "ucg.toml", "sentences.new_line = false")
    path = write(root / "in.txt", "甲\n乙\n")
    assert sentences(ucg("parse", "-i", path, "-f", "json")) == ["甲乙"]
    assert sentences(ucg("parse", "-i", "-", "-f", "json", stdin=path.read_bytes())) == ["甲", "乙"]


INI = """\
[Kbase]
Home=..\\kbase
[Sentence Segmentation]
Comma=1
WordBySpace=0
[Punishment]
SameKernal=500
SameRule=400
SameLabel=300
[AnalyzerMaskTable]
AnalyzerMaskTable=1 0 0 1 0 0
"""


def test_an_ini_file_names_its_base_and_lies_under_the_other_settings(root):
    program = write(root.parent / "bin" / "testparserdoc.INI", INI).parent
    write(root / "ucg.toml", "[penalties]\nsame_rule = 0.6\nsame_label = 0.7")
    kbase = ucg_lang.load(program, {"penalties": {"sameLabel": 1}})
    assert kbase.root.samefile(root)
    for loaded in (kbase, ucg_lang.load(kbase.path, kbase.settings)):
        settings = loaded.configuration.parser
        assert settings.penalties == Penalties(same_kernel=0.5, same_rule=0.6, same_label=1)
        assert settings.engines == {"tagger", "phrases", "rules", "failsoft"}
        assert loaded.configuration.separators.comma


def test_a_flag_overrides_the_file(ucg, root):
    write(root / "ucg.toml", 'locale = "zh"\n[engines]\nrules = false')
    assert "没有完整的树" in ucg("parse", GOOD).out
    assert "No whole tree" in ucg("parse", GOOD, "--locale", "en").out
    assert ucg("parse", GOOD, "--rules", "-f", "json").json["status"] == "full"


@pytest.mark.parametrize(
    ("name", "text", "said"),
    [
        ("ucg.toml", 'strategy = "lr"', '`strategy` cannot be "lr"; it must be one of chart, glr'),
        ("ucg.toml", "[limits]\ntimes = 1", "`limits.times`; the names allowed are limits.node_n"),
        ("ucg.toml", "limits = 1", "`limits` is a table"),
        ("ucg.toml", "limits.time = nan", "a number above 0"),
        ("ucg.toml", "penalties.same_rule = 200", "up to 1"),
        ("ucg.toml", "engines.rules = 1", "true or false"),
        ("ucg.toml", "\n[limits", "not valid TOML"),
        ("TestParserDoc.ini", "[Punishment]\nSameRule=0", "ini:2: the setting `SameRule`"),
        ("TestParserDoc.ini", "[AnalyzerMaskTable]\nAnalyzerMaskTable=1 0", "six digits"),
    ],
)
def test_a_bad_setting_is_named_with_the_values_allowed(root, name, text, said):
    write(root / name, text)
    with pytest.raises(UcgError) as raised:
        load_settings(root)
    assert said in str(raised.value)
    assert name in str(raised.value)
