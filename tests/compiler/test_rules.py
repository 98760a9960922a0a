import pytest

from tests.compiler.base import RULES, check, load
from ucg_parser.features.atoms import Atom, AtomType
from ucg_parser.features.attributes import NONE
from ucg_parser.grammar import constraints as c

CONSTRAINTS = [
    "$.构造=紧定中, $.定语=%ap, %np.可数=可, %np.语义=物~人|事, %np.价=1|2, %np.量词=~个~只",
    "$.定语=[语义:人; 语义:兽]{施事:无}, $.宾语=None, %np.定语=Yes, $!=%np @语义 @施事",
    "IF %np.可数=否 ELSE $==%ap @语义 ENDIF, IF %ap.构造=单词 THEN #Score(-2) ELSE #Cut() ENDIF",
    '#GetLength(%np)>=#NumOfChild(%ap), #SubString(%np,-1,2,0)!="了", #MatchPattern($,好猫)',
    "#FindWord(%np,猫,n)>0, #FindString(%np,猫)<-1, %GetLeafNode(%GetMostNode(%np),-1).原形=猫",
    "$.«unknown-attribute:构照»=定中",
    "$.«unknown-attribute:定雨».«unknown-attribute:语意»=人",
    "$.«unknown-attribute:NUM»=ONE",
    "$==%ap @«unknown-attribute:语意»",
    "$.构造=定中|«unknown-value:主位»",
    "%np.语义=物~«unknown-value:人类»",
    "%np.可数=«unknown-value:能»",
    "%np.及物=«unknown-value:可»",
    "%np.价=«unknown-value:3»",
    "$.定语=[词类:«unknown-value:np»]",
    "«unbound-variable:%%np».可数=是",
    "«unbound-variable:%vp».«unknown-attribute:可树»=是",
    "%«unknown-label:nq».可数=是",
    "#GetLength(«unbound-variable:%%ap»)>1",
    "#FindWord(%np,猫,«unknown-label:q»)>0",
    "$.«type-mismatch:构造».语义=人",
    "$.定语=«type-mismatch:人»",
    "$=«type-mismatch:人»",
    "$.构造=«type-mismatch:[语义:人]»",
    "$=[«type-mismatch:定语»:None]",
    "$={«type-mismatch:语义»:人}",
    "%np.量词=%np.«type-mismatch:价»",
    "$.构造=«type-mismatch:%np»",
    "%np.量词=«type-mismatch:3»",
    "%np.音节=«type-mismatch:多»",
    "%np.可数=«type-mismatch:是|否»",
    "%np.可数=«type-mismatch:~是»",
    "$.«type-mismatch:构造»==%np @语义",
    "#Score(«type-mismatch:6»)",
    "#«type-mismatch:SubString(%np,1)»==猫",
    "#GetLength(«type-mismatch:猫»)>1",
    "#GetLength(%np)>«type-mismatch:猫»",
    "#GetString(%np)==«type-mismatch:GetLength(%ap)»",
    "#«type-mismatch:GetLength(%np)»",
    "#Score(1)«type-mismatch:>»0",
    "#«type-mismatch:GetLeafNode»(%np,1)",
    "%«type-mismatch:GetLength»(%np).语义=人",
    "#«syntax:GetLenght»(%np)>1",
    "«head:$!=%ap» @语义",
    "«head:%ap!=%np» @语义",
    "$=[语义:人, «duplicate:sem»:人]",
    "%np.语义=人|«redundant:s111»",
    "%np.语义=活物~«redundant:器物»",
    "%np.语义=人~«redundant:活物»",
    "%np.量词=~个~«redundant:个»",
    "$.构造=定中«full-width:，»%np.可数«full-width:＝»是",
    "$«full-width:。»定语=«full-width:【»语义«full-width:：»人«full-width:】»",
    "%np.量词=«full-width:“个”», %«full-width:ｎｐ».音节=«full-width:２»",
    "«full-width:ＩＦ» %np.可数=是 TRUE,　$.构造=定中",
    "$.构造=定中«full-width:，» $.«unknown-attribute:定雨»=%ap",
    "«syntax:IF» %np.可数=是 THEN $.构造=定中",
    "«syntax:IF» %np.可数=是",
    "$.定语=«syntax:[»语义:人",
    "$.定语=[语义:人«syntax:{»施事:None}",
    "$.构造=定中«syntax:,»",
    "$.构造=定中 «syntax:%»np.可数=是",
    "$.构造«syntax:==»定中",
    "$.构造«syntax:!=»定中",
    "IF %np.可数=是 «syntax:then» $.构造=定中 ENDIF",
    '%np.量词=«syntax:"个, $.构造=定中»',
    "%np.原形=«syntax:10月»",
    "$.构造=«syntax:?», %np.语义=«unknown-value:人类»",
    "%np.语义=«unknown-value:人类», $.构造=«syntax:;»",
    "$.构造=定中, «never-applies:$.构造=主谓»",
    "%np.语义=人, «never-applies:$.语义=兽»",
    "%np.语义=人, $!=%np @语义, $.语义=兽",
    "%np.构造=定中, $.构造=主谓",
    "%np.语义=人, %ap.语义=兽, «never-applies:%ap.语义=%np.语义»",
    "«never-applies:%np.短语类=vp»",
    "%np.语义=人, «never-applies:IF %np.语义=活物 FALSE»",
    "%np.语义=活物, IF %np.语义=人 FALSE",
    "%np.语义=人, IF «never-applies:%np.语义=兽» TRUE",
    "IF %np.语义=兽 TRUE, %np.语义=人",
    "%np.语义=人, IF %ap.可数=是 THEN %np.语义=兽 ENDIF",
    "%np=[语义:人; 语义:兽], %np.语义=兽",
    "%np.定语=Yes, «never-applies:%np.定语=No»",
    "$.定语=No, $.定语=%ap, $.定语=Yes",
]


