import re
import subprocess

import pytest

from tests.nvim.editor import NVIM, Editor
from tests.server.bases import make_base


@pytest.fixture(scope="session")
def neovim_home(tmp_path_factory):
    if not NVIM:
        pytest.skip("Neovim is not installed; the dev extra has it")
    version = subprocess.check_output([NVIM, "--version"], encoding="utf-8")
    if tuple(map(int, re.findall(r"\d+", version)[:2])) < (0, 11):
        pytest.skip("the plugin needs Neovim 0.11")
    return tmp_path_factory.mktemp("neovim")


@pytest.fixture
def nvim(neovim_home, tmp_path):
    """Starts Neovim on some files. An error in any of its scripts fails the test."""
    editors = []

    def start(*files, server=True, setup="", cache=neovim_home, **variables):
        setup = setup if server else f"vim.g.ucg = {{ lsp = false }} {setup}"
        editors.append(Editor(tmp_path, cache, files, setup, **variables))
        if server and files:
            editors[-1].attach()
        return editors[-1]

    yield start
    try:
        errors = [e for editor in editors if editor.process.poll() is None for e in editor.errors()]
    finally:
        for editor in editors:
            editor.quit()
    assert errors == []


@pytest.fixture
def base(tmp_path):
    return make_base(tmp_path / "语法 库")
