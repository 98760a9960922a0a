import pytest

from tests.compiler.base import MODEL, RULES, check, load
from ucg_parser.errors import UcgError
from ucg_parser.features.atoms import AtomType

USES = (
    RULES + "&& {r} np -> ap !np :: %np.可数=可, %np.可数=%ap.及物, %np.式=neg, $.定语=%ap => NP\n"
)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("LexVal (量词)", "LexVal («model:亮词»)"),
        ("LexVal (可数)", "LexVal («model:可树»)"),
        ("{ 可数, 量词 }", "{ 可树, 量词 }«»"),
        ("LexVal (量词)", "«model:PhrVal» (量词)"),
        ("} Default=单词", "} Default=«model:短语»"),
        ("Boolean Default=No", "Boolean Default=«model:是|否»"),
        ("Boolean Default=No", "Boolean RelMode=«model:2»"),
        ("pp, dj }", "pp, dj, «model:v» }"),
        ("{ 是=可, 否 }", "{ 是=可, «model:不» }"),
        ("{ 0, 1, 2 }", "{ 0, 1, 2, «model:多» }"),
        ("Symbol Unlimited", "Symbol «model:Limited»"),
        ("{ 定语, 宾语 }", "{ 定语, 宾语 } SynAssVal (宾语) : «model:Boolean»"),
        ("{ 音节, 备注 }", "{ 音节, 备注=«duplicate:语义» }"),
        ("{ 定语, 宾语 }", "{ 定语, 宾语, «duplicate:备注» }"),
        ("疑问 }", "疑问=«duplicate:neg» }"),
        ("{ 是=可, 否 }", "{ 是=可, 否=«duplicate:Yes» }"),
        ("{ 音节, 备注 }", "{ 音节, 备注, «redundant:音节», Number }"),
        ("PhrCat : cat", "LexVal («redundant:可数») : Boolean PhrCat : cat"),
        ("[pos:n]", "[«unknown-attribute:poss»:n]"),
        ("[pos:n]", "[pos:«unknown-value:nn»]"),
        ("(Digit) : m", "(Digit) : «unknown-label:q»"),
        ("(Digit) : m", "(Digit) : m Field («duplicate:Digit») : n"),
        ("{ 可数, 量词 }", "{ 可数«full-width:，»量词 }"),
        ("{ 可数, 量词 }", "{ 可数 «syntax:量词» }"),
        ("{ 可数, 量词 }", "«syntax:{» 可数, 量词"),
        ("n=名, v,", "n=名 «syntax:v»,"),
        ("{ 肯定, 否定=neg,", "{ 肯定 «syntax:否定»=neg,"),
        ("LexVal (可数) :", "LexVal (可数) «syntax:Boolean» :"),
        ("LexVal (可数)", "«syntax:LexVall» (可数)"),
        ("LexCat : pos", "LexCat «syntax:pos»"),
        ("SynModel (CHINESE)", "SynModel «syntax:CHINESE»"),
        ("SynModel (ENGLISH)", "«syntax:SynModle» (ENGLISH)"),
        ("SemCat : sem", "SemCat «syntax:sem»"),
    ],
)
def test_one_fault_in_the_model_gives_one_diagnostic(tmp_path, old, new):
    assert old in MODEL
    model = MODEL.replace(old, new, 1)
    if "«»" in model:  # the name is misspelt in its list, which shows at its definition
        model = model.replace("«»", "").replace("LexVal (可数)", "LexVal («model:可数»)")
    check(tmp_path, model=model, prsrbase=USES)


def test_missing_end(tmp_path):
    check(tmp_path, model=MODEL.replace("EndModel", "", 1).replace("SemModel", "«syntax:SemModel»"))


def test_a_fault_in_the_model_hides_none_elsewhere(tmp_path):
    model = MODEL.replace("{ 可数, 量词 }", "{ 可数 «syntax:量词» }")
    check(
        tmp_path, model=model, prsrbase=USES + "&& {s} np -> !a :: $.«unknown-attribute:构照»=定中"
    )


@pytest.mark.parametrize("model", ["«model:»", "«syntax:hello» world", "«model:SemModel» EndModel"])
def test_without_labels_only_syntax_is_checked(tmp_path, model):
    check(tmp_path, model=model, prsrbase=RULES + "&& {r} np «syntax:->»")
    with pytest.raises(UcgError, match=r"model\.txt:1"):
        load(tmp_path, model="").grammar()


def test_attributes(tmp_path):
    more = """
      LexVal (可数) : Boolean { 否=不可 } Dynamic
      PhrAtt : { 语气 }  PhrVal (语气) : Symbol Unlimited Default=陈述 Dynamic RelMode=1
      SynAssVal (宾语) : Default=None
      PhrCat"""
    model = MODEL.replace("PhrCat", more, 1).replace(
        "{ 施事 }", "{ 施事 } SemAssVal (施事) : Default=无"
    )
    compiled = load(tmp_path, model=model).grammar().model
    by_name = compiled.by_name
    assert [a.index for a in compiled.attributes] == list(range(len(compiled.attributes)))
    inherited = {a.name for a in compiled.attributes if not a.inherited}
    assert inherited == {"cat", "form", "定语", "宾语"}
    in_force = {a.name for a in compiled.attributes if a.default is not None}
    assert in_force == {"arity", "可数", "及物", "form", "宾语"}
    assert by_name["可数"].values == {"是": ("可",), "否": ("不可",)}
    assert (by_name["备注"].type, by_name["语义"].type) == (AtomType.SYMBOL, AtomType.HIERAR)
    assert by_name["施事"].is_link and by_name["施事"].semantic and "NUM" not in by_name
    assert compiled.base_form is by_name["原形"] and compiled.vary_form is None
    assert [(f.label, len(f.constraints)) for f in compiled.fields.values()] == [
        ("m", 0),
        ("w", 0),
        ("n", 1),
    ]


def test_unused(tmp_path):
    def unused(**files):
        workspace = load(tmp_path, **files)
        model = workspace.text(tmp_path / "model.txt")
        return {model[slice(*d.span)] for d in workspace.diagnostics() if d.code == "unused"}

    before = unused()
    assert {"备注", "式", "宾语", "s111", "s2", "dz", "dz1", "2", "u"} <= before
    assert not before & {"音节", "原形", "量词", "s1", "s112", "dc", "0", "肯定", "np"}
    rule = "&& {r} np -> a !np :: $.构造=紧定中, %a.式=neg"
    after = unused(prsrbase=RULES + rule)
    assert (before - after, after - before) == ({"dz", "dz1", "式"}, {"肯定", "疑问"})
    assert unused(prsrbase=RULES + rule.replace("::", "")) == after


def test_occurrences(tmp_path):
    rule = "&& {r} np -> np !名<猫> :: %%np.语义=人, %n.量词=只, #Score(1) => NP(!N/n)"
    workspace = load(tmp_path, prsrbase=rule)
    path = tmp_path / "prsrbase.txt"
    found = workspace.analyse(path, workspace.record_at(path, 5)).occurrences
    assert " ".join(f"{rule[slice(*o.span)]}:{o.role}{'*' * o.declaration}" for o in found) == (
        "r:title* np:label* np:label 名:label 猫:word %%np:variable np:label 语义:attribute "
        "人:value %n:variable n:label 量词:attribute 只:value Score:function NP:label N:label "
        "/n:variable n:label"
    )
    unbound, bound, source = (o.meaning for o in found if o.role == "variable")
    assert (unbound, rule[slice(*bound.span)], source) == (None, "名", bound)