@pytest.mark.parametrize("constraints", CONSTRAINTS)
def test_constraints(tmp_path, constraints):
    check(tmp_path, prsrbase=f"&& {{r}} np -> ap !np :: {constraints}\n{RULES}")


@pytest.mark.parametrize(
    "rule",
    [
        '&& { r / 一个 例子, 两个 } np -> ^ vp<<到>> ap(!a) !名<猫|"，">',
        "&& {r} np -> ap !«unknown-label:nq» :: %np.可数=是, $!=%np @语义",
        "&& {r} «unknown-label:nq» -> ap !np",
        "&& {r} np -> !ap «head:!»np :: $!=%np @语义",
        "&& {r} np -> ap(!a) !np(ap !np) :: %np!=%%np @语义, «head:$!=%%np» @语义",
        "&& {r} np -> ap !n<«unbound-variable:~~»>",
        "&& {r} np -> ap !n<猫|«redundant:猫»>",
        "&& {r} np -> ap !n<«syntax:1»>",
        "&& {r} np -> ap !w<«full-width:，»>",
        "&& {r} np -> ap «syntax:np()»",
        "&& {r} np «full-width:－»> ap !np",
        "«full-width:＆＆» {r} np -> ap !np",
        "&& {r} np «syntax:ap» !np :: %np.«unknown-attribute:可树»=是",
        "&& «syntax:np» -> ap !np :: %np.可数=是",
        "&& {r} np -> ap !np «syntax:$».构造=定中",
        "&& {r} np -> ap !np «syntax:/*» 没有结束",
        "&& {r} np -> ap !np «syntax:/*» 没有结束\n&& {s} np -> !x /* 例 */",
        "/* ** $$ && {np0} np -> !x */",
        "«syntax:说明» 文字",
        "«syntax:$$» 猫",
        "«syntax:&&»",
        "&& {r} np -> ap !n<猫> :: «never-applies:%n.原形=狗»",
        "&& {r} np -> ap !np => NP(A/ap !NP/np<cat>) %NP.NUM=ONE, $.语义=人, $.定语=%A",
        "&& {r} np -> ap !np => NP(A/ap !NP«unbound-variable://np»)",
        "&& {r} np -> ap !np => NP(!NP/np) «unbound-variable:%%NP».NUM=ONE",
        "&& {r} np -> ap !np => NP(#C%%NP NP/ap !NP/np &A«unbound-variable:%VP») %C=%NP.宾语",
        "&& {r} np -> ap !np => «unknown-label:np»(!NP/np) $.«unknown-attribute:构造»=定中",
        "&& {r} np -> ap !np => NP«syntax:(»A/ap !NP/np => NP(!N/np) $.NUM=«unknown-value:TWO»",
        "&& {r} np -> ap !np => NP(A/ap !NP/np «syntax:%»NP.NUM=ONE, $!=%A @NUM",
        "&& {r} np -> ap !np || %np.可数=是 => NP «redundant:||» %np.可数=否",
        "&& {r} np -> ap !np || %np.«unknown-attribute:NUM»=ONE => NP",
    ],
)
def test_rule(tmp_path, rule):
    check(tmp_path, prsrbase=f"{rule}\n{RULES}")


