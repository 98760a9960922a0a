"""The nodes of a written tree, and the variables that name them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from ucg_lang.compiler.analysis import Binding
from ucg_lang.compiler.model import ValueInfo
from ucg_lang.compiler.names import Names, nearest
from ucg_lang.syntax import trees as t
from ucg_lang.syntax.tokens import Token, narrow, spell
from ucg_parser.grammar.constraints import ROOT


@dataclass(slots=True)
class Frame:
    """What `$`, `%np` and `%%np` mean in one part of a record."""

    names: Names
    root: Binding | None = None
    nodes: list[Binding] = field(default_factory=list)
    by_label: dict[str, list[Binding]] = field(default_factory=dict)
    broken: bool = False  # a syntax error hides some of the tree
    misspelt: int = 0  # labels that are unknown, each of which may be what a variable means
    clear_heads: bool = True
    labelled: bool = True  # False where variables are letters, as in `FIND(L,NEXT,X)`

    def add_root(self, token: Token, *, built: bool = False) -> None:
        self.root = Binding(token.span, self.names.label(token, built=built), ROOT)

    def add(self, nodes: Sequence[t.Node], parent: int = ROOT, *, target: bool = False) -> None:
        head = None
        for node in nodes:
            if node.head and head:
                self.clear_heads = False
                self.names.report(
                    node.head.span, "head", "two_heads", related=head.span, harmless=target
                )
            head = head or node.head
            label = self.names.label(node.label)
            self.misspelt += label is None
            binding = Binding(node.label.span, label, len(self.nodes), bool(node.head), parent)
            self.nodes.append(binding)
            self.by_label.setdefault(label.name if label else node.label.text, []).append(binding)
            if node.children:
                self.add(node.children, binding.number, target=target)

    @property
    def certain(self) -> bool:
        return not self.broken and not self.misspelt

    def resolve(self, variable: t.Variable) -> Binding | None:
        """None if it means nothing, in which case the record has an error."""
        if variable.label is None:
            if self.root is None and not self.broken:
                self.names.report(variable.span, "unbound-variable", "no_root")
            binding = self.root
        else:
            binding = self._labelled(variable, variable.label)
        self.names.occurs(variable.span, "variable", binding)
        return binding

    def _labelled(self, variable: t.Variable, token: Token) -> Binding | None:
        labels = self.names.scope.labels if self.labelled else {}
        label: ValueInfo | None = labels.get(token.text)
        if label is None and narrow(token.text) in labels:
            label = self.names.label(token)
        elif self.labelled:
            self.names.occurs(token.span, "label", label)
        name = label.name if label else token.text
        sign, matching = variable.sign.text, self.by_label.get(name, ())
        if len(sign) <= len(matching):
            return matching[len(sign) - 1]
        if self.broken or (label and len(sign) <= len(matching) + self.misspelt):
            return None
        written = sign + spell(token.text)
        if matching:
            mended = sign[: len(matching)] + spell(token.text)
            self.names.report(
                variable.span,
                "unbound-variable",
                "too_few",
                replacement=mended,
                related=matching[-1].span,
                name=written,
                count=len(matching),
                label=token.text,
                last=mended,
            )
        elif label is None and self.labelled:
            self.names.unknown(token, self.by_label or labels, "unknown-label", "unknown_label")
        else:
            near = nearest(name, self.by_label)
            self.names.report(
                variable.span,
                "unbound-variable",
                "no_such_node" if self.by_label else "no_nodes",
                replacement=near and sign[: len(self.by_label[near])] + spell(near),
                name=written,
                label=token.text,
                names=" ".join(
                    sign[0] * count + other
                    for other, found in list(self.by_label.items())[:20]
                    for count in range(1, min(len(found), 6) + 1)
                ),
            )
        return None
