import gc
import os
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.compiler.base import FILES, MODEL, RULES, WORDS, load, write
from ucg_lang.compiler.kinds import KINDS, FileKind
from ucg_lang.compiler.summary import Summary
from ucg_lang.syntax.findings import Finding
from ucg_lang.workspace import Workspace, cache, document, find_kbase
from ucg_parser.errors import UcgError
from ucg_parser.messages import message

BAD = RULES + "&& {r} np -> !n :: $.色=红"
MANY = "".join(f"$$ 词{i} **{{n}} n $=[{'可数' if i % 50 else '及物'}:是]\n" for i in range(200))


def codes(workspace, *path, **options):
    return [d.code for d in workspace.diagnostics(*path, **options) if d.severity != "hint"]


def test_finding_files(tmp_path):
    root = tmp_path / "语法 库"
    names = [
        "Model/MODEL.TXT",
        "prsrbase.txt",
        "dictn/dictn.txt",
        "cutrbase.txt",
        "lexicons/UsrLex1",
    ]
    for name in [*names, "notes.txt", "dictn/model.txt", "dictn/dictn.tat", "lexicons/x.dat"]:
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).touch()
    (root / "babel.txt").mkdir()
    workspace = Workspace(root)
    assert set(workspace.files) == {root / name for name in names}
    assert workspace.kind_of(root / "DictnRef" / "dictnref.txt") == "dictnref"
    assert workspace.kind_of(tmp_path / "model.txt") is None
    assert {find_kbase(path) for path in (root, root / names[0], root / "a" / "b.stx")} == {root}
    (tmp_path / "model.txt").touch()
    assert find_kbase(tmp_path / "model.txt") is None


def test_missing_and_shadowed_files(tmp_path):
    with pytest.raises(UcgError, match="not a knowledge base"):
        Workspace(tmp_path).diagnostics()
    workspace = load(tmp_path, dictn__dictn="junk")
    assert codes(workspace) == ["file"]
    (tmp_path / "model.txt").unlink()
    assert workspace.refresh()
    assert [d.severity for d in workspace.diagnostics()] == ["error", "warning"]
    with pytest.raises(UcgError, match=r"model\.txt"):
        workspace.grammar()


def test_buffers_lie_over_the_disk(tmp_path):
    workspace = load(tmp_path)
    rules, model = tmp_path / "prsrbase.txt", tmp_path / "model.txt"
    grammar, before = workspace.grammar(), workspace.diagnostics(rules)
    workspace.set_buffer(rules, RULES)
    workspace.set_buffer(tmp_path / "notes.txt", "anything")
    assert workspace.grammar() is grammar and workspace.diagnostics(rules) is before
    workspace.set_buffer(rules, BAD)
    assert codes(workspace) == ["unknown-attribute"]
    workspace.set_buffer(model, MODEL.replace("备注", "色"))
    assert (codes(workspace), len(workspace.grammar().rules)) == ([], 6)
    workspace.set_buffer(tmp_path / "dictnref.txt", "$$ 狼 **{n} n")
    assert "狼" in workspace.grammar().extended
    for path in list(workspace.files):
        workspace.close_buffer(path)
    assert (codes(workspace), len(workspace.files), workspace.text(rules)) == ([], 3, RULES)


def test_an_old_grammar_outlives_an_edit(tmp_path):
    workspace = load(tmp_path)
    grammar = workspace.grammar()
    workspace.set_buffer(tmp_path / "dictn.txt", "$$ 狼 **{a} a")
    assert "睡" not in workspace.grammar().core
    assert grammar.core["睡"].senses[0].label == "v"


