"""Seeded fuzzing. Set UCG_FUZZ_ROUNDS for a longer run."""

import os
import random
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.compiler.base import FILES, RULES, WORDS, load, unmark
from tests.compiler.test_rules import CONSTRAINTS
from tests.compiler.test_words import ENTRIES
from ucg_lang.compiler.blocks import check_block
from ucg_lang.compiler.kinds import KINDS
from ucg_lang.compiler.screen import Screen
from ucg_lang.syntax.tokens import ALL_KEYWORDS, PUNCTUATION
from ucg_lang.workspace import Workspace
from ucg_lang.workspace.encodings import LINE_END, decode
from ucg_parser.errors import UcgError

ROUNDS = int(os.environ.get("UCG_FUZZ_ROUNDS", "40"))
SAMPLES = FILES | {
    "prsrbase": RULES
    + "".join(
        f"&& {{r{i}}} np -> ap !np :: {unmark(text)[0]}\n  => NP(A/ap !NP/np) /* 例 */\n"
        for i, text in enumerate(CONSTRAINTS[:5] + CONSTRAINTS[5::9])
    ),
    "dictn": WORDS + "\r\n".join(unmark(text)[0] for text in ENTRIES) + "\r&& {s} np -> !np u<~~>",
    "babel": 'np{r}(ap(!a<好>)\n  !n{}<"猫">)\nvp(!v<睡> w<>>) /* 例 */\nn<狗>\n',
    "lexicons__a": "张三 nr // 人\n/* 注\n */ 李四 n v\n",
    "ovlrbase": "@@ V一V -- v [式:neg] << V -- v\n@@ AA -- a << A -- a [音节:1]",
    "segrbase": "@@ *(A+B, AB) CONDITION %A.pos=v, FIND(L,NEXT,X+Y){%Y.原形=了} "
    "SELECT 1 OTHERWISE SELECT 2",
    "tagrbase": "@@ 把(p-v) CONDITION NOFIND(R,FAR,X){%X.pos=v} SELECT v-p\nOTHERWISE SELECT p",
    "makrbase": "## {A} NP(A !NP(!N)) %N.NUM=ONE => NP(!NP/NP(A/A !N/N) #C%NP) $!=%NP @NUM",
    "bldrbase": "@@ *y -- N [NUM:MANY] >> *ies\n@@ * -- V >> { PAST }",
}
PIECES = [
    *(*PUNCTUATION, *sorted(ALL_KEYWORDS), *'\n\r"“”，＄＊／1２ \x1a\ufffd\ud800𠮷'),
    *("/*", "*/", "\n", '"', "$$", "**", "&&") * 5,
    *("\r\n", "np", "n", "N", "语义", "定语", "是", "None", "%np", "[可数:是]", "$$ 猫 "),
]


def mutate(text, rng):
    """One edit: a few characters or tokens typed, deleted or moved."""
    cuts = [match.start() for match in re.finditer(r"\w+|\W|\Z", text)]
    first = rng.randrange(len(cuts))
    start, end = cuts[first], cuts[min(first + rng.choice([0, 0, 1, 1, 2, 12]), len(cuts) - 1)]
    copied = text[(at := rng.choice(cuts)) : at + rng.randrange(30)]
    return text[:start] + rng.choice(["", copied, *rng.choices(PIECES, k=3)]) + text[end:]


def outcome(workspace):
    """All that a user can see. Every diagnostic must be in its text, and have words."""
    found = workspace.diagnostics()
    for diagnostic in found:
        text = workspace.text(diagnostic.path)
        start, end = diagnostic.span
        assert 0 <= start <= end <= len(text)
        lines = LINE_END.split(text[:start])
        assert diagnostic.location[1:3] == (len(lines), len(lines[-1]) + 1)
        assert diagnostic.to_json("en") != diagnostic.to_json("zh")
    try:
        grammar = workspace.grammar()
    except UcgError as error:
        return found, str(error.message)
    words = {w: [r.origin for r in (*e.senses, *e.rules)] for w, e in grammar.core.items()}
    return found, workspace.notices(), words, [rule.origin for rule in grammar.rules]


@pytest.mark.parametrize("name", SAMPLES)
def test_any_edits_give_what_a_fresh_load_gives(tmp_path, name):
    rng = random.Random(name)
    workspace = load(tmp_path, **{name: SAMPLES[name]})
    path, text = tmp_path / f"{name.replace('__', '/')}.txt", ""
    for step in range(ROUNDS):
        text = mutate(text if step % 8 else SAMPLES[name], rng)
        workspace.set_buffer(path, text)
        if rng.random() < 0.3:
            workspace.work(path, 0)
            continue
        fresh = Workspace(tmp_path)
        fresh.set_buffer(path, text)
        assert outcome(workspace) == outcome(fresh), text
        records = list(workspace.records(path))
        assert "".join(record.text for record in records) == text
        for record in rng.sample(records, min(len(records), 2)):
            assert workspace.analyse(path, record).occurrences is not None


def test_checking_by_pieces_agrees_with_checking_whole(tmp_path):
    rng = random.Random(0)
    model, kind = load(tmp_path).model(), KINDS["dictn"]
    screen = Screen(kind, model)
    entries = [unmark(text)[0] for text in ENTRIES[:8]] + [
        '$$ 看 /* 注 */ **{v} v $=[及物:是,备注:"看~",语义:事]{施事:[语义:人,量词:个]} /* 例 */\n'
        '|| $.价=1 => V<look> $=[PAST:looked] => N<"a look"> $=[NUM:ONE|MANY]\n'
        "**{p} p => V(!V/p A<at>) %V=[PAST:x] && {r} vp -> !v<~~> np => VP(!V/v)"
    ] * 8
    for _ in range(ROUNDS * 30):
        text = mutate(rng.choice(entries), rng)
        assert screen.check(text) == check_block(text, kind, model), text


@settings(max_examples=ROUNDS * 2)
@given(st.sampled_from(list(SAMPLES)), st.lists(st.sampled_from(PIECES) | st.text(max_size=3)))
def test_any_text_gives_diagnostics(tmp_path, name, pieces):
    workspace = load(tmp_path)
    workspace.set_buffer(tmp_path / f"{name.replace('__', '/')}.txt", "".join(pieces))
    assert outcome(workspace)


@given(st.binary() | st.text().map(str.encode))
def test_any_bytes_are_refused_or_kept(data):
    text, encoding, fault = decode(data)
    assert fault or encoding.encode(text) == data
