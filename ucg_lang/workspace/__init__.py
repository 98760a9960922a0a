"""A knowledge base on disk and in the editor: all file I/O, and what is kept between edits."""

from ucg_lang.workspace.diagnostics import Diagnostic, Related
from ucg_lang.workspace.folders import bundled_kbase, find_kbase
from ucg_lang.workspace.workspace import Workspace

__all__ = ["Diagnostic", "Related", "Workspace", "bundled_kbase", "find_kbase"]
