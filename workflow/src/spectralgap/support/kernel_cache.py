"""Keep compiled kernels between runs, in place of numba's own cache.

That one trusts its files, shares an index between processors, and misses edits to a callee. Here
each compiled version is one file with a checksum, named after all that it depends on. Whatever is
wrong with a file, its folder or numba's private parts, the kernel is just compiled again.
"""

import hashlib
import os
import pickle
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import llvmlite
import numba
import platformdirs
from numba.core.caching import NullCache
from numba.core.compiler import CompileResult
from numba.core.runtime import rtsys
from numba.core.serialize import dumps

from spectralgap.support.atomic import write_file
from spectralgap.support.home import PACKAGE
from spectralgap.support.imports import used_files
from spectralgap.support.sources import exact_digest

_CHECKSUM = 32  # bytes


@cache
def _source_digest(file: str) -> str:
    """A package's `__init__` holds no kernel, and would bring in all of its modules."""
    return exact_digest(used_files([Path(file)], is_skipped=lambda path: path.stem == "__init__"))


class KernelCache(NullCache):
    def __init__(self, function: Callable[..., Any]) -> None:
        self._file, self._name = function.__code__.co_filename, function.__name__

    def _path(self, signature: Any, codegen: Any) -> Path:
        """`magic_tuple` names the processor and its instructions."""
        versions = (
            sys.version,
            numba.__version__,
            llvmlite.__version__,
            vars(numba.config)["BOUNDSCHECK"],
        )
        key = repr((_source_digest(self._file), str(signature), codegen.magic_tuple(), versions))
        folder = os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir(PACKAGE.name)
        return Path(
            folder, "kernels", f"{self._name}-{hashlib.sha256(key.encode()).hexdigest()[:32]}"
        )

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        with suppress(Exception):
            rtsys.initialize(target_context)  # all that loading needs; a full refresh takes 0.2 s
            stored = self._path(sig, target_context.codegen()).read_bytes()
            if hashlib.sha256(stored[_CHECKSUM:]).digest() == stored[:_CHECKSUM]:
                return CompileResult._rebuild(target_context, *pickle.loads(stored[_CHECKSUM:]))
        return None

    def save_overload(self, sig: Any, cres: Any) -> None:
        with suppress(Exception):
            if not cres.library.has_dynamic_globals:  # addresses that hold only in this process
                path, data = self._path(sig, cres.codegen), dumps(cres._reduce())
                path.parent.mkdir(parents=True, exist_ok=True)
                write_file(path, hashlib.sha256(data).digest() + data)
