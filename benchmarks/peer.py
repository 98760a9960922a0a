"""NLTK's `FeatureChartParser` and ours, on one grammar written out in both notations."""

import random
import re
from functools import partial
from pathlib import Path
from typing import Any

import ucg_lang
from benchmarks.common import Rows, seconds
from benchmarks.peer_grammars import LARGER, SMALL, Shared

_LOT = 50  # sentences


def _symbols(text: str) -> list[tuple[str, str, list[list[str]]]]:
    found = re.findall(r"(!?)([a-z]+)(?:\[(.*?)\])?", text)
    return [(h, label, [f.split("=") for f in fs.split(",") if f]) for h, label, fs in found]


def _our_rule(number: int, rule: str) -> str:
    _, *items = _symbols(rule)
    constraints, first = [], {}
    for i, (_, label, features) in enumerate(items):
        variable = "%" * sum(other[1] == label for other in items[: i + 1]) + label
        for attribute, value in features:
            path = f"{variable}.{attribute}"
            if not value.startswith("?") or value in first:
                constraints.append(f"{path}={first.get(value, value)}")
            else:
                first[value] = path
    right = " ".join(head + label for head, label, _ in items)
    tail = " :: " + ", ".join(constraints) if constraints else ""
    return f"&& {{r{number}}} {_symbols(rule)[0][1]} -> {right}{tail}\n"


def _our_base(folder: Path, grammar: Shared) -> ucg_lang.KnowledgeBase:
    def listed(names: Any) -> str:
        return "{ " + ", ".join(sorted(set(names))) + " }"

    lexical = [_symbols(symbol)[0] for symbol in grammar.words]
    values: dict[str, set[str]] = {}
    for attribute, value in (feature for _, _, features in lexical for feature in features):
        values.setdefault(attribute, set()).add(value)
    model = [
        "SemModel EndModel SynModel (CHINESE)",
        f"LexCat : ccat : {listed(label for _, label, _ in lexical)}",
        f"PhrCat : cpcat : {listed(_symbols(rule)[0][1] for rule in grammar.rules)}",
        f"LexAtt : {listed(values)}",
        *(f"LexVal ({name}) : Symbol Limited {listed(each)}" for name, each in values.items()),
        "EndModel",
    ]
    entries = [
        f"$$ {word} ** {{s}} {label} $=[{','.join(map(':'.join, features))}]"
        for symbol, words in grammar.words.items()
        for _, label, features in _symbols(symbol)
        for word in words.split()
    ]
    rules = [_our_rule(*each) for each in enumerate(grammar.rules)]
    for name, lines in ("model", model), ("dictn", entries), ("prsrbase", rules):
        (folder / f"{name}.txt").write_text("\n".join(lines), encoding="utf-8")
    return ucg_lang.load(folder)


def _sentences(grammar: Shared, count: int) -> list[list[str]]:
    """Random sentences of 5 to 16 words. In every fifth, two words change places."""
    seeded, rules = random.Random(0), [_symbols(rule) for rule in grammar.rules]
    senses = [
        (*_symbols(s)[0][1:], word) for s, words in grammar.words.items() for word in words.split()
    ]

    def expand(label: str, depth: int) -> tuple[list[str], dict[str, str]]:
        options = [rule for rule in rules if rule[0][1] == label]
        if not options:
            _, features, word = seeded.choice([sense for sense in senses if sense[0] == label])
            return [word], dict(features)
        while True:
            (_, _, passed), *items = options[0] if depth > 3 else seeded.choice(options)
            children = [expand(inner, depth + 1) for _, inner, _ in items]
            bound: dict[str, str] = {}
            if all(
                has[name] == (bound.setdefault(value, has[name]) if value[0] == "?" else value)
                for (_, _, wanted), (_, has) in zip(items, children, strict=True)
                for name, value in wanted
            ):
                words = [word for part, _ in children for word in part]
                return words, {name: bound.get(value, value) for name, value in passed}

    found: list[list[str]] = []
    while len(found) < count:
        if 5 <= len(words := expand("dj", 0)[0]) <= 16:
            if len(found) % 5 == 0:
                i, j = seeded.sample(range(len(words)), 2)
                words[i], words[j] = words[j], words[i]
            found.append(words)
    return found


def run(folder: Path) -> Rows:
    for grammar in SMALL, LARGER:
        yield from _compare(folder, grammar)


def _compare(folder: Path, grammar: Shared) -> Rows:
    from nltk.featstruct import TYPE
    from nltk.grammar import FeatureGrammar
    from nltk.parse import FeatureChartParser

    lexicon = [
        f"{symbol} -> '{word}'" for symbol, words in grammar.words.items() for word in words.split()
    ]
    text = "\n".join(["% start dj", *(rule.replace("!", "") for rule in grammar.rules), *lexicon])
    sentences = _sentences(grammar, 500)

    def their_shape(tree: Any) -> Any:
        return tree if isinstance(tree, str) else (tree.label()[TYPE], *map(their_shape, tree))

    def our_shape(tree: Any) -> Any:
        return (
            (tree.label, *map(our_shape, tree.children))
            if tree.children
            else (tree.label, tree.word)
        )

    a: list[Any] = []
    b: list[Any] = []

    def turn() -> tuple[float, float]:
        theirs = FeatureChartParser(FeatureGrammar.fromstring(text))
        ours = _our_base(folder, grammar)
        ours.compile()
        a.clear()
        b.clear()
        slow = fast = 0.0
        # They change over often, so that the machine's slow spells fall on both alike.
        for first in range(0, len(sentences), _LOT):
            lot = sentences[first : first + _LOT]
            slow += seconds(partial(a.extend, (list(theirs.parse(words)) for words in lot)))
            parses = (ours.parse(" ".join(words), exhaustive=True) for words in lot)
            fast += seconds(partial(b.extend, parses))
        return slow, fast

    slow, fast = sorted((turn() for _ in range(5)), key=lambda times: times[0] / times[1])[2]
    wanted = [set(map(their_shape, trees)) for trees in a]
    if wanted != [{our_shape(tree) for tree in parse.trees if tree.label == "dj"} for parse in b]:
        raise AssertionError("the two parsers found different trees")
    work = f"{len(grammar.rules)} rules, {len(sentences)} sentences, {sum(map(bool, wanted))} whole"
    yield work, f"NLTK {slow:.2f} s, UCG {fast:.2f} s: {slow / fast:.1f} times as fast"
