"""The short way to compile an entry gives what the long way does."""

from dataclasses import fields

from tests.engine.conftest import MODEL
from ucg_lang.compiler.plain_entries import PlainEntries
from ucg_lang.workspace import Workspace, bundled_kbase

ODD = """\
$$ 甲 **{a}n$=[数:单|复 , 色:~红] {客体:[语义类:人]{主体:None}}**{ b } v
$$ 乙\r\n\t** {n} n $=[ ] ** {v} v $=[数:单;数:复] ** {a} a $=[数:单],$.色=红
$$ 辛 ** {n} n $=[] ** {v} v $=[ ]{客体:[数:单]}
$$ 丙 ** {n/注} n $=[数:单]
$$ 丁 ** {n} n $=[数:单] /* ** {v} v */
$$ 戊 ** {n} n $=[数:单]{客体:[数:单;数:复]} || $.数=单 => N<x>
$$ 己 ** {n} n $=[数:单]{} ** {12} n
$$ 庚 ** {n} n $=[数:单]{客体:[]}, IF $.数=单 THEN $={主体:[]} ENDIF
"""


def compare(root, monkeypatch):
    def entries(grammar):
        return [
            [getattr(sense, field.name) for field in fields(sense)]
            for lexicon in (grammar.core, grammar.extended)
            for word in lexicon
            for sense in lexicon[word].senses
        ]

    workspace = Workspace(root)
    short = entries(workspace.grammar())
    monkeypatch.setattr(PlainEntries, "senses", lambda self, origin: None)
    for lexicon in workspace.grammar().core, workspace.grammar().extended:
        getattr(lexicon, "_compiled", {}).clear()
    assert short == entries(workspace.grammar())
    return len(short)


def test_odd_layouts(tmp_path, monkeypatch):
    for name, text in ("model", MODEL), ("prsrbase", ""), ("dictn", ODD):
        (tmp_path / f"{name}.txt").write_bytes(text.encode())
    assert compare(tmp_path, monkeypatch) >= 11


def test_the_bundled_base(monkeypatch):
    assert compare(bundled_kbase(), monkeypatch) > 4000


def test_the_real_base(nange, monkeypatch):
    assert compare(nange / "kbase", monkeypatch) > 3000
