"""Every feature on the NanGe base, whose files are GBK with CRLF."""

import json
import random
import shutil
from contextlib import suppress
from itertools import pairwise

import pytest

from ucg_lang.cli import run
from ucg_lang.ide import call_hierarchy
from ucg_lang.ide.completion import complete
from ucg_lang.ide.definition import definition
from ucg_lang.ide.folding import folds
from ucg_lang.ide.formatting import apply
from ucg_lang.ide.highlights import highlights
from ucg_lang.ide.hover import hover
from ucg_lang.ide.names import names_in
from ucg_lang.ide.rename import prepare_rename, rename
from ucg_lang.ide.runnables import examples
from ucg_lang.ide.search import uses
from ucg_lang.ide.semantic_tokens import semantic_tokens
from ucg_lang.ide.signatures import signature_help
from ucg_lang.ide.symbols import document_symbols, workspace_symbols
from ucg_lang.workspace import Workspace
from ucg_parser.errors import UcgError
from ucg_parser.parser import Parser


@pytest.fixture
def workspace(nange):
    return Workspace(nange / "kbase")


def assert_same_charts(workspace, nange, step):
    parser = Parser(workspace.grammar())
    for line in (nange / "charts.jsonl").read_text(encoding="utf-8").splitlines()[::step]:
        expected = json.loads(line)
        found = parser.parse(expected["sentence"], exhaustive=True, chart=True).to_json()
        assert sorted(map(list, found["phrases"])) == sorted(expected["phrases"])
        whole = found["trees"] if found["status"] == "full" else []
        assert {tree["text"] for tree in whole} == set(expected["trees"])


def findings(workspace):
    return [(found.path.name, found.code) for found in workspace.diagnostics()]


def sentences(workspace, path):
    return [(example.rule, example.sentence) for example in examples(workspace, path)]


def test_formatting_keeps_the_charts_and_the_findings(workspace, nange, tmp_path):
    root = shutil.copytree(nange / "kbase", tmp_path / "kbase", copy_function=shutil.copyfile)
    for folder in root.iterdir():
        folder.chmod(0o755)
    assert run(["fmt", "--check", str(root / "model" / "model.TXT")]) == 1
    assert run(["fmt", str(root)]) == 0
    assert run(["fmt", "--check", str(root)]) == 0
    formatted = Workspace(root)
    for old, new in zip(workspace.files, formatted.files, strict=True):
        assert workspace.encoding(old) == formatted.encoding(new)
        assert sentences(formatted, new) == sentences(workspace, old)
    assert findings(formatted) == findings(workspace)
    assert_same_charts(formatted, nange, 12)


def test_renaming_keeps_the_charts_and_the_findings(workspace, nange):
    before, model = findings(workspace), workspace.path_of("model")
    renames = {"语义类": "义类", "sm111=": "sm117", "人类,": "人群", "yx": "词形", "NNUM": "数"}
    for old, new in renames.items():
        edits = rename(workspace, model, workspace.text(model).index(old), new)
        for path in {edit.path for edit in edits}:
            own = [edit for edit in edits if edit.path == path]
            workspace.set_buffer(path, apply(workspace.text(path), own))
    assert findings(workspace) == before
    assert_same_charts(workspace, nange, 30)


def test_reading_a_dictionary_directly_finds_what_compiling_it_does(workspace):
    path = workspace.path_of("dictnref")
    text = workspace.text(path)
    workspace.set_buffer(path, text[-60_000:].partition("\n$$")[2].join(("$$", "")))
    groups = {}
    for record in workspace.records(path):
        for name in names_in(workspace, path, record):
            if name.role in ("attribute", "value", "label") and hasattr(name.meaning, "bit"):
                undeclared = name.role == "value" and not hasattr(name.meaning, "owner")
                groups.setdefault((name.meaning, undeclared and name.text), []).append(name)
    assert len(groups) > 200
    for names in groups.values():
        assert [use.span for use in uses(workspace, names[0], [path])] == [n.span for n in names]


def test_whole_files(workspace):
    rules = workspace.path_of("prsrbase")
    titles = {symbol.name for symbol in document_symbols(workspace, rules)}
    assert titles <= {symbol.name for symbol in workspace_symbols(workspace, "")}
    assert len({example.rule for example in examples(workspace, rules)}) > len(titles) * 0.7
    for path in (rules, workspace.path_of("model")):
        tokens = semantic_tokens(workspace, path)
        assert all(a.span[0] < a.span[1] <= b.span[0] for a, b in pairwise(tokens))
        assert len(folds(workspace, path)) > 50


def test_a_record_cut_off_anywhere_is_served(workspace):
    """Whatever name stood after the cut is among the completions, if it was a declared one."""
    chance, offered = random.Random(1), 0
    for path, kind in workspace.files.items():
        records = list(workspace.records(path))
        for record in chance.choices(records, k=4 if kind == "model" else 25):
            names = names_in(workspace, path, record)
            name = chance.choice(names) if names else None
            cut = name.span[0] - record.start if name else 0
            other = Workspace(workspace.root) if kind == "model" else workspace
            for offset in (cut, chance.randint(0, len(record.text))):
                other.set_buffer(path, record.text[:offset])
                place = other, path, offset
                labels = [each.text for each in complete(*place)]
                for feature in (hover, definition, highlights, signature_help):
                    feature(*place)
                call_hierarchy.prepare(*place)
                with suppress(UcgError):
                    prepare_rename(*place)
                declared = name and name.role in ("attribute", "variable") and name.meaning
                if offset == cut and declared and kind != "model" and name.text[0] != "/":
                    shifts = record.text[cut - 1].isalpha()  # `#C%VP` may name a later node
                    assert shifts or name.text in labels, record.text[:offset]
                    offered += 1
            workspace.close_buffer(path)
    assert offered > 50
