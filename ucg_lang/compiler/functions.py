"""The functions that constraints can call (Zhan Weidong and Liu Qun, IDE-UCG, section 5.2.4)."""

from __future__ import annotations

from typing import Literal, NamedTuple

from ucg_parser.messages import Message, message


class Parameter(NamedTuple):
    name: str
    type: Literal["node", "string", "label", "number"]
    allowed: range | None = None


class Function(NamedTuple):
    """One that gives a node is called as `%Name(..)`, any other as `#Name(..)`."""

    name: str
    result: Literal["test", "number", "string", "node"]
    parameters: tuple[Parameter, ...]
    shortest: int | None = None  # it may also be called with just this many arguments

    @property
    def signature(self) -> str:
        names = ", ".join(parameter.name for parameter in self.parameters)
        return f"{'%' if self.result == 'node' else '#'}{self.name}({names})"

    @property
    def summary(self) -> Message:
        return message(f"functions.{self.name}")


_NODE = Parameter("node", "node")
_TEXT = Parameter("text", "string")
_POSITION = Parameter("position", "number")
_LENGTH = Parameter("length", "number")

FUNCTIONS = {
    function.name: function
    for function in (
        Function("MatchPattern", "test", (_NODE, _TEXT)),
        Function("Score", "test", (Parameter("amount", "number", range(-5, 6)),)),
        Function("Cut", "test", ()),
        Function("NumOfChild", "number", (_NODE,)),
        Function("GetLength", "number", (_NODE,)),
        Function(
            "FindWord", "number", (_NODE, Parameter("word", "string"), Parameter("label", "label"))
        ),
        Function("FindString", "number", (_NODE, _TEXT, _POSITION), 2),
        Function("GetString", "string", (_NODE,)),
        Function(
            "SubString",
            "string",
            (_NODE, _POSITION, _LENGTH, Parameter("unit", "number", range(2))),
            1,
        ),
        Function("GetMostLeftNode", "node", (_NODE,)),
        Function("GetMostRightNode", "node", (_NODE,)),
        Function("GetLeafNode", "node", (_NODE, _POSITION)),
    )
}
FUNCTIONS["GetMostNode"] = FUNCTIONS["GetMostLeftNode"]
