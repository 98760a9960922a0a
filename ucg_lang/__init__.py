"""The UCG language and workbench. The names in `__all__` are the public API."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ucg_lang.api import Breakpoint, Cancelled, KnowledgeBase, UcgError, load

__version__ = "0.1.0"
__all__ = ["Breakpoint", "Cancelled", "KnowledgeBase", "UcgError", "load"]


def __getattr__(name: str) -> object:
    # Imported on first use, so that `ucg --help` does not load the compiler.
    if name in __all__:
        from ucg_lang import api

        return getattr(api, name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
