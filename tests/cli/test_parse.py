from xml.etree import ElementTree

import pytest

from tests.cli.workbench import AMBIGUOUS, BAD, GOOD, GOOD_TREE, RULES, edit, read, write


def test_json_has_one_object_for_each_sentence_in_order(ucg):
    done = ucg("parse", GOOD, BAD, "我/r 休息/v", "-f", "json")
    good, bad, tagged = done.objects
    assert (done.status, done.err) == (0, "")
    assert (good["sentence"], good["status"], good["limit"]) == (GOOD, "full", None)
    assert good["words"] == ["我", "吃", "米饭", "。"]
    assert good.keys() == {"sentence", "words", "status", "limit", "readings", "trees", "notices"}
    assert (bad["status"], bad["trees"][0]["root"]["label"]) == ("fragments", "fragments")
    assert tagged["trees"][0]["text"] == "dj{clause}(np{pronoun}(!r{r}<我>) !vp{verb}(!v{v}<休息>))"


@pytest.mark.parametrize(
    ("form", "shown"),
    [
        ("tree", "!n 米饭"),
        ("brackets", GOOD_TREE),
        ("indented", "======np -0.00097704{pronoun}"),
        ("text", "np{noun}(!n{n}<米饭>)"),
    ],
)
def test_formats(ucg, form, shown):
    assert shown in ucg("parse", GOOD, "-f", form).out


def test_several_pictures_make_one_svg_document(ucg):
    document = ElementTree.fromstring(ucg("parse", AMBIGUOUS, "<script>", "-a", "-f", "svg").out)
    tops = [float(picture.get("y")) for picture in document]
    assert len(tops) == 3
    assert tops == sorted(set(tops))
    assert "<script>" in "".join(document.itertext())


def test_readings_show_only_where_they_differ(ucg):
    assert "The best of 2 readings" in ucg("parse", AMBIGUOUS).out
    differences = ucg("parse", AMBIGUOUS, "--all").out.partition("Where the readings differ")[2]
    assert "0-3  np{de}  我的朋友" in differences
    assert "2-5  np{de}  朋友的朋友" in differences
    assert "clause" not in differences
    assert len(ucg("parse", AMBIGUOUS, "--max-trees", 1, "-f", "json").json["trees"]) == 1


def test_exhaustive_chart(ucg):
    parse = ucg("parse", "我 休息", "--exhaustive", "--chart", "-f", "json").json
    phrases = [[0, 1, "np", "pronoun"], [0, 2, "dj", "clause"], [1, 2, "vp", "verb"]]
    assert sorted(parse["phrases"]) == phrases
    assert "0-3  dj{clause}" in ucg("parse", "我 休息", "--chart").out


def test_features_net_and_query(ucg):
    tree = ucg("parse", "我吃米饭", "--net", "-q", "主语.yx", "-f", "json").json["trees"][0]
    assert tree["query"] == {"主语.yx": "我"}
    assert "客体" in {edge["attribute"] for edge in tree["net"]["edges"]}
    assert "features" not in tree["root"]
    shown = ucg("parse", "我吃米饭", "--net", "--features", "-q", "主语.yx").out
    assert all(part in shown for part in ("-客体->", "语义类:食物", "主语.yx = 我"))


def test_trace_is_filtered_by_rule_and_by_span(ucg):
    def nodes(*filters):
        trace = ucg("parse", GOOD, *filters, "-f", "json").json["trace"]
        return {(event["rule"], event["text"]) for event in trace if event["event"] == "node"}

    assert {("r", "我"), ("stop", GOOD)} <= nodes("--trace")
    assert nodes("--trace-rule", "object") == {("object", "吃米饭")}
    assert ("object", "吃米饭") in nodes("--trace-span", "1-3")
    assert ("r", "我") not in nodes("--trace-span", "1-3")


def test_trace_goes_to_its_file_and_not_to_the_results(ucg, root):
    done = ucg("parse", GOOD, BAD, "--trace-file", "trace.txt", "-b", "clause", "-f", "json")
    assert all("trace" not in parse for parse in done.objects)
    first, second = read(root / "trace.txt").split(f"==== {BAD}")
    assert all(part in first for part in ("[rules]", "vp{object} 吃米饭", "语义类:食物"))
    assert "%np.语义类=人类" in second


