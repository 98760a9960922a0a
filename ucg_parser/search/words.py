"""Nodes for the words of a lattice, and for the trees of the phrase base."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from ucg_parser.features.atoms import Atom, AtomType
from ucg_parser.features.attributes import HAN, Attribute, Structure
from ucg_parser.grammar import constraints as c
from ucg_parser.grammar.lexicon import Sense, StoredPhrase, WordRule
from ucg_parser.search.application import Application, Layout
from ucg_parser.search.nodes import Node, Plain, follow
from ucg_parser.search.shortcuts import Step
from ucg_parser.search.steps import Compiler, every_choice, has_alternatives
from ucg_parser.table import Memo, Table
from ucg_parser.words.lattice import PhraseMatch, Token


class WordBuilder:
    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._compiler = Compiler(layout)
        self._senses: Table[Sense, tuple[Step, bool]] = Table(self._compile)
        self._labels: Table[str, tuple[int, Atom]] = Table(self._label_slot)
        self._spellings: Table[tuple[str, str, bool], list[tuple[int, Atom]]] = Table(self._spell)
        self._earlier: Memo[object, Node] = Memo()

    def words(self, tokens: Iterable[Token]) -> list[Node]:
        """The nodes of a sentence's words. A word of an earlier sentence lends them its slots."""
        nodes: list[Node] = []
        uses: dict[object, int] = {}  # within a sentence, each use of a word needs cells of its own
        for token in tokens:
            word = token.sense, token.text, token.base, token.word_rule, token.engine
            uses[word] = use = uses.get(word, 0) + 1
            if earlier := self._earlier.get((word, use)):
                base, delta = earlier.base, earlier.delta
                node = Node(earlier.label, token.start, token.end, base, token, delta)
                node.score, node.view = token.score, earlier.view
                nodes.append(node)
            else:
                nodes += (built := self.build(token))
                if len(built) == 1 and _holds_anywhere(built[0]):
                    self._earlier.put((word, use), built[0])
        return nodes

    def build(self, token: Token) -> list[Node]:
        """One node for each `;` reading of the sense; none if its constraints fail."""
        run, ambiguous = self._senses[token.sense]
        nodes = []
        for choices in every_choice(token.text) if ambiguous else (None,):
            app = self.begin(token)
            app.choices = choices
            if run(app) and (token.word_rule is None or self._vary(app, token.word_rule)):
                nodes.append(self._finish(app, token))
        return nodes

    def bare(self, token: Token) -> Node:
        """The word without its sense's constraints."""
        return self._finish(self.begin(token), token)

    def phrase(self, match: PhraseMatch) -> Node:
        words = (next(iter(self.build(token)), None) or self.bare(token) for token in match.tokens)
        return self._stored(match.phrase, words)

    def begin(self, token: Token) -> Application:
        node = Node(token.sense.label, token.start, token.end, self._layout.new_base(), token, {})
        node.score = token.score
        self._label(node)
        return Application(self._layout, node, (node,))

    def _stored(self, phrase: StoredPhrase, words: Iterator[Node]) -> Node:
        if phrase.word is not None:
            return next(words)
        children = tuple([self._stored(child, words) for child in phrase.children])
        head = next((n for n, p in zip(children, phrase.children, strict=True) if p.head), None)
        start, end, base = children[0].start, children[-1].end, self._layout.new_base()
        node = Node(phrase.label, start, end, base, phrase, {}, children, head)
        self._label(node)
        return node

    def _label(self, node: Node) -> None:
        index, atom = self._labels[node.label]
        node.delta[node.base + index] = atom

    def _label_slot(self, label: str) -> tuple[int, Atom]:
        category = self._layout.model.category(label)
        return category.index, _atom(category, label)

    def _compile(self, sense: Sense) -> tuple[Step, bool]:
        ambiguous = has_alternatives(sense.constraints)
        match sense.constraints:
            case (c.Assign(_, c.Path(c.ROOT, ()), Structure() as structure),) if not ambiguous:
                category = self._layout.model.category(sense.label)
                if all(attribute is not category for attribute, _ in structure.alternatives[0]):
                    return _fill(structure), False
        return self._compiler.all(sense.constraints), ambiguous

    def _vary(self, app: Application, rule: WordRule) -> bool:
        node = app.root
        assert isinstance(node.maker, Token)
        if rule.base.structure is not None:
            word = node.maker.base or node.maker.text
            for index, atom in self._spellings[word, word, False]:
                _overwrite(node, index, atom)
            app.finished = True
            test = c.Assign((0, 0), c.Path(c.ROOT), rule.base.structure)
            if not self._compiler.condition([test])(app):
                return False
            app.finished = False
        node.label = rule.varied.label
        self._label(node)
        varied = rule.varied.structure or Structure()
        # The varied form overrules its base: a doubled adjective no longer takes 很.
        for attribute, atom in varied.alternatives[0]:
            _overwrite(node, attribute.index, atom)
        return all(app.assign(node, link, value) for link, value in varied.links)

    def _finish(self, app: Application, token: Token) -> Node:
        key = token.text, token.base or token.text, token.engine == "field"
        for index, atom in self._spellings[key]:
            _overwrite(app.root, index, atom)
        return app.root

    def _spell(self, key: tuple[str, str, bool]) -> list[tuple[int, Atom]]:
        text, base, unknown = key
        model, han = self._layout.model, HAN.findall(text)
        features = [(model.base_form, [base])]
        if not unknown:
            features += [
                (model.vary_form, [text]),
                (model.by_name.get("音节"), [str(len(text) if len(han) == len(text) else 0)]),
                (model.by_name.get("汉字"), han or ["NONE"]),
            ]
        return [(a.index, _atom(a, *names)) for a, names in features if a and not a.is_link]


def _holds_anywhere(word: Node) -> bool:
    """Whether its slots say nothing of its place in the sentence, as a link does."""
    return not any(isinstance(value, Node | Plain) for value in word.delta.values())


def _fill(structure: Structure) -> Step:
    """`$=[..]{..}` on a new word, where there is nothing yet to clash with."""
    atoms = [(attribute.index, atom) for attribute, atom in structure.alternatives[0]]

    def step(app: Application) -> bool:
        node, delta = app.root, app.delta
        for index, atom in atoms:
            delta[node.base + index] = atom
        return not structure.links or all(app.assign(node, *link) for link in structure.links)

    return step


def _overwrite(node: Node, index: int, atom: Atom) -> None:
    cell = node.base + index
    node.delta[follow(node.delta, cell)[0] if cell in node.delta else cell] = atom


def _atom(attribute: Attribute, *names: str) -> Atom:
    def canonical(name: str) -> str:
        if name in attribute.values:
            return name
        return next((value for value, known in attribute.values.items() if name in known), name)

    return Atom.of(attribute.type or AtomType.SYMBOL, *map(canonical, names))
