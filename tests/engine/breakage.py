"""Breaks one constraint that a sentence needs, to see whether an explanation finds it."""

from dataclasses import replace

from ucg_parser.features.atoms import Atom
from ucg_parser.grammar import constraints as c
from ucg_parser.parser import Parser


def spoil(constraint, random):
    """The slips that grammar writers make: a wrong value, a test or a role the wrong way round."""
    match constraint:
        case c.Assign(_, path, Atom() as atom):
            known = sorted(path.attributes[-1].values) or ["另", "别"]
            wrong = [n for n in known if not atom.unify(Atom.of(atom.type, n))]
            if wrong:
                return replace(constraint, value=Atom.of(atom.type, random.choice(wrong)))
        case c.Require() | c.HoldsNode():
            return replace(constraint, expected=not constraint.expected)
        case c.Branch(_, _, then, otherwise):
            return replace(constraint, then=otherwise, otherwise=then)
    return None


def breakages(grammar, sentences, random):
    """For each sentence that has a whole tree, a grammar under which it has none."""
    for sentence in sentences:
        result = Parser(grammar).parse(sentence)
        if result.status != "full":
            continue
        used = {node.rule for node in result.trees[0].walk() if node.children}
        places = [
            (rule, constraint)
            for rule in grammar.rules
            if rule.title in used
            for constraint in rule.constraints
            # What a rule says of `$` is seldom a test: a wrong value there fails somewhere else.
            if c.variables(constraint) != {c.ROOT}
        ]
        random.shuffle(places)
        for rule, constraint in places:
            if (spoiled := spoil(constraint, random)) is None:
                continue
            constraints = tuple(
                spoiled if each is constraint else each for each in rule.constraints
            )
            rules = [replace(r, constraints=constraints) if r is rule else r for r in grammar.rules]
            parser = Parser(replace(grammar, rules=tuple(rules)))
            if parser.parse(sentence).status != "full":
                yield sentence, parser, rule.origin.locate(constraint.span)
                break


def names(failure, place):
    start, end = (place.line, place.column), (place.end_line, place.end_column)
    return failure.file == place.file and start <= (failure.line, failure.column) < end
