"""From syntax trees to findings and to the compiled grammar. Knows nothing of files."""

from ucg_lang.compiler.literals import read_value

__all__ = ["read_value"]