def test_refresh_follows_the_disk(tmp_path):
    workspace = load(tmp_path)
    assert (codes(workspace), workspace.refresh()) == ([], False)
    write(tmp_path, prsrbase=RULES.replace("!n", "!x"))  # the same size, in the same instant
    assert (workspace.refresh(), codes(workspace)) == (True, ["unknown-label"])
    write(tmp_path, dictnref="$$")
    assert (workspace.refresh(), codes(workspace)) == (True, ["syntax"])
    (tmp_path / "dictnref.txt").unlink()
    assert (workspace.refresh(), codes(workspace), workspace.refresh()) == (True, [], False)


def test_work_is_resumable_and_hints_wait_for_it(tmp_path):
    workspace = load(tmp_path, dictn=MANY)
    words, model = tmp_path / "dictn.txt", tmp_path / "model.txt"
    assert workspace.diagnostics(model, wait=False) == []
    assert 0 < workspace.work(words, 0) < workspace.work(words, 0) < 1
    workspace.set_buffer(words, "$$ 狼 **{x} x\n" + MANY)
    while workspace.work(words, 0) < 1:
        pass
    assert codes(workspace, words, wait=False) == ["unknown-label", *["inapplicable"] * 4]
    workspace.work(tmp_path / "prsrbase.txt", 10)
    assert workspace.diagnostics(model, wait=False) == workspace.diagnostics(model) != []


@pytest.fixture
def checked(monkeypatch):
    """The blocks that get checked."""
    blocks, check_block = [], document.check_block
    monkeypatch.setattr(document, "_MANY", 10**9)
    monkeypatch.setattr(
        document,
        "check_block",
        lambda block, *rest: blocks.append(block) or check_block(block, *rest),
    )
    return blocks


def test_an_edit_checks_one_block(tmp_path, checked):
    workspace = load(tmp_path, dictn=MANY)
    workspace.diagnostics()
    checked.clear()
    workspace.set_buffer(tmp_path / "dictn.txt", MANY.replace("词70 ", "词七十\n"))
    workspace.set_buffer(tmp_path / "model.txt", "/* only a comment */" + MODEL)
    assert [d.location.line for d in workspace.diagnostics(tmp_path / "dictn.txt")] == [
        1,
        51,
        102,
        152,
    ]
    assert checked == ["$$ 词七十\n**{n} n $=[可数:是]\n"]


def test_edits_leave_nothing_behind(tmp_path):
    workspace = load(tmp_path, dictn=MANY)

    def objects_after(numbers):
        for n in numbers:
            workspace.set_buffer(tmp_path / "dictn.txt", f"$$ 新{n} **{{n}} n $=[x{n}:y]\n{MANY}")
            workspace.set_buffer(tmp_path / "prsrbase.txt", f"{RULES}&& {{r{n}}} np -> !np")
            assert workspace.diagnostics() and workspace.grammar()
        gc.collect()
        return len(gc.get_objects())

    settled = objects_after(range(20))
    assert objects_after(range(20, 220)) - settled < 100


def test_records_and_entries(tmp_path):
    workspace = load(tmp_path, dictnref="$$ 猫 **{a} a")
    path = tmp_path / "dictn.txt"
    assert [(r.kind, r.word) for r in workspace.records(path)][1:3] == [
        ("sense", "猫"),
        ("entry", "睡"),
    ]
    assert workspace.record_at(path, WORDS.index("**")).kind == "sense"
    assert workspace.record_at(path, len(WORDS)).head[0] == "v"
    assert [(p.name, r.start) for p, r in workspace.entries("猫")] == [
        ("dictn.txt", 0),
        ("dictnref.txt", 0),
    ]
    assert workspace.words(path) == ["猫", "睡"]
    assert [rule.title for _, rule in workspace.rules(tmp_path / "prsrbase.txt")][:2] == [
        "np0",
        "vp0",
    ]


def test_a_new_kind_of_file_plugs_in(tmp_path, monkeypatch):
    def check(text, model):
        found = Finding((0, len(text)), "unknown-label", message("checks.declare_it"))
        return Summary(findings=() if text in model.source.labels else (found,))

    monkeypatch.setitem(KINDS, "labels", FileKind("labels", check=check, parsed=False))
    workspace = load(tmp_path, labels="x")
    assert codes(workspace) == ["unknown-label"]
    workspace.set_buffer(tmp_path / "labels.txt", "np")
    assert codes(workspace) == []


