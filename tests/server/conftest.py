import pytest

from tests.server.bases import make_base
from tests.server.editor import Editor


@pytest.fixture
def base(tmp_path):
    return make_base(tmp_path.resolve() / "语法 库")


@pytest.fixture
def start(monkeypatch):
    """Starts servers, none of which may write to stderr."""
    monkeypatch.setenv("UCG_LOCALE", "en")
    editors = []

    def start(*folders, settings=None, launch=None, **options):
        editors.append(Editor(launch))
        editors[-1].settings = settings
        return editors[-1].initialize(*folders, **options)

    yield start
    assert "".join([editor.quit() for editor in editors]) == ""


@pytest.fixture(scope="module")
def shared(tmp_path_factory):
    """One server and one base for a module's tests, since each start takes a second."""
    base = make_base(tmp_path_factory.mktemp("shared").resolve() / "语法 库")
    editor = Editor().initialize(base.root, locale="en")
    yield editor, base
    assert editor.quit() == ""


@pytest.fixture
def kb(shared):
    return shared[1]


@pytest.fixture
def editor(shared):
    editor = shared[0]
    editor.heard.clear()
    yield editor
    for path in list(editor.buffers):
        editor.close(path)
