"""Run UCG from a checkout, on a machine that has only Python.

    python scripts/run.py ucg parse 我喜欢吃苹果。
    python scripts/run.py test        the tests; more arguments go to pytest
    python scripts/run.py lint        ruff, mypy and import-linter
    python scripts/run.py bench       the benchmarks

The first run makes `.venv` and installs into it. So does any run after `pyproject.toml` changes.
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
BIN = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = str(BIN / "python")

# For each task: the extra that it needs, and its commands. The user's arguments go to the last.
TASKS = {
    "ucg": ("", [[PYTHON, "-P", "-m", "ucg_lang"]]),
    "test": ("test", [[PYTHON, "-m", "pytest", "--numprocesses", "auto", "--maxprocesses", "4"]]),
    "lint": (
        "dev",
        [
            [PYTHON, "-m", "ruff", "check"],
            [PYTHON, "-m", "ruff", "format", "--check"],
            [PYTHON, "-m", "mypy"],
            [str(BIN / "lint-imports")],
        ],
    ),
    "bench": ("dev", [[PYTHON, "-m", "benchmarks"]]),
}


def install(extra: str) -> int:
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    stamp = VENV / f"installed-{extra or 'ucg'}"
    if stamp.is_file() and stamp.read_text(encoding="ascii") == wanted:
        return 0
    print(f"Installing into {VENV} ...", file=sys.stderr)
    target = f".[{extra}]" if extra else "."
    commands = [
        [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-e", target]
    ]
    if not any(BIN.glob("pip*")):
        commands.insert(0, [sys.executable, "-m", "venv", str(VENV)])
    for command in commands:
        # Standard output is kept for results.
        if status := subprocess.call(
            command, cwd=ROOT, stdin=subprocess.DEVNULL, stdout=sys.stderr
        ):
            return status
    stamp.write_text(wanted, encoding="ascii")
    return 0


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - this script is what an old Python meets first
        print("UCG needs Python 3.11 or later.", file=sys.stderr)
        return 2
    if not arguments or arguments[0] not in TASKS:
        print(__doc__, file=sys.stderr)
        return 2
    task, *rest = arguments
    extra, (*commands, last) = TASKS[task]
    if status := install(extra):
        return status
    environment = {**os.environ, "PATH": f"{BIN}{os.pathsep}{os.environ.get('PATH', '')}"}
    for command in (*commands, last + rest):
        if status := subprocess.call(command, cwd=None if task == "ucg" else ROOT, env=environment):
            return status
    return 0


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
