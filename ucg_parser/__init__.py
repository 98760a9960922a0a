"""The engine: feature structures, compiled grammars, search and results."""
