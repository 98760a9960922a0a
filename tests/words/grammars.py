"""Small compiled grammars for the word engines."""

from ucg_parser.features.atoms import AtomType
from ucg_parser.features.attributes import Attribute
from ucg_parser.grammar.grammar import Grammar
from ucg_parser.grammar.lexicon import Entry, Sense, WordForm, WordRule
from ucg_parser.grammar.model import Model
from ucg_parser.settings import ENGINES
from ucg_parser.words.pipeline import build_lattice, segment


def model(labels="n v a d r m q p u c w h"):
    words = Attribute(0, "ccat", AtomType.SYMBOL, values=dict.fromkeys(labels.split(), ()))
    phrases = Attribute(1, "cpcat", AtomType.SYMBOL, values={"np": (), "vp": ()})
    fields = {"Digit": Sense("", "m"), "Punct": Sense("", "w"), "Other": Sense("", "n")}
    return Model((words, phrases), words, phrases, None, None, fields)


def lexicon(text):
    """`学习/v/n 我/r`."""
    entries = (entry.split("/") for entry in text.split())
    return {word: Entry(tuple(Sense(x, x) for x in labels)) for word, *labels in entries}


def grammar(core="", extended="", **parts):
    return Grammar(model(), core=lexicon(core), extended=lexicon(extended), **parts)


def word_rule(varied, base, label="v", new_label=None):
    return WordRule(WordForm(varied, new_label or label), WordForm(base, label))


def spell(tokens):
    return " ".join(f"{token.text}/{token.label}" for token in tokens)


def offered(grammar, sentence, without=(), **options):
    return spell(build_lattice(grammar, sentence, {*ENGINES} - {*without}, **options).tokens)


def chosen(grammar, sentence, without=()):
    return spell(segment(grammar, sentence, {*ENGINES} - {*without}))
