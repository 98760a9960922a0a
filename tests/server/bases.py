"""A small knowledge base, saved in whatever way a test needs."""

from pathlib import Path
from typing import NamedTuple

MODEL = """\
SemModel
SemCat : sem=语义类 : { s1=东西, s11=生灵, s12=吃食 }
SemAssAtt : { 施事 }
EndModel

SynModel (CHINESE)
LexCat : ccat=词类 : { n, v, a, w }
LexAtt(BaseForm) : yx
LexAtt : { jw=及物 }
LexVal (及物) : Boolean Default=否
PhrCat : cpcat=短语类 : { np, vp, dj }
PhrAtt : { stru=内部结构 /* 短语的构造 */ }
PhrVal (内部结构) : Symbol Limited { 单词, 定中, 述宾, 主谓 }
SynAssAtt : { 主语 }
Field (Punct) : w
Field (Other) : n
EndModel
"""

RULES = """\
&& {noun} np -> !n :: $.内部结构=单词

/* e.g. 熊猫啃竹子 */
&& {clause} dj -> np !vp ::
    $.内部结构=主谓,
    %np.语义类=生灵,
    $.主语=%np

&& {object} vp -> !v np :: $.stru=述宾, %v.及物=是

&& {compound} np -> np !np :: $.内部结构=定中
"""

WORDS = """\
$$ 熊猫
** {n} n $=[语义类:生灵]
$$ 竹子
** {n} n $=[语义类:吃食]
$$ 啃
** {v} v $=[及物:是]
$$ 打盹
** {v} v $=[及物:否]
"""

GOOD, BAD = "熊猫 啃 竹子", "竹子 啃 熊猫"
NOUNS = " ".join(["竹子"] * 30)


class Base(NamedTuple):
    root: Path
    model: Path
    rules: Path
    words: Path


def save(path, text, encoding="utf-8", newline="\n"):
    """In one step, so that a server that looks at the disk never sees half of it."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(".draft")
    draft.write_bytes(text.replace("\n", newline).encode(encoding))
    return draft.replace(path)


def make_base(root, model=MODEL, rules=RULES, words=WORDS, **how):
    return Base(
        root,
        save(root / "model" / "model.TXT", model, **how),
        save(root / "prsrbase.txt", rules, **how),
        save(root / "dictn.txt", words, **how),
    )


def many_words(count):
    """Entries that all differ, so that none is checked for free."""
    return "".join(
        f"$$ {chr(0x4E00 + n // 300)}{chr(0x5E00 + n % 300)}\n** {{n{n}}} n $=[语义类:吃食]\n"
        for n in range(count)
    )
