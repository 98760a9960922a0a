import pytest

from ucg_lang import load
from ucg_lang.cli import run
from ucg_lang.ide.metarules import tables_of
from ucg_lang.metarules.expansion import expand

# Zhou Qiang and Huang Changning's appendix 3, with `a *` at its shortest.
APPENDIX = {
    "ap": "a a a, a a, a abar, a ap, a cM a, a cM abar, a cM ap",
    "dj": "n a, n abar, n ap, n v, n vbar, n vp, n wD a, n wD abar, n wD ap, n wD v",
    "fj": "a wD fj, abar wD dj, abar wD fj, ap wD dj, ap wD fj, c wD fj, d wD fj, dj wD abar,"
    "dj wD ap, dj wD vbar, dj wD vp, dp wD fj",
    "np": "bp uJDE n, dj uJDE, dj uJDE a, f uJDE n, m n",
    "vp": "c vbar, c vp, c wD v, c wD vbar, c wD vp, d v, d vbar, d vp, d wD v, d wD vbar",
}


def test_it_has_the_papers_labels_and_rules(root):
    grammar = load(root).workspace.grammar()
    assert (len(grammar.model.lex_cat.values), len(grammar.model.phr_cat.values)) == (41, 19)
    have = {rule.production.replace("!", "") for rule in grammar.rules}
    wanted = {
        f"{left} -> {r.strip()}" for left, rights in APPENDIX.items() for r in rights.split(",")
    }
    assert not wanted - have
    assert all(sum(item.head for item in rule.items) == 1 for rule in grammar.rules)


def test_only_the_restriction_keeps_objects_from_adjectives(root, edit):
    def heads(text):
        workspace, path, _ = edit(text)
        expansions = expand(tables_of(workspace, path))
        objects = next(rules for meta, rules in expansions.items() if meta.title == "object")
        return {production.left for production in objects.values()}

    text = (root / "metarule.txt").read_text(encoding="utf-8")
    assert heads(text) == {"vp"}
    assert heads(text.replace(", !OBJ", "")) == {"vp", "ap"}


def test_its_rule_file_is_what_expand_writes_and_passes_the_checks(root, tmp_path):
    assert run(["expand", str(root), "-o", str(tmp_path / "rules.txt")]) == 0
    written, shipped = (
        path.read_text(encoding="utf-8").splitlines()[1:]
        for path in (tmp_path / "rules.txt", root / "prsrbase.txt")
    )
    assert written == shipped
    assert run(["check", "--strict", str(root)]) == 0


@pytest.mark.parametrize(
    "sentence",
    [
        "我喜欢吃苹果和香蕉。",
        "他跑得很快。",
        "学生们在家里看了三本新的杂志。",
        "今天天气很冷，所以我不走。",
    ],
)
def test_it_parses(request, sentence):
    parse = load(request.config.rootpath / "examples" / "metarules").parse(sentence)
    assert (parse.status, parse.trees[0].label) == ("full", "zj")


def test_a_list_has_three_conjuncts_or_more(root):
    (root / "metarule.txt").write_text("Rules\nn [wD] * --> np", encoding="utf-8")
    assert run(["expand", str(root), "-o", str(root / "prsrbase.txt"), "--force"]) == 0
    base = load(root)
    whole = [base.parse("、".join(["书"] * count)).status == "full" for count in range(2, 7)]
    assert whole == [False, True, True, True, True]


def test_a_file_is_replaced_only_on_request(root, capsys):
    rules = root / "prsrbase.txt"
    rules.write_bytes("/* 我自己写的规则 */\r\n".encode("gbk"))
    before = rules.read_bytes()
    assert run(["expand", str(root), "-o", str(rules)]) == 2
    assert "--force" in capsys.readouterr().err
    assert rules.read_bytes() == before
    assert run(["expand", str(root), "-o", str(rules), "--force", "--rule", "change"]) == 0
    assert rules.read_bytes().endswith(b"\r\n&& {change_abar_a_uD} abar -> !a uD\r\n")


def test_errors_stop_it(root, capsys):
    (root / "metarule.txt").write_text("Rules\nv n --> vp\nv nq", encoding="utf-8")
    assert run(["expand", str(root), "-o", str(root / "new.txt")]) == 1
    assert "unknown-label" in capsys.readouterr().err
    assert not (root / "new.txt").exists()


def test_it_names_what_is_missing(root, capsys):
    assert run(["expand", str(root), "--rule", "objekt"]) == 2
    assert "objekt" in capsys.readouterr().err
    (root / "metarule.txt").unlink()
    assert run(["expand", str(root)]) == 2
    assert "metarule.txt" in capsys.readouterr().err
