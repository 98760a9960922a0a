"""A small knowledge base, and a way to say where its diagnostics should be."""

import re
from pathlib import Path

from ucg_lang.workspace import Workspace

MODEL = """\
SemModel
  SemCat : sem=语义 : { s1=物, s11=活物, s111=人, s112=兽, s12=器物, s2=事 }
  SemAtt : { arity=价 }
  SemVal (arity) : Number Limited { 0, 1, 2 } Default=0
  SemAssAtt : { 施事 }
EndModel
SynModel (CHINESE)
  LexCat : pos=词类 : { n=名, v, a, p, u, m, w }
  LexAtt (BaseForm) : 原形
  LexAtt : { 音节, 备注 }
  LexAtt [pos:n] : { 可数, 量词 }
  LexAtt [pos:v] : { 及物, 式 }
  LexAtt [pos:v, 及物:是] : { 带句 }
  LexVal (音节) : Number Unlimited
  LexVal (可数) : Boolean { 是=可, 否 } Default=是
  LexVal (量词) : Symbol Unlimited
  LexVal (及物) : Boolean Default=No
  LexVal (带句) : Boolean
  LexVal (式) : Symbol Limited { 肯定, 否定=neg, 疑问 }
  PhrCat : cat=短语类 : { np, vp, ap, pp, dj }
  PhrAtt : { form=构造 }
  PhrVal (form) : Hierar Limited { dc=单词, dz=定中, dz1=紧定中, zw=主谓 } Default=单词
  SynAssAtt : { 定语, 宾语 }
  Field (Digit) : m
  Field (Punct) : w
  Field (Other) : n [可数:否]
EndModel
SynModel (ENGLISH)
  LexCat : POS : { N, V, A, C }
  LexAtt [POS:N] : { NUM }
  LexAtt [POS:V] : { PAST }
  LexVal (NUM) : Symbol Limited { ONE, MANY }
  PhrCat : CAT : { NP, VP }
EndModel
"""
RULES = """\
&& {np0} np -> !n
&& {vp0} vp -> !v
&& {ap0} ap -> !a
&& {pp0} pp -> !p np
&& {dj0} dj -> np !vp :: $.构造=主谓, $.施事=%np
"""
WORDS = """\
$$ 猫
  **{n} n $=[语义:兽, 量词:只]
$$ 睡
  **{v} v $=[价:1]{施事:[语义:活物]}
"""
FILES = {"model": MODEL, "prsrbase": RULES, "dictn": WORDS}
MARK = re.compile(r"«([\w-]+?):(.*?)»", re.DOTALL)


def write(root: Path, **files: str) -> Path:
    for name, text in (FILES | files).items():
        path = root / (name.replace("__", "/") + ".txt")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8", newline="")
    return root


def unmark(text):
    """`«code:text»` marks a diagnostic. Returns the plain text and each `(code, span)`."""
    marks = []
    while match := MARK.search(text):
        marks.append((match[1], (match.start(), match.start() + len(match[2]))))
        text = text[: match.start()] + match[2] + text[match.end() :]
    return text, marks


def check(root, **files):
    """Assert that the base has the marked diagnostics and no other, hints apart."""
    plain = {name: unmark(text) for name, text in files.items()}
    workspace = Workspace(write(root, **{name: text for name, (text, _) in plain.items()}))
    found = [d for d in workspace.diagnostics() if d.severity != "hint"]

    def shown(name, code, span):
        return name, code, span, workspace.text(root / f"{name}.txt")[slice(*span)]

    actual = [shown(d.path.relative_to(root).as_posix()[:-4], d.code, d.span) for d in found]
    wanted = [
        shown(name.replace("__", "/"), *mark)
        for name, (_, marks) in plain.items()
        for mark in marks
    ]
    assert sorted(actual) == sorted(wanted), [str(d.message) for d in found]
    for diagnostic in found:
        assert diagnostic.message.text("en") != diagnostic.message.text("zh")
    return found


def load(root, **files):
    return Workspace(write(root, **files))
