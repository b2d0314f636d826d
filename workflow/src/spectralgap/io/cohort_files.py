"""The networks of a cohort: several files, or the matrices of a stack."""

import glob
import os
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from spectralgap.errors import InputError
from spectralgap.io.options import ALL_SLICES, ReadOptions
from spectralgap.support.progress import Progress


def is_pattern(path: Any) -> bool:
    return not os.path.exists(path) and any(mark in str(path) for mark in "*?[")


def expanded(paths: Iterable[Any]) -> list[Path]:
    """Each file once. A pattern that the shell has left is matched here."""
    found: list[Path] = []
    for path in paths:
        matches = sorted(glob.glob(str(path), recursive=True)) if is_pattern(path) else [path]
        if not matches:
            raise InputError(f"no file matches {path}")
        found += map(Path, matches)
    return list(dict.fromkeys(found))


def members(
    paths: list[Path], options: ReadOptions, progress: Progress
) -> Iterator[tuple[str, Any]]:
    """Each network's name, and its path, its `Slice`, or why its stack cannot be read."""
    from spectralgap.io.reading import slices_of

    progress.planned = len(paths)
    for path in paths:
        if options.slice != ALL_SLICES:
            yield str(path), path
            continue
        try:
            count, slices = slices_of(path, options)
        except InputError as error:
            yield str(path), error
            continue
        progress.planned += count - 1
        yield from ((str(piece), piece) for piece in slices)
