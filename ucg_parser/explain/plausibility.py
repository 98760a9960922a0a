"""Which of the near misses is most likely the one that the user wants to hear of."""

from __future__ import annotations

from ucg_parser.explain.near_misses import Repair


def plausibility(repair: Repair) -> float:
    return repair.node.score
