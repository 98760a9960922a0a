"""Atoms against a plain set model, in a world with room for names that nobody has declared."""

import pickle

from hypothesis import given
from hypothesis import strategies as st

from ucg_parser.features.atoms import Atom, AtomType

NAMES = ["a", "a1", "a11", "a12", "a2", "b", "b1"]
# Each name stands for itself as well as for those under it, and "z" for all the rest.
WORLD = [*NAMES, "z"]

alternatives = st.tuples(
    st.none() | st.sampled_from(NAMES), st.frozensets(st.sampled_from(NAMES), max_size=3)
)
types = st.sampled_from([AtomType.HIERAR, AtomType.SYMBOL])
contents = st.lists(alternatives, min_size=1, max_size=3)


def members(atom):
    if atom is None:
        return set()

    def under(name):
        hierarchy = atom.type is AtomType.HIERAR
        return {each for each in WORLD if each == name or (hierarchy and each.startswith(name))}

    return {
        each
        for name, excluded in atom
        for each in (set(WORLD) if name is None else under(name)).difference(*map(under, excluded))
    }


@given(types, contents, contents)
def test_unification_is_intersection(kind, left, right):
    a, b = Atom(kind, left), Atom(kind, right)
    result = a.unify(b)
    assert members(result) == members(a) & members(b)
    assert (result is None) == (not members(a) & members(b))


@given(types, contents, contents)
def test_subsumption_is_inclusion(kind, left, right):
    a, b = Atom(kind, left), Atom(kind, right)
    assert a.subsumes(b) == (members(a) >= members(b))


@given(types, contents, contents)
def test_generalisation_is_union(kind, left, right):
    a, b = Atom(kind, left), Atom(kind, right)
    assert members(a.generalise(b)) == members(a) | members(b)


def test_atoms_of_different_types_do_not_unify():
    assert Atom.of(AtomType.SYMBOL, "1").unify(Atom.of(AtomType.NUMBER, "1")) is None


def test_an_atom_keeps_its_type_between_processes():
    atom = pickle.loads(pickle.dumps(Atom.of(AtomType.HIERAR, "a")))
    assert atom.unify(Atom.of(AtomType.HIERAR, "a1")) == Atom.of(AtomType.HIERAR, "a1")
