import ucg_lang
from ucg_lang.workspace.folders import bundled_kbase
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
