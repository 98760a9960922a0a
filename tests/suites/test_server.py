import pytest

from tests.cli.workbench import BAD, GOOD, write
from tests.server.editor import Editor, wait_until


@pytest.fixture
def editor(root):
    write(root / "a.ucgtest", f"{GOOD}\n*{BAD}\n我休息\n".encode("gbk"))
    editor = Editor().initialize(root)
    yield editor
    assert editor.quit() == ""


def test_a_suite_is_checked_as_it_is_typed_and_against_the_model(editor, root):
    suite, model = root / "a.ucgtest", root / "model.txt"
    editor.open(suite)
    assert editor.mistakes(suite) == []
    editor.replace(suite, "我休息", "😀我休息\n  contains [xp: 😀我]")
    assert editor.mistakes(suite) == [("unknown-label", "xp")]
    editor.open(model)
    editor.replace(model, "dj, zj", "dj, zj, xp")
    wait_until(lambda: editor.errors(suite) == [])


def test_tests_are_listed_and_run_from_unsaved_buffers(editor, root):
    suite, rules = root / "a.ucgtest", root / "prsrbase.txt"
    (listed,) = editor.command("ucg.listTests", rules)
    assert [(t["kind"], t["source"]["line"]) for t in listed["tests"]] == [
        ("good", 1),
        ("bad", 2),
        ("good", 3),
    ]
    editor.open(suite)
    editor.replace(suite, GOOD, f"朋友休息\n{GOOD}")
    editor.open(rules)
    editor.replace(rules, "及物=是", "及物=否")
    results = editor.command("ucg.runTests", rules)["results"]
    assert [result["passed"] for result in results] == [True, False, True, True]
    (result,) = editor.command("ucg.runTests", suite, ids=[listed["tests"][0]["id"]])["results"]
    assert (result["sentence"], result["source"]["line"]) == (GOOD, 2)
    assert result["explanation"]["failures"][0]["constraint"] == "%vp.及物=否"


def test_a_rule_s_lens_lists_the_tests_that_use_it(editor, root):
    rules = root / "prsrbase.txt"

    def lenses():
        commands = [lens["command"] for lens in editor.ask("codeLens", rules)]
        return {c["arguments"][0]["rule"]: c for c in commands if c["command"] == "ucg.showTests"}

    editor.open(rules)
    found = wait_until(lenses)
    assert [found[title]["title"] for title in ("de", "object")] == ["no test", f"1 test: {GOOD}"]
    argument = found["clause"]["arguments"][0]
    assert [test["sentence"] for test in argument["tests"]] == [GOOD, "我休息"]
    editor.command("ucg.showTests", **argument)
    assert "我休息" in str(editor.all_heard("window/showMessage"))
    editor.replace(rules, "及物=是", "及物=否")
    wait_until(lambda: lenses()["object"]["title"] == "no test")


def test_an_unopened_suite_is_checked_and_its_mistakes_have_fixes(editor, root):
    suite = write(root / "more" / "b.ucgtest", "我休息\n  contians [我]\n")
    wait_until(lambda: editor.errors(suite) == ["syntax"])
    editor.open(suite)
    (mistake,) = editor.diagnostics(suite)
    context = {"diagnostics": [mistake], "only": ["quickfix"]}
    fix = editor.ask("codeAction", suite, range=mistake["range"], context=context)[0]
    assert "'newText': 'contains'" in str(fix["edit"])
    editor.close(suite)
    suite.unlink()
    wait_until(lambda: editor.errors(suite) == [])
