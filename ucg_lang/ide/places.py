"""Which part of which kind of record a place is in, and so what may be written there."""

from __future__ import annotations

from collections.abc import Sequence

from ucg_lang.compiler.model import ModelTable, Scope
from ucg_lang.compiler.word_rules import DIRECTIONS, DISTANCES
from ucg_lang.ide.context import (
    NAMES,
    Attributes,
    Constraints,
    Keywords,
    Labels,
    Node,
    Variables,
    Want,
    Words,
    kind_at,
    open_brackets,
    tree_nodes,
)
from ucg_lang.syntax.parser import expected
from ucg_lang.syntax.tokens import OPTION_KEYWORDS, STATEMENT_KEYWORDS, Token, spell

Tokens = Sequence[Token]

_PARTS = ("::", "||", "=>")
_CHOICES = ("CONDITION", "OTHERWISE", "SELECT")
_SEARCHES = ("FIND", "NOFIND")


def wanted(model: ModelTable, kind: str, before: Tokens, after: Tokens) -> list[Want]:
    """What may stand between these tokens of a record, likeliest first. They hold no comments."""
    if kind == "model":
        return _in_model(model, before)
    scope = model.target if kind in ("make_rule", "build_rule") else model.source
    if scope is None or not before:
        return []
    if kind in ("rule", "sense", "make_rule"):
        return _in_rule(scope, model.target, kind, before, after)
    if kind in ("word_rule", "build_rule"):
        return _in_word_rule(scope, before, after)
    if kind in ("segment_rule", "tag_rule"):
        return _in_choice_rule(scope, kind == "tag_rule", before, after)
    if kind == "phrases" and before[-1].kind in ("(", ")", "!", "WORD"):
        return [Labels(scope)]
    return []


def _in_rule(
    scope: Scope, target: Scope | None, kind: str, before: Tokens, after: Tokens
) -> list[Want]:
    tokens, cursor = [*before, *after], len(before)
    start = _first(tokens, ("}", *_PARTS), 0) + 1
    if kind_at(tokens, start - 1) != "}":  # it has no title yet
        start = len(tokens) + 1 if kind_at(tokens, 1) == "{" else 1
    if cursor < start:
        return []
    if kind == "rule":
        end = _first(tokens, (*_PARTS, "$", "%", "IF", "#"), start)
    else:
        end = _tree_end(tokens, start)
    nodes = tree_nodes(tokens[start:end], scope)
    if cursor == start:
        return [Labels(scope, "word" if kind == "sense" else "phrase")] if start > 1 else []
    if kind == "rule" and cursor <= end:
        in_items = any(token.kind == "->" for token in before)
        return _in_tree(tokens[start:cursor], scope, [Words()]) if in_items else []
    if cursor < end or (cursor == end and _unfinished(tokens[start:end])):
        return _in_tree(tokens[start:cursor], scope, [])
    part = max(_last(before, _PARTS) + 1, end)
    rest = after[: _first(after, _PARTS, 0)]
    if tokens[part - 1].kind != "=>":
        return Constraints(before[part:], rest, scope, nodes).wants()
    if before[-1].kind == "/":
        return [Variables(nodes[1:], "/")]
    if target is None:
        return []
    if cursor == part:
        return [Labels(target)]
    end = _tree_end(tokens, part)
    nodes = tree_nodes(tokens[part:end], target)
    if cursor < end or (cursor == end and _unfinished(tokens[part:end])):
        if before[-1].kind == "%":  # which must not take the next label for its own
            nodes = tree_nodes([*tokens[part : cursor - 1], *tokens[cursor:end]], target)
            return [Variables(nodes[1:])]
        return _in_tree(tokens[part:cursor], target, [])
    return Constraints(before[end:], rest, target, nodes).wants()


def _in_tree(tokens: Tokens, scope: Scope, words: list[Want]) -> list[Want]:
    last = tokens[-1].kind
    if last in ("<", "<<", "|"):
        return words
    in_words = kind_at(tokens, _last(tokens, ("<", "<<", ">", ">>"))) in ("<", "<<")
    return [] if in_words else [Labels(scope)]


def _tree_end(tokens: Tokens, start: int) -> int:
    """Where the constraints begin, after the one tree or label at `start`."""
    depth = 0
    for index in range(start + 1, len(tokens)):
        kind = tokens[index].kind
        if kind in (*_PARTS, "$", "IF") or (depth <= 0 and kind in ("%", "#")):
            return index
        depth += (kind == "(") - (kind == ")")
    return len(tokens)


