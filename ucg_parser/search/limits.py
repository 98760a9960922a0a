"""The limits on one sentence, and stopping on request."""

from __future__ import annotations

import math
import time
from collections.abc import Callable

from ucg_parser.errors import Cancelled
from ucg_parser.messages import message


class LimitReached(Exception):
    """Ends a search early. What was built so far is still used."""

    def __init__(self, limit: str) -> None:
        self.limit = limit  # "nodes" or "time"


def node_limit(node_number: float, characters: int) -> int:
    length = max(2, characters)
    return int(min(node_number * length * math.log2(length), 2**62))


class Budget:
    def __init__(
        self,
        nodes: float = math.inf,
        seconds: float = math.inf,
        cancelled: Callable[[], bool] | None = None,
    ) -> None:
        self.nodes = nodes
        self.deadline = time.monotonic() + seconds
        self._cancelled = cancelled
        self._ticks = 0

    def tick(self) -> None:
        """Call for each small piece of work. The clock is read only now and then."""
        self._ticks += 1
        if not self._ticks & 63:
            self.check()

    def poll(self) -> None:
        if self._cancelled is not None and self._cancelled():
            raise Cancelled(message("engine.cancelled"))

    def check(self) -> None:
        self.poll()
        if time.monotonic() > self.deadline:
            raise LimitReached("time")

    def seconds_left(self) -> float:
        return self.deadline - time.monotonic()

    def part(self, share: float, nodes: float | None = None) -> Budget:
        """A budget for a stage that may use this share of the time that is left."""
        limit = self.nodes if nodes is None else nodes
        return Budget(limit, self.seconds_left() * share, self._cancelled)
