"""Digests of the package's code, which follow its imports."""

import ast
import hashlib
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from spectralgap.support.home import PACKAGE

_NAMED_AS_TEXT = re.compile(rf"({PACKAGE.name}[\w.]+):\w+")  # a row of a table of plug-ins


def used_files(start: Path) -> set[Path]:
    """`start`, and the package's files that it imports, however indirectly."""
    found, waiting = set(), [start]
    while waiting:
        if (path := waiting.pop()) not in found:
            found.add(path)
            waiting.extend(_study(path)[1])
    return found


def digest(files: set[Path]) -> str:
    """Comments, docstrings and layout do not count."""
    return hashlib.sha256("".join(sorted(_study(p)[0] for p in files)).encode()).hexdigest()[:16]


@cache
def _study(path: Path) -> tuple[str, list[Path]]:
    """A file's own digest, and the package's files that it imports."""
    tree, imported = ast.parse(path.read_bytes()), []
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom) and node.module:
            imported += [f"{node.module}.{alias.name}" for alias in node.names]
        elif isinstance(node, ast.Import):
            imported += [alias.name for alias in node.names]
        elif isinstance(node, ast.Constant) and (row := _NAMED_AS_TEXT.fullmatch(str(node.value))):
            imported.append(row[1])
        elif isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef):
            node.body = [statement for statement in node.body if not _is_docstring(statement)]
    own = hashlib.sha256(ast.dump(tree).encode()).hexdigest()
    return own, [file for name in imported for file in _files(name)]


def _is_docstring(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant)


def _files(dotted: str) -> Iterator[Path]:
    package, *parts = dotted.split(".")
    if package == PACKAGE.name:
        for depth in range(1, len(parts) + 1):
            base = PACKAGE.joinpath(*parts[:depth])
            yield from filter(Path.is_file, (base.with_suffix(".py"), base / "__init__.py"))
