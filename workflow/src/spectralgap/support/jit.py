"""The decorator that compiles a kernel and caches it safely."""

import hashlib
import os
import re
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import numba
import platformdirs

from spectralgap.support.home import PACKAGE

# Lets sums vectorize. Infinities and NaNs keep their meaning.
_FLOAT_FREEDOMS = {"reassoc", "contract", "nsz"}


@cache
def _source_digest(module: str) -> str:
    """Of a module and all that it imports from: numba alone misses edits to a callee's file."""
    path = PACKAGE.joinpath(*module.split(".")[1:]).with_suffix(".py")
    source = path.read_text(encoding="utf-8") if path.is_file() else ""
    callees = re.findall(rf"(?m)^from ({PACKAGE.name}\.[\w.]+) import", source)
    return hashlib.sha256("".join([source, *map(_source_digest, callees)]).encode()).hexdigest()


@cache
def _cache_folder(module: str) -> str | None:
    base = os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("spectralgap")
    folder = Path(base) / f"kernels-{_source_digest(module)[:16]}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return None
    return str(folder)


def kernel(function: Callable[..., Any], **extra: Any) -> Callable[..., Any]:
    folder = _cache_folder(function.__module__)
    settings: Any = numba.config
    users_folder, settings.CACHE_DIR = settings.CACHE_DIR, folder
    try:
        options: dict[str, Any] = {
            "error_model": "numpy",
            "nogil": True,
            "fastmath": _FLOAT_FREEDOMS,
        }
        return numba.njit(cache=folder is not None, **options, **extra)(function)
    finally:
        settings.CACHE_DIR = users_folder


def bare_kernel(function: Callable[..., Any]) -> Callable[..., Any]:
    """For one that makes no array. Counting references can double the time of an inner loop."""
    return kernel(function, _nrt=False)


inlined: Any = numba.njit(inline="always")
"""For a helper of an inner loop, where a call would pay for counting references to its arrays."""
