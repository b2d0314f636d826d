"""The networks of a cohort: several files, or the matrices of a stack."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from spectralgap.errors import InputError
from spectralgap.io.options import ALL_SLICES, ReadOptions
from spectralgap.io.reading import slices_of
from spectralgap.support.progress import Progress


def members(
    paths: list[Path], options: ReadOptions, progress: Progress
) -> Iterator[tuple[str, Any]]:
    """Each network's name, and its path, its `Slice`, or why its stack cannot be read."""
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


def member_names(paths: list[Path], options: ReadOptions) -> list[str]:
    return [name for name, _ in members(paths, options, Progress())]
