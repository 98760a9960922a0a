"""The installed product, away from the checkout."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]


def run(*command, cwd, **environment):
    done = subprocess.run(
        command, cwd=cwd, env=os.environ | environment, capture_output=True, encoding="utf-8"
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_it_checks_and_parses_when_installed(tmp_path, source):
    pytest.importorskip("hatchling", reason="the dev extra is not installed")
    pip, offline = (
        (sys.executable, "-m", "pip"),
        ("--no-deps", "--no-build-isolation", "--no-index"),
    )
    if source == "wheel":
        run(*pip, "wheel", *offline, ROOT, cwd=tmp_path)
        (wanted,) = tmp_path.glob("*.whl")
    elif (ROOT / ".git").exists() and shutil.which("git"):
        wanted = f"git+{ROOT.as_uri()}"
    else:
        pytest.skip("this is not a git checkout")
    site = tmp_path / "site"
    run(*pip, "install", *offline, "--target", site, wanted, cwd=tmp_path)

    def python(*arguments):
        return run(sys.executable, *arguments, cwd=tmp_path, PYTHONPATH=str(site), PYTHONUTF8="1")

    assert python("-c", "import ucg_lang; print(ucg_lang.load().root)").startswith(str(site))
    assert json.loads(python("-m", "ucg_lang", "check", "--format", "json")) == []
    parse = json.loads(python("-m", "ucg_lang", "parse", "我喜欢吃苹果。", "--format", "json"))
    assert parse["status"] == "full"
    python("-m", "ucg_lang", "init", "mine")
    assert (tmp_path / "mine" / "prsrbase.txt").is_file()