def test_a_repeated_title_points_at_the_first(tmp_path):
    local = "$$ 猫 **{n} n && {«duplicate:vp0»} np -> !n<~~> u"
    found = check(tmp_path, prsrbase=RULES + "&& {«duplicate:np0»/又} np -> !a", dictn=local)
    assert [(d.related[0].path.name, d.related[0].location.line) for d in found] == [
        ("prsrbase.txt", 1),
        ("prsrbase.txt", 2),
    ]
    grammar = load(tmp_path, prsrbase=RULES + "&& {np0} np -> !a").grammar()
    assert [rule.production for rule in grammar.rules if rule.title == "np0"] == ["np -> !n"]


def test_head_faults_in_a_target_leave_the_rule_in(tmp_path):
    rule = "&& {r} np -> ap !np => NP(!A/ap «head:!»NP/np) => NP(A/ap) «head:$!=%A» @NUM"
    assert {d.severity for d in check(tmp_path, prsrbase=RULES + rule)} == {"warning"}


@pytest.mark.parametrize(
    ("constraint", "replacement"),
    [
        ("$.«unknown-attribute:构照»=定中", "构造"),
        ("$.构造=«unknown-value:定种»", "定中"),
        ("%np.式=«unknown-value:NEG»", "neg"),
        ("%«unknown-label:nq».可数=是", "np"),
        ("«unbound-variable:%%%np».可数=是", "%np"),
        ("$.构造«full-width:＝»定中", "="),
        ("$.构造«syntax:!=»定中", "=~"),
        ("$!=«syntax:np» @语义", None),
        ("$.定语=«type-mismatch:ap»", "%ap"),
        ("$.«unknown-attribute:毫不相干»=定中", None),
    ],
)
def test_replacement(tmp_path, constraint, replacement):
    [found] = check(tmp_path, prsrbase=f"{RULES}&& {{r}} np -> ap !np :: {constraint}")
    assert found.replacement == replacement


@pytest.mark.parametrize(
    "rules",
    [
        "&& {«cycle:r»} np -> !np",
        "&& {«cycle:r»} np -> !vp && {«cycle:s»} vp -> !np :: $.构造=定中",
        "&& {«cycle:r»} np -> !np :: %np.可数=是",
        "&& {r} np -> !np :: %np.构造=单词, $.构造=定中",
        "&& {r} np -> !np :: %np.构造=定中",
        "&& {r} np -> !np :: IF %np.构造=定中 FALSE, $.构造=定中",
        "&& {r} np -> !np :: #NumOfChild(%np)>1",
        "&& {r} np -> ^ !np",
        "&& {r} np -> !np(ap !np)",
        "&& {r} n -> !n<猫>",
    ],
)
def test_cycles(tmp_path, rules):
    check(tmp_path, prsrbase=RULES + rules)


