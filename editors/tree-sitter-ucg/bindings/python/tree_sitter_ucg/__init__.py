"""Tree-sitter grammar for UCG knowledge bases."""

from importlib.resources import files

from ._binding import language

__all__ = ["FOLDS_QUERY", "HIGHLIGHTS_QUERY", "TEXTOBJECTS_QUERY", "language"]


def _query(name: str) -> str:
    return (files(__name__) / "queries" / f"{name}.scm").read_text(encoding="utf-8")


FOLDS_QUERY = _query("folds")
HIGHLIGHTS_QUERY = _query("highlights")
TEXTOBJECTS_QUERY = _query("textobjects")
