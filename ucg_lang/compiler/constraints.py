"""Checking and lowering constraints."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple

from ucg_lang.compiler.analysis import Binding
from ucg_lang.compiler.frames import Frame
from ucg_lang.compiler.functions import FUNCTIONS, Function, Parameter
from ucg_lang.compiler.model import NONES, TRUTHS, AttributeInfo, ValueInfo
from ucg_lang.compiler.values import Values
from ucg_lang.syntax import trees as t
from ucg_lang.syntax.tokens import Token, spell
from ucg_parser.features.atoms import TRUE
from ucg_parser.features.attributes import Value
from ucg_parser.grammar import constraints as c
from ucg_parser.messages import Message, message

MAX_PATH_LENGTH = 32


class _Path(NamedTuple):
    compiled: c.Path
    last: AttributeInfo | None  # None for a bare variable
    binding: Binding | None

    @property
    def is_link(self) -> bool:
        return self.last is None or self.last.type is None


class Constraints(Values):
    def __init__(self, frame: Frame, *, target: bool = False, fit: bool = False) -> None:
        """With `fit`, what is set on a node must be declared for its label."""
        super().__init__(frame.names.scope, frame.names.analysis)
        self.frame, self.target, self.fit = frame, target, fit and frame.certain

    def lower(self, trees: Iterable[t.Constraint]) -> tuple[c.Constraint, ...]:
        return tuple([done for tree in trees if (done := self._constraint(tree)) is not None])

    def _constraint(self, tree: t.Constraint) -> c.Constraint | None:
        if isinstance(tree, t.Equation):
            return self._equation(tree)
        if isinstance(tree, t.Sharing):
            return self._sharing(tree)
        if isinstance(tree, t.FunctionTest):
            return self._function_test(tree)
        fit, self.fit = self.fit, False  # a condition only asks
        condition = self.lower(tree.condition)
        self.fit = fit
        if isinstance(tree, t.Test):
            return c.Require(tree.span, condition, tree.expected)
        return c.Branch(tree.span, condition, self.lower(tree.then), self.lower(tree.otherwise))

    def _path(self, tree: t.Path) -> _Path | None:
        start, binding = self._variable(tree.variable)
        steps: list[AttributeInfo] = []
        if len(tree.attributes) > MAX_PATH_LENGTH:
            self.report(tree.span, "limit", "long_path", limit=MAX_PATH_LENGTH)
            return None
        for token in tree.attributes:
            if info := self.attribute(token):
                steps.append(info)
                if info.type is not None and token is not tree.attributes[-1]:
                    self.report(token.span, "type-mismatch", "through_atom", name=token.text)
                    return None
        if len(steps) < len(tree.attributes):
            return None
        path = c.Path(start, tuple([info.attribute for info in steps]))
        return _Path(path, steps[-1] if steps else None, binding)

    def _variable(self, tree: t.Variable) -> tuple[c.Variable, Binding | None]:
        """After a fault the variable is ROOT, so that the rest of the path is still checked."""
        if tree.call:
            found = self._call(tree.call)
            if found and found[0].result != "node":
                self._mismatch(tree.call.name, "not_node", signature=found[0].signature)
            return (found[1] if found else c.ROOT), None
        binding = self.frame.resolve(tree)
        return (binding.number if binding else c.ROOT), binding

    def _label(self, path: _Path) -> ValueInfo | None:
        return path.binding.label if self.fit and path.binding else None

    def _equation(self, tree: t.Equation) -> c.Constraint | None:
        left, right = self._path(tree.left), tree.right
        if isinstance(right, t.Path):
            other = self._path(right)
            return self._equate(tree, left, other) if left and other else None
        if left is None:
            self.unchecked(right)
            return None
        value: Value | None
        label = self._label(left)
        if left.last and not left.is_link:
            value = self.value(left.last, right)
            if label and len(tree.left.attributes) == 1 and not left.last.fits(label):
                self.inapplicable(tree.left.attributes[0], left.last, label)
        elif isinstance(right, t.Structure):
            value = self.structure(right, None if left.last else label)
        elif right.only and right.only.text in TRUTHS:
            return c.HoldsNode(tree.span, left.compiled, TRUTHS[right.only.text] == TRUE)
        elif right.only and right.only.text in self.frame.by_label.keys() - NONES:
            mended = "%" + spell(right.only.text)
            self._mismatch(right.only, "bare_label", replacement=mended, name=mended)
            return None
        else:
            value = self.link_value(_spelt(tree.left), right)
        return None if value is None else c.Assign(tree.span, left.compiled, value)

    def _equate(self, tree: t.Equation, left: _Path, right: _Path) -> c.Equate | None:
        types = [side.last and side.last.type for side in (left, right)]
        if types[0] is types[1]:
            return c.Equate(tree.span, left.compiled, right.compiled)
        assert isinstance(tree.right, t.Path)
        first, second = (kind.value if kind else message("checks.a_link") for kind in types)
        self.report(
            tree.right.attributes[-1].span if tree.right.attributes else tree.right.span,
            "type-mismatch",
            "different_types",
            left=_spelt(tree.left),
            right=_spelt(tree.right),
            left_type=first,
            right_type=second,
        )
        return None

    def _sharing(self, tree: t.Sharing) -> c.Constraint | None:
        left, right = self._path(tree.left), self._path(tree.right)
        attributes = tuple(i.attribute for token in tree.attributes if (i := self.attribute(token)))
        for side, written in ((left, tree.left), (right, tree.right)):
            if side and not side.is_link:
                token = written.attributes[-1]
                self._mismatch(token, "sharing_atom", name=token.text, sign=tree.operator.text)
                return None
        if not left or not right:
            return None
        if tree.operator.kind == "==":
            return c.Share(tree.span, left.compiled, right.compiled, attributes)
        one, other = left.binding, right.binding
        known = self.frame.certain and self.frame.clear_heads and not left.last and not right.last
        if known and one and other and not _heads(one, other) and not _heads(other, one):
            self.report(
                (tree.left.span[0], tree.right.span[1]),
                "head",
                "not_head",
                harmless=self.target,
                left=_spelt(tree.left),
                right=_spelt(tree.right),
            )
        return c.Unshare(tree.span, left.compiled, right.compiled, attributes)

    def _function_test(self, tree: t.FunctionTest) -> c.Constraint | None:
        found = self._call(tree.call)
        operand = tree.operand
        other = self._call(operand) if isinstance(operand, t.Call) else None
        if found is None:
            return None
        function, call = found
        if function.result == "node":
            self._mismatch(tree.call.name, "node_as_test", signature=function.signature)
        elif function.result == "test":
            if tree.operator:
                self._mismatch(tree.operator, "compared_test", signature=function.signature)
            elif function.name == "Cut":
                return c.Cut(tree.span)
            elif function.name == "Score":
                return c.Score(tree.span, int(call.arguments[0]))
            else:
                return c.Compare(tree.span, c.Call("GetString", call.node), "==", call.arguments[0])
        elif operand is None or tree.operator is None:
            self._mismatch(tree.call, "not_compared", signature=function.signature)
        elif other or isinstance(operand, Token):
            right: c.Call | str | int
            if isinstance(operand, Token):
                right = int(operand.text) if operand.kind == "NUMBER" else operand.text
                result = "number" if operand.kind == "NUMBER" else "string"
            elif other:
                result, right = other[0].result, other[1]
            if result == function.result:
                return c.Compare(tree.span, call, tree.operator.kind, right)
            wanted = message(f"checks.a_{function.result}")
            self._mismatch(operand, "compared_with", name=function.name, wanted=wanted)
        return None

    def _call(self, tree: t.Call) -> tuple[Function, c.Call] | None:
        function = FUNCTIONS.get(tree.name.text)
        self.occurs(tree.name.span, "function", function)
        if function is None:
            self.unknown(tree.name, FUNCTIONS, "syntax", "unknown_function")
            return None
        counts = sorted({len(function.parameters), function.shortest or len(function.parameters)})
        if len(tree.arguments) not in counts:
            allowed: Message | int = counts[0]
            if len(counts) > 1:
                allowed = message("syntax.or", first=counts[0], rest=counts[1])
            self._mismatch(tree, "argument_count", signature=function.signature, count=allowed)
            return None
        pairs = zip(function.parameters, tree.arguments, strict=False)
        arguments: list[Any] = [self._argument(function, *pair) for pair in pairs]
        if None in arguments:
            return None
        node = arguments.pop(0) if arguments and function.parameters[0].type == "node" else c.ROOT
        return function, c.Call(function.name, node, tuple(arguments))

    def _argument(
        self, function: Function, parameter: Parameter, tree: t.Variable | Token
    ) -> c.Variable | str | None:
        wanted = message(f"checks.a_{parameter.type}")
        if parameter.allowed:
            wanted = message("checks.between", low=parameter.allowed[0], high=parameter.allowed[-1])
        if isinstance(tree, t.Variable):
            if parameter.type == "node":
                return self._variable(tree)[0]
        elif tree.kind == "NUMBER":
            number = int(tree.text)
            if parameter.type == "number" and number in (parameter.allowed or [number]):
                return number
        elif parameter.type == "string":
            return tree.text
        elif parameter.type == "label":
            label = self.label(tree)
            return label.name if label else None
        self._mismatch(
            tree, "argument", name=parameter.name, signature=function.signature, wanted=wanted
        )
        return None

    def _mismatch(self, place: Token | t.Call | t.Variable, key: str, **arguments: Any) -> None:
        self.report(place.span, "type-mismatch", key, **arguments)


def _heads(child: Binding, parent: Binding) -> bool:
    return child.head and child.parent == parent.number


def _spelt(path: t.Path) -> str:
    variable = path.variable
    name = f"{variable.call.name.text}(..)" if variable.call else ""
    start = variable.sign.text + (variable.label.text if variable.label else name)
    return ".".join([start, *(token.text for token in path.attributes)])
