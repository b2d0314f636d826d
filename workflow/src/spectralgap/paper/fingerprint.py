"""A digest of the library code that a script uses, since Snakemake does not follow imports."""

import ast
import hashlib
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from spectralgap.paper.home import HOME, PACKAGE, PUBLISHED


@cache
def fingerprint(script: str) -> str:
    """Comments, docstrings and layout do not count."""
    found, waiting = set(), [HOME / "workflow" / "scripts" / f"{script}.py"]
    while waiting:
        if (path := waiting.pop()) not in found:
            found.add(path)
            waiting.extend(_study(path)[1])
    digest = hashlib.sha256("".join(sorted(_study(path)[0] for path in found)).encode())
    if any(path.stem == PUBLISHED.stem for path in found):  # the module that reads that file
        digest.update(PUBLISHED.read_bytes())
    return digest.hexdigest()[:16]


@cache
def _study(path: Path) -> tuple[str, list[Path]]:
    """A file's own digest, and the package's files that it imports."""
    tree, imported = ast.parse(path.read_bytes()), []
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom) and node.module:
            imported += [f"{node.module}.{alias.name}" for alias in node.names]
        elif isinstance(node, ast.Import):
            imported += [alias.name for alias in node.names]
        elif isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef):
            node.body = [statement for statement in node.body if not _is_docstring(statement)]
    digest = hashlib.sha256(ast.dump(tree).encode()).hexdigest()
    return digest, [file for name in imported for file in _files(name)]


def _is_docstring(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant)


def _files(dotted: str) -> Iterator[Path]:
    package, *parts = dotted.split(".")
    if package == PACKAGE.name:
        for depth in range(1, len(parts) + 1):
            base = PACKAGE.joinpath(*parts[:depth])
            yield from filter(Path.is_file, (base.with_suffix(".py"), base / "__init__.py"))
