"""One path for every spelling of a file's URI, and the editor's own spelling on the way back."""

from __future__ import annotations

import os
from pathlib import Path

from pygls.uris import from_fs_path, to_fs_path


class Uris:
    def __init__(self) -> None:
        # An editor that came through a symbolic link takes the real path for another file.
        self._links: dict[Path, Path] = {}
        self._open: dict[Path, str] = {}
        self._unopened: dict[Path, str] = {}

    def prefer(self, path: Path, uri: str | None) -> None:
        """Note how the editor spells a file while it is open."""
        self._open.pop(path, None)
        if uri:
            self._open[path] = uri

    def path(self, uri: str) -> Path | None:
        """None unless this is a file's URI."""
        try:
            name = to_fs_path(uri.replace("file://localhost/", "file:///", 1))
            if not name:
                return None
            spelled = Path(os.path.abspath(name))
            # Not the file itself: a link to a shared dictionary belongs to the base that holds it.
            folder = spelled if os.path.isdir(spelled) else spelled.parent
            real = Path(os.path.realpath(folder))
        except ValueError:
            return None
        path = real / spelled.relative_to(folder)
        while real != folder:
            self._links[real] = folder
            self._unopened.clear()
            real, folder = real.parent, folder.parent
            if Path(os.path.realpath(folder)) != real:
                break
        return path

    def uri(self, path: Path) -> str:
        if path in self._open:
            return self._open[path]
        if path not in self._unopened:
            real = next((folder for folder in path.parents if folder in self._links), None)
            spelled = self._links[real] / path.relative_to(real) if real else path
            self._unopened[path] = str(from_fs_path(str(spelled)))
        return self._unopened[path]
