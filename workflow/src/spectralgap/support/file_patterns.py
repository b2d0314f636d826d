"""Patterns such as subjects/*.csv."""

import glob
import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from spectralgap.errors import InputError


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
