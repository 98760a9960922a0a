"""Raw text into words: every dictionary segmentation, and guesses only where those run out.

An unknown word has no features and so passes most constraints. Offered everywhere, such words
would outrank the dictionary's and give any string a tree.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import pairwise

from ucg_parser.features.attributes import HAN
from ucg_parser.grammar.lexicon import Sense
from ucg_parser.source import Span
from ucg_parser.words import shapes, tagger
from ucg_parser.words.dictionaries import LESS_SURE
from ucg_parser.words.lattice import Token
from ucg_parser.words.paths import fewest_words, on_cheapest_paths, on_paths
from ucg_parser.words.variants import may_vary, varied_forms
from ucg_parser.words.vocabulary import Vocabulary
from ucg_parser.words.written import Piece

_LONGEST_NAME = 4
_HAN_RUN = re.compile(f"{HAN.pattern}+")
# A large dictionary has every character as a word, so a name leaves no gap in it. These common
# surnames, and characters that spell foreign names, say when to ask the tagger all the same.
_NAME_SIGN = re.compile(
    "[王李张刘陈杨黄赵吴周徐孙马朱胡郭何林罗高郑梁谢宋唐许韩冯邓曹彭曾肖田董袁潘蒋蔡余杜叶程苏魏吕"
    "丁任沈姚卢姜崔钟谭陆汪范金石廖贾夏韦傅方邹孟熊秦邱江尹薛阎段雷侯龙史陶黎贺顾毛郝龚邵钱严武戴]."
    "|[阿埃艾安奥巴贝比彼波伯布达德迪杜多尔菲弗夫福格哈赫华霍基吉加杰卡凯科克拉莱兰朗勒雷里利丽林"
    "卢鲁伦罗洛马玛迈麦曼梅蒙米姆纳娜尼诺帕佩普奇乔萨塞森莎斯索塔泰坦汤特提托瓦威韦维沃西希辛逊雅亚伊约]{2}"
)


def raw_tokens(
    vocabulary: Vocabulary, pieces: Sequence[Piece], stored: Collection[Span]
) -> list[Token]:
    """`stored` are the words of matches in the phrase base, which the caller labels."""
    length = len(vocabulary.text)
    known: set[Span] = set()
    plain: set[Span] = set()  # what stands as a word if nothing better is found
    for piece in pieces:
        units = _shift(shapes.units(piece.text), piece.start)
        starts, ends = {start for start, _ in units}, {end for _, end in units}
        wholes = _shift(shapes.wholes(piece.text), piece.start)
        plain.update(units, (s for s in wholes if s[0] in starts and s[1] in ends))
        known.update((s, e) for s in starts for e in ends if s < e and vocabulary.segments(s, e))
        known.update((s, e) for s, e in (*vocabulary.derived, *stored) if s in starts and e in ends)

    costs = dict.fromkeys(plain, 1) | dict.fromkeys(known, 0)
    cheapest = on_cheapest_paths(costs, length)
    gaps = cheapest - known
    han = {start for start, end in gaps if shapes.is_han(vocabulary.text[start:end])}
    guesses = [vocabulary.unknown(*gap) for gap in sorted(gaps) if gap[0] not in han]
    doubled = _doubled(vocabulary, han) if han and "tagger" in vocabulary.engines else ()
    guesses += _guess(vocabulary, pieces, han, fewest_words(cheapest, length))

    found: dict[Span, list[Token]] = {}
    for guess in guesses:
        tokens = found.setdefault((guess.start, guess.end), [])
        if all(token.label != guess.label for token in tokens):
            tokens.append(guess)
    for token in doubled:
        if any(piece.start <= token.start and token.end <= piece.end for piece in pieces):
            found[token.start, token.end] = [token]
    return [
        token
        for span in sorted(on_paths(known | found.keys(), length))
        for token in vocabulary.known(*span) or found.get(span) or [vocabulary.unknown(*span)]
    ]


def _guess(
    vocabulary: Vocabulary, pieces: Sequence[Piece], gaps: Collection[int], path: Sequence[Span]
) -> Iterator[Token]:
    """Words for the Han characters at `gaps`, which no known word of `path` covers."""
    text = vocabulary.text
    singles = {start for start, end in path if end - start == 1}
    for piece in pieces:
        for run in _HAN_RUN.finditer(text, piece.start, piece.end):
            holes = list(_runs(p for p in range(*run.span()) if p in gaps))
            for number in shapes.NUMBER.finditer(text, *run.span()) if holes else ():
                if _is_bare_number(number.span(), holes):
                    yield vocabulary.unknown(*number.span())
            if "tagger" not in vocabulary.engines:
                yield from (vocabulary.unknown(*hole) for hole in holes)
                continue
            for hole in holes:
                yield from _fill(vocabulary, *hole)
            stretches = _runs(p for p in range(*run.span()) if p in singles)
            if holes or any(_NAME_SIGN.search(text, *stretch) for stretch in stretches):
                yield from _rivals(vocabulary, run.span(), holes, path)


def _doubled(vocabulary: Vocabulary, gaps: Collection[int]) -> Iterator[Token]:
    """高高兴兴 from a 高兴 that only the tagger knows. The repetition is the evidence."""
    for rule in vocabulary.grammar.word_rules:
        if len({*rule.varied.pattern}) == len(rule.varied.pattern):
            continue
        for start, end, base in varied_forms(rule, vocabulary.text):
            if any(position in gaps for position in range(start, end)) and tagger.is_listed(base):
                *_, tag = next(tagger.tag(base))
                # jieba has many adjectives, 高兴 among them, as attributive only.
                label = tagger.label_for(vocabulary.grammar.model, "a" if tag == "b" else tag)
                if label == rule.base.label and not vocabulary.has(base):
                    sense, text = Sense("", rule.base.label), vocabulary.text[start:end]
                    if may_vary(rule, vocabulary.grammar.model, base, sense):
                        yield Token(start, end, text, sense, "tagger", 0.0, base, rule)


def _is_bare_number(span: Span, holes: Iterable[Span]) -> bool:
    """Whether the numeral has a gap of its own, and is not the start of some other word."""
    return any(span[0] <= start and end <= span[1] for start, end in holes)


def _fill(vocabulary: Vocabulary, start: int, end: int) -> Iterator[Token]:
    words = [(start + s, start + e, tag) for s, e, tag in tagger.tag(vocabulary.text[start:end])]
    for (left, _, first), (_, right, second) in pairwise(words):
        if first in tagger.NAMES and second.startswith("nr") and right - left <= _LONGEST_NAME:
            yield vocabulary.guessed(left, right, "nr")  # jieba splits 欧阳娜娜
    for left, right, tag in words:
        number = shapes.NUMBER.match(vocabulary.text, left, right)
        if number and number.end() == right:
            yield vocabulary.unknown(left, right)
        elif tag == "m" and number:  # jieba joins a number to its measure word: 三个
            yield vocabulary.unknown(left, number.end())
            yield vocabulary.guessed(number.end(), right, "q")
        elif tag == "m" and vocabulary.text[left - 1 : left].isdecimal():  # and calls 元 a number
            yield vocabulary.guessed(left, right, "q")
        else:
            yield _tagged(vocabulary, left, right, tag)


def _rivals(
    vocabulary: Vocabulary, run: Span, holes: Sequence[Span], path: Sequence[Span]
) -> Iterator[Token]:
    """The tagger's words that take in some of the dictionary's: 电脑 where only 电 is known."""
    text = vocabulary.text
    for left, right, tag in tagger.tag(text[run[0] : run[1]]):
        start, end = run[0] + left, run[0] + right
        if any(s <= start and end <= e for s, e in holes):
            continue
        unknown = [text[max(s, start) : min(e, end)] for s, e in holes if s < end and start < e]
        hidden = any(start <= s and e <= end and e - s > 1 for s, e in path)
        if vocabulary.known(start, end):
            yield vocabulary.unknown(start, end)  # its senses take this token's place
        elif tag in tagger.NAMES and unknown:
            yield _tagged(vocabulary, start, end, tag)
        elif tag in tagger.NAMES and all((p, p + 1) in path for p in range(start, end)):
            if _NAME_SIGN.search(text, start, end):
                yield vocabulary.guessed(start, end, tag, LESS_SURE)
        elif unknown and tagger.is_listed(text[start:end]):
            # 长颈鹿 and 一模一样 are words. 看电影 is 看 and a word, though the tagger lists it.
            loose = any(len(part) > 1 and tagger.is_listed(part) for part in unknown)
            idiom = end - start == 4 and tag in ("i", "l")
            if not loose and (idiom or not hidden):
                yield _tagged(vocabulary, start, end, tag)


def _tagged(vocabulary: Vocabulary, start: int, end: int, tag: str) -> Token:
    if tag in ("x", "zg"):  # the tagger has no idea
        return vocabulary.unknown(start, end)
    return vocabulary.guessed(start, end, tag)


def _runs(positions: Iterable[int]) -> Iterator[Span]:
    start = end = -1
    for position in positions:
        if position != end:
            if start >= 0:
                yield start, end
            start = position
        end = position + 1
    if start >= 0:
        yield start, end


def _shift(spans: Iterable[Span], offset: int) -> list[Span]:
    return [(start + offset, end + offset) for start, end in spans]
