"""Song and Wang's sequential machine: simple backtracking, thorough backtracking and cut.

Its stacks are `a`, the waiting items; `b`, what the present rule has gathered; and `r`, the calls
with the rules that each has yet to try. Simple backtracking drops a call's entries from `r` when
it succeeds. Thorough backtracking keeps them, unless a cut drops them.

We add a memo: a call that has given all its results is not run again at the same place. It
changes no result, and without it a real grammar would take years over ten words.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from ucg_parser.messages import message
from ucg_parser.search.application import CUT
from ucg_parser.search.builder import Builder
from ucg_parser.search.limits import LimitReached
from ucg_parser.search.nodes import Node
from ucg_parser.search.rule_bases import SENTENCE, Action, MachineRule, RuleBase, RuleBases
from ucg_parser.search.task import Outcome, Task

# The `a` stack: a phrase that was put back, or else the position of the next word.
Waiting = Node | int


class State(NamedTuple):
    call: Call  # the paper's `rmove`
    rule: MachineRule
    done: int  # how many of its actions
    a: Waiting
    b: tuple[Node, ...]


@dataclass(slots=True)
class Call:
    base: RuleBase
    a: Waiting  # the paper's `astart`
    caller: State | None
    height: int  # of `r` before the call
    results: list[Node] = field(default_factory=list)


def thorough(task: Task) -> Outcome:
    return _Machine(task, simple=False).run()


def simple(task: Task) -> Outcome:
    return _Machine(task, simple=True).run()


class _Machine:
    def __init__(self, task: Task, simple: bool) -> None:
        self.task = task
        self.simple = simple
        self.builder = Builder(task)
        self.r: list[Iterator[State]] = []
        self.memo: dict[tuple[RuleBase, Waiting], list[Node]] = {}

    def run(self) -> Outcome:
        first = Call(RuleBases.of(self.task.rules).goals[SENTENCE], 0, None, 0)
        self.r.append(self._rules(first))
        try:
            while self.r:
                state = next(self.r[-1], None)
                if state is None:
                    self.r.pop()
                while state is not None:
                    self.task.budget.tick()
                    state = self._step(state)
        except LimitReached as reached:
            return self.builder.outcome(reached.limit, first.results)
        return self.builder.outcome(None, first.results)

    def _rules(self, call: Call) -> Iterator[State]:
        possible = 0
        for node in self._first(call.a):
            possible |= self.builder.masks[node]
        for rule in call.base.rules:
            if rule.first & possible or not rule.first:
                yield State(call, rule, 0, call.a, ())
        self.memo[call.base, call.a] = call.results
        if self.task.tracing and not call.results:
            self.task.note(message("strategies.backtrack", base=call.base.name))

    def _step(self, state: State) -> State | None:
        """The next state, or None to go on from the top of `r`."""
        call, rule, done, a, b = state
        if done == len(rule.actions):  # an `againcall` has come back
            return self._return(state)
        action = rule.actions[done]
        if self.task.tracing:
            self._note(state, action)
        if action.name == "makenode":
            return self._return(state)
        if action.name == "cut":
            if self._asks_for_cut(state, action):
                self._commit(call)
            return State(call, rule, done + 1, a, b)
        if action.name == "againcall":
            state = State(call, rule, done, b[-1], ())
        if action.base is not None:
            self._call(action.base, state)
        elif action.rule is not None:
            built = self.builder.build(action.rule, b)
            self.r.append(iter([State(call, rule, done + 1, a, (node,)) for node in built]))
        else:
            self._choose(state, self._first(a))
        return None

    def _call(self, base: RuleBase, state: State) -> None:
        if (known := self.memo.get((base, state.a))) is not None:
            self._choose(state, known)
        else:
            self.r.append(self._rules(Call(base, state.a, state, len(self.r))))

    def _return(self, state: State) -> State | None:
        call, node = state.call, state.b[-1]
        call.results.append(node)
        # A base that only passes on what `againcall` found has no rules to choose among.
        if self.simple and not state.rule.accepts and state.done < len(state.rule.actions):
            self._commit(call)
        return call.caller and self._take(call.caller, node)

    def _commit(self, call: Call) -> None:
        del self.r[call.height :]
        self.memo[call.base, call.a] = call.results

    def _choose(self, state: State, nodes: Iterable[Node]) -> None:
        self.r.append(filter(None, (self._take(state, node) for node in nodes)))

    def _take(self, state: State, node: Node) -> State | None:
        """Move a node to `b`, if it is what the present action asks for."""
        call, rule, done, _, b = state
        action = rule.actions[done]
        if action.bit and not self.builder.masks[node] & action.bit:
            return None
        if rule.accepts:
            whole = action.operand == SENTENCE and node.end == self.task.length
            if not whole and action.operand != node.label:
                return None
        return State(call, rule, done + 1, node.end, (*b, node))

    def _first(self, a: Waiting) -> list[Node]:
        return self.builder.starting[a] if isinstance(a, int) else [a]

    def _asks_for_cut(self, state: State, action: Action) -> bool:
        """A `#Cut` inside an `IF` may not have run for the node that this rule built."""
        node, start = state.b[-1], self._first(state.call.a)
        while node.children[0] not in start:
            node = node.children[0]
        return CUT in node.delta

    def _note(self, state: State, action: Action) -> None:
        position = state.a if isinstance(state.a, int) else state.a.end
        waiting = "" if isinstance(state.a, int) else f"{state.a.label}<{state.a.text}> "
        self.task.note(
            message(
                "strategies.action",
                base=state.call.base.name,
                action=str(action),
                a=waiting + self.task.lattice.text[position:],
                b=" ".join(f"{node.label}<{node.text}>" for node in state.b),
                r=len(self.r),
            )
        )
