"""Looking up attributes and labels, and saying what was probably meant."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from functools import lru_cache
from typing import Any, TypeVar

from ucg_lang.compiler.analysis import Analysis, Occurrence, Role
from ucg_lang.compiler.model import AttributeInfo, Scope, ValueInfo
from ucg_lang.syntax.findings import Finding
from ucg_lang.syntax.tokens import Token, narrow, spell
from ucg_parser.messages import message
from ucg_parser.source import Span

EVERYTHING = -1  # as a set of bits

_Info = TypeVar("_Info", AttributeInfo, ValueInfo)


def nearest(name: str, names: Collection[str]) -> str | None:
    return _nearest(name, tuple(names))


@lru_cache(maxsize=64)  # a name that the model loses is missed in every record
def _nearest(name: str, names: tuple[str, ...]) -> str | None:
    from rapidfuzz import process
    from rapidfuzz.distance import OSA, Prefix

    near = process.extract(
        name[:100],
        names,
        scorer=OSA.distance,
        processor=str.lower,
        score_cutoff=(len(name) + 1) // 2,
        limit=None,
    )
    ranked = [
        (distance, abs(len(other) - len(name)), -Prefix.similarity(name, other), index, other)
        for other, distance, index in near
        if distance < max(len(name), len(other))
    ]
    return min(ranked)[-1] if ranked else None


class Names:
    """Resolves names in one scope, and adds what it finds to a record's analysis."""

    def __init__(self, scope: Scope, analysis: Analysis) -> None:
        self.scope = scope
        self.analysis = analysis

    def report(
        self,
        span: Span,
        code: str,
        key: str,
        /,
        *,
        replacement: str | None = None,
        related: Span | None = None,
        harmless: bool = False,
        **arguments: object,
    ) -> None:
        said = message(f"checks.{key}", **arguments)
        self.analysis.findings.append(Finding(span, code, said, replacement, related, harmless))

    def occurs(self, span: Span, role: Role, meaning: Any, declaration: bool = False) -> None:
        if self.analysis.occurrences is not None:
            self.analysis.occurrences.append(Occurrence(span, role, meaning, declaration))

    def attribute(self, token: Token) -> AttributeInfo | None:
        info = self._look_up(token, self.scope.attributes, "attribute")
        self.occurs(token.span, "attribute", info)
        if info and info.uncertain:
            self.analysis.spoiled = True
            return None
        return info

    def label(self, token: Token, *, built: bool = False) -> ValueInfo | None:
        label = self._look_up(token, self.scope.labels, "label")
        if built:
            self.analysis.builds |= label.bit if label else EVERYTHING
        self.occurs(token.span, "label", label, built)
        return label

    def _look_up(self, token: Token, names: Mapping[str, _Info], role: Role) -> _Info | None:
        found = meant = names.get(token.text)
        if found is None:
            meant = names.get(
                self.unknown(token, names, f"unknown-{role}", f"unknown_{role}") or ""
            )
            found = names.get(narrow(token.text))
        if meant:
            self.analysis.uses |= meant.bit
        return found

    def unknown(
        self,
        token: Token,
        names: Collection[str],
        code: str,
        key: str,
        otherwise: str = "",
        **arguments: Any,
    ) -> str | None:
        """Report a name that is not among `names`, and return the one that was likely meant."""
        name = token.text
        if name in self.scope.doubtful:
            self.analysis.spoiled = True
            return None
        if (plain := narrow(name)) in names:
            said = message("syntax.full_width", found=name, ascii=plain)
            self.analysis.findings.append(Finding(token.span, "full-width", said, spell(plain)))
            return plain
        near = nearest(name, names)
        if near:
            advice = message("checks.did_you_mean", name=near)
        elif otherwise:
            advice = message(f"checks.{otherwise}")
        elif 0 < len(names) <= 40:
            advice = message("checks.one_of", names=" ".join(names))
        else:
            advice = message("checks.declare_it")
        mended = near and (near if near.isdecimal() and near.isascii() else spell(near))
        self.report(
            token.span, code, key, replacement=mended, name=name[:60], advice=advice, **arguments
        )
        return near
