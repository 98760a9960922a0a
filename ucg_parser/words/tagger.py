"""The statistical segmenter and tagger, and its tags in terms of a model's labels."""

from __future__ import annotations

from collections.abc import Iterator

from ucg_parser.grammar.model import Model

NAMES = frozenset({"nr", "nrt", "nrfg", "ns", "nt", "nz"})

# The Peking University tag set with jieba's additions: each tag, and the one to try next.
_BROADER = {
    **dict.fromkeys(["ns", "nt", "nz", "nr", "nx", "ng", "an", "j", "s", "t", "f", "g"], "n"),
    **dict.fromkeys(["uj", "ul", "uv", "ud", "ug", "uz", "y", "k"], "u"),
    **dict.fromkeys(["vn", "vd", "vg", "vi", "vq", "l", "i"], "v"),
    **dict.fromkeys(["ad", "ag", "b", "z"], "a"),
    **dict.fromkeys(["nrt", "nrfg", "np"], "nr"),
    **dict.fromkeys(["rr", "rz", "rg"], "r"),
    **dict.fromkeys(["df", "dg"], "d"),
    **dict.fromkeys(["mq", "mg"], "m"),
    **{"tg": "t", "zg": "g", "eng": "nx", "r": "n", "o": "e", "h": "b"},
}


def tag(text: str) -> Iterator[tuple[int, int, str]]:
    """The span and tag of each word in a run of Han characters."""
    import rjieba  # a quarter of a second, which most sentences do not need

    start = 0
    for word, found in rjieba.tag(text):
        yield start, start + len(word), found
        start += len(word)


def is_listed(word: str) -> bool:
    """Whether the tagger knows the word, rather than guessing it from its characters."""
    import rjieba

    return len(rjieba.cut(word, False)) == 1


def label_for(model: Model, tag: str) -> str | None:
    """The model's word label that is nearest to a tag."""
    labels = {
        name: label for label, aliases in model.lex_cat.values.items() for name in (label, *aliases)
    }
    if tag in labels:
        return labels[tag]
    folded = {name.lower(): label for name, label in reversed(labels.items())}
    nearest: str | None = tag.lower()
    while nearest is not None and nearest not in folded:
        nearest = _BROADER.get(nearest)
    return nearest and folded[nearest]
