"""Two grammars in NLTK's notation, with our `!`. A head passes on all its features."""

from typing import NamedTuple


class Shared(NamedTuple):
    rules: list[str]  # the first for each label does not recurse
    words: dict[str, str]


_RULES = """
np[kind=?k,unit=?u] -> !n[kind=?k,unit=?u]
np[kind=?k,unit=?u] -> mp[unit=?u] !np[kind=?k,unit=?u]
np[kind=?k,unit=?u] -> ap u !np[kind=?k,unit=?u]
np[kind=?k,unit=?u] -> np[kind=human] u !np[kind=?k,unit=?u]
np[kind=?k,unit=?u] -> np[kind=?k] c !np[kind=?k,unit=?u]
mp[unit=?u] -> m !q[unit=?u]
ap -> !a
ap -> d !a
pp -> !p np[kind=place]
vp[kind=?k] -> !v[kind=?k,takes=none]
vp[kind=?k] -> !v[kind=?k,takes=np] np
vp[kind=?k] -> !v[kind=?k,takes=dj] dj
vp[kind=?k] -> pp !vp[kind=?k]
vp[kind=?k] -> d !vp[kind=?k]
dj -> np[kind=?k] !vp[kind=?k]
"""
_WORDS = {
    "n[kind=human,unit=ge]": "学生 老师 孩子 朋友",
    "n[kind=animal,unit=zhi]": "猫 狗 鸟",
    "n[kind=thing,unit=ben]": "书 词典 杂志",
    "n[kind=place,unit=jia]": "商店 医院 饭馆",
    "v[kind=human,takes=np]": "买 找 画",
    "v[kind=human,takes=dj]": "知道 希望",
    "v[kind=human,takes=none]": "工作 休息",
    "v[kind=animal,takes=np]": "咬 追",
    "v[kind=animal,takes=none]": "叫",
    "q[unit=ge]": "个",
    "q[unit=zhi]": "只",
    "q[unit=ben]": "本",
    "q[unit=jia]": "家",
    "m": "一 两 三",
    "a": "新 好 小",
    "d": "很 也",
    "p": "在",
    "u": "的",
    "c": "和",
}
SMALL = Shared(_RULES.strip().splitlines(), _WORDS)

_MORE_RULES = """
np[kind=?k,unit=?u] -> !r[kind=?k,unit=?u]
np[kind=?k,unit=?u] -> a !n[kind=?k,unit=?u]
np[kind=?k,unit=?u] -> b !np[kind=?k,unit=?u]
np[kind=?k,unit=?u] -> sp u !np[kind=?k,unit=?u]
np[kind=?k,unit=?u] -> tp u !np[kind=?k,unit=?u]
np[kind=?k,unit=?u] -> vp[kind=?k] u !np[kind=?k,unit=?u]
np[kind=?k,unit=?u] -> np[kind=place] u !np[kind=?k,unit=?u]
np[kind=human,unit=?u] -> !np[kind=human,unit=?u] k
mp[unit=?u] -> x !q[unit=?u]
mp[unit=?u] -> x m !q[unit=?u]
sp -> !s
sp -> np[kind=place] !f
sp -> np[kind=thing] !f
tp -> !t
tp -> t !t
tp -> dj !g
ap -> !z
ap -> !a c a
pp -> !p sp
pp -> !p tp
vp[kind=?k] -> !v[kind=?k,takes=none] l
vp[kind=?k] -> !v[kind=?k,takes=np] l np
vp[kind=?k] -> !v[kind=?k,takes=none] e ap
vp[kind=?k] -> !v[kind=?k,takes=none] mp[unit=ci]
vp[kind=?k] -> !v[kind=?k,takes=two] np[kind=human] np[kind=thing]
vp[kind=?k] -> !v[kind=?k,takes=pivot] np[kind=human] vp[kind=human]
vp[kind=?k] -> !v[kind=?k,takes=vp] vp[kind=?k]
vp[kind=?k] -> !v[kind=?k,takes=sp] sp
vp[kind=?k] -> !v[kind=?k,takes=sp] sp vp[kind=?k]
vp[kind=?k] -> h np !v[kind=?k,takes=np] l
vp[kind=?k] -> tp !vp[kind=?k]
vp[kind=?k] -> ap o !vp[kind=?k]
dj -> np !ap
dj -> np i np !a
dj -> tp !dj
dj -> sp !dj
dj -> !dj y
"""
_MORE_WORDS = {
    "r[kind=human,unit=ge]": "我 你 他",
    "v[kind=human,takes=two]": "送 给",
    "v[kind=human,takes=pivot]": "请 让",
    "v[kind=human,takes=vp]": "想 会",
    "v[kind=human,takes=sp]": "去 来",
    "q[unit=ci]": "次",
    "b": "主要",
    "k": "们",
    "x": "这 那",
    "s": "外面 附近",
    "f": "里 上",
    "t": "今天 早上",
    "g": "以后",
    "z": "雪白",
    "l": "了 过",
    "e": "得",
    "h": "把",
    "o": "地",
    "i": "比",
    "y": "吗 吧",
}
LARGER = Shared(SMALL.rules + _MORE_RULES.strip().splitlines(), _WORDS | _MORE_WORDS)