class TestCache:
    @pytest.fixture(autouse=True)
    def base(self, tmp_path, monkeypatch):
        self.folder, self.root = tmp_path / "cache", tmp_path / "base"
        monkeypatch.setenv("UCG_CACHE_DIR", str(self.folder))
        self.cold = self.result(load(self.root, prsrbase=BAD, dictn=MANY))

    def result(self, workspace=None):
        workspace = workspace or Workspace(self.root)
        grammar = workspace.grammar()
        rules = [(rule.production, rule.location, repr(rule.constraints)) for rule in grammar.rules]
        return workspace.diagnostics(), workspace.notices(), rules, list(grammar.core)

    def test_nothing_is_checked_twice(self, checked):
        assert (self.result(), checked) == (self.cold, [])
        assert sorted(os.listdir(self.root)) == sorted(f"{name}.txt" for name in FILES)

    def test_only_what_changed_is_checked(self, checked):
        write(self.root, prsrbase=BAD, dictn="$$ 狼 **{x} x\n" + MANY)
        assert codes(Workspace(self.root)).count("unknown-label") == len(checked) == 1

    def test_a_new_model_makes_it_stale(self):
        write(self.root, model=MODEL.replace("备注", "色"), prsrbase=BAD, dictn=MANY)
        assert "unknown-attribute" not in codes(Workspace(self.root))

    def test_a_new_program_makes_it_stale(self, checked, monkeypatch):
        monkeypatch.setattr(cache, "_program", lambda: "another")
        assert self.result() == self.cold and checked

    @pytest.mark.parametrize(
        "damage",
        [
            lambda data: b"",
            lambda data: data[:-9],
            lambda data: data.replace(b"1", b"2"),
            bytes.upper,
        ],
    )
    def test_damage_is_noticed(self, damage):
        for path in self.folder.iterdir():
            path.write_bytes(damage(path.read_bytes()))
        assert self.result() == self.cold

    @pytest.mark.parametrize(
        "body", [b"[]", b"{", b"[" * 100_000, b'[0,0,0,0,0,0,0,"{\\"eval\\":[1]}"]'], ids=range(4)
    )
    def test_a_sealed_file_of_another_shape_is_ignored(self, body):
        cache.write(str(self.root / "dictn.txt"), Workspace(self.root).model().fingerprint, body)
        assert self.result() == self.cold

    def test_a_folder_that_cannot_be_made(self, monkeypatch):
        monkeypatch.setenv("UCG_CACHE_DIR", str(self.root / "model.txt" / "cache"))
        assert self.result() == self.cold

    def test_a_full_disk_leaves_no_file(self, monkeypatch):
        def full(*arguments):
            raise OSError(28, "No space left on device")

        for path in self.folder.iterdir():
            path.unlink()
        monkeypatch.setattr(os, "replace", full)
        assert (self.result(), os.listdir(self.folder)) == (self.cold, [])

    def test_it_does_not_grow_for_ever(self, monkeypatch):
        monkeypatch.setattr(cache, "MAX_FILES", 8)
        (self.folder / "mine.txt").touch()
        for number in range(30):
            cache.write(str(number), "", b"x")
        assert len(os.listdir(self.folder)) <= 9 and (self.folder / "mine.txt").exists()

    def test_writers_and_readers_can_share_it(self):
        bodies = [bytes([number]) * 200_000 for number in range(4)]

        def use(body):
            return {cache.write("shared", "", body) and cache.read("shared") for _ in range(20)}

        with ThreadPoolExecutor(len(bodies)) as pool:
            seen = set().union(*pool.map(use, bodies))
        assert seen & set(bodies) and seen <= {*bodies, False, None}
        assert not list(self.folder.glob(".*"))
