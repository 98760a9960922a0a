"""Every feature, at any place of a file that has been typed into at random."""

from contextlib import suppress
from itertools import pairwise

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.ide.test_formatting import TIDY
from ucg_lang.ide import call_hierarchy
from ucg_lang.ide.completion import complete
from ucg_lang.ide.definition import definition
from ucg_lang.ide.folding import folds
from ucg_lang.ide.highlights import highlights
from ucg_lang.ide.hover import hover
from ucg_lang.ide.inlay_hints import inlay_hints
from ucg_lang.ide.quick_fixes import quick_fixes
from ucg_lang.ide.references import references
from ucg_lang.ide.rename import rename
from ucg_lang.ide.runnables import examples
from ucg_lang.ide.semantic_tokens import semantic_tokens
from ucg_lang.ide.signatures import signature_help
from ucg_lang.ide.symbols import document_symbols, workspace_symbols
from ucg_lang.syntax.tokens import PUNCTUATION
from ucg_lang.workspace import Workspace
from ucg_parser.errors import UcgError

FILES = TIDY | {"babel": "np{np2}(a{a}<新> !np{np1}(!n{n}<书>))\n", "lexicons/a": "书 n\n"}
TYPED = [*PUNCTUATION, *'"，（𠮷\r\n 1', '""', "/*", "*/", "IF ", " FIND(", "np", "LexVal ", "yx"]


@settings(max_examples=150)
@given(kind=st.sampled_from(sorted(FILES)), random=st.randoms(use_true_random=True))
def test_results_lie_in_their_files(tmp_path_factory, kind, random):
    workspace = Workspace(tmp_path_factory.getbasetemp() / "unsaved")
    for name, text in FILES.items():
        workspace.set_buffer(workspace.root / f"{name}.txt", text)
    path, text = workspace.root / f"{kind}.txt", FILES[kind]
    offset = random.randint(0, len(text))
    typed = "".join(random.choices(TYPED, k=random.randint(0, 4)))
    text = text[:offset] + typed + text[offset + random.choice([0, 0, 3, 30, len(text)]) :]
    workspace.set_buffer(path, text)

    found = [*document_symbols(workspace, path), *workspace_symbols(workspace, typed)]
    found += [*folds(workspace, path), *examples(workspace, path)]
    for cursor in (offset, offset + len(typed), random.randint(0, len(text))):
        place = workspace, path, cursor
        for item in complete(*place):
            assert item.span[1] == cursor
            assert item.filter_text.startswith(text[item.span[0] : cursor])
        for feature in (definition, references, highlights, call_hierarchy.prepare):
            found += feature(*place)
        found += filter(None, [hover(*place)])
        signature_help(*place)
        found += [e for fix in quick_fixes(workspace, path, (cursor, cursor)) for e in fix.edits]
        with suppress(UcgError):
            found += rename(*place, "新名")
    for each in found:
        assert 0 <= each.span[0] <= each.span[1] <= len(workspace.text(getattr(each, "path", path)))
    assert all(a.span[1] <= b.span[0] for a, b in pairwise(semantic_tokens(workspace, path)))
    assert all(hint.offset <= len(text) for hint in inlay_hints(workspace, path, (0, len(text))))
