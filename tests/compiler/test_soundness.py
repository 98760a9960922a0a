"""`never-applies` against the parser itself, on random rules."""

import os
import random

from tests.compiler.base import RULES, load
from ucg_parser.parser import Parser

ROUNDS = int(os.environ.get("UCG_FUZZ_ROUNDS", "40"))
WORDS = """
$$ 好 **{a} a **{b} a $=[语义:人] **{c} a $=[语义:兽]{施事:[语义:物]}
$$ 猫 **{a} n **{b} n $=[语义:人, 可数:否] **{c} n $=[语义:事]{施事:None}
"""
VALUES = {"语义": ["物", "人", "兽", "~人"], "构造": ["单词", "定中", "紧定中", "~定中"]}


def constraint(rng, attribute, depth=0):
    def node():
        return rng.choice(["$", "%ap", "%np"]) + rng.choice(["", "", "", ".定语", ".施事"])

    value = rng.choice(VALUES[attribute])
    link = f"{rng.choice(['$', '%np'])}.{rng.choice(['定语', '施事'])}"
    inner = "" if depth else constraint(rng, attribute, 1)
    return rng.choice(
        [
            *(f"{node()}.{attribute}={value}" for _ in range(3)),
            f"{node()}=[{attribute}:{value}]",
            f"{node()}.{attribute}={node()}.{attribute}",
            f"{node()}=={node()} @{rng.choice([attribute, '定语'])}",
            f"{link}={rng.choice(['Yes', 'No', 'None', node()])}",
            f"$!=%np @{attribute}",
            *([f"IF {inner} TRUE", f"IF {inner} FALSE", f"IF {inner} FALSE"] if inner else []),
        ]
    )


def test_no_rule_that_is_said_never_to_apply_does(tmp_path):
    rng = random.Random(0)
    rules = {}
    for number in range(ROUNDS * 15):
        attribute = rng.choice(list(VALUES))
        body = ", ".join(constraint(rng, attribute) for _ in range(rng.randint(2, 5)))
        rules[f"r{number}"] = f"&& {{r{number}}} dj -> ap !np :: {body}\n"
    workspace = load(tmp_path, prsrbase=RULES + "".join(rules.values()), dictn=WORDS)
    accused = {
        workspace.record_at(d.path, d.span[0]).head[0]
        for d in workspace.diagnostics()
        if d.code == "never-applies"
    }
    result = Parser(workspace.grammar()).parse("好 猫", exhaustive=True, chart=True)
    fired = {phrase[3] for phrase in result.to_json()["phrases"]}
    assert len(accused) > len(rules) / 30 and len(fired) > len(rules) / 4
    assert [rules[title] for title in accused & fired] == []
