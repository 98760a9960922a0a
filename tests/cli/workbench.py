"""A small knowledge base, and `ucg` run in it as a user would."""

import io
import json
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import pytest

from ucg_lang.cli import run

UCG = [sys.executable, "-m", "ucg_lang"]

MODEL = """\
SemModel
  SemCat : sem=语义类 : { e=事物, e1=人类, e2=食物, e3=器物 }
  SemAssAtt : { 主体, 客体 }
EndModel
SynModel (CHINESE)
  LexCat : ccat=汉语词类 : { n, v, r, u, m, w }
  LexAtt (BaseForm) : yx
  LexAtt : { 及物 }
  LexVal (及物) : Boolean Default=是
  PhrCat : cpcat : { np, vp, dj, zj }
  SynAssAtt : { 主语, 宾语 }
  Field (Digit) : m
  Field (Punct) : w
  Field (Other) : n
EndModel
"""
RULES = """\
&& {noun} np -> !n
&& {pronoun} np -> !r
&& {verb} vp -> !v
&& {object} vp -> !vp np :: %vp.及物=是, $.宾语=%np, %vp.客体=%np

/* Possession. */
&& {de} np -> np u<的> !np
&& {clause} dj -> np !vp :: %np.语义类=人类, $.主语=%np
&& {stop} zj -> !dj w<"。">
"""
WORDS = """\
$$ 我
  ** {r} r $=[语义类:人类]
$$ 朋友
  ** {n} n $=[语义类:人类]
$$ 米饭
  ** {n} n $=[语义类:食物]
$$ 的
  ** {u} u
$$ 吃
  ** {v} v $={客体:[语义类:食物]}
$$ 休息
  ** {v} v $=[及物:否]
"""
GOOD, BAD, AMBIGUOUS = "我吃米饭。", "米饭休息。", "我的朋友的朋友休息。"
GOOD_TREE = "[zj: [dj: [np: 我] [vp: [vp: 吃] [np: 米饭]]] 。]"


class Run(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)

    @property
    def objects(self):
        return [json.loads(line) for line in self.out.splitlines()]


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text.encode() if isinstance(text, str) else text)
    return path


def read(path):
    return Path(path).read_text(encoding="utf-8")


def edit(path, old, new):
    assert old in read(path)
    write(path, read(path).replace(old, new))


def start(*arguments, **options):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    return subprocess.Popen([*UCG, *map(str, arguments)], **{**pipes, **options})


@pytest.fixture
def root(tmp_path, monkeypatch):
    """The base, which is also the working folder."""
    for name, text in {"model": MODEL, "prsrbase": RULES, "dictn": WORDS}.items():
        write(tmp_path / "Kbase" / f"{name}.txt", text)
    monkeypatch.chdir(tmp_path / "Kbase")
    monkeypatch.setenv("UCG_LOCALE", "en")
    monkeypatch.setenv("PYTHONPATH", str(Path(__file__).parents[2]))
    monkeypatch.delenv("FORCE_COLOR", raising=False)
    return tmp_path / "Kbase"


@pytest.fixture
def ucg(root, capsys, monkeypatch):
    def call(*arguments, stdin=b""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        status = run([str(argument) for argument in arguments])
        return Run(status, *capsys.readouterr())

    return call
