import itertools

import pytest

import ucg_lang

MODEL = """
SemModel
  SemCat : sem=语义类 : { e=事物, e1=具体事物, e11=生物, e111=人类, e1111=人, e112=植物,
                          e113=动物, e12=器物, e2=抽象事物, t=时间, x=动作 }
  SemAssAtt : { 主体, 客体 }
EndModel
SynModel (CHINESE)
  LexCat : ccat=汉语词类 : { n, v, r, a, d, p, u, m, q, w }
  LexAtt (BaseForm) : yx=原形
  LexAtt (VaryForm) : bx
  LexAtt : { 音节, 汉字, 体谓准, 数, 色, 可数, 副名, 重叠形式 }
  LexVal (音节) : Number Unlimited
  LexVal (汉字) : Symbol Unlimited
  LexVal (体谓准) : Symbol Limited { 体, 谓, 准 }
  LexVal (数) : Symbol Limited { 单, 复, 双 }
  LexVal (色) : Symbol Limited { 红, 绿, 白 } Default=白
  LexVal (可数) : Boolean Default=是
  LexVal (副名) : Boolean Default=否
  LexVal (重叠形式) : Symbol Unlimited Default=否
  PhrCat : cpcat : { np, vp, ap, dp, pp, dj, zj }
  PhrAtt : { 内部结构, 语气 }
  PhrVal (内部结构) : Symbol Unlimited
  PhrVal (语气) : Symbol Limited { 陈述, 疑问 } Default=陈述
  SynAssAtt : { 主语, 宾语, 定语, 中心语 }
  Field (Digit) : m
  Field (Punct) : w
  Field (Other) : n
EndModel
"""


@pytest.fixture
def base(tmp_path):
    """Makes a knowledge base. A word is given as `猫="n $=[..]"`; a list gives several senses."""
    numbers = itertools.count()

    def make(rules="", *, settings=None, files=None, **words):
        root = tmp_path / f"base{next(numbers)}"
        root.mkdir()
        entries = [
            f"$$ {word}\n"
            + "".join(
                f"  ** {{{sense.split()[0]}{i or ''}}} {sense}\n"
                for i, sense in enumerate([senses] if isinstance(senses, str) else senses)
            )
            for word, senses in words.items()
        ]
        texts = {"model": MODEL, "prsrbase": rules, "dictn": "".join(entries), **(files or {})}
        for name, text in texts.items():
            (root / f"{name}.txt").write_text(text, encoding="utf-8")
        loaded = ucg_lang.load(root, settings)
        assert [str(d.message) for d in loaded.check() if d.severity == "error"] == []
        return loaded

    return make


@pytest.fixture(scope="session")
def real(nange):
    return ucg_lang.load(nange / "kbase")
