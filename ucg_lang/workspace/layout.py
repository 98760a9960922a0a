"""A text divided into blocks, and the same after an edit, without dividing it all again."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate, pairwise

from ucg_lang.compiler.kinds import FileKind
from ucg_lang.syntax.records import head, marker
from ucg_lang.workspace.encodings import LINE_END
from ucg_parser.source import Location, Origin, Span


@dataclass(frozen=True, eq=False)
class Layout:
    """Never changed, so a grammar can go on reading the text from which it was made."""

    file: str
    kind: FileKind
    text: str
    starts: list[int]  # of the blocks; the first is 0
    lines: list[int]  # on which each begins
    words: list[str]  # of each dictionary entry, or ""
    _known_breaks: dict[int, list[int]] = field(default_factory=dict)

    @classmethod
    def of(cls, file: str, kind: FileKind, text: str) -> Layout:
        found = kind.boundary.find(text) if kind.boundary else ()
        starts = [0, *(start for start in found if start)]
        return cls(file, kind, text, starts, _lines(text, starts, 1), _words(kind, text, starts))

    def block(self, index: int) -> str:
        starts = self.starts
        return self.text[starts[index] : starts[index + 1] if index + 1 < len(starts) else None]

    def index_at(self, offset: int) -> int:
        return max(bisect_right(self.starts, offset) - 1, 0)

    @cached_property
    def first_entries(self) -> dict[str, int]:
        found = dict(zip(reversed(self.words), range(len(self.words) - 1, -1, -1), strict=True))
        found.pop("", None)
        return found

    @cached_property
    def later_entries(self) -> dict[str, list[int]]:
        """For each word that is entered more than once, its blocks after the first."""
        first, later = self.first_entries, dict[str, list[int]]()
        if len(first) + self.words.count("") < len(self.words):
            for index, word in enumerate(self.words):
                if word and first[word] != index:
                    later.setdefault(word, []).append(index)
        return later

    def entries(self, word: str) -> list[int]:
        first = self.first_entries.get(word)
        return [] if first is None else [first, *self.later_entries.get(word, ())]

    def position(self, offset: int) -> tuple[int, int]:
        """The line and the column, from 1."""
        index = self.index_at(offset)
        start = self.starts[index]
        breaks = self._breaks(index)
        if passed := bisect_right(breaks, offset - start):
            return self.lines[index] + passed, offset - start - breaks[passed - 1] + 1
        if start and self.text[start - 1] not in "\r\n":  # the line began in an earlier block
            earlier = bisect_left(self.lines, self.lines[index]) - 1
            start = 0 if earlier < 0 else self.starts[earlier] + self._breaks(earlier)[-1]
        return self.lines[index], offset - start + 1

    def _breaks(self, index: int) -> list[int]:
        """Where the lines of a block begin, after its first."""
        if index not in self._known_breaks:
            ends = LINE_END.finditer(self.block(index))
            self._known_breaks[index] = [match.end() for match in ends]
        return self._known_breaks[index]

    def locate(self, span: Span) -> Location:
        return Location(self.file, *self.position(span[0]), *self.position(span[1]))

    def origin(self, start: int, end: int) -> Origin:
        return Origin(self.file, *self.position(start), self.text[start:end])

    def edited(self, text: str) -> tuple[Layout, range, range]:
        """The layout of a new text, with the blocks that went and those that took their place."""
        old, boundary = self.text, self.kind.boundary
        prefix, suffix = _common(old, text)
        shift, changed_end = len(text) - len(old), len(text) - suffix
        reach = prefix
        if "*/" in text[max(prefix - 1, 0) : changed_end + 1]:  # may close an earlier comment
            opener = old.find("/*", max(old.rfind("*/", 0, prefix) - 1, 0), prefix)
            reach = opener if opener >= 0 else prefix
        first = max(bisect_left(self.lines, self.position(max(reach - 1, 0))[0]) - 1, 0)
        starts, last = [self.starts[first]], len(self.starts)
        for start in boundary.find(text, starts[0]) if boundary else ():
            if start > changed_end:
                index = self.index_at(start - shift)
                if index and self.starts[index] == start - shift:
                    last = index
                    break
            if start > starts[0]:
                starts.append(start)
        kept = self.starts[last:]
        kept = [start + shift for start in kept] if shift else kept
        lines, later = _lines(text, starts + kept[:1], self.lines[first]), self.lines[last:]
        if later and (moved := lines.pop() - later[0]):
            later = [line + moved for line in later]
        words = _words(self.kind, text, starts, kept[0] if kept else None)
        same_words = words == self.words[first:last]
        layout = Layout(
            self.file,
            self.kind,
            text,
            self.starts[:first] + starts + kept,
            self.lines[:first] + lines + later,
            self.words if same_words else self.words[:first] + words + self.words[last:],
        )
        for name in ("first_entries", "later_entries") if same_words else ():
            if name in vars(self):
                vars(layout)[name] = vars(self)[name]
        return layout, range(first, last), range(first, first + len(starts))


def _lines(text: str, starts: list[int], first: int) -> list[int]:
    spans = pairwise(starts)
    count = text.count
    if count("\r", starts[0], starts[-1]) == count("\r\n", starts[0], starts[-1]):
        counts = [count("\n", *span) for span in spans]
    else:
        counts = [count("\n", *span) + count("\r", *span) - count("\r\n", *span) for span in spans]
    return list(accumulate(counts, initial=first))


def _words(kind: FileKind, text: str, starts: list[int], end: int | None = None) -> list[str]:
    if not kind.is_dictionary:
        return [""] * len(starts)
    ends = [*starts[1:], len(text) if end is None else end]
    words = [(head(text, *span) or ("",))[0] for span in zip(starts, ends, strict=True)]
    if starts[0] == 0 and marker(text) != "$$":
        words[0] = ""
    return words


def _common(old: str, new: str) -> tuple[int, int]:
    """The lengths of the common prefix, and of the common suffix that remains."""
    limit = min(len(old), len(new))
    prefix = suffix = 0
    for step in (1 << 16, 1 << 10, 1 << 5, 1):
        while prefix + step <= limit and new.startswith(old[prefix : prefix + step], prefix):
            prefix += step
    for step in (1 << 16, 1 << 10, 1 << 5, 1):
        while prefix + suffix + step <= limit and new.endswith(
            old[len(old) - suffix - step : len(old) - suffix], 0, len(new) - suffix
        ):
            suffix += step
    return prefix, suffix
