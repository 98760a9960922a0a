"""What only a real process shows: pipes, consoles, signals and deaths."""

import itertools
import json
import os
import signal
import subprocess
import sys
import time
from contextlib import closing

import pytest

from tests.cli.workbench import GOOD, GOOD_TREE, read, start, write
from ucg_lang.pool import Pool
from ucg_parser.errors import UcgError

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals or terminals")


def test_a_pipe_gets_utf8_whatever_the_code_page(root):
    process = start("parse", "我😀", "-f", "json", env={**os.environ, "PYTHONIOENCODING": "gbk"})
    assert json.loads(process.communicate()[0].decode("utf-8"))["sentence"] == "我😀"


@posix
def test_a_gbk_console_gets_gbk_and_escapes_for_the_rest(root):
    screen, terminal = os.openpty()
    environment = {**os.environ, "PYTHONIOENCODING": "gbk", "NO_COLOR": "1"}
    process = start("parse", "我😀", stdout=terminal, env=environment)
    assert (process.communicate()[1], process.returncode) == (b"", 0)
    assert os.read(screen, 4096).decode("gbk").startswith("我\\U0001f600")
    os.close(screen)
    os.close(terminal)


def test_each_line_is_answered_before_the_next_is_sent(root):
    with start("parse", "--input", "-", "-f", "brackets") as process:
        for _ in range(2):
            process.stdin.write(f"{GOOD}\n".encode())
            process.stdin.flush()
            assert process.stdout.readline().decode() == GOOD_TREE + "\n"


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_closed_pipe_is_no_error(root, jobs):
    with start("parse", "-i", write(root / "in.txt", f"{GOOD}\n" * 5000), "-j", jobs) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


@posix
@pytest.mark.parametrize("stream", [0, 1, 2])
def test_a_stream_that_is_closed_from_the_start_is_no_error(root, stream):
    process = start("parse", GOOD, "-i", "-", preexec_fn=lambda: os.close(stream))
    assert (process.communicate()[1], process.returncode) == (b"", 0)


@posix
@pytest.mark.parametrize(("how", "status"), [(signal.SIGINT, 130), (signal.SIGTERM, 143)])
def test_an_interrupted_batch_keeps_finished_files_and_leaves_no_half(root, how, status):
    write(root / "in" / "a.txt", GOOD)
    write(root / "in" / "b.txt", f"{GOOD}\n" * 30_000)
    write(root / "in" / "b.prs", "earlier")
    with start("batch", "in", "-j", 2, start_new_session=True) as process:
        assert b"a.prs" in process.stderr.readline()
        while not list((root / "in").glob(".b.prs*")):
            time.sleep(0.01)
        os.killpg(process.pid, how)
        assert b"Traceback" not in process.stderr.read()
        assert process.wait() == status
    assert sorted(os.listdir(root / "in")) == ["a.prs", "a.txt", "b.prs", "b.txt"]
    assert read(root / "in" / "b.prs") == "earlier"


def fragile(kbase, item):
    marker = kbase.root / "died"
    if item == "always" or (item == "once" and not marker.exists()):
        marker.touch()
        os._exit(9)
    return item.upper()


def test_a_killed_worker_loses_nothing_but_the_item_that_always_kills_it(root):
    *before, fatal, last = Pool(root, None, 1).map(fragile, ["a", "once", "b", "always", "c"])
    assert (before, last) == (["A", "ONCE", "B"], "C")
    assert isinstance(fatal, UcgError)
    assert "status 9" in str(fatal)


def test_late_in_a_long_run_a_fatal_item_takes_no_neighbour_with_it(root):
    items = [f"item {n}" for n in range(1500)]
    items[700], items[1200] = "once", "always"
    results = list(Pool(root, None, 2).map(fragile, items))
    assert isinstance(results.pop(1200), UcgError)
    assert results == [item.upper() for item in items if item != "always"]


def test_the_pool_reads_only_a_little_ahead(root):
    numbers = itertools.count()
    with closing(Pool(root, None, 2).map(fragile, map(str, numbers))) as results:
        assert list(itertools.islice(results, 50)) == [str(n) for n in range(50)]
    assert next(numbers) < 1000


def test_pinyin_is_matched_without_importing_all_of_pypinyin():
    call = f"match('nb', {'内部'!a}).name"
    script = f"import sys; from ucg_lang.ide.matching import match; print({call}, *sys.modules)"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True)
    found, *modules = done.stdout.split()
    assert found == b"PINYIN"
    assert b"pypinyin" not in modules


def test_help_loads_neither_the_compiler_nor_any_heavy_library(root):
    script = "import sys, ucg_lang.cli as c; c.run(['--help']); print(*sys.modules)"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True)
    heavy = (
        b"lark rich.console rjieba pygls pypinyin rapidfuzz ucg_lang.api ucg_lang.compiler".split()
    )
    assert set(heavy).isdisjoint(done.stdout.split())