def _unfinished(tokens: Tokens) -> bool:
    kinds = [token.kind for token in tokens]
    return kinds.count("(") > kinds.count(")") or kinds.count("<") > kinds.count(">")


def _in_word_rule(scope: Scope, before: Tokens, after: Tokens) -> list[Want]:
    if before[-1].kind == "--":
        return [Labels(scope, "word")]
    opened = open_brackets(before)
    if not opened:
        return []
    if kind_at(before, opened[-1] - 1) == ">>":
        return [Attributes(scope)]
    label = before[opened[-1] - 1]
    node = Node("$", scope.labels.get(label.text), label.span)
    return Constraints(before, after, scope, []).in_structure(opened[-1], node)


def _in_choice_rule(scope: Scope, tagging: bool, before: Tokens, after: Tokens) -> list[Want]:
    start = _last(before, _CHOICES)
    keyword, clues, last = kind_at(before, start), before[start + 1 :], before[-1].kind
    if keyword != "CONDITION" and _last(clues, _SEARCHES) < 0:
        if last == "OTHERWISE":
            return [Keywords(["SELECT"])]
        if last in ("(", "-", "SELECT"):
            return [Labels(scope, "word")] if tagging else []
        return [Keywords(_CHOICES[:2])] if keyword or last == ")" else []
    opened = open_brackets(clues)
    if opened and clues[opened[-1]].kind == "(" and clues[opened[-1] - 1].kind.endswith("FIND"):
        choices = {1: DIRECTIONS, 3: DISTANCES}
        return [Keywords(choices.get(len(clues) - opened[-1], ()))]
    letters = [] if tagging else list(before[3 : _first(before, (")",), 0)])
    if opened:
        search = _last(clues, _SEARCHES)
        letters += clues[search + 6 : _first(clues, (")",), search)] if search >= 0 else []
    nodes = {k.text: Node("%" + spell(k.text), None, k.span) for k in letters if k.kind in NAMES}
    wants = Constraints(clues, after, scope, list(nodes.values())).wants()
    if not opened and last in ("CONDITION", ","):
        return [Keywords([*_SEARCHES, "SELECT"]), *wants]
    return [Keywords(["SELECT"])] if not opened and wants == [Keywords(())] else wants


def _in_model(model: ModelTable, before: Tokens) -> list[Want]:
    statement = before[max(_last(before, STATEMENT_KEYWORDS), 0) :]
    languages = sum(token.kind == "SynModel" for token in before)
    scope = (model.target if languages > 1 else model.source) or Scope()
    keyword, opened = kind_at(statement, 0), open_brackets(statement)
    constraints = Constraints(statement, (), scope, [])
    if opened and statement[opened[-1]].kind == "[":
        return constraints.in_structure(opened[-1], None)
    if keyword.endswith("Val") and len(statement) == 2:
        # Only what this keyword can define, and has not defined yet.
        declaring = keyword.replace("Val", "Att")
        infos = scope.attributes.values()
        done = tuple((i, None) for i in infos if i.definitions or i.keyword != declaring)
        return [Attributes(scope, written=done)]
    if keyword == "Field" and statement[-1].kind == ":":
        return [Labels(scope, "word")]
    if keyword.endswith("Val") and not opened and statement[-1].kind in ("=", "|", "~"):
        info = scope.attributes.get(statement[2].text) if len(statement) > 2 else None
        default = kind_at(statement, _last(statement, OPTION_KEYWORDS)) == "Default"
        return [constraints.values(info)] if info and default else []
    text = " ".join(spell(k.text) if k.kind == "STRING" else k.text for k in statement)
    following = expected("model", text)
    if opened and statement[opened[-1]].kind == "{":
        return []
    return [Keywords(sorted(following & words)) for words in (OPTION_KEYWORDS, STATEMENT_KEYWORDS)]


def _first(tokens: Tokens, kinds: tuple[str, ...], start: int) -> int:
    return next((i for i in range(start, len(tokens)) if tokens[i].kind in kinds), len(tokens))


def _last(tokens: Tokens, kinds: tuple[str, ...] | frozenset[str]) -> int:
    return next((i for i in reversed(range(len(tokens))) if tokens[i].kind in kinds), -1)
