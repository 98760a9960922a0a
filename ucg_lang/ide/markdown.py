"""Markdown in which a user's text stays text."""

from __future__ import annotations

import re

# All ASCII punctuation that can start markup, HTML, an entity, an icon or an automatic link.
_MARKUP = re.compile(r"[\\`*_{}\[\]()<>#+\-!|~&$=:@.]")


def escape(text: str) -> str:
    """Prose, on one line."""
    return _MARKUP.sub(r"\\\g<0>", " ".join(text.split()))


def code(text: str) -> str:
    text = " ".join(text.split())
    fence = _fence(text, 1)
    padding = " " if "`" in text or not text else ""
    return f"{fence}{padding}{text}{padding}{fence}"


def block(text: str) -> str:
    fence = _fence(text, 3)
    return "\n".join([f"{fence}ucg", *re.split(r"\r\n?|\n", text), fence])


def _fence(text: str, shortest: int) -> str:
    return "`" * max([shortest, *(len(run) + 1 for run in re.findall("`+", text))])
