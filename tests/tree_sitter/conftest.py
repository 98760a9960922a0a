import importlib
import shlex
import shutil
import subprocess
import sysconfig
from pathlib import Path

import pytest

from tests.tree_sitter.corpus import GRAMMAR


@pytest.fixture(scope="session")
def binding(tmp_path_factory):
    """The package `tree_sitter_ucg`, built from the committed sources with only a C compiler."""
    pytest.importorskip("tree_sitter", reason="tree-sitter is not installed; the dev extra has it")
    linker = shlex.split(sysconfig.get_config_var("LDSHARED") or "cc")
    headers = Path(sysconfig.get_path("include"))
    if not shutil.which(linker[0]) or not (headers / "Python.h").is_file():
        pytest.skip("building the binding needs a C compiler and Python's headers")
    site = tmp_path_factory.mktemp("site")
    package = shutil.copytree(GRAMMAR / "bindings" / "python", site, dirs_exist_ok=True)
    package /= "tree_sitter_ucg"
    shutil.copytree(GRAMMAR / "queries", package / "queries")
    sources = [package / "binding.c", *(GRAMMAR / "src").glob("*.c")]
    library = package / f"_binding{sysconfig.get_config_var('EXT_SUFFIX')}"
    includes = [f"-I{headers}", f"-I{GRAMMAR / 'src'}"]
    subprocess.run([*linker, "-fPIC", *includes, *sources, "-o", library], check=True)
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(site)
        return importlib.import_module("tree_sitter_ucg")


@pytest.fixture(scope="session")
def parser(binding):
    from tree_sitter import Language, Parser

    return Parser(Language(binding.language()))