def test_a_child_that_nothing_builds(tmp_path):
    rules = "&& {np0} np -> !n && {r} np -> «never-applies:ap» !np"
    check(tmp_path, prsrbase=rules + " && {s} ap -> !«never-applies:ap» u")
    rules = "&& {np0} np -> !n && {r} np -> ap !np"
    check(tmp_path, prsrbase=rules, dictn="$$ 好看 **{ap} ap")
    check(tmp_path, prsrbase=rules, dictn="$$ 好 **{a} a && {s} ap -> !a<~~>")
    check(tmp_path, prsrbase=rules + "&& {s} ap -> !a :: $.«unknown-attribute:构照»=单词")
    check(tmp_path, prsrbase=rules, babel="ap(!a<好>)")


def test_lowering(tmp_path):
    rules = """
    && {plain/注} np -> ^ ap<<好>> !名<猫|狗> :: $.form=dz, %名.可数=Yes, $.宾语=无, %ap.定语=No,
        #MatchPattern(%n, 猫), %GetMostNode(%ap).语义=人 /* 例 */
    && {guarded} ap -> ^ !a || %a.音节=01 => A/a || %a.音节=2 => A/a
    && {open} ap -> a !a => A/a || %a.音节=2 => A/a
    """
    grammar = load(tmp_path, prsrbase=rules).grammar()
    plain, guarded, unguarded = grammar.rules
    assert plain.production == "np -> ap<<好>> !n<狗|猫>"
    assert (plain.title, plain.final, plain.initial) == ("plain", True, False)
    assert (guarded.final, guarded.initial) == (False, True)
    assert (len(guarded.switches), unguarded.switches) == (2, ())
    assert guarded.switches[0][0].value == Atom.of(AtomType.NUMBER, "1")
    form, count, none, holds, match, leftmost = plain.constraints
    assert form.path == c.Path(c.ROOT, (grammar.model.by_name["构造"],))
    assert (count.path.start, count.value) == (1, Atom.of(AtomType.BOOLEAN, "是"))
    assert (none.value, holds.expected) == (NONE, False)
    assert (match.left, match.operator, match.right) == (c.Call("GetString", 1), "==", "猫")
    assert leftmost.path.start == c.Call("GetMostLeftNode", 0)
    assert plain.origin.excerpt(match.span) == "#MatchPattern(%n, 猫)"
    assert plain.origin.locate(match.span)[1:3] == (3, 9)
    assert plain.location[1:] == (2, 9, 2, 14)


def test_a_rule_with_an_error_is_left_out_with_a_notice(tmp_path):
    workspace = load(tmp_path, prsrbase="&& {bad} np -> !x\n" + RULES)
    assert len(workspace.grammar().rules) == 5
    assert ["{bad}" in str(notice) for notice in workspace.notices()] == [True]


@pytest.mark.parametrize(
    "body",
    [
        "np -> " + "np(" * 5000 + "n" + ")" * 5000,
        "np -> !n :: " + "IF " * 5000 + "$.价=1" + " TRUE" * 5000,
        "np -> !n :: $=" + "{定语:" * 5000,
        "np -> !n :: " + "%GetMostNode(" * 5000,
        "np -> !n :: $" + ".定语" * 5000 + "=None",
        "np -> !n :: $.音节=" + "9" * 5000,
        "np -> " + "n " * 5000,
        "np -> !n :: " + "$.价=1," * 200_000,
    ],
    ids=range(8),
)
def test_limits(tmp_path, body):
    workspace = load(tmp_path, prsrbase=f"&& {{r}} {body}\n{RULES}")
    assert [d.code for d in workspace.diagnostics(tmp_path / "prsrbase.txt")] == ["limit"]
    assert len(workspace.grammar().rules) == 5
