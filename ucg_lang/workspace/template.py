"""A new knowledge base, copied from the bundled one."""

from __future__ import annotations

import json
import os
import re
import tomllib
from contextlib import ExitStack
from pathlib import Path

from ucg_lang.workspace import bundled_kbase, find_kbase
from ucg_lang.workspace.encodings import replacing
from ucg_lang.workspace.settings import TOML_FILE
from ucg_lang.workspace.spy import SPY_FILE
from ucg_parser.errors import UcgError
from ucg_parser.messages import message

_SETTINGS = """\
# A setting after a # has its default. Remove the # to change it.

# strategy = "chart"   # chart, glr, thorough or simple
# locale = "en"        # en or zh; by default, the system's language

[engines]
# dictionary = true
# tagger = true
# phrases = true
# extended = true
# rules = true
# failsoft = true

[penalties]
# inside_punct1 = 0.1
# inside_punct2 = 0.05
# same_label = 0.2
# same_rule = 0.2
# same_kernel = 0.2

[limits]
# node_number = 50
# time = 30

[sentences]
# comma = false
# new_line = true
# space_line = false
# empty_line = true
"""


def copy_bundled(folder: Path) -> None:
    """It overwrites nothing, and a failure leaves none of its files behind."""
    source = bundled_kbase()
    contents = {}
    for path in sorted(source.rglob("*")):
        name = path.relative_to(source)
        if path.is_file() and not name.as_posix().startswith((".", SPY_FILE)):
            contents[folder / name] = path.read_bytes()
    contents[folder / TOML_FILE] = _settings(contents.get(folder / TOML_FILE, b"")).encode()
    if folder.is_dir() and (found := find_kbase(folder)) and found.samefile(folder):
        raise UcgError(message("input.kbase_exists", folder=folder.absolute()))
    for path in contents:
        if os.path.lexists(path):
            raise UcgError(message("input.file_exists", name=path))
    with ExitStack() as undo:
        for path, content in contents.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            with replacing(path) as file:
                file.write(content)
            undo.callback(path.unlink)
        undo.pop_all()


def _settings(bundled: bytes) -> str:
    """Every setting, with those that the bundled base changes in force."""
    text = _SETTINGS
    for name, value in tomllib.loads(bundled.decode("utf-8")).items():
        for key, chosen in value.items() if isinstance(value, dict) else [(name, value)]:
            line = rf"{key} = {json.dumps(chosen)}  # chosen for this grammar; the default is \1"
            text = re.sub(rf"(?m)^# {key} = (\S+)", line, text)
    return text
