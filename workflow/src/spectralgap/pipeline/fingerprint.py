"""A digest of the library code that a script uses, since Snakemake does not follow imports.

A module counts whole, but for a figure's. That has both a table and a drawing, and only what the
script reaches of it counts, so that a change of colour makes no table again.
"""

import ast
import hashlib
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from spectralgap.support.home import ARTICLE, HOME, PACKAGE, PUBLISHED, PUBLISHED_STEPS
from spectralgap.support.sources import digest, imported_by, syntax_tree, used_files

_FIGURES = PACKAGE / "paper" / "figures"


@cache
def fingerprint(script: str) -> str:
    path = HOME / "workflow" / "scripts" / f"{script}.py"
    statements = list(_reached(syntax_tree(path).body))
    files: set[Path] = set()
    for statement in statements:
        if isinstance(statement, ast.ImportFrom) and _figure_module(statement) is None:
            files.update(*map(used_files, imported_by(ast.unparse(statement))))
    parts = [digest(files), *sorted(set(map(ast.dump, statements)))]
    if any(file.stem == PUBLISHED.stem for file in files):  # the module that reads those values
        parts += [table.read_text(encoding="utf-8") for table in (PUBLISHED, PUBLISHED_STEPS)]
    return hashlib.sha256("".join(parts).encode()).hexdigest()[:16]


def _reached(statements: list[ast.stmt]) -> Iterator[ast.stmt]:
    """These statements, the imports within them, and what they take from figures' modules."""
    for statement in statements:
        yield statement
        for node in ast.walk(statement):
            if isinstance(node, ast.ImportFrom):
                yield node
                if (module := _figure_module(node)) is not None:
                    yield from _reached(_needed_for({alias.name for alias in node.names}, module))


def _figure_module(statement: ast.ImportFrom) -> Path | None:
    path = PACKAGE.parent.joinpath(*(statement.module or "").split(".")).with_suffix(".py")
    return path if path.parent == _FIGURES else None


def _needed_for(names: set[str], module: Path) -> list[ast.stmt]:
    """The module's definitions of these names, and of all that those use in turn."""
    definitions = _definitions(module)
    needed: list[ast.stmt] = []
    seen, waiting = set(), list(names)
    while waiting:
        if (name := waiting.pop()) not in seen:
            seen.add(name)
            for statement in definitions.get(name, ()):
                needed.append(statement)
                waiting += [node.id for node in ast.walk(statement) if isinstance(node, ast.Name)]
    return needed


@cache
def _definitions(module: Path) -> dict[str, list[ast.stmt]]:
    """By name, the statements that give it its value."""
    found: dict[str, list[ast.stmt]] = defaultdict(list)
    for statement in syntax_tree(module).body:
        if isinstance(statement, ast.ImportFrom):
            for alias in statement.names:
                found[alias.asname or alias.name] = [ast.ImportFrom(statement.module, [alias], 0)]
        elif isinstance(statement, ast.FunctionDef | ast.ClassDef):
            found[statement.name] = [statement]
        else:
            for node in ast.walk(statement):
                if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
                    found[node.id].append(statement)
    return dict(found)


def prose_digest() -> str:
    """A digest of all that the article takes from outside the library and the results."""
    captions = (HOME / "workflow" / "report").iterdir()
    files = sorted([*ARTICLE.iterdir(), *captions, HOME / "CITATION.cff"])
    return hashlib.sha256(b"".join(map(Path.read_bytes, files))).hexdigest()[:16]
