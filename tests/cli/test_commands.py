import re
import tomllib
from pathlib import Path

import pytest

from tests.cli.workbench import AMBIGUOUS, BAD, GOOD, edit, read, write
from ucg_lang.cli import COMMANDS
from ucg_lang.report.style import width
from ucg_lang.workspace import bundled_kbase
from ucg_lang.workspace.settings import load_settings


def test_check_puts_a_caret_under_the_token(ucg, root):
    assert ucg("check").status == 0
    edit(root / "prsrbase.txt", "$.主语=%np", "$.主词=%np")
    done = ucg("check", "--severity", "error")
    heading, line, carets, _ = done.out.splitlines()
    assert done.status == 1
    assert heading.startswith("prsrbase.txt:8:43: error[unknown-attribute]: ")
    assert carets.index("^") == width(line[: line.index("主词")])
    assert carets.count("^") == 4
    assert "Errors: 1" in done.err
    (found,) = ucg("check", root, "--severity", "error", "-f", "json").json
    assert (Path(found["file"]), found["column"], found["endColumn"]) == (
        root / "prsrbase.txt",
        43,
        45,
    )


def test_only_strict_fails_on_a_warning(ucg, root):
    edit(root / "prsrbase.txt", "语义类=人类", "语义类=人类|人类")
    assert (ucg("check").status, ucg("check", "--strict").status) == (0, 1)


def test_explain(ucg):
    failure = ucg("explain", BAD, "-f", "json").json["failures"][0]
    assert [failure[key] for key in ("rule", "start", "end", "line")] == ["clause", 0, 2, 8]
    assert failure["constraint"] == "%np.语义类=人类"
    shown = ucg("explain", BAD, "--rule", "clause", "--spans", "0-1,1-2").out
    assert "1. {clause} dj -> np !vp  0-2  [np: 米饭] [vp: 休息]" in shown
    assert "0 米饭 1 休息 2 。 3" in shown


def test_explain_shows_what_outranked_the_expected_tree(ucg):
    answers = [ucg("explain", AMBIGUOUS, "-e", e).out for e in ("[我的朋友]", "[朋友的朋友]")]
    assert sorted("Only in the tree that you expect (rank 2" in a for a in answers) == [False, True]


def test_segment(ucg):
    assert ucg("segment", GOOD).out == "我/r 吃/v 米饭/n 。/w\n"
    assert ucg("segment", "-f", "json", stdin="休息".encode()).json["words"] == [
        {"word": "休息", "label": "v"}
    ]


@pytest.mark.parametrize(
    ("attribute", "a", "b", "result"),
    [
        ("语义类", "事物", "人类", "人类"),
        ("ccat", "n|r", "~n", "r"),
        ("语义类", "~事物", "人类", None),
        ("主语", "[语义类:人类]", "[语义类:食物]", None),
    ],
)
def test_unify(ucg, attribute, a, b, result):
    assert ucg("unify", attribute, a, b, "-f", "json").json == {"result": result}
    assert ucg("unify", attribute, a, b).out == f"{result or 'Unification fails.'}\n"


def test_unify_merges_structures_and_names_a_mistake(ucg):
    merged = ucg("unify", "主语", "[语义类:人类]", "[汉语词类:n]").out
    assert re.sub(r"\s", "", merged) == "[语义类:人类,汉语词类:n]"
    assert "Did you mean `语义类`?" in ucg("unify", "语意类", "a", "b").err
    assert ucg("unify", "语义类", "人累", "事物").status == 2


def test_lookup(ucg):
    def found(*arguments):
        matches = ucg("lookup", *arguments, "-f", "json").json
        return [(match["kind"], match["name"], match["source"]["line"]) for match in matches]

    assert ucg("lookup", "米饭").out == "dictn.txt:5:1\n$$ 米饭\n  ** {n} n $=[语义类:食物]\n\n"
    assert found("--rule", "{object}") == [("rule", "object", 4)]
    assert "Possession" not in ucg("lookup", "--rule", "object").out
    assert sorted(found("--text", "及物")) == [
        ("model", "", 8),
        ("model", "", 9),
        ("rule", "object", 4),
        ("sense", "休息", 12),
    ]
    assert found("面条") == found("--rule", "obj") == []
    assert ucg("lookup").status == ucg("lookup", "我", "--rule", "de").status == 2


def test_compile_fills_the_cache_and_nothing_else(ucg, root, tmp_path, monkeypatch):
    monkeypatch.setenv("UCG_CACHE_DIR", str(tmp_path / "cache"))
    counts = ucg("compile", "-f", "json").json
    assert [counts[key] for key in ("rules", "words", "errors")] == [7, 6, 0]
    assert any(path.is_file() for path in (tmp_path / "cache").rglob("*"))
    assert len(list(root.iterdir())) == 3


def test_init_gives_a_working_base_and_overwrites_nothing(ucg, root, tmp_path):
    new = tmp_path / "新 语法"
    assert ucg("init", new).status == 0
    assert ucg("parse", "我喜欢吃苹果。", "-k", new, "-f", "json").json["status"] == "full"
    defaults = load_settings(bundled_kbase(), {"locale": "en"})
    write(new / "ucg.toml", re.sub(r"(?m)^# (?=\w+ =)", "", read(new / "ucg.toml")))
    assert load_settings(new) == defaults

    assert "already" in ucg("init").err
    kept = write(tmp_path / "other" / "ucg.toml", "mine")
    assert ucg("init", kept.parent).status == 2
    assert (list(kept.parent.iterdir()), read(kept)) == ([kept], "mine")


def test_outside_any_base_the_bundled_one_is_used_and_left_alone(ucg, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert ucg("parse", "我喜欢吃苹果。", "-f", "json").json["status"] == "full"
    assert "ucg init" in ucg("break", "--clear").err


@pytest.mark.parametrize("name", ["", *COMMANDS])
@pytest.mark.parametrize("locale", ["en", "zh"])
def test_help_is_worded_in_both_languages(ucg, name, locale):
    done = ucg("--locale", locale, *name.split(), "--help")
    assert done.status == 0
    assert done.out.startswith("Usage" if locale == "en" else "用法")
    assert not re.search(r"\bhelp[._]\w", done.out)


def test_usage_errors_follow_the_locale(ucg):
    assert "try parse" in ucg("prase").err
    assert "缺少" in ucg("explain", "--locale", "zh-CN").err


def test_version_is_the_package_s(ucg):
    project = tomllib.loads(read(Path(__file__).parents[2] / "pyproject.toml"))["project"]
    assert ucg("--version").out == f"ucg {project['version']}\n"


@pytest.mark.parametrize(
    "arguments", [["check"], ["compile"], ["parse", GOOD], ["explain", GOOD], ["segment", GOOD]]
)
def test_an_unusable_model_is_an_error_of_the_base(ucg, root, arguments):
    write(root / "model.txt", "SynModel (")
    done = ucg(*arguments)
    assert done.status == 1
    assert "model.txt:1" in done.out + done.err


def test_listed_actions_cannot_steer_the_terminal(ucg, root):
    write(root / "prsrbase.txt", '&& {"a\x1b[2J"} np -> !n')
    assert "{a?[2J}" in ucg("actions").out
