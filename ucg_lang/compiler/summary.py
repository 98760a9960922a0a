"""What is kept of a checked block: a record, or a dictionary entry with all of its records."""

from __future__ import annotations

from typing import NamedTuple

from ucg_lang.syntax.findings import Finding
from ucg_parser.source import Span


class RuleSummary(NamedTuple):
    start: int  # of the record, in its block; the spans count from here
    end: int
    title: str
    title_span: Span
    label: str = ""  # this and the rest are empty if the rule is left out
    needs: tuple[tuple[str, Span], ...] = ()  # the labels of its items
    single: bool = False  # it has one child
    code: str = ""  # the compiled rule, from `codec.dumps`


class Summary(NamedTuple):
    """It depends only on the block's text and the model's tokens, so it can be cached."""

    uses: int = 0  # the bits of the attributes and values that the block names
    builds: int = 0  # the bits of the labels that it builds, its usable phrase rules apart
    findings: tuple[Finding, ...] = ()
    rules: tuple[RuleSummary, ...] = ()
    left_out: tuple[str, ...] = ()  # a name for each record that parsing must do without
    usable: bool = True  # for an entry: parsing gets something from it
