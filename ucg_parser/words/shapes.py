"""What the characters of a word say about it: numbers, addresses, foreign words and symbols."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator

from ucg_parser.features.attributes import HAN
from ucg_parser.grammar.model import FieldName

# Byte order marks, zero-width spaces, soft hyphens and Ctrl-Z: left behind by editors.
INVISIBLE = "\ufeff\u200b\u2060\u00ad\x1a"
URL = r"(?:(?:https?|ftp)://|www\.)[A-Za-z0-9\-._~:/?#@!$&*+,;=%]*[A-Za-z0-9\-_~/#=]"
_EMAIL = r"[A-Za-z0-9._+\-]+@[A-Za-z0-9\-]+(?:\.[A-Za-z0-9\-]+)+"
_NUMERALS = "〇零一二两兩三四五六七八九十百千万萬亿億"

_ADDRESS = re.compile(f"{URL}|{_EMAIL}")
_FIGURE = r"\d+(?:,\d{3}(?!\d))*(?:[.．/／:：]\d+)*[%％‰]?"
NUMBER = re.compile(f"{_FIGURE}|[{_NUMERALS}]+")
_LETTER = rf"(?:(?!{HAN.pattern})[^\W\d_])"
_FOREIGN = rf"{_LETTER}(?:['’.&_\-]?(?:{_LETTER}|\d))*"
_WHOLE = re.compile(f"{_ADDRESS.pattern}|{_FIGURE}|{_FOREIGN}|…+|—+|\\.{{3,}}")
_RUN = re.compile(rf"{_ADDRESS.pattern}|\d+|{_LETTER}+|[\U0001f1e6-\U0001f1ff]{{2}}|.", re.DOTALL)
_JOINER = "\u200d"
_SKIN_TONE_OR_FLAG_TAG = re.compile("[\U0001f3fb-\U0001f3ff\U000e0020-\U000e007f]")
_NARROW = {code: code - 0xFEE0 for code in range(0xFF10, 0xFF5B) if chr(code).isalnum()}


def narrow(word: str) -> str:
    """The word with its full-width digits and letters in ASCII."""
    return word.translate(_NARROW)


def is_han(text: str) -> bool:
    return all(HAN.match(character) for character in text)


def field_of(word: str) -> FieldName:
    """The `Field` of a word in no dictionary, as the formalism defines it."""
    if word.isdecimal():
        return "Digit"
    return "Other" if word.isalnum() else "Punct"


def likely_field(word: str) -> FieldName:
    """As `field_of`, but `1.5` and `二十` are numbers, and `e-mail` is no punctuation."""
    if NUMBER.fullmatch(word):
        return "Digit"
    return "Other" if any(character.isalnum() for character in word) else "Punct"


def units(text: str) -> Iterator[tuple[int, int]]:
    """The spans that no word may split: a run of digits or letters, an address, one glyph."""
    start = 0
    for run in _RUN.finditer(text):
        end = run.end()
        if end == len(text) or not (_attaches(text[end]) or text[end - 1] == _JOINER):
            yield start, end
            start = end


def wholes(text: str) -> Iterator[tuple[int, int]]:
    """The spans that are one word by their look: `3.5%`, `1/2`, `MP3`, `……`."""
    return (found.span() for found in _WHOLE.finditer(text))


def _attaches(character: str) -> bool:
    return (
        character == _JOINER
        or unicodedata.category(character).startswith("M")
        or bool(_SKIN_TONE_OR_FLAG_TAG.match(character))
    )
