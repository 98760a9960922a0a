import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

NANGE = Path(__file__).resolve().parents[2] / "shared" / "data" / "nange"

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=[*HealthCheck]
)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def private_cache(tmp_path_factory):
    """Keep the tests, and the processes that they start, out of the user's cache."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("UCG_CACHE_DIR", os.fspath(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(scope="session")
def nange():
    """The folder of the NanGe data, which its licence keeps out of this repository."""
    if not NANGE.is_dir():
        pytest.skip("the NanGe data is not in ../shared/data/nange")
    return NANGE
