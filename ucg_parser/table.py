"""A function's results, remembered. A look-up costs no Python call, unlike `functools.cache`."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

K = TypeVar("K")
V = TypeVar("V")


class Table(dict[K, V]):
    """It starts afresh when it is full, so that a server does not grow."""

    def __init__(self, function: Callable[[K], V], size: int = 4096) -> None:
        self._function = function
        self._size = size

    def __missing__(self, key: K) -> V:
        if len(self) >= self._size:
            self.clear()
        result = self[key] = self._function(key)
        return result
