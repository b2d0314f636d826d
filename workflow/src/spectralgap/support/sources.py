"""Digests of code."""

import ast
import hashlib
from collections.abc import Iterable
from functools import cache
from pathlib import Path


def exact_digest(files: Iterable[Path]) -> str:
    """It depends on every byte of the files, and not on where they are."""
    return _digest(file.read_bytes() for file in files)


def syntax_digest(files: Iterable[Path]) -> str:
    """Comments, docstrings and layout do not count."""
    return _digest(map(_plain_code, files))


def _digest(texts: Iterable[bytes]) -> str:
    each = sorted(hashlib.sha256(text).digest() for text in texts)
    return hashlib.sha256(b"".join(each)).hexdigest()[:16]


@cache
def _plain_code(path: Path) -> bytes:
    """Unlike a dump of the tree, this text hardly changes with the version of Python."""
    tree = ast.parse(path.read_bytes())
    _drop_docstrings(tree)
    return ast.unparse(tree).encode()


def _drop_docstrings(block: ast.Module | ast.ClassDef | ast.FunctionDef) -> None:
    block.body = [statement for statement in block.body if not _is_docstring(statement)]
    for statement in block.body:
        if isinstance(statement, ast.ClassDef | ast.FunctionDef):
            _drop_docstrings(statement)


def _is_docstring(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant)
