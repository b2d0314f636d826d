import pytest

from spectralgap.support.home import PACKAGE
from spectralgap.support.imports import used_files

FILES = "helper", "kit/__init__", "kit/a", "kit/b", "kit/deep/__init__", "kit/deep/c", "loose/d"


@pytest.mark.parametrize(
    ("start", "code", "expected"),
    [
        ("mine", "import os, helper as h", "helper"),
        ("mine", "import kit.a", "kit/__init__ kit/a"),
        ("mine", "from kit import (\n a,  # b\n)", "kit/__init__ kit/a"),
        ("mine", "from kit.deep.c import *", "kit/__init__ kit/deep/__init__ kit/deep/c"),
        ("mine", "from loose import d", "loose/d"),
        ("mine", "def f():\n try: pass\n except OSError: x = 1; import helper", "helper"),
        ("mine", "if TYPE_CHECKING: import kit\nelse: import helper", "helper"),
        ("mine", "'import helper'  # import kit", ""),
        ("mine", "import mine, absent", ""),
        ("mine", "import helper (", ""),
        ("kit/a", "from . import b", "kit/__init__ kit/b"),
        ("kit/deep/c", "from ..a import name", "kit/__init__ kit/a"),
    ],
)
def test_each_form_of_import(tmp_path, start, code, expected):
    for name in FILES:
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / f"{name}.py").touch()
    (tmp_path / f"{start}.py").write_text(code)
    found = used_files([tmp_path / f"{start}.py"], lambda name: [tmp_path])
    assert found == {tmp_path / f"{name}.py" for name in (start, *expected.split())}


def test_the_library_is_followed_through_its_tables_of_plug_ins(tmp_path):
    (script := tmp_path / "script.py").write_text("import numpy, spectralgap.removal.strategies")
    found = used_files([script]) - {script}
    assert PACKAGE / "removal/estimate.py" in found
    assert all(PACKAGE in path.parents and "plots" not in path.parts for path in found)
