"""Replays the pages that show the bundled grammar at work."""

import re
import shlex
from pathlib import Path

import pytest

from ucg_lang.cli import run

DOCS = Path(__file__).parents[2] / "docs"


def edit_rules(diff):
    old, new = (
        "".join(line[1:] for line in diff.splitlines(keepends=True) if line[0] == sign)
        for sign in "-+"
    )
    rules = Path("prsrbase.txt")
    text = rules.read_text(encoding="utf-8")
    assert text.count(old) == 1
    rules.write_text(text.replace(old, new), encoding="utf-8")


@pytest.mark.parametrize("page", ["tutorial.md", "semantic-net.md", "grammar.md"])
def test_the_commands_print_what_the_page_shows(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("UCG_LOCALE", "en")
    monkeypatch.delenv("FORCE_COLOR", raising=False)
    text = (DOCS / page).read_text(encoding="utf-8")
    blocks = re.findall(r"^```(console|diff|ucgtest)\n(.*?)^```", text, re.M | re.S)
    assert blocks
    for kind, block in blocks:
        if kind == "diff":
            edit_rules(block)
        elif kind == "ucgtest":
            Path("tests/mine.ucgtest").write_text(block, encoding="utf-8")
        for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.M):
            program, *arguments = shlex.split(command)
            if program == "cd":
                monkeypatch.chdir(*arguments)
                continue
            run(arguments)
            out, err = capsys.readouterr()
            pattern = ".*".join(re.escape(part.strip()) for part in shown.split("..."))
            assert re.search(pattern, out + err, re.S), f"{command}\n{out}{err}"
