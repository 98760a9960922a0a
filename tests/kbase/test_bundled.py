"""The bundled grammar."""

import re

import pytest

import ucg_lang
from ucg_lang.cli import run
from ucg_lang.ide.runnables import examples
from ucg_lang.workspace import Workspace, bundled_kbase

ROOT = bundled_kbase()


@pytest.fixture(scope="module")
def kbase():
    return ucg_lang.load(ROOT)


@pytest.fixture(scope="module")
def rule_examples():
    return examples(Workspace(ROOT), ROOT / "prsrbase.txt")


def suite_lines():
    texts = (path.read_text(encoding="utf-8") for path in ROOT.glob("tests/*.ucgtest"))
    return [line for text in texts for line in text.splitlines()]


def test_it_has_no_diagnostic(kbase):
    assert [str(diagnostic) for diagnostic in kbase.check()] == []


def test_it_is_formatted():
    assert run(["fmt", "--check", str(ROOT)]) == 0


def test_its_suites_pass(capsys):
    """papers.ucgtest among them, with the trees that the papers call right."""
    status = run(["test", "--kbase", str(ROOT), "--brief"])
    assert status == 0, capsys.readouterr().out


def test_its_suites_have_many_good_and_bad_sentences():
    lines = suite_lines()
    assert sum(line.strip().startswith("contains") for line in lines) >= 300
    assert sum(line.startswith("*") for line in lines) >= 100


def test_every_rule_has_an_example_in_a_suite(rule_examples):
    titles = re.findall(r"^&& \{(\w+)\}", (ROOT / "prsrbase.txt").read_text(encoding="utf-8"), re.M)
    assert {example.rule for example in rule_examples} == set(titles)
    assert {example.sentence for example in rule_examples} <= set(suite_lines())


def test_every_example_uses_its_rule_in_the_first_tree(kbase, rule_examples):
    """With the test above, this shows that the suites fire every rule."""

    def uses_its_rule(example):
        parse = kbase.parse(example.sentence)
        return parse.status == "full" and any(n.rule == example.rule for n in parse.trees[0].walk())

    assert [(e.rule, e.sentence) for e in rule_examples if not uses_its_rule(e)] == []


@pytest.mark.parametrize(
    ("sentence", "roles"),
    [
        ("我去过中国。", "去主体我 去客体中国"),
        ("杯子被弟弟打破了。", "打破主体弟弟 打破客体杯子"),
        ("我把作业做完了。", "做主体我 做客体作业"),
        ("这本书我看过。", "看主体我 看客体书"),
        ("他给了我一本书。", "给主体他 给与事我 给客体书"),
        ("老师让我们读课文。", "让主体老师 让内容读 读主体我们 读客体课文"),
        ("门口站着一个人。", "站主体人 站场所门口"),
        ("我想在商店买他写的书。", "买主体我 买场所商店 买客体书 写主体他 写客体书"),
        ("他比我高。", "高主体他 高基准我"),
    ],
)
def test_semantic_roles_are_filled(kbase, sentence, roles):
    edges = kbase.parse(sentence, net=True).nets[0].edges
    found = {"".join((*e.source.words, e.attribute, *e.target.words)) for e in edges}
    assert set(roles.split()) <= found
