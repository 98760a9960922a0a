"""Whether what was typed means a name: by its characters, or by their pinyin."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Sequence
from enum import IntEnum
from functools import cache, lru_cache
from importlib import import_module
from importlib.machinery import PathFinder
from importlib.util import find_spec, module_from_spec

from ucg_parser.features.attributes import HAN

_SOUNDED = re.compile("[a-z]")


class Match(IntEnum):
    """The ways to match, best first."""

    EXACT = 0
    PREFIX = 1
    PINYIN = 2
    INSIDE = 3
    PINYIN_INSIDE = 4


def match(typed: str, name: str) -> Match | None:
    """`内部`, `结构`, `nbjg`, `neibu` and `内bjg` all match 内部结构."""
    if typed == name:
        return Match.EXACT
    typed, name = typed.lower(), name.lower()
    if name.startswith(typed):
        return Match.PREFIX
    sounded = not name.isascii() and _SOUNDED.search(typed)
    if sounded and _spells(typed, name):
        return Match.PINYIN
    if typed in name:
        return Match.INSIDE
    # One letter is the initial of some character in far too many names.
    if sounded and len(typed) > 1 and any(_spells(typed, name[i:]) for i in range(1, len(name))):
        return Match.PINYIN_INSIDE
    return None


def beginning_with(typed: str, words: Sequence[str]) -> Iterator[str]:
    """The words that `typed` begins or spells, fast enough for a whole dictionary."""
    typed = typed.lower()
    sounded = _SOUNDED.search(typed)
    for first, group in _by_first_character(tuple(words)).items():
        spellings = _spellings(first).get(typed[0], ()) if sounded else [first]
        if not spellings:
            continue
        rests = [typed[len(each) :] for each in spellings if typed.startswith(each)]
        if "" in rests:
            yield from group
        for rest in rests if "" not in rests else ():
            for word in group:
                tail = word[1:].lower()
                if tail.startswith(rest) or (sounded and _spells(rest, tail)):
                    yield word


@lru_cache(maxsize=4)
def _by_first_character(words: tuple[str, ...]) -> dict[str, list[str]]:
    groups: dict[str, list[str]] = {}
    for word in words:
        groups.setdefault(word[0].lower(), []).append(word)
    return groups


def _spells(typed: str, name: str) -> bool:
    """Whether `typed` spells the first characters of `name`, each in one of its ways."""
    if not name or typed[0] not in _spellings(name[0]):
        return False  # as nearly all of a dictionary does
    reached = {0}
    for character in name:
        spellings = _spellings(character)
        reached = {
            position + len(spelling)
            for position in reached
            for spelling in spellings.get(typed[position], ())
            if typed.startswith(spelling, position)
        }
        if not reached or len(typed) in reached:
            return bool(reached)
    return False


@cache
def _spellings(character: str) -> dict[str, set[str]]:
    """The character and every beginning of each of its readings, under their first letters."""
    spellings = {character: {character}}
    if HAN.match(character):
        for reading in filter(None, _readings().get(ord(character), "").split(",")):
            beginnings = _beginnings(reading)
            spellings.setdefault(min(beginnings), set()).update(beginnings)
    return spellings


@cache
def _readings() -> dict[int, str]:
    """pypinyin's table alone: importing the package builds its phrases, and stalls the server."""
    package = find_spec("pypinyin")
    table = package and PathFinder.find_spec("pinyin_dict", package.submodule_search_locations)
    if table and table.loader:
        table.loader.exec_module(module := module_from_spec(table))
    else:
        module = import_module("pypinyin.pinyin_dict")
    readings: dict[int, str] = module.pinyin_dict
    return readings


@cache
def _beginnings(reading: str) -> set[str]:
    """Without the tone, and with `v` for `ü`, as input methods have it."""
    letters = unicodedata.normalize("NFD", reading).replace("u\u0308", "v")
    plain = letters.encode("ascii", "ignore").decode("ascii")
    return {plain[:length] for length in range(1, len(plain) + 1)}
