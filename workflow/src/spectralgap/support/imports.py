"""Follow the imports of Python files without running them, in the library or in a user's code."""

import ast
import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from os.path import isfile
from pathlib import Path

from spectralgap.support.home import PACKAGE

Folders = Callable[[str], Iterable[Path]]
"""For the first part of a module's name, the folders in which to look for it."""

_LIBRARY_FOLDER = PACKAGE.parent
_NAMED_AS_TEXT = re.compile(rf'"({PACKAGE.name}[\w.]+):\w+"'.encode())  # in a table of plug-ins


def in_library(name: str) -> list[Path]:
    return [_LIBRARY_FOLDER] if name == PACKAGE.name else []


def used_files(
    starts: Iterable[Path],
    folders: Folders = in_library,
    is_skipped: Callable[[Path], bool] = lambda path: False,
) -> set[Path]:
    """These files, and all that they import from the `folders`, however indirectly."""
    found, waiting = set(), list(starts)
    find = _files_in_library if folders is in_library else files_of_module
    while waiting:
        path = waiting.pop()
        if path in found or is_skipped(path):
            continue
        found.add(path)
        for level, module in _imports(path.read_bytes()):
            roots = path.parents[level - 1 : level] if level else folders(module.partition(".")[0])
            for root in roots:
                waiting += find(root, module)
    return found


def files_of_module(root: Path, module: str) -> list[Path]:
    """The files that run when it is imported: its own, and those of the packages around it."""
    files: list[str] = []
    place = str(root)  # as text, since every job does this, and Path is slow
    for part in module.split("."):
        place = f"{place}/{part}"
        files += [f"{place}/__init__.py", f"{place}.py"]
    return [Path(file) for file in files if isfile(file)]


_files_in_library = cache(files_of_module)  # its files stay the same while a process runs


@cache
def _imports(source: bytes) -> list[tuple[int, str]]:
    """Each name that may be a module, with the number of dots before it."""
    names = [(0, module.decode()) for module in _NAMED_AS_TEXT.findall(source)]
    try:
        tree = ast.parse(source)
    except (SyntaxError, ValueError):  # whoever imports it gets the error, with its line
        return names
    for statement in _statements(tree):
        if isinstance(statement, ast.Import):
            names += [(0, alias.name) for alias in statement.names]
        elif isinstance(statement, ast.ImportFrom):
            package = f"{statement.module}." if statement.module else ""
            names += [(statement.level, package + alias.name) for alias in statement.names]
            if statement.level:
                names.append((statement.level, "__init__"))
    return names


def _statements(node: ast.AST) -> Iterator[ast.AST]:
    """All that can run. This is far quicker than `ast.walk`, which visits every expression."""
    is_for_types = isinstance(node, ast.If) and getattr(node.test, "id", "") == "TYPE_CHECKING"
    for block in (
        ["orelse"] if is_for_types else ["body", "orelse", "finalbody", "handlers", "cases"]
    ):
        for statement in getattr(node, block, ()):
            yield statement
            yield from _statements(statement)
