import os
import sys
from contextlib import ExitStack
from pathlib import Path

import pytest
from hypothesis import settings

# Tests run two at a time, and BLAS threads that wait for a busy core are very slow.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ.setdefault("MPLBACKEND", "agg")
os.environ["no_proxy"] = "127.0.0.1"
pytest.register_assert_rewrite("reference")
settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--slow", action="store_true", help="also run the tests that are marked slow")


def pytest_collection_modifyitems(config, items):
    if not config.getoption("slow"):
        items[:] = [item for item in items if not item.get_closest_marker("slow")]


def _folder_named_by(variable, contents):
    if not os.environ.get(variable):
        pytest.skip(f"{variable} does not name a folder with {contents}")
    return Path(os.environ[variable]).resolve()


@pytest.fixture
def mirror():
    return _folder_named_by("SPECTRALGAP_MIRROR", "the four real networks")


@pytest.fixture
def field():
    return _folder_named_by("SPECTRALGAP_FIELD", "real grids, roads and brains")


@pytest.fixture
def samples():
    return _folder_named_by("SPECTRALGAP_SAMPLES", "public graph files and their expected.tsv")


@pytest.fixture
def solve_by():
    """Call it with the one method that solvers may use for the rest of the test."""
    from spectralgap.spectrum.solver import only_methods

    with ExitStack() as stack:
        yield lambda method: stack.enter_context(only_methods(method))


@pytest.fixture
def run(monkeypatch, capsys, tmp_path):
    from spectralgap.cli import main

    monkeypatch.chdir(tmp_path)

    def command(*arguments, status=0):
        monkeypatch.setattr(sys, "argv", ["spectralgap", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            main()
        printed = capsys.readouterr()
        assert stop.value.code == status, printed.err
        return printed

    return command
