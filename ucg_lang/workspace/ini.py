"""IDE-UCG's TestParserDoc.ini: its entries, and the knowledge base that it belongs to."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PureWindowsPath

from ucg_lang.workspace.encodings import LINE_END, read_text
from ucg_parser.errors import UcgError

INI_FILE = "TestParserDoc.ini"


def read_ini(path: Path) -> dict[tuple[str, str], tuple[int, str]]:
    """The line and value for each lower-case section and key.

    It reads as Windows does, which `configparser` does not: the first of two entries wins,
    indentation means nothing, and a line that is no entry is passed over.
    """
    entries: dict[tuple[str, str], tuple[int, str]] = {}
    section = ""
    for number, line in enumerate(LINE_END.split(read_text(path)), 1):
        if heading := re.match(r"\s*\[(.*?)\]", line):
            section = heading[1].strip().lower()
        elif entry := re.match(r"([^=]*)=(.*)", line):
            value = entry[2].strip().strip('"')
            entries.setdefault((section, entry[1].strip().lower()), (number, value))
    return entries


def inis_above(folder: Path) -> Iterator[Path]:
    """The .ini files at or above a folder, nearest first."""
    for parent in (folder, *folder.parents):
        if (path := _child(parent, INI_FILE)).is_file():
            yield path


def home(ini: Path) -> Path:
    """The folder that `Home` names, relative to the file; else `Kbase` beside it."""
    written = read_ini(ini).get(("kbase", "home"), (0, ""))[1] or "Kbase"
    folder = ini.parent
    if Path(written).is_absolute():
        return Path(written)
    for part in PureWindowsPath(written).parts:
        folder = _child(folder, part)
    return Path(os.path.abspath(folder))


def ini_for(root: Path) -> Path | None:
    """The .ini file in a knowledge base, or the one above it that names it."""
    root = Path(os.path.abspath(root))
    for ini in inis_above(root):
        # A file above the base may be another program's, and need not even be readable.
        with suppress(UcgError, OSError):
            if ini.parent == root:
                return ini
            named = home(ini)
            # A `Home` such as D:\ucg\Kbase is stale once the program's folder has been moved.
            if named.samefile(root) if named.is_dir() else ini.parent == root.parent:
                return ini
    return None


def _child(folder: Path, name: str) -> Path:
    """Names written on Windows are in any letter case."""
    if not (folder / name).exists():
        with suppress(OSError):
            for entry in os.listdir(folder):
                if entry.lower() == name.lower():
                    return folder / entry
    return folder / name
