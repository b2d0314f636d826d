"""Digests of the package's code, which follow its imports."""

import ast
import hashlib
import re
from functools import cache
from pathlib import Path

from spectralgap.support.home import PACKAGE

_IMPORT = re.compile(rf"(?m)^ *from ({PACKAGE.name}[\w.]*) import (\([^)]*|.*)")
_NAMED_AS_TEXT = re.compile(rf'"({PACKAGE.name}[\w.]+):(\w+)"')  # a row of a table of plug-ins


def used_files(start: Path, whole_packages: bool = True) -> set[Path]:
    """`start`, and the package's files that it imports, however indirectly."""
    found, waiting = set(), [start]
    while waiting:
        if (path := waiting.pop()) not in found and (whole_packages or path.stem != "__init__"):
            found.add(path)
            waiting.extend(_imported(path))
    return found


def digest(files: set[Path], to_the_letter: bool = False) -> str:
    """Comments, docstrings and layout count only `to_the_letter`, which is far quicker."""
    texts = sorted(map(_source if to_the_letter else _syntax, files))
    return hashlib.sha256("".join(texts).encode()).hexdigest()[:16]


@cache
def _source(path: Path) -> str:
    return path.read_text(encoding="utf-8")


@cache
def _syntax(path: Path) -> str:
    return ast.dump(syntax_tree(path))


def syntax_tree(path: Path) -> ast.Module:
    """Without its docstrings."""
    for node in ast.walk(tree := ast.parse(_source(path))):
        if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef):
            node.body = [statement for statement in node.body if not _is_docstring(statement)]
    return tree


def _is_docstring(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant)


@cache
def _imported(path: Path) -> set[Path]:
    return imported_by(_source(path))


def imported_by(code: str) -> set[Path]:
    """The package's files that this code names itself."""
    found = _IMPORT.findall(code) + _NAMED_AS_TEXT.findall(code)
    dotted = (
        [*module.split(".")[1:], name]
        for module, names in found
        for name in re.findall(r"\w+", names)
    )
    bases = {PACKAGE.joinpath(*parts[:k]) for parts in dotted for k in range(1, len(parts) + 1)}
    return {
        f for base in bases for f in (base.with_suffix(".py"), base / "__init__.py") if f.is_file()
    }
