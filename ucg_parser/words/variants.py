"""Where the word rules of `ovlrbase` apply: 看看, 高高兴兴, 睡了觉."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache

from ucg_parser.features.atoms import Atom, AtomType
from ucg_parser.features.attributes import Attribute, Structure
from ucg_parser.grammar.constraints import ROOT, Assign, Path
from ucg_parser.grammar.lexicon import Sense, WordRule
from ucg_parser.grammar.model import Model
from ucg_parser.words.shapes import is_han


def varied_forms(rule: WordRule, text: str) -> Iterator[tuple[int, int, str]]:
    """The span of each occurrence of the varied side, and the base word that it would come from."""
    for found in _matcher(rule.varied.pattern).finditer(text):
        letters = found.groupdict()
        if is_han("".join(letters.values())):
            yield *found.span(1), "".join(letters.get(each, each) for each in rule.base.pattern)


def may_vary(rule: WordRule, model: Model, base: str, sense: Sense) -> bool:
    """False if the sense plainly clashes with the base side; the search makes the full test.

    A form that is refused only there would leave a hole in the lattice.
    """
    if sense.label != rule.base.label:
        return False
    if rule.base.structure is None:
        return True
    stated: dict[Attribute, Atom] = {}
    plain = True  # whether what the sense does not state here, it leaves to the defaults
    for constraint in sense.constraints:
        match constraint:
            case Assign(_, Path(start, ()), Structure((features,))) if start == ROOT:
                stated.update(features)
            case Assign(_, Path(start, (attribute,)), Atom() as atom) if start == ROOT:
                stated[attribute] = atom
            case _:
                plain = False
    if model.base_form:
        stated[model.base_form] = Atom.of(AtomType.SYMBOL, base)

    def allows(attribute: Attribute, wanted: Atom) -> bool:
        value = stated.get(attribute, attribute.default if plain else None)
        return not isinstance(value, Atom) or value.unify(wanted) is not None

    return any(all(allows(*f) for f in features) for features in rule.base.structure.alternatives)


@lru_cache(maxsize=1024)
def _matcher(pattern: str) -> re.Pattern[str]:
    """Finds every occurrence of `V了V`, overlapping or not."""
    parts = []
    for index, character in enumerate(pattern):
        if not "A" <= character <= "Z":
            parts.append(re.escape(character))
        elif character in pattern[:index]:
            parts.append(f"(?P={character})")
        else:
            parts.append(f"(?P<{character}>.)")  # `HAN` takes milliseconds to compile
    return re.compile(f"(?=({''.join(parts)}))")
