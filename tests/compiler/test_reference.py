"""The manual says what the compiler does."""

import re
from pathlib import Path

from tests.compiler.base import check, load
from ucg_lang.compiler import read_value
from ucg_lang.compiler.functions import FUNCTIONS
from ucg_lang.syntax.findings import SEVERITIES
from ucg_parser.parser import Parser

DOCS = Path(__file__).parents[2] / "docs"
LANGUAGE = (DOCS / "language.md").read_text(encoding="utf-8")
EXAMPLES = {
    name.replace("/", "__"): text
    for name, text in re.findall(r"```ucg (\S+)\n(.*?)```", LANGUAGE, re.DOTALL)
}


def test_the_examples_make_a_working_base(tmp_path):
    check(tmp_path, **EXAMPLES)
    parser = Parser(load(tmp_path, **EXAMPLES).grammar())
    assert parser.parse("熊猫 吃 了 竹子").status == "full"
    assert parser.parse("熊猫 吃 熊猫").status == "fragments"


def test_the_unifications(tmp_path):
    model = load(tmp_path, **EXAMPLES).grammar().model
    table = LANGUAGE.partition("| One | The other |")[2].partition("\n\n")[0]
    rows = [re.findall("`(.*?)`", row.replace("\\|", "|")) for row in table.splitlines()[2:]]
    assert rows
    for row in rows:
        attribute = "结构" if "单词" in row[0] else "语义类"
        left, right, *result = (read_value(model, attribute, text) for text in row)
        assert left.unify(right) == (result[0] if result else None)


def test_every_code_and_function_is_documented():
    codes = re.findall(
        r"^\| `([\w-]+)`", (DOCS / "diagnostics.md").read_text("utf-8"), re.MULTILINE
    )
    assert sorted(codes) == sorted(SEVERITIES)
    assert all(f"{name}(" in LANGUAGE and f.summary.text("zh") for name, f in FUNCTIONS.items())
