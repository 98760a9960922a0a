"""Checking the rules about words (ovlrbase, bldrbase, segrbase, tagrbase) and stored phrases."""

from __future__ import annotations

import re

from ucg_lang.compiler.analysis import Binding
from ucg_lang.compiler.constraints import Constraints
from ucg_lang.compiler.frames import Frame
from ucg_lang.compiler.values import Values
from ucg_lang.syntax import trees as t
from ucg_lang.syntax.records import origins
from ucg_lang.syntax.tokens import Token
from ucg_parser.grammar.constraints import ROOT
from ucg_parser.grammar.lexicon import StoredPhrase, WordForm, WordRule
from ucg_parser.source import Origin

DIRECTIONS = ("L", "R", "LR")
DISTANCES = ("NEXT", "NEAR", "FAR")


def word_rule(values: Values, tree: t.WordRule, origin: Origin) -> WordRule:
    pattern = tree.base.pattern
    for letter in dict.fromkeys(re.findall("[A-Z]", pattern.text)):
        if letter not in tree.varied.pattern.text:
            start = pattern.start + (pattern.kind == "STRING") + pattern.text.index(letter)
            values.report((start, start + 1), "unbound-variable", "unbound_letter", name=letter)
    for form in tree:
        if form.pattern.text.startswith("*") or not form.pattern.text:
            values.report(form.pattern.span, "syntax", "word_pattern")
    return WordRule(_form(values, tree.varied, built=True), _form(values, tree.base), origin)


def build_rule(values: Values, tree: t.BuildRule) -> None:
    _form(values, tree.base)
    if tree.attribute:
        values.attribute(tree.attribute)
    elif tree.pattern and "*" in tree.pattern.text and "*" not in tree.base.pattern.text:
        values.report(tree.pattern.span, "unbound-variable", "unbound_letter", name="*")


def _form(values: Values, tree: t.Form, *, built: bool = False) -> WordForm:
    label = values.label(tree.label, built=built)
    structure = tree.structure and values.structure(tree.structure)
    return WordForm(tree.pattern.text, label.name if label else "", structure)


def choice_rule(values: Values, tree: t.ChoiceRule, *, tagging: bool) -> None:
    parts = [token for option in tree.options for token in option]
    if tree.subject and tree.subject.kind != "*":
        values.occurs(tree.subject.span, "word", tree.subject.text)
    for token in parts if tagging else ():
        values.label(token)

    def constraints(variables: list[Token]) -> Constraints:
        frame = Frame(values, broken=tree.subject is None, labelled=False)
        frame.root = Binding(tree.subject.span, None, ROOT) if tree.subject else None
        for index, token in enumerate(variables):
            frame.by_label.setdefault(token.text, [Binding(token.span, None, index)])
        return Constraints(frame)

    outer = [] if tagging else parts
    for choice in tree.choices:
        for clue in choice.clues:
            if not isinstance(clue, t.Search):
                constraints(outer).lower([clue])
                continue
            for token, allowed in ((clue.direction, DIRECTIONS), (clue.distance, DISTANCES)):
                if token.text not in allowed:
                    values.unknown(token, allowed, "syntax", "unknown_search")
            constraints([*clue.variables, *outer]).lower(clue.constraints)
        for token in choice.selection if tagging else ():
            values.label(token)
    # The word lists here are classes joined end to end, which may well overlap.
    findings = values.analysis.findings
    findings[:] = [found for found in findings if found.message.key != "checks.same_alternative"]


def stored_phrases(values: Values, tree: t.Phrases, origin: Origin) -> tuple[StoredPhrase, ...]:
    for root in tree.trees:
        frame = Frame(values)
        frame.add_root(root.label, built=True)
        frame.add(root.children or ())
    values.analysis.builds |= values.analysis.uses
    places = origins(origin, (node.label.span for node in t.reading_order(tree.trees)))

    def lower(node: t.Node) -> StoredPhrase:
        label, place = values.scope.labels.get(node.label.text), next(places)
        for word in node.words:
            values.occurs((word.start + 1, word.end - 1), "word", word.text)
        return StoredPhrase(
            label.name if label else "",
            bool(node.head),
            node.words[0].text if node.words else None,
            tuple([lower(child) for child in node.children or ()]),
            place.locate((0, len(place.text))),
        )

    return tuple([lower(root) for root in tree.trees])
