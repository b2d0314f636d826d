"""The decorator that compiles a kernel and caches it safely."""

from collections.abc import Callable
from contextlib import suppress
from functools import wraps
from typing import Any

import numba

_TINY = 300  # ends of links; a graph with more is worth the compiler
_INTERPRETED_ENTRIES = 50_000  # and so are this many in all calls together
# Lets sums vectorize. Infinities and NaNs keep their meaning.
_FLOAT_FREEDOMS = {"reassoc", "contract", "nsz"}


def kernel(function: Callable[..., Any], **extra: Any) -> Callable[..., Any]:
    options: dict[str, Any] = {"error_model": "numpy", "nogil": True, "fastmath": _FLOAT_FREEDOMS}
    options["no_cfunc_wrapper"] = True  # none is passed as a value, and each takes time to compile
    compiled: Any = numba.njit(**options, **extra)(function)
    with suppress(Exception):  # it uses numba's private parts; without them, a kernel is compiled
        from spectralgap.support.kernel_cache import KernelCache

        compiled._cache = KernelCache(function)
    return compiled


def lazy_kernel(function: Callable[..., Any]) -> Callable[..., Any]:
    """Run a kernel as plain Python on tiny graphs, until it has been used enough to compile."""
    compiled, left = kernel(function), _INTERPRETED_ENTRIES

    @wraps(function)
    def call(*arguments: Any) -> Any:
        nonlocal left
        if left > 0:
            left -= len(arguments[1]) if len(arguments[1]) < _TINY else left
        return (function if left > 0 else compiled)(*arguments)

    return call


def bare_kernel(function: Callable[..., Any]) -> Callable[..., Any]:
    """Compile a kernel that makes no array. Counting references can double its time."""
    return kernel(function, _nrt=False)


inlined: Any = numba.njit(inline="always")
"""For a helper of an inner loop, where a call would pay for counting references to its arrays."""
