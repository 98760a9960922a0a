import json

from tests.cli.workbench import AMBIGUOUS, BAD, GOOD, GOOD_TREE, read, write


def names(folder):
    return sorted(p.relative_to(folder).as_posix() for p in folder.rglob("*") if p.is_file())


def test_a_folder_gives_a_prs_file_for_each_file_of_sentences(ucg, root):
    write(root / "a.stx", f"{GOOD}{BAD}".encode("gbk"))
    for name in ("b.TXT", "c.txt", "c.stx", "trace.txt", "notes.md", "sub/d.txt"):
        write(root / name, GOOD)
    write(root / "empty.txt", "")
    done = ucg("batch", ".", "-f", "brackets", "--progress")
    assert (done.status, done.out) == (0, "")
    assert "a.prs. Whole trees: 1, fragments: 1, errors: 0." in done.err
    assert "5/5" in done.err
    written = [name for name in names(root) if name.endswith(".prs")]
    assert written == ["a.prs", "b.prs", "c.stx.prs", "c.txt.prs", "empty.prs"]
    assert (read(root / "b.prs"), read(root / "empty.prs")) == (f"{GOOD}\n{GOOD_TREE}\n\n", "")


def test_subfolders_are_mirrored_in_the_output_folder(ucg, tmp_path):
    for name in ("a.txt", "sub/a.txt"):
        write(tmp_path / "in" / name, GOOD)
    assert ucg("batch", tmp_path / "in", "-R", "-o", tmp_path / "out").status == 0
    assert names(tmp_path / "out") == ["a.prs", "sub/a.prs"]
    assert "===dj -1.38923{clause}" in read(tmp_path / "out" / "a.prs")


def test_no_output_replaces_another_or_an_input(ucg, root):
    both = [write(root / folder / "a.txt", GOOD) for folder in "xy"]
    assert "Two files would both be" in ucg("batch", *both, "-o", "out").err
    assert ucg("batch", write(root / "odd.prs", GOOD)).status == 0
    assert read(root / "odd.prs") == GOOD
    assert (root / "odd.prs.prs").exists()


def test_a_bad_sentence_or_file_does_not_stop_the_rest(ucg, root):
    write(root / "in" / "a.txt", "我們今天在學校吃飯。".encode("big5"))
    write(root / "in" / "b.txt", f"{'我' * 501}\n{GOOD}")
    done = ucg("batch", "in", "-f", "json")
    assert done.status == 2
    assert "Big5" in done.err
    assert "b.txt:1: The sentence has more than" in done.err
    assert names(root / "in") == ["a.txt", "b.prs", "b.txt"]
    assert json.loads(read(root / "in" / "b.prs").splitlines()[1])["status"] == "full"


def test_several_processes_give_what_one_gives(ucg, root):
    path = write(root / "in.txt", "\n".join([GOOD, "我" * 501, AMBIGUOUS, BAD] * 10))
    arguments = ["parse", "-i", path, "-a", "-f", "json", "--same-rule", "0.5", "--locale", "zh"]
    assert ucg(*arguments, "--jobs", 2) == ucg(*arguments)


def test_a_prs_file_says_where_a_limit_was_reached(ucg, root):
    ucg("batch", write(root / "a.txt", "我的" * 12 + "朋友"), "--node-number", 1)
    assert "The node limit was reached" in read(root / "a.prs")
