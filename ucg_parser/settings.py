"""What a user may set about parsing."""

from __future__ import annotations

from dataclasses import dataclass, field

# In the order of IDE-UCG's AnalyzerMaskTable.
ENGINES = ("dictionary", "tagger", "phrases", "extended", "rules", "failsoft")
STRATEGIES = ("chart", "glr", "thorough", "simple")

MAX_SENTENCE_LENGTH = 500  # characters, white space and tags apart


@dataclass(frozen=True, slots=True)
class Penalties:
    """Factors above 0 and up to 1, which is no penalty."""

    inside_punct1: float = 0.1
    inside_punct2: float = 0.05
    same_label: float = 0.2
    same_rule: float = 0.2
    same_kernel: float = 0.2


@dataclass(frozen=True, slots=True)
class Settings:
    engines: frozenset[str] = frozenset(ENGINES)
    strategy: str = "chart"
    penalties: Penalties = field(default_factory=Penalties)
    node_number: float = 50
    time: float = 30  # seconds for one sentence
