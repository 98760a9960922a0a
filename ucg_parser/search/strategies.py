"""The search strategies. Each is a function from a task to the nodes that it built."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from importlib import import_module

from ucg_parser.errors import UcgError
from ucg_parser.messages import message
from ucg_parser.search.task import Outcome, Task

# Each strategy's module and function, imported when first used.
_STRATEGIES = {
    "chart": ("bottom_up", "parse"),
    "glr": ("glr", "parse"),
    "thorough": ("backtracking", "thorough"),
    "simple": ("backtracking", "simple"),
}


def search(strategy: str, task: Task) -> Outcome:
    if strategy not in _STRATEGIES:
        allowed = ", ".join(_STRATEGIES)
        raise UcgError(message("engine.unknown_strategy", name=strategy, allowed=allowed))
    return _load(*_STRATEGIES[strategy])(task)


@cache
def _load(module: str, function: str) -> Callable[[Task], Outcome]:
    loaded: Callable[[Task], Outcome] = getattr(import_module(f"{__package__}.{module}"), function)
    return loaded
