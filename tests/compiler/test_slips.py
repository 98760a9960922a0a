"""One slip gives one diagnostic, which says what to write."""

import pytest

from tests.compiler.base import MODEL, RULES, WORDS, check, load


@pytest.mark.parametrize(
    ("rule", "mending"),
    [
        ("&& {x} np «syntax:=>» ap !np", "->"),
        ("&& {x} np «syntax:→» ap !np", "->"),
        ("&& {x} np -> ap !np «syntax::» $.构造=定中", "::"),
        ("&& {x} np -> ap !np :: $.构造=定中 «syntax:->» NP(!N/np) %N.NUM=ONE", "=>"),
        ("&& {x} np -> ap !np :: IF %np.语义=人 «syntax:FALS»", "FALSE"),
        ("«syntax:&» {x} np -> ap !np", "&&"),
    ],
)
def test_a_mistyped_sign_is_offered_its_mending(tmp_path, rule, mending):
    [found] = check(tmp_path, prsrbase=RULES + rule)
    assert found.replacement == mending


def test_checking_goes_on_past_a_mistyped_sign(tmp_path):
    rule = "&& {x} np «syntax:=>» ap !np :: «unbound-variable:%vp».及物=是"
    assert len(check(tmp_path, prsrbase=RULES + rule)) == 2


@pytest.mark.parametrize(
    ("name", "text", "said"),
    [
        ("prsrbase", RULES + "&& {x} np -> ap !np «syntax:$».构造=定中", "`::` before"),
        ("prsrbase", RULES + "&& {x} np -> !n :: $.构造=定中 «syntax:%»n.语义=人", "`,` before"),
        ("prsrbase", RULES + "&& {x} np -> ap !np «syntax://» 大猫", "`/*`"),
        ("dictn", WORDS + "$$ «syntax:？»\n**{w} w", '`"？"`'),
        ("dictn", WORDS + "$$ 狗\n**{n} n «syntax:::» $=[语义:兽]", "Remove the `::`"),
        ("dictn", WORDS + "$$ 狗\n**{n} n\n«syntax:$» 狼\n**{n} n", "`$$`"),
        ("dictn", WORDS + "$$ 狗\n**{n} n «syntax:N»<dog> $.NUM=ONE, $.NUM=ONE", "`=>` before"),
    ],
    ids=range(7),
)
def test_the_message_names_the_slip(tmp_path, name, text, said):
    [found] = check(tmp_path, **{name: text})
    assert said in str(found.message)


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ("LexCat : pos", "«syntax:Lexcat» : pos"),
        ("LexAtt : { 音节", "«syntax:LexAt» : { 音节"),
        ("PhrCat : cat", "«syntax::» cat"),
        ("SemVal (arity)", "«model:LexVal» (arity)"),
        ("{ 肯定, 否定=neg, 疑问 }", "«syntax:{» 肯定, 否定=neg, 疑问"),
        ("Limited { 0, 1, 2 }", "Limited «syntax:0», 1, 2 }"),
    ],
)
def test_a_slip_in_the_model_has_no_echo(tmp_path, right, wrong):
    assert len(check(tmp_path, model=MODEL.replace(right, wrong))) == 1


def test_an_attribute_with_no_definition_takes_numbers(tmp_path):
    model = MODEL.replace("LexVal (音节) : Number Unlimited", "")
    rules = "&& {one} np -> !n :: %n.音节=1\n&& {two} vp -> !n :: %n.音节=2"
    assert check(tmp_path, model=model, prsrbase=rules) == []


def test_a_segmenting_rule_may_be_a_bare_word(tmp_path):
    assert check(tmp_path, segrbase="@@ 猫睡\n@@ 睡猫 /* 注 */\n") == []


def test_a_word_is_kept_if_any_of_its_entries_is_usable(tmp_path):
    entries = "$$ 狗\n" * 30 + "$$ 狼\n" * 30 + "$$ 狗\n**{n} n\n"
    assert set(load(tmp_path, dictn=entries).grammar().core) == {"狗"}