def test_a_breakpoint_names_the_constraint_the_values_and_their_sources(ucg):
    shown = ucg("parse", BAD, "--break", "clause 0-1 1-2").out
    assert all(
        part in shown for part in ("%np.语义类=人类", "prsrbase.txt:8:", "食物", "dictn.txt:6")
    )
    assert "No constraint failed" in ucg("parse", GOOD, "--break", "clause").out


def test_breakpoints_are_kept_in_spy_txt(ucg, root):
    write(root / "spy.txt", "// 断点\r\nobject\r\n".encode("gbk"))
    assert ucg("break", "clause", "0-1", "1-2").out == "object\nclause 0-1 1-2\n"
    assert ucg("parse", BAD, "-f", "json").json["failures"][0]["rule"] == "clause"
    assert "failures" not in ucg("parse", BAD, "--no-spy", "-f", "json").json
    assert ucg("break", "--remove", "object").status == 0
    assert (root / "spy.txt").read_bytes() == "// 断点\r\nclause 0-1 1-2\r\n".encode("gbk")
    assert ucg("break", "--clear").out == ""


@pytest.mark.parametrize("kept", ["gone", "clause 3"])
def test_a_stale_breakpoint_does_not_stop_a_parse(ucg, root, kept):
    write(root / "spy.txt", kept)
    done = ucg("parse", GOOD, "-f", "brackets")
    assert (done.status, done.out) == (0, GOOD_TREE + "\n")
    assert "spy.txt" in done.err


def test_a_broken_rule_is_left_out_with_a_notice(ucg, root):
    edit(root / "prsrbase.txt", "np u<的> !np", "np u<的> !nq")
    done = ucg("parse", GOOD, GOOD, "-f", "json")
    assert done.status == 1
    assert [parse["status"] for parse in done.objects] == ["full", "full"]
    assert done.err.splitlines() == [f"note: {done.objects[0]['notices'][0]}"]


def test_one_bad_sentence_does_not_stop_the_rest(ucg):
    done = ucg("parse", "-i", "-", "-f", "json", stdin=f"{'我' * 501}\n{GOOD}\n".encode())
    assert done.status == 2
    assert "500" in done.objects[0]["error"]
    assert done.objects[1]["status"] == "full"
    assert "<stdin>:1" in done.err


def test_output_is_written_to_a_file_but_never_over_an_input(ucg, root):
    assert ucg("parse", GOOD, "-f", "brackets", "-o", "out.txt").out == ""
    assert read(root / "out.txt") == GOOD_TREE + "\n"
    assert ucg("parse", GOOD, "-o", "prsrbase.txt").status == 2
    assert ucg("parse", "-i", "out.txt", "--trace-file", "out.txt").status == 2
    assert (read(root / "prsrbase.txt"), read(root / "out.txt")) == (RULES, GOOD_TREE + "\n")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--break", "claws"], "Did you mean `clause`?"),
        (["--break", "clause 0-1"], "2, not 1"),
        (["--break", "clause 0-1 2-3"], "must start where"),
        (["--trace-rule", "nothing-like-it"], "No rule has the title"),
        (["--trace-span", "3-1"], "is not a span"),
        (["--query", "主词"], "主词"),
        (["--strategy", "earley"], "'chart', 'glr', 'thorough', 'simple'"),
        (["--input", "absent.txt"], "absent.txt: no such file"),
        (["--input", "."], "ucg batch"),
        (["--kbase", "absent"], "absent does not exist"),
        (["--kbase", ".."], "is not a knowledge base"),
        (["--output", "absent/out.txt"], "Cannot write"),
    ],
)
def test_wrong_usage_is_named_once(ucg, arguments, cause):
    done = ucg("parse", GOOD, GOOD, *arguments)
    assert (done.status, done.out, done.err.count("error:")) == (2, "", 1)
    assert cause in done.err
