import pytest

from tests.ide.snippets import Editor


@pytest.fixture
def edit(tmp_path):
    """Open a small base in which some files are snippets. `‸` marks the cursor."""
    return lambda prsrbase=None, **files: Editor(tmp_path, prsrbase=prsrbase, **files)
