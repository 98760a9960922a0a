"""The tree-sitter grammar and the compiler's Lark grammar accept the same records."""

import random
from collections import Counter, defaultdict

import pytest

from tests.tree_sitter.corpus import CASES, GRAMMAR
from ucg_lang.compiler.kinds import KINDS
from ucg_lang.syntax.parser import parse
from ucg_lang.syntax.records import marker, split
from ucg_lang.syntax.tokens import ALL_KEYWORDS, PUNCTUATION, STATEMENT_KEYWORDS, tokenize
from ucg_lang.workspace import Workspace, bundled_kbase

# tree-sitter is not told a file's name, so it takes whatever some kind of file would.
BY_MARKER = defaultdict(set)
for file_kind in KINDS.values():
    for sign, record_kind in file_kind.markers.items():
        BY_MARKER[sign].add(record_kind)

NOISE = [
    *PUNCTUATION,
    *sorted(ALL_KEYWORDS),
    *("x", "茶", "𠮷", "é", "_", "7", "7x", '"a b"', '""', '"', "%%", "//", "/*", "*/", "/* && */"),
    *("，", "（", "＝", "“茶”", "？", "ＩＦ", "\\", "\u3000", "\f", "\u2028", "\x1a", "\r", "\n"),
]


def accepts(text, kind):
    return not parse(text, kind).faults


def lark_verdict(text):
    """For each record the kinds as which it is right, or None if one is wrong as any kind."""
    records = split(text, {sign: sign for sign in BY_MARKER})
    if records and records[0].kind == "stray":
        if code := [t for t in tokenize(records[0].text, "model") if t.kind != "COMMENT"]:
            kind = "model" if code[0].kind in STATEMENT_KEYWORDS else "phrases"
            return [{kind}] if accepts(text, kind) else None
        if not accepts(records.pop(0).text, "model"):  # an unclosed comment
            return None
    found = [{k for k in BY_MARKER[marker(r.text)] if accepts(r.text, k)} for r in records]
    return found if all(found) else None


def tree_sitter_verdict(parser, text):
    """The kind of each record, or None if there is an error."""
    root = parser.parse(text.encode()).root_node
    if root.has_error:
        return None
    tops = [node for node in root.children if node.type != "comment"]
    if tops and marker(tops[0].text.decode()) not in BY_MARKER:
        return ["phrases" if tops[0].type == "phrase" else "model"]
    nodes = [node for top in tops for node in (top, *top.children)]
    return [node.type for node in nodes if any(node.type in k for k in BY_MARKER.values())]


def compare(parser, text):
    """Whether both accept the text, having checked that they agree."""
    lark, ours = lark_verdict(text), tree_sitter_verdict(parser, text)
    assert (lark is None) == (ours is None), (text, lark, ours)
    assert all(k in kinds for k, kinds in zip(ours or (), lark or (), strict=True)), text
    return lark is not None


def records_of(root):
    workspace = Workspace(root)
    return [
        record
        for path, kind in workspace.files.items()
        if kind not in ("lexicon", "metarule")
        for record in workspace.records(path)
    ]


def damage(chance, text, kind):
    """Drop, double, swap or replace a token, or put something in, at or inside one."""
    tokens = tokenize(text, kind)
    token, other = chance.choice(tokens), chance.choice(tokens)
    start, end = token.span
    written, noise = text[start:end], chance.choice(NOISE)
    cut = chance.randrange(len(written))
    new = chance.choice(
        [
            "",
            f"{written} {written}",
            text[other.start : other.end],
            noise,
            f" {noise} ",
            f"{noise} {written}",
            written[:cut] + noise + written[cut:],
            written[:cut] + written[cut + 1 :],
        ]
    )
    return text[:start] + new + (text[end:] if chance.random() < 0.95 else "")


def compare_damaged(parser, samples, count):
    """`samples` are texts by kind, so that a rare kind is tried as often as any."""
    chance, verdicts = random.Random(1), Counter()
    for _ in range(count):
        kind = chance.choice(sorted(samples))
        verdicts[compare(parser, damage(chance, chance.choice(samples[kind]), kind))] += 1
    assert min(verdicts[True], verdicts[False]) > count / 10


def test_the_real_records(parser, nange):
    records = records_of(nange / "kbase")
    refused = Counter(record.kind for record in records if not compare(parser, record.text))
    assert len(records) > 5000
    assert refused.keys() == {"segment_rule", "tag_rule"}  # the base's own mistakes


def test_the_real_files_whole(parser, nange):
    workspace = Workspace(nange / "kbase")
    for path, kind in workspace.files.items():
        has_error = parser.parse(workspace.text(path).encode()).root_node.has_error
        assert has_error == (kind in ("segrbase", "tagrbase")), kind


@pytest.mark.parametrize("root", [bundled_kbase(), GRAMMAR.parents[1] / "examples" / "metarules"])
def test_the_bundled_records(parser, root):
    records = records_of(root)
    assert records and all(compare(parser, record.text) for record in records)


def test_the_corpus_and_its_damaged_records(parser):
    samples = defaultdict(list)
    for case in CASES:
        if compare(parser, case.source):
            samples[tree_sitter_verdict(parser, case.source)[0]].append(case.source)
    compare_damaged(parser, samples, 8000)


def test_damaged_real_records(parser, nange):
    samples = defaultdict(list)
    for record in records_of(nange / "kbase"):
        if record.kind not in ("stray", "model"):
            samples[record.kind].append(record.text)
    compare_damaged(parser, samples, 4000)


def test_a_broken_record_seldom_spoils_the_next(parser, nange):
    rules = [record.text for record in records_of(nange / "kbase") if record.kind == "rule"]
    chance, kept = random.Random(2), 0
    for _ in range(500):
        before, broken, after = chance.sample(rules, 3)
        start = (before + "&&" + damage(chance, broken[2:], "rule") + "\n").encode()
        root = parser.parse(start + after.encode()).root_node
        node = root.descendant_for_byte_range(len(start), len(start) + 2).parent
        kept += bool(node) and node.type == "rule" and not node.has_error
    assert kept > 450, kept
