"""Results, remembered. A look-up costs no Python call, unlike `functools.cache`."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

K = TypeVar("K")
V = TypeVar("V")


class Memo(dict[K, V]):
    """It starts afresh when it is full, so that a server does not grow."""

    def __init__(self, size: int = 4096) -> None:
        self._size = size

    def put(self, key: K, value: V) -> V:
        if len(self) >= self._size:
            self.clear()
        self[key] = value
        return value


class Table(Memo[K, V]):
    """A memo that fills itself."""

    def __init__(self, function: Callable[[K], V], size: int = 4096) -> None:
        super().__init__(size)
        self._function = function

    def __missing__(self, key: K) -> V:
        return self.put(key, self._function(key))
