"""The decorator that compiles a kernel and caches it safely."""

import hashlib
import os
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import numba
import platformdirs

# Lets sums vectorize. Infinities and NaNs keep their meaning.
_FLOAT_FREEDOMS = {"reassoc", "contract", "nsz"}


@cache
def _cache_folder() -> str | None:
    """A folder named after all kernels' source: numba alone misses edits to a callee's file."""
    sources = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
    base = os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("spectralgap")
    folder = Path(base) / f"kernels-{hashlib.sha256(sources).hexdigest()[:16]}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return None
    return str(folder)


def kernel(function: Callable[..., Any]) -> Callable[..., Any]:
    folder = _cache_folder()
    settings: Any = numba.config
    users_folder, settings.CACHE_DIR = settings.CACHE_DIR, folder
    try:
        options: dict[str, Any] = {"error_model": "numpy", "fastmath": _FLOAT_FREEDOMS}
        return numba.njit(cache=folder is not None, **options)(function)
    finally:
        settings.CACHE_DIR = users_folder


inlined: Any = numba.njit(inline="always")
"""For a helper of an inner loop, where a call would pay for counting references to its arrays."""
