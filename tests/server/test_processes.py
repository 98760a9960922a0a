"""Stopping work, and leaving nothing behind."""

import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import pytest

from tests.server.bases import GOOD, NOUNS
from tests.server.editor import Editor, Refusal, wait_until

CANCELLED = -32800
needs_proc = pytest.mark.skipif(not Path("/proc/self/stat").exists(), reason="needs /proc")


def status(process):
    """The fields after the name, or None if it has ended."""
    with suppress(OSError):
        fields = Path(f"/proc/{process}/stat").read_bytes().rpartition(b")")[2].split()
        return None if fields[0] == b"Z" else fields


def workers(editor):
    everyone = (int(path.name) for path in Path("/proc").glob("[0-9]*"))
    return [p for p in everyone if (fields := status(p)) and int(fields[1]) == editor.process.pid]


def ticks(process):
    return sum(map(int, (status(process) or [0] * 13)[11:13]))


def is_idle(process):
    before = ticks(process)
    time.sleep(0.3)
    return ticks(process) == before


def explode(editor):
    """Start a parse that would never end, and wait until a worker is busy with it."""
    editor.command("ucg.parseSentence", sentence=GOOD)
    before = {worker: ticks(worker) for worker in workers(editor)}
    request = editor.start("ucg.parseSentence", sentence=NOUNS, exhaustive=True)
    (busy,) = wait_until(lambda: [w for w in before if ticks(w) > before[w] + 3])
    return request, busy


@needs_proc
@pytest.mark.parametrize("how", ["$/cancelRequest", "ucg.stop"])
def test_requests_are_answered_during_an_explosive_parse_and_it_stops(editor, kb, how):
    editor.open(kb.rules)
    request, worker = explode(editor)
    assert editor.ask("hover", kb.rules, "$.内部^结构")
    assert not editor.answered(request)
    editor.command(how) if how == "ucg.stop" else editor.notify(how, id=request)
    with pytest.raises(Refusal) as refusal:
        editor.result(request)
    assert refusal.value.code == CANCELLED
    wait_until(lambda: is_idle(worker))
    assert editor.command("ucg.parseSentence", sentence=GOOD)["status"] == "full"


@needs_proc
def test_a_sentence_does_not_wait_for_an_explosive_one(editor):
    request, _ = explode(editor)
    assert editor.command("ucg.parseSentence", sentence=GOOD)["status"] == "full"
    assert not editor.answered(request)
    editor.command("ucg.stop")


def test_a_burst_of_cancelled_parses_leaves_the_last_one_right(editor):
    requests = [
        editor.start("ucg.parseSentence", sentence=NOUNS, exhaustive=True) for _ in range(20)
    ]
    for request in requests:
        editor.notify("$/cancelRequest", id=request)
    assert editor.command("ucg.parseSentence", sentence=GOOD)["sentence"] == GOOD
    for request in requests:
        with pytest.raises(Refusal, match="Stopped"):
            editor.result(request)


@needs_proc
def test_a_killed_worker_is_replaced_with_the_unsaved_buffers(editor, kb):
    editor.open(kb.rules)
    editor.replace(kb.rules, "{clause}", "{unsaved}")
    editor.command("ucg.rules")
    for worker in workers(editor):
        os.kill(worker, signal.SIGKILL)
    assert (
        editor.command("ucg.parseSentence", sentence=GOOD)["trees"][0]["root"]["rule"] == "unsaved"
    )


@needs_proc
@pytest.mark.parametrize("how", ["quits", "closes the pipe", "kills the server", "dies"])
def test_no_process_is_left_when_the_editor_goes_during_a_parse(start, base, how):
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as parent:
        try:
            editor = start(base.root, processId=parent.pid)
            _, worker = explode(editor)
            if how == "quits":
                editor.request("shutdown")
                editor.notify("exit")
                assert editor.process.wait(30) == 0
            elif how == "closes the pipe":
                editor.process.stdin.close()
            elif how == "kills the server":
                editor.process.kill()
            else:
                parent.kill()
                parent.wait()
            wait_until(lambda: not status(worker) and not status(editor.process.pid))
        finally:
            parent.kill()


def test_requests_out_of_turn_are_refused():
    editor = Editor()
    with pytest.raises(Refusal) as early:
        editor.command("ucg.stop")
    editor.initialize().request("shutdown")
    with pytest.raises(Refusal) as late:
        editor.command("ucg.stop")
    assert (early.value.code, late.value.code, editor.quit()) == (-32002, -32600, "")


@needs_proc
def test_ten_thousand_edits_do_not_make_the_server_grow(start, base):
    editor = start(base.root)
    editor.open(base.words)
    end = len(editor.text(base.words))

    def pages_after(numbers):
        for number in numbers:
            entry = f"$$ 笋{number}\n** {{n{number}}} n $=[语义类:吃{number}]\n"
            editor.edit(base.words, end, len(editor.text(base.words)), entry)
            if number % 4 == 3:
                assert editor.diagnostics(base.words)
                editor.heard.clear()
            if number % 8 == 7:
                editor.ask("hover", base.words, f"{number}}} n $=[语^义类")
        return int(status(editor.process.pid)[21])

    warm = pages_after(range(2000))
    assert (pages_after(range(2000, 10_000)) - warm) * os.sysconf("SC_PAGE_SIZE") < 2 * 2**20


def spin(call):
    (call.workspace.root / "spinning").touch()
    while True:
        pass


def crash(call):
    os._exit(1)


FAULTY = f"""
import sys
sys.path.append({str(Path(__file__).parents[2])!r})
from tests.server.test_processes import crash, spin
from ucg_lang.server import commands, serve
commands.COMMANDS.update(spin=commands.in_worker(spin), crash=commands.in_worker(crash))
serve()
"""


@needs_proc
def test_a_worker_that_ignores_a_cancel_is_killed_and_one_that_keeps_dying_is_reported(start, base):
    editor = start(base.root, launch=["-c", FAULTY])
    editor.start("spin")
    wait_until((base.root / "spinning").exists)
    (worker,) = workers(editor)
    editor.command("ucg.stop")
    wait_until(lambda: not status(worker))
    with pytest.raises(Refusal, match="twice"):
        editor.command("crash")
    assert editor.command("ucg.parseSentence", sentence=GOOD)["status"] == "full"
