import os
import subprocess
import sys

import pytest

PROGRAM = """
import numpy as np
from spectralgap.graph.connectivity import eccentricity as kernel
assert kernel(np.array([0, 1, 2], np.uint32), np.array([1, 0], np.uint32))
print(sum(kernel.stats.cache_hits.values()))
"""


def was_cached(folder, before="", **variables):
    environment = {**os.environ, "NUMBA_CACHE_DIR": str(folder), **variables}
    done = subprocess.run(
        [sys.executable, "-c", before + PROGRAM], env=environment, capture_output=True, text=True
    )
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout == "1\n"


@pytest.mark.slow
def test_a_damaged_file_is_compiled_again_and_another_processor_has_its_own(tmp_path):
    assert not was_cached(tmp_path)
    (path,) = tmp_path.glob("kernels/*")
    whole = path.read_bytes()
    for damaged in whole[:500], whole[:2000] + bytes(100) + whole[2100:]:
        path.write_bytes(damaged)
        assert not was_cached(tmp_path)
    assert not was_cached(tmp_path, NUMBA_CPU_NAME="generic")
    assert len(list(tmp_path.glob("kernels/*"))) == 2
    assert was_cached(tmp_path)


@pytest.mark.slow
@pytest.mark.parametrize("fault", ["no folder", "full disk"])
def test_a_cache_that_cannot_be_written_is_done_without(tmp_path, fault):
    (tmp_path / "file").touch()
    if fault == "no folder":
        assert not was_cached(tmp_path / "file")
    else:
        assert not was_cached(
            tmp_path, "import resource as r; r.setrlimit(r.RLIMIT_FSIZE, (99, 99))"
        )
    assert [path.name for path in tmp_path.rglob("*") if path.is_file()] == ["file"]


@pytest.mark.slow
@pytest.mark.parametrize("part", ["caching.NullCache", "compiler.CompileResult._reduce"])
def test_kernels_are_compiled_if_numbas_private_parts_change(tmp_path, part):
    assert not was_cached(tmp_path, f"import numba; numba.njit(lambda: 0)(); del numba.core.{part}")
    assert not list(tmp_path.iterdir())
