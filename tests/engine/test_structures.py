"""The worked examples of Zhan and Liu (section 3.1) and of Tao (section 9)."""

from functools import cache

import pytest

from ucg_parser.features.atoms import Atom, AtomType
from ucg_parser.features.attributes import Attribute
from ucg_parser.features.structures import FeatureStructure


@pytest.mark.parametrize(
    ("attribute", "left", "right", "result"),
    [
        ("语义类", "事物", "人类", "人类"),
        ("语义类", "~具体事物", "人类", None),
        ("汉语词类", "n", "r", None),
        ("汉语词类", "n", "~r", "n"),
        ("汉语词类", "~n", "~r", "~n~r"),
        ("汉语词类", "n|r", "~n", "r"),
        ("体谓准", "体|谓", "体|准", "体"),
        ("体谓准", "体|谓|准", "体|准", "体|准"),
        ("主语", "[语义类:人类]", "[汉语词类:n]", "[语义类:人类,汉语词类:n]"),
        (
            "主语",
            "{主体:[语义类:人,汉语词类:n]}",
            "[语义类:植物]",
            "[语义类:植物]{主体:[语义类:人,汉语词类:n]}",
        ),
        ("主语", "None", "无", "None"),
        ("主语", "None", "[]", None),
        ("主语", "{主体:None}", "{主体:[]}", None),
        ("主语", "{主体:[数:单]}", "{主体:[数:复]}", None),
        ("主语", "[数:单;数:复;数:双]", "[数:~复]", "[数:单] ; [数:双]"),
        ("数", "~单", "~复~双", "~单~复~双"),
    ],
)
def test_unify(base, attribute, left, right, result):
    assert base().unify(attribute, left, right) == result


@cache
def attribute(name):
    return Attribute(0, name, AtomType.SYMBOL)


def fs(**features):
    return FeatureStructure(
        {
            attribute(name): FeatureStructure(Atom.of(AtomType.SYMBOL, value))
            if isinstance(value, str)
            else value
            for name, value in features.items()
        }
    )


def same(a, b):
    return a.subsumes(b) and b.subsumes(a)


def test_the_order_of_features_means_nothing():
    assert same(fs(NUMBER="sg", PERSON="3"), fs(PERSON="3", NUMBER="sg"))


def test_less_information_subsumes_more():
    assert fs(NUMBER="sg").subsumes(fs(PERSON="3", NUMBER="sg"))
    assert not fs(PERSON="3", NUMBER="sg").subsumes(fs(NUMBER="sg"))


def test_neither_may_subsume_the_other():
    a, b = fs(NUMBER="sg", GENDER="masc"), fs(PERSON="3", NUMBER="sg")
    assert not a.subsumes(b)
    assert not b.subsumes(a)


def test_unification_has_the_information_of_both():
    f1, f2 = fs(CAT="np", AGREE=fs(NUMBER="singular")), fs(CAT="np", AGREE=fs(PERSON="third"))
    assert same(f1.unify(f2), fs(CAT="np", AGREE=fs(NUMBER="singular", PERSON="third")))
    assert same(f1, fs(CAT="np", AGREE=fs(NUMBER="singular")))


def test_a_contradiction_has_no_unification():
    assert fs(CAT="np").unify(fs(CAT="vp")) is None


def test_only_a_shared_value_changes_on_both_paths():
    singular, both = fs(NUMBER="singular"), fs(NUMBER="singular", PERSON="third")
    f5 = fs(AGREE=fs(NUMBER="singular"), SUBJECT=fs(AGREE=fs(NUMBER="singular")))
    f6 = fs(SUBJECT=fs(AGREE=fs(PERSON="third")))
    f7 = fs(AGREE=singular, SUBJECT=fs(AGREE=singular))
    assert same(f5.unify(f6), fs(AGREE=singular, SUBJECT=fs(AGREE=both)))
    assert same(f6.unify(f7), fs(AGREE=both, SUBJECT=fs(AGREE=both)))
    assert f5.subsumes(f7)
    assert not f7.subsumes(f5)


def test_the_empty_structure_changes_nothing():
    f = fs(CAT="np", AGREE=fs(NUMBER="singular"))
    assert same(f.unify(fs()), f)
    assert same(fs().unify(f), f)


def test_generalisation_keeps_what_is_common():
    f9 = fs(AGREE=fs(NUMBER="plural", PERSON="third"), ARITY="3")
    f10 = fs(AGREE=fs(NUMBER="plural", PERSON="first"), ARITY="1")
    assert same(f9.generalise(f10), fs(AGREE=fs(NUMBER="plural")))


def test_generalisation_keeps_sharing_only_if_both_have_it():
    x, y = fs(N="sg"), fs(N="pl")
    anything = fs()
    assert same(fs(A=x, B=x).generalise(fs(A=y, B=y)), fs(A=anything, B=anything))
    apart = fs(A=fs(N="sg"), B=fs(N="sg"))
    assert same(fs(A=x, B=x).generalise(apart), apart)


def test_a_structure_may_contain_itself():
    loop = fs(N="sg")
    loop.features[attribute("NEXT")] = loop
    assert loop.unify(fs(NEXT=fs(NEXT=fs(N="pl")))) is None
    assert same(loop.unify(fs(NEXT=fs(N="sg"))), loop)
