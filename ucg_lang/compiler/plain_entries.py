"""Compiling the usual dictionary entry, `**{title} label $=[..]{..}`, without parsing it again.

It is only for entries in which the check found nothing. Each distinct feature goes through the
ordinary compiler once, and transfer parts are skipped.
"""

from __future__ import annotations

import re

from ucg_lang.compiler.analysis import Analysis
from ucg_lang.compiler.model import Scope
from ucg_lang.compiler.values import Values
from ucg_lang.syntax.parser import parse
from ucg_lang.syntax.records import origins
from ucg_parser.features.atoms import Atom
from ucg_parser.features.attributes import Attribute, Structure
from ucg_parser.grammar.constraints import ROOT, Assign, Path
from ucg_parser.grammar.lexicon import Sense
from ucg_parser.source import Origin
from ucg_parser.table import Table

# Each of these could hide a marker or a comma, or start a record of another kind.
_NOT_PLAIN = re.compile(r"[\"“”＂]|/\*|&&")
_SENSE = re.compile(
    r"\*\*\s*\{\s*(?P<title>\w+)\s*\}\s*(?P<label>\w+)\s*"
    r"(?P<assign>\$\s*=\s*\[(?P<atoms>[^\[\];]*)\](?:\s*(?P<links>\{[^=]*\}))?)?"
    r"\s*(?:=>|\|\||\Z)"
)


class PlainEntries:
    def __init__(self, scope: Scope) -> None:
        self._scope = scope
        self._features = Table(self._feature)
        self._links = Table(self._structure)

    def senses(self, origin: Origin) -> list[Sense] | None:
        """None if the entry is of any other form."""
        block = origin.text
        if _NOT_PLAIN.search(block):
            return None
        starts = [marker.start() for marker in re.finditer(r"\*\*", block)]
        senses = []
        for place in origins(origin, zip(starts, [*starts[1:], len(block)], strict=False)):
            parts = _SENSE.match(place.text)
            label = parts and self._scope.labels.get(parts["label"])
            if not parts or not label:
                return None
            constraints = []
            if parts["assign"]:
                written = parts["atoms"].split(",") if parts["atoms"].strip() else []
                atoms = [self._features[text] for text in written]
                if not all(atoms):
                    return None
                links = self._links[parts["links"]].links if parts["links"] else ()
                structure = Structure((tuple([only for (only,) in atoms]),), links)
                constraints = [Assign(parts.span("assign"), Path(ROOT), structure)]
            title = parts["title"]
            senses.append(Sense(title, label.name, tuple(constraints), parts.span("title"), place))
        return senses

    def _feature(self, text: str) -> tuple[tuple[Attribute, Atom], ...]:
        return self._structure(f"[{text}]").alternatives[0]

    def _structure(self, text: str) -> Structure:
        return Values(self._scope, Analysis()).structure(parse(text, "value").tree)
