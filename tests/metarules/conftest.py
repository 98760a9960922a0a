import shutil

import pytest

from ucg_lang.workspace import Workspace


@pytest.fixture
def root(tmp_path, request):
    """A copy of the example."""
    return shutil.copytree(request.config.rootpath / "examples" / "metarules", tmp_path / "base")


@pytest.fixture
def edit(root):
    """Put text in the buffer of metarule.txt. `¦` marks the cursor."""
    (root / "prsrbase.txt").write_text("&& {object} vp -> !v n", encoding="utf-8")
    workspace, path = Workspace(root), root / "metarule.txt"

    def edit(text):
        workspace.set_buffer(path, text.replace("¦", ""))
        return workspace, path, text.find("¦")

    return edit
