"""Everything that a parse reads."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from ucg_parser.grammar.lexicon import Lexicon, StoredPhrase, WordRule
from ucg_parser.grammar.model import Model
from ucg_parser.grammar.rules import Rule


@dataclass(frozen=True, eq=False)
class Grammar:
    model: Model
    rules: tuple[Rule, ...] = ()  # `prsrbase`, in file order
    core: Lexicon = field(default_factory=dict)  # `dictn`
    extended: Lexicon = field(default_factory=dict)  # `dictnref`
    word_rules: tuple[WordRule, ...] = ()  # `ovlrbase`
    phrases: tuple[StoredPhrase, ...] = ()  # `babel`
    user_words: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # `lexicons/`: tags
    # Code and tables made from the above, which live and die with it.
    compiled: dict[Any, Any] = field(default_factory=dict, init=False, repr=False)
