import pytest

import ucg_lang
from tests.cli.workbench import AMBIGUOUS, BAD, GOOD, edit


def test_the_api_gives_what_the_commands_print(ucg, root):
    kbase = ucg_lang.load(root / "dictn.txt")
    parse = kbase.parse(AMBIGUOUS, all=True, net=True, query="主语")
    assert (
        parse.to_json() == ucg("parse", AMBIGUOUS, "-a", "--net", "-q", "主语", "-f", "json").json
    )
    assert kbase.explain(BAD).to_json() == ucg("explain", BAD, "-f", "json").json
    assert [found.to_json() for found in kbase.check()] == ucg("check", "-f", "json").json


def test_refresh_sees_an_edit(root):
    kbase = ucg_lang.load()
    assert kbase.parse(BAD).status == "fragments"
    edit(root / "prsrbase.txt", "%np.语义类=人类, ", "")
    kbase.refresh()
    assert kbase.parse(BAD).status == "full"


def test_a_parse_can_be_cancelled(root):
    with pytest.raises(ucg_lang.Cancelled):
        ucg_lang.load().parse("我的" * 30 + "我", cancelled=lambda: True)


@pytest.mark.parametrize(
    "options", [{"strategy": "lr"}, {"breakpoints": ["absent"]}, {"query": "x"}, {"max_trees": 0}]
)
def test_a_bad_option_is_a_ucg_error(root, options):
    with pytest.raises(ucg_lang.UcgError):
        ucg_lang.load().parse(GOOD, **options)
