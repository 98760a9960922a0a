import ucg_lang
from ucg_lang.workspace.folders import bundled_kbase
from ucg_parser.grammar.rules import Rule
from ucg_parser.results.export import Features
from ucg_parser.search.analysis import Analysis
from ucg_parser.search.steps import Compiler

SENTENCES = [
    "我买了三本书。",
    "我买了三条书。",
    "小王和小李的朋友来了。",
    "他把那两个苹果吃完了。",
    "这辆车比那辆贵。",
    "老师让学生们在教室里写作业。",
]


def parses():
    base = ucg_lang.load(bundled_kbase())
    return [base.parse(s, all=True, chart=True, features=True).to_json() for s in SENTENCES]


def test_shortcuts_give_the_trees_and_features_of_the_general_steps(monkeypatch):
    short = parses()
    assert {parse["status"] for parse in short} == {"full", "fragments"}
    monkeypatch.setattr(Compiler, "step", Compiler._general)
    monkeypatch.setattr(Compiler, "_peek", lambda self, constraint: None)
    assert parses() == short


def test_a_rule_run_step_by_step_builds_what_it_does_in_one_go():
    parser = ucg_lang.load(bundled_kbase()).parser()

    def whole(node):
        features = Features(task.program.layout, node).of(node)
        return node.label, node.start, node.end, node.head, node.score, features

    rebuilt = 0
    for sentence in SENTENCES:
        analysis = Analysis(parser.grammar, parser.settings, " ".join(sentence), exhaustive=True)
        task = analysis.task
        for node in (node for node in analysis.nodes if isinstance(node.maker, Rule)):
            rule = task.rules.compiled(node.maker)
            if not rule.ambiguous:
                app = rule.begin(node.children)
                assert all(step(app) for step in [*rule.steps, rule.passes_switches])
                assert whole(rule.finish(app)) == whole(node)
                rebuilt += 1
    assert rebuilt > 100
