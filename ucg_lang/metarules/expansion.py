"""The meta-rule interpreter: every combination of labels becomes one rule."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from itertools import product
from typing import NamedTuple

from ucg_lang.metarules.syntax import Form
from ucg_lang.metarules.tables import MetaRule, Tables

_COMMENT = re.compile(r"/\*.*?\*/")


class Production(NamedTuple):
    left: str
    right: tuple[str, ...]
    head: int

    def __str__(self) -> str:
        right = ("!" * (index == self.head) + label for index, label in enumerate(self.right))
        return f"{self.left} -> {' '.join(right)}"


Expansion = Mapping[str, Production]  # by title


def productions(tables: Tables, rule: MetaRule) -> Iterator[Production]:
    fillers = [tables.fillers(rule, index) for index in range(len(rule.slots))]
    for labels, separator in product(product(*fillers), rule.separators):
        first, last = labels[0], labels[-1]
        if rule.form is Form.SAME and first != last:
            continue
        if rule.form is Form.SIMILAR and not tables.similar(first, last):
            continue
        other = labels[-1 - rule.head]  # `f` and `s` make an `sp`, though `f` heads `tp` too
        rest = (separator, last) if separator else (last,)
        for left in tables.parents(rule, labels[rule.head]):
            if rule.form is Form.LIST:  # three conjuncts, and then one more at a time
                yield Production(left, (first, *rest, *rest), 0)
                yield Production(left, (left, *rest), 0)
            elif rule.form is not Form.SIMILAR or rule.left or tables.similar(left, other):
                yield Production(left, (first, *rest), len(rest) * rule.head)


def expand(tables: Tables) -> dict[MetaRule, Expansion]:
    """Each meta-rule's rules, less those that an earlier one has given.

    A title spells out its labels, so that it stays the same when the tables change around it.
    """
    expansions: dict[MetaRule, Expansion] = {}
    seen: set[Production] = set()
    titles: set[str] = set()
    for rule in tables.rules:
        rules = expansions[rule] = {}
        for production in productions(tables, rule):
            if production in seen:
                continue
            title = "_".join([rule.title, production.left, *production.right])
            while title in titles:
                title += "_"
            rules[title] = production
            seen.add(production)
            titles.add(title)
    return expansions


def rules_text(expansion: Expansion) -> str:
    return "".join(f"&& {{{title}}} {production}\n" for title, production in expansion.items())


def file_text(source: str, expansions: Mapping[MetaRule, Expansion]) -> str:
    """A rule file that quotes each meta-rule of `source` above its rules."""
    return "\n".join(
        f"/* {_COMMENT.sub('', source[slice(*rule.span)])} */\n{rules_text(expansion)}"
        for rule, expansion in expansions.items()
    )
